"""Other people's answers, from Python objects or from text."""

import contextlib
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

from refsolver.approximation import Approximation
from refsolver.arguments import ordered
from refsolver.errors import InvalidInput, quote
from refsolver.exact import (
    MAX_DIGITS,
    Number,
    brief_text,
    decimal_text,
    parse_ratio,
    to_fraction,
    unwrapped,
)
from refsolver.formats import limits
from refsolver.formats.decoding import decode, read_bytes
from refsolver.formats.jsontext import Numeral, describe, documents
from refsolver.formats.reading import source_name
from refsolver.model import Instance, Solution
from refsolver.number_text import counted
from refsolver.oracle.judge.verdict import Status
from refsolver.oracle.spelling import option
from refsolver.scaling import scale

AnswerLike: TypeAlias = Solution | Approximation | Mapping[str, Any] | Iterable[Any]
_KEYS = ("order", "drop_out_order", "value")
_POSITION = re.compile(r"[+-]?[0-9]{1,18}")
_NUMBER = re.compile(r"[+-]?\.?[0-9][0-9.eE/+-]*")
_SEPARATORS = re.compile(r"[\s,;]+")


class UnreadableValue(InvalidInput):
    """An answer has an order of some jobs, but its value is no number."""


class Claim(NamedTuple):
    """The value that an answer claims, as top/bottom, and its `text` for a message.

    The fraction is not reduced, since that is slow at millions of digits.
    """

    top: int
    bottom: int
    is_decimal: bool
    text: str

    def agrees(self, value: Fraction, tolerance: Fraction) -> bool:
        """Whether it is this value: exactly or, for a decimal, to within a relative tolerance."""
        allowed = tolerance if self.is_decimal else Fraction(0)
        true = value.numerator * self.bottom
        error = abs(self.top * value.denominator - true)
        return error * allowed.denominator <= abs(true) * allowed.numerator


class Answer(NamedTuple):
    """An answer that has been read, but not yet judged."""

    order: tuple[Any, ...] | None
    """The schedule as claimed, which may not be a permutation. None for a value alone."""
    claim: Claim | None
    unread: tuple[str, ...] = ()
    """If there is no claim, the keys of the numbers that might have been meant as one."""


Trouble: TypeAlias = tuple[Status, str]
"""Why a solver gave no answer."""
Outcome: TypeAlias = Answer | Trouble


def longest_value(instance: Instance) -> int:
    """More digits than any order's value has, above or below, even if it is not reduced."""
    scaled = scale(instance)
    unit = scaled.unit.numerator * scaled.unit.denominator
    completion_bits = (scaled.start + sum(scaled.p) + 1).bit_length()
    bits = len(instance) * completion_bits + (unit * sum(scaled.w)).bit_length()
    return MAX_DIGITS + bits // 3


def outcome_of(instance: Instance, given: AnswerLike | Number, value_only: bool) -> Outcome:
    """The answer that a function returned, or why it is malformed."""
    try:
        return to_answer(instance, given, value_only)
    except InvalidInput as error:
        return "malformed", str(error)


def to_answer(instance: Instance, given: AnswerLike | Number, value_only: bool = False) -> Answer:
    """An order, a Solution, a pair of an order and a value, or a mapping with the _KEYS.

    With `value_only` it is a number, or anything that has a value, and no order is read.
    """
    fields: Mapping[str, Any]
    given = unwrapped(given)
    match given:
        case Solution() | Approximation():
            fields = {"order": given.order, "value": given.value}
        case Mapping() if isinstance(best := _best_of_line(given), Mapping):
            fields = _fields(best.items())
        case Mapping():
            fields = _fields(given.items())
        case tuple([first, second]) | list([first, second]) if _is_pair(first, second):
            fields = {"order": first, "value": second}
        case tuple([first, second]) | list([first, second]) if _is_pair(second, first):
            fields = {"order": second, "value": first}
        case _ if value_only:
            fields = {"value": given}
        case _ if _is_number(given):
            advice = f"if it is the value alone, give {option('value_only', True)}"
            raise InvalidInput(f"the answer must be a list of positions, not a number; {advice}")
        case _:
            return Answer(_entries("the answer", given), None)
    order = None if value_only else _order(fields)
    if fields.get("value") is not None:
        try:
            return Answer(order, _claim(instance, unwrapped(fields["value"])))
        except InvalidInput as error:
            raise (UnreadableValue if order else InvalidInput)(f"value: {error}") from None
    if value_only:
        raise InvalidInput(f'an answer needs "value"{_other_keys(fields)}')
    return Answer(order, None, tuple(str(key) for key in fields if _is_number(fields[key])))


