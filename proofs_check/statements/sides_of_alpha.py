"""Lemma 4. If a potential schedule starts α in [c_q, c_(q+1)), then the jobs before α are
exactly the other jobs with M(j) <= q. It is checked on the set of each call of Algorithm 1.
"""

from typing import NamedTuple

from proofs_check.comparison import in_call, wrong_cuts
from proofs_check.definitions import Branch, Schedule, Subproblem, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, subinterval, text

NEEDS = Needs(
    "a call of Algorithm 1 with a cut point between t_o and t_e: a job j that overtakes α at t*, "
    "with t* + p_j < t_e",
    [(2, 1), (3, 2)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for call in truth.calls:
        for schedule in call.potential:
            (q,) = (q for q in call.subintervals if call.within(q, schedule.t[call.alpha]))
            split = call.candidate(q)
            if schedule.before(call.alpha) != set(split.left):
                yield in_call(call, f"M does not give the jobs before α in {schedule.order}")
            if len(call.subintervals) > 1:  # With one subinterval there is nothing to decide.
                yield _Sides(call, schedule, split)
    yield from wrong_cuts(truth, truth.calls)


class _Sides(NamedTuple):
    call: Subproblem
    schedule: Schedule
    split: Branch

    def margin(self) -> tuple[Time, ...]:
        """How far α starts from a cut point. A later call, and then an empty side, come last."""
        call, schedule, split = self
        distance = min(abs(schedule.t[call.alpha] - c) for c in call.cut.values())
        return not call.is_whole, not split.left, not split.right, distance

    def working(self, say: Wording) -> Working:
        call, schedule, (q, left, _, right) = self
        return Working(
            [
                *say.call(call),
                say.map_m(call),
                f"The potential schedule {say.order(schedule.order)} starts α at "
                f"{text(schedule.t[call.alpha])}, which is in {subinterval(call, q)}.",
            ],
            [
                f"The jobs before α are the other jobs with M ≤ {q}: {say.set(left)}.",
                f"The jobs after α are those with M > {q}: {say.set(right)}.",
            ],
        )
