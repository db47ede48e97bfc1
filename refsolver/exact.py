"""Exact numbers from text of any length, and from any library's numbers."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, SupportsFloat, TypeAlias

from refsolver.errors import InvalidInput, quote
from refsolver.number_text import (
    SHORT,
    Rational,
    brief_text,
    decimal_text,
    fraction_text,
    is_short,
    rounded_up,
)

# Numbers as text are offered here too. number_text.py stands apart because errors.py needs it.
__all__ = ["Rational", "brief_text", "decimal_text", "fraction_text", "is_short", "rounded_up"]

Number: TypeAlias = int | Fraction | Decimal | str | SupportsFloat

MAX_DIGITS = 10_000
MAX_EXPONENT = 10_000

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
    other = unwrapped(number)
    if isinstance(other, str | Decimal):
        return Fraction(*parse_ratio(str(other)))
    if isinstance(other, bool):
        raise InvalidInput(f"{other} is a boolean, not a number")
    try:
        if is_plain(other, numbers.Rational):
            top, bottom = other.numerator, other.denominator
        else:
            top, bottom = other.as_integer_ratio()
        return Fraction(int(top), int(bottom))  # A library's integers may overflow, or not print.
    except (AttributeError, TypeError):
        raise InvalidInput(f"a {type(number).__name__} is not a number") from None
    except (ValueError, ArithmeticError):
        raise InvalidInput(f"{number} is not a finite number") from None


def is_plain(item: object, kind: type) -> bool:
    """Whether the item is a number of this kind. Booleans and NumPy's durations do not count."""
    is_duration = getattr(getattr(item, "dtype", None), "kind", None) == "m"
    return isinstance(item, kind) and not isinstance(item, bool) and not is_duration


def unwrapped(item: Any) -> Any:
    """The one entry of an array with no dimensions; anything else as it is."""
    return item[()] if getattr(item, "ndim", None) == 0 and hasattr(item, "__iter__") else item


def parse_ratio(text: str, max_digits: int = MAX_DIGITS) -> tuple[int, int]:
    """The numerator and denominator, not reduced, of a literal such as 12, 0.1, 1e-3 or 3/7."""
    text = text.strip()
    whole, _, places = text.partition(".")
    digits = whole + places
    if digits.isdigit() and digits.isascii() and len(digits) <= min(SHORT, max_digits):
        return int(digits), _power_of_ten(len(places))  # The usual case, without a pattern.
    if match := _RATIO.fullmatch(text):
        sign, top, bottom = match.groups()
        exponent = 0
    elif match := _DECIMAL.fullmatch(text):
        sign, whole, places, exponent_sign, size = match.groups("")
        size = size.lstrip("0") or "0"
        if len(size) > SHORT or int(size) > MAX_EXPONENT:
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
    """int(digits), in halves, so that Python's limit on their number does not apply."""
    if len(digits) <= SHORT:
        return int(digits)
    half = len(digits) // 2
    shift: int = 10**half
    return _parse_digits(digits[:-half]) * shift + _parse_digits(digits[-half:])
