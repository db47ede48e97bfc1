"""Lemma 4. If a potential schedule starts α in [c_q, c_(q+1)), then the jobs before α are
exactly the other jobs with M(j) <= q.
"""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import cuts


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    alpha = truth.top(truth.jobs, truth.start)
    found = cuts.cuts(truth.instance.jobs, truth.jobs, truth.start)
    if found.alpha != alpha:
        yield f"α is job {alpha}, not job {found.alpha}"
    for schedule in truth.potential:
        q = sum(point <= schedule.t[alpha] for point in found.points)
        if schedule.before(alpha) != {j for j in truth.jobs if j != alpha and found.rank[j] <= q}:
            yield f"in the potential schedule {schedule.order}, M does not give the jobs before α"
        if len(found.points) > 2:  # With one subinterval there is nothing to decide.
            yield None
