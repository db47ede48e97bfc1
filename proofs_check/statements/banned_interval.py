"""Lemma 2. If j overtakes i at t* > 0, no potential schedule starts i in [t*, t* + p_j)."""

from proofs_check.definitions import Fleet, Time
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import dominance


def is_banned(t_i: Time, star: Time, p_j: Time) -> bool:
    return star <= t_i < star + p_j


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    jobs = fleet.instance.jobs
    for i, j, star in fleet.overtakings():
        if dominance.banned_interval(jobs[i], jobs[j]) != (star, star + fleet.p[j]):
            yield f"the code has another interval, in which job {j} bans job {i}"
        for schedule in fleet.schedules:
            if is_banned(schedule.t[i], star, fleet.p[j]):
                if schedule.potential:
                    yield f"{schedule.order} is potential, yet starts job {i} where job {j} bans it"
                yield None
