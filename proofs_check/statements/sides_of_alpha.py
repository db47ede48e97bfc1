"""Lemma 4. If a potential schedule starts α in [c_q, c_(q+1)), then the jobs before α are
exactly the other jobs with M(j) <= q.
"""

from typing import NamedTuple

from proofs_check.comparison import wrong_cuts
from proofs_check.definitions import Branch, Schedule, Subproblem, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, subinterval, text

NEEDS = Needs(
    "a cut point between t_o and t_e: a job j that overtakes α at t*, with t* + p_j < t_e",
    [(2, 1), (3, 2)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    whole = truth.whole
    for schedule in truth.potential:
        (q,) = (q for q in whole.subintervals if whole.within(q, schedule.t[whole.alpha]))
        split = whole.candidate(q)
        if schedule.before(whole.alpha) != set(split.left):
            yield f"in the potential schedule {schedule.order}, M does not give the jobs before α"
        if len(whole.subintervals) > 1:  # With one subinterval there is nothing to decide.
            yield _Sides(whole, schedule, split)
    yield from wrong_cuts(truth, truth.calls)


class _Sides(NamedTuple):
    whole: Subproblem
    schedule: Schedule
    split: Branch

    def margin(self) -> tuple[Time, ...]:
        """How far α starts from a cut point. A case with an empty side comes after the others."""
        whole, schedule, split = self
        distance = min(abs(schedule.t[whole.alpha] - c) for c in whole.cut.values())
        return not split.left, not split.right, distance

    def working(self, say: Wording) -> Working:
        whole, schedule, (q, left, _, right) = self
        return Working(
            [
                *say.cut_points(whole),
                say.map_m(whole),
                f"The potential schedule {say.order(schedule.order)} starts α at "
                f"{text(schedule.t[whole.alpha])}, which is in {subinterval(whole, q)}.",
            ],
            [
                f"The jobs before α are the other jobs with M ≤ {q}: {say.set(left)}.",
                f"The jobs after α are those with M > {q}: {say.set(right)}.",
            ],
        )
