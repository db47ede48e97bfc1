"""The table of the cases that were judged."""

import html
import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from refsolver.exact import decimal_text, fraction_text, is_short
from refsolver.formats.output import markdown, short_name
from refsolver.number_text import nearest_float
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
    """A Fraction that prints as a decimal if it is very long, where Python would refuse."""

    def __str__(self) -> str:
        return fraction_text(self) if is_short(self) else decimal_text(self)

    __repr__ = __str__

    def __format__(self, spec: str) -> str:
        is_as_float = spec.endswith(tuple("eEfFgG%"))
        if is_as_float or is_short(self):
            return super().__format__(spec)
        return format(str(self), spec)


def row_of(result: Result) -> Row:
    verdict, gap = result.verdict, result.relative_gap
    value, optimum = (x and _PrintableFraction(x) for x in (verdict.value, verdict.optimum))
    return Row(result.name, result.jobs, verdict.status, value, optimum, gap, result.seconds)


def floats_of(result: Result) -> dict[str, Any]:
    """The row with NaN for what is not known, so that each column of a frame holds floats."""
    verdict, seconds = result.verdict, result.seconds
    optimum, gap = _float(verdict.optimum), result.relative_gap
    low, high = _outwards(verdict.optimum_between) or (optimum, optimum)
    least_gap, most_gap = gap_interval(result) or (math.nan, math.nan)
    return {
        "name": result.name,
        "jobs": result.jobs,
        "status": verdict.status,
        "value": _float(verdict.value),
        "optimum": optimum,
        "relative_gap": math.nan if gap is None else gap,
        "seconds": math.nan if seconds is None else seconds,
        "optimum_min": low,
        "optimum_max": high,
        "relative_gap_min": least_gap,
        "relative_gap_max": most_gap,
    }


def gap_interval(result: Result) -> tuple[float, float] | None:
    """The least and the most that the relative gap can be; None if there is no value to measure."""
    gap = result.relative_gap
    return _outwards(result.verdict.relative_gap_between) if gap is None else (gap, gap)


def _float(number: Fraction | None) -> float:
    return math.nan if number is None else nearest_float(number)


def _outwards(bounds: Bounds | None) -> tuple[float, float] | None:
    """The bounds as floats, rounded so that they are still bounds."""
    if bounds is None:
        return None
    low, high = map(nearest_float, bounds)
    return (
        low if low <= bounds[0] else math.nextafter(low, -math.inf),
        high if high >= bounds[1] else math.nextafter(high, math.inf),
    )


def _cells(result: Result) -> list[str]:
    verdict = result.verdict
    return [
        short_name(result.name),
        str(result.jobs),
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
