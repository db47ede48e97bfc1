"""The dynamic program over subsets. It uses no theorem, and takes O(n·2^n) steps.

Whichever job of a set S runs last ends at start + p(S), so
best(S) = max over j in S of best(S - j) + w_j / (start + p(S)).
"""

from fractions import Fraction

from refsolver.scaling import Scaled
from refsolver.solvers.budget import Budget, refuse_above
from refsolver.solvers.result import Optimum, relabellings

MOST_TABULATED = 20
_ENTRY_BYTES = 200


def search(scaled: Scaled, budget: Budget) -> Optimum:
    """The optimum, from a table of every subset. Raises LimitReached for too many jobs."""
    p, w, n = scaled.p, scaled.w, len(scaled.p)
    refuse_above("subset-dp", MOST_TABULATED, n)
    # A set is an integer, with bit j for job j. For each set we keep its optimum, the number of
    # its optimal orders, and a job that ends one of them.
    best, optimal_orders, last = [Fraction(0)], [1], {}
    for subset in range(1, 2**n):
        members = [j for j in range(n) if subset & 2**j]
        end = scaled.start + sum(p[j] for j in members)
        values = {j: best[subset - 2**j] + Fraction(w[j], end) for j in members}
        value = max(values.values())
        best_jobs = [j for j in members if values[j] == value]
        best.append(value)
        optimal_orders.append(sum(optimal_orders[subset - 2**j] for j in best_jobs))
        last[subset] = best_jobs[-1]
        budget.spend(1, _ENTRY_BYTES + value.numerator.bit_length() // 4)
    drop_outs, subset = [], 2**n - 1
    while subset:
        drop_outs.append(last[subset])
        subset -= 2 ** last[subset]
    return Optimum(tuple(reversed(drop_outs)), optimal_orders[-1] == relabellings(scaled))
