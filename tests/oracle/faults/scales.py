"""Solvers that are right at everyday sizes, but wrong at very late times or on tiny values."""

from fractions import Fraction
from functools import partial

from tests.oracle.faults.algorithm1 import UNIT, Algorithm1, variant
from tests.oracle.faults.astar import AStar
from tests.oracle.faults.boundaries import LaterCrossings


def double(time):
    return int(float(time))


def phi_at_a_double(self, i, j, t):
    return Algorithm1.lead(self, i, j, double(t))


def start_in_a_double(self, start, passed, coming):
    return not passed or Algorithm1.allows(self, double(start), passed, coming)


def subproblem_from_a_double(self, jobs, t, depth):
    return Algorithm1.solve(self, jobs, double(t), depth)


def branches_from_a_double(self, jobs, t):
    rounded = Algorithm1.branches(self, jobs, double(t))
    return [branch._replace(start=branch.start + t - double(t)) for branch in rounded]


def pruning_at_a_double(self, j, t, done, ahead):
    return AStar.may_start(self, j, double(t), done, ahead)


LATE = {
    "phi-at-a-double-time": variant(LaterCrossings, lead=phi_at_a_double),
    "start-in-a-double": variant(allows=start_in_a_double),
    "subproblem-from-a-double": variant(solve=subproblem_from_a_double),
    "branches-from-a-double": variant(branches=branches_from_a_double),
    "pruning-at-a-double": variant(AStar, may_start=pruning_at_a_double),
}


def over_subsets(epsilon, instance):
    """The dynamic program in doubles. It keeps a new value only if that gains the epsilon."""
    p, w = [float(job.p) for job in instance.jobs], [float(job.w) for job in instance.jobs]
    best = [(0.0, [])]
    for subset in range(1, 2 ** len(p)):
        members = [j for j in range(len(p)) if subset >> j & 1]
        end, kept = sum(p[j] for j in members), None
        for j in members:
            value, order = best[subset - 2**j]
            if kept is None or value + w[j] / end > kept[0] + epsilon:
                kept = value + w[j] / end, [*order, j]
        best.append(kept)
    return best[-1][1]


def with_epsilon(epsilon):
    """For each comparison, the solver that takes a difference below the epsilon for a tie."""

    def lead(self, i, j, t):
        a, b = (Fraction(self.w[k], self.p[k] * (self.p[k] + t)) for k in (i, j))
        return a - b if abs(a - b) > epsilon else 0

    def slope(self, i, j):
        exact = Algorithm1.slope(self, i, j)
        return exact if abs(exact) > epsilon * self.p[i] * self.p[j] else 0

    return {
        "subsets": partial(over_subsets, float(epsilon)),
        "first-branch": variant(beats=lambda _, new, best: new > best + UNIT * epsilon),
        "last-branch": variant(beats=lambda _, new, best: new > best - UNIT * epsilon),
        "phi": variant(LaterCrossings, lead=lead),
        "ratio": variant(slope=slope),
    }


SMALL = {
    f"{place}-absolute-1e-{k}": solver
    for k in (9, 12, 15)
    for place, solver in with_epsilon(Fraction(1, 10**k)).items()
    if place != "ratio" or k == 9  # We know of no fleet without a tag that exposes the others.
}
FAULTS = LATE | SMALL
