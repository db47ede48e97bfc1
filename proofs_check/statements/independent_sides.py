"""Lemma 7. Split the jobs around α as a branch of Algorithm 1 does. However each side is then
ordered, only two jobs of the same side can violate dominance.
"""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.solvers import paper


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    for left, alpha, _, right in paper.branches(truth.instance.jobs, truth.jobs, truth.start):
        for schedule in truth.schedules:
            if schedule.before(alpha) == set(left):
                for j, k in sorted(schedule.violations):
                    if not ({j, k} <= set(left) or {j, k} <= set(right)):
                        yield f"jobs {j} and {k} violate dominance across α in {schedule.order}"
                if left and right:
                    yield None
