"""Lemma 5. Over all potential schedules, α has at most one start in each subinterval
[c_q, c_(q+1)), and so at most as many starts as there are jobs.
"""

from itertools import pairwise

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import cuts


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    alpha = truth.top(truth.jobs, truth.start)
    starts = {schedule.t[alpha] for schedule in truth.potential}
    points = cuts.cuts(truth.instance.jobs, truth.jobs, truth.start).points
    counts = [sum(low <= t < high for t in starts) for low, high in pairwise(points)]
    if max(counts) > 1 or sum(counts) != len(starts):
        yield f"α, job {alpha}, has {len(starts)} starts; by subinterval they number {counts}"
    if len(counts) > len(truth.jobs):
        yield f"there are {len(counts)} subintervals, which is more than there are jobs"
    if len(starts) > 1:  # One start could not break the rule.
        yield None
