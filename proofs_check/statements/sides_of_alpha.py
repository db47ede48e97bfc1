"""Lemma 4. If a potential schedule starts α in [c_q, c_(q+1)), then the jobs before α are
exactly the other jobs with M(j) <= q.
"""

from proofs_check.definitions import Fleet
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import cuts


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    if not fleet.jobs:
        return
    alpha = fleet.top(fleet.jobs, fleet.start)
    found = cuts.cuts(fleet.instance.jobs, fleet.jobs, fleet.start)
    if found.alpha != alpha:
        yield f"α is job {alpha}, not job {found.alpha}"
    for schedule in fleet.potential:
        q = sum(point <= schedule.t[alpha] for point in found.points)
        if schedule.before(alpha) != {j for j in fleet.jobs if j != alpha and found.rank[j] <= q}:
            yield f"in the potential schedule {schedule.order}, M does not give the jobs before α"
        if len(found.points) > 2:  # With one subinterval there is nothing to decide.
            yield None
