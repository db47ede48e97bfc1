"""Lemma 8. In each call of Algorithm 1, every branch holds a potential schedule of its set."""

from itertools import combinations
from math import factorial
from typing import NamedTuple

from proofs_check.comparison import in_call, wrong_branches, wrong_cuts
from proofs_check.definitions import Branch, Schedule, Subproblem, Time, Truth
from proofs_check.margins import nearest_pair
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording

NEEDS = Needs("a branch of Algorithm 1 in which α is not first", [(1, 1), (2, 3), (2, 3)])


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for call in truth.calls:
        for branch in call.branches:
            held = [s for s in call.potential if s.before(call.alpha) == set(branch.left)]
            if not held:
                yield in_call(call, f"no potential schedule runs jobs {branch.left} and then α")
            if branch.left:  # The branch with α first is Lemma 6.
                yield _Held(call, branch, held)
    yield from wrong_cuts(truth, truth.calls)
    yield from wrong_branches(truth, truth.calls)


class _Held(NamedTuple):
    call: Subproblem
    branch: Branch
    held: list[Schedule]
    """The branch's potential schedules."""

    def margin(self) -> tuple[Time, ...]:
        """How many there are, then how far α starts past its cut point. A later call comes last."""
        call, branch, held = self
        return not call.is_whole, len(held), branch.start - call.c(branch.q)

    def working(self, say: Wording) -> Working:
        call, branch, held = self
        orders = factorial(len(branch.left)) * factorial(len(branch.right))
        schedule = held[0]
        found = "is potential:" if len(held) == 1 else "are potential, such as"
        nearest = nearest_pair(call.truth, schedule, combinations(schedule.order, 2))
        return Working(
            say.branch(call, branch),
            [
                f"Of the {orders:,} schedules on that branch, {len(held)} {found} "
                f"{say.order(schedule.order)}.",
                *say.no_violation(schedule, nearest),
            ],
        )
