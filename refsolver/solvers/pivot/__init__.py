"""The shortest-job recursion with memory (docs/pivot.md). Every decision is made in integers.

Read the modules in this order:

- `splits`: where a pivot can run, the order of the pivots, and sets that have a fixed order.
- `group`, `graph`: one set with its range of starts and its splits; the search for all the sets.
- `shared_places`, `masks`: many overlapping sets at once, held as the bits of integers.
- `bounds`, `sample`, `beam`: chords, and two ways to choose their starts.
- `refinement`, `settle`: which of those two comes next; the search.
- `best`: the exact comparison of the splits that remain.
- `unfold`, `descent`: the schedules that the chosen splits stand for; the best before the end.
- `hints`: what the proved solver is told of the search.
"""

from collections.abc import Iterator, Sequence

from refsolver.model import Order
from refsolver.scaling import Scaled
from refsolver.solvers.best_known import GapProved
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.best import optimal_splits
from refsolver.solvers.pivot.graph import explore
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.hints import hint_lines
from refsolver.solvers.pivot.splits import JobSet, Renumbered, sides
from refsolver.solvers.pivot.starts import reachable_starts
from refsolver.solvers.pivot.unfold import Part, unfold
from refsolver.solvers.result import Optimum, free_exchanges


def search(scaled: Scaled, budget: Budget) -> Optimum:
    """An optimal order, and whether it is the only one."""
    optima = optimal_potential_schedules(scaled, budget)
    order = next(optima)
    return Optimum(order, next(optima, None) is None and not any(free_exchanges(scaled, order)))


def optimal_potential_schedules(scaled: Scaled, budget: Budget) -> Iterator[Order]:
    """Each potential schedule that is optimal. The search ends before the first is listed."""
    fleet = Renumbered(scaled, budget)
    groups = explore(fleet, budget)
    try:
        choices = optimal_splits(fleet, groups, budget)
    except GapProved:
        _give_hints(fleet, groups, budget)
        raise
    _give_hints(fleet, groups, budget)

    def ways(group: Group, t: int) -> Sequence[Sequence[Part[Group]]]:
        if not group.splits:
            return [[list(group.fixed)]]
        return [
            ((left, t), [group.pivot], (right, t + delay))
            for _, _, left, delay, right in choices[group, t]
        ]

    return map(fleet.original, unfold(groups[0], fleet.start, ways))


def _give_hints(fleet: Renumbered, groups: list[Group], budget: Budget) -> None:
    if budget.take_hints:
        budget.take_hints(hint_lines(fleet, groups))


def potential_schedules(scaled: Scaled) -> Iterator[Order]:
    """Each potential schedule once. Every split holds one, so no search comes first."""
    fleet = Renumbered(scaled)

    def ways(jobs: JobSet, t: int) -> Sequence[Sequence[Part[JobSet]]]:
        if (order := fleet.fixed_order(jobs, t, t)) is not None:
            return [[list(order)]]
        k = fleet.pivot(jobs)
        queue, places = fleet.places(jobs, k, t, t)
        found = []
        for _, _, count, length in places:
            left, right = sides(jobs, queue, count)
            found.append(((left, t), [k], (right, t + length + fleet.p[k])))
        return found

    return map(fleet.original, unfold(fleet.everyone, fleet.start, ways))


def count(scaled: Scaled, budget: Budget) -> int:
    """K: the sum, over the splits, of the product of the two sides' counts.

    No bound can stand in for a count, so this visits every start that some schedule reaches.
    """
    fleet = Renumbered(scaled, budget)
    groups = explore(fleet, budget)
    counts = reachable_starts(fleet, groups, budget)  # A fixed order keeps its count of 1.
    for group in reversed(groups):
        if group.splits:
            total = counts[group] = dict.fromkeys(counts[group], 0)
            for first, last, left, delay, right in group.splits:
                budget.spend()
                before, after = counts[left], counts[right]
                for t in total:
                    if first <= t <= last:
                        total[t] += before[t] * after[t + delay]
    return counts[groups[0]][fleet.start]
