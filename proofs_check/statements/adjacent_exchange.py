"""Lemma 1. If the first of two neighbours starts at t, i first is better than j first by

    p_i p_j (φ_i(t) - φ_j(t)) / (p_i + p_j + t).

So i dominates j locally at t exactly when φ_i(t) > φ_j(t).
"""

from fractions import Fraction
from itertools import permutations
from typing import NamedTuple

from proofs_check.definitions import Time, Truth
from proofs_check.outcome import PAIRWISE, Cases, Needs, Working, checker
from proofs_check.wording import Wording, text
from refsolver import dominance
from refsolver.exact import brief_text

NEEDS = Needs("at least two jobs", [(1, 1), (1, 2)])


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    p, jobs = truth.p, truth.instance.jobs
    for i, j in permutations(truth.jobs, 2):
        for t in truth.start, truth.end - p[i] - p[j]:  # As the first pair, and as the last.
            gain = truth.value([i, j], t) - truth.value([j, i], t)
            difference = dominance.phi(jobs[i], t) - dominance.phi(jobs[j], t)
            if gain != p[i] * p[j] * difference / (p[i] + p[j] + t):
                yield f"the formula misses the gain of job {i} over job {j} at {brief_text(t)}"
            if dominance.dominates_locally(jobs[i], jobs[j], t) != (gain > 0):
                yield f"local dominance of job {i} over job {j} is misjudged at {brief_text(t)}"
            yield _Neighbours(truth, i, j, t, gain)


class _Neighbours(NamedTuple):
    truth: Truth
    i: int
    j: int
    t: Time
    gain: Fraction

    def margin(self) -> tuple[Time, ...]:
        """The least gain above 0. Each loss is also listed as a gain, with i and j exchanged."""
        return self.gain <= 0, abs(self.gain)

    def working(self, say: Wording) -> Working:
        truth, i, j, t, gain = self
        verdict = f"So i first is better by (φ_i - φ_j) p_i p_j / (p_i + p_j + t) = {text(gain)}."
        if not gain:
            verdict = "So neither order is better, as neither φ is larger."
        return Working(
            [
                f"i = {say.job(i)} and j = {say.job(j)} are neighbours, and the first of them "
                f"starts at t = {text(t)}.",
                f"At that time, {say.phis(i, j, t)}.",
            ],
            [
                f"The two earn {text(truth.value([i, j], t))} with i first, and "
                f"{text(truth.value([j, i], t))} with j first.",
                verdict,
            ],
        )