def _fields(items: Iterable[tuple[Any, Any]]) -> dict[str, Any]:
    """The members of an answer, by key. Ours may be written in capitals, or between spaces."""
    fields: dict[str, Any] = {}
    for written, item in items:
        key = written.strip().lower() if isinstance(written, str) else written
        if key in _KEYS and key in fields:
            raise InvalidInput(f'"{key}" is given twice')
        fields[key if key in _KEYS else written] = item
    return fields


def _best_of_line(fields: Mapping[str, Any]) -> Any:
    """The answer in a line of `vectors` that has only a bound. None for anything else."""
    is_such_a_line = "bound" in fields and "instance" in fields and "order" not in fields
    return fields.get("best") if is_such_a_line else None


def _order(fields: Mapping[str, Any]) -> tuple[Any, ...]:
    orders = [
        _entries(f'"{key}"', fields[key])[::step]
        for key, step in (("order", 1), ("drop_out_order", -1))
        if key in fields
    ]
    if not orders:
        raise InvalidInput(f'an answer needs "order" or "drop_out_order"{_other_keys(fields)}')
    if orders[1:] and list(map(str, orders[0])) != list(map(str, orders[1])):  # NA has no ==.
        raise InvalidInput('"drop_out_order" is not the reverse of "order"')
    return orders[0]


def _other_keys(fields: Mapping[str, Any]) -> str:
    others = [str(key) for key in fields if key not in _KEYS]
    return f", and nothing is read under {listed_keys(others)}" if others else ""


def listed_keys(keys: Sequence[str]) -> str:
    return " or ".join(map(quote, keys[:3])) + (" or its other keys" if keys[3:] else "")


def _is_pair(order: Any, value: Any) -> bool:
    return _is_collection(order) and _is_number(value)


def _is_number(item: Any) -> bool:
    if isinstance(item := unwrapped(item), str):
        return bool(_NUMBER.fullmatch(item))
    return isinstance(item, numbers.Number) and not isinstance(item, bool)


def _is_collection(item: Any) -> bool:
    return isinstance(unwrapped(item), Iterable) and not isinstance(item, str)


def _entries(what: str, order: Any) -> tuple[Any, ...]:
    if not isinstance(order := unwrapped(order), Iterable):
        raise InvalidInput(f"{what} must be a list of positions, not a {type(order).__name__}")
    entries = ordered(what, order)
    if entries and _is_collection(entries[0]):
        raise InvalidInput(f"{what} holds a list; give the order alone, or the pair (order, value)")
    return entries


def _claim(instance: Instance, value: Number) -> Claim:
    if isinstance(value, str):
        digits = MAX_DIGITS if len(value) <= MAX_DIGITS else longest_value(instance)
        # A bare JSON number is a decimal even with no point: large doubles are printed that way.
        is_decimal = isinstance(value, Numeral) or bool(re.search("[.eE]", value))
        return Claim(*parse_ratio(value, digits), is_decimal, quote(value))
    is_decimal = isinstance(value, Decimal) or not isinstance(value, numbers.Rational)
    exact = to_fraction(value)
    return Claim(
        *exact.as_integer_ratio(), is_decimal, (decimal_text if is_decimal else brief_text)(exact)
    )


def parse_integers(text: str) -> list[int]:
    """An order as plain integers, between spaces, commas or lines."""
    words = _SEPARATORS.split(text, maxsplit=limits.MAX_JOBS + 2)
    return [_position(word) for word in words if word]


