"""The table of the cases that were judged."""

import html
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from refsolver.exact import decimal_text, fraction_text, is_short
from refsolver.formats.output import markdown, short_name
from refsolver.oracle.judge.verdict import Bounds, interval_text
from refsolver.oracle.report.records import Result


class Row(NamedTuple):
    """One case of a run: its `name`, its number of `jobs`, and the verdict's `status`.

    `value` and `optimum` are exact Fractions. `relative_gap` and `seconds`, the solver's own time,
    are floats. Each of these four is None where it is not known.
    """

    name: str
    jobs: int
    status: str
    value: Fraction | None
    optimum: Fraction | None
    relative_gap: float | None
    seconds: float | None


class _PrintableFraction(Fraction):
    """Python refuses to print a very long integer, which would keep a table from being shown."""

    def __str__(self) -> str:
        return fraction_text(self) if is_short(self) else decimal_text(self)

    __repr__ = __str__


def row_of(result: Result) -> Row:
    verdict, gap = result.verdict, result.relative_gap
    value, optimum = (x and _PrintableFraction(x) for x in (verdict.value, verdict.optimum))
    return Row(result.name, result.case.jobs, verdict.status, value, optimum, gap, result.seconds)


def _cells(result: Result) -> list[str]:
    verdict = result.verdict
    return [
        short_name(result.name),
        str(result.case.jobs),
        verdict.status,
        _cell(verdict.value, None, 9),
        _cell(verdict.optimum, verdict.optimum_between, 9),
        _cell(verdict.relative_gap, verdict.relative_gap_between, 3),
        "" if result.seconds is None else f"{result.seconds:.3f}",
    ]


def _cell(number: Fraction | None, between: Bounds | None, digits: int) -> str:
    if number is not None:
        return decimal_text(number, digits)
    return interval_text(between, digits, "{} to {}") if between else ""


def text_table(results: Sequence[Result]) -> str:
    return markdown(Row._fields, [_cells(result) for result in results])


def html_table(results: Sequence[Result]) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

    body = "\n".join(line(_cells(result), "td") for result in results)
    return f"<table><thead>{line(Row._fields, 'th')}</thead><tbody>{body}</tbody></table>"
