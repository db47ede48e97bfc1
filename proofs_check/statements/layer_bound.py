"""Layer bound (ours). Take levels 0 = r_0 < r_1 < ..., the last of which no w/p exceeds. Let layer
k be the jobs with w/p > r_(k-1), each with the tank (r_k - r_(k-1)) p.

Then the optimum is at most the sum of the values of the layers, each run shortest first. The
reason is that a value is linear in the tanks, and that shortest first is optimal for equal w/p.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from refsolver.scaling import scale
from refsolver.solvers import estimates

NEEDS = Needs("two tanks that are not empty, and that differ in w/p", [(1, 1), (1, 2)])


def layer(truth: Truth, below: Fraction) -> list[int]:
    """The jobs with a w/p above `below`, shortest first."""
    jobs = [j for j in truth.jobs if truth.w[j] / truth.p[j] > below]
    return sorted(jobs, key=truth.p.__getitem__)


def bound(truth: Truth, levels: Sequence[Fraction]) -> Fraction:
    total = Fraction(0)
    for below, level in pairwise([Fraction(0), *levels]):
        t = truth.start
        for j in layer(truth, below):
            t += truth.p[j]
            total += (level - below) * truth.p[j] / t
    return total


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    optimum = max(truth.values.values())
    ratios = sorted({truth.w[j] / truth.p[j] for j in truth.jobs if truth.w[j]})
    for levels in ratios, ratios[::-2][::-1]:  # Every ratio; then half of them are raised.
        if optimum > bound(truth, levels):
            yield f"the optimum exceeds its bound by {len(levels)} layers"
        if len(ratios) > 1:  # With one ratio it is Lemma 1.
            yield None
    # The solver chooses its own levels, and rounds up to `shift` binary places.
    scaled = scale(truth.instance)
    for shift in 0, 64:
        if optimum > scaled.unit * estimates.layered_bound(scaled, shift) / 2**shift:
            yield f"the optimum exceeds the code's bound, with {shift} binary places"
