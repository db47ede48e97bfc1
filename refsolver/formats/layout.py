"""Find the table in a text: its separator, its columns, and the line on which its rows begin."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats.lines import Layout, check_comment, is_comment, split
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import (
    MEANINGS,
    UNIT,
    Columns,
    Places,
    candidates,
    locate,
    meaning,
)

_TOP = 200  # A header must be among so many lines that are not blank.
_SAMPLE = 20  # The rows on which a reading of the header is tried.
_SEPARATORS = "\t; ,"  # Spaces come before commas, so that "1,5 2,5" has two cells.
_SEP_LINE = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_BLANK = re.compile(r'[\s,;"]*')
_COUNT = re.compile(r"\s*(?:n\s*[=:]\s*)?([0-9]+)([\s,;]*)", re.IGNORECASE)
_RULE = re.compile(r"\s*-[-\s]*")  # PowerShell underlines a header.
_PHRASE = re.compile("|".join(w.replace(" ", " +") for w in MEANINGS if " " in w), re.IGNORECASE)
_PROSE = re.compile(r"(?:^| )(?:and|by|data|each|for|in|of|per|the|vs)(?: |$)", re.IGNORECASE)
_TITLE_OR_HEADER = re.compile(r"fuel consumption", re.IGNORECASE)


class Top:
    """The first lines of a text. `content` indexes those that are not blank or comments."""

    def __init__(
        self, lines: Sequence[str], columns: Columns | None, warn: Callable[[str], None]
    ) -> None:
        self.lines, self.columns, self.warn = lines, columns, warn
        self.positional = bool(columns and columns.positional)
        self.used = list(islice((k for k, x in enumerate(lines) if not _BLANK.fullmatch(x)), _TOP))
        self.separators = _SEPARATORS
        if self.used and (declared := _SEP_LINE.fullmatch(lines[self.used[0]])):
            self.separators, self.used = declared[1], self.used[1:]
        self.content = [k for k in self.used if not is_comment(lines[k])]

    def layout(self) -> Layout:
        layout = self._with_header() or self._without_header()
        for k in self.used:
            if k >= layout.first_row:
                break
            if is_comment(self.lines[k]):
                check_comment(self.lines, k, layout)
            elif layout.holds_job(cells := split(self.lines[k], layout.separator)):
                if not _is_default_header(cells):
                    raise InvalidInput(
                        f"line {k + 1}: this looks like a job, but it is above the header"
                    )
        return layout

    def job_count(self, layout: Layout) -> tuple[int, str] | None:
        """The line number and the digits of a count above the table."""
        above = (
            (k + 1, _COUNT.fullmatch(self.lines[k])) for k in self.content if k < layout.first_row
        )
        counts = [(line, match[1]) for line, match in above if match]
        if len(counts) > 1:
            raise InvalidInput(
                f"line {counts[1][0]}: a row with one cell, where p and w are needed"
            )
        return counts[0] if counts else None

    def _readings(self, line: str) -> Iterator[tuple[str, list[str]]]:
        """The ways to cut a line into headers. A comment may be one, as NumPy writes it."""
        bare = line.lstrip().lstrip("#%/ ") if is_comment(line) else line
        for separator in self.separators.replace(" ", ""):
            yield separator, split(bare, separator)
        doubtful = _TITLE_OR_HEADER.match(bare.strip()) and (self.positional or bare != line)
        if (
            " " in self.separators
            and not doubtful
            and not _PROSE.search(words := UNIT.sub("", bare))
        ):
            words = _PHRASE.sub(lambda phrase: "_".join(phrase[0].split()), words)
            yield " ", split(words, " ")
            yield " ", split(f"# {words}", " ")  # Above an index, which pandas and R leave bare.

    def _with_header(self) -> Layout | None:
        """The first header that fits the row below it; failing that, the first header."""
        found = []
        for k in self.used:
            if not re.search("[A-Za-z]" if self.columns is None else r"\S", self.lines[k]):
                continue
            first_row = k + 1 + any(map(_RULE.fullmatch, self.lines[k + 1 : k + 2]))
            below = [self.lines[row] for row in self.content if row >= first_row][:_SAMPLE]
            for separator, headers in self._readings(self.lines[k]):
                p, w = candidates(headers, self.columns)
                if not (p and w):
                    continue
                layout = Layout(separator, Places(p[0], w[0], None), len(headers), first_row)
                rows = [split(line, separator) for line in below]
                least = len(headers) if separator == " " else 0
                fits = [least <= len(row) <= len(headers) and layout.holds_job(row) for row in rows]
                if headers[0] == "#" and not is_comment(self.lines[k]) and not _is_index(rows):
                    continue
                fit = bool(fits) and fits[0]
                if fit or not (is_comment(self.lines[k]) or (separator == " " and self.positional)):
                    found.append((not fit, k, fits.count(False), layout, headers))
            if not all(misfit for misfit, *_ in found):
                break
        if not found:
            return None
        _, k, _, layout, headers = min(found, key=lambda header: header[:3])
        first = self.lines.index(self.lines[k])  # Rows may lie between two copies of a header.
        try:
            places = locate(headers, self.columns, "column")
            if self.columns and self.positional and is_comment(self.lines[k]):
                if (
                    len(headers) == len(self.columns.words)
                    and places[:2] != self.columns.places[:2]
                ):
                    raise InvalidInput("this comment disagrees with --columns")
        except InvalidInput as error:
            raise InvalidInput(f"line {k + 1}: {error}") from None
        if _TITLE_OR_HEADER.match(self.lines[k].strip()) and layout.separator == " ":
            self.warn(f"line {k + 1} was read as the headers of w and p; if not, give --columns")
        return layout._replace(places=places, first_row=layout.first_row - k + first)

    def _without_header(self) -> Layout:
        lines, columns = self.lines, self.columns
        if not self.content:
            raise InvalidInput("the file is empty, apart from comments or blank rows")
        if not (columns and self.positional):
            raise self._no_header()
        width, rows = len(columns.words), {}
        for separator in self.separators:
            layout = Layout(separator, columns.places, width, 0)
            rows[layout] = [
                k
                for k in self.content
                if len(cells := split(lines[k], separator)) == width and layout.holds_job(cells)
                if not (separator == " " and re.search(r"\s,|,\s", lines[k]))
                if not (k == self.content[0] and _is_default_header(cells))
            ]
        layout = max(rows, key=lambda layout: len(rows[layout]))
        if not rows[layout]:
            raise InvalidInput(
                f"line {self.content[0] + 1}: no row has the {width} cells that --columns names, "
                "with numbers for p and w; name every column, as in --columns name,p,w"
            )
        first = next(k for k in self.content if k == rows[layout][0] or not self._skips(k, layout))
        if split(lines[first], layout.separator) == ["0", "1"]:
            self.warn(f"line {first + 1} was read as a job; delete it if it is pandas' header")
        return layout._replace(first_row=first)

    def _skips(self, k: int, layout: Layout) -> bool:
        """Whether a line above a table with no header is a count or a title, not a broken row."""
        line, cells = self.lines[k], split(self.lines[k], layout.separator)
        if count := _COUNT.fullmatch(line):
            if count[2].strip():
                self.warn(f"line {k + 1} was read as a count of jobs, not a row with an empty cell")
            return True
        if _is_default_header(cells):
            return True
        shaped = len(cells) == layout.width or (layout.separator != " " and len(cells) > 1)
        numbers_last = all(map(looks_numeric, re.split(r"[\s,;]+", line.strip())[-2:]))
        if numbers_last or (shaped and re.search("[0-9]", line)):
            return False
        for role, place in ("p", layout.places.p), ("w", layout.places.w):
            if len(cells) == layout.width and meaning(cells[place]) not in (None, role):
                if not _TITLE_OR_HEADER.match(line.strip()):
                    raise InvalidInput(
                        f"line {k + 1}: {quote(cells[place])} disagrees with --columns"
                    )
        self.warn(f"line {k + 1} was skipped as a title: {quote(line)}")
        return True

    def _no_header(self) -> InvalidInput:
        """The most helpful thing to say."""
        first, widest = self.content[0], 0
        for k in self.content[:_SAMPLE]:
            for separator, cells in self._readings(self.lines[k]):
                widest = max(widest, len(split(self.lines[k], separator)))
                if len(cells) > 1 and (any(map(meaning, cells)) or (self.columns and k == first)):
                    try:
                        locate(cells, self.columns, "column")
                    except InvalidInput as error:
                        return InvalidInput(f"line {k + 1}: {error}")
        if widest == 1:
            return InvalidInput(f"line {first + 1}: a table needs two columns, for p and for w")
        return InvalidInput(
            f"line {first + 1}: no header says which column is p and which is w, so --columns is "
            "needed: p,w or w,p, or the names of the two columns, p first"
        )


def _is_index(rows: list[list[str]]) -> bool:
    """Whether the rows are numbered from 0 or from 1."""
    firsts = [row[0] for row in rows if row]
    counting = [str(k) for k in range(len(rows) + 1)]
    return len(rows) > 1 and firsts in (counting[:-1], counting[1:])


def _is_default_header(cells: list[str]) -> bool:
    """pandas writes ",0,1" above columns that have no names."""
    return len(cells) > 2 and cells == ["", *map(str, range(len(cells) - 1))]
