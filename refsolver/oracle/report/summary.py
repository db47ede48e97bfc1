"""The figures of a run over many instances. The floats here are reported, and decide nothing."""

import math
from array import array
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from statistics import fmean
from typing import Any

import refsolver
from refsolver.formats.output import short_name
from refsolver.oracle.judge.verdict import interval_text
from refsolver.oracle.report.records import Result
from refsolver.oracle.report.rows import gap_interval

TRUSTED = "Judged by the optima and bounds stored in the file, which were trusted and not proved."


class Summary:
    """The counts and the gaps of a run's results."""

    def __init__(self, results: Sequence[Result]) -> None:
        self._failures = [result for result in results if result.verdict.rejected]
        self.total = len(results)
        self.statuses = Counter(result.verdict.status for result in results)
        self.optimal = self.statuses["optimal"] + self.statuses["right-value"]
        self.by_kind = Counter(failure.verdict.status for failure in self._failures)
        self._results = results
        self._trusts_stored = any(result.is_by_file for result in results)
        # The least and the most that each gap can be, in two arrays, since a run may have millions.
        self._least, self._most = array("d"), array("d")
        for least, most in filter(None, map(gap_interval, results)):
            self._least.append(least)
            self._most.append(most)

    @property
    def by_tag(self) -> Counter[str]:
        return Counter(tag for failure in self._failures for tag in failure.tags or ["untagged"])

    def __str__(self) -> str:
        text = f"Summary: {self.optimal} of {self.total} optimal"
        if self.statuses["right-value"]:
            text += " in value"
        if unjudged := self.statuses["unjudged"]:
            text += f", and no verdict on {unjudged}"
        if false := self.statuses["false-file"]:
            text += f", and the file is false on {false}"
        least, most = self._least, self._most
        if least != most:
            bounds = ((Fraction(figure(least)), Fraction(figure(most))) for figure in (fmean, max))
            mean, worst = (interval_text(each, 3, "{} to {}") for each in bounds)
            text += f"; mean relative gap {mean}, worst {worst}"
        elif most:
            text += f"; mean relative gap {_mean(most):.3g}, worst {max(most):.3g}"
            if max(most):
                name = max(self._results, key=lambda result: result.relative_gap or 0).name
                text += f" ({short_name(name)})"
        if 0 < len(most) < self.total:
            text += f", over the {len(most)} with a gap to measure"
        return f"{text}.\n{TRUSTED}" if self._trusts_stored else f"{text}."

    def as_json(self) -> dict[str, Any]:
        """The figures for JSON. A gap that cannot be measured is anything from 0 to 1."""
        missing = self.total - len(self._most) if self._most else 0
        least, most = (
            self._least + array("d", [0]) * missing,
            self._most + array("d", [1]) * missing,
        )
        return {
            "total": self.total,
            "optimal": self.optimal,
            "mean_gap": _mean(most) if most else None,
            "mean_gap_between": None if least == most else [fmean(least), _mean(most)],
            "worst_gap": max(most, default=None),
            "failures_by_kind": dict(self.by_kind),
            "trust_stored": self._trusts_stored,
            "version": refsolver.__version__,
        }


def _mean(gaps: Sequence[float]) -> float:
    """The mean gap. It is 0 only if every gap is, however small they are."""
    return fmean(gaps) or min(max(gaps), math.ulp(0))


def failure_counts(what: str, counts: Counter[Any]) -> str:
    listed = (f"{n} {name}" for name, n in counts.most_common())
    return f"Failures by {what}: {', '.join(listed)}."
