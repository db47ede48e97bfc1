"""Lemma 3. Let j overtake i at t* > 0. In a potential schedule, j runs after i if i starts
before t*, and before i if i starts at t* + p_j or later.

We check more: with i outside its banned interval, the pair violates dominance exactly when j is
on the other side.
"""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, checker
from proofs_check.statements import banned_interval


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    for i, j, star in truth.overtakings():
        for order, t, violations in truth.schedules:
            if not banned_interval.is_banned(t[i], star, truth.p[j]):
                on_its_side = (t[j] < t[i]) == (t[i] >= star)
                if on_its_side == ((i, j) in violations or (j, i) in violations):
                    yield f"in {order}, the start of job {i} does not decide the side of job {j}"
                if not on_its_side:
                    yield None
