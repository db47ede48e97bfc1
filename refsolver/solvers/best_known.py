"""The best order and the lowest bound that are known while a search runs."""

from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from refsolver.approximation import Approximation
from refsolver.exact import rounded_up
from refsolver.model import Instance, Order
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled, binary_places, scale
from refsolver.solvers.estimates import greedy_order, layer_levels, layered_bound, rounded_value

_DIGITS = 15  # Of a bound, unless the gap is so small that it needs more.


class GapProved(Exception):
    """The signal that ends a search early, because it has done what was asked of it."""


class _Finding(NamedTuple):
    """An order, and low <= its value <= optimum <= high, for the scaled instance."""

    order: Order
    low: Fraction
    high: Fraction


class BestKnown:
    """The best order and the lowest bound, from a search's offers and from the estimates.

    The estimates need no search, and are made only if someone asks.
    """

    def __init__(self, instance: Instance, wanted_gap: Fraction | None = None) -> None:
        self.instance, self.wanted_gap = instance, wanted_gap
        self.optimal_order: Order | None = None  # Once the search has ended.
        self._offered: _Finding | None = None

    @cached_property
    def scaled(self) -> Scaled:
        """The instance in integers."""
        return scale(self.instance)

    def offer(self, order: Order, bound: Fraction) -> None:
        """Take in an order, and a bound on the scaled optimum. May raise GapProved."""
        self._offered = _better(self._valued(order, bound), self._offered)
        self.stop_if_proved()

    def stop_if_proved(self) -> None:
        """Raise GapProved, if a gap above 0 is wanted and is proved."""
        if self.wanted_gap and self.gap() <= self.wanted_gap:
            raise GapProved

    def gap(self) -> Fraction:
        """An upper bound on the gap of approximation(), which is far quicker to find."""
        _, low, bound = self._best()
        return 1 - low / bound if bound else bound

    def approximation(self) -> Approximation:
        """The best order with its exact value, and the lowest bound."""
        if self.optimal_order is not None:
            value = scaled_value(self.scaled, self.optimal_order)
            return Approximation(self.optimal_order, value, value)
        order, _, bound = self._best()
        return Approximation(order, scaled_value(self.scaled, order), bound)

    def finding(self) -> _Finding:
        """The best order and the lowest bound, for the scaled instance and with no margin."""
        return _better(self._estimated, self._offered)

    def margin(self, low: Fraction, high: Fraction) -> Fraction:
        """What is added to the bound of a finding. A subclass may add something."""
        return Fraction(0)

    @cached_property
    def levels(self) -> list[int]:
        """The levels of the bound from layers, in fixed point with `shift` binary places."""
        return layer_levels(self.scaled, self.shift)

    def _best(self) -> tuple[Order, Fraction, Fraction]:
        """The order, low and high, in the instance's own units and with a short bound."""
        order, low, high = self.finding()
        high += self.margin(low, high)
        shared_digits = (high // (high - low)).bit_length() // 3 if high > low else 0
        unit = self.scaled.unit
        return order, unit * low, rounded_up(unit * high, max(_DIGITS, shared_digits + 3))

    @cached_property
    def shift(self) -> int:
        """The number of binary places in the estimates."""
        return binary_places(self.scaled.start + sum(self.scaled.p))

    @cached_property
    def _estimated(self) -> _Finding:
        bound = Fraction(layered_bound(self.scaled, self.shift), 1 << self.shift)
        return self._valued(greedy_order(self.scaled), bound)

    def _valued(self, order: Order, bound: Fraction) -> _Finding:
        scaled, shift = self.scaled, self.shift
        rates, tanks = [scaled.p[j] for j in order], [scaled.w[j] << shift for j in order]
        low = Fraction(rounded_value(rates, tanks, scaled.start), 1 << shift)
        return _Finding(order, low, bound)


def _better(a: _Finding, b: _Finding | None) -> _Finding:
    """The better of the orders, with the lower of the bounds."""
    if b is None:
        return a
    better = a if a.low > b.low else b
    return _Finding(better.order, better.low, min(a.high, b.high))
