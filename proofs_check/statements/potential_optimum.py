"""Optimum (which the paper takes from Theorem 1). Some optimal schedule is potential.

So a search of the potential schedules alone finds the optimum. Where jobs tie, other optimal
schedules may not be potential.
"""

from typing import NamedTuple

from proofs_check.definitions import Schedule, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver import dominance
from refsolver.number_text import counted

NEEDS = Needs("some schedule that is not optimal", [(1, 1), (1, 2)])


def optimal_schedules(truth: Truth) -> list[Schedule]:
    optimum = max(truth.values.values())
    return [schedule for schedule in truth.schedules if truth.values[schedule.order] == optimum]


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    optimal = optimal_schedules(truth)
    found = next((schedule for schedule in optimal if schedule.potential), None)
    if found is None:
        yield f"no optimal schedule, such as {optimal[0].order}, is potential"
    elif not dominance.is_potential(truth.instance, found.order):
        yield f"the code does not take the optimal schedule {found.order} for potential"
    elif len(optimal) < len(truth.schedules):  # Otherwise it is Lemma 6.
        yield _Optimum(truth, len(optimal), found)


class _Optimum(NamedTuple):
    truth: Truth
    optima: int
    found: Schedule

    def margin(self) -> tuple[Time, ...]:
        return ()  # It is the only case.

    def working(self, say: Wording) -> Working:
        truth, optima, found = self
        value = truth.values
        rival = max((s.order for s in truth.schedules if not s.potential), key=value.__getitem__)
        shortfall = value[found.order] - value[rival]
        return Working(
            [
                f"Of all {len(value):,} schedules, the best value is {text(value[found.order])}, "
                f"which is reached by {counted(optima, 'schedule', ',')}."
            ],
            [
                f"{say.order(found.order)} is optimal, and is potential.",
                f"The best schedule that is not potential, {say.order(rival)}, "
                + (f"is worth {text(shortfall)} less." if shortfall else "only ties with it."),
            ],
        )
