"""Lemma 8. Every branch of Algorithm 1 holds a potential schedule."""

from itertools import combinations
from math import factorial
from typing import NamedTuple

from proofs_check.comparison import wrong_branches, wrong_cuts
from proofs_check.definitions import Branch, Schedule, Time, Truth
from proofs_check.margins import nearest_pair
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording

NEEDS = Needs("a branch of the first call in which α is not first", [(1, 1), (2, 3), (2, 3)])


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    alpha = truth.whole.alpha
    for branch in truth.whole.branches:
        held = [s for s in truth.potential if s.before(alpha) == set(branch.left)]
        if not held:
            yield f"no potential schedule runs jobs {branch.left} and then α, job {alpha}"
        if branch.left:  # The branch with α first is Lemma 6.
            yield _Held(truth, branch, held)
    yield from wrong_cuts(truth, truth.calls)
    yield from wrong_branches(truth, truth.calls)


class _Held(NamedTuple):
    truth: Truth
    branch: Branch
    held: list[Schedule]
    """The branch's potential schedules."""

    def margin(self) -> tuple[Time, ...]:
        """How many there are, and then how far the start of α is past its cut point."""
        truth, branch, held = self
        return len(held), branch.start - truth.whole.c(branch.q)

    def working(self, say: Wording) -> Working:
        truth, branch, held = self
        orders = factorial(len(branch.left)) * factorial(len(branch.right))
        schedule = held[0]
        found = "is potential:" if len(held) == 1 else "are potential, such as"
        nearest = nearest_pair(truth, schedule, combinations(schedule.order, 2))
        return Working(
            say.branch(truth.whole, branch),
            [
                f"Of the {orders:,} schedules on that branch, {len(held)} {found} "
                f"{say.order(schedule.order)}.",
                *say.near_violation(schedule, nearest),
            ],
        )
