"""Read a benchmark: fleets with the optima and bounds that `refsolver vectors` stored."""

import os
import re
from fractions import Fraction
from typing import Any, Unpack

from refsolver.errors import InvalidInput, quote
from refsolver.exact import MAX_DIGITS, parse_ratio
from refsolver.formats.builder import located
from refsolver.formats.jsontext import Numeral, literal
from refsolver.formats.reading import ReadOptions, read_file
from refsolver.model import Instance, Order
from refsolver.objective import checked_order
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.own import own_case
from refsolver.oracle.reference import Stored


def read_benchmark(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> list[Case]:
    """The fleets of a file that `refsolver vectors` wrote, each with its stored optimum or bound.

    Give them to `grade` or `check`, with `trust_stored=True`. The keywords are those of
    `read_instances`. Raises InvalidInput if the file cannot be read, or a fleet has neither.
    """
    file, cases = read_file(path, options), []
    for number, (fleet, beside) in enumerate(zip(file.instances, file.beside, strict=True), 1):
        with located(f"{file.source}: instance {number}"):
            cases.append(own_case(fleet, number, _stored(fleet, _by_key(beside.members))))
    return cases


def _stored(fleet: Instance, line: dict[str, Any]) -> Stored:
    """What a line says of the optimum. With a bound, its order is only the best that is known."""
    if line.get("version", "1") not in ("1", "2"):
        raise InvalidInput('its "version" is neither 1 nor 2')
    best = _by_key(line["best"]) if isinstance(line.get("best"), tuple) else line
    is_optimal = best is line and line.get("version") != "2" and line.get("optimal", True) is True
    if not ({"order", "value"} <= best.keys() and (is_optimal or "bound" in line)):
        raise InvalidInput(
            'it has no stored optimum ("order" and "value") or bound ("best" and "bound"); '
            "`refsolver vectors --instances` writes those"
        )
    value, tags = best["value"], line.get("tags")
    if type(value) is not str or not re.fullmatch("[0-9/]+", value):
        raise InvalidInput('"value" must be exact, and in quotation marks, as in "228/11"')
    return Stored(
        _order(fleet, best["order"]),
        _ratio("value", value),
        Fraction(*_ratio("bound", line["bound"])) if "bound" in line else None,
        "near-ties" in tags if isinstance(tags, list) else None,
    )


def _ratio(key: str, item: Any) -> tuple[int, int]:
    """A number of any length, as a numerator and a denominator."""
    text = literal(f'"{key}"', item)
    with located(f'"{key}"'):
        return parse_ratio(text, max(MAX_DIGITS, len(text)))


def _order(fleet: Instance, item: Any) -> Order:
    if not isinstance(item, list) or not all(
        isinstance(entry, Numeral) and entry.isdigit() and len(entry) < 19 for entry in item
    ):
        raise InvalidInput('"order" must be a list of positions')
    return checked_order(fleet, map(int, item))


def _by_key(members: Any) -> dict[str, Any]:
    """The members of a JSON object that are not null."""
    items: dict[str, Any] = {}
    for key, item in members:
        if item is not None and items.setdefault(key, item) != item:
            raise InvalidInput(f"the key {quote(key)} is given twice")
    return items
