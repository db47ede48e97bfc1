"""The whole flight as rows, for a frame or a spreadsheet."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from refsolver.approximation import Approximation
from refsolver.errors import printable
from refsolver.model import Instance, Solution
from refsolver.number_text import decimal_text, nearest_float, running_totals
from refsolver.objective import legs

_COLUMNS = "instance", "fleet", "drops_out", "job", "name", "p", "w", "distance", "optimal"
_DIGITS = 40  # Of p and w. A spreadsheet would take the fraction 3/7 for a date.
_MONTH = (
    r"(?:jan(?:uary?)?|feb(?:ruary?)?|mar(?:ch)?|apr(?:il)?|may|jun[ei]?|jul[yi]?|aug(?:ust)?"
    r"|sep(?:tember|t)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)"
)
# What a spreadsheet takes for a formula, a truth value or an error.
_COMPUTED = re.compile(r"[-=+@'－＝＋＠]|(?:true|false|#n/a|#\w+(?:/0)?[!?])\s*$", re.IGNORECASE)
_PART_OF_NUMBER_OR_DATE = re.compile(rf"[\W\d]|(?<=[\d.])[et]|[ap]m\b|{_MONTH}", re.IGNORECASE)
# A spreadsheet that splits at semicolons alone heeds no quotation mark in the middle of a row.
_BEFORE_FORMULA = re.compile(r';(?=[\s"]*[-=+@－＝＋＠])')


def flight_rows(instance: Instance, found: Solution | Approximation) -> list[dict[str, Any]]:
    """A row for each airplane, in the order in which they drop out, ready for `pandas.DataFrame`.

    `found` comes from `solve` or `approximate`. The columns are those of `refsolver solve --csv`.
    `p`, `w` and `distance` are floats, and names are unchanged.

    >>> from refsolver import solve
    >>> fleet = Instance.from_columns(p={"scout": 2, "tanker": 9}, w={"scout": 12, "tanker": 162})
    >>> [(row["name"], row["distance"]) for row in flight_rows(fleet, solve(fleet))]
    [('tanker', 14.7272727272727), ('scout', 20.7272727272727)]
    """
    rows = (zip(_COLUMNS, row, strict=True) for row in _rows(instance, found, 1))
    return [{key: nearest_float(x) if type(x) is Fraction else x for key, x in row} for row in rows]


def flight_csv(flights: Iterable[tuple[Instance, Solution | Approximation]]) -> str:
    """What `refsolver solve --csv` prints for these pairs of a fleet and its result.

    Save it as UTF-8.
    """
    flights = list(flights)
    rows = (csv_rows(*flight, number) for number, flight in enumerate(flights, start=1))
    return csv_header(instance for instance, _ in flights) + "".join(rows)


def csv_header(instances: Iterable[Instance]) -> str:
    """A spreadsheet needs a byte-order mark to see that names beyond ASCII are in UTF-8."""
    names = (name for x in instances for name in (x.name, *(job.name for job in x.jobs)))
    return (
        ("" if all(map(str.isascii, filter(None, names))) else "\ufeff") + ",".join(_COLUMNS) + "\n"
    )


def csv_rows(instance: Instance, found: Solution | Approximation, number: int) -> str:
    return "".join(",".join(map(_cell, row)) + "\n" for row in _rows(instance, found, number))


def _rows(
    instance: Instance, found: Solution | Approximation, number: int
) -> Iterator[tuple[object, ...]]:
    leavers, is_optimal = found.drop_out_order, isinstance(found, Solution) or found.optimal
    distances = running_totals(legs(instance, leavers), digits=15)
    for place, (j, distance) in enumerate(zip(leavers, distances, strict=True), start=1):
        job = instance.jobs[j]
        yield number, instance.name, place, j, job.name, job.p, job.w, distance, is_optimal


def _cell(item: object) -> str:
    if isinstance(item, str):
        return _text_cell(item)
    if isinstance(item, Fraction):
        return decimal_text(item, _DIGITS)
    return "" if item is None else str(item).lower()


def _stays_text(text: str) -> bool:
    """Whether a spreadsheet leaves it as it is, and takes it for no formula, number or date."""
    is_number_or_date = re.search(r"\d", text) and not _PART_OF_NUMBER_OR_DATE.sub("", text)
    return not (is_number_or_date or _COMPUTED.match(text.lstrip()))


def _text_cell(text: str) -> str:
    """The text as a cell of CSV.

    It is always quoted, since a spreadsheet may also split at semicolons or spaces.
    """
    if not text.isprintable():  # Spaces and joiners do no harm, and some scripts need them.
        harmless = {c for c in text if c in "\u200c\u200d" or unicodedata.category(c) == "Zs"}
        text = "".join(c if c in harmless else printable(c) for c in text)
    marked = ("" if _stays_text(text) else "'") + _BEFORE_FORMULA.sub(";'", text)
    return '"' + marked.replace('"', '""') + '"'
