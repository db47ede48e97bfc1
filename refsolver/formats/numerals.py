"""Decimal commas and thousands separators. One file has one convention."""

import re
from collections.abc import Iterable

from refsolver.errors import InvalidInput, quote

_OTHER = {".": ",", ",": "."}
_GROUPED = {  # By decimal mark: 1,234,567.8 and 1.234.567,8.
    mark: re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{other}][0-9]{{3}})+(?:[{mark}][0-9]*)?")
    for mark, other in _OTHER.items()
}
_SPACES = " '\u2019\u00a0\u2009\u202f"
_SPACED = re.compile(rf"[+-]?[1-9][0-9]{{0,2}}(?:[{_SPACES}][0-9]{{3}})+(?:[.,][0-9]*)?")
_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMERIC = re.compile(
    rf"[+-]?(?:[.,]?[0-9](?:[0-9.,/{_SPACES}]*[0-9])?\.?(?:e[+-]?[0-9]+)?|nan|inf|infinity|true|false)",
    re.IGNORECASE,
)


def looks_numeric(cell: str) -> bool:
    """Whether a cell was meant as a value, even if it is not a valid one."""
    return _NUMERIC.fullmatch(cell) is not None


def _is_ambiguous(cell: str) -> bool:
    """Whether the cell's one mark could be decimal or separate thousands, as in 1,234."""
    return _AMBIGUOUS.fullmatch(cell) is not None


def settle(cells: Iterable[tuple[int, str]]) -> str | None:
    """The decimal mark that some (line, cell) proves, if any does."""
    proof: dict[str, tuple[int, str]] = {}
    for line, cell in cells:
        if cell.isdigit() or _is_ambiguous(cell) or not looks_numeric(cell):
            continue
        for mark, other in _OTHER.items():
            if _GROUPED[mark].fullmatch(cell) or (cell.count(mark) == 1 and other not in cell):
                proof.setdefault(mark, (line, cell))
        if len(proof) == 2:
            (first_line, first), _ = proof.values()
            raise InvalidInput(
                f"line {line}: {quote(cell)} has another decimal mark than {quote(first)} "
                f"on line {first_line}"
            )
    return next(iter(proof), None)


def plain(cell: str, mark: str | None, doubtful: str = ",") -> str:
    """The cell with a decimal point and no separators. What is no number is left as it is.

    If the file's mark is unknown, an ambiguous cell with one of the `doubtful` marks is refused.

    >>> plain("1.234,5", ","), plain("1,234", "."), plain("1,234", ",")
    ('1234.5', '1234', '1.234')
    """
    if cell.isdigit():
        return cell
    if _SPACED.fullmatch(cell):
        cell = re.sub(f"[{_SPACES}]", "", cell)
    if mark is None:
        if _is_ambiguous(cell) and cell[-4] in doubtful:
            raise InvalidInput(
                f"{quote(cell)} could be {cell[:-4]}{cell[-3:]} or {cell[:-4]}.{cell[-3:]}, and "
                "no other number settles it; give --decimal point or --decimal comma"
            )
        return cell
    if not looks_numeric(cell):
        return cell
    if _OTHER[mark] in cell:
        if not _GROUPED[mark].fullmatch(cell):
            raise InvalidInput(f"{quote(cell)} is not a number with the decimal mark {mark!r}")
        cell = cell.replace(_OTHER[mark], "")
    return cell.replace(mark, ".") if cell.count(mark) == 1 else cell
