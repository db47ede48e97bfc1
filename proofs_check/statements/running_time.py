"""Theorem 3. Algorithm 1 takes O(n²(log n + K)) arithmetic operations.

What can be checked: its branches yield each of the K potential schedules once, and it makes at
most nK calls on non-empty sets.
"""

from collections.abc import Sequence

from proofs_check.definitions import Fleet, Time
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    calls = 0

    def schedules(subset: Sequence[int], t: Time) -> list[tuple[int, ...]]:
        nonlocal calls
        if not subset:
            return [()]
        calls += 1
        found = []
        for left, alpha, start, right in paper.branches(fleet.instance.jobs, subset, t):
            before, after = schedules(left, t), schedules(right, start + fleet.p[alpha])
            found += [(*a, alpha, *b) for a in before for b in after]
        return found

    potential = [schedule.order for schedule in fleet.potential]
    if sorted(schedules(fleet.jobs, fleet.start)) != potential:
        yield "the branches do not yield each potential schedule once"
    budget = Budget()
    paper.fast_schedule(fleet.instance.jobs, fleet.start, budget)
    if not budget.subproblems == calls <= len(fleet.jobs) * len(potential):
        yield f"it makes {budget.subproblems} calls, for {calls} sets and K = {len(potential)}"
    if len(potential) > 1:
        yield None
