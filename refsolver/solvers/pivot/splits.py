"""Split a set of jobs around a shortest one, for a whole range of start times at once.

The pivot is a shortest job of the set, so another job can overtake it but is never overtaken by
it. In a potential schedule where the pivot starts at s, then (Lemmas 2, 3 and 7):

- the jobs that rank above it at s run before it, and the others after it;
- s is the start of the set plus the length of the jobs before it;
- each job j before it already ranked above it at s - p_j.

Conversely, any potential schedules of the two sides join into one of the whole set.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

from refsolver.scaling import Scaled, by_ratio, is_long, quotient_key
from refsolver.solvers.budget import Budget

JobSet: TypeAlias = tuple[int, ...]
# A place for a pivot is (first, last, count, length): if the set starts at a time from first to
# last, the pivot can run after the first `count` jobs of its queue, which have this total length.
Place: TypeAlias = tuple[int, int, int, int]


class Renumbered:
    """The jobs that have fuel, renumbered by falling w/p. A set of jobs is a rising tuple.

    So a job that is no shorter than k can rank above k only if its number is below k.
    """

    def __init__(self, scaled: Scaled, budget: Budget | None = None) -> None:
        # For each new number, the job's position in the instance.
        self.position = [j for j in by_ratio(scaled.p, scaled.w) if scaled.w[j]]
        self.empty_tanks = tuple(j for j, w in enumerate(scaled.w) if not w)
        self.p = [scaled.p[j] for j in self.position]
        self.w = [scaled.w[j] for j in self.position]
        self.start, self.end = scaled.start, scaled.start + sum(self.p)
        self.time_bytes = 32 + self.end.bit_length() // 8  # For the memory limit.
        self.everyone = tuple(range(len(self.p)))
        self.longest = max(self.p, default=0)
        self.resolution = max(self.w, default=0) ** 2  # For the sort keys of `fixed_order`.
        self.pivots = pivot_order(self.p)  # The jobs, in the order of their turns as pivot.
        self.turn = sorted(self.everyone, key=self.pivots.__getitem__)  # The inverse of `pivots`.
        # With very long rates, a single pass over the jobs could overrun the time limit.
        self._watched = budget.watched if budget and is_long(self.end) else iter

    def original(self, order: Sequence[int]) -> tuple[int, ...]:
        """A schedule of everyone, in the instance's own positions. Empty tanks go last."""
        return (*map(self.position.__getitem__, order), *self.empty_tanks)

    def has_close_rates(self) -> bool:
        """Whether the differences among the rates, however many add up, stay below one rate."""
        shortest = min(self.p)
        return (self.longest - shortest) * len(self.p) < shortest

    def pivot(self, jobs: JobSet) -> int:
        """The job of a non-empty set whose turn comes first."""
        return min(jobs, key=self.turn.__getitem__)

    def places(self, jobs: JobSet, k: int, first: int, last: int) -> tuple[list[int], list[Place]]:
        """The queue of the pivot k, and its places, for a set that starts from first to last.

        The *queue* lists the jobs that ever rank above k, in the order in which they come to do so.
        """
        p, w = self.p, self.w
        pk, wk = p[k], w[k]
        queued = bisect_left(jobs, k)  # Jobs with higher numbers never rank above k.
        # The first `sure` jobs are always on the left. Their w/p is at least top/bottom, so they
        # would rank above k at the first start even if they were as long as the longest.
        top, bottom = wk * (self.longest + first), pk * (pk + first)
        sure = length = 0
        if queued and w[jobs[0]] * bottom >= p[jobs[0]] * top:
            sure = bisect_left(jobs, True, 0, queued, key=lambda j: w[j] * bottom < p[j] * top)
            length = sum([p[j] for j in jobs[:sure]])
        # The jobs between overtake k at ceil(t*), where t* = wk pj (pj - pk)/(wj pk - wk pj) - pk.
        # The divisor is 0 only for a copy of k, which has the lower index and always ranks above.
        overtakes, minus_pk = {}, -pk
        for j in self._watched(jobs[sure:queued]):
            rate = p[j]
            product = wk * rate
            overtakes[j] = minus_pk - product * (pk - rate) // (w[j] * pk - product or 1)
        queue = sorted(overtakes, key=overtakes.__getitem__)
        # With the queue before j on its left, k may start from `free`, when the last of their
        # banned intervals ends, until j overtakes it. The set starts `length` earlier.
        found = []
        free = 0
        for j in queue:
            overtaken, rate = overtakes[j], p[j]
            if free < overtaken and first < overtaken - length and free - length <= last:
                low, high = max(free - length, first), min(overtaken - length - 1, last)
                found.append((low, high, sure + queue.index(j), length))
            length += rate
            ban_ends = overtaken + rate
            if ban_ends > free:
                free = ban_ends
        if free - length <= last:
            found.append((max(free - length, first), last, queued, length))
        return [*jobs[:sure], *queue], found

    def fixed_order(self, jobs: JobSet, first: int, last: int) -> JobSet | None:
        """The set's ranking, if it is the same from its first start to its last end; or else None.

        It is then the only potential schedule, whatever the start.
        """
        p, w, resolution = self.p, self.w, self.resolution
        # We sort by 1/φ. Equal keys keep their order, which is the tie rule.
        if is_long(resolution):
            order = sorted(jobs, key=lambda j: quotient_key(p[j] * (p[j] + first), w[j]))
        else:  # Two different values differ by at least 1/max(w)^2, so these keys differ too.
            order = sorted(jobs, key=lambda j: p[j] * (p[j] + first) * resolution // w[j])
        end = last + sum(map(p.__getitem__, jobs))
        for i, j in pairwise(order):
            if i > j and w[i] * p[j] * (p[j] + end) <= w[j] * p[i] * (p[i] + end):
                return None
        return tuple(order)


def sides(jobs: JobSet, queue: list[int], count: int) -> tuple[JobSet, JobSet]:
    """The sets on the left and on the right of a place."""
    return tuple(sorted(queue[:count])), tuple(sorted(queue[count:])) + jobs[len(queue) + 1 :]


def pivot_order(p: Sequence[int]) -> list[int]:
    """The jobs in the order of their turns as pivot: by rising p, and equal p by halving.

    Jobs of one rate always rank in one order, their *chain*, and a set holds a stretch of it.
    Taking members 4, 2, 6, 1, 3, 5, 7 of a chain of seven splits such stretches near their middles.
    Unlike the exact middle, that lets different splits lead to the same sets.

    >>> pivot_order([5, 5, 5, 1])
    [3, 1, 0, 2]
    """
    chains: dict[int, list[int]] = {}
    for j, rate in enumerate(p):
        chains.setdefault(rate, []).append(j)
    order: list[int] = []
    for rate in sorted(chains):
        chain = chains[rate]
        for level in reversed(range(1, len(chain).bit_length())):
            order += chain[2**level - 1 :: 2 * 2**level]
        order += chain[::2]
    return order


Fleet, Jobs = Renumbered, JobSet  # The released names.
