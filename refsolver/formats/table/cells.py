"""The lines and cells of a table: cut from a text, or taken from a sheet."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats import limits
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import UNIT, Columns, is_name

TOP = 200  # A header must be among so many lines that are not blank.
_SEPARATORS = "\t; ,|&"  # Spaces come before commas, so that "1,5 2,5" has two cells.
_SEP_LINE = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_BLANK = re.compile(r'[\s,;"]*')
_NO_DATA = re.compile(  # Such lines count as blank.
    r"[-=+:|_>\u2500-\u257f\s]*"  # A rule, or a prompt.
    r"|[\s,;|]*(?:(?:\([^\d()]+\)|\[[^\d\[\]]+\]|<[a-z]+>|[iuf](?:32|64)|str)[\s,;|]*)+"  # Units.
    r"|\s*\\(?:begin|end|hline|cline|[a-z]+rule|caption|label|centering)\b[^&]*"  # LaTeX.
    r"|\[\d+ rows x \d+ columns\]|\(\d+ rows?\)"  # Below a printed frame or query.
)
_FRAMED = re.compile(r"\s*[|│┃║]\s?(.*)[|│┃║]\s*")  # A row with a bar at each end.
# What LaTeX and Markdown put around the text of a cell.
_MARKUP = re.compile(r"\\(?:text|math)[a-z]+\{([^{}]*)\}|\*\*|[$`]|\\hline|\\\\.*")
REMARKS = re.compile(r"(?:note|comment|remark|description)s?", re.IGNORECASE)


class Row(NamedTuple):
    """The cells of one row of a table, with its line's number, counted from 1."""

    line: int
    cells: list[str]
    after_gap: bool = False  # Whether a blank line comes just before it.
    is_comment: bool = False


class Page:
    """A text that may hold a table, and the options that say how to read it."""

    def __init__(self, text: str, columns: Columns | None, mark: str | None) -> None:
        self.text, self.columns, self.mark = text, columns, mark
        self.words = columns.words if columns and columns.positional else ()  # In place of headers.
        self.by_name = bool(columns and not columns.positional)  # Whether --columns names headers.
        self.lines = lines = _lines(text)
        # The numbers, from 0, of the first lines that are not blank.
        self.top = list(islice((k for k, x in enumerate(lines) if not _BLANK.fullmatch(x)), TOP))
        self.separators = _SEPARATORS
        if self.top and (declared := _SEP_LINE.fullmatch(lines[self.top[0]])):
            self.separators, self.top = declared[1], self.top[1:]
        self.content = [k for k in self.top if not self.is_comment(k)]  # `top`, less comments.

    def is_comment(self, k: int) -> bool:
        return _is_comment(self.lines[k])

    def cells(self, k: int, separator: str) -> list[str]:
        """The cells of line k alone, without the empty ones at its end."""
        return split(self.lines[k], separator)

    def series(self, k: int, separator: str) -> list[str]:
        """The cells of a line that may hold one quantity for all jobs, as "p: 2, 9" does."""
        return split(re.sub(r"^([\w ]+)[:=]", lambda m: m[1] + separator, self.lines[k]), separator)

    def uncommented(self, k: int) -> str:
        """Line k as a header, which NumPy writes as the comment "# p w"."""
        return self.lines[k].lstrip().lstrip("#%/ ") if self.is_comment(k) else self.lines[k]

    def header(self, k: int, separator: str) -> tuple[list[str], int]:
        """The headers that begin on line k, and the line after them."""
        line = self.uncommented(k)
        if separator not in line and '"' not in line:
            return [], k + 1
        try:  # A quoted header may hold line breaks.
            cut, end = _record([line, *self.lines[k + 1 : k + 9]], 0, separator, strict=True)
        except InvalidInput:
            cut, end = split(line, separator), 1
        return cut, k + end

    def rows(self, k: int, separator: str, grid: re.Pattern[str] | None = None) -> Iterator[Row]:
        """The rows from line k on that are not blank. A line that fits the grid is cut by it."""
        lines, gap = self.lines, False
        while k < len(lines):
            if _is_comment(lines[k]):
                yield Row(k + 1, split(lines[k], separator), is_comment=True)
                k += 1
                continue
            if grid and (fit := grid.fullmatch(lines[k])):
                cells, after = list(map(str.strip, fit.groups())), k + 1
            else:
                cells, after = _record(lines, k, separator, strict=True)
            if filled := any(cells):
                yield Row(k + 1, cells, gap)
            k, gap = after, not filled


