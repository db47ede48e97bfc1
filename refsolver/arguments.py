"""Checks on a caller's numbers and containers, with errors that name the argument."""

from collections.abc import Iterable, KeysView, Reversible, Set
from fractions import Fraction
from typing import TypeVar

from refsolver.errors import InvalidInput
from refsolver.exact import Number, brief_text, to_fraction

_Item = TypeVar("_Item")


def non_negative(what: str, number: Number) -> Fraction:
    """The number as a Fraction, or an error that calls it `what`."""
    try:
        value = to_fraction(number)
    except InvalidInput as error:
        raise type(error)(f"{what}: {error}") from None
    if value.numerator < 0:
        raise InvalidInput(f"{what} must not be negative, but is {brief_text(value)}")
    return value


def ordered(what: str, items: Iterable[_Item]) -> tuple[_Item, ...]:
    """The items as a tuple, or an error that calls them `what`.

    A loop would also accept a set, in any order, and the keys of a mapping or a frame, and the
    letters of a string. None of those is what the caller meant.
    """
    if type(items) in (list, tuple):
        return tuple(items)
    if isinstance(items, str | bytes):
        raise InvalidInput(f"{what} must be a sequence, not one string")
    if isinstance(items, Set) and not isinstance(items, Reversible | KeysView):
        raise InvalidInput(f"{what} must be a sequence, but a {type(items).__name__} has no order")
    is_flat = getattr(items, "ndim", None) == 1  # A Series has keys, but yields its values.
    is_table = not is_flat and any(hasattr(items, x) for x in ("keys", "columns", "ndim"))
    if is_table or not (isinstance(items, Iterable) or hasattr(items, "__getitem__")):
        shape = f" of shape {tuple(items.shape)}" if hasattr(items, "shape") else ""
        raise InvalidInput(f"{what} must be a sequence, not a {type(items).__name__}{shape}")
    return tuple(items)
