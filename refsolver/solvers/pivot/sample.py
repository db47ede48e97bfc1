"""Give every group its first bounds, from the smallest sets up, by trying a sample of its starts.

Any sample is correct. A denser one costs more here, and leaves less for `settle` to do.
"""

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.bounds import Chords, FixedOrder, Table
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.splits import Renumbered

STARTS = 64  # The most in a group's sample, at density 1.
WHOLE = 8  # A start costs about so many times less if all are tried, since no chord is drawn.


def count_paths(groups: list[Group]) -> list[Group]:
    """Set each group's `paths`, and return the topmost groups that have a choice of splits.

    A path needs its set at just one start, so a group with few paths gets a small sample. One
    with none has no choice above or in it, and its value does not matter.
    """
    topmost = []
    for group in groups:
        if not group.paths and len(group.splits) > 1:
            group.paths = 1
            topmost.append(group)
        elif group.paths > STARTS:
            group.paths = STARTS
        for _, _, left, _, right in group.splits:
            left.paths += group.paths
            right.paths += group.paths
    return topmost


def sample(
    fleet: Renumbered, groups: list[Group], weight: list[int], density: int, budget: Budget
) -> int:
    """Set the bounds of each group. Returns the number of starts that were tried."""
    tried = 0
    every_start = sum([group.last - group.first for group in groups if group.splits])
    whole = every_start < WHOLE * density * sum([group.paths for group in groups if group.splits])
    start_bytes = fleet.time_bytes + 40 + max(weight).bit_length() // 8
    for group in reversed(groups):
        if not group.splits:
            group.bounds = FixedOrder(group.fixed, fleet.p, weight)
            continue
        first, last, w = group.first, group.last, weight[group.pivot]
        step = 1 if whole else (last - first) // (density * group.paths) + 1
        count = (last - first) // step + 1
        tried += count
        budget.spend(count, count * start_bytes)
        bounds = _best_splits(group, w, step, count)
        if step == 1:
            group.bounds = Table(first, bounds)
        else:
            starts = [*range(first, last, step), last]
            if len(starts) > count:
                bounds.append(_best_split_at_last(group, w))
            group.bounds = Chords(starts, bounds)
    return tried


def _best_splits(group: Group, w: int, step: int, count: int) -> list[int]:
    """At so many starts, a step apart, the highest bound of any split that is valid there."""
    bounds = [0] * count
    for first, last, left, delay, right in group.splits:
        skipped = -((group.first - first) // step)
        t = group.first + skipped * step
        ends = range(t + delay, last + delay + 1, step)
        before, after = left.bounds.along(range(t, last + 1, step)), right.bounds.along(ends)
        for i, end in enumerate(ends):
            bound = before[i] + w // end + after[i]
            if bound > bounds[skipped + i]:
                bounds[skipped + i] = bound
    return bounds


def _best_split_at_last(group: Group, w: int) -> int:
    t = group.last
    return max(
        left.bounds.at(t) + w // (t + delay) + right.bounds.at(t + delay)
        for _, last, left, delay, right in group.splits
        if last == t
    )
