"""Other people's answers, from Python objects or from text."""

import numbers
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from refsolver.errors import InvalidInput, quote
from refsolver.exact import MAX_DIGITS, Number, brief_text, decimal_text, parse_ratio, to_fraction
from refsolver.formats import limits
from refsolver.formats.decoding import decode, read_bytes
from refsolver.formats.jsontext import Numeral, describe, documents
from refsolver.formats.reading import source_name
from refsolver.model import Instance, Solution
from refsolver.scaling import scale

AnswerLike: TypeAlias = Solution | Mapping[str, Any] | Iterable[int]
_KEYS = ("order", "drop_out_order", "value")
_POSITION = re.compile(r"[+-]?[0-9]{1,18}")
_SEPARATORS = re.compile(r"[\s,;]+")


class Claim(NamedTuple):
    """A claimed value. It is not reduced, since that is slow at millions of digits."""

    top: int
    bottom: int
    is_decimal: bool
    text: str


class Answer(NamedTuple):
    order: tuple[Any, ...]
    """The schedule as claimed. It may not be a permutation."""
    claim: Claim | None


def longest_value(instance: Instance) -> int:
    """More digits than any order's value has, above or below, even if it is not reduced."""
    scaled = scale(instance)
    unit = scaled.unit.numerator * scaled.unit.denominator
    completion_bits = (scaled.start + sum(scaled.p) + 1).bit_length()
    bits = len(instance) * completion_bits + (unit * sum(scaled.w)).bit_length()
    return MAX_DIGITS + bits // 3


def to_answer(instance: Instance, given: AnswerLike) -> Answer:
    """An order, a Solution, or a mapping with "order" or "drop_out_order" and perhaps "value"."""
    if isinstance(given, Solution):
        given = {"order": given.order, "value": given.value}
    if not isinstance(given, Mapping):
        return Answer(_entries("the answer", given), None)
    orders = [
        _entries(f'"{key}"', given[key])[::step]
        for key, step in (("order", 1), ("drop_out_order", -1))
        if key in given
    ]
    if not orders:
        raise InvalidInput('an answer needs "order" or "drop_out_order"')
    if orders[0] != orders[-1]:
        raise InvalidInput('"drop_out_order" is not the reverse of "order"')
    try:
        value = given.get("value")
        return Answer(orders[0], None if value is None else _claim(instance, value))
    except InvalidInput as error:
        raise InvalidInput(f"value: {error}") from None


def _entries(what: str, order: Any) -> tuple[Any, ...]:
    unordered = isinstance(order, str | bytes | Mapping | set | frozenset)
    if unordered or not isinstance(order, Iterable) or getattr(order, "ndim", 1) != 1:
        raise InvalidInput(f"{what} must be a list of positions, not a {type(order).__name__}")
    return tuple(order)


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


def parse_answers(text: str, instances: Sequence[Instance]) -> list[Answer]:
    """One answer for each instance: JSON, JSON Lines, or a single order as plain integers."""
    if not text.strip() and any(instances):
        raise InvalidInput("the answer is empty")
    if re.match(r"\s*[\[{]", text):
        found = list(documents(text))
        match found:
            case [(line, list([tuple(), *_] as several))]:  # One list of answers.
                found = [(line, document) for document in several]
    else:
        found = [(1, {"order": parse_integers(text)})]
    if len(found) != len(instances):
        raise InvalidInput(f"it holds {len(found)} answers, for {len(instances)} instances")
    answers = []
    for instance, (line, document) in zip(instances, found, strict=True):
        try:
            answers.append(to_answer(instance, _from_json(document)))
        except InvalidInput as error:
            raise InvalidInput(f"line {line}: {error}") from None
    return answers


def _from_json(document: Any) -> Mapping[str, Any]:
    if isinstance(document, dict):
        return document
    members = (("order", document),) if isinstance(document, list) else document
    if not isinstance(members, tuple):
        raise InvalidInput(f"expected an answer, not {describe(members)}")
    answer: dict[str, Any] = {}
    for written, item in members:
        key = written.strip().lower()
        if key in answer:
            raise InvalidInput(f'"{key}" is given twice')
        if key == "value":
            if not isinstance(item, str | None):
                raise InvalidInput(f'"value" is {describe(item)}, not a number')
            answer[key] = item
        elif key in _KEYS:
            if not isinstance(item, list) or not all(isinstance(j, Numeral) for j in item):
                raise InvalidInput(f'"{key}" must be a list of whole numbers')
            answer[key] = [_position(j) for j in item]
    return answer


def read_answers(path: str | os.PathLike[str], instances: Sequence[Instance]) -> list[Answer]:
    """parse_answers, for a file. Its size limit leaves room for the longest possible values."""
    try:
        data = read_bytes(path, limits.MAX_BYTES + 2 * sum(map(longest_value, instances)))
        return parse_answers(decode(data, None, lambda _: None), instances)
    except InvalidInput as error:
        raise InvalidInput(f"{source_name(path)}: {error}") from None
