"""How near a pair of jobs comes to violating dominance. It decides which case is shown."""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial

from proofs_check.definitions import Schedule, Truth


def pair_margin(truth: Truth, schedule: Schedule, pair: tuple[int, int]) -> tuple[bool, Fraction]:
    """For a pair (j, i) in which j runs first: j's larger lead in φ, at t_j or at t_i - p_j.

    Jobs with one curve tie at all times, which shows little, so they come after all other pairs.
    """
    j, i = pair
    leads = [truth.phi(j, t) - truth.phi(i, t) for t in (schedule.t[j], schedule.t[i] - truth.p[j])]
    return truth.same_curve(i, j), max(leads)


def nearest_pair(
    truth: Truth, schedule: Schedule, pairs: Iterable[tuple[int, int]]
) -> tuple[int, int]:
    """The pair with the least margin."""
    return min(pairs, key=partial(pair_margin, truth, schedule))
