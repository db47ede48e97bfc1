"""Curvature bound (ours). Let the rates of a set add up to P, none exceed q, and no w/p be below r.

For a ≤ t ≤ b, the optimum from the start t lies below its chord from a to b by at least

    (t - a)(b - t) (r/2) (1/x² - 1/(x + P)²), where x = b + q.
"""

from fractions import Fraction
from math import floor

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.statements.chord_bound import chord, optimum
from proofs_check.statements.pivot_split import jobs_of
from refsolver.scaling import scale
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import bounds, graph, sample, splits

NEEDS = Needs("at least one job, and no empty tank", [(1, 1)])

_PLACES = 32


def depth(a: Time, t: Time, b: Time, r: Fraction, q: Time, total: Time) -> Fraction:
    x = Fraction(b + q)
    return (t - a) * (b - t) * r / 2 * (1 / x**2 - 1 / (x + total) ** 2)


def lowest_ratio(truth: Truth) -> Fraction:
    return min(truth.w[j] / truth.p[j] for j in truth.jobs)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    # The bound is nearly tight if the three starts are late and close together.
    a, t, b = truth.end, truth.end + Fraction(1, 8), truth.end + Fraction(3, 8)
    r = lowest_ratio(truth)
    plain = chord(a, optimum(truth, a), b, optimum(truth, b), t)
    if optimum(truth, t) > plain - depth(a, t, b, r, max(truth.p), sum(truth.p)):
        yield f"the optimum from {t} lies too near the chord from {a} to {b}"
    if r:  # Otherwise it is the chord bound.
        yield None
    # The solver finds r, q and P for each of its sets, in whole numbers, and rounds the depth down.
    scaled = scale(truth.instance)
    solver = splits.Renumbered(scaled)
    weight = [scaled.w[j] << _PLACES for j in solver.position]
    for group, found in sample.curvatures(solver, graph.explore(solver, Budget()), weight).items():
        jobs = sorted(jobs_of(solver, group))
        rates = [scaled.p[j] for j in jobs]
        ratio = min((scaled.w[j] << _PLACES) // scaled.p[j] for j in jobs)
        if found != (ratio, max(rates), sum(rates)):
            yield f"the pivot method has another r, q or P for the jobs {jobs}"
        s = group.first
        drawn = bounds.Chords([s, s + 5], [0, 0], found).at(s + 2)
        if drawn != -floor(depth(s, s + 2, s + 5, Fraction(ratio), max(rates), sum(rates))):
            yield f"the pivot method takes another depth off the chord of the jobs {jobs}"
