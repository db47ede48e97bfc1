"""Lemma 7. Split the jobs around α as a branch of Algorithm 1 does. However each side is then
ordered, only two jobs of the same side can violate dominance.
"""

from itertools import product
from typing import NamedTuple

from proofs_check.comparison import wrong_branches, wrong_cuts
from proofs_check.definitions import Branch, Schedule, Time, Truth
from proofs_check.margins import nearest_pair, pair_margin
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording

NEEDS = Needs(
    "a branch of the first call with jobs on both sides of α, which takes at least four jobs",
    [(1, 1), (1, 1), (2, 3), (2, 3)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    for branch in truth.whole.branches:
        left, right = set(branch.left), set(branch.right)
        for schedule in truth.schedules:
            if schedule.before(truth.whole.alpha) == left:
                for j, k in sorted(schedule.violations):
                    if not ({j, k} <= left or {j, k} <= right):
                        yield f"jobs {j} and {k} violate dominance across α in {schedule.order}"
                if left and right:
                    yield _Split(truth, branch, schedule)
    yield from wrong_cuts(truth, truth.calls)
    yield from wrong_branches(truth, truth.calls)


class _Split(NamedTuple):
    truth: Truth
    branch: Branch
    schedule: Schedule

    def nearest(self) -> tuple[int, int]:
        """The left job and the right job that come nearest to violating dominance."""
        return nearest_pair(self.truth, self.schedule, product(self.branch.left, self.branch.right))

    def margin(self) -> tuple[Time, ...]:
        return pair_margin(self.truth, self.schedule, self.nearest())

    def working(self, say: Wording) -> Working:
        truth, branch, schedule = self
        return Working(
            [
                *say.branch(truth.whole, branch),
                f"Order each side in any way, such as {say.order(schedule.order)}.",
            ],
            [
                "No job violates dominance with α, and no job of J_l does with one of J_r.",
                *say.near_violation(schedule, self.nearest(), "the pairs from J_l and J_r"),
            ],
        )
