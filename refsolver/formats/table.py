"""Read the rows of a table, as people and spreadsheets save it."""

import csv
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits, numerals
from refsolver.formats.builder import Builder, too_many_jobs
from refsolver.formats.layout import (
    Layout,
    check_comment,
    find_layout,
    has_numbers,
    is_comment,
    prepared,
)
from refsolver.formats.vocabulary import Columns

_TOTAL = re.compile(
    r"\W*(?:(?:grand|sub|fleet)\W?)?"
    r"(?:totals?|sum|summe|gesamt|somme|totale|totaal|suma|average|mean|\u03a3|\u2211)\W*",
    re.IGNORECASE,
)


class Row(NamedTuple):
    line: int
    cells: list[str]
    after_gap: bool


def read_table(text: str, builder: Builder, columns: Columns | None, mark: str | None) -> None:
    if text.count("\n") > limits.MAX_JOBS:
        raise too_many_jobs()
    lines = text.split("\n")
    if len(longest := max(lines, key=len)) > limits.MAX_LINE:
        raise InvalidInput(
            f"line {lines.index(longest) + 1}: past the limit of {limits.MAX_LINE:,} characters"
        )
    layout = find_layout(lines, columns)
    p, w, name = layout.places
    if mark is None and (
        layout.separator == ";" or '"' in text or (layout.separator != "," and "," in text)
    ):
        rows = _rows(lines, layout)
        mark = numerals.settle(
            (r.line, r.cells[k]) for r in rows for k in (p, w) if k < len(r.cells)
        )
    labels = [k for k in range(layout.width) if k not in (p, w)]
    doubtful = ",." if layout.separator == ";" else ","  # Semicolons go with decimal commas.
    footer: list[Row] = []
    previous = last = None
    for row in _rows(lines, layout):
        line, cells, after_gap = row
        if (after_gap or footer) and last and _is_remark(cells, layout):
            footer.append(row)
            continue
        try:
            if footer:
                line = footer[0].line
                raise InvalidInput("text in the middle of the table; start a comment with #")
            if len(cells) != layout.width:
                _check_width(cells, layout)
            for k in labels:
                if _TOTAL.fullmatch(cells[k]):
                    raise InvalidInput(f"{quote(cells[k])} marks a totals row; delete the row")
            builder.add(
                numerals.plain(cells[p], mark, doubtful),
                numerals.plain(cells[w], mark, doubtful),
                None if name is None else cells[name] or None,
            )
        except InvalidInput as error:
            raise InvalidInput(f"line {line}: {error}") from None
        previous, last = last, row
    if footer:
        builder.warn(f"line {footer[0].line}: the text below the table was skipped")
    if previous and last:
        _check_totals(builder, previous, last, labels)
    if layout.job_count and (layout.job_count[1].lstrip("0") or "0") != str(len(builder.jobs)):
        line, count = layout.job_count
        raise InvalidInput(
            f"line {line}: the count is {quote(count)}, but {len(builder.jobs)} rows follow"
        )
    if not last:
        builder.warn("the table has a header and no rows")
    builder.finish()


def _rows(lines: Sequence[str], layout: Layout) -> Iterator[Row]:
    """The rows that are neither blank nor comments. A quoted cell may span lines."""
    start = 0  # The line on which the current row began; 0 between rows.

    def feed() -> Iterator[str]:
        nonlocal start
        for k in range(layout.first_row, len(lines)):
            if not start and is_comment(lines[k]):
                check_comment(lines, k, layout)
            else:
                start = start or k + 1
                yield prepared(lines[k], layout.separator) + "\n"
        if start:
            raise InvalidInput(f"line {start}: a quotation mark is never closed")

    gap = False
    try:
        for row in csv.reader(
            feed(), delimiter=layout.separator, skipinitialspace=True, strict=True
        ):
            cells = [cell.strip() for cell in row]
            if "\n" in "".join(cells):
                _check_swallowed(start, cells, layout)
            if any(cells):
                yield Row(start, cells, gap)
            start, gap = 0, not any(cells)
    except csv.Error as error:
        raise InvalidInput(f"line {start}: a quoted cell is broken: {error}") from None


def _check_swallowed(line: int, cells: list[str], layout: Layout) -> None:
    """Two stray quotation marks make one cell of everything between them."""
    parts = (part for cell in cells if "\n" in cell for part in cell.split("\n"))
    if any(has_numbers(part.split(layout.separator), layout.places[:2]) for part in parts):
        raise InvalidInput(f"line {line}: a quoted cell spans lines that look like jobs")


def _check_width(cells: list[str], layout: Layout) -> None:
    if len(cells) < layout.width or any(cells[layout.width :]):
        raise InvalidInput(f"the table has {layout.width} columns, but this row has {len(cells)}")


def _is_remark(cells: list[str], layout: Layout) -> bool:
    """Whether a row is prose, such as "Source: the 2024 survey"."""
    if layout.separator == " ":
        numbers = [cell for cell in cells[: layout.width] if numerals.looks_numeric(cell)]
        return not numbers
    is_value = numerals.looks_numeric(cells[0]) or cells[0][:1].isdigit()
    return not is_value and not any(cells[1:])


def _check_totals(builder: Builder, previous: Row, last: Row, labels: list[int]) -> None:
    """A last row that is the sum of the others is refused if anything else sets it apart."""
    *others, final = builder.jobs
    if len(others) < 2 or any(job.p >= final.p for job in others):
        return
    if sum(job.p for job in others) == final.p and sum(job.w for job in others) == final.w:
        message = f"line {last.line}: p and w are the sums of the rows above"
        unlabelled = any(previous.cells[k] and not last.cells[k] for k in labels)
        worded = any(_TOTAL.search(last.cells[k]) for k in labels)
        if unlabelled or worded or (last.after_gap and not previous.after_gap):
            raise InvalidInput(f"{message}, so this is a totals row; delete it")
        builder.warn(f"{message}; it was read as an airplane, so delete it if it is a totals row")
