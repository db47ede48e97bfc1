"""Lemma 6. Always running the top-ranked job next gives a potential schedule."""

from itertools import combinations
from typing import NamedTuple

from proofs_check.definitions import Schedule, Time, Truth
from proofs_check.margins import nearest_pair
from proofs_check.outcome import PAIRWISE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver import dominance

NEEDS = Needs("a job that overtakes another", [(1, 1), (2, 3)])
_CHOICES_SHOWN = 8


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    schedule = truth.schedule(dominance.greedy_schedule(truth.instance), truth.start)
    order = schedule.order
    if sorted(order) != list(truth.jobs) or not schedule.potential:
        yield f"the greedy schedule {order} is not a potential schedule"
    if any(j != truth.top(order[k:], schedule.t[j]) for k, j in enumerate(order)):
        yield f"{order} does not always run the top-ranked job"
    if truth.overtakings():  # Without a crossing, it is only sorting.
        yield _Greedy(truth, schedule)


class _Greedy(NamedTuple):
    truth: Truth
    schedule: Schedule

    def margin(self) -> tuple[Time, ...]:
        return ()  # It is the only case.

    def working(self, say: Wording) -> Working:
        truth, schedule = self
        order, t, _ = schedule
        choices = []
        for k, j in enumerate(order[:-1][:_CHOICES_SHOWN]):
            second = truth.top(order[k + 1 :], t[j])
            choices.append(f"- At {text(t[j])}, {say.ranking(j, second, t[j])}.")
        if len(choices) < len(order) - 1:
            choices.append("- And so on.")
        nearest = nearest_pair(truth, schedule, combinations(order, 2))
        return Working(
            [
                "Always run the job that ranks highest. Here is each choice, with the runner-up:",
                *choices,
                f"This gives {say.order(order)}.",
            ],
            [
                "That schedule is potential: no pair violates dominance.",
                *say.no_violation(schedule, nearest),
            ],
        )
