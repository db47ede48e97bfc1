"""Split bound (ours). Let k be a shortest job, and give each of its valid starts a number: the
optimum of each side, or a bound on it, plus k's term rounded down.

Then the optimum is at most the highest of these numbers, plus 1 for the rounding.
"""

from fractions import Fraction
from itertools import permutations
from math import floor

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.statements.pivot_split import valid_splits
from refsolver import approximate

NEEDS = Needs("more than one valid start for its first shortest job", [(1, 1), (2, 3), (2, 3)])


def split_bounds(truth: Truth, k: int, scale: int) -> list[Fraction]:
    """For each valid start of k, its number plus 1, with values multiplied by `scale`."""

    def optimum(jobs: frozenset[int], t: Time) -> Fraction:
        return scale * max(truth.value(order, t) for order in permutations(jobs))

    bounds = []
    for left, s, right in valid_splits(truth, frozenset(truth.jobs), k, truth.start):
        end = s + truth.p[k]
        term = floor(scale * truth.w[k] / end)
        bounds.append(optimum(left, truth.start) + term + optimum(right, end) + 1)
    return bounds


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    optimum, k = max(truth.values.values()), min(truth.jobs, key=truth.p.__getitem__)
    for scale in 1, 2**32:
        bounds = split_bounds(truth, k, scale)
        if scale * optimum > max(bounds):
            yield f"the optimum exceeds the bound of every split around job {k}"
        if len(bounds) > 1:
            yield None
    # So small a gap usually needs the pivot method's bound on the splits of the whole fleet.
    if approximate(truth.instance, gap=Fraction(1, 10**9)).bound < optimum:
        yield "the code's bound is below the optimum"
