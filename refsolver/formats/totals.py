"""Recognise a totals row, which would otherwise be read as one more airplane."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate

from refsolver.errors import InvalidInput, quote
from refsolver.model import Job

_TOTAL = r"(?:sub-?)?totals?|totale|totaal|sum|summe|somme|suma|gesamt"
_ANY_COLUMN = re.compile(rf"\W*(?:grand )?(?:{_TOTAL})\W*", re.IGNORECASE)
_LABEL = re.compile(
    rf"\b(?:{_TOTAL})\b|^\W*(?:all|average|avg|mean|\u03a3|\u2211)\W*$", re.IGNORECASE
)
_ROUNDING = Fraction(1, 50)


def check_cell(cell: str, is_label: bool) -> None:
    """A row's label is its name or first cell. In other columns, "average" may be a remark."""
    if _LABEL.search(cell) if is_label else _ANY_COLUMN.fullmatch(cell):
        raise InvalidInput(
            f"{quote(cell)} marks a totals row; delete the row, or reword it if it is an airplane"
        )


def summed_columns(jobs: Sequence[Job]) -> int:
    """In how many of p and w the last job is the sum of the others, as a sheet might round it."""
    if len(jobs) < 3:
        return 0
    *others, last = jobs
    return _is_sum((j.p for j in others), last.p) + _is_sum((j.w for j in others), last.w)


def _is_sum(parts: Iterable[Fraction], whole: Fraction) -> bool:
    low, high = whole * (1 - _ROUNDING), whole * (1 + _ROUNDING)
    for total in accumulate(parts):
        if total > high:
            return False
    return total > low
