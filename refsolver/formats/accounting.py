"""Account for every line and cell of a table under one layout, or say where that fails."""

import re
from itertools import islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats import numerals
from refsolver.formats.builder import Draft, located, placed
from refsolver.formats.cells import Row, is_comment, split
from refsolver.formats.doubts import about_layout, about_totals
from refsolver.formats.layout import COUNT, Layout, is_default_header
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import Places, locate, meaning, standard

_CELL_ERROR = re.compile(r"#(?:#{2,}|N/?[ABDV]|\S+[!?])")


def account(layout: Layout, draft: Draft) -> None:
    """Read the jobs into the draft, or raise an error at the first line that we cannot explain."""
    columns, where = layout.page.columns, f"line {layout.line + 1}"
    with located(where):
        _check_quotes(layout, list(layout.headers))
        places = locate(layout.headers, columns, layout.noun)
        if columns and layout.page.words and is_comment(layout.page.lines[layout.line]):
            if len(layout.headers) == len(columns.words) and places[:2] != columns.places[:2]:
                raise InvalidInput("this comment disagrees with --columns")
    draft.origin = layout.origin()
    count = _read_above(layout, draft)
    _read_rows(layout, places, draft)
    n = len(draft.jobs)
    if count and count[1].lstrip("0") != str(n).lstrip("0"):
        rows = "jobs" if layout.is_sideways else "rows"
        raise InvalidInput(f"{count[0]}: the count is {quote(count[1])}, but {n} {rows} follow")
    draft.doubts += about_totals(layout, places, draft.jobs)
    draft.doubts += about_layout(layout, places, n) if n else ["the table has a header and no rows"]


def _read_above(layout: Layout, draft: Draft) -> tuple[str, str] | None:
    """Explain each line above the table. Returns the place and the digits of a count of jobs."""
    count, page = None, layout.page
    for k in page.top[: page.top.index(layout.line) + 1]:
        line, where = page.lines[k], f"line {k + 1}"
        cells = split(line, layout.separator)
        if stated := COUNT.fullmatch(line):
            if count:
                raise InvalidInput(f"{where}: a row with one cell, where p and w are needed")
            count = where, stated["n"]
            if stated["rest"].strip() and not layout.has_header:
                draft.doubts.append(f"{where} was read as a count, not a row with an empty cell")
        elif is_comment(line):
            _check_comment(layout, Row(k + 1, cells))
        elif k == layout.line or is_default_header(cells):
            continue
        elif layout.has_header and not layout.is_sideways and layout.holds_job(cells):
            raise InvalidInput(f"{where}: this looks like a job, but it is above the header")
        elif _has_value(line) if layout.has_header else not _agrees(layout, where, cells):
            draft.doubts.append(f"{where} was skipped as a title: {quote(line)}")
    return count


def _has_value(line: str) -> bool:
    """Whether a line is all numbers, or has a number in a cell of its own, unlike most titles."""
    cells = re.split(r"[,;\t]", line)
    return all(map(looks_numeric, line.split())) or any(map(looks_numeric, cells))


def _agrees(layout: Layout, where: str, cells: list[str]) -> bool:
    """Whether a line says what --columns says. One that says the opposite is a header."""
    if len(cells) != len(layout.headers) or meaning(" ".join(cells)):
        return False
    senses = meaning(cells[layout.p]), meaning(cells[layout.w])
    for other, place in ("w", layout.p), ("p", layout.w):
        if standard(cells[place]) == other or (senses == ("w", "p") and layout.separator != " "):
            raise InvalidInput(f"{where}: {quote(cells[place])} disagrees with --columns")
    return senses == ("p", "w")


def _read_rows(layout: Layout, places: Places, draft: Draft) -> None:
    p, w, name, watched = places
    width, convention = len(layout.headers), _convention(layout)
    draft.doubts += [convention.doubt] if convention.doubt else []
    footer, gaps = None, 0
    for row in layout.rows():
        line, cells, after_gap, comment = row
        if comment:
            _check_comment(layout, row)
        elif (after_gap or footer) and draft.jobs and _is_remark(layout, cells):
            footer = footer or line
        elif footer:
            raise InvalidInput(
                f"line {footer}: text in the middle of the table; start a comment with #"
            )
        else:
            try:
                if len(cells) != width and not layout.fits(cells):
                    raise InvalidInput(
                        f"the table has {width} columns, but this row has {len(cells)}"
                    )
                if width > 2:
                    _check_quotes(layout, cells)
                draft.add(
                    numerals.plain(cells[p], convention),
                    numerals.plain(cells[w], convention),
                    None if name is None else cells[name] or None,
                )
            except InvalidInput as error:
                raise placed(f"{layout.row_noun} {line}", error) from None
            for k in watched:
                draft.passed_over[layout.headers[k]].add(cells[k])
            gaps += after_gap
    if not layout.has_header and 0 < gaps < len(draft.jobs) - 1:
        draft.doubts.append("blank lines part the rows, but a table is read as one instance")
    if footer:
        draft.doubts.append(f"line {footer}: the text below the table was skipped")


def _convention(layout: Layout) -> numerals.Convention:
    page, places = layout.page, (layout.p, layout.w)
    if page.mark or ("." not in page.text and "," not in page.text):
        return numerals.Convention(page.mark)
    rows = (r for r in layout.rows() if not r.is_comment and len(r.cells) > max(places))
    if layout.separator == "," and '"' not in page.text:  # No cell can hold a comma.
        rows = (row for row in islice(rows, 1000))
    numbers = ((row.line, k, row.cells[k]) for row in rows for k in places)
    return numerals.settle(numbers, layout.separator, layout.row_noun)


def _check_quotes(layout: Layout, cells: list[str]) -> None:
    """Two stray quotation marks make one cell of everything between them."""
    for cell in cells:
        if "\n" in cell and any(
            layout.holds_job(x.split(layout.separator)) for x in cell.split("\n")
        ):
            raise InvalidInput("a quoted cell spans lines that look like jobs")


def _check_comment(layout: Layout, row: Row) -> None:
    """Refuse a comment that could be a job with a name such as #1, or a failed formula."""
    if not 1 < len(row.cells) <= len(layout.headers):
        return
    where = f"line {row.line}: {quote(row.cells[0])}"
    if _CELL_ERROR.fullmatch(row.cells[0]):
        raise InvalidInput(f"{where} is a spreadsheet's error, not a value")
    bare_mark = layout.separator == " " and not row.cells[0].strip("#/%")
    if layout.holds_job(row.cells) and not bare_mark:
        raise InvalidInput(
            f"{where} could begin a comment or name a job; "
            "delete the row, or put the name in quotation marks"
        )


def _is_remark(layout: Layout, cells: list[str]) -> bool:
    """Whether a row is prose, such as "Source: the 2024 survey"."""
    spaced, width = layout.separator == " ", len(layout.headers)
    if layout.holds_job(cells) or cells[0][:1].isdigit() or looks_numeric(cells[0]):
        return False
    if spaced and cells[0].endswith(":"):
        return True
    shaped = len(cells) == width and not spaced and any(cells[1:])
    return not shaped and not any(map(looks_numeric, cells[:width]))
