"""Theorem 2. Algorithm 1 returns an optimal schedule, and its value."""

from proofs_check.definitions import Fleet
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.exact import brief_text
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    best = paper.fast_schedule(fleet.instance.jobs, fleet.start, Budget())
    optimum = max(fleet.values.values())
    if not best.value == fleet.values.get(best.order) == optimum:
        yield (
            f"Algorithm 1 returns {best.order} and {brief_text(best.value)}, "
            f"but the optimum is {brief_text(optimum)}"
        )
    if len(fleet.potential) > 1:  # Otherwise there was nothing to choose.
        yield None
