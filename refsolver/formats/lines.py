"""One line of a table: its cells, and whether it is a comment."""

import csv
import re
from collections.abc import Sequence
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import Places

_LONGEST_HEADER = 20_000
_CELL_ERROR = re.compile(r"#(?:#{2,}|N/?[ABDV]|\S+[!?])")


class Layout(NamedTuple):
    separator: str
    places: Places
    width: int
    first_row: int
    """The index of the first line below the header."""

    def holds_job(self, cells: Sequence[str]) -> bool:
        """Whether the cells of p and w were meant as numbers."""
        return all(k < len(cells) and looks_numeric(cells[k]) for k in self.places[:2])


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def prepared(line: str, separator: str) -> str:
    """The line as csv.reader needs it. Between spaces, a tab is one more space."""
    if separator == " ":
        return line.replace("\t", " ").strip(" ")
    if '" ' in line:  # Spaces after a closing quotation mark.
        return re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
    return line


def split(line: str, separator: str) -> list[str]:
    """A first look at a line: its cells, without the empty ones at its end."""
    if len(line) > _LONGEST_HEADER:
        return []
    reader = csv.reader([prepared(line, separator)], delimiter=separator, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def check_comment(lines: Sequence[str], k: int, layout: Layout) -> None:
    """Refuse a comment that could be a job with a name such as #1, or a failed formula."""
    cells = split(lines[k], layout.separator)
    if not 1 < len(cells) <= layout.width or (
        layout.separator == " " and not cells[0].strip("#/%")
    ):
        return
    if _CELL_ERROR.fullmatch(cells[0]):
        raise InvalidInput(f"line {k + 1}: {quote(cells[0])} is a spreadsheet's error, not a value")
    if layout.holds_job(cells):
        raise InvalidInput(
            f"line {k + 1}: {quote(cells[0])} could begin a comment or name a job; "
            "delete the row, or put the name in quotation marks"
        )
