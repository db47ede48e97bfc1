"""The shortest-job recursion with memory (docs/pivot.md). Every decision is made in integers.

Read `splits` for the mathematics, `graph` for the search and `best` for the comparison of values.
"""

from collections.abc import Iterator, Sequence

from refsolver.model import Order
from refsolver.scaling import Scaled
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.best import optimal_splits
from refsolver.solvers.pivot.graph import Group, explore
from refsolver.solvers.pivot.splits import JobSet, Renumbered
from refsolver.solvers.pivot.unfold import Part, unfold
from refsolver.solvers.result import Optimum, free_exchanges


def search(scaled: Scaled, budget: Budget) -> Optimum:
    optima = optimal_potential_schedules(scaled, budget)
    order = next(optima)
    return Optimum(order, next(optima, None) is None and not any(free_exchanges(scaled, order)))


def optimal_potential_schedules(scaled: Scaled, budget: Budget) -> Iterator[Order]:
    fleet = Renumbered(scaled)
    groups = explore(fleet, budget)
    choices = optimal_splits(fleet, groups, budget)

    def ways(group: Group, t: int) -> Sequence[Sequence[Part[Group]]]:
        if not group.splits:
            return [group.fixed]
        return [
            ((left, t), group.pivot, (right, t + delay))
            for _, left, delay, right in choices[group, t]
        ]

    return map(fleet.original, unfold(groups[0], fleet.start, ways))


def potential_schedules(scaled: Scaled) -> Iterator[Order]:
    """Each potential schedule once. Every split holds one, so no search comes first."""
    fleet = Renumbered(scaled)

    def ways(jobs: JobSet, t: int) -> Sequence[Sequence[Part[JobSet]]]:
        if (order := fleet.fixed_order(jobs, t, t)) is not None:
            return [order]
        k = fleet.pivot(jobs)
        return [
            ((left, t), k, (right, t + length + fleet.p[k]))
            for _, left, length, right in fleet.splits(jobs, k, [t], {})
        ]

    return map(fleet.original, unfold(fleet.everyone, fleet.start, ways))


def count(scaled: Scaled, budget: Budget) -> int:
    """K: the sum, over the splits, of the product of the two sides' counts."""
    groups = explore(Renumbered(scaled), budget)
    for group in reversed(groups):
        budget.spend()
        group.values = dict.fromkeys(group.starts, 0 if group.splits else 1)
        for starts, left, delay, right in group.splits:
            for t in starts:
                group.values[t] += left.values[t] * right.values[t + delay]
    return groups[0].values[scaled.start]
