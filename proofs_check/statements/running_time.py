"""Theorem 3. Algorithm 1 takes O(n²(log n + K)) arithmetic operations.

What can be checked: its branches yield each of the K potential schedules once, and it makes at
most nK calls on non-empty sets.
"""

from collections.abc import Sequence
from typing import NamedTuple

from proofs_check.comparison import wrong_branches
from proofs_check.definitions import Subproblem, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget

NEEDS = Needs("more than one potential schedule", [(4, 2), (5, 3), (11, 11)])


def schedules(truth: Truth, jobs: Sequence[int], t: Time) -> list[tuple[int, ...]]:
    """Every order that the branches lead to, for these jobs from t."""
    if not jobs:
        return [()]
    call = Subproblem(truth, jobs, t)
    found = []
    for branch in call.branches:
        before, after = (schedules(truth, *side) for side in call.sides(branch))
        found += [(*a, call.alpha, *b) for a in before for b in after]
    return found


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    potential = [schedule.order for schedule in truth.potential]
    if sorted(schedules(truth, truth.jobs, truth.start)) != potential:
        yield "the branches do not yield each potential schedule once"
    yield from wrong_branches(truth, truth.calls)
    budget = Budget()
    paper.fast_schedule(truth.instance.jobs, truth.start, budget)
    calls, sets, k = budget.subproblems, len(truth.calls), len(potential)
    if not calls == sets <= len(truth.jobs) * k:
        yield f"it makes {calls} calls, for {sets} sets and K = {k}"
    if k > 1:
        single = sum(len(call.jobs) == 1 for call in truth.calls)
        yield _Calls(len(truth.jobs), k, calls, single)


class _Calls(NamedTuple):
    n: int
    k: int
    calls: int
    single: int
    """How many of the calls are on a single job."""

    def margin(self) -> tuple[Time, ...]:
        return ()  # It is the only case.

    def working(self, say: Wording) -> Working:
        n, k, calls, single = self
        return Working(
            [f"There are n = {n} jobs, and K = {k} potential schedules."],
            [
                "The branches of Algorithm 1 lead to each of those once, and to no other schedule.",
                f"It makes {calls} calls on non-empty sets, and {calls} ≤ nK = {n * k}. Of "
                f"the {calls}, {single} are on a single job; "
                "`refsolver explain` numbers only the rest.",
            ],
        )
