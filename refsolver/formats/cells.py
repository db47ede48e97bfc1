"""From the text of a table to its lines and cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats import limits
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import UNIT, Columns, is_name

TOP = 200  # A header must be among so many lines that are not blank.
_SEPARATORS = "\t; ,|&"  # Spaces come before commas, so that "1,5 2,5" has two cells.
_SEP_LINE = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_BLANK = re.compile(r'[\s,;"]*')
_FURNITURE = re.compile(  # Lines that hold no data, and so count as blank.
    r"[-=+:|_>\u2500-\u257f\s]*"  # A rule, or a prompt.
    r"|[\s,;|]*(?:(?:\([^\d()]+\)|\[[^\d\[\]]+\]|<[a-z]+>|[iuf](?:32|64)|str)[\s,;|]*)+"  # Units.
    r"|\s*\\(?:begin|end|hline|cline|[a-z]+rule|caption|label|centering)\b[^&]*"  # LaTeX.
    r"|\[\d+ rows x \d+ columns\]|\(\d+ rows?\)"  # Below a printed frame or query.
)
_FRAMED = re.compile(r"\s*[|│┃║]\s?(.*)[|│┃║]\s*")
_MARKUP = re.compile(r"\\(?:text|math)[a-z]+\{([^{}]*)\}|\*\*|[$`]|\\hline|\\\\.*")
REMARKS = re.compile(r"(?:note|comment|remark|description)s?", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]
    after_gap: bool = False
    is_comment: bool = False


class Page:
    """A text that may hold a table, and the options that say how to read it."""

    def __init__(
        self, text: str, columns: Columns | None, mark: str | None, separators: str = _SEPARATORS
    ) -> None:
        self.text, self.columns, self.mark = text, columns, mark
        self.words = (
            columns.words if columns and columns.positional else ()
        )  # May replace a header.
        self.by_name = bool(columns and not columns.positional)
        self.lines = lines = _lines(text)
        # The numbers, from 0, of the first lines that are not blank.
        self.top = list(islice((k for k, x in enumerate(lines) if not _BLANK.fullmatch(x)), TOP))
        self.separators = separators
        if self.top and (declared := _SEP_LINE.fullmatch(lines[self.top[0]])):
            self.separators, self.top = declared[1], self.top[1:]
        self.content = [k for k in self.top if not is_comment(lines[k])]


def _lines(text: str) -> list[str]:
    """The lines, without the rules and the frame of a drawn table."""
    limits.check_jobs(text.count("\n"))
    lines, declared = text.split("\n"), "sep=|" in text[:1000].lower()
    for k, line in enumerate(lines):
        if len(line) > limits.MAX_LINE:
            raise limits.TooLarge(f"line {k + 1}: past the limit of {limits.MAX_LINE:,} characters")
        if not line[-1:].isdigit():
            if re.fullmatch(r"(?:\|\|[^|]+)+\|\|", line):  # Jira doubles the bars of a header.
                line = line.replace("||", "|")
            if not declared and (framed := _FRAMED.fullmatch(line)):
                line = _MARKUP.sub(r"\1", re.sub("[│┃┆║]", "|", framed[1].replace("<br>", " ")))
            lines[k] = "" if _FURNITURE.fullmatch(line) else line
    return lines


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def _prepared(line: str, separator: str) -> str:
    if separator == " ":
        return line.replace("\t", " ").strip(" ")
    if separator == "&":
        line = _MARKUP.sub(r"\1", line)
    if '" ' in line:  # Spaces after a closing quotation mark.
        return re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
    return line


def record(lines: Sequence[str], k: int, separator: str, strict: bool) -> tuple[list[str], int]:
    """The cells that begin on line k, and the line after them. A quoted cell may span lines."""
    if '"' not in lines[k]:
        cells = _prepared(lines[k], separator).split(separator)
        return list(map(str.strip, filter(None, cells) if separator == " " else cells)), k + 1
    rest = (_prepared(lines[j], separator) + "\n" for j in range(k, len(lines)))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        return [cell.strip() for cell in next(reader)], k + reader.line_num
    except csv.Error as error:
        raise InvalidInput(
            f"line {k + 1}: a quotation mark is never closed, or is out of place ({error})"
        ) from None


def trimmed(cells: Sequence[str]) -> list[str]:
    return list(cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)])


def split(line: str, separator: str) -> list[str]:
    """A first look at one line: its cells, without the empty ones at its end."""
    return trimmed(record([line], 0, separator, strict=False)[0])


def rows(
    lines: Sequence[str], k: int, separator: str, grid: re.Pattern[str] | None = None
) -> Iterator[Row]:
    """The rows from line k on that are not blank. A line that fits the grid is cut by it."""
    gap = False
    while k < len(lines):
        if is_comment(lines[k]):
            yield Row(k + 1, split(lines[k], separator), is_comment=True)
            k += 1
            continue
        if grid and (fit := grid.fullmatch(lines[k])):
            cells, after = list(map(str.strip, fit.groups())), k + 1
        else:
            cells, after = record(lines, k, separator, strict=True)
        if filled := any(cells):
            yield Row(k + 1, cells, gap)
        k, gap = after, not filled


def find_grid(lines: Sequence[str], tight: bool) -> re.Pattern[str] | None:
    """A pattern that cuts a printed table, whose header is the first line, into its columns.

    Columns are parted where every line has two spaces. One space could also lie between two words,
    so it counts only after row labels or, in a `tight` table, after names or a flush right column.
    """
    header, ends = lines[0], [0]
    ink = {k for line in lines for k, character in enumerate(line) if character != " "}
    for k in sorted({k + 1 for k in ink} - ink)[:-1]:
        title, *column = (line.ljust(k)[ends[-1] : k] for line in lines)
        filled = [cell for cell in column if cell.strip()]
        if header[:k].isspace():  # Row labels, unless they are the first words of long names.
            parts = column[0].strip().isdigit() or not is_name(header.split()[0])
        else:
            flush = title[-1] != " " and (is_name(title) or all(x[-1] != " " for x in filled))
            parts = tight and flush and bool(filled or REMARKS.fullmatch(title.strip()))
        if parts or k + 1 not in ink:
            ends.append(k)
    spans = list(pairwise([*ends, max(ink) + 1]))
    headers, *table = ([line[a:b].strip() for a, b in spans] for line in lines)
    if any(left and not UNIT.sub("", right) for left, right in pairwise(headers)):
        return None  # Only row labels go without a header.
    if any("  " in x or sum(map(looks_numeric, x.split())) > 1 for row in table for x in row):
        return None  # Two columns overlap.
    return re.compile("".join(rf"(.{{{b - a}}}|.*$)(?!\S)" for a, b in spans[:-1]) + "(.*)")
