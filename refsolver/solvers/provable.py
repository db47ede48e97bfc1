"""A search for a bound that the proved program can confirm (docs/verify.md, "Hints").

That program repeats our bound from our hints, but it rounds otherwise, and may draw a chord a
little higher. So a bound that is to be stored gets a margin.
"""

from fractions import Fraction

from refsolver.approximation import Approximation
from refsolver.errors import LimitReached
from refsolver.model import Instance, Solution
from refsolver.scaling import binary_places
from refsolver.solvers import _search, solve_within
from refsolver.solvers.best_known import BestKnown, GapProved
from refsolver.solvers.budget import Budget

MARGIN = Fraction(1, 100)  # Of the distance from the best order's value to the bound.
_SHORT_SEARCH = 100_000  # Subproblems times jobs. It takes a small fraction of a second.


class WithMargin(BestKnown):
    """What is known of an optimum, with a bound that leaves room for the proved program's."""

    def margin(self, low: Fraction, high: Fraction) -> Fraction:
        """A share of the gap, and all that the proved program can lose by rounding up.

        That is one unit of the last place for each job in each layer; or else one for each job,
        and under three for the chord of the set whose pivot it is.
        """
        scaled = self.scaled
        fuelled = [p for p, w in zip(scaled.p, scaled.w, strict=True) if w]
        units = len(fuelled) * max(4, len(self.levels))
        rounding = Fraction(units, 1 << binary_places(scaled.start + sum(fuelled)))
        return MARGIN * (high - low) + rounding


class _UpToBound(WithMargin):
    """Ends the search once a given bound is reached, or is beaten by an order."""

    def __init__(self, instance: Instance, gap: Fraction, bound: Fraction) -> None:
        super().__init__(instance, gap)
        self._bound = bound

    def stop_if_proved(self) -> None:
        _, low, high = self.finding()
        if not low <= self._bound / self.scaled.unit < high:
            raise GapProved


def provable_within(
    instance: Instance, gap: Fraction, budget: Budget, bound: Fraction | None = None
) -> Solution | Approximation:
    """An order and a bound within the gap, margin included; or the optimum, if that comes first.

    Given a `bound`, it makes the same search as for that gap, but goes on until it has reached
    that bound or beaten it. Raises LimitReached at a limit of the budget.
    """
    if bound is None and (solution := _solved_at_once(instance, budget)):
        return solution
    best = WithMargin(instance, gap) if bound is None else _UpToBound(instance, gap, bound)
    try:
        return _search(best, "pivot", budget)
    except GapProved:
        pass  # Leaving this block frees the search's memory.
    return best.approximation()


def _solved_at_once(instance: Instance, budget: Budget) -> Solution | None:
    """The optimum, if a short search finds it. Its length is counted in work, and not in time."""

    def stop_if_long(subproblems: int) -> None:
        if subproblems * len(instance) > _SHORT_SEARCH:
            raise LimitReached

    short = Budget(progress=stop_if_long)
    short.take_hints = budget.take_hints
    try:
        return solve_within(instance, "pivot", short)
    except LimitReached:
        return None
