"""What is known of an optimum that may not have been found. An error can carry it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from refsolver.number_text import brief_text

Order: TypeAlias = tuple[int, ...]


@dataclass(frozen=True, slots=True, repr=False)
class Approximation:
    """An order with its exact value, and a proof that value <= optimum <= bound.

    The first job of `order` flies farthest. `bound` is a short decimal, rounded up, unless the
    order is proved optimal: then it equals `value`. Both are Fractions.
    """

    order: Order
    value: Fraction
    bound: Fraction

    @property
    def gap(self) -> Fraction:
        """1 - value/bound. The order falls short of the optimum by at most this share of it."""
        return Fraction(0) if self.optimal else 1 - self.value / self.bound

    @property
    def optimal(self) -> bool:
        """Whether the order is proved optimal. If not, it may be optimal all the same."""
        return self.value == self.bound

    @property
    def drop_out_order(self) -> Order:
        """The airplanes in the order in which they leave the fleet."""
        return self.order[::-1]

    def __repr__(self) -> str:
        return (
            f"Approximation(order={self.order}, value={brief_text(self.value)}, "
            f"bound={brief_text(self.bound)}, optimal={self.optimal})"
        )
