"""Account for every line and cell of a table under one layout, or say where that fails."""

import re
from itertools import islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats import numerals
from refsolver.formats.builder import Builder, Draft, placed
from refsolver.formats.cells import Row, is_comment, split
from refsolver.formats.doubts import Totals, about_layout
from refsolver.formats.layout import COUNT, Layout, Top, is_default_header
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import Places, candidates, locate, meaning, standard

_CELL_ERROR = re.compile(r"#(?:#{2,}|N/?[ABDV]|\S+[!?])")


class Reading(Draft):
    """What one layout makes of a table."""

    error: InvalidInput

    def __init__(self, top: Top, layout: Layout, builder: Builder) -> None:
        super().__init__(builder)
        self.top, self.layout = top, layout
        self.headers = layout.headers or top.words
        self.noun, self.unit = ("row", "column") if layout.sideways else ("column", "line")
        p, w = candidates(self.headers, top.columns)
        self.places = Places(p[0], w[0], None)
        self.begun = False  # Whether the first row is a job.
        self.has_gap = False  # Whether it failed at a row of the right length with an empty cell.

    def covers(self, other: "Reading") -> bool:
        """Whether there is no need to try the other as well."""
        if other.layout.separator == " " and self.layout.separator != " ":
            return self.layout.line == other.layout.line  # Its spaces are padding, or in names.
        same = self.places[:2] == other.places[:2] and len(self.headers) == len(other.headers)
        return same and self.layout.sideways == other.layout.sideways

    def how(self) -> str:
        return f"with {self.origin} (first job: p = {self.first[0]}, w = {self.first[1]})"

    def holds_job(self, cells: list[str]) -> bool:
        """Whether the cells of p and w were meant as numbers."""
        return all(k < len(cells) and looks_numeric(cells[k]) for k in self.places[:2])

    def account(self, mark: str | None, reach: int | None) -> None:
        """Read the jobs, or raise an error at the first line that this layout cannot explain."""
        layout, columns = self.layout, self.top.columns
        sample = [row.cells for row in islice((r for r in layout.rows() if not r.is_comment), 20)]
        self.begun = bool(sample) and self.holds_job(sample[0]) and self._fits(sample[0])
        if layout.tentative and not self.begun:
            raise InvalidInput("this is no header")
        p, w = self.places[:2]
        try:
            self._check_spanning(list(self.headers))
            self.places = locate(self.headers, columns, self.noun)
            if columns and not layout.headers:
                self.places = columns.places
            elif columns and is_comment(self.top.lines[layout.line]):
                if len(self.headers) == len(self.top.words) and (p, w) != columns.places[:2]:
                    raise InvalidInput("this comment disagrees with --columns")
        except InvalidInput as error:
            raise placed(f"line {layout.line + 1}", error) from None
        self.origin = f"p from {self.noun} {p + 1} and w from {self.noun} {w + 1}"
        if layout.headers:
            self.origin = self.places.origin(self.headers, self.noun)
        count = self._read_above()
        self._read_rows(numerals.Convention(mark) if mark else self._convention(reach))
        if count and count[1].lstrip("0") != str(len(self.jobs)).lstrip("0"):
            raise InvalidInput(
                f"line {count[0]}: the count is {quote(count[1])}, but {len(self.jobs)} "
                f"{'jobs' if layout.sideways else 'rows'} follow"
            )
        if self.jobs:
            self.first = quote(sample[0][p]), quote(sample[0][w])
            sample = sample[: len(self.jobs)]
            self.doubts += about_layout(self.top, layout, self.places, sample, len(self.jobs))
        elif self.doubts and layout.separator == " ":
            raise InvalidInput(f"line {layout.line + 1}: no job follows this header")
        else:
            self.doubts.append("the table has a header and no rows")

    def _read_above(self) -> tuple[int, str] | None:
        """Explain each line above the table. Returns the line and digits of a count of jobs."""
        count, layout = None, self.layout
        for k in self.top.used[: self.top.used.index(layout.line) + 1]:
            line, where = self.top.lines[k], f"line {k + 1}"
            cells = split(line, layout.separator)
            if stated := COUNT.fullmatch(line):
                if count:
                    raise InvalidInput(f"{where}: a row with one cell, where p and w are needed")
                count = k + 1, stated["n"]
                if stated["rest"].strip() and not layout.headers:
                    self.doubts.append(f"{where} was read as a count, not a row with an empty cell")
            elif is_comment(line):
                self._check_comment(Row(k + 1, cells))
            elif k == layout.line or is_default_header(cells):
                continue
            elif layout.headers and not layout.sideways and self.holds_job(cells):
                raise InvalidInput(f"{where}: this looks like a job, but it is above the header")
            elif _has_value(line) if layout.headers else self._is_title(where, cells):
                self.doubts.append(f"{where} was skipped as a title: {quote(line)}")
        return count

    def _is_title(self, where: str, cells: list[str]) -> bool:
        """False for a header that says what --columns says. One that does not is refused."""
        if len(cells) != len(self.headers) or meaning(" ".join(cells)):
            return True
        sense = standard if self.layout.separator == " " else meaning
        for role, place in ("p", self.places.p), ("w", self.places.w):
            if sense(cells[place]) not in (None, role):
                raise InvalidInput(f"{where}: {quote(cells[place])} disagrees with --columns")
        return not (meaning(cells[self.places.p]) and meaning(cells[self.places.w]))

    def _convention(self, reach: int | None) -> numerals.Convention:
        places = self.places[:2]
        rows = (r for r in self.layout.rows() if not r.is_comment and len(r.cells) > max(places))
        numbers = islice(((r.line, k, r.cells[k]) for r in rows for k in places), reach)
        return numerals.settle(numbers, self.layout.separator, self.unit)

    def _read_rows(self, convention: numerals.Convention) -> None:
        p, w, name, groups, _ = self.places
        self.doubts += [convention.doubt] if convention.doubt else []
        labels = [k for k in range(len(self.headers)) if k not in (p, w)]
        totals = Totals(self.unit, labels, name)
        footer, gaps = None, 0
        for row in self.layout.rows():
            line, cells, after_gap, comment = row
            if comment:
                self._check_comment(row)
            elif (after_gap or footer) and self.jobs and self._is_remark(cells):
                footer = footer or line
            elif footer:
                raise InvalidInput(
                    f"line {footer}: text in the middle of the table; start a comment with #"
                )
            else:
                try:
                    if len(cells) != len(self.headers) and not self._fits(cells):
                        raise InvalidInput(
                            f"the table has {len(self.headers)} columns, "
                            f"but this row has {len(cells)}"
                        )
                    if labels:
                        self._check_spanning(cells)
                        self.groups.update((self.headers[k], cells[k]) for k in groups if cells[k])
                    self.add(
                        numerals.plain(cells[p], convention),
                        numerals.plain(cells[w], convention),
                        None if name is None else cells[name] or None,
                    )
                except InvalidInput as error:
                    self.has_gap = len(cells) == len(self.headers) and not all(cells)
                    raise placed(f"{self.unit} {line}", error) from None
                totals.see(row)
                gaps += after_gap
        if not self.layout.headers and 0 < gaps < len(self.jobs) - 1:
            self.doubts.append("blank lines part the rows, but a table is read as one instance")
        if footer:
            self.doubts.append(f"line {footer}: the text below the table was skipped")
        self.doubts += totals.judge(self.jobs)

    def _fits(self, cells: list[str]) -> bool:
        return len(cells) >= len(self.headers) and not any(cells[len(self.headers) :])

    def _check_spanning(self, cells: list[str]) -> None:
        """Two stray quotation marks make one cell of everything between them."""
        for cell in cells:
            if "\n" in cell:
                if any(self.holds_job(x.split(self.layout.separator)) for x in cell.split("\n")):
                    raise InvalidInput("a quoted cell spans lines that look like jobs")

    def _check_comment(self, row: Row) -> None:
        """Refuse a comment that could be a job with a name such as #1, or a failed formula."""
        if not 1 < len(row.cells) <= len(self.headers):
            return
        where = f"line {row.line}: {quote(row.cells[0])}"
        if _CELL_ERROR.fullmatch(row.cells[0]):
            raise InvalidInput(f"{where} is a spreadsheet's error, not a value")
        bare_mark = self.layout.separator == " " and not row.cells[0].strip("#/%")
        if self.holds_job(row.cells) and not bare_mark:
            raise InvalidInput(
                f"{where} could begin a comment or name a job; "
                "delete the row, or put the name in quotation marks"
            )

    def _is_remark(self, cells: list[str]) -> bool:
        """Whether a row is prose, such as "Source: the 2024 survey"."""
        spaced, width = self.layout.separator == " ", len(self.headers)
        if self.holds_job(cells) or cells[0][:1].isdigit() or looks_numeric(cells[0]):
            return False
        if spaced and cells[0].endswith(":"):
            return True
        shaped = len(cells) == width and not spaced and any(cells[1:])
        return not shaped and not any(map(looks_numeric, cells[:width]))


def _has_value(line: str) -> bool:
    """Whether a line is all numbers, or has a number in a cell of its own, unlike most titles."""
    cells = re.split(r"[,;\t]", line)
    return all(map(looks_numeric, line.split())) or any(map(looks_numeric, cells))
