"""Theorem 2. Algorithm 1 returns an optimal schedule, and its value."""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.exact import brief_text
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    best = paper.fast_schedule(truth.instance.jobs, truth.start, Budget())
    optimum = max(truth.values.values())
    if not best.value == truth.values.get(best.order) == optimum:
        yield (
            f"Algorithm 1 returns {best.order} and {brief_text(best.value)}, "
            f"but the optimum is {brief_text(optimum)}"
        )
    if len(truth.potential) > 1:  # Otherwise there was nothing to choose.
        yield None
