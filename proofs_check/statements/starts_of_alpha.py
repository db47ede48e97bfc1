"""Lemma 5. Over all potential schedules, α has at most one start in each subinterval
[c_q, c_(q+1)), and so at most as many starts as there are jobs.
"""

from itertools import pairwise

from proofs_check.definitions import Fleet
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import cuts


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    if not fleet.jobs:
        return
    alpha = fleet.top(fleet.jobs, fleet.start)
    starts = {schedule.t[alpha] for schedule in fleet.potential}
    points = cuts.cuts(fleet.instance.jobs, fleet.jobs, fleet.start).points
    counts = [sum(low <= t < high for t in starts) for low, high in pairwise(points)]
    if max(counts) > 1 or sum(counts) != len(starts):
        yield f"α, job {alpha}, has {len(starts)} starts; by subinterval they number {counts}"
    if len(counts) > len(fleet.jobs):
        yield f"there are {len(counts)} subintervals, which is more than there are jobs"
    if len(starts) > 1:  # One start could not break the rule.
        yield None
