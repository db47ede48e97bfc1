"""The optimum and the order that come with a fleet, as in the lines of `refsolver vectors`."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput, quote
from refsolver.exact import (
    MAX_DIGITS,
    Number,
    brief_text,
    is_plain,
    parse_ratio,
    to_fraction,
)
from refsolver.formats.jsontext import Numeral, literal
from refsolver.model import Order
from refsolver.number_text import nearest_float

LEAST_DIGITS = 10  # Of a decimal that is not exact.
_POSITION = re.compile(r"-?[0-9]{1,18}")


class ValueClaim(NamedTuple):
    """It is not reduced, since that is slow at millions of digits."""

    top: int
    bottom: int
    text: str
    is_decimal: bool

    def holds(self, optimum: Fraction) -> bool:
        """A decimal may also be the optimum rounded: to its own digits, or to a double."""
        if self.top * optimum.denominator == optimum.numerator * self.bottom:
            return True
        if not self.is_decimal:
            return False
        written = Decimal(self.text)
        _, digits, exponent = written.as_tuple()
        last_place = Fraction(10) ** (int(exponent) - max(0, LEAST_DIGITS - len(digits)))
        claimed, double = Fraction(self.top, self.bottom), nearest_float(optimum)
        if not claimed:
            return False
        is_double = math.isfinite(double) and (
            written == Decimal(repr(double)) or 2 * abs(claimed - Fraction(double)) <= last_place
        )
        return is_double or 2 * abs(claimed - optimum) <= last_place

    def __str__(self) -> str:
        return f"the value {quote(self.text)}"


class OrderClaim(NamedTuple):
    order: Order

    def __str__(self) -> str:
        return f"the order {list(self.order[:30])}{' and so on' * (len(self.order) > 30)}"


Claim = ValueClaim | OrderClaim


def value_claim(value: Number) -> ValueClaim:
    """Text may have any number of digits."""
    if isinstance(value, str | Decimal | float):
        text = str(value).strip()
        ratio = parse_ratio(text, max(MAX_DIGITS, len(text)))
        return ValueClaim(*ratio, text, is_decimal=bool(re.search("[.eE]", text)))
    exact = to_fraction(value)
    return ValueClaim(*exact.as_integer_ratio(), brief_text(exact), is_decimal=False)


def order_claim(order: Iterable[int]) -> OrderClaim:
    entries = ordered("the order", order) if isinstance(order, Iterable) else (None,)
    if not all(is_plain(entry, Integral) for entry in entries):
        raise InvalidInput("the order must be a list of whole numbers")
    return OrderClaim(tuple(map(int, entries)))


def claim_from_json(key: str, item: Any) -> Claim:
    """From one of the members that the reader keeps under `Builder.answers`."""
    if key == "value":
        return value_claim(literal('"value"', item))
    if not isinstance(item, list) or not all(
        isinstance(entry, Numeral) and _POSITION.fullmatch(entry) for entry in item
    ):
        raise InvalidInput(f'"{key}" must be a list of whole numbers')
    return order_claim([int(entry) for entry in (item if key == "order" else reversed(item))])
