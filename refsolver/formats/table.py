"""Read a table by one principle.

A layout is one way to read a text as a table: where its cells are cut, which line is its header,
and whether a job is a row or a column. We list the layouts that the text might have, the plainest
first (layout.py), and take the first that accounts for every line and cell (accounting.py). Its
rivals, the layouts that are as plain as it, are tried too. If one gives another fleet, a message
names both. A message also names whatever else the owner could have meant (doubts.py).
"""

from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats.accounting import account
from refsolver.formats.builder import Builder, Draft
from refsolver.formats.cells import Page
from refsolver.formats.layout import Layout, layouts, why_no_layout
from refsolver.formats.limits import TooLarge


class NoTable(InvalidInput):
    """The text has no layout at all."""


class _Failure(NamedTuple):
    layout: Layout
    jobs_read: int
    error: InvalidInput


def read_table(page: Page, builder: Builder) -> Draft:
    failures: list[_Failure] = []
    for rivals in layouts(page):
        plainer, readings = failures.copy(), dict[Layout, Draft]()
        for layout in rivals:
            # A table with a fault must not be passed over for one that begins below it.
            blocked = any(f.layout.begins_with_job and f.layout.line < layout.line for f in plainer)
            if not blocked and all(layout.shape != other.shape for other in readings):
                draft = Draft(builder)
                try:
                    account(layout, draft)
                    readings[layout] = draft
                except TooLarge:
                    raise
                except InvalidInput as error:
                    failures.append(_Failure(layout, len(draft.jobs), error))
        if readings:
            return _first(readings, plainer)
    if not failures:
        raise NoTable(why_no_layout(page))
    raise max(failures, key=lambda f: (f.jobs_read, f.layout.begins_with_job)).error


def _first(readings: dict[Layout, Draft], plainer: list[_Failure]) -> Draft:
    """The first reading. Other fleets, and plainer layouts that nearly fit, become its doubts."""
    (layout, draft), *others = readings.items()
    for failed, _, error in plainer:
        if failed.sample and all(map(failed.fits, failed.sample)):
            draft.doubts.append(f"we took {layout.origin()}, as a plainer reading fails at {error}")
    for rival, other in others:
        if [(j.p, j.w) for j in other.jobs] != [(j.p, j.w) for j in draft.jobs]:
            doubt = f"the table can be read {layout.describe()}, or {rival.describe()}"
            remedy = "give every column a header, and put commas between the cells"
            first_cell = layout.sample[0][0]
            if layout.is_cut_at_spaces and 0 in (layout.p, layout.w) and first_cell.isdigit():
                raise InvalidInput(f"{doubt}; {remedy}")  # It may well be a row's number.
            draft.doubts.append(f"{doubt}; we took the first; to be sure, {remedy}")
    return draft
