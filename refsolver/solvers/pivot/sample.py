"""The even sample: bound every group, from the smallest sets up, at starts all over its range.

A group gets about as many starts as its paths times the sample's *density*. Any sample is correct.
A denser one costs more here, and leaves less for `settle` to do.
"""

from bisect import bisect_left, bisect_right

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.bounds import Chords, Curvature, FixedOrder, Table
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.splits import Renumbered

STARTS = 64  # The most starts that a group spreads evenly, at density 1.
STEEP = 16  # The lower this is, the more starts are added near time 0.
WHOLE = 8  # A start costs about so many times less if all are tried, since no chord is drawn.
_CURVATURE_BYTES = 200


def count_paths(groups: list[Group]) -> list[Group]:
    """Set each group's `paths`, and return the topmost groups.

    A group is *topmost* if it has several splits, and no group above it has. A *path* is a way down
    through the splits from a topmost group, and we count at most STARTS of them.

    A path needs its set at just one start, so a group with few paths gets a small sample. One with
    none has no choice above or in it, and its value decides nothing.
    """
    topmost = []
    for group in groups:
        if not group.paths and len(group.splits) > 1:
            group.paths = 1
            topmost.append(group)
        elif group.paths > STARTS:
            group.paths = STARTS
        for split in group.splits:
            split.left.paths += group.paths
            split.right.paths += group.paths
    return topmost


def sample(
    fleet: Renumbered, groups: list[Group], weight: list[int], density: int, budget: Budget
) -> int:
    """Set the bounds of each group. Returns the number of starts that were tried."""
    split_groups = [group for group in groups if group.splits]
    for group in groups:
        if not group.splits:
            group.bounds = FixedOrder(group.fixed, fleet.p, weight)
    all_tables = tries_every_start(split_groups, density)
    # The first sample is enough for most fleets. The curvature would double its cost.
    curvature = curvatures(fleet, groups, weight) if density > 1 and not all_tables else {}
    group_bytes = _CURVATURE_BYTES if curvature else 0
    start_bytes = 40 + max(weight).bit_length() // 8 + (0 if all_tables else fleet.time_bytes)
    tried = 0
    for group in reversed(split_groups):
        first, last, count = group.first, group.last, density * group.paths
        k, is_table = group.pivot, all_tables or last - first < count
        starts = [*range(first, last + 1)] if is_table else spread(first, last, count, fleet.p[k])
        tried += len(starts)
        freed, group.sample_bytes = group.sample_bytes, group_bytes + len(starts) * start_bytes
        budget.spend(len(starts), group.sample_bytes - freed)
        bounds = best_splits(group, weight[k], starts)
        if is_table:
            group.bounds = Table(first, bounds)
        else:
            group.bounds = Chords(starts, bounds, curvature.get(group))
    return tried


def tries_every_start(groups: list[Group], density: int) -> bool:
    """Whether trying every start of every group costs less than a sample of this density.

    Such a sample needs no chords. Each bound is then the highest bound of its splits, so settling
    leaves a subproblem only once it is settled, and never has to come back to it.
    """
    every_start = paths = 0
    for group in groups:
        if group.splits:
            every_start += group.last - group.first
            paths += group.paths
    return every_start < WHOLE * (2 if density > 1 else 1) * density * paths


def spread(first: int, last: int, count: int, shortest: int) -> list[int]:
    """About `count` evenly spread starts, both ends, and more starts near time 0.

    The optimum is steep there: multiplying t + shortest, the first time at which a job can end, by
    some factor can divide the optimum by as much, though by no more. So no step adds more than a
    share STEEP/count to t + shortest, rounded up. A chord then adds at most that share to the error
    of the bounds that it joins.

    >>> spread(0, 1000, 4, shortest=1)
    [0, 5, 30, 155, 406, 657, 908, 1000]
    """
    starts, t, even_step = [], first, (last - first) // count + 1
    while t < last and (step := (t + shortest) * STEEP // count + 1) < even_step:
        starts.append(t)
        t += step
    return [*starts, *range(t, last, even_step), last]


def add_curvature(
    fleet: Renumbered, groups: list[Group], weight: list[int], budget: Budget
) -> None:
    """Give their sets' curvature to the chords that lack it, as those of a first sample do."""
    for group, curvature in curvatures(fleet, groups, weight).items():
        if isinstance(group.bounds, Chords) and group.bounds.curvature is None:
            group.bounds.curvature = curvature
            group.sample_bytes += _CURVATURE_BYTES
            budget.spend(memory=_CURVATURE_BYTES)


def curvatures(fleet: Renumbered, groups: list[Group], weight: list[int]) -> dict[Group, Curvature]:
    """For each set: its lowest w/p in fixed point, its largest rate and its total rate."""
    alone = [Curvature(w // p, p, p) for p, w in zip(fleet.p, weight, strict=True)]
    found: dict[Group, Curvature] = {}
    for group in reversed(groups):
        parts = [alone[j] for j in group.fixed]
        if group.splits:  # Any one split holds all of the jobs.
            sides = group.splits[0].left, group.splits[0].right
            parts = [alone[group.pivot], *(found[side] for side in sides if side.size)]
        if parts:
            ratios, longest, lengths = zip(*parts, strict=True)
            found[group] = Curvature(min(ratios), max(longest), sum(lengths))
    return found


def best_splits(group: Group, w: int, starts: list[int]) -> list[int]:
    """At each of these rising starts, the highest bound of any split that is valid there.

    w is the pivot's tank, in fixed point.
    """
    bounds = [0] * len(starts)
    for first, last, left, delay, right in group.splits:
        i, j = bisect_left(starts, first), bisect_right(starts, last)
        if times := starts[i:j]:
            before, after = left.bounds.along(times, 0), right.bounds.along(times, delay)
            for t, x, y in zip(times, before, after):  # noqa: B905 (`strict` is slow to pass.)
                bound = x + w // (t + delay) + y
                if bound > bounds[i]:
                    bounds[i] = bound
                i += 1
    return bounds
