"""The figures of a run over many instances. The floats here are reported, and decide nothing."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from refsolver.formats.output import short_name
from refsolver.oracle.verdict import Verdict


@dataclass(frozen=True, slots=True)
class Row:
    """What became of one instance."""

    name: str
    jobs: int
    verdict: Verdict | str
    """Text says why there is no verdict: our own search reached a limit."""
    tags: tuple[str, ...] = ()
    """Worked out only for a failure, since some are slow to find."""

    @property
    def status(self) -> str:
        return "unjudged" if isinstance(self.verdict, str) else self.verdict.status

    @property
    def failed(self) -> bool:
        return isinstance(self.verdict, Verdict) and not self.verdict

    @property
    def relative_gap(self) -> float | None:
        gap = None if isinstance(self.verdict, str) else self.verdict.relative_gap
        return None if gap is None else float(gap)

    def as_json(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("name", "jobs", "status", "relative_gap")}


class Summary:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.total = len(rows)
        self.statuses = Counter(row.status for row in rows)
        self.optimal = self.statuses["optimal"] + self.statuses["right-value"]
        self.by_kind = Counter(row.status for row in rows if row.failed)
        self.by_tag = Counter(tag for row in rows if row.failed for tag in row.tags or ["untagged"])
        self.gaps = [(gap, row.name) for row in rows if (gap := row.relative_gap) is not None]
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
        }
