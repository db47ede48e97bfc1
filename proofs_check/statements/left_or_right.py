"""Lemma 3. Let j overtake i at t* > 0. In a potential schedule, j runs after i if i starts
before t*, and before i if i starts at t* + p_j or later.

We check more: with i outside its banned interval, the pair violates dominance exactly when j is
on the other side.
"""

from typing import NamedTuple

from proofs_check.definitions import Schedule, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.statements import banned_interval
from proofs_check.wording import Wording, text

NEEDS = Needs(
    "a job j that overtakes a job i at t*, and a schedule that runs j first though i starts "
    "before t*, or i first though i starts at t* + p_j or later",
    [(4, 2), (5, 3), (11, 11)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for i, j, star in truth.overtakings():
        for schedule in truth.schedules:
            order, t, violations = schedule
            if not banned_interval.is_banned(t[i], star, truth.p[j]):
                on_its_side = (t[j] < t[i]) == (t[i] >= star)
                if on_its_side == ((i, j) in violations or (j, i) in violations):
                    yield f"in {order}, the start of job {i} does not decide the side of job {j}"
                if not on_its_side:
                    yield _WrongSide(truth, i, j, star, schedule)


class _WrongSide(NamedTuple):
    truth: Truth
    i: int
    j: int
    star: Time
    schedule: Schedule

    def margin(self) -> tuple[Time, ...]:
        """The number of violations, and then how far from the interval the start is.

        The paper speaks only of a t* before the end, so a later one comes last.
        """
        truth, i, j, star, schedule = self
        distance = banned_interval.distance_from_the_ends(schedule.t[i], star, truth.p[j])
        return star >= truth.end, len(schedule.violations), distance

    def working(self, say: Wording) -> Working:
        _, i, j, star, schedule = self
        side, other_side = ("before", "after") if schedule.t[i] < star else ("after", "before")
        return Working(
            [
                say.banned_interval(i, j, star),
                f"{say.order(schedule.order)} starts i at {text(schedule.t[i])}, which is {side} "
                f"that interval. So j should run {other_side} i, but it runs {side} i.",
            ],
            say.violation(schedule, (i, j)),
        )
