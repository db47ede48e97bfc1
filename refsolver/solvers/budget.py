"""What a search may spend, and what it has spent."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from numbers import Real
from time import monotonic

from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import is_plain, unwrapped
from refsolver.number_text import counted
from refsolver.solvers.best_known import BestKnown

MEGABYTE = 10**6
DEFAULT_MEMORY_LIMIT = 2000 * MEGABYTE


def checked_limit(name: str, limit: float | None, unit: str = "seconds") -> float | None:
    """A time or a memory limit as a float, which may be infinite.

    Raises InvalidInput, with this name for the limit, unless it is None or a positive number.
    """
    if limit is None:
        return None
    number = unwrapped(limit)
    try:
        if (is_plain(number, Real) or isinstance(number, Decimal)) and number > 0:
            return max(float(number), math.ulp(0))
    except OverflowError:
        return math.inf
    except ArithmeticError:  # From a Decimal NaN.
        pass
    raise InvalidInput(f"{name} must be positive, and a number of {unit}")


def checked_limits(time_limit: float | None, memory_limit: float | None) -> tuple[float, float]:
    """A search's seconds and bytes, where infinity is no limit. Raises as checked_limit does."""
    return (
        checked_limit("the time limit", time_limit) or math.inf,
        checked_limit("the memory limit", memory_limit, "bytes") or math.inf,
    )


class Budget:
    """Counts a search's subproblems and memory, and ends the search at a limit.

    Memory is the method's own estimate, from the entries that it holds. Unlike a reading of the
    process, that is the same on every run and leaves out whatever the host has allocated.

    While an instance is being solved, `best` holds what is known of its optimum so far. If
    `take_hints` is set, the pivot method gives it the hints for the proved program, when it has
    found the optimum or proved the wanted gap.
    """

    def __init__(
        self,
        time_limit: float | None = None,
        memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
        progress: Callable[[int], None] | None = None,
    ) -> None:
        self.time_limit, self.memory_limit = checked_limits(time_limit, memory_limit)
        self.subproblems = 0
        self.memory = 0
        self.best: BestKnown | None = None
        self.take_hints: Callable[[Iterable[Sequence[int]]], None] | None = None
        self._progress = progress
        self._began = monotonic()

    def spend(self, subproblems: int = 0, memory: int = 0) -> None:
        """Record work, and bytes taken (or given back, if negative). Raises LimitReached."""
        self.subproblems += subproblems
        self.memory += memory
        if self.memory > self.memory_limit:
            raise self._stop(f"the memory limit of {self.memory_limit / MEGABYTE:g} MB")
        if self.time_limit < math.inf and monotonic() - self._began > self.time_limit:
            raise self._stop(f"the time limit of {self.time_limit:g} s")
        if self._progress:
            self._progress(self.subproblems)

    def watched(self, jobs: Iterable[int]) -> Iterator[int]:
        """The same jobs, with a look at the limits before each."""
        for job in jobs:
            self.spend()
            yield job

    @property
    def seconds(self) -> float:
        """The time spent so far."""
        return monotonic() - self._began

    def _stop(self, limit: str) -> LimitReached:
        return LimitReached(
            f"{limit} was reached after {counted(self.subproblems, 'subproblem', ',')}; "
            "no order is proved optimal"
        )


def refuse_above(method: str, most: int, jobs: int) -> None:
    """Decline, before any work, a size that the method could not finish."""
    if jobs > most:
        raise LimitReached(
            f"the {method} method takes at most {most} jobs, and this instance has {jobs:,}; "
            "use the pivot method"
        )
