"""Try every permutation. It uses no theorem, and takes O(n·n!) steps."""

from itertools import permutations

from refsolver.model import Order
from refsolver.scaling import Scaled
from refsolver.solvers.budget import Budget, refuse_above
from refsolver.solvers.result import Optimum, relabellings

MOST_PERMUTED = 10


def search(scaled: Scaled, budget: Budget) -> Optimum:
    """The optimum, as the first of the best permutations. Raises LimitReached for too many jobs."""
    p, w = scaled.p, scaled.w
    refuse_above("exhaustive", MOST_PERMUTED, len(p))
    best: Order = ()
    best_top, best_bottom, optimal_orders = -1, 1, 0
    for order in permutations(range(len(p))):
        budget.spend(1)
        top, bottom, t = 0, 1, scaled.start  # The value so far is top/bottom.
        for j in order:
            t += p[j]
            top, bottom = top * t + w[j] * bottom, bottom * t
        gain = top * best_bottom - best_top * bottom
        if gain > 0:
            best, best_top, best_bottom, optimal_orders = order, top, bottom, 1
        elif gain == 0:
            optimal_orders += 1
    return Optimum(best, optimal_orders == relabellings(scaled))
