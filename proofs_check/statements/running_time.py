"""Theorem 3. Algorithm 1 takes O(n²(log n + K)) arithmetic operations.

What can be checked: its branches yield each of the K potential schedules once, and it makes at
most nK calls on non-empty sets.
"""

from collections.abc import Sequence

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    calls = 0

    def schedules(subset: Sequence[int], t: Time) -> list[tuple[int, ...]]:
        nonlocal calls
        if not subset:
            return [()]
        calls += 1
        found = []
        for left, alpha, start, right in paper.branches(truth.instance.jobs, subset, t):
            before, after = schedules(left, t), schedules(right, start + truth.p[alpha])
            found += [(*a, alpha, *b) for a in before for b in after]
        return found

    potential = [schedule.order for schedule in truth.potential]
    if sorted(schedules(truth.jobs, truth.start)) != potential:
        yield "the branches do not yield each potential schedule once"
    budget = Budget()
    paper.fast_schedule(truth.instance.jobs, truth.start, budget)
    if not budget.subproblems == calls <= len(truth.jobs) * len(potential):
        yield f"it makes {budget.subproblems} calls, for {calls} sets and K = {len(potential)}"
    if len(potential) > 1:
        yield None
