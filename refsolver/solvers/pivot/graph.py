"""Every subproblem of the recursion, found once. A subproblem is a set of jobs and a start time.

One set is usually needed at many starts, so it is split once for all of them. Both sides of a
split have pivots whose turn is later. Taking the sets by the turn of their pivots, we therefore
know all of a set's starts before we split it, and need no recursion.
"""

from typing import TypeAlias

from refsolver.scaling import binary_places
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.splits import JobSet, Renumbered

_GROUP, _START, _POINTER = 600, 160, 8  # Bytes, for the memory limit.
_SMALL, _OCCASIONAL = 48, 32  # A size of set, and a number of levels.

# (starts, left, delay, right): for t in starts, run left from t, the pivot, and right from
# t + delay, which is when the pivot ends.
Split: TypeAlias = tuple[list[int], "Group", int, "Group"]


class Group:
    """The subproblems of one set. It has either `splits` around its pivot, or a `fixed` order."""

    __slots__ = ("depth", "fixed", "index", "pivot", "size", "splits", "starts", "values")
    index: int
    pivot: int
    values: dict[int, int]

    def __init__(self, jobs: JobSet, depth: int) -> None:
        self.depth = depth
        self.size = len(jobs)
        self.fixed = jobs
        self.starts: set[int] = set()
        self.splits: list[Split] = []


def explore(fleet: Renumbered, budget: Budget) -> list[Group]:
    """All the groups. The whole fleet is first, and each comes before the sides of its splits."""
    waiting: dict[JobSet, Group] = {}
    by_pivot: dict[int, list[Group]] = {}
    groups: list[Group] = []
    start_bytes = _START + (fleet.resolution << binary_places(fleet.end)).bit_length() // 8
    memory = 0

    def need(jobs: JobSet, starts: list[int], depth: int) -> Group:
        nonlocal memory
        group = waiting.get(jobs)
        if group is None:
            group = waiting[jobs] = Group(jobs, depth)
            memory += _GROUP + _POINTER * len(jobs)
            if len(jobs) > 1:
                by_pivot.setdefault(fleet.pivot(jobs), []).append(group)
        known = len(group.starts)
        group.starts.update(starts)
        memory += start_bytes * (len(group.starts) - known) + _POINTER * len(starts)
        return group

    need(fleet.everyone, [fleet.start], 0)
    for pivot in fleet.pivots:
        overtakes: dict[int, int] = {}
        for group in by_pivot.pop(pivot, ()):
            jobs, starts = group.fixed, sorted(group.starts)
            del waiting[jobs]
            # Looking for a fixed order only saves time. It pays on small sets, and an occasional
            # look at a large one stops a long fixed order from being peeled a job at a time.
            look = len(jobs) <= _SMALL or group.depth % _OCCASIONAL == 0
            if look and (order := fleet.fixed_order(jobs, starts[0], starts[-1])):
                group.fixed = order
            else:
                group.pivot, group.fixed = pivot, ()
                memory -= _POINTER * len(jobs)
                for valid, left, length, right in fleet.splits(jobs, pivot, starts, overtakes):
                    delay = length + fleet.p[pivot]
                    later = [t + delay for t in valid]
                    before = need(left, valid, group.depth + 1)
                    group.splits.append((valid, before, delay, need(right, later, group.depth + 1)))
            groups.append(group)
            budget.spend(len(starts), memory - budget.memory)
    return groups + list(waiting.values())  # Sets of one job or none never wait for a pivot.
