"""The exact values for which a written number may stand."""

import math
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from refsolver.exact import MAX_DIGITS, parse_ratio

LEAST_DIGITS = 10  # A number with fewer is read as if zeros followed.


class Range(NamedTuple):
    """The numbers from `least` to `most`."""

    least: Fraction
    most: Fraction


def exactly(text: str) -> Fraction:
    """The value of a number as it is written. It may have any number of digits."""
    return Fraction(*parse_ratio(text, max(MAX_DIGITS, len(text))))


def may_be_rounded(text: str, is_bare: bool) -> bool:
    """Whether it is a decimal, or a number without quotation marks. Any other is exact."""
    return is_bare or bool(re.search("[.eE]", text))


def rounded_range(text: str) -> Range:
    """The values that round to this number at its own digits, at once or by way of a double.

    >>> [f"{float(end):.11f}" for end in rounded_range("1.000000000")]
    ['0.99999999995', '1.00000000050']
    """
    number = exactly(text)
    if number <= 0 or "/" in text:
        return Range(number, number)
    written = Decimal(text.strip())
    first_place = Fraction(10) ** written.adjusted()
    half = first_place / 10 ** (max(LEAST_DIGITS, len(written.as_tuple().digits)) - 1) / 2
    # Below a power of ten, the same number of digits reaches one place further.
    least, most = number - (half / 10 if number == first_place else half), number + half
    if not sys.float_info.min < least < most < sys.float_info.max / 2:
        return Range(least, most)
    near = [x for end in (least, most) for x in _with_neighbours(float(end))]
    doubles = [x for x in near if least <= x <= most]
    if Decimal(repr(float(number))) == written:  # The shortest text that gives this double.
        doubles.append(float(number))
    edges = [(Fraction(x) + Fraction(y)) / 2 for x in doubles for y in _with_neighbours(x)]
    return Range(min([least, *edges]), max([most, *edges]))


def _with_neighbours(x: float) -> tuple[float, float, float]:
    return math.nextafter(x, 0), x, math.nextafter(x, math.inf)
