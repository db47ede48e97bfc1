"""Corollary 1. Of two jobs, one always ranks above the other, or the lead changes once, at t*.

The early leader has the smaller p and the smaller w. The other ranks above it from t* on.
"""

from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import PAIRWISE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, compared, text
from refsolver import dominance
from refsolver.exact import brief_text

NEEDS = Needs("two jobs whose curves φ cross", [(1, 1), (2, 3)])


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    p, w, jobs = truth.p, truth.w, truth.instance.jobs
    for pair in combinations(truth.jobs, 2):
        i, j = sorted(pair, key=lambda k: (w[k] / p[k], truth.rank_key(k, 0)))  # j leads at last.
        meet = w[j] / p[j] > w[i] / p[i] and truth.phi(i, 0) >= truth.phi(j, 0)
        star = dominance.crossing_time(jobs[i], jobs[j])
        if (star is not None) != meet or star != dominance.crossing_time(jobs[j], jobs[i]):
            yield f"whether the curves of jobs {i} and {j} cross is misjudged"
        times = [0, truth.start, truth.end]
        if star is not None:
            if star < 0 or truth.phi(i, star) != truth.phi(j, star):
                yield f"the curves of jobs {i} and {j} do not meet at t* = {brief_text(star)}"
            if not (p[i] < p[j] and w[i] < w[j]):
                yield f"job {i} leads job {j} early, without the smaller p and w"
            times += [star * 999 / 1000, star, star * 1001 / 1000, star + 1]
        for t in times:
            early = star is not None and t < star
            if not early == truth.above(i, j, t) == dominance.ranks_above(jobs, i, j, t):
                yield f"the leader of jobs {i} and {j} is misjudged at {brief_text(t)}"
        if star is not None:  # Only pairs that cross are counted.
            yield _Crossing(truth, i, j, star)


class _Crossing(NamedTuple):
    truth: Truth
    i: int
    j: int
    star: Fraction

    def margin(self) -> tuple[Time, ...]:
        """The difference in p. A crossing while the jobs run comes first, and one at 0 last."""
        truth, i, j, star = self
        return not truth.start < star < truth.end, star == 0, truth.p[j] - truth.p[i]

    def working(self, say: Wording) -> Working:
        truth, i, j, star = self
        p, w = truth.p, truth.w
        early = [f"- at 0, {say.ranking(i, j, 0)};"] if star else []
        return Working(
            [
                f"The curves of i = {say.job(i)} and j = {say.job(j)} cross at "
                f"t* = (w_j p_i² - w_i p_j²) / (w_i p_j - w_j p_i) = {text(star)}.",
                "Here i and j are as in Lemma 2. The paper's corollary has w_i > w_j, so its i is "
                "our j.",
            ],
            [
                f"i has the smaller p ({compared(p[i], p[j])}) and the smaller w "
                f"({compared(w[i], w[j])}). It leads before t*, and j leads from t* on:",
                *early,
                f"- at t* = {text(star)}, {say.ranking(i, j, star)};",
                f"- at {text(star + 1)}, {say.ranking(i, j, star + 1)}.",
            ],
        )
