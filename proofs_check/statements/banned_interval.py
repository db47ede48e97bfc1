"""Lemma 2. If j overtakes i at t* > 0, no potential schedule starts i in [t*, t* + p_j)."""

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import dominance


def is_banned(t_i: Time, star: Time, p_j: Time) -> bool:
    return star <= t_i < star + p_j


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
                yield None
