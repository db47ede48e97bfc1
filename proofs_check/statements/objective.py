"""Objective (the paper's introduction). If the airplanes drop out in the reverse of a schedule,
the range of the fleet is the value of that schedule: the sum of w/C.
"""

from fractions import Fraction
from typing import NamedTuple

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import PAIRWISE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, quotient, text
from refsolver import objective

NEEDS = Needs("jobs whose value changes if they run in reverse", [(1, 1), (1, 2)])


def legs(truth: Truth, drop_out_order: list[int]) -> list[tuple[Fraction, Time]]:
    """For each airplane that leaves: its tank, and the total rate at which that is burnt.

    All that still fly burn the tank of the next to leave. A start time burns fuel too.
    """
    return [
        (truth.w[j], truth.start + sum(truth.p[i] for i in drop_out_order[k:]))
        for k, j in enumerate(drop_out_order)
    ]


def flown(truth: Truth, drop_out_order: list[int]) -> Fraction:
    """The range of the fleet."""
    return sum((tank / rate for tank, rate in legs(truth, drop_out_order)), Fraction(0))


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    for order in list(truth.jobs), list(reversed(truth.jobs)):
        value, distance = truth.value(order, truth.start), flown(truth, order[::-1])
        if not value == distance == objective.schedule_value(truth.instance, order):
            yield f"the value of {order} is not the range that its reverse flies"
        if objective.fleet_range(truth.instance, order[::-1]) != value:
            yield f"the code has another range for the drop-out order {order[::-1]}"
        if value != truth.value(order[::-1], truth.start):  # Otherwise the direction is untested.
            yield _Flight(truth, order, value, distance)


class _Flight(NamedTuple):
    truth: Truth
    order: list[int]
    value: Fraction
    distance: Fraction

    def margin(self) -> tuple[Time, ...]:
        return ()  # An equation has none.

    def working(self, say: Wording) -> Working:
        truth, order, value, distance = self
        t = truth.schedule(order, truth.start).t
        flight = " + ".join(quotient(*leg) for leg in legs(truth, order[::-1]))
        earned = " + ".join(quotient(truth.w[j], t[j] + truth.p[j]) for j in order)
        start = f", plus the start {text(truth.start)}" if truth.start else ""
        return Working(
            [
                f"The airplanes drop out in the order {say.order(order[::-1])}. Each leg is the "
                f"tank of the next to leave, over the total rate of those that still fly{start}.",
                f"So the range is {flight} = {text(distance)}.",
            ],
            [
                f"The reverse order, {say.order(order)}, has the same value as a schedule. Its sum "
                f"of w/C, where C is the time at which a job ends, is {earned} = {text(value)}."
            ],
        )
