"""What is done with each instance. Each part has its own limits, and does not stop the others."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from refsolver.approximation import Approximation
from refsolver.errors import LimitReached
from refsolver.model import Instance, Order, Solution
from refsolver.solvers import approximate_within, solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.listing import count_potential_schedules, optimal_orders

_ORDER_BYTES, _JOB_BYTES = 600, 8  # What the listing keeps of an order, so as not to repeat it.


class Outcome(NamedTuple):
    """What came of one instance, with a message for each limit that it reached.

    `found` is the optimum, or else the best that was known when the search stopped.
    """

    found: Solution | Approximation | None
    potential_schedules: int | None = None
    errors: tuple[str, ...] = ()


class Task(NamedTuple):
    """The options that say what to do with each instance."""

    method: str
    gap: Fraction | None
    with_count: bool
    time_limit: float | None
    memory_limit: int

    def attempt(self, instance: Instance, budget: Budget | None = None) -> Outcome:
        """Solve the instance, or reach the gap, and count its potential schedules if asked to.

        A limit is part of the outcome, so that one hard instance does not stop the others.
        """
        budget = budget or Budget(self.time_limit, self.memory_limit)
        try:
            if self.gap is None:
                outcome = Outcome(solve_within(instance, self.method, budget))
            else:
                outcome = Outcome(approximate_within(instance, self.method, self.gap, budget))
        except LimitReached as error:
            outcome = Outcome(error.best, errors=(str(error),))
        if not self.with_count:
            return outcome
        try:
            k = count_potential_schedules(
                instance, time_limit=self.time_limit, memory_limit=self.memory_limit
            )
            return outcome._replace(potential_schedules=k)
        except (LimitReached, MemoryError):
            message = "the time or memory limit was reached while counting the potential schedules"
            return outcome._replace(errors=(*outcome.errors, message))

    def orders(self, instance: Instance, errors: list[str]) -> Iterator[Order]:
        """The optimal orders. The limits hold for the whole list, and one adds to `errors`."""
        budget, listed = Budget(self.time_limit, self.memory_limit), 0
        try:
            for order in optimal_orders(
                instance, time_limit=self.time_limit, memory_limit=self.memory_limit
            ):
                budget.spend(memory=_ORDER_BYTES + _JOB_BYTES * len(order))
                yield order
                listed += 1
        except (LimitReached, MemoryError):
            errors.append(
                f"the time or memory limit was reached after {listed:,} optimal orders; "
                "the list is not complete"
            )
