"""Read the rows of a table, as people and spreadsheets save it."""

import csv
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits, numerals, oversize, totals
from refsolver.formats.builder import Builder, too_many_jobs
from refsolver.formats.layout import Top
from refsolver.formats.lines import Layout, check_comment, is_comment, prepared
from refsolver.formats.vocabulary import Columns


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
    top = Top(lines, columns, builder.warn)
    layout = top.layout()
    stated = top.job_count(layout)
    oversize.check_table(text, lines, layout)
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
                totals.check_cell(cells[k], is_label=k in (0, name))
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
    if stated and (stated[1].lstrip("0") or "0") != str(len(builder.jobs)):
        line, count = stated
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
    if any(layout.holds_job(part.split(layout.separator)) for part in parts):
        raise InvalidInput(f"line {line}: a quoted cell spans lines that look like jobs")


def _check_width(cells: list[str], layout: Layout) -> None:
    if len(cells) < layout.width or any(cells[layout.width :]):
        raise InvalidInput(f"the table has {layout.width} columns, but this row has {len(cells)}")


def _is_remark(cells: list[str], layout: Layout) -> bool:
    """Whether a row is prose, such as "Source: the 2024 survey"."""
    if layout.holds_job(cells) or cells[0][:1].isdigit() or numerals.looks_numeric(cells[0]):
        return False
    if layout.separator == " " and cells[0].endswith(":"):
        return True
    shaped = len(cells) == layout.width and layout.separator != " " and any(cells[1:])
    return not shaped and not any(map(numerals.looks_numeric, cells[: layout.width]))


def _check_totals(builder: Builder, previous: Row, last: Row, labels: list[int]) -> None:
    """A last row that sums the others is refused if anything else sets it apart."""
    summed = totals.summed_columns(builder.jobs)
    unlabelled = any(previous.cells[k] and not last.cells[k] for k in labels[:1])
    if (summed and unlabelled) or (summed == 2 and last.after_gap and not previous.after_gap):
        raise InvalidInput(
            f"line {last.line}: it sums the rows above, so it is a totals row; delete it, or if "
            "it is an airplane, lay it out like the others"
        )
    if summed == 2:
        builder.warn(
            f"line {last.line}: p and w are the sums of the rows above; it was read as an "
            "airplane, so delete it if it is a totals row"
        )
