"""Lemma 6. Always running the top-ranked job next gives a potential schedule."""

from proofs_check.definitions import Truth
from proofs_check.outcome import PAIRWISE, Cases, checker
from refsolver import dominance


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    schedule = truth.schedule(dominance.greedy_schedule(truth.instance), truth.start)
    order = schedule.order
    if sorted(order) != list(truth.jobs) or not schedule.potential:
        yield f"the greedy schedule {order} is not a potential schedule"
    if any(j != truth.top(order[k:], schedule.t[j]) for k, j in enumerate(order)):
        yield f"{order} does not always run the top-ranked job"
    if truth.overtakings():  # Without a crossing, it is only sorting.
        yield None
