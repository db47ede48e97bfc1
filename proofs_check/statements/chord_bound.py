"""Chord bound (ours). Let V(t) be the optimum of a set of jobs from start t, and let a ≤ t ≤ b.

Then (b - a) V(t) ≤ (b - t) V(a) + (t - a) V(b). That is, V is convex.
"""

from fractions import Fraction
from itertools import combinations, permutations
from math import ceil, lcm

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from refsolver.solvers.pivot.bounds import Chords

NEEDS = Needs("a tank that is not empty", [(1, 1)])

_FINE = 2**32


def optimum(truth: Truth, t: Time) -> Fraction:
    return max(truth.value(order, t) for order in permutations(truth.jobs))


def chord(a: Time, at_a: Fraction, b: Time, at_b: Fraction, t: Time) -> Fraction:
    return ((b - t) * at_a + (t - a) * at_b) / (b - a)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    starts = sorted({truth.start, truth.start + 1, truth.start + 3, truth.end})
    best = {t: optimum(truth, t) for t in starts}
    for a, t, b in combinations(starts, 3):
        if best[t] > chord(a, best[a], b, best[b], t):
            yield f"the optimum from {t} lies above the chord from {a} to {b}"
        if best[t]:
            yield None
        # The solver draws the same chord, in whole numbers, and rounds it up.
        unit = lcm(a.denominator, t.denominator, b.denominator)
        at_a, at_b = ceil(best[a] * _FINE), ceil(best[b] * _FINE)
        drawn = Chords([int(a * unit), int(b * unit)], [at_a, at_b]).at(int(t * unit))
        if drawn != ceil(chord(a, Fraction(at_a), b, Fraction(at_b), t)):
            yield f"the pivot method draws another chord from {a} to {b}"
