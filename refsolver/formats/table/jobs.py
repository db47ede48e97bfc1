"""Read the jobs of a table under one layout, or say which line or cell that leaves unexplained."""

from collections.abc import Iterator
from itertools import islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats.builder import Draft, located, placed
from refsolver.formats.table.ambiguities import counts_jobs, layout_warnings
from refsolver.formats.table.cells import Sheet
from refsolver.formats.table.layouts import COUNT, Layout
from refsolver.formats.table.numerals import Convention, looks_numeric, plain, settle
from refsolver.formats.table.preamble import check_comment, read_preamble
from refsolver.formats.table.totals import totals_warnings

_USUAL_MARKS = {",": ".", ";": ","}  # The decimal mark that goes with a separator.
_OUTSIDE = "text outside the table"


def read_jobs(layout: Layout, draft: Draft) -> None:
    """Read the jobs into the draft, or raise an error at the first line that we cannot explain."""
    with located(f"line {layout.line + 1}"):
        _check_quotes(layout, list(layout.headers))
        draft.note(layout.match)
    count = read_preamble(layout, draft)
    _read_rows(layout, draft, counted=bool(count))
    n = len(draft.jobs)
    if count and count[1].lstrip("0") != str(n).lstrip("0"):
        rows = "jobs" if layout.is_sideways else "rows"
        raise InvalidInput(f"{count[0]}: the count is {quote(count[1])}, but {n} {rows} follow")
    draft.warnings += totals_warnings(layout, draft.jobs, counted=bool(count))
    draft.warnings += layout_warnings(layout, n, counted=bool(count))
    draft.others |= dict.fromkeys(_unread(layout))


def _unread(layout: Layout) -> Iterator[str]:
    """The names of the table's other columns, and of any text above or beside it."""
    used, width = layout.match[:3], len(layout.headers)
    filled: set[int] = set()  # The columns that have a cell, if some have no header.
    if not all(layout.headers) or isinstance(layout.page, Sheet):
        rows = (row.cells for row in layout.cut() if not row.is_comment)
        filled = {k for cells in rows for k, cell in enumerate(cells) if cell}
    for k, header in enumerate(layout.headers):
        if k not in used and (header or k in filled):
            yield f"{layout.noun} {header or k + 1}"
    lines = [k for k in layout.page.top if not COUNT.fullmatch(layout.page.lines[k])]
    has_other_lines = (
        len(lines) > width if layout.is_sideways else any(k < layout.line for k in lines)
    )
    if has_other_lines or max(filled, default=0) >= width:
        yield _OUTSIDE


def _read_rows(layout: Layout, draft: Draft, counted: bool) -> None:
    p, w, name, watched, *_ = layout.match
    width, convention = len(layout.headers), _convention(layout, counted)
    draft.warnings += [convention.warning] if convention.warning else []
    footer, gaps = None, 0
    for row in layout.rows():
        line, cells, after_gap, comment = row
        if comment:
            check_comment(layout, row)
            draft.others[_OUTSIDE] = None
            if isinstance(layout.page, Sheet):
                draft.warnings.append(f"line {line} was skipped as a remark: {quote(cells[0])}")
        elif (after_gap or footer) and draft.jobs and _is_remark(layout, cells):
            footer = footer or line
        elif footer:
            raise InvalidInput(
                f"line {footer}: text in the middle of the table; start a comment with #"
            )
        else:
            try:
                if len(cells) != width and not layout.fits(cells):
                    raise InvalidInput(_why_ragged(layout, cells, is_first=not draft.jobs))
                if width > 2:
                    _check_quotes(layout, cells)
                label = None if name is None else str(cells[name]) or None
                draft.add(plain(cells[p], convention), plain(cells[w], convention), label)
            except InvalidInput as error:
                raise placed(f"{layout.row_noun} {line}", error) from None
            for k in watched:
                draft.watched[layout.headers[k]].add(cells[k])
            gaps += after_gap
    if not (layout.has_header or counted) and 0 < gaps < len(draft.jobs) - 1:
        draft.warnings.append("blank lines part the rows, but a table is read as one instance")
    if footer:
        draft.others[_OUTSIDE] = None
        draft.warnings.append(f"line {footer}: the text below the table was skipped")


def _why_ragged(layout: Layout, cells: list[str], is_first: bool) -> str:
    if is_first and not layout.has_header and len(cells) < len(layout.headers):
        if counts_jobs(layout, cells, sum(not row.is_comment for row in layout.rows()) - 1):
            return "this seems to count the rows and columns, not to be a job; delete it"
    return f"the table has {len(layout.headers)} columns, but this row has {len(cells)}"


def _convention(layout: Layout, counted: bool) -> Convention:
    page, places = layout.page, (layout.p, layout.w)
    if page.mark or ("." not in page.text and "," not in page.text):
        return Convention(page.mark)
    rows = (r for r in layout.rows() if not r.is_comment and len(r.cells) > max(places))
    if layout.separator == "," and '"' not in page.text:  # No cell can hold a comma.
        rows = (row for row in islice(rows, 1000))
    numbers = ((row.line, k, row.cells[k]) for row in rows for k in places)
    is_protocol = counted and layout.separator == " " and not layout.has_header  # We write points.
    usual = "." if is_protocol else _USUAL_MARKS.get(layout.separator)
    return settle(numbers, usual, layout.row_noun)


def _check_quotes(layout: Layout, cells: list[str]) -> None:
    """Two stray quotation marks make one cell of everything between them."""
    for cell in cells:
        if "\n" in cell and any(
            layout.holds_job(x.split(layout.separator)) for x in cell.split("\n")
        ):
            raise InvalidInput("a quoted cell spans lines that look like jobs")


def _is_remark(layout: Layout, cells: list[str]) -> bool:
    """Whether a row is prose, such as "Source: the 2024 survey"."""
    spaced, width = layout.separator == " ", len(layout.headers)
    if layout.holds_job(cells) or cells[0][:1].isdigit() or looks_numeric(cells[0]):
        return False
    if spaced and cells[0].endswith(":"):
        return True
    shaped = len(cells) == width and not spaced and any(cells[1:])
    return not shaped and not any(map(looks_numeric, cells[:width]))
