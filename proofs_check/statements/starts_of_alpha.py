"""Lemma 5. Over all potential schedules, α has at most one start in each subinterval
[c_q, c_(q+1)), and so at most as many starts as there are jobs. It is checked on the set of each
call of Algorithm 1.
"""

from typing import NamedTuple

from proofs_check.comparison import in_call, wrong_cuts
from proofs_check.definitions import Subproblem, Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, interval, text

NEEDS = Needs(
    "a call of Algorithm 1 whose set has two potential schedules that start α at different times",
    [(1, 1), (2, 3), (2, 3)],
)


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for call in truth.calls:
        starts = {schedule.t[call.alpha] for schedule in call.potential}
        inside = {q: [t for t in starts if call.within(q, t)] for q in call.subintervals}
        counts = [len(times) for times in inside.values()]
        if max(counts) > 1 or sum(counts) != len(starts):
            yield in_call(call, f"α has {len(starts)} starts; by subinterval they number {counts}")
        if len(counts) > len(call.jobs):
            yield in_call(call, f"there are {len(counts)} subintervals, more than there are jobs")
        if len(starts) > 1:  # One start could not break the rule.
            yield _Starts(call, inside)
    yield from wrong_cuts(truth, truth.calls)


class _Starts(NamedTuple):
    call: Subproblem
    inside: dict[int, list[Time]]
    """The starts of α in each subinterval."""

    def margin(self) -> tuple[Time, ...]:
        """A later call comes last. Each call has only one case."""
        return (not self.call.is_whole,)

    def working(self, say: Wording) -> Working:
        call, inside = self
        rows = []
        for q, starts in inside.items():
            orders = [s.order for s in call.potential if s.t[call.alpha] in starts]
            found = f"only {text(starts[0])}, as in {say.orders(orders)}" if starts else "no start"
            rows.append(f"- {interval(call.c(q), call.c(q + 1))} has {found}.")
        total = sum(map(len, inside.values()))
        return Working(
            [*say.call(call), f"J has {len(call.potential)} potential schedules."],
            [
                "They give α at most one start in each subinterval:",
                *rows,
                f"That is {total} starts, and so no more than the {len(call.jobs)} jobs of J.",
            ],
        )
