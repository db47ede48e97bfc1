"""The pivot split. Let k be any shortest job. Call s a valid start of k if, with L the jobs that
rank above k at s, s = t_o + p(L), and each j of L already ranks above k at s - p_j.

The potential schedules are exactly these: a potential schedule of L, then k at a valid start,
then a potential schedule of the rest.
"""

from collections.abc import Collection, Iterator
from itertools import combinations

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.scaling import scale
from refsolver.solvers.pivot import splits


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
            spoiled = any(
                k not in pair and len(left & set(pair)) != 1 for pair in schedule.violations
            )
            if schedule.potential != (left in lefts and not spoiled):
                yield f"the split around job {k} misjudges {schedule.order}"
        if len(lefts) > 1:
            yield None
    # The solver finds the same splits, by another route.
    solver = splits.Renumbered(scale(truth.instance))
    if solver.everyone:
        pivot, position = solver.pivot(solver.everyone), solver.position
        found = solver.splits(solver.everyone, pivot, [solver.start], {})
        true = valid_splits(truth, frozenset(position), position[pivot], truth.start)
        if sorted(sorted(position[j] for j in split[1]) for split in found) != sorted(
            sorted(left) for left, _, _ in true
        ):
            yield f"the pivot method's splits around job {position[pivot]} are not the valid ones"
