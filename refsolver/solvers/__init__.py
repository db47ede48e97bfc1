"""The methods, behind solve() and approximate()."""

from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from refsolver.approximation import Approximation
from refsolver.arguments import non_negative
from refsolver.errors import InvalidInput, LimitReached, quote
from refsolver.exact import Number, brief_text
from refsolver.model import Instance, Solution
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled
from refsolver.solvers import astar, exhaustive, paper, pivot, subset_dp
from refsolver.solvers.best_known import BestKnown, GapProved
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget
from refsolver.solvers.result import Optimum

Search: TypeAlias = Callable[[Scaled, Budget], Optimum]

METHODS: dict[str, Search] = {
    "pivot": pivot.search,
    "paper": paper.search,
    "subset-dp": subset_dp.search,
    "exhaustive": exhaustive.search,
    "astar": astar.search,
}


def solve(
    instance: Instance,
    method: str = "pivot",
    *,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Solution:
    """The exact optimum of the instance. It never returns an order that is not proved optimal.

    `method` is "pivot", "paper", "subset-dp", "exhaustive" or "astar". `time_limit`, in seconds,
    and `memory_limit`, in bytes, bound the search; None lifts a limit.

    Raises LimitReached at a limit, or if the method declines so many jobs. The error's `best` is
    then the best order known, with a bound. Raises InvalidInput if an argument cannot be used.

    >>> solve(Instance.from_columns(p=[2, 9], w=[12, 162]))
    Solution(value=228/11, order=(0, 1), unique=True, method='pivot')
    """
    return solve_within(instance, method, Budget(time_limit, memory_limit))


def approximate(
    instance: Instance,
    *,
    gap: Number = 0,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Approximation:
    """A good order for the instance, with its exact value and a proved bound on the optimum.

    The search stops as soon as 1 - value/bound is at most `gap`, which must be below 1. It also
    stops at `time_limit` seconds or `memory_limit` bytes, and then returns what it has, so look
    at the result's own `gap`. With no time limit, the result is the same on every run.

    Raises InvalidInput if an argument cannot be used, and LimitReached only if the machine has
    too little memory for any answer.

    >>> best = approximate(Instance.from_columns(p=[2, 9], w=[12, 162]), gap="0.1")
    >>> best.order, best.value, best.gap <= 0.1
    ((0, 1), Fraction(228, 11), True)
    """
    try:
        return approximate_within(instance, "pivot", gap, Budget(time_limit, memory_limit))
    except LimitReached as error:
        if error.best is None:
            raise
        return error.best


def solve_within(
    instance: Instance, method: str, budget: Budget, search: Search | None = None
) -> Solution:
    """solve(), for a caller who wants progress or the count of subproblems from its Budget.

    `search` is the method's own search, unless the caller gives it with a listener attached.
    """
    return _search(BestKnown(instance), method, budget, search)


def approximate_within(
    instance: Instance, method: str, gap: Number, budget: Budget
) -> Approximation:
    """approximate(), except that it raises LimitReached if a limit comes before the gap."""
    best = BestKnown(instance, checked_gap(gap))
    try:
        solution = _search(best, method, budget)
        return Approximation(solution.order, solution.value, solution.value)
    except GapProved:
        pass  # Leaving this block frees the search's memory.
    return best.approximation()


def checked_gap(gap: Number) -> Fraction:
    """The gap as a Fraction. Raises InvalidInput unless it is at least 0 and below 1."""
    if (share := non_negative("the gap", gap)) >= 1:
        raise InvalidInput(f"the gap must be below 1, but is {brief_text(share)}; 1% is 0.01")
    return share


def check_instance(instance: Instance) -> None:
    """Raise InvalidInput unless it is an Instance."""
    if not isinstance(instance, Instance):
        hint = "; call Instance.from_frame(frame) first" if hasattr(instance, "columns") else ""
        raise InvalidInput(f"expected an Instance, not a {type(instance).__name__}{hint}")


def _search(best: BestKnown, method: str, budget: Budget, search: Search | None = None) -> Solution:
    check_instance(best.instance)
    if method not in METHODS:
        raise InvalidInput(f"no method is called {quote(str(method))}; use {', '.join(METHODS)}")
    budget.best = best
    try:
        best.stop_if_proved()
        order, unique = (search or METHODS[method])(best.scaled, budget)
        best.optimal_order = order
        return Solution(scaled_value(best.scaled, order), order, unique, method)
    except LimitReached as error:
        reason = str(error)
    except MemoryError:
        reason = "the machine ran out of memory; no order is proved optimal"
    # Raised out here, the error does not keep the search's frames and their memory alive.
    raise LimitReached(reason, find_best=best.approximation)
