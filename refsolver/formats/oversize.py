"""Find a number that is past a limit before the million jobs above it are built.

This only makes the refusal early. Whatever it misses is refused when its job is read.
"""

import re
from collections.abc import Iterator
from itertools import islice

from refsolver.errors import InvalidInput
from refsolver.exact import MAX_DIGITS, MAX_EXPONENT
from refsolver.formats.lines import Layout, is_comment, split
from refsolver.formats.vocabulary import meaning
from refsolver.model import non_negative

_LARGE_FILE = 1_000_000  # A smaller one is read at once anyway, and gets a more exact message.
_SUSPECTS = 100
_DIGITS = bytes.maketrans(b"0123456789E", b"0000000000e")
_MEMBER = re.compile(r'"([^"\\]{1,40})"\s*:\s*"?([0-9][0-9.eE+/-]*)')


def _suspects(text: str) -> Iterator[int]:
    """The places of long exponents and of long runs of digits."""
    if len(text) < _LARGE_FILE:
        return
    shape = text.encode("ascii", "replace").translate(_DIGITS)
    exponent = b"0" * len(str(MAX_EXPONENT))
    for sign in b"e" + exponent, b"e-" + exponent, b"e+" + exponent, b"0" * (MAX_DIGITS + 1):
        place = shape.find(sign)
        while place >= 0:
            yield place
            place = shape.find(sign, place + len(sign))


def _check(what: str, literal: str, line: int) -> None:
    try:
        non_negative(what, literal)
    except InvalidInput as error:
        if "limit" in str(error):
            raise InvalidInput(f"line {line}: {error}") from None


def check_table(text: str, lines: list[str], layout: Layout) -> None:
    for place in islice(_suspects(text), _SUSPECTS):
        k = text.count("\n", 0, place)
        cells = split(lines[k], layout.separator)
        if k >= layout.first_row and len(cells) <= layout.width and not is_comment(lines[k]):
            for what, column in ("p", layout.places.p), ("w", layout.places.w):
                _check(what, "".join(cells[column : column + 1]), k + 1)


def check_json(text: str) -> None:
    for place in islice(_suspects(text), _SUSPECTS):
        for member in _MEMBER.finditer(text, max(0, place - 100), place + 2 * MAX_DIGITS):
            if member.start() <= place < member.end() and (what := meaning(member[1])):
                _check(what, member[2], text.count("\n", 0, place) + 1)
