"""Whether a comparison on the way to the optimum is too close for doubles to be trusted.

The potential schedules may be far too many to list, so we go through their subproblems instead,
as the pivot method does when it counts them.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import TypeAlias

from refsolver.dominance import lead, start_times
from refsolver.errors import LimitReached
from refsolver.exact import Rational, rounded_up
from refsolver.model import Order
from refsolver.objective import scaled_value
from refsolver.oracle.reference import Reference
from refsolver.scaling import Scaled, binary_places
from refsolver.solvers.pivot.graph import explore
from refsolver.solvers.pivot.group import Group, Split
from refsolver.solvers.pivot.splits import Renumbered
from refsolver.solvers.pivot.starts import reachable_starts

_NEAR = 2**40  # Numbers are near if they differ by one part in this: about 12 digits agree.
_MEMORY = 30 * 10**6  # The most that the subproblems may take, in bytes.
_PAIRS = 100_000  # The most pairs of jobs that we look at. Up to 316 jobs, that is all of them.

_Values: TypeAlias = dict[Group, dict[int, int]]


def find_near_tie(case: Reference, count_ties: bool) -> bool | None:
    """Whether the case has a near-tie. With `count_ties`, an exact tie in φ counts too.

    None if the optimum has none, and the other schedules are beyond the limits.
    """
    scaled, order = case.found.scaled, case.order
    own_starts = start_times(scaled.jobs(), order, scaled.start)
    if _close_exchange(case) or _close_curves(scaled, order, own_starts, count_ties):
        return True
    if case.found.limit:
        return None
    fleet, budget = Renumbered(scaled), case.remaining_budget(_MEMORY)
    try:
        starts = reachable_starts(fleet, explore(fleet, budget), budget)
    except LimitReached:
        return None
    return _close_curves(
        scaled, order, {*own_starts, *_job_starts(fleet, starts)}, count_ties
    ) or _close_rival(fleet, starts)


def _close_exchange(case: Reference) -> bool:
    """Whether exchanging two neighbours of the optimum loses something, but next to nothing."""
    scaled, best, known = case.found.scaled, case.order, case.found.best
    jobs = scaled.jobs()
    optimum = (known.value if known else scaled_value(scaled, best)) / scaled.unit
    above = rounded_up(optimum, 3)  # Far shorter, so that most pairs are soon passed over.
    times = start_times(jobs, best, scaled.start)
    for (i, j), t in zip(pairwise(best), times, strict=False):
        a, b = jobs[i], jobs[j]
        # By Lemma 1 the loss is the lead, over the three times at which one of the two may end.
        loss, ends = lead(a, b, t) * _NEAR, (t + a.p) * (t + b.p) * (t + a.p + b.p)
        if 0 < loss <= above * ends and loss <= optimum * ends:
            return True
    return False


def _job_starts(fleet: Renumbered, starts: _Values) -> Iterator[int]:
    """Each time at which a job starts in some potential schedule. A pivot starts as a set ends."""
    for group, times in starts.items():
        if not group.splits:
            for delay in accumulate((fleet.p[j] for j in group.fixed), initial=0):
                yield from (t + delay for t in times)


def _splits_at(group: Group, t: int) -> Iterator[Split]:
    return (split for split in group.splits if split.first <= t <= split.last)


def _close_rival(fleet: Renumbered, starts: _Values) -> bool:
    """Whether another potential schedule is worth less than the optimum, but only just.

    If one is, then some subproblem of an optimum has a split that loses as little.
    """
    places, p, w = binary_places(fleet.end) + _NEAR.bit_length(), fleet.p, fleet.w

    def terms(group: Group, t: int) -> Iterator[tuple[int, int]]:
        """The tank and the completion time of each job in a fixed order."""
        for j in group.fixed:
            t += p[j]
            yield w[j], t

    # First every subproblem's optimum, rounded, in order to find the splits that come close.
    rounded: _Values = {}

    def rounded_value(group: Group, t: int, split: Split) -> int:
        _, _, left, delay, right = split
        term = (w[group.pivot] << places) // (t + delay)
        return rounded[left][t] + term + rounded[right][t + delay]

    for group in reversed(starts):
        rounded[group] = {
            t: max(rounded_value(group, t, split) for split in _splits_at(group, t))
            if group.splits
            else sum((tank << places) // end for tank, end in terms(group, t))
            for t in starts[group]
        }
    whole = next(iter(starts))
    margin = rounded[whole][fleet.start] // _NEAR
    close: dict[Group, dict[int, list[Split]]] = {group: {} for group in starts}
    close[whole][fleet.start] = []
    for group, splits in close.items():
        for t in splits:
            least = rounded[group][t] - margin
            splits[t] = [x for x in _splits_at(group, t) if rounded_value(group, t, x) >= least]
            for _, _, left, delay, right in splits[t]:
                close[left][t] = close[right][t + delay] = []
    if all(len(some) < 2 for splits in close.values() for some in splits.values()):
        return False
    # Then their exact values, since a split that ties exactly is no near-tie.
    exact: dict[tuple[Group, int], Fraction] = {}
    for group in reversed(close):
        for t, some in close[group].items():
            values = {
                exact[left, t] + Fraction(w[group.pivot], t + delay) + exact[right, t + delay]
                for _, _, left, delay, right in some
            } or {sum((Fraction(*term) for term in terms(group, t)), Fraction(0))}
            if len(values) > 1:
                return True
            (exact[group, t],) = values
    return False


def _close_curves(
    scaled: Scaled, order: Order, starts: Iterable[Rational], count_ties: bool
) -> bool:
    """Whether one of these starts is where two φ all but meet, or one job's p later."""
    jobs = scaled.jobs()
    times, reach = sorted(map(int, starts)), max(2, _PAIRS // len(order))
    kinds = list(dict.fromkeys(jobs[j] for j in order if jobs[j].w))
    for k, a in enumerate(kinds):
        for b in kinds[k + 1 : k + 1 + reach]:
            # The lead is offset + slope·t, so only the two times around its root can be close.
            offset, slope = a.w * b.p**2 - b.w * a.p**2, a.w * b.p - b.w * a.p
            root = -offset // slope if slope else times[-1]
            for delay in 0, max(a.p, b.p):
                place = bisect_left(times, root + delay + 1)
                for start in times[max(0, place - 1) : place + 1]:
                    t = start - delay
                    gap = abs(offset + slope * t)
                    if t >= 0 and (gap or count_ties) and gap * _NEAR <= a.w * b.p * (b.p + t):
                        return True
    return False
