"""Algorithm 1 of Li, Hu, Luo and Cui, with its misprints corrected (docs/errata.md).

It remembers nothing, and makes at most nK calls on non-empty sets. The line numbers in the
comments are those of the printed pseudocode.
"""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from refsolver.cuts import cuts
from refsolver.exact import Rational
from refsolver.model import JobLike, Order
from refsolver.scaling import Scaled
from refsolver.solvers.budget import Budget
from refsolver.solvers.result import Optimum, free_exchanges

_BYTES_A_JOB = 16


class Branch(NamedTuple):
    """The jobs of `left` run, then α from `start`, then the jobs of `right`."""

    left: tuple[int, ...]
    alpha: int
    start: Rational
    right: tuple[int, ...]


class Best(NamedTuple):
    value: Fraction
    order: Order
    ties: int
    """How many potential schedules have this value. The paper does not keep count."""


def branches(jobs: Sequence[JobLike], subset: Sequence[int], t: Rational) -> Iterator[Branch]:
    """Lines 7 to 13: each possible start of α, in a non-empty subset that starts at t."""
    found = cuts(jobs, subset, t)  # Line 7.
    alpha, rank = found.alpha, found.rank
    # Corrected: α is not part of the sum over J_l, and jobs of one rank all move together.
    others = [j for j in subset if j != alpha]
    length: dict[int, Rational] = {}
    for j in others:
        length[rank[j]] = length.get(rank[j], 0) + jobs[j].p
    start = t
    for q in range(1, len(found.points)):  # Line 9.
        start += length.get(q, 0)  # Lines 10 to 12.
        if found.subinterval(q).covers(start) and not any(  # Line 13.
            ban.covers(start) for ban in found.banned
        ):
            left = tuple(j for j in others if rank[j] <= q)
            yield Branch(left, alpha, start, tuple(j for j in others if rank[j] > q))


# A call yields the arguments of a recursive call, and is sent its result.
_Call: TypeAlias = Generator[tuple[Sequence[int], Rational], Best, Best]


def _fast_schedule(jobs: Sequence[JobLike], subset: Sequence[int], t: Rational) -> _Call:
    if not subset:  # Lines 2 and 3. One job (lines 4 and 5) needs no case of its own.
        return Best(Fraction(0), (), 1)
    best = None
    for left, alpha, start, right in list(branches(jobs, subset, t)):
        end = start + jobs[alpha].p
        before = yield left, t  # Line 14.
        after = yield right, end  # Line 15.
        # Lines 16 and 17. Corrected: the denominator includes t.
        value = before.value + Fraction(jobs[alpha].w, end) + after.value
        ties = before.ties * after.ties
        # Corrected: the first branch always counts, even if empty tanks make its value 0.
        if best is None or value > best.value:
            best = Best(value, (*before.order, alpha, *after.order), ties)
        elif value == best.value:
            best = best._replace(ties=best.ties + ties)
    assert best is not None  # α can always start at t.
    return best


def fast_schedule(jobs: Sequence[JobLike], start: Rational, budget: Budget) -> Best:
    """Run the recursion on a stack of our own, since it can be as deep as there are jobs.

    `budget.subproblems` counts the calls on non-empty sets.
    """
    stack: list[tuple[_Call, int]] = []

    def call(subset: Sequence[int], t: Rational) -> None:
        memory = _BYTES_A_JOB * len(subset)
        budget.spend(1 if subset else 0, memory)
        stack.append((_fast_schedule(jobs, subset, t), memory))

    call(range(len(jobs)), start)
    result: Best | None = None
    while True:
        running, memory = stack[-1]
        try:
            arguments = next(running) if result is None else running.send(result)
        except StopIteration as finished:
            returned: Best = finished.value
            stack.pop()
            budget.spend(memory=-memory)
            if not stack:
                return returned
            result = returned
        else:
            call(*arguments)
            result = None


def search(scaled: Scaled, budget: Budget) -> Optimum:
    best = fast_schedule(scaled.jobs(), scaled.start, budget)
    return Optimum(best.order, best.ties == 1 and not any(free_exchanges(scaled, best.order)))
