"""What the owner of a table may have meant otherwise, although a layout explains all of it."""

import re
from collections.abc import Iterator

from refsolver.errors import quote
from refsolver.formats.table.layouts import Layout, counts_rows
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import INDEX, is_name, letter, meaning

# A line that begins one of several fleets, such as "Instance 2".
HEADING = re.compile(r"(?im)^[#%/ ]*(?:instance|problem|set|case|fleet) ?#?\d+:? *$")


def layout_warnings(layout: Layout, n: int, counted: bool) -> Iterator[str]:
    """Warnings about a table of n jobs. If the file has `counted` them, its rows are all jobs."""
    page, where = layout.page, f"line {layout.line + 1}"
    if len(HEADING.findall("\n".join(page.lines[k] for k in page.top))) > 1:
        yield "the file seems to hold several instances, but a table is read as one instance"
    if not n:
        yield "the table has a header and no rows"
    elif layout.is_sideways:
        if not (layout.has_header or counted):
            yield "each line was read as a quantity, and each column as a job; if not, add a header"
        if sum(k >= layout.line for k in page.content) > len(layout.headers):
            yield "the rows that are not as long as those of p and w were skipped"
    elif layout.has_header:
        yield from _header_warnings(layout, layout.sample[:n])
    elif not counted:
        first = layout.sample[0]
        if counts_rows(first) or any(map(is_name, first)):
            yield f"{where} was read as a job; delete it if it only numbers the columns"
        elif counts_jobs(layout, first, n - 1):
            yield f"{where} was read as a job; delete it if it counts the {n - 1} jobs below it"


def counts_jobs(layout: Layout, row: list[str], n: int) -> bool:
    """Whether a row could give the table's size: its n jobs, and its machines or columns."""
    sizes = [int(cell) for cell in row[:2] if re.fullmatch("[0-9]{1,7}", cell)]
    may_be_smaller = layout.separator == " " or len(row) != len(layout.headers)
    return len(sizes) == 2 and n > 0 and (n == max(sizes) or (n == sizes[0] and may_be_smaller))


def _header_warnings(layout: Layout, sample: list[list[str]]) -> Iterator[str]:
    """Warnings about which header belongs to which column."""
    headers, line, where = layout.headers, layout.page.lines[layout.line], f"line {layout.line + 1}"
    first_column = [row[0] for row in sample]
    numbered = counts_rows(first_column) or first_column == ["1"]
    if "..." in headers:
        yield f"{where}: the print leaves out columns, which could be p or w"
    if not headers[0] and line[0].isalpha() and looks_numeric(sample[0][1]):
        if layout.separator == "," or INDEX.fullmatch(headers[1]) or is_name(headers[1]):
            yield f"{where} is one header short, so column 1 was read as row numbers"
    if layout.separator == " " and meaning(line):
        yield f"{where} was read as the headers of w and p; if not, give --columns"
    # A header of two words makes room for row numbers, or for the number in "Boeing 747".
    unknown = {
        k for k, header in enumerate(headers) if len(header) > 2 and k not in layout.match[:3]
    }
    named = not all(map(looks_numeric, sample[0][: max(layout.p, layout.w)]))
    joinable = any(k + 1 in unknown for k in unknown)
    unexpected = len(headers) > 2 and not (INDEX.fullmatch(headers[0]) or all(map(letter, headers)))
    shifted = numbered and headers[0] and (joinable or unexpected)
    if layout.is_cut_at_spaces and (shifted or (named and joinable)):
        yield (
            f"{where}: each word was read as a header, so that the first job has p = "
            f"{quote(sample[0][layout.p])}; if that is wrong, put commas between the cells"
        )