def _position(word: str) -> int:
    if not _POSITION.fullmatch(word):
        raise InvalidInput(f"{quote(word)} is not a position")
    return int(word)


def is_json(text: str, value_only: bool) -> bool:
    """Whether an answer is read as JSON, and not as plain numbers."""
    return text.lstrip().startswith(("[", "{", '"') if value_only else ("[", "{"))


def parse_answers(
    text: str, instances: Sequence[Instance], value_only: bool = False
) -> list[Outcome]:
    """One answer for each instance: JSON, JSON Lines, or plain integers.

    Plain orders take a line each if there are several. So do plain values, with `value_only`.
    """
    if not text.strip() and (any(instances) or value_only):
        raise InvalidInput("the answer is empty")
    found: list[tuple[int, Any]]
    if is_json(text, value_only):
        found = list(documents(text))
        match found:
            case [(line, list([tuple(), *_] as several))]:  # One list of answers.
                found = [(line, document) for document in several]
    elif value_only:
        lines = enumerate(map(str.strip, text.split("\n", limits.MAX_JOBS)), start=1)
        found = [(line, word if "/" in word else Numeral(word)) for line, word in lines if word]
    elif len(instances) > 1:
        rows = enumerate(text.removesuffix("\n").split("\n", limits.MAX_JOBS), start=1)
        found = [(line, row) for line, row in rows if row.strip() or not all(instances)]
        found = [(line, {"order": parse_integers(row)}) for line, row in found]
    else:
        found = [(1, {"order": parse_integers(text)})]
    if len(found) != len(instances):
        held, wanted = counted(len(found), "answer"), counted(len(instances), "instance")
        raise InvalidInput(f"it holds {held}, for {wanted}")
    answers: list[Outcome] = []
    for instance, (line, document) in zip(instances, found, strict=True):
        if not value_only and _is_row_without_order(document):
            answers.append(("malformed", "it has no order"))
            continue
        try:
            answers.append(to_answer(instance, _from_json(document, value_only), value_only))
        except InvalidInput as error:
            raise type(error)(f"line {line}: {error}") from None
    return answers


def _is_row_without_order(document: Any) -> bool:
    """Whether it is a row of `test --json` on which the solver gave no order."""
    return (
        isinstance(document, tuple) and ("order", None) in document and "status" in dict(document)
    )


def _from_json(document: Any, value_only: bool) -> Mapping[str, Any]:
    if isinstance(document, dict):
        return document
    if isinstance(document, str if value_only else list):
        document = (("value" if value_only else "order", document),)
    if not isinstance(document, tuple):
        raise InvalidInput(
            f"expected {'a value' if value_only else 'an answer'}, not {describe(document)}"
        )
    answer = _fields(document)
    if isinstance(best := _best_of_line(answer), tuple):
        answer = _fields(best)
    for key, item in answer.items():
        if key == "value":
            if not isinstance(item, str | None):
                raise InvalidInput(f'"value" is {describe(item)}, not a number')
        elif key in _KEYS and not value_only:
            if not isinstance(item, list) or not all(isinstance(j, Numeral) for j in item):
                raise InvalidInput(f'"{key}" must be a list of whole numbers')
            answer[key] = [_position(j) for j in item]
    return answer


def read_answers(
    path: str | os.PathLike[str], instances: Sequence[Instance], value_only: bool = False
) -> list[Outcome]:
    """The answers in a file. Its size limit leaves room for the longest possible values."""
    text = ""
    try:
        data = read_bytes(path, limits.MAX_BYTES + 2 * sum(map(longest_value, instances)))
        text = decode(data, None, lambda _: None)
        return parse_answers(text, instances, value_only)
    except InvalidInput as error:
        message = f"{source_name(path)}: {error}"
    with contextlib.suppress(InvalidInput):
        parse_answers(text, instances, value_only=True)
        if 'order"' not in text.lower():
            message += f"; if it holds the value alone, give {option('value_only', True)}"
    raise InvalidInput(message)
