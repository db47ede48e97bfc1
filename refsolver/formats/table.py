"""Read a table by one principle.

List the layouts that the text might have, and keep those that account for every line and cell. If
they give the same fleet, that is the table. If not, name the rivals and the option that settles it.
"""

import re
from collections.abc import Iterable

from refsolver.errors import InvalidInput
from refsolver.formats.accounting import Reading
from refsolver.formats.builder import Builder, Draft
from refsolver.formats.cells import lines_of
from refsolver.formats.layout import Layout, Top
from refsolver.formats.limits import TooLarge
from refsolver.formats.vocabulary import Columns


class NoTable(InvalidInput):
    """The text has no layout at all."""


def read_table(
    text: str, builder: Builder, columns: Columns | None, mark: str | None, separators: str = ""
) -> Draft:
    top = Top(lines_of(text), columns, separators)
    # In a plain CSV file, or with no mark at all, the first cells say all about the decimal mark.
    reach = None if re.search("[.,]", text) and re.search('["\t; |&]|sep=', text) else 2000
    kept: list[Reading] = []
    failed: list[Reading] = []

    def attempt(layouts: Iterable[Layout]) -> None:
        for layout in layouts:
            reading = Reading(top, layout, builder)
            if layout.headers and any(other.covers(reading) for other in kept):
                continue
            try:
                reading.account(mark, reach)
                kept.append(reading)
            except TooLarge:
                raise
            except InvalidInput as error:
                reading.error = error
                if reading.begun or not layout.tentative:
                    failed.append(reading)

    def undecided() -> bool:
        return not kept and not any(reading.begun for reading in failed)

    # The header is the first line that a job follows. A standard word prevails over --columns, and
    # that over a variant word.
    variants = []
    for layouts in (list(top.headed(k)) for k in top.used if undecided()):
        if any(map(top.is_standard, layouts)):
            attempt(layouts)
        else:
            variants.append(layouts)
    headerless = undecided() and not failed
    if headerless:
        attempt(top.headerless())
    for layouts in variants:
        if undecided():
            attempt(layouts)
    if (undecided() or (kept and headerless)) and all(other.layout.headers for other in failed):
        attempt(top.sideways(unlabelled=not kept and not failed))
    if not kept and not failed:
        raise NoTable(top.lack())
    if not kept:
        raise max(failed, key=lambda reading: (len(reading.jobs), reading.begun)).error
    return _agreed(kept, failed)


def _agreed(kept: list[Reading], failed: list[Reading]) -> Reading:
    """The first reading. A rival is a doubt, or a refusal if the first is no plainer than it."""
    first, *others = kept
    for other in failed:  # At its spaces, "Scout 2<tab><tab>12" would lose its empty cell.
        lossy = other.has_gap or " " in "".join(other.headers)
        if lossy and first.layout.separator == " " != other.layout.separator:
            first.doubts.append(f"the table was cut at its spaces, or else {other.error}")
    for other in others:
        if [(j.p, j.w) for j in other.jobs] != [(j.p, j.w) for j in first.jobs]:
            rivals = f"the table can be read {first.how()}, or {other.how()}"
            remedy = "give every column a header, and put commas between the cells"
            spaced = first.layout.headers and first.layout.separator == " "
            if spaced and (0 in first.places[:2] or not first.top.is_standard(first.layout)):
                raise InvalidInput(f"{rivals}; {remedy}")
            first.doubts.append(f"{rivals}; we took the first; to be sure, {remedy}")
            break
    return first
