"""JSON and JSON Lines with every number kept as written, and no surprise in depth or size."""

import json
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from refsolver.errors import InvalidInput
from refsolver.formats import limits


class Numeral(str):
    """The text of a value that arrived as a number, in JSON or in a workbook."""

    __slots__ = ()


# An object becomes a tuple of (key, value) pairs, so that a repeated key is not lost.
_DECODER = json.JSONDecoder(
    object_pairs_hook=tuple, parse_int=Numeral, parse_float=Numeral, parse_constant=Numeral
)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{},'))
_STEP = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
_CONTENT = re.compile(r"\S")


def documents(text: str) -> Iterator[tuple[int, Any]]:
    """Each JSON value of the text, with the line on which it begins."""
    return ((line, value) for line, value, _ in written_documents(text))


def written_documents(text: str) -> Iterator[tuple[int, Any, str]]:
    """The same as `documents`, with the text of each value as it was written."""
    _check_structure(text)
    line, counted, end = 1, 0, 0
    while found := _CONTENT.search(text, end):
        line += text.count("\n", counted, found.start())
        counted = found.start()
        try:
            value, end = _DECODER.raw_decode(text, counted)
        except json.JSONDecodeError as error:
            raise InvalidInput(
                f"line {error.lineno}, column {error.colno}: not valid JSON: {error.msg}"
            ) from None
        yield line, value, text[counted:end]


def _check_structure(text: str) -> None:
    """Look at the brackets and commas outside strings, before anything is built from them."""
    unescaped = text.replace("\\\\", "").replace('\\"', "").encode(errors="replace")
    skeleton = unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    skeleton = re.sub(rb'"[^"]*"?', b"", skeleton)
    brackets = skeleton.replace(b",", b"")
    limits.check_jobs(len(brackets) // 2)
    if len(skeleton) > limits.MAX_JOBS and b"," * limits.MAX_JOBS in skeleton:  # One long list.
        limits.check_jobs(len(skeleton))
    if len(skeleton) - len(brackets) > limits.MAX_VALUES:
        raise limits.TooLarge(f"the JSON is past the limit of {limits.MAX_VALUES:,} values")
    if any(map(limits.MAX_NESTING.__lt__, accumulate(map(_STEP.__getitem__, brackets)))):
        raise limits.TooLarge(f"the JSON is nested past the limit of {limits.MAX_NESTING} levels")


def describe(value: object) -> str:
    """What kind of JSON value this is, for a message."""
    kinds = {tuple: "an object", list: "a list", bool: "a boolean", Numeral: "a number"}
    return "null" if value is None else kinds.get(type(value), "a string")


def literal(what: str, value: object) -> str:
    """The text of a number, which JSON may give bare or in quotation marks."""
    if not isinstance(value, str):
        raise InvalidInput(f"{what} is {describe(value)}, not a number")
    return value
