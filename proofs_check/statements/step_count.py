"""Step count (ours). Take the highest rounded value of a set's allowed orders, as a function of the
set's start, from the start of the fleet on.

It never rises. It is the number of entries that are no earlier than the start, in one list of at
most n²/ε times.

The terms are those of allowed_optimum.py and scheme_loss.py.
"""

from fractions import Fraction

from proofs_check import scheme
from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.statements.allowed_optimum import allowed_orders
from proofs_check.statements.scheme_loss import COARSE, rounded_value, unit

NEEDS = Needs("a tank that is not empty", [(1, 1)])

_MOMENT = Fraction(1, 10**6)


def most_steps(n: int, epsilon: Fraction) -> Fraction:
    return n * n / epsilon


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    fleet, u = truth.instance, unit(truth, COARSE)
    lists = scheme.steps_of_sets(fleet, scheme.unit(fleet, COARSE), scheme.allowed_cuts(fleet))
    for jobs, orders in allowed_orders(truth).items():
        steps = lists[jobs]
        # Look at the fleet's start, and on both sides of the middle step.
        starts = [fleet.start]
        if steps:
            middle = max(fleet.start, steps[len(steps) // 2])
            starts += [middle, middle + _MOMENT]
        best = [max(rounded_value(truth, order, s, u) for order in orders) for s in starts]
        if best != sorted(best, reverse=True):
            yield f"the rounded value of {sorted(jobs)} rises with its start"
        if best[0] > most_steps(len(fleet), COARSE):
            yield f"the rounded value of {sorted(jobs)} has {best[0]} steps"
        if len(steps) != best[0] or [scheme.units_from(steps, s) for s in starts] != best:
            yield f"the scheme's list for {sorted(jobs)} is not its rounded value"
        if best[0]:
            yield None
