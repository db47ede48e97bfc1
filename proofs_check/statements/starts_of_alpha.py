"""Lemma 5. Over all potential schedules, α has at most one start in each subinterval
[c_q, c_(q+1)), and so at most as many starts as there are jobs.
"""

from typing import NamedTuple

from proofs_check.comparison import wrong_cuts
from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, interval, text
from refsolver.number_text import counted

NEEDS = Needs("two potential schedules that start α at different times", [(1, 1), (2, 3), (2, 3)])


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    if not truth.jobs:
        return
    whole = truth.whole
    starts = {schedule.t[whole.alpha] for schedule in truth.potential}
    inside = {q: [t for t in starts if whole.within(q, t)] for q in whole.subintervals}
    counts = [len(times) for times in inside.values()]
    if max(counts) > 1 or sum(counts) != len(starts):
        yield f"α, job {whole.alpha}, has {len(starts)} starts; by subinterval they number {counts}"
    if len(counts) > len(truth.jobs):
        yield f"there are {len(counts)} subintervals, which is more than there are jobs"
    if len(starts) > 1:  # One start could not break the rule.
        yield _Starts(truth, inside)
    yield from wrong_cuts(truth, truth.calls)


class _Starts(NamedTuple):
    truth: Truth
    inside: dict[int, list[Time]]
    """The starts of α in each subinterval."""

    def margin(self) -> tuple[Time, ...]:
        return ()  # It is the only case.

    def working(self, say: Wording) -> Working:
        truth, inside = self
        whole = truth.whole
        rows = []
        for q, starts in inside.items():
            orders = [s.order for s in truth.potential if s.t[whole.alpha] in starts]
            found = "no start"
            if starts:
                found = f"only {text(starts[0])}, as in {say.order(orders[0])}"
            if len(orders) > 1:
                found += f" and {counted(len(orders) - 1, 'other')}"
            rows.append(f"- {interval(whole.c(q), whole.c(q + 1))} has {found}.")
        total = sum(map(len, inside.values()))
        return Working(
            [*say.cut_points(whole), f"There are {len(truth.potential)} potential schedules."],
            [
                "They give α at most one start between neighbouring cut points:",
                *rows,
                f"That is {total} starts, and so no more than the {len(truth.jobs)} jobs.",
            ],
        )
