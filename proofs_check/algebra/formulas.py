"""The symbols and formulas that the proofs speak of, and their tie to refsolver's code."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from typing import NamedTuple

import sympy

from proofs_check.algebra.prover import Expression
from proofs_check.outcome import Counterexample
from refsolver import Instance, Job, dominance

p, d, w, x, c = sympy.symbols("p d w x c", positive=True)
t, y, z = sympy.symbols("t y z", nonnegative=True)


class Plane(NamedTuple):
    p: Expression
    w: Expression


i = Plane(sympy.Symbol("p_i", positive=True), sympy.Symbol("w_i", nonnegative=True))
j = Plane(sympy.Symbol("p_j", positive=True), sympy.Symbol("w_j", nonnegative=True))


def phi(job: Plane, time: Expression) -> Expression:
    return job.w / (job.p * (job.p + time))


def crossing(a: Plane, b: Plane) -> tuple[Expression, Expression]:
    """The numerator and the denominator of t*."""
    return b.w * a.p**2 - a.w * b.p**2, a.w * b.p - b.w * a.p


def lead(a: Plane, b: Plane, time: Expression) -> Expression:
    """φ_a - φ_b, times a positive amount."""
    return (phi(a, time) - phi(b, time)) * a.p * b.p * (a.p + time) * (b.p + time)


def tied_with(other: Plane, rate: Expression, time: Expression) -> Plane:
    """The one job of this rate whose curve meets the other's at this time."""
    return Plane(rate, phi(other, time) * rate * (rate + time))


def value(jobs: list[Plane], time: Expression) -> Expression:
    total = 0
    for job in jobs:
        time += job.p
        total += job.w / time
    return total


def compare_with_code() -> Iterator[Counterexample | None]:
    """Evaluate the formulas above, and refsolver's φ and t*, on a grid of exact numbers.

    This is a test, not a proof: it ties what is proved to what is run.
    """
    rates = [Fraction(1, 3), Fraction(1), Fraction(2), Fraction(9), Fraction(10**20 + 1)]
    tanks = [Fraction(0), Fraction(5, 7), Fraction(1), Fraction(4), Fraction(12), Fraction(10**45)]
    jobs = [Job(p=rate, w=tank) for rate, tank in product(rates, tanks)]

    def symbolic(job: Job) -> Plane:
        return Plane(sympy.Rational(job.p), sympy.Rational(job.w))

    def agrees(function: str, arguments: tuple[object, ...], expected: Expression) -> bool:
        got = getattr(dominance, function)(*arguments)
        if expected is None:
            return got is None
        return type(got) is Fraction and got == Fraction(int(expected.p), int(expected.q))

    for job, time in product(jobs, [Fraction(0), *rates]):
        if not agrees("phi", (job, time), phi(symbolic(job), sympy.Rational(time))):
            yield Counterexample(Instance([job], time), "phi differs from the formula at the start")
        yield None
    for a, b in product(jobs, repeat=2):
        top, bottom = crossing(symbolic(a), symbolic(b))
        if not agrees(
            "crossing_time", (a, b), top / bottom if bottom and top / bottom >= 0 else None
        ):
            yield Counterexample(Instance([a, b]), "crossing_time differs from the formula")
        yield None
