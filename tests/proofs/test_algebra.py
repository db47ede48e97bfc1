import pytest
import sympy

from proofs_check.algebra import PROOFS, global_dominance
from proofs_check.algebra.prover import Step, prove
from proofs_check.algebra.symbols import c, d, p, t, x, y

free = sympy.Symbol("free", real=True)


@pytest.mark.parametrize("name", PROOFS)
def test_every_step_is_proved_and_its_opposite_is_not(name):
    steps = list(PROOFS[name]())
    assert steps
    for step in steps:
        certificate = prove(step)
        assert certificate, step.words
        wrong = step.expression + 1 if certificate == "0" else -step.expression
        assert not prove(Step("", wrong, "=" if certificate == "0" else ">=")), step.words


@pytest.mark.parametrize(
    ("expression", "relation"),
    [
        (t, ">"),
        (t * x + y, ">"),
        (x - p, ">="),
        ((x - p) ** 2, ">"),
        ((x - p) ** 3, ">="),
        ((x - 1) ** 2 - sympy.Rational(1, 10**40), ">="),  # Sampling would never see this.
        (free + 1, ">="),
        (1 / t, ">"),
        (x / (x - p) - p / (x - p), ">"),  # It is 1, except where it is undefined.
        (-x / p, ">="),
        (x * ((y + 1) ** 2 - y**2 - 2 * y - 2), ">="),
        (sympy.Integer(0), ">"),
        (x / (p + d) - x / p, "="),
        (sympy.Float(0.5) * x, ">"),
        (sympy.sin(x), ">="),
    ],
    ids=str,
)
def test_false_and_inexact_claims_are_rejected(expression, relation):
    assert prove(Step("", expression, relation)) is None


def test_true_claims_get_their_factors():
    assert prove(Step("", 1 / p - 1 / (p + d), ">")) == "d/(p*(d + p))"
    assert prove(Step("", x**2 - 2 * x * p + p**2, ">=")) in ("(p - x)**2", "(-p + x)**2")


def test_theorem_1_fails_with_other_weights():
    half = sympy.Rational(1, 2)
    steps = global_dominance._case("even", p + d, p, {"iBj": half, "Bij": half}, binding=t)
    unproved = {step.words: step.expression for step in steps if not prove(step)}
    loss = unproved["even: the pair gains at the least w_i"]
    assert loss.subs({p: 1, d: 1, t: 0, c: 1, y: 0, global_dominance.w_j: 1}) == -half / 6


def test_the_formulas_that_the_manual_gives_for_theorem_1():
    a, b, length = sympy.symbols("a b L", positive=True)
    u = t + length
    end, pair_end = u + a + b, t + a + b

    def of_phi(gain, rate, time):  # The gain of one unit of tank, as a multiple of φ(time).
        return gain * rate * (rate + time)

    weight = b * (u + a) / (a * (u + b))
    in_b = weight / (y + a) + (1 - weight) / y - 1 / (y + b)
    zeros = [
        in_b - a / (y * (y + a)) * (b * (y + a) / (a * (y + b)) - weight),
        of_phi(weight / (t + a) + (1 - weight) / (u + a) - 1 / end, a, t)
        - b / end * (length + a + a * length / (u + b) - a * length / (u + a)),
        of_phi(1 / (t + b) - 1 / end, b, t) - b / end * (length + a),
    ]
    weight, g = a * (u + a) / (b * (u + b)), a * length * (u + a) / end
    in_b = weight / (y + a) + (1 - weight) / (y + a + b) - 1 / (y + b)
    most = (b - a) * (y + a + b) / (b * (y + b))
    zeros += [
        in_b - b / ((y + a) * (y + a + b)) * (most - (1 - weight)),
        most.subs(y, u) - (1 - weight),
        of_phi(1 / (t + a) - 1 / end, a, u) - (g + a * b * (u + a) / (t + a)) / pair_end,
        of_phi(1 / (t + b) - weight / end - (1 - weight) / pair_end, b, u)
        - (g + a * b * (u + b) / (t + b)) / pair_end,
    ]
    assert list(map(sympy.cancel, zeros)) == [0] * 7
