"""Exact sums of very many fractions. An optimum of 100,000 jobs has some 175,000 digits."""

import contextlib
import importlib
import numbers
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, isqrt
from typing import NamedTuple, TypeAlias, TypeVar, cast

Pair: TypeAlias = tuple[int, int]  # A numerator and a positive denominator.
Term = TypeVar("Term")

MANY = 2000  # We sum by primes if there are more terms than this,
DENSE = 1000  # and each bottom is less than this times their number.
LONG = 300_000  # Bits in all the bottoms. A shorter sum takes less time than importing gmpy2.


def exact_sum(tops: Sequence[int], bottoms: Sequence[int]) -> Fraction:
    """The sum of tops[k]/bottoms[k], for positive bottoms.

    >>> exact_sum([1, 1, 1], [1, 2, 3])
    Fraction(11, 6)
    """
    if not bottoms:
        return Fraction(0)
    # All three ways are exact. The first pays when the bottoms are many and small.
    if len(bottoms) > MANY and max(bottoms) < DENSE * len(bottoms):
        return sum_by_primes(tops, bottoms)
    if len(bottoms) * max(bottoms).bit_length() > LONG:
        with contextlib.suppress(ImportError):
            return sum_with_gmpy2(tops, bottoms)
    return Fraction(*_fold(_add, list(zip(tops, bottoms, strict=True))))


def sum_with_gmpy2(tops: Sequence[int], bottoms: Sequence[int]) -> Fraction:
    """exact_sum with the `fast` extra, whose gcd is not quadratic. Raises ImportError without."""
    total = _fold(operator.add, list(map(importlib.import_module("gmpy2").mpq, tops, bottoms)))
    return Fraction(cast(Fraction, _Reduced(int(total.numerator), int(total.denominator))))


def sum_by_primes(tops: Sequence[int], bottoms: Sequence[int]) -> Fraction:
    """exact_sum with no gcd of two long numbers, which takes quadratic time.

    Let N be the largest bottom, and `smooth` the product, over the primes up to sqrt(N), of each
    one's highest power up to N. Every bottom is a divisor of `smooth` times q, where q is 1 or a
    prime above sqrt(N). Collect the terms of each q: the sum is (sum of a_q/q) / smooth. Those q
    are coprime, so once each a_q/q is in lowest terms, only `smooth` can cancel.
    """
    largest = max(bottoms)
    smooth = 1
    for prime in range(2, isqrt(largest) + 1):
        if gcd(smooth, prime) == 1:
            power = prime
            while power * prime <= largest:
                power *= prime
            smooth *= power
    collected: dict[int, Pair] = {}
    for top, bottom in zip(tops, bottoms, strict=True):
        small = gcd(smooth, bottom)
        q = bottom // small
        collected[q] = _add(collected[q], (top, small)) if q in collected else (top, small)
    terms = []
    for q, (top, small) in collected.items():
        a = top * (smooth // small)
        terms.append((a, q) if top % q else (a // q, 1))
    top, bottom = _fold(_add_coprime, terms)
    common = gcd(top, smooth)
    return Fraction(cast(Fraction, _Reduced(top // common, bottom * (smooth // common))))


class _Reduced(NamedTuple):
    """A fraction that is known to be in lowest terms.

    Fraction trusts any numbers.Rational to be so, and skips its own gcd.
    """

    numerator: int
    denominator: int


numbers.Rational.register(_Reduced)


def _fold(add: Callable[[Term, Term], Term], terms: list[Term]) -> Term:
    """The sum of the terms. It adds neighbours, round after round, so only a few sums are long."""
    while len(terms) > 1:
        odd_one = terms[-1:] if len(terms) % 2 else []
        terms = [*map(add, terms[::2], terms[1::2]), *odd_one]
    return terms[0]


def _add(x: Pair, y: Pair) -> Pair:
    """The sum of two fractions, over the least common multiple of their denominators."""
    (a, b), (c, d) = x, y
    common = gcd(b, d)
    b //= common
    return a * (d // common) + c * b, b * d


def _add_coprime(x: Pair, y: Pair) -> Pair:
    """The sum of two fractions whose denominators have no common factor."""
    (a, b), (c, d) = x, y
    return a * d + c * b, b * d
