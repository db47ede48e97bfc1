"""Scheme loss (ours). Let ρ be the most that one job can earn, and round what each job earns down
to whole units of ερ/n. Their sum is an order's rounded value.

An allowed order of the highest rounded value is worth at least 1 - ε times the optimum.
The other terms are those of allowed_optimum.py.
"""

from fractions import Fraction
from heapq import nlargest

from proofs_check import scheme
from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.statements.allowed_optimum import allowed_orders
from refsolver.model import Order

NEEDS = Needs("an allowed order that is not optimal", [(1, 1), (2, 3)])

COARSE = Fraction(1, 2)  # The ε at which the scheme itself is run, since its lists grow as 1/ε.
_JUST_UNDER = Fraction(999, 1000)


def unit(truth: Truth, epsilon: Fraction) -> Fraction:
    """ερ/n, or 0 for an empty fleet."""
    if not truth.jobs:
        return Fraction(0)
    rho = max(truth.value([j], truth.start) for j in truth.jobs)
    return epsilon * rho / len(truth.jobs)


def rounded_value(truth: Truth, order: Order, start: Time, u: Fraction) -> int:
    """The whole units u that the jobs earn, if they run in this order from `start`."""
    units, end = 0, start
    for j in order:
        end += truth.p[j]
        if truth.w[j]:
            units += truth.w[j] // (end * u)
    return units


def best_allowed(truth: Truth, orders: set[Order], epsilon: Fraction) -> list[Order]:
    """Those of the allowed `orders` that have the highest rounded value."""
    u = unit(truth, epsilon)
    units = {order: rounded_value(truth, order, truth.start, u) for order in sorted(orders)}
    highest = max(units.values())
    return [order for order in units if units[order] == highest]


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    orders = allowed_orders(truth)[frozenset(truth.jobs)]
    optimum = max(truth.values.values())
    # Allowed orders lose little, so take ε just under the loss of each of three runners-up.
    for value in nlargest(3, {truth.values[order] for order in orders} - {optimum}):
        epsilon = _JUST_UNDER * (1 - value / optimum)
        for order in best_allowed(truth, orders, epsilon):
            if truth.values[order] < (1 - epsilon) * optimum:
                yield f"{order} has the highest rounded value, but loses more than {epsilon}"
        yield None
    found = scheme.best_order(truth.instance, COARSE)
    if found not in best_allowed(truth, orders, COARSE):
        yield f"the scheme returns {found}, which is no allowed order of the highest rounded value"
