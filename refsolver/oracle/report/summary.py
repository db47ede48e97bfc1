"""The figures of a run over many instances. The floats here are reported, and decide nothing."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import refsolver
from refsolver.formats.output import short_name
from refsolver.oracle.report.records import Result


class Summary:
    def __init__(self, results: Sequence[Result]) -> None:
        failures = [result for result in results if result.verdict.rejected]
        self.total = len(results)
        self.statuses = Counter(result.verdict.status for result in results)
        self.optimal = self.statuses["optimal"] + self.statuses["right-value"]
        self.by_kind = Counter(failure.verdict.status for failure in failures)
        self.by_tag = Counter(tag for failure in failures for tag in failure.tags or ["untagged"])
        self.gaps = [(gap, x.name) for x in results if (gap := x.relative_gap) is not None]
        self.worst_gap = max((gap for gap, _ in self.gaps), default=None)
        self.mean_gap = None
        if self.gaps:
            self.mean_gap = math.fsum(gap for gap, _ in self.gaps) / len(self.gaps)

    def __str__(self) -> str:
        text = f"Summary: {self.optimal} of {self.total} optimal"
        if self.statuses["right-value"]:
            text += " in value"
        if unjudged := self.statuses["unjudged"]:
            text += f", and no verdict on {unjudged}"
        if self.gaps:
            text += f"; mean relative gap {self.mean_gap:.3g}, worst {self.worst_gap:.3g}"
        if self.worst_gap:
            worst = next(name for gap, name in self.gaps if gap == self.worst_gap)
            text += f" ({short_name(worst)})"
        if 0 < len(self.gaps) < self.total:
            text += f", over the {len(self.gaps)} with a gap to measure"
        return text + "."

    def failure_counts(self) -> list[str]:
        return [
            f"Failures by {what}: {', '.join(f'{n} {name}' for name, n in counts.most_common())}."
            for what, counts in (("kind", self.by_kind), ("tag", self.by_tag))
        ]

    def as_json(self) -> dict[str, Any]:
        return {
            "total": self.total,
            "optimal": self.optimal,
            "mean_gap": self.mean_gap,
            "worst_gap": self.worst_gap,
            "failures_by_kind": dict(self.by_kind),
            "version": refsolver.__version__,
        }
