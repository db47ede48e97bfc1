"""Theorem 2. Algorithm 1 returns an optimal schedule, and its value."""

from fractions import Fraction
from typing import NamedTuple

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver.exact import brief_text
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget

NEEDS = Needs("more than one potential schedule to choose from", [(4, 2), (5, 3), (11, 11)])


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    best = paper.fast_schedule(truth.instance.jobs, truth.start, Budget())
    optimum = max(truth.values.values())
    if not best.value == truth.values.get(best.order) == optimum:
        yield (
            f"Algorithm 1 returns {best.order} and {brief_text(best.value)}, "
            f"but the optimum is {brief_text(optimum)}"
        )
    if len(truth.potential) > 1:  # Otherwise there was nothing to choose.
        yield _Choice(truth, best.order, best.value, optimum)


class _Choice(NamedTuple):
    truth: Truth
    order: tuple[int, ...]
    value: Fraction
    optimum: Fraction

    def margin(self) -> tuple[Time, ...]:
        return ()  # It is the only case.

    def working(self, say: Wording) -> Working:
        truth, order, value, optimum = self
        others = [schedule.order for schedule in truth.potential if schedule.order != order]
        second = max(others, key=truth.values.__getitem__)
        shortfall = optimum - truth.values[second]
        return Working(
            [
                f"Algorithm 1 has {len(truth.potential)} potential schedules to choose from. It "
                f"returns {say.order(order)}, and the value {text(value)}."
            ],
            [
                f"That is optimal: the best of all {len(truth.values):,} schedules is worth "
                f"{text(optimum)}.",
                f"The next best potential schedule, {say.order(second)}, "
                + (f"is worth {text(shortfall)} less." if shortfall else "ties with it."),
            ],
        )
