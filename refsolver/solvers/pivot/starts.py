"""The times at which each set really starts, in some potential schedule."""

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.splits import Renumbered

_START_BYTES = 100  # For the memory limit: one start's entry, without the digits of that start.


def reachable_starts(
    fleet: Renumbered, groups: list[Group], budget: Budget
) -> dict[Group, dict[int, int]]:
    """The starts of each group that some potential schedule reaches, in the order of `groups`.

    Each start is a key with the value 1, so that counting the schedules can begin from this table.
    """
    starts: dict[Group, dict[int, int]] = {group: {} for group in groups}
    starts[groups[0]][fleet.start] = 1
    for group in groups:
        for first, last, left, delay, right in group.splits:
            before, after = starts[left], starts[right]
            known = len(before) + len(after)
            for t in starts[group]:
                if first <= t <= last:
                    before[t] = after[t + delay] = 1
            new = len(before) + len(after) - known
            budget.spend(new, new * (_START_BYTES + fleet.time_bytes))
    return starts
