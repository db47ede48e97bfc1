"""The figures of a run over many instances. The floats here are reported, and decide nothing."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from statistics import fmean
from typing import Any

import refsolver
from refsolver.formats.output import short_name
from refsolver.oracle.judge.verdict import Bounds, interval_text
from refsolver.oracle.report.records import Result
from refsolver.oracle.report.rows import floats_of

_ENDS = "min", "max"


class Summary:
    def __init__(self, results: Sequence[Result]) -> None:
        self._failures = [result for result in results if result.verdict.rejected]
        self.total = len(results)
        self.statuses = Counter(result.verdict.status for result in results)
        self.optimal = self.statuses["optimal"] + self.statuses["right-value"]
        self.by_kind = Counter(failure.verdict.status for failure in self._failures)
        rows = list(map(floats_of, results))
        self._measured = [row for row in rows if not math.isnan(row["relative_gap_max"])]
        known = [row["relative_gap"] for row in rows if not math.isnan(row["relative_gap"])]
        # These two leave out the cases whose gap is only bounded.
        self.mean_gap, self.worst_gap = fmean(known) if known else None, max(known, default=None)
        self._has_bounds = len(known) < len(self._measured)

    @property
    def by_tag(self) -> Counter[str]:
        return Counter(tag for failure in self._failures for tag in failure.tags or ["untagged"])

    def _between(self, figure: Callable[[list[float]], float]) -> Bounds:
        low, high = ([row[f"relative_gap_{end}"] for row in self._measured] for end in _ENDS)
        return Fraction(figure(low)), Fraction(figure(high))

    def __str__(self) -> str:
        text = f"Summary: {self.optimal} of {self.total} optimal"
        if self.statuses["right-value"]:
            text += " in value"
        if unjudged := self.statuses["unjudged"]:
            text += f", and no verdict on {unjudged}"
        if self._has_bounds:
            mean, worst = (interval_text(self._between(x), 3, "{} to {}") for x in (fmean, max))
            text += f"; mean relative gap {mean}, worst {worst}"
        elif self._measured:
            text += f"; mean relative gap {self.mean_gap:.3g}, worst {self.worst_gap:.3g}"
            if self.worst_gap:
                row = max(self._measured, key=lambda row: row["relative_gap"])
                text += f" ({short_name(row['name'])})"
        if 0 < len(self._measured) < self.total:
            text += f", over the {len(self._measured)} with a gap to measure"
        return text + "."

    def as_json(self) -> dict[str, Any]:
        between = self._between(fmean) if self._has_bounds else None
        return {
            "total": self.total,
            "optimal": self.optimal,
            "mean_gap": self.mean_gap,
            "mean_gap_between": between and list(map(float, between)),
            "worst_gap": self.worst_gap,
            "failures_by_kind": dict(self.by_kind),
            "version": refsolver.__version__,
        }


def failure_counts(what: str, counts: Counter[Any]) -> str:
    listed = (f"{n} {name}" for name, n in counts.most_common())
    return f"Failures by {what}: {', '.join(listed)}."
