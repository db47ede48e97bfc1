"""Algorithm 1 of Li, Hu, Luo and Cui, with its misprints corrected (docs/errata.md).

It remembers nothing, and makes at most nK calls on non-empty sets. The line numbers in the
comments are those of the printed pseudocode. A `yield` of a set and a time is a recursive call
(stack.py). The `trace` only listens, for `refsolver explain`.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from refsolver.cuts import cuts
from refsolver.exact import Rational
from refsolver.model import JobLike, Order
from refsolver.scaling import Scaled
from refsolver.solvers.budget import Budget
from refsolver.solvers.result import Optimum, free_exchanges
from refsolver.solvers.stack import Recursion, recurse
from refsolver.solvers.trace import NO_TRACE, Trace


class Branch(NamedTuple):
    """The jobs of `left` run, then α from `start`, then the jobs of `right`."""

    left: tuple[int, ...]
    alpha: int
    start: Rational
    right: tuple[int, ...]


class Best(NamedTuple):
    """The best schedule of a set of jobs: the paper's opt and seq."""

    value: Fraction
    order: Order
    ties: int
    """How many potential schedules have this value. The paper does not keep count."""


def branches(
    jobs: Sequence[JobLike], subset: Sequence[int], t: Rational, trace: Trace = NO_TRACE
) -> Iterator[Branch]:
    """Lines 7 to 13: each possible start of α, in a non-empty subset that starts at t."""
    found = cuts(jobs, subset, t)  # Line 7.
    trace.found(found)
    alpha, rank = found.alpha, found.rank
    # Corrected: α is not part of the sum over J_l, and jobs of one rank all move together.
    others = [j for j in subset if j != alpha]
    length: dict[int, Rational] = {}
    for j in others:
        length[rank[j]] = length.get(rank[j], 0) + jobs[j].p
    start = t
    for q in range(1, len(found.points)):  # Line 9. Corrected: t_e begins no subinterval.
        start += length.get(q, 0)  # Lines 10 to 12.
        is_inside = found.subinterval(q).covers(start)
        is_branch = is_inside and not any(ban.covers(start) for ban in found.banned)  # Line 13.
        trace.tried(q, start, is_branch)
        if is_branch:
            left = tuple(j for j in others if rank[j] <= q)
            yield Branch(left, alpha, start, tuple(j for j in others if rank[j] > q))


def _fast_schedule(
    jobs: Sequence[JobLike], trace: Trace, subset: Sequence[int], t: Rational
) -> Recursion[Best]:
    """FastSchedule(J, t), where J is the subset."""
    if not subset:  # Lines 2 and 3.
        return Best(Fraction(0), (), 1)
    if len(subset) == 1:  # Lines 4 and 5.
        (j,) = subset
        return Best(Fraction(jobs[j].w, jobs[j].p + t), (j,), 1)
    best = None
    for left, alpha, start, right in list(branches(jobs, subset, t, trace)):
        end = start + jobs[alpha].p
        before = yield left, t  # Line 14.
        after = yield right, end  # Line 15.
        # Lines 16 and 17. Corrected: the denominator includes t.
        value = before.value + Fraction(jobs[alpha].w, end) + after.value
        trace.valued(value)
        ties = before.ties * after.ties
        # Corrected: the first branch always counts, even if empty tanks make its value 0.
        if best is None or value > best.value:
            best = Best(value, (*before.order, alpha, *after.order), ties)
        elif value == best.value:
            best = best._replace(ties=best.ties + ties)
    assert best is not None  # α can always start at t.
    return best  # Line 21.


def fast_schedule(
    jobs: Sequence[JobLike], start: Rational, budget: Budget, trace: Trace = NO_TRACE
) -> Best:
    """The first call: the best schedule of all the jobs, from `start`."""
    return recurse(partial(_fast_schedule, jobs, trace), range(len(jobs)), start, budget, trace)


def search(scaled: Scaled, budget: Budget, trace: Trace = NO_TRACE) -> Optimum:
    """The method that solve() calls "paper": an optimal order, and whether it is unique."""
    best = fast_schedule(scaled.jobs(), scaled.start, budget, trace)
    return Optimum(best.order, best.ties == 1 and not any(free_exchanges(scaled, best.order)))
