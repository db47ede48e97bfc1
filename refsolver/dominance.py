"""The curves φ, the ranking that they give, and the schedules that respect it.

In these functions i and j are jobs, or positions in `jobs` where that is given. A time is a number
>= 0, and an order lists each position of the instance once. Anything else raises InvalidInput.
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from fractions import Fraction
from itertools import accumulate, combinations
from typing import NamedTuple

from refsolver.arguments import non_negative, ordered
from refsolver.exact import Number, Rational
from refsolver.model import Instance, JobLike, Order
from refsolver.objective import checked_order


class Interval(NamedTuple):
    """The times from `low` up to, but not including, `high`."""

    low: Rational
    high: Rational

    def covers(self, t: Rational) -> bool:
        """Whether t is one of these times."""
        return self.low <= t < self.high


def exact_time(t: Number) -> Rational:
    """A time as an exact number, so that no float reaches a comparison."""
    return t if type(t) is int and t >= 0 else non_negative("t", t)


def phi(job: JobLike, t: Number) -> Fraction:
    """φ(t) = w / (p(p + t)): the job's claim to run next at time t >= 0."""
    return Fraction(job.w, job.p * (job.p + exact_time(t)))


def crossing_time(i: JobLike, j: JobLike) -> Fraction | None:
    """t*, the one time t >= 0 at which the two curves meet; None if there is no such single time.

    >>> from refsolver import Job
    >>> crossing_time(Job(p=2, w=12), Job(p=9, w=162))
    Fraction(3, 2)
    """
    slope = i.w * j.p - j.w * i.p
    if slope == 0:
        return None
    offset = j.w * i.p**2 - i.w * j.p**2
    return Fraction(offset, slope) if offset * slope >= 0 else None


def lead(i: JobLike, j: JobLike, t: Number) -> Rational:
    """φ_i(t) - φ_j(t) with its positive denominator cleared. It is linear in t."""
    t = exact_time(t)
    return i.w * j.p * (j.p + t) - j.w * i.p * (i.p + t)


def dominates_locally(i: JobLike, j: JobLike, t: Number) -> bool:
    """Whether, of two neighbours that start at t, i is strictly better first (Lemma 1)."""
    return lead(i, j, t) > 0


def dominates_globally(i: JobLike, j: JobLike, a: Number, b: Number) -> bool:
    """Whether j before i, with a <= t_j <= t_i - p_j <= b, is never optimal (Theorem 1).

    That is local dominance on all of [a, b], and a linear lead need only be read at the ends.
    """
    return dominates_locally(i, j, a) and dominates_locally(i, j, b)


def ranks_above(jobs: Sequence[JobLike], i: int, j: int, t: Number) -> bool:
    """The strict order at time t: the larger φ, then the larger w/p, then the lower index."""
    a, b = jobs[i], jobs[j]
    if by_phi := lead(a, b, t):
        return by_phi > 0
    if by_ratio := a.w * b.p - b.w * a.p:
        return by_ratio > 0
    return i < j


def top_ranked(jobs: Sequence[JobLike], subset: Iterable[int], t: Number) -> int:
    """The job of a non-empty subset that ranks above all the others at t: the paper's α.

    `subset` holds positions in `jobs`, in any order. A mapping raises InvalidInput.
    """
    best, *others = subset if isinstance(subset, Set) else ordered("the subset", subset)
    for j in others:
        if ranks_above(jobs, j, best, t):
            best = j
    return best


def banned_interval(i: JobLike, j: JobLike) -> Interval | None:
    """[t*, t* + p_j), where i cannot start if j overtakes it at t* > 0 (Lemma 2); else None."""
    if j.w * i.p > i.w * j.p and (t := crossing_time(i, j)):
        return Interval(t, t + j.p)
    return None


def start_times(jobs: Sequence[JobLike], order: Sequence[int], start: Rational) -> list[Rational]:
    """When each job of the order starts, followed by the time at which the last one ends."""
    return list(accumulate((jobs[j].p for j in order), initial=start))


def violations(instance: Instance, order: Iterable[int]) -> Iterator[tuple[int, int]]:
    """Each (j, i) where j runs before i, although i ranks above j at t_j and at t_i - p_j."""
    jobs, order = instance.jobs, checked_order(instance, order)
    t = dict(zip(order, start_times(jobs, order, instance.start), strict=False))
    return (
        (j, i)
        for j, i in combinations(order, 2)
        if ranks_above(jobs, i, j, t[j]) and ranks_above(jobs, i, j, t[i] - jobs[j].p)
    )


def is_potential(instance: Instance, order: Iterable[int]) -> bool:
    """Whether no pair of the schedule violates dominance."""
    return next(violations(instance, order), None) is None


def greedy_schedule(instance: Instance) -> Order:
    """Always run the top-ranked job next. The result is potential (Lemma 6), not always optimal."""
    waiting, order, t = list(range(len(instance))), [], instance.start
    while waiting:
        j = top_ranked(instance.jobs, waiting, t)
        waiting.remove(j)
        order.append(j)
        t += instance.jobs[j].p
    return tuple(order)
