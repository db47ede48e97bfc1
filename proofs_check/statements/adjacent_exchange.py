"""Lemma 1. Of two neighbours that start at t, i first is better than j first by

    p_i p_j (φ_i(t) - φ_j(t)) / (p_i + p_j + t).

So i dominates j locally at t exactly when φ_i(t) > φ_j(t).
"""

from itertools import permutations

from proofs_check.definitions import Truth
from proofs_check.outcome import PAIRWISE, Cases, checker
from refsolver import dominance
from refsolver.exact import brief_text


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
            yield None
