"""The best order and the lowest bound that are known while a search runs."""

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from refsolver.approximation import Approximation
from refsolver.exact import rounded_up
from refsolver.model import Instance, Order
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled, binary_places, scale
from refsolver.solvers.estimates import greedy_order, layered_bound, rounded_value

_DIGITS = 15  # Of a bound, unless the gap is so small that it needs more.


class GapProved(Exception):
    """Ends a search that has done what was asked of it."""


class _Finding(NamedTuple):
    """An order, and low <= its value <= optimum <= high, for the scaled instance."""

    order: Order
    low: Fraction
    high: Fraction


class BestKnown:
    """What the search has offered, and the estimates, which are made only if someone asks."""

    def __init__(self, instance: Instance, wanted_gap: Fraction | None = None) -> None:
        self.instance, self.wanted_gap = instance, wanted_gap
        self.optimal_order: Order | None = None  # Once the search has ended.
        self._offered: _Finding | None = None

    @cached_property
    def scaled(self) -> Scaled:
        return scale(self.instance)

    def offer(self, order: Order, bound: Fraction) -> None:
        """Take in an order, and a bound on the scaled optimum. May raise GapProved."""
        self._offered = _better(self._finding(order, bound), self._offered)
        self.stop_if_proved()

    def stop_if_proved(self) -> None:
        """Raise GapProved, if a gap above 0 is wanted and is proved."""
        if self.wanted_gap and self.gap() <= self.wanted_gap:
            raise GapProved

    def gap(self) -> Fraction:
        """At least the gap of approximation(), and far quicker to find."""
        _, low, bound = self._best()
        return 1 - low / bound if bound else bound

    def approximation(self) -> Approximation:
        """The best order with its exact value, and the lowest bound."""
        if self.optimal_order is not None:
            value = scaled_value(self.scaled, self.optimal_order)
            return Approximation(self.optimal_order, value, value)
        order, _, bound = self._best()
        return Approximation(order, scaled_value(self.scaled, order), bound)

    def _best(self) -> tuple[Order, Fraction, Fraction]:
        """The order, low and high, in the instance's own units and with a short bound."""
        order, low, high = _better(self._estimated, self._offered)
        shared_digits = (high // (high - low)).bit_length() // 3 if high > low else 0
        unit = self.scaled.unit
        return order, unit * low, rounded_up(unit * high, max(_DIGITS, shared_digits + 3))

    @cached_property
    def _shift(self) -> int:
        return binary_places(self.scaled.start + sum(self.scaled.p))

    @cached_property
    def _estimated(self) -> _Finding:
        bound = Fraction(layered_bound(self.scaled, self._shift), 1 << self._shift)
        return self._finding(greedy_order(self.scaled), bound)

    def _finding(self, order: Order, bound: Fraction) -> _Finding:
        scaled, shift = self.scaled, self._shift
        rates, tanks = [scaled.p[j] for j in order], [scaled.w[j] << shift for j in order]
        low = Fraction(rounded_value(rates, tanks, scaled.start), 1 << shift)
        return _Finding(order, low, bound)


def _better(a: _Finding, b: _Finding | None) -> _Finding:
    """The better of the orders, with the lower of the bounds."""
    if b is None:
        return a
    return (a if a.low > b.low else b)._replace(high=min(a.high, b.high))
