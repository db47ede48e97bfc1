"""The exact methods, behind one solve()."""

from collections.abc import Callable

from refsolver.errors import InvalidInput, LimitReached, quote
from refsolver.model import Instance, Solution
from refsolver.objective import scaled_value
from refsolver.scaling import Scaled, scale
from refsolver.solvers import astar, exhaustive, paper, pivot, subset_dp
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget
from refsolver.solvers.result import Optimum

METHODS: dict[str, Callable[[Scaled, Budget], Optimum]] = {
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
    """The exact optimum. Raises LimitReached, and never returns an order that is not proved.

    The limits, in seconds and bytes, bound the search; None lifts one.

    >>> solve(Instance.from_columns(p=[2, 9], w=[12, 162]))
    Solution(value=228/11, order=(0, 1), unique=True, method='pivot')
    """
    return solve_within(instance, method, Budget(time_limit, memory_limit))


def solve_within(instance: Instance, method: str, budget: Budget) -> Solution:
    """solve(), for a caller who wants progress or the count of subproblems from its Budget."""
    if not isinstance(instance, Instance):
        hint = "; call Instance.from_frame(frame) first" if hasattr(instance, "columns") else ""
        raise InvalidInput(f"expected an Instance, not a {type(instance).__name__}{hint}")
    if method not in METHODS:
        raise InvalidInput(f"no method is called {quote(str(method))}; use {', '.join(METHODS)}")
    try:
        scaled = scale(instance)
        order, unique = METHODS[method](scaled, budget)
        return Solution(scaled_value(scaled, order), order, unique, method)
    except MemoryError:
        raise LimitReached("the machine ran out of memory; no order is proved optimal") from None
