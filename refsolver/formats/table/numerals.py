"""Decimal commas and thousands separators. One file has one convention for its text."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats.jsontext import Numeral

UNCOMPUTED = "a formula with no saved result"  # It stands for such a cell of a sheet.
_OTHER = {".": ",", ",": "."}
_GROUPED = {  # By decimal mark: 1,234,567.8 and 1.234.567,8.
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+(?:[{mark}][0-9]*)?")
    for mark, other in _OTHER.items()
}
# Other separators of thousands, as in 1 234 567 and 1'234'567.
_SPACES = " '\u2019\u00a0\u2009\u202f"
_SPACED = re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{_SPACES}][0-9]{{3}})+(?:[.,][0-9]*)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMERIC = re.compile(
    rf"[+-]?(?:[.,]?[0-9]+(?:(?:[.,]+| */ *|[{_SPACES}](?=[0-9]{{3}}))[0-9]+)*\.?(?:e[+-]?[0-9]+)?"
    f"|nan|inf|infinity|true|false|{UNCOMPUTED})",
    re.IGNORECASE,
)


def looks_numeric(cell: str) -> bool:
    """Whether a cell was meant as a value, even if it is not a valid one."""
    return _NUMERIC.fullmatch(cell) is not None


class Convention(NamedTuple):
    """How one file writes its numbers."""

    mark: str | None = None
    """The decimal mark, if it is known."""
    proof: str = "--decimal"
    """What showed the mark, in words for a message."""
    warning: str | None = None
    """What to tell the user, if a number could be meant in two ways."""


def settle(cells: Iterable[tuple[int, int, str]], usual: str | None, row_noun: str) -> Convention:
    """The convention that some (line, column, cell) proves. 1,234 and 1.234 prove nothing.

    `usual` is the mark that files of this kind tend to have, if there is one. Messages call a line
    a `row_noun`. Raises InvalidInput if a number stays in doubt, and a comma may be meant.
    """
    # The first line and cell in doubt, for each (column, mark, whether the cell ends in 0).
    unsettled: dict[tuple[int, str, bool], tuple[int, str]] = {}
    whole = set()  # The columns that have a whole number.
    for line, column, cell in cells:
        if isinstance(cell, Numeral):
            continue
        if cell.isdigit():
            whole.add(column)
        elif _AMBIGUOUS.fullmatch(cell):
            unsettled.setdefault((column, cell[-4], cell[-1] == "0"), (line, cell))
        elif looks_numeric(cell):
            for mark, other in _OTHER.items():
                if _GROUPED[mark].fullmatch(cell) or (cell.count(mark) == 1 and other not in cell):
                    return Convention(mark, f"{quote(cell)} on {row_noun} {line}")
    warning = None
    for (column, mark, padded), (line, cell) in unsettled.items():
        message = (
            f"{row_noun} {line}: {quote(cell)} could be {cell.replace(mark, '')} or "
            f"{cell.replace(mark, '.')}, and no other number settles it; "
            "give --decimal point or --decimal comma"
        )
        if "," in (mark, usual):
            raise InvalidInput(message)
        if not usual or (padded and column in whole):  # No program writes 16.200 beside 950.
            warning = warning or f"{message} (it was read with a decimal point)"
    return Convention(warning=warning)


def plain(cell: str, convention: Convention) -> str:
    """The cell with a decimal point and no separators. What is no number is left as it is.

    >>> plain("1.234,5", Convention(",")), plain("1,234", Convention("."))
    ('1234.5', '1234')
    """
    if cell.isdigit() or isinstance(cell, Numeral):
        return cell
    mark = convention.mark or "."
    if cell.replace(mark, "", 1).isdigit():
        return cell.replace(mark, ".")
    if not looks_numeric(cell):
        return cell
    if _SPACED.fullmatch(cell):
        cell = re.sub(f"[{_SPACES}]", "", cell)
    if _GROUPED[mark].fullmatch(cell):
        cell = cell.replace(_OTHER[mark], "")
    elif cell.count(_OTHER[mark]) == 1 and mark not in cell:
        raise InvalidInput(f"{quote(cell)} has another decimal mark than {convention.proof}")
    elif _OTHER[mark] in cell or cell.count(mark) > 1:
        raise InvalidInput(f"{quote(cell)} is not a number with the decimal mark {mark!r}")
    return cell.replace(mark, ".")
