"""The cells of one sheet of a workbook, as text.

We call openpyxl's parser ourselves. Its own rows do not tell a formula whose result is empty from
one with no result, and they drop, without a word, a row or a cell that is stored out of turn.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element
from zipfile import BadZipFile

from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits
from refsolver.formats.jsontext import Numeral
from refsolver.formats.table.numerals import UNCOMPUTED

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ZERO = re.compile(r"\s*[+-]?(?:0+[.,]?0*|[.,]0+)(?:[eE][+-]?\d+)?\s*")


def rows_of(sheet: Any) -> list[list[str]]:
    """The rows of an openpyxl sheet, with each cell as text.

    Each row ends at its last cell that is not empty, and the last row is not empty.
    """
    rows: dict[int, list[str]] = defaultdict(list)
    size = 0
    merged: list[Any] = []
    for row, column, text in _cells(sheet, merged):
        cells = rows[row]
        padding = [""] * (column - len(cells))
        cells += padding
        if row < 1 or cells[column - 1]:
            raise BadZipFile(f"row {row}, column {column} is no place for another cell")
        cells[column - 1] = text
        size += len(padding) + len(text)
        limits.check_jobs(row)
        limits.check_size(size, limits.MAX_BYTES)
    table = [rows[row] for row in range(1, max(rows, default=0) + 1)]
    for area in merged:  # A merged cell shows its top left corner. What the rest hold is stale.
        for row, cells in enumerate(table[area.min_row - 1 : area.max_row], start=area.min_row):
            hidden = slice(area.min_col if row == area.min_row else area.min_col - 1, area.max_col)
            size += 1 + len(cells[hidden])
            cells[hidden] = [""] * len(cells[hidden])
            while cells and not cells[-1]:
                cells.pop()
        limits.check_size(size, limits.MAX_BYTES)
    while table and not table[-1]:
        table.pop()
    return table


def unescaped(text: str) -> str:
    r"""The text with a workbook's escapes undone.

    A workbook writes a character that XML would lose as _x000D_, and such text as _x005F_x...

    >>> unescaped("a_x000D_b _x005F_x000D_")
    'a\rb _x000D_'
    """
    if "_x" not in text:
        return text
    text = re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _cells(sheet: Any, merged: list[Any]) -> Iterator[tuple[int, int, str]]:
    """The row, the column and the text of each cell that is not empty. It then fills `merged`."""
    from openpyxl.worksheet._reader import WorkSheetParser

    def parse_cell(element: Element) -> dict[str, Any]:
        cell: dict[str, Any] = WorkSheetParser.parse_cell(parser, element)
        formula = element.find(f"{_MAIN}f")
        if formula is not None and not _has_result(element, cell["value"]):
            cell["value"] = UNCOMPUTED
            # The other cells that it fills hold no formula, and would pass for values.
            if formula.get("t") == "array" and ":" in (cells := formula.get("ref", "")):
                raise InvalidInput(f"sheet {quote(sheet.title)}: {quote(cells)} is {UNCOMPUTED}")
        return cell

    book = sheet.parent
    with sheet._get_source() as source:
        parser = WorkSheetParser(
            source, sheet._shared_strings, True, book.epoch, book._date_formats
        )
        parser.parse_cell = parse_cell
        for _, cells in parser.parse():
            for cell in cells:
                if text := _text(cell["value"]):
                    yield cell["row"], cell["column"], text
        merged += parser.merged_cells.mergeCell if parser.merged_cells else ()


def _has_result(cell: Element, value: object) -> bool:
    """Whether a formula's cell holds a result that was really computed.

    Programs that cannot compute a formula save nothing for it, or 0, under any type.
    """
    saved = cell.findtext(f"{_MAIN}v")
    if value is None or value == "":
        return saved is not None and cell.get("t") == "str"  # So a spreadsheet saves empty text.
    return not (_ZERO.fullmatch(str(value)) or _ZERO.fullmatch(saved or ""))


def _text(value: object) -> str:
    """A cell's value as one line of text. A stored number becomes a Numeral."""
    if type(value) in (int, float):  # A spreadsheet shows 15 digits, so 0.1 + 0.2 is 0.3.
        return Numeral(format(value, ".15g") if isinstance(value, float) else value)
    return "" if value is None else " ".join(unescaped(str(value)).splitlines()).strip()
