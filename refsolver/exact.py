"""Exact numbers to and from text, at any length.

Python refuses to convert an integer of more than 4,300 digits, and a library may not lift that
limit for its host. So long numbers are converted in halves, which is also much faster.
"""

import decimal
import numbers
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, SupportsFloat, TypeAlias

from refsolver.errors import InvalidInput, quote

Number: TypeAlias = int | Fraction | Decimal | str | SupportsFloat
Rational: TypeAlias = int | Fraction

MAX_DIGITS = 10_000
MAX_EXPONENT = 10_000

_SHORT = 600  # No host can set Python's limit below 640 digits.
_RATIO = re.compile(r"([+-]?)([0-9]+) */ *([0-9]+)")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")


class NumberTooLong(InvalidInput):
    """A number is past the limit on its digits or on its exponent."""


def to_fraction(number: Number) -> Fraction:
    """The exact value of a number. Text means the decimal as written; a float, its binary value.

    >>> to_fraction("0.1"), to_fraction(0.5), to_fraction("3/7")
    (Fraction(1, 10), Fraction(1, 2), Fraction(3, 7))
    """
    if type(number) is int:
        return Fraction(number)
    if type(number) is Fraction and type(number.numerator) is type(number.denominator) is int:
        return number
    if isinstance(number, str | Decimal):
        return Fraction(*parse_ratio(str(number)))
    if isinstance(number, bool):
        raise InvalidInput(f"{number} is a boolean, not a number")
    other = unwrapped(number)
    if isinstance(other, numbers.Rational):  # int() keeps NumPy's integers from overflowing.
        return Fraction(int(other.numerator), int(other.denominator))
    if not hasattr(other, "as_integer_ratio"):
        raise InvalidInput(f"a {type(number).__name__} is not a number")
    try:
        return Fraction(*other.as_integer_ratio())
    except (ValueError, OverflowError):
        raise InvalidInput(f"{number} is not a finite number") from None


def unwrapped(item: Any) -> Any:
    """The one entry of an array with no dimensions; anything else as it is."""
    return item[()] if getattr(item, "ndim", None) == 0 and hasattr(item, "__iter__") else item


def parse_ratio(text: str, max_digits: int = MAX_DIGITS) -> tuple[int, int]:
    """The numerator and denominator, not reduced, of a literal such as 12, 0.1, 1e-3 or 3/7."""
    text = text.strip()
    whole, _, places = text.partition(".")
    digits = whole + places
    if digits.isdigit() and digits.isascii() and len(digits) <= min(_SHORT, max_digits):
        return int(digits), _power_of_ten(len(places))  # The usual case, without a pattern.
    if match := _RATIO.fullmatch(text):
        sign, top, bottom = match.groups()
        exponent = 0
    elif match := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent_sign, size = match.groups("")
        size = size.lstrip("0") or "0"
        if len(size) > _SHORT or int(size) > MAX_EXPONENT:
            raise NumberTooLong(
                f"the exponent of {quote(text)} is past the limit, {MAX_EXPONENT:,}"
            )
        top, bottom, exponent = whole + places, "1", int(exponent_sign + size) - len(places)
    else:
        finite = "finite " if text.lower().lstrip("+-") in ("nan", "inf", "infinity") else ""
        raise InvalidInput(f"{quote(text)} is not a {finite}number")
    if max(len(top), len(bottom)) > max_digits:
        raise NumberTooLong(f"{quote(text)} is past the limit of {max_digits:,} digits")
    numerator = _parse_digits(top) * _power_of_ten(max(exponent, 0))
    denominator = _parse_digits(bottom) * _power_of_ten(max(-exponent, 0))
    if denominator == 0:
        raise InvalidInput(f"{quote(text)} divides by zero")
    return -numerator if sign == "-" else numerator, denominator


@lru_cache(maxsize=64)
def _power_of_ten(exponent: int) -> int:
    power: int = 10**exponent
    return power


def _parse_digits(digits: str) -> int:
    if len(digits) <= _SHORT:
        return int(digits)
    half = len(digits) // 2
    shift: int = 10**half
    return _parse_digits(digits[:-half]) * shift + _parse_digits(digits[-half:])


def _context(precision: int) -> decimal.Context:
    """A context that owes nothing to the host's decimal settings."""
    return decimal.Context(
        precision, decimal.ROUND_HALF_EVEN, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[]
    )


def _to_decimal(n: int) -> Decimal:
    if n.bit_length() <= _SHORT:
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


def is_short(value: Rational) -> bool:
    """Whether a person would care to read the value as a fraction: about 60 digits in all."""
    return value.numerator.bit_length() + value.denominator.bit_length() <= 200


def brief_text(value: Rational) -> str:
    """The fraction if it is short, and otherwise a decimal that is marked as rounded."""
    return fraction_text(value) if is_short(value) else f"about {decimal_text(value)}"
