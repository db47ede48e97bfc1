"""The beam: a sample of just those starts that may still lie on an optimum (docs/pivot.md).

Any sample is correct, so nothing here can change an answer. A start that is passed over keeps its
old bound, and it is `settle` that rules splits out.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import TypeAlias

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.bounds import Chords, FixedOrder
from refsolver.solvers.pivot.descent import descend
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.sample import best_splits
from refsolver.solvers.pivot.splits import Renumbered

WIDTH = 128  # Of the first beam: the most cells that a set's starts may occupy.
HOLE = 4  # A stretch of more cells than this with no start is a hole.

# The starts at which a set is met. Each has its *surplus*, by which the best bound of a schedule
# with that start exceeds the best order; and that surplus without the set's own bound.
_Starts: TypeAlias = dict[int, tuple[int, int]]


class Beam:
    """The beams of one search. Each call of `sample` follows one, twice as wide as the last."""

    def __init__(
        self, fleet: Renumbered, groups: list[Group], weight: list[int], budget: Budget
    ) -> None:
        self._fleet, self._groups, self._weight, self._budget = fleet, groups, weight, budget
        self.width = WIDTH
        self._best: dict[Group, int] = {}  # The rounded value of the best order of a topmost group.
        value_bytes = 32 + max(weight).bit_length() // 8
        self._point_bytes = 16 + fleet.time_bytes + value_bytes
        self._waiting_bytes = 120 + fleet.time_bytes + 2 * value_bytes

    def sample(self, topmost: list[Group]) -> int:
        """Bound the starts that are met, from the smallest sets up, and return their number.

        `topmost` are the groups with one start from which we go down. The width then doubles.
        """
        met, tried = [], 0
        for group, starts in self._follow(topmost):
            met.append((group, starts))
            tried += len(starts)
            self._budget.spend(memory=len(starts) * self._point_bytes)
        while met:
            group, starts = met.pop()
            bounds, before = group.bounds, _chord_points(group)
            found = best_splits(group, self._weight[group.pivot], starts)
            for t, bound in zip(starts, found, strict=True):
                bounds.learn(t, bound)
            kept = (_chord_points(group) - before) * self._point_bytes
            group.sample_bytes += kept
            self._budget.spend(memory=kept - len(starts) * self._point_bytes)
        self.width *= 2
        return tried

    def _follow(self, topmost: list[Group]) -> Iterator[tuple[Group, list[int]]]:
        """Each group that the beam meets, from the largest sets down, with the starts to bound.

        It follows only the splits whose bound reaches the best order.
        """
        waiting: dict[Group, _Starts] = {}
        for group in topmost:
            order = tuple(descend(group, self._weight))
            value = FixedOrder(order, self._fleet.p, self._weight).at(group.first)
            best = self._best[group] = max(value, self._best.get(group, 0))
            waiting[group] = {group.first: (0, group.size - best)}
        self._budget.spend(memory=len(waiting) * self._waiting_bytes)
        for group in self._groups:
            if known := waiting.pop(group, None):
                starts = thinned(known, self.width)
                new = _pass_down(group, self._weight[group.pivot], known, starts, waiting)
                self._budget.spend(len(starts), (new - len(known)) * self._waiting_bytes)
                yield group, starts


def _chord_points(group: Group) -> int:
    """How many starts the group's chords join, or 0 if its bounds have a form that cannot grow."""
    return len(group.bounds.starts) if isinstance(group.bounds, Chords) else 0


def _pass_down(
    group: Group, w: int, known: _Starts, starts: list[int], waiting: dict[Group, _Starts]
) -> int:
    """Give the sides of the group's splits their starts. Returns how many of those are new."""
    new = 0
    for first, last, left, delay, right in group.splits:
        if times := starts[bisect_left(starts, first) : bisect_right(starts, last)]:
            before, after = left.bounds.along(times, 0), right.bounds.along(times, delay)
            surpluses = [
                known[t][1] + x + w // (t + delay) + y
                for t, x, y in zip(times, before, after, strict=True)
            ]
            for side, offset, bounds in (left, 0, before), (right, delay, after):
                if side.splits:
                    found = waiting.setdefault(side, {})
                    already = len(found)
                    for t, surplus, bound in zip(times, surpluses, bounds, strict=True):
                        t += offset
                        if surplus >= 0 and (t not in found or found[t][0] < surplus):
                            found[t] = surplus, surplus - bound
                    new += len(found) - already
    return new


def thinned(known: _Starts, width: int) -> list[int]:
    """The starts to bound: the best of each cell, both ends, and the edges of the holes.

    *Cells* are equal intervals of time, as short as they can be while the starts occupy at most
    `width` of them. The best start has the highest surplus. Empty cells do not count, so starts
    that lie in clusters get cells finer than the clusters.
    """
    starts = sorted(known)
    if len(starts) <= width:
        return starts
    scales = range(starts[-1].bit_length())  # A cell is 2**scale long.
    scale = bisect_left(scales, True, key=lambda k: len({t >> k for t in starts}) <= width)
    best = {t >> scale: t for t in sorted(starts, key=known.__getitem__)}
    hole = HOLE << scale
    edges = (t for a, b in pairwise(starts) if b - a > hole for t in (a, b))
    return sorted({starts[0], starts[-1], *best.values(), *edges})
