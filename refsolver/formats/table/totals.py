"""Tell a row of totals or averages from an airplane."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, islice

from refsolver.errors import InvalidInput, quote
from refsolver.formats.table.cells import Row
from refsolver.formats.table.layouts import Layout
from refsolver.model import Job

_TOTAL = r"(?:sub-?)?totals?|totale|totaal|sum|summe|somme|suma|gesamt"
_STATISTIC = r"all|average|avg|mean|median|mittelwert|min|max|\u03a3|\u2211"
# A quick first test, on text in lower case.
_ANY_WORD = re.compile(rf"(?:{_TOTAL}|{_STATISTIC}|\u03c3)\b")
# What marks a total in a row's label, and what does so in any other column.
_IN_LABEL = re.compile(rf"(?i)\b(?:{_TOTAL})\b|^\W*(?:{_STATISTIC})\W*$")
_IN_ANY_COLUMN = re.compile(rf"(?i)\W*(?:grand )?(?:{_TOTAL})\W*")
# A label that is hardly the name of an airplane.
_NO_NAME = re.compile(r"(?i)\W*(?:(?:.* |sub-?)?totals?|sum|average|avg|mean)\W*")
_ROUNDING = Fraction(1, 50)  # The share by which a total may miss the sum.
_BOTH = {"p", "w"}


def totals_warnings(layout: Layout, jobs: list[Job], counted: bool) -> Iterator[str]:
    """Refuse a row with both the numbers and the look of a total. Warn of one that has either."""
    others = [k for k in range(len(layout.headers))[layout.extent] if k not in layout.match[:2]]
    labels = layout.extent.start, layout.match.name
    last_sums = _summed(jobs[:-1], jobs[-1]) if len(jobs) > 2 else set()
    start = layout.line + 1 if layout.has_header and not layout.is_sideways else layout.line
    body = "\n".join(layout.page.lines[start:]).lower() if others else ""
    if not (last_sums or _ANY_WORD.search(body)):
        return  # This spares most tables a second pass.
    since, previous, last = 0, Row(0, []), Row(0, [])
    for k, row in enumerate(islice((x for x in layout.rows() if not x.is_comment), len(jobs))):
        previous, last = last, row
        for column in others:
            # A row's label is its name or first cell. Elsewhere, "average" may be a remark.
            test = _IN_LABEL.search if column in labels else _IN_ANY_COLUMN.fullmatch
            if test(label := row.cells[column]):
                where = f"{layout.row_noun} {row.line}: {quote(label)}"
                yield from _judge_label(where, label, jobs, since, k)
                since = k + 1
                break
    if last_sums:
        where = f"{layout.row_noun} {last.line}"
        unlabelled = others and previous.cells[others[0]] and not last.cells[others[0]]
        if unlabelled or (last_sums == _BOTH and last.after_gap and not previous.after_gap):
            raise InvalidInput(
                f"{where}: it sums the rows above, so it is a totals row; delete it, or if it is "
                "an airplane, lay it out like the others"
            )
        if last_sums == _BOTH and not counted:
            yield (
                f"{where}: p and w are the sums of the rows above; it was read as an airplane, so "
                "delete it if it is a totals row"
            )


def _judge_label(where: str, label: str, jobs: list[Job], since: int, k: int) -> Iterator[str]:
    """Judge job k, which is labelled like a total of the jobs since the last such label."""
    job = jobs[k]
    run = jobs[since:k] if k else jobs[1:]  # A total in the first row is of those below it.
    sums, no_name = _summed(run, job), _NO_NAME.fullmatch(label)
    largest = k in (0, len(jobs) - 1) and all(j.p <= job.p and j.w <= job.w for j in jobs)
    is_mean = bool(run) and _summed(run, Job(p=job.p * len(run), w=job.w * len(run))) == _BOTH
    sums_both = sums == _BOTH
    if (sums_both and len(run) > 1) or (no_name and run and (sums_both or largest or is_mean)):
        raise InvalidInput(
            f"{where} marks a totals row; delete the row, or reword it if it is an airplane"
        )
    if (sums and len(run) > 1) or largest or no_name or re.fullmatch(_STATISTIC, label.lower()):
        yield f"{where} was read as an airplane, not as a total"


def _summed(jobs: Sequence[Job], total: Job) -> set[str]:
    """Those of "p" and "w" in which `total` is the sum of the jobs."""
    found = set()
    if _is_sum((j.p for j in jobs), total.p):
        found.add("p")
    if _is_sum((j.w for j in jobs), total.w):
        found.add("w")
    return found


def _is_sum(parts: Iterable[Fraction], whole: Fraction) -> bool:
    """Whether the parts add up to the whole, as a sheet might round it."""
    reached, highest = Fraction(0), whole * (1 + _ROUNDING)
    for reached in accumulate(parts):
        if reached > highest:
            return False
    return reached > whole * (1 - _ROUNDING)
