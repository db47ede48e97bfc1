"""Lemma 7. Split the jobs around α as a branch of Algorithm 1 does. However each side is then
ordered, only two jobs of the same side can violate dominance. It is checked on each call.
"""

from itertools import product
from typing import NamedTuple

from proofs_check.comparison import in_call, wrong_branches, wrong_cuts
from proofs_check.definitions import Branch, Schedule, Subproblem, Time, Truth
from proofs_check.margins import nearest_pair, pair_margin
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording

NEEDS = Needs(
    "a branch of Algorithm 1 with jobs on both sides of α, which takes at least four jobs",
    [(1, 1), (1, 1), (2, 3), (2, 3)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for call in truth.calls:
        for branch in call.branches:
            yield from _orders_of_the_sides(call, branch)
    yield from wrong_cuts(truth, truth.calls)
    yield from wrong_branches(truth, truth.calls)


def _orders_of_the_sides(call: Subproblem, branch: Branch) -> Cases:
    left, right = set(branch.left), set(branch.right)
    for schedule in call.schedules:
        if schedule.before(call.alpha) == left:
            for j, k in sorted(schedule.violations):
                if not ({j, k} <= left or {j, k} <= right):
                    reason = f"jobs {j} and {k} violate dominance across α in {schedule.order}"
                    yield in_call(call, reason)
            if left and right:
                yield _Split(call, branch, schedule)


class _Split(NamedTuple):
    call: Subproblem
    branch: Branch
    schedule: Schedule

    def nearest(self) -> tuple[int, int]:
        """The left job and the right job that come nearest to violating dominance."""
        call, branch, schedule = self
        return nearest_pair(call.truth, schedule, product(branch.left, branch.right))

    def margin(self) -> tuple[Time, ...]:
        """The margin of that pair. A later call comes last."""
        call, _, schedule = self
        return not call.is_whole, *pair_margin(call.truth, schedule, self.nearest())

    def working(self, say: Wording) -> Working:
        call, branch, schedule = self
        return Working(
            [
                *say.branch(call, branch),
                f"Order each side in any way, such as {say.order(schedule.order)}.",
            ],
            [
                "No job violates dominance with α, and no job of J_l does with one of J_r.",
                *say.no_violation(schedule, self.nearest()),
            ],
        )
