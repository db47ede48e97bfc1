"""Lemma 2. If j overtakes i at t* > 0, no potential schedule starts i in [t*, t* + p_j)."""

from fractions import Fraction
from typing import NamedTuple

from proofs_check.definitions import Schedule, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver import dominance

NEEDS = Needs(
    "a job j that overtakes a job i at t*, and a schedule that starts i in [t*, t* + p_j)",
    [(1, 1), (2, 3)],
)


def is_banned(t_i: Time, star: Time, p_j: Time) -> bool:
    return star <= t_i < star + p_j


def distance_from_the_ends(t_i: Time, star: Time, p_j: Time) -> Time:
    """How far a start is from the nearer end of the banned interval."""
    return min(abs(Fraction(t_i - end)) for end in (star, star + p_j))


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    jobs = truth.instance.jobs
    for i, j, star in truth.overtakings():
        if dominance.banned_interval(jobs[i], jobs[j]) != (star, star + truth.p[j]):
            yield f"the code has another interval, in which job {j} bans job {i}"
        for schedule in truth.schedules:
            if is_banned(schedule.t[i], star, truth.p[j]):
                if schedule.potential:
                    yield f"{schedule.order} is potential, yet starts job {i} where job {j} bans it"
                yield _BannedStart(truth, i, j, star, schedule)


class _BannedStart(NamedTuple):
    truth: Truth
    i: int
    j: int
    star: Time
    schedule: Schedule

    def margin(self) -> tuple[Time, ...]:
        """The number of violations, and then how deep in the interval the start is."""
        truth, i, j, star, schedule = self
        return len(schedule.violations), distance_from_the_ends(schedule.t[i], star, truth.p[j])

    def working(self, say: Wording) -> Working:
        _, i, j, star, schedule = self
        return Working(
            [
                say.banned_interval(i, j, star),
                f"{say.order(schedule.order)} starts i at {text(schedule.t[i])}, which is in it.",
            ],
            say.violation(schedule, (i, j)),
        )
