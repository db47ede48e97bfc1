"""Lemma 2. If j overtakes i at t* > 0, no potential schedule starts i in [t*, t* + p_j)."""

from proofs_check.definitions import Fleet
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver import dominance


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    jobs = fleet.instance.jobs
    for i, j in fleet.overtakings():
        banned = dominance.banned_interval(jobs[i], jobs[j])
        if banned is None:
            yield f"job {j} overtakes job {i}, but bans no interval"
            continue
        for schedule in fleet.schedules:
            if banned.covers(schedule.t[i]):
                if schedule.potential:
                    yield f"{schedule.order} is potential, yet starts job {i} where job {j} bans it"
                yield None
