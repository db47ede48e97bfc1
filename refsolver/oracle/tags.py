"""Tags: what an instance asks of a solver, worked out from the instance alone."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from itertools import islice, pairwise

from refsolver.dominance import lead, start_times
from refsolver.model import Instance, Order
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled, binary_places, scale
from refsolver.solvers import solve
from refsolver.solvers.listing import potential_schedules

_NEAR = 2**40  # Numbers are near if they differ by one part in this: about 12 digits agree.
_EFFORT = 100_000  # The most pairs of jobs, and jobs in schedules, that we look at for a near-tie.


def _largest_product(instance: Instance) -> int:
    """A bound on w·p·(p + t), which is what comparing two values of φ comes to."""
    p, w = [job.p for job in instance.jobs], [job.w for job in instance.jobs]
    longest = max(p, default=0)
    return int(max(w, default=0) * longest * (longest + instance.start + sum(p)))


def _large_numbers(instance: Instance) -> bool:
    end = instance.start + sum(job.p for job in instance.jobs)
    return max([end, *(job.w for job in instance.jobs)]) >= 2**31 or (
        _largest_product(instance) >= 2**63
    )


def _fractions(instance: Instance) -> bool:
    numbers = [instance.start, *(x for job in instance.jobs for x in (job.p, job.w))]
    return any(x.denominator > 1 for x in numbers)


def _near_ties(instance: Instance) -> bool:
    """Whether a comparison on the way to the optimum is too close for doubles to be trusted."""
    if len(instance) < 2:
        return False
    scaled, best = scale(instance), solve(instance).order
    reach = max(2, _EFFORT // len(instance))
    rivals = list(islice(potential_schedules(instance), reach))
    doubles_are_exact = not _fractions(instance) and _largest_product(instance) < 2**53
    return (
        _close_exchange(scaled, best)
        or _close_rival(scaled, best, rivals)
        or _close_curves(scaled, [best, *rivals], reach, count_ties=not doubles_are_exact)
    )


def _close_exchange(scaled: Scaled, best: Order) -> bool:
    """Whether exchanging two neighbours of the optimum loses something, but next to nothing."""
    jobs, optimum = scaled.jobs(), scaled_value(scaled, best) / scaled.unit
    times = start_times(jobs, best, scaled.start)
    for (i, j), t in zip(pairwise(best), times, strict=False):
        a, b = jobs[i], jobs[j]
        # By Lemma 1 the loss is the lead, over the three times at which one of the two may end.
        if 0 < lead(a, b, t) * _NEAR <= optimum * ((t + a.p) * (t + b.p) * (t + a.p + b.p)):
            return True
    return False


def _close_rival(scaled: Scaled, best: Order, rivals: list[Order]) -> bool:
    """Whether another potential schedule is worth less than the optimum, but only just."""
    places = binary_places(scaled.start + sum(scaled.p)) + _NEAR.bit_length()

    def rounded(order: Order) -> int:
        total, t = 0, scaled.start
        for j in order:
            t += scaled.p[j]
            total += (scaled.w[j] << places) // t
        return total

    top, optimum = rounded(best), scaled_value(scaled, best)
    close = (order for order in rivals if (top - rounded(order)) * _NEAR <= top)
    return any(scaled_value(scaled, order) != optimum for order in close)


def _close_curves(scaled: Scaled, orders: list[Order], reach: int, count_ties: bool) -> bool:
    """Whether a job of these schedules starts where two φ all but meet, or one job's p later."""
    jobs = scaled.jobs()
    times = sorted({int(t) for order in orders for t in start_times(jobs, order, scaled.start)})
    kinds = list(dict.fromkeys(jobs[j] for j in orders[0] if jobs[j].w))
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


TAGS: dict[str, Callable[[Instance], bool]] = {
    "no-jobs": lambda instance: not instance.jobs,
    "empty-tanks": lambda instance: not all(job.w for job in instance.jobs),
    "duplicates": lambda instance: len({(job.p, job.w) for job in instance.jobs}) < len(instance),
    "large-numbers": _large_numbers,
    "starts": lambda instance: instance.start > 0,
    "fractions": _fractions,
    "near-ties": _near_ties,
}


def tags_of(instance: Instance) -> tuple[str, ...]:
    """The instance's tags.

    >>> tags_of(Instance.from_columns(p=[1, 1, 2], w=[5, 5, 0]))
    ('empty-tanks', 'duplicates')
    """
    return tuple(tag for tag, holds in TAGS.items() if holds(instance))


def has_any(instance: Instance, tags: Iterable[str]) -> bool:
    return any(TAGS[tag](instance) for tag in tags)