class Sheet(Page):
    """A page of a workbook, whose cells come cut and typed.

    Its lines are only searched and quoted.
    """

    def __init__(self, table: list[list[str]], columns: Columns | None, mark: str | None) -> None:
        self.table = table
        super().__init__("\n".join(map(",".join, table)), columns, mark)
        self.separators = "\t"  # It cuts nothing, and says nothing about numbers or headers.
        # Notes may stand right of the last column with a number, if an empty column parts them.
        rows = [table[k] for k in self.content]
        end = max((j for row in rows for j, x in enumerate(row, 1) if looks_numeric(x)), default=0)
        self._width = end if end and not any(any(row[end : end + 1]) for row in rows) else None
        self.content = [k for k in self.content if any(table[k][: self._width])]

    def is_comment(self, k: int) -> bool:
        """Whether row k is a remark such as "# from the survey", with no number in any cell."""
        is_marked = re.match(r"(?:#|%|//)(?! *\d)", self.lines[k])
        return bool(is_marked) and not any(map(looks_numeric, self.table[k]))

    def cells(self, k: int, separator: str) -> list[str]:
        return self.table[k]

    def series(self, k: int, separator: str) -> list[str]:
        return trimmed(self.table[k][: self._width])

    def header(self, k: int, separator: str) -> tuple[list[str], int]:
        return self.table[k], k + 1

    def rows(self, k: int, separator: str, grid: re.Pattern[str] | None = None) -> Iterator[Row]:
        for j in range(k, len(self.lines)):
            if self.lines[j] or any(map(looks_numeric, self.table[j])):
                yield Row(j + 1, self.table[j], j > k and not self.lines[j - 1], self.is_comment(j))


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
            lines[k] = "" if _NO_DATA.fullmatch(line) else line
    return lines


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def _prepared(line: str, separator: str) -> str:
    """The line, tidied so that it can be cut at this separator."""
    if separator == " ":
        return line.replace("\t", " ").strip(" ")
    if separator == "&":
        line = _MARKUP.sub(r"\1", line)
    if '" ' in line:  # Spaces after a closing quotation mark.
        return re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
    return line


def _record(lines: Sequence[str], k: int, separator: str, strict: bool) -> tuple[list[str], int]:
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
    """The cells, without the empty ones at the end."""
    return list(cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)])


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, forgiving stray quotation marks, without empty ones at the end."""
    return trimmed(_record([line], 0, separator, strict=False)[0])


def find_grid(lines: Sequence[str], tight: bool) -> re.Pattern[str] | None:
    """A pattern that cuts a printed table, whose header is the first line, into its columns.

    Columns are parted where every line has two spaces. One space could also lie between two words,
    so it counts only after row labels or, in a `tight` table, after names or a flush right column.
    """
    header, ends = lines[0], [0]
    # The places along a line at which some line has a character other than a space.
    used = {k for line in lines for k, character in enumerate(line) if character != " "}
    for k in sorted({k + 1 for k in used} - used)[:-1]:
        title, *column = (line.ljust(k)[ends[-1] : k] for line in lines)
        filled = [cell for cell in column if cell.strip()]
        if header[:k].isspace():  # Row labels, unless they are the first words of long names.
            is_boundary = column[0].strip().isdigit() or not is_name(header.split()[0])
        else:
            flush = title[-1] != " " and (is_name(title) or all(x[-1] != " " for x in filled))
            is_boundary = tight and flush and bool(filled or REMARKS.fullmatch(title.strip()))
        if is_boundary or k + 1 not in used:
            ends.append(k)
    spans = list(pairwise([*ends, max(used) + 1]))
    headers, *table = ([line[a:b].strip() for a, b in spans] for line in lines)
    if any(left and not UNIT.sub("", right) for left, right in pairwise(headers)):
        return None  # Only row labels go without a header.
    if any("  " in x or sum(map(looks_numeric, x.split())) > 1 for row in table for x in row):
        return None  # Two columns overlap.
    return re.compile("".join(rf"(.{{{b - a}}}|.*$)(?!\S)" for a, b in spans[:-1]) + "(.*)")
