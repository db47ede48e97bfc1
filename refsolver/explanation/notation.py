"""How an explanation writes jobs, sets and numbers."""

import unicodedata
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from refsolver.errors import printable
from refsolver.exact import brief_text, decimal_text, is_short
from refsolver.explanation.layout import unbroken
from refsolver.model import Instance

LONGEST_LIST = 30
SHOWN_OF_A_LONG_LIST = 10
_LONGEST_NAME, _LONGEST_UNBROKEN_NAME = 30, 16


def shown_count(length: int) -> int:
    """How many items of a list of this length are shown."""
    return length if length <= LONGEST_LIST else SHOWN_OF_A_LONG_LIST


def listed(items: Sequence[str], length: int) -> str:
    """The first items of a list of this length, and how many more it has."""
    rest = [unbroken(f"and {length - len(items):,} more")] if length > len(items) else []
    return ", ".join([*items, *rest])


class Labels:
    """What the jobs are called: "job 3" with no name, and otherwise the name.

    A name that could mislead, because it is repeated, cut short or reads like the text around it,
    is given as "job 3 (name)".
    """

    def __init__(self, instance: Instance) -> None:
        self._names = [job.name or "" for job in instance.jobs]
        self._uses = Counter(map(_appearance, self._names))

    def job(self, j: int) -> str:
        name = self._names[j]
        if not name.strip():
            return unbroken(f"job {j}")
        text = short_name(name)
        is_clear = text == name and self._uses[_appearance(name)] == 1 and _is_plain(name)
        if len(text) <= _LONGEST_UNBROKEN_NAME:
            text = unbroken(text)
        return text if is_clear else f"{unbroken(f'job {j}')} ({text})"

    def order(self, jobs: Sequence[int]) -> str:
        return listed([self.job(j) for j in jobs[: shown_count(len(jobs))]], len(jobs))

    def set(self, jobs: Sequence[int]) -> str:
        return f"{{{self.order(jobs)}}}"


def short_name(name: str) -> str:
    """A name that is safe to print, and of a length to fit a table."""
    text = printable(name[: _LONGEST_NAME + 1])
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 3] + "..."


def _appearance(name: str) -> str:
    """The same text for names that differ only in their spacing or their coding."""
    return " ".join(unicodedata.normalize("NFKC", name).split())


def _is_plain(name: str) -> bool:
    """Whether a list of such names can be read in one way only."""
    words = name.lower().split()
    if words[0] in ("job", "and") or words == ["α"] or any(mark in name for mark in ",{}"):
        return False
    # Side by side, names that are written from the right would appear in the reverse order.
    return not any(unicodedata.bidirectional(c) in ("R", "AL", "AN") for c in name)


def _exact_decimal(number: Fraction, digits: int) -> str | None:
    text = decimal_text(number, digits)
    return text if Fraction(Decimal(text)) == number else None


def as_number(number: Fraction) -> str:
    """A time, a rate or a tank: a decimal if a short one is exact, and otherwise a fraction."""
    return _exact_decimal(number, 15) or as_fraction(number)


def as_fraction(number: Fraction) -> str:
    """The fraction; or, past about 60 digits, a decimal after the word "about"."""
    return unbroken(brief_text(number))


def with_decimal(number: Fraction) -> str:
    """The fraction and its decimal, for a value that the reader will compare with another."""
    if number.denominator == 1 or not is_short(number):
        return as_fraction(number)
    exact = _exact_decimal(number, 6)
    decimal = f"= {exact}" if exact else f"≈ {decimal_text(number, 6)}"
    return f"{as_fraction(number)} {unbroken(decimal)}"


def as_time(time: Fraction) -> str:
    """A time, and its decimal if it is written as a fraction."""
    return _exact_decimal(time, 15) or with_decimal(time)


def as_interval(low: Fraction, high: Fraction) -> str:
    return unbroken(f"[{as_number(low)}, {as_number(high)})")


def as_term(w: Fraction, p: Fraction, start: Fraction) -> str:
    """w/(p + start), with its numbers put in."""
    top = as_number(w)
    if "/" in top or not is_short(w):
        top = f"({top})"
    return unbroken(f"{top}/({as_number(p)} + {as_number(start)})")
