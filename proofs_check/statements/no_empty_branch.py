"""Lemma 8. Every branch of Algorithm 1 holds a potential schedule."""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.solvers import paper


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    for left, alpha, start, _ in paper.branches(truth.instance.jobs, truth.jobs, truth.start):
        if not any(s.before(alpha) == set(left) and s.t[alpha] == start for s in truth.potential):
            yield f"no potential schedule runs jobs {left} and then α, job {alpha}"
        if left:  # The branch with α first is Lemma 6.
            yield None
