"""Hardness (ours). Let some positive integers have the total A, let 0 < B ≤ A, and let M = 34A³.

Make a first job (M - B, 16MA(M - B)(M - B + 1)), a long job (M, 8M²), and a small job
(a, a(4M + 3a)) for each number a. Some order of this fleet reaches the threshold exactly if some of
the numbers add up to B. So the problem is NP-hard (docs/complexity.md).

The statement is about questions and not fleets, so `check` makes a question of a fleet's numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product

from proofs_check.definitions import Truth
from proofs_check.formulas import Expression, SymbolicJob
from proofs_check.outcome import PAIRWISE, Cases, Needs, checker
from refsolver.families import subset_sum
from refsolver.families.ties import instance_of

NEEDS = Needs("at least one job", [(1, 1)])

_NUMBERS, _LARGEST = 3, 1000  # Of a question. We try every order of its fleet.


def long_rate(total: Expression) -> Expression:
    return 34 * total**3


def small_job(a: Expression, m: Expression) -> SymbolicJob:
    return SymbolicJob(a, a * (4 * m + 3 * a))


def long_job(m: Expression) -> SymbolicJob:
    return SymbolicJob(m, 8 * m**2)


def first_job(total: Expression, target: Expression, m: Expression) -> SymbolicJob:
    return SymbolicJob(m - target, 16 * m * total * (m - target) * (m - target + 1))


def peak(total: Expression, squares: Expression, target: Expression, m: Expression) -> Expression:
    """The value of an order that hits the target, up to a small remainder."""
    whole = 16 * m * total * (m - target + 1) + 4 * m + 2 * total + 2 * target
    return whole + (2 * squares + 4 * target**2 - (total - target) ** 2) / (2 * m)


def fleet(numbers: Sequence[int], target: int) -> list[SymbolicJob]:
    m = long_rate(sum(numbers))
    return [first_job(sum(numbers), target, m), long_job(m), *(small_job(a, m) for a in numbers)]


def threshold(numbers: Sequence[int], target: int) -> Fraction:
    m = Fraction(long_rate(sum(numbers)))
    return Fraction(peak(sum(numbers), sum(a * a for a in numbers), target, m) - 1 / (4 * m))


def has_subset(numbers: Sequence[int], target: int) -> bool:
    return target in map(sum, product(*((0, a) for a in numbers)))


@lru_cache(maxsize=1024)
def optimum(jobs: tuple[SymbolicJob, ...]) -> Fraction:
    return max(Truth(instance_of(list(jobs))).values.values())


@checker(PAIRWISE)
def check(truth: Truth) -> Cases:
    numbers = sorted(1 + (p.numerator - 1) % _LARGEST for p in truth.p[:_NUMBERS])
    if not numbers:
        return
    target = 1 + sum(w.numerator for w in truth.w) % sum(numbers)
    jobs, is_yes = fleet(numbers, target), has_subset(numbers, target)
    if (optimum(tuple(jobs)) >= threshold(numbers, target)) != is_yes:
        yield f"the fleet does not tell whether some of {numbers} add up to {target}"
    if subset_sum.question_as_pairs(numbers, target) != jobs:
        yield f"refsolver makes another fleet of {numbers} and {target}"
    yield None
