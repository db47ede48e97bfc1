"""Pivot split (ours). Let k be any shortest job. Call s a valid start of k if, with L the jobs
that rank above k at s, s = t_o + p(L), and each j of L already ranks above k at s - p_j.

The potential schedules are exactly these: a potential schedule of L, then k at a valid start,
then a potential schedule of the rest.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import combinations

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from refsolver.scaling import scale
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import graph, splits
from refsolver.solvers.pivot.group import Group

NEEDS = Needs("a shortest job that has more than one valid start", [(1, 1), (2, 3), (2, 3)])


def is_valid(truth: Truth, k: int, s: Time, left: Collection[int], right: Collection[int]) -> bool:
    return all(truth.above(j, k, s) and truth.above(j, k, s - truth.p[j]) for j in left) and all(
        truth.above(k, j, s) for j in right
    )


def valid_splits(
    truth: Truth, jobs: frozenset[int], k: int, t: Time
) -> Iterator[tuple[frozenset[int], Time, frozenset[int]]]:
    """Each valid (left, start of k, right), found by trying every subset."""
    others = jobs - {k}
    for size in range(len(jobs)):
        for left in map(frozenset, combinations(sorted(others), size)):
            s = t + sum(truth.p[j] for j in left)
            if is_valid(truth, k, s, left, others - left):
                yield left, s, others - left


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for k in (k for k in truth.jobs if truth.p[k] == min(truth.p)):
        lefts = {left for left, _, _ in valid_splits(truth, frozenset(truth.jobs), k, truth.start)}
        for schedule in truth.schedules:
            left = schedule.before(k)
            violation_within_a_side = any(
                k not in pair and len(left & set(pair)) != 1 for pair in schedule.violations
            )
            if schedule.potential != (left in lefts and not violation_within_a_side):
                yield f"the split around job {k} misjudges {schedule.order}"
        if len(lefts) > 1:
            yield None
    # The solver finds the same splits by another route, for each set and across its range.
    solver = splits.Renumbered(scale(truth.instance))
    for group in graph.explore(solver, Budget()):
        if group.splits:
            jobs, k = jobs_of(solver, group), solver.position[group.pivot]
            for t in {group.first, (group.first + group.last) // 2, group.last}:
                found = [jobs_of(solver, side) for a, b, side, _, _ in group.splits if a <= t <= b]
                true = valid_splits(truth, jobs, k, true_time(truth, solver, t))
                if sorted(map(sorted, found)) != sorted(sorted(left) for left, _, _ in true):
                    yield f"the pivot method's splits of {sorted(jobs)} are not the valid ones"


def jobs_of(solver: splits.Renumbered, group: Group) -> frozenset[int]:
    """The positions of the jobs in one of the solver's groups."""
    for _, _, left, _, right in group.splits:
        return jobs_of(solver, left) | {solver.position[group.pivot]} | jobs_of(solver, right)
    return frozenset(solver.position[j] for j in group.fixed)


def true_time(truth: Truth, solver: splits.Renumbered, t: int) -> Time:
    """One of the solver's times, in the instance's own unit."""
    return Fraction(t * truth.p[solver.position[0]], solver.p[0])
