"""Exact numbers as text, at any length.

Python refuses to convert an integer of more than 4,300 digits, and a library may not lift that
limit for its host. So long numbers are converted in halves, which is also much faster.
"""

import decimal
import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

Rational: TypeAlias = int | Fraction

SHORT = 600  # So many digits always convert, since no host can set Python's limit below 640.


def _context(precision: int) -> decimal.Context:
    """A decimal context of this precision, whatever the host's own settings are."""
    return decimal.Context(
        precision, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[]
    )


def _to_decimal(n: int) -> Decimal:
    """The integer as an exact Decimal, converted in halves if it is long."""
    if n.bit_length() <= SHORT:
        return Decimal(n)
    exact, half = _context(decimal.MAX_PREC), n.bit_length() // 2
    high = n >> half
    return exact.fma(_to_decimal(high), exact.power(2, half), _to_decimal(n - (high << half)))


def fraction_text(value: Rational) -> str:
    """What str(Fraction) would give, at any length."""
    top = str(_to_decimal(value.numerator))
    return top if value.denominator == 1 else f"{top}/{_to_decimal(value.denominator)}"


def rounded_up(value: Rational, digits: int) -> Fraction:
    """The least number of so many significant digits that is not below the value.

    >>> rounded_up(Fraction(1, 3), 2)
    Fraction(17, 50)
    """
    context = _context(digits)
    context.rounding = decimal.ROUND_CEILING
    return Fraction(context.divide(_to_decimal(value.numerator), _to_decimal(value.denominator)))


def decimal_text(value: Rational, digits: int = 15) -> str:
    """The value correctly rounded to so many significant digits, for people to read.

    >>> decimal_text(Fraction(228, 11)), decimal_text(1200), decimal_text(Fraction(1, 10**30))
    ('20.7272727272727', '1200', '1e-30')
    """
    context = _context(digits)
    rounded = context.divide(_to_decimal(value.numerator), _to_decimal(value.denominator))
    return format(context.normalize(rounded), "f" if -7 < rounded.adjusted() < digits else "e")


def running_totals(terms: Iterable[Fraction], digits: int) -> Iterator[Fraction]:
    """The sums of the first one, two, ... of some terms >= 0, to so many significant digits.

    The exact sums grow longer with each term, so they would take quadratic time.
    """
    context, total = _context(digits + 25), Decimal(0)
    for term in terms:
        quotient = context.divide(_to_decimal(term.numerator), _to_decimal(term.denominator))
        total = context.add(total, quotient)
        yield Fraction(_context(digits).plus(total))


def nearest_float(value: Rational) -> float:
    """The float nearest to a value >= 0, or infinity if it is too large. For plots and frames."""
    try:
        return float(value)
    except OverflowError:
        return math.inf


def counted(count: int, noun: str, form: str = "") -> str:
    """The count, in this format, and the noun in the singular or the plural.

    >>> counted(1, "job"), counted(3000, "job", ",")
    ('1 job', '3,000 jobs')
    """
    return f"{count:{form}} {noun}{'' if count == 1 else 's'}"


def is_short(value: Rational) -> bool:
    """Whether a person would care to read the value as a fraction: about 60 digits in all."""
    return value.numerator.bit_length() + value.denominator.bit_length() <= 200


def brief_text(value: Rational) -> str:
    """The fraction if it is short, and otherwise a decimal that is marked as rounded."""
    return fraction_text(value) if is_short(value) else f"about {decimal_text(value)}"
