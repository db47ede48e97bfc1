"""What a layout can account for, and its owner may yet have meant otherwise."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats.cells import Row
from refsolver.formats.layout import Layout, counts_rows
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import Places, is_name, meaning
from refsolver.model import Job

HEADING = re.compile(r"(?im)^[#%/ ]*(?:instance|problem|set|case|fleet) ?#?\d+:? *$")
_INDEX = re.compile(r"(?i)[ijkn]?|id|job|task|index|obs|no|nr")
_TOTAL = r"(?:sub-?)?totals?|totale|totaal|sum|summe|somme|suma|gesamt"
_STATISTIC = r"all|average|avg|mean|median|mittelwert|min|max|\u03a3|\u2211"
_ANY_WORD = re.compile(rf"(?:{_TOTAL}|{_STATISTIC}|\u03c3)\b")
_IN_LABEL = re.compile(rf"(?i)\b(?:{_TOTAL})\b|^\W*(?:{_STATISTIC})\W*$")
_IN_ANY_COLUMN = re.compile(rf"(?i)\W*(?:grand )?(?:{_TOTAL})\W*")
_NO_NAME = re.compile(r"(?i)\W*(?:(?:.* |sub-?)?totals?|sum|average|avg|mean)\W*")
_ROUNDING = Fraction(1, 50)


def about_layout(layout: Layout, places: Places, n: int) -> Iterator[str]:
    """Doubts about a table of n jobs."""
    page, first, where = layout.page, layout.sample[0], f"line {layout.line + 1}"
    if len(HEADING.findall("\n".join(page.lines[k] for k in page.top))) > 1:
        yield "the file seems to hold several instances, but a table is read as one instance"
    if layout.is_sideways:
        if not layout.has_header:
            yield "each line was read as a quantity, and each column as a job; if not, add a header"
        if sum(k >= layout.line for k in page.content) > len(layout.headers):
            yield "the rows that are not as long as those of p and w were skipped"
    elif layout.has_header:
        yield from _about_header(layout, places, layout.sample[:n])
    elif counts_rows(first) or any(map(is_name, first)):
        yield f"{where} was read as a job; delete it if it only numbers the columns"
    elif n > 1 and all(re.fullmatch("[0-9]{1,7}", cell) for cell in first[:2]):
        a, b = map(int, first[:2])  # Such as the numbers of jobs and of machines.
        if n - 1 == max(a, b) or (n - 1 == a and layout.separator == " "):
            yield f"{where} was read as a job; delete it if it counts the {n - 1} jobs below it"


def _about_header(layout: Layout, places: Places, sample: list[list[str]]) -> Iterator[str]:
    """Doubts about which header belongs to which column."""
    headers, line, where = layout.headers, layout.page.lines[layout.line], f"line {layout.line + 1}"
    numbered = counts_rows([row[0] for row in sample]) or (len(sample), sample[0][0]) == (1, "1")
    if "..." in headers:
        yield f"{where}: the print leaves out columns, which could be p or w"
    if not headers[0] and line[0].isalpha() and looks_numeric(sample[0][1]):
        if layout.separator == "," or _INDEX.fullmatch(headers[1]) or is_name(headers[1]):
            yield f"{where} is one header short, so column 1 was read as row numbers"
    if layout.separator == " " and meaning(line):
        yield f"{where} was read as the headers of w and p; if not, give --columns"
    # A header of two words makes room for row numbers, or for the number in "Boeing 747".
    unknown = {k for k, header in enumerate(headers) if len(header) > 2 and k not in places[:3]}
    named = not all(map(looks_numeric, sample[0][: max(places[:2])]))
    joinable = any(k + 1 in unknown for k in unknown)
    unexpected = len(headers) > 2 and not _INDEX.fullmatch(headers[0])
    shifted = numbered and headers[0] and (joinable or unexpected)
    if layout.is_cut_at_spaces and (shifted or (named and joinable)):
        yield (
            f"{where}: each word was read as a header, so that the first job has p = "
            f"{quote(sample[0][places.p])}; if that is wrong, put commas between the cells"
        )


def about_totals(layout: Layout, places: Places, jobs: list[Job]) -> Iterator[str]:
    """Refuse a row with both the numbers and the look of a total. Doubt one that has either."""
    others = [k for k in range(len(layout.headers)) if k not in places[:2]]
    last_summed = _summed(jobs[:-1], jobs[-1]) if len(jobs) > 2 else 0
    start = layout.line + (layout.has_header and not layout.is_sideways)
    body = "\n".join(layout.page.lines[start:]).lower() if others else ""
    if not (last_summed or _ANY_WORD.search(body)):
        return  # This spares most tables a second pass.
    since, previous, last = 0, Row(0, []), Row(0, [])
    for k, row in enumerate(islice((x for x in layout.rows() if not x.is_comment), len(jobs))):
        previous, last = last, row
        for column in others:
            # A row's label is its name or first cell. Elsewhere, "average" may be a remark.
            test = _IN_LABEL.search if column in (0, places.name) else _IN_ANY_COLUMN.fullmatch
            if test(label := row.cells[column]):
                where = f"{layout.row_noun} {row.line}: {quote(label)}"
                yield from _about_label(where, label, jobs, since, k)
                since = k + 1
                break
    if last_summed:
        where = f"{layout.row_noun} {last.line}"
        unlabelled = others and previous.cells[others[0]] and not last.cells[others[0]]
        if unlabelled or (last_summed == 2 and last.after_gap and not previous.after_gap):
            raise InvalidInput(
                f"{where}: it sums the rows above, so it is a totals row; delete it, or if it is "
                "an airplane, lay it out like the others"
            )
        if last_summed == 2:
            yield (
                f"{where}: p and w are the sums of the rows above; it was read as an airplane, so "
                "delete it if it is a totals row"
            )


def _about_label(where: str, label: str, jobs: list[Job], since: int, k: int) -> Iterator[str]:
    """Judge job k, which is labelled like a total of the jobs since the last such label."""
    job, run = jobs[k], jobs[since:k] if k else jobs[1:]
    summed, no_name = _summed(run, job), _NO_NAME.fullmatch(label)
    largest = k in (0, len(jobs) - 1) and all(j.p <= job.p and j.w <= job.w for j in jobs)
    is_mean = run and _summed(run, Job(p=job.p * len(run), w=job.w * len(run))) == 2
    if (summed == 2 and len(run) > 1) or (no_name and run and (summed == 2 or largest or is_mean)):
        raise InvalidInput(
            f"{where} marks a totals row; delete the row, or reword it if it is an airplane"
        )
    if (summed and len(run) > 1) or largest or no_name or re.fullmatch(_STATISTIC, label.lower()):
        yield f"{where} was read as an airplane, not as a total"


def _summed(jobs: Sequence[Job], total: Job) -> int:
    """In how many of p and w `total` is the sum of the jobs, as a sheet might round it."""
    return _is_sum((j.p for j in jobs), total.p) + _is_sum((j.w for j in jobs), total.w)


def _is_sum(parts: Iterable[Fraction], whole: Fraction) -> bool:
    reached, highest = Fraction(0), whole * (1 + _ROUNDING)
    for reached in accumulate(parts):
        if reached > highest:
            return False
    return reached > whole * (1 - _ROUNDING)
