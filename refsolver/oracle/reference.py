"""Our own answer to an instance. It is found once, and then serves the tags, judge and hints."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import inf
from time import monotonic
from typing import NamedTuple

from refsolver.approximation import Approximation
from refsolver.errors import LimitReached
from refsolver.model import Instance, Order
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled, scale
from refsolver.solvers import solve_within
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget, checked_limits


@dataclass(frozen=True)
class Search:
    """The method that finds an optimum, and its limits in seconds and bytes."""

    method: str = "pivot"
    time_limit: float | None = None
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT
    progress: Callable[[int], None] | None = None

    def __post_init__(self) -> None:
        checked_limits(self.time_limit, self.memory_limit)  # Before any work.

    def budget(self) -> Budget:
        return Budget(self.time_limit, self.memory_limit, self.progress)

    def within(self, seconds: float) -> "Search":
        """The same search, with a time limit of at most so many seconds."""
        return replace(self, time_limit=min(seconds, self.time_limit or seconds))


class Stored(NamedTuple):
    """What a benchmark's file says of a fleet's optimum."""

    order: Order
    value: tuple[int, int]
    """That order's value, as a numerator and a denominator."""
    bound: Fraction | None
    """None if the order is said to be optimal."""
    has_near_ties: bool | None


class Found(NamedTuple):
    """What a search came to, or what a file says in its place."""

    instance: Instance
    search: Search
    scaled: Scaled
    best: Approximation | None
    """None only if the machine had no memory left for it."""
    limit: str | None
    """Why the search ended early. If it did not, `best` is the optimum."""
    subproblems: int
    seconds: float

    def stands_for(self, instance: Instance, search: Search) -> bool:
        """Whether that search would be no better. A bound does not stand for a longer search."""
        if self.instance != instance or self.search.method != search.method or not self.best:
            return False
        return not self.limit or (
            (search.time_limit or inf) <= (self.search.time_limit or inf)
            and (search.memory_limit or inf) <= (self.search.memory_limit or inf)
        )


class Reference:
    """An instance with its search, which runs when its result is first needed.

    If something is `stored`, that is trusted, and there is no search.
    """

    def __init__(
        self,
        instance: Instance,
        search: Search,
        earlier: Found | None = None,
        stored: Stored | None = None,
    ) -> None:
        self.instance, self.search, self._earlier, self.stored = instance, search, earlier, stored

    @cached_property
    def found(self) -> Found:
        return self._searched() if self.stored is None else self._trusted(self.stored)

    def _trusted(self, stored: Stored) -> Found:
        """The stored order with its true value, so that no answer is rejected on hearsay."""
        scaled = scale(self.instance)
        value = scaled_value(scaled, stored.order)
        best = Approximation(stored.order, value, value if stored.bound is None else stored.bound)
        limit = None if best.optimal else "the file has only a bound"
        return Found(self.instance, self.search, scaled, best, limit, 0, 0.0)

    def _searched(self) -> Found:
        began, budget, method = monotonic(), self.search.budget(), self.search.method
        if self._earlier and self._earlier.stands_for(self.instance, self.search):
            return self._earlier._replace(seconds=0.0)
        best: Approximation | None
        try:
            solution = solve_within(self.instance, method, budget)
            best, limit = Approximation(solution.order, solution.value, solution.value), None
        except LimitReached as error:
            best, limit = error.best, str(error)
            # Whoever names another method wants that method, and not our bound, to say "optimal".
            if best and best.optimal and method == "pivot":
                limit = None
        assert budget.best is not None
        scaled, seconds = budget.best.scaled, monotonic() - began
        return Found(self.instance, self.search, scaled, best, limit, budget.subproblems, seconds)

    @property
    def order(self) -> Order:
        """The best order that we know."""
        return self.found.best.order if self.found.best else tuple(range(len(self.instance)))

    def remaining_budget(self, most_memory: int | None = None) -> Budget:
        """The limits for further work on this instance, with the search's time taken off."""
        memory = self.search.memory_limit
        seconds, _ = checked_limits(self.search.time_limit, memory)
        return Budget(
            max(seconds - self.found.seconds, 1e-9),
            min(filter(None, (memory, most_memory)), default=None),
        )
