"""What a layout can account for, and its owner may yet have meant otherwise."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from refsolver.errors import InvalidInput, quote
from refsolver.formats.cells import Row
from refsolver.formats.layout import Layout, Top, counts_rows
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import Places, meaning
from refsolver.model import Job

HEADING = re.compile(r"(?im)^[#%/ ]*(?:instance|problem|set|case|fleet) ?#?\d+:? *$")
_TOTAL = r"(?:sub-?)?totals?|totale|totaal|sum|summe|somme|suma|gesamt"
_ANY_COLUMN = re.compile(rf"\W*(?:grand )?(?:{_TOTAL})\W*", re.IGNORECASE)
_LABEL = re.compile(rf"(?i)\b(?:{_TOTAL})\b|^\W*(?:all|average|avg|mean|\u03a3|\u2211)\W*$")
_NO_NAME = re.compile(r"(?i)\W*(?:(?:.* |sub-?)?totals?|sum|average|avg|mean)\W*")
_INDEX = re.compile(r"(?i)[ijkn]|id|job|index|no|nr")
_ROUNDING = Fraction(1, 50)


def about_layout(
    top: Top, layout: Layout, places: Places, sample: list[list[str]], n: int
) -> Iterator[str]:
    """Doubts about a table of n jobs, whose first rows are `sample`."""
    headers, first, where = layout.headers, sample[0], f"line {layout.line + 1}"
    if len(HEADING.findall("\n".join(top.lines[k] for k in top.used))) > 1:
        yield "the file seems to hold several instances, but a table is read as one instance"
    if headers:
        for k in places.rivals:
            if any(looks_numeric(row[k]) for row in sample):
                yield places.doubt(headers, "row" if layout.sideways else "column", k)
        if layout.sideways and sum(k >= layout.line for k in top.content) > len(headers):
            yield "the rows that are not as long as those of p and w were skipped"
        if "..." in headers:
            yield f"{where}: the print leaves out columns, which could be p or w"
        if not (layout.is_aligned or layout.sideways):
            yield from _about_cut(top.lines[layout.line], layout, places, sample)
    elif layout.sideways:
        yield "each line was read as one quantity, and each column as a job; if not, add a header"
    elif counts_rows(first):
        yield f"{where} was read as a job; delete it if it only numbers the columns"
    elif all(cell.isascii() and cell.isdigit() and len(cell) < 9 for cell in first) and n > 1:
        if max(map(int, first)) == n - 1 or (int(first[0]) == n - 1 and layout.separator == " "):
            yield f"{where} was read as a job; delete it if it counts the {n - 1} jobs below it"


def _about_cut(line: str, layout: Layout, places: Places, sample: list[list[str]]) -> Iterator[str]:
    """Doubts about which header belongs to which column."""
    headers, where = layout.headers, f"line {layout.line + 1}"
    numbered = counts_rows([row[0] for row in sample]) or (len(sample), sample[0][0]) == (1, "1")
    if numbered and not headers[0] and line[0].isalpha():
        if layout.separator == "," or _INDEX.fullmatch(headers[1]):
            yield f"{where} is one header short, so column 1 was read as row numbers"
    if layout.separator != " ":
        return
    if meaning(line):
        yield f"{where} was read as the headers of w and p; if not, give --columns"
    # A header of two words makes room for row numbers, or for the number in "Boeing 747".
    unknown = {k for k, header in enumerate(headers) if header and k not in places[:3]}
    named = not all(map(looks_numeric, sample[0][: max(places[:2])]))
    joinable = any(k + 1 in unknown for k in unknown)
    unexpected = len(headers) > 2 and not _INDEX.fullmatch(headers[0])
    if (named and joinable) or (numbered and headers[0] and (joinable or unexpected)):
        yield (
            f"{where}: each word was read as a header, so that the first job has p = "
            f"{quote(sample[0][places.p])}; if that is wrong, put commas between the cells"
        )


class Totals:
    """Watches the rows go by for one that totals the others, and so is no airplane."""

    def __init__(self, unit: str, labels: list[int], name: int | None) -> None:
        self.unit, self.labels = unit, labels
        # A row's label is its name or first cell. In other columns, "average" may be a remark.
        self.tests = [
            (k, _LABEL.search if k in (0, name) else _ANY_COLUMN.fullmatch) for k in labels
        ]
        self.marked: dict[int, tuple[int, str]] = {}
        self.seen = 0
        self.previous = self.last = Row(0, [])

    def see(self, row: Row) -> None:
        for k, test in self.tests:
            if test(row.cells[k]):
                self.marked[self.seen] = row.line, row.cells[k]
        self.previous, self.last, self.seen = self.last, row, self.seen + 1

    def judge(self, jobs: Sequence[Job]) -> Iterator[str]:
        """Refuse a row with both the numbers and the look of a total. Doubt one that has either."""
        unmarked = (
            [job for k, job in enumerate(jobs) if k not in self.marked] if self.marked else []
        )
        since = 0
        for k, (line, label) in self.marked.items():
            no_name = bool(_NO_NAME.fullmatch(label))
            parts = [jobs[since:k], unmarked] if len(self.marked) < 20 else [jobs[since:k]]
            runs = [x for x in parts if _summed(x, jobs[k], or_mean=no_name) == 2]
            at_end = k in (0, len(jobs) - 1) and len(jobs) > 1
            largest = at_end and all(j.p <= jobs[k].p and j.w <= jobs[k].w for j in jobs)
            if (no_name and (runs or largest)) or any(len(run) > 1 for run in runs):
                raise InvalidInput(
                    f"{self.unit} {line}: {quote(label)} marks a totals row; delete the row, or "
                    "reword it if it is an airplane"
                )
            if runs or largest or no_name:
                yield f"{self.unit} {line}: {quote(label)} was read as an airplane, not as a total"
            since = k + 1
        previous, last, where = self.previous, self.last, f"{self.unit} {self.last.line}"
        summed = _summed(jobs[:-1], jobs[-1]) if len(jobs) > 2 else 0
        unlabelled = summed and any(
            previous.cells[k] and not last.cells[k] for k in self.labels[:1]
        )
        if unlabelled or (summed == 2 and last.after_gap and not previous.after_gap):
            raise InvalidInput(
                f"{where}: it sums the rows above, so it is a totals row; delete it, or if it is "
                "an airplane, lay it out like the others"
            )
        if summed == 2:
            yield (
                f"{where}: p and w are the sums of the rows above; it was read as an airplane, so "
                "delete it if it is a totals row"
            )


def _summed(jobs: Sequence[Job], total: Job, *, or_mean: bool = False) -> int:
    """In how many of p and w `total` is the sum of the jobs, as a sheet might round it."""
    found = 0
    for parts, whole in ((j.p for j in jobs), total.p), ((j.w for j in jobs), total.w):
        targets = [whole, whole * len(jobs)] if or_mean else [whole]
        highest, reached = targets[-1] * (1 + _ROUNDING), Fraction(0)
        for reached in accumulate(parts):
            if reached > highest:
                break
        found += bool(jobs) and any(abs(reached - x) < x * _ROUNDING for x in targets)
    return found
