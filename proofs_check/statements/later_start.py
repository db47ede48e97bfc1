"""Later start (ours). Let q be the smallest rate, and v(t) the value of a schedule from start t.

For a ≤ b, v(b) ≤ v(a) and (a + q) v(a) ≤ (b + q) v(b). So multiplying t + q by 1 + δ divides a
value, and hence the optimum, by at most 1 + δ.
"""

from itertools import pairwise

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import PAIRWISE, Cases, Needs, checker

NEEDS = Needs("a tank that is not empty", [(1, 1)])


def shortest_rate(truth: Truth) -> Time:
    return min(truth.p, default=1)


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    q = shortest_rate(truth)
    by_rate = sorted(truth.jobs, key=truth.p.__getitem__)
    for order in by_rate, by_rate[::-1]:
        for a, b in pairwise(sorted({truth.start, truth.start + 1, truth.end})):
            early, late = truth.value(order, a), truth.value(order, b)
            if late > early or (a + q) * early > (b + q) * late:
                yield f"the value of {order} rises, or falls too fast, as the start moves later"
            if early:
                yield None
