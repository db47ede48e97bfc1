"""Restate the claims that come with a fleet, in any format, as claims that the kernel reads.

The keys are those of `refsolver vectors` and `refsolver solve --json`. Nothing is decided here.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from proofs_check import kernel
from proofs_check.rounding import Range, exactly, may_be_rounded, rounded_range
from refsolver.errors import InvalidInput, quote
from refsolver.formats.jsontext import Numeral, literal
from refsolver.headers import normalise

ORDERS = ("order", "drop_out_order")
VALUES = ("value", "decimal")
GAPS = ("gap", "gap_decimal")
KEYS = (*ORDERS, *VALUES, *GAPS, "bound", "optimal", "best")
_POSITION = re.compile(r"-?[0-9]{1,18}")
_ZERO = Fraction(0)


class Restated(NamedTuple):
    """A claim for the kernel, with the key that made it, and that key's item in words."""

    claim: kernel.Claim
    key: str
    given: str


def our_key(written: str) -> str:
    """A key as we spell it, such as "drop_out_order" for "Drop-out order"."""
    return normalise(written, keep_unit=True).replace(" ", "_")


def order_text(order: Sequence[int]) -> str:
    """An order for a message, which shows only the start of a long one."""
    return f"{list(order[:30])}{' and so on' * (len(order) > 30)}"


def restate(
    members: Sequence[tuple[str, Any]], fleet: kernel.Line, is_best: bool = False
) -> tuple[list[Restated], list[str]]:
    """The claims of these members of a JSON object, and the names of those that are not checked.

    A value or an order is claimed to be optimal, unless "optimal" is false or it is under "best".
    """
    given = [(our_key(written), written, item) for written, item in members if item is not None]
    flags = [item for key, _, item in given if key == "optimal"]
    if not all(isinstance(flag, bool) for flag in flags):
        raise InvalidInput('"optimal" must be true or false')
    is_optimal = any(flags) if flags else not is_best
    order = next((_order(key, item) for key, _, item in given if key in ORDERS), None)
    bound = next((_exact(key, item) for key, _, item in given if key == "bound"), None)
    has_value = is_optimal or order is not None  # Whether a value can be checked.

    claims, unchecked = [], []
    for key, written, item in given:
        if key == "best" and isinstance(item, tuple) and not is_best:
            inner_claims, inner_unchecked = restate(item, fleet, is_best=True)
            claims += inner_claims
            unchecked += [f"{written}.{name}" for name in inner_unchecked]
        elif key in ORDERS:
            claim = _order_claim(_order(key, item), None if is_optimal else order, fleet)
            claims.append(Restated(claim, key, order_text(_order("order", item))))
        elif key == "bound":
            claim = kernel.Claim("bound", (), _ZERO, _exact(key, item))
            claims.append(Restated(claim, key, quote(item)))
        elif has_value and (key in VALUES or (key in GAPS and bound is not None)):
            values = _range(key, item) if key in VALUES else _values_at_gap(key, item, bound)
            kind = "value" if is_optimal else "best.value"
            claim = kernel.Claim(kind, () if is_optimal else order or (), *values)
            claims.append(Restated(claim, key, quote(item)))
        elif key != "optimal" and not (written in kernel.LABELS and isinstance(item, str)):
            unchecked.append(written)
    return claims, unchecked


def _order(key: str, item: Any) -> kernel.Order:
    """The order in which the jobs run."""
    if not isinstance(item, list) or not all(
        isinstance(entry, Numeral) and _POSITION.fullmatch(entry) for entry in item
    ):
        raise InvalidInput(f'"{key}" must be a list of whole numbers')
    return tuple(map(int, item if key == "order" else reversed(item)))


def _order_claim(
    order: kernel.Order, best: kernel.Order | None, fleet: kernel.Line
) -> kernel.Claim:
    """That the order is optimal; or else, if the answer has a `best` order, that it is as good."""
    if best is None:
        return kernel.Claim("order", order, _ZERO, _ZERO)
    if order == best or (value := kernel.value_of(fleet, best)) is None:
        return kernel.Claim("best.order", order, _ZERO, _ZERO)
    return kernel.Claim("best.value", order, value, value)


def _exact(key: str, item: Any) -> Fraction:
    return exactly(literal(f'"{key}"', item))


def _range(key: str, item: Any) -> Range:
    """The values for which the number under this key may stand."""
    text = literal(f'"{key}"', item)
    if key == "decimal" or may_be_rounded(text, isinstance(item, Numeral)):
        return rounded_range(text)
    number = exactly(text)
    return Range(number, number)


def _values_at_gap(key: str, item: Any, bound: Any) -> Range:
    """The values for which 1 - value/bound is this gap. "gap_decimal" is rounded up to 3 digits."""
    if key == "gap":
        least, most = _range(key, item)
    else:
        most = _exact(key, item)
        least = most * Fraction(100, 101)
    whole = bound or 1  # A bound of 0 goes with a value of 0, and so with a gap of 0.
    return Range(bound - most * whole, bound - least * whole)
