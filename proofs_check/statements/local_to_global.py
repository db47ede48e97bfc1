"""Theorem 1. Local dominance on an interval implies global dominance on it.

Let a schedule be A j B i Z, with φ_i >= φ_j at both t_j and t_i - p_j, and not equal at both.
Then one of the three moves i B j, B i j and i j B is strictly better.
"""

from itertools import combinations
from typing import NamedTuple, TypeAlias

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver import dominance

NEEDS = Needs(
    "a schedule that runs j, then other jobs, then i, although i has the larger φ",
    [(1, 1), (1, 1), (1, 2)],
)
WAYS = "exchanging {i} and {j}", "moving {j} to just after {i}", "moving {i} to just before {j}"

Jobs: TypeAlias = tuple[int, ...]


def hypothesis(truth: Truth, i: int, j: int, a: Time, b: Time) -> bool:
    """Whether φ_i >= φ_j at the times a and b, and they are not equal at both."""
    leads = [truth.phi(i, t) - truth.phi(j, t) for t in (a, b)]
    return min(leads) >= 0 and max(leads) > 0


def moves(j: int, between: Jobs, i: int) -> list[Jobs]:
    """The three rearrangements of j B i, in the order of WAYS."""
    return [(i, *between, j), (*between, i, j), (i, j, *between)]


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    jobs = truth.instance.jobs
    place = {value: k for k, value in enumerate(sorted(set(truth.values.values())))}
    worth = {order: place[value] for order, value in truth.values.items()}  # Quick to compare.
    met: dict[tuple[int, int, Time, Time], bool] = {}
    for order, t, _ in truth.schedules:
        for (x, j), (y, i) in combinations(enumerate(order), 2):
            a, b = t[j], t[i] - truth.p[j]
            if (i, j, a, b) not in met:
                met[i, j, a, b] = hypothesis(truth, i, j, a, b)
                strictly = all(truth.phi(i, end) > truth.phi(j, end) for end in (a, b))
                if dominance.dominates_globally(jobs[i], jobs[j], a, b) != strictly:
                    yield f"global dominance of job {i} over job {j} is misjudged in {order}"
            if met[i, j, a, b]:
                moved = [order[:x] + m + order[y + 1 :] for m in moves(j, order[x + 1 : y], i)]
                best = max(moved, key=worth.__getitem__)
                if worth[best] <= worth[order]:
                    yield f"job {i} dominates job {j} in {order}, yet no move is better"
                if y > x + 1:  # Neighbours are Lemma 1, so they are not counted.
                    yield _Improvement(truth, order, i, j, a, b, moved, best)


class _Improvement(NamedTuple):
    truth: Truth
    order: Jobs
    i: int
    j: int
    a: Time
    b: Time
    moved: list[Jobs]
    best: Jobs

    def margin(self) -> tuple[Time, ...]:
        """What the best of the three moves gains."""
        return (self.truth.values[self.best] - self.truth.values[self.order],)

    def working(self, say: Wording) -> Working:
        truth, order, i, j, a, b, moved, best = self
        value = truth.values
        outcomes = []
        for way, other in zip(WAYS, moved, strict=True):
            gain = value[other] - value[order]
            change = f"gains {text(gain)}" if gain >= 0 else f"loses {text(-gain)}"
            move = way.format(i="i", j="j").capitalize()
            outcomes.append(f"- {move} gives {say.order(other)}, which {change}.")
        return Working(
            [
                f"{say.order(order)} is worth {text(value[order])}. It starts j = {say.job(j)} at "
                f"t_j = {text(a)}, and i = {say.job(i)} at t_i = {text(b + truth.p[j])}. Yet",
                f"- at t_j = {text(a)}, {say.phis(i, j, a)};",
                f"- at t_i - p_j = {text(b)}, {say.phis(i, j, b)}.",
            ],
            [
                "At least one of three moves is strictly better.",
                *outcomes,
                f"The best of them, {say.order(best)}, is worth {text(value[best])}.",
            ],
        )
