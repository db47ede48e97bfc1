"""Theorem 1 for every n: its proof, and the steps of it that sympy checks.

Let job j start at t, and be followed by some jobs B of total length L, and then by i. Let
u = t + L, and let i have the larger φ at t and at u. If B is empty, this is Lemma 1, so let L > 0.
Write a = p_i and b = p_j, and let E = u + a + b be the time at which j B i ends. The jobs before
and after these never move.

We take a weighted average of two rearrangements. One is i B j, with a weight λ in (0, 1], and the
other has the weight 1 - λ. On average, no job of B loses, and i's gain exceeds j's loss. So one of
the two is strictly better than j B i. Below, a job of B ends at s + b in j B i, so s ≤ u.

If a ≥ b, the other is B i j, and λ = b(u + a) / (a(u + b)). A job of B does not lose if

    λ/(s + a) + (1 - λ)/s ≥ 1/(s + b),  that is, if  λ ≤ b(s + a) / (a(s + b)).

This holds, because the last fraction does not rise with s, and equals λ at s = u. For the pair,
φ_i(t) > φ_j(t) and a ≥ b give

    i's gain = φ_i(t) · b/E · (L + a + aL/(u + b) - aL/(u + a))
             > φ_j(t) · b/E · (L + a) = j's loss.

If a < b, the other is i j B, and λ = a(u + a) / (b(u + b)). A job of B does not lose if

    λ/(s + a) + (1 - λ)/(s + a + b) ≥ 1/(s + b),  that is, if
    1 - λ ≤ (b - a)(s + a + b) / (b(s + b)).

Again the last fraction falls with s, and equals 1 - λ at s = u. For the pair, let F = t + a + b
and G = aL(u + a)/E. Then φ_i(u) > φ_j(u) gives

    i's gain = φ_i(u)/F · (G + ab(u + a)/(t + a))
             > φ_j(u)/F · (G + ab(u + b)/(t + b)) = j's loss,

since (u + a)/(t + a) = 1 + L/(t + a) falls as a grows.

The steps below, like the proof in Coq, also allow a tie at one of t and u.
"""

from collections.abc import Iterator

import sympy

from proofs_check.algebra.prover import Step
from proofs_check.algebra.symbols import c, d, p, t, x, y
from proofs_check.formulas import Expression, SymbolicJob, tied_with, value

w_i, w_j = sympy.symbols("w_i w_j", positive=True)
L = c + y  # A job of B ends at offset c, and y of B remains.
u = t + L


def _gains(
    i: SymbolicJob, j: SymbolicJob, weights: dict[str, Expression]
) -> tuple[Expression, Expression]:
    """The average gain of the pair, and that of one unit of tank in B."""
    pair = {"i": [i], "j": [j], "B": [SymbolicJob(L, 0)]}
    unit = {
        "i": [SymbolicJob(i.p, 0)],
        "j": [SymbolicJob(j.p, 0)],
        "B": [SymbolicJob(c, 1), SymbolicJob(y, 0)],
    }

    def gain(parts: dict[str, list[SymbolicJob]]) -> Expression:
        def worth(move: str) -> Expression:
            return value([job for name in move for job in parts[name]], t)

        return sum(weight * (worth(move) - worth("jBi")) for move, weight in weights.items())

    return gain(pair), gain(unit)


def _case(
    name: str, p_i: Expression, p_j: Expression, weights: dict[str, Expression], binding: Expression
) -> Iterator[Step]:
    j = SymbolicJob(p_j, w_j)
    for move, weight in weights.items():
        yield Step(f"{name}: the weight of {move} is positive", weight, ">")
    yield Step(f"{name}: the weights add to 1", sum(weights.values()) - 1, "=")
    pair, in_b = _gains(SymbolicJob(p_i, w_i), j, weights)
    yield Step(f"{name}: no job of B loses", in_b, ">=")
    yield Step(f"{name}: the pair's gain grows with w_i", pair.subs(w_i, w_i + x) - pair, ">")
    # The hypothesis says that w_i is at least this. The gain there is a multiple of w_j, so if
    # w_j = 0 < w_i, the step above still makes it strict. Equal jobs change nothing.
    least = pair.subs(w_i, tied_with(j, p_i, binding).w)
    yield Step(f"{name}: the pair gains at the least w_i", least, "=" if p_i == p_j else ">")


def steps() -> Iterator[Step]:
    p_i, p_j = p + d, p
    first = p_j * (u + p_i) / (p_i * (u + p_j))
    yield from _case("i longer", p_i, p_j, {"iBj": first, "Bij": 1 - first}, binding=t)
    p_i, p_j = p, p + d
    first = (p_j - p_i) * (u + p_i + p_j) / (p_j * (u + p_j))
    yield from _case("i shorter", p_i, p_j, {"ijB": first, "iBj": 1 - first}, binding=u)
    yield from _case("equal rates", p, p, {"iBj": sympy.Integer(1)}, binding=t)
