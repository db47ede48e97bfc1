"""Read a table by one principle.

A layout is one way to read a text as a table: where its cells are cut, which line is its header,
and whether a job is a row or a column. We list the layouts that the text might have, the plainest
first (layouts.py), and take the first that explains every line and cell (preamble.py, jobs.py).
Its rivals, the layouts that are as plain as it, are tried too. If one gives another fleet, a
message names both. A message also names whatever else the owner could have meant (ambiguities.py,
totals.py). A sheet takes the same way, but its cells come cut, and its numbers stay as they are.
"""

from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats.builder import Builder, Draft
from refsolver.formats.limits import TooLarge
from refsolver.formats.table.cells import Page
from refsolver.formats.table.jobs import read_jobs
from refsolver.formats.table.layouts import Layout, layouts, why_no_layout


class NoTable(InvalidInput):
    """The text has no layout at all."""


class _Failure(NamedTuple):
    layout: Layout
    jobs_read: int
    error: InvalidInput


def read_table(page: Page, builder: Builder) -> Draft:
    """The fleet of the plainest layout that explains the page. Raises InvalidInput if none does."""
    failures: list[_Failure] = []
    for rivals in layouts(page):
        plainer, readings = failures.copy(), dict[Layout, Draft]()
        for layout in rivals:
            # A table with a fault must not be passed over for one that begins below it.
            blocked = any(f.layout.begins_with_job and f.layout.line < layout.line for f in plainer)
            if not blocked and all(layout.shape != other.shape for other in readings):
                draft = Draft(builder)
                try:
                    read_jobs(layout, draft)
                    readings[layout] = draft
                except TooLarge:
                    raise
                except InvalidInput as error:
                    failures.append(_Failure(layout, len(draft.jobs), error))
        if readings:
            return _first(readings, plainer)
    if not failures:
        builder.others.append("a sheet with no table")  # Only a workbook is read on after this.
        raise NoTable(why_no_layout(page))
    raise max(failures, key=lambda f: (f.jobs_read, f.layout.begins_with_job)).error


def _first(readings: dict[Layout, Draft], plainer: list[_Failure]) -> Draft:
    """The first reading. Other fleets, and plainer layouts that nearly fit, are warned of."""
    (layout, draft), *others = readings.items()
    for failed, _, error in plainer:
        if failed.line >= layout.line and failed.sample and all(map(failed.fits, failed.sample)):
            draft.warnings.append(f"we took {draft.origin}, as a plainer reading fails at {error}")
    for rival, other in others:
        if [(j.p, j.w) for j in other.jobs] != [(j.p, j.w) for j in draft.jobs]:
            choice = f"the table can be read {layout.describe()}, or {rival.describe()}"
            remedy = "give every column a header, and put commas between the cells"
            first_cell = layout.sample[0][0]
            if layout.is_cut_at_spaces and 0 in (layout.p, layout.w) and first_cell.isdigit():
                raise InvalidInput(f"{choice}; {remedy}")  # It may well be a row's number.
            draft.warnings.append(f"{choice}; we took the first; to be sure, {remedy}")
    return draft
