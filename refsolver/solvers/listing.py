"""Count and list the potential schedules, and list the optimal orders."""

from collections.abc import Iterator

from refsolver.model import Instance, Order
from refsolver.scaling import Scaled, scale
from refsolver.solvers import pivot
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget, checked_limits
from refsolver.solvers.result import free_exchanges


def count_potential_schedules(
    instance: Instance,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> int:
    """K, the number of potential schedules, found without listing them.

    The limits are those of solve().
    """
    return pivot.count(scale(instance), Budget(time_limit, memory_limit))


def potential_schedules(instance: Instance) -> Iterator[Order]:
    """Each potential schedule once, lazily: each takes polynomial time, however large K is."""
    return pivot.potential_schedules(scale(instance))


def optimal_orders(
    instance: Instance,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Iterator[Order]:
    """Each optimal order once, lazily, with identical jobs always in their input order.

    By Theorem 1 an optimal order can violate dominance only where neighbours tie, so free
    exchanges lead from the optimal potential schedules to all the others. The limits apply to
    the search that comes before the first order.
    """
    checked_limits(time_limit, memory_limit)  # Now, and not when the first order is asked for.
    return _optimal_orders(scale(instance), time_limit, memory_limit)


def _optimal_orders(
    scaled: Scaled, time_limit: float | None, memory_limit: int | None
) -> Iterator[Order]:
    """The optimal potential schedules, and depth first all that free exchanges lead to."""
    seen: set[Order] = set()
    stack = [pivot.optimal_potential_schedules(scaled, Budget(time_limit, memory_limit))]
    while stack:
        order = next(stack[-1], None)
        if order is None:
            stack.pop()
        elif order not in seen:
            seen.add(order)
            yield order
            stack.append(free_exchanges(scaled, order))
