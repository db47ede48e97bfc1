"""Pivot bound (ours). Take pivots in one fixed order, by rising p. Let a subproblem lie
between pivot a, started at s_a, and pivot b, started at s_b; either may be missing.

Its jobs are exactly those whose turn is after both, that rank below a at s_a, and above b at s_b.
So for integer rates with total T there are at most (nT + 1)² subproblems, however large K is.
"""

from typing import TypeAlias

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.statements.pivot_split import jobs_of, true_time, valid_splits
from refsolver.scaling import scale
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import graph, splits

NEEDS = Needs(
    "a subproblem of jobs with fuel that has two pivots on one side",
    [(1, 1), (1, 1), (1, 1), (1, 1)],
)

StartedPivot: TypeAlias = tuple[int, Time] | None


def between(truth: Truth, turns: list[int], a: StartedPivot, b: StartedPivot) -> set[int]:
    taken = max((turns.index(pivot[0]) for pivot in (a, b) if pivot), default=-1)
    return {
        j
        for j in turns[taken + 1 :]
        if (not a or truth.above(a[0], j, a[1])) and (not b or truth.above(j, b[0], b[1]))
    }


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    scaled = scale(truth.instance)
    solver = splits.Renumbered(scaled)
    turns = [solver.position[j] for j in solver.pivots]
    subproblems = set()
    stack: list[tuple[frozenset[int], Time, StartedPivot, StartedPivot, int]]
    stack = [(frozenset(turns), truth.start, None, None, 0)]
    while stack:
        jobs, t, a, b, depth = stack.pop()
        if jobs != between(truth, turns, a, b):
            yield f"the subproblem {sorted(jobs)} is not fixed by the pivots beside it"
        if jobs:
            if depth > bool(a) + bool(b):  # Count it if some older pivot was left out.
                yield None
            subproblems.add((jobs, t))
            k = min(jobs, key=turns.index)
            for left, s, right in valid_splits(truth, jobs, k, t):
                stack.append((left, t, a, (k, s), depth + 1))
                stack.append((right, s + truth.p[k], (k, s), b, depth + 1))
    if len(subproblems) > (len(turns) * sum(scaled.p) + 1) ** 2:
        yield f"there are {len(subproblems)} subproblems"
    # The turns came from the solver, which sets the empty tanks aside.
    fuelled = [j for j in truth.jobs if truth.w[j]]
    if sorted(turns) != fuelled or [truth.p[j] for j in turns] != sorted(truth.p[j] for j in turns):
        yield f"the pivots {turns} are not the jobs with fuel, by rising p"
    # The solver's splits lead to no others.
    reached = [(graph.explore(solver, Budget())[0], solver.start)] if turns else []
    for group, start in reached:
        jobs = jobs_of(solver, group)
        if jobs and (jobs, true_time(truth, solver, start)) not in subproblems:
            yield f"the pivot method meets {sorted(jobs)} at a start that no split leads to"
        for first, last, before, delay, after in group.splits:
            if first <= start <= last:
                reached += (before, start), (after, start + delay)
