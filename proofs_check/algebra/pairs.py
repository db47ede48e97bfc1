"""The algebra of the objective and of two curves: Lemmas 1, 2, 3 and 7, and Corollary 1.

x, p, d and w stand for any positive numbers, and t, y and z for any nonnegative ones. So "a time
before t*" is written as t, with t* = t + x, and "the larger rate" as p + d.
"""

from collections.abc import Iterator

from proofs_check.algebra.prover import Step
from proofs_check.algebra.symbols import d, i, j, p, t, w, x, y, z
from proofs_check.formulas import Expression, SymbolicJob, crossing, lead, phi, tied_with, value

_EARLY = SymbolicJob(p, w)


def _overtaker_lead(star: Expression, time: Expression) -> Expression:
    """φ of the longer job minus φ of the early leader, when their curves meet at `star`."""
    return phi(tied_with(_EARLY, p + d, star), time) - phi(_EARLY, time)


def objective() -> Iterator[Step]:
    """The steps that show that a job's leg is its w/C.

    Job j runs after jobs of total length y, which outlast it, and before z, which left first.
    """
    fleet_rate = t + y + j.p + z
    leg = j.w / (fleet_rate - z)
    yield Step("the leg flown on j's tank is w/C", leg - value([j], t + y), "=")
    yield Step("that leg burns exactly j's tank", leg * (t + y + j.p) - j.w, "=")


def adjacent_exchange() -> Iterator[Step]:
    factor = i.p * j.p / (i.p + j.p + t)
    gain = value([i, j], t) - value([j, i], t)
    yield Step("the identity", gain - factor * (phi(i, t) - phi(j, t)), "=")
    yield Step("its factor is positive", factor, ">")


def single_crossing() -> Iterator[Step]:
    top, bottom = crossing(i, j)
    yield Step("the lead is a line with its root at t*", lead(i, j, t) - (bottom * t - top), "=")
    yield Step(
        "jobs of equal rate keep one lead",
        phi(SymbolicJob(p, y + x), t) - phi(SymbolicJob(p, y), t),
        ">",
    )
    yield Step("an empty tank never leads", phi(_EARLY, t) - phi(SymbolicJob(j.p, 0), t), ">")
    longer = tied_with(_EARLY, p + d, t)
    top, bottom = crossing(_EARLY, longer)
    yield Step("curves that meet at t have t* = t", top / bottom - t, "=")
    yield Step("the shorter leads before t*", -_overtaker_lead(t + x, t), ">")
    yield Step("the longer leads after t*", _overtaker_lead(t, t + x), ">")
    yield Step("the longer has the larger w", longer.w - w, ">")
    yield Step("the longer has the larger w/p, and wins the tie", longer.w / longer.p - w / p, ">")


def wrong_sides() -> Iterator[Step]:
    """The starts of i at which its overtaker j violates dominance before it, and after it."""
    # j first and t_i < t* + p_j: put t_j = t, t_i - p_j = t + y, and t* = t + y + x.
    for words, time in ("t_j", t), ("t_i - p_j", t + y):
        yield Step(
            f"j first, t_i < t* + p_j: i leads at {words}", -_overtaker_lead(t + y + x, time), ">"
        )
    # i first and t_i >= t*: put t* = t, t_i = t + y, and t_j - p_i = t + y + z.
    for words, time in ("t_i", t + y), ("t_j - p_i", t + y + z):
        yield Step(
            f"i first, t_i >= t*: j leads or ties at {words}", _overtaker_lead(t, time), ">="
        )


def lead_is_linear() -> Iterator[Step]:
    """A job that leads at two times leads at every time between them."""
    ends = (x * lead(i, j, t) + y * lead(i, j, t + y + x)) / (x + y)
    yield Step("a lead is an average of the leads before and after", lead(i, j, t + y) - ends, "=")
    yield Step("the earlier lead has positive weight", x / (x + y), ">")
    yield Step("the later lead has nonnegative weight", y / (x + y), ">=")


def independent_sides() -> Iterator[Step]:
    """The steps of Lemma 7.

    Let j be left and k right of α, which starts at s. Then j > α > k in rank at m = s - p_j.
    But m lies in [t_j, t_k - p_j], so k cannot lead j at both ends of that interval.
    """
    yield from lead_is_linear()  # Also for α against k, between t_o and s.
    # s >= t* + p_j: put t* = t and m = t + y.
    yield Step("j leads or ties α at m", _overtaker_lead(t, t + y), ">=")
    s = t + j.p + y  # j starts at t; k starts at s + p + z.
    yield Step("t_j <= m", s - j.p - t, ">=")
    yield Step("m < t_k - p_j", (s + p + z - j.p) - (s - j.p), ">")


def longer_only_gains() -> Iterator[Step]:
    """The step that shows that a shortest job never overtakes another."""
    ratio = [phi(SymbolicJob(p + y, d), time) / phi(_EARLY, time) for time in (t, t + x)]
    yield Step("φ of a job no shorter, over φ of the pivot, never falls", ratio[1] - ratio[0], ">=")
