"""Each case that a run could take ends in one record: it is judged, or left out."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from refsolver.oracle.cases import Case
from refsolver.oracle.cases.left_out import LeftOut
from refsolver.oracle.cases.tags import tags_of
from refsolver.oracle.judge import Verdict
from refsolver.oracle.judge.verdict import exact_json
from refsolver.oracle.solver import Trial


@dataclass(frozen=True)
class Result:
    """The record of a case that was judged."""

    case: Case
    trial: Trial

    @cached_property
    def tags(self) -> tuple[str, ...]:
        """Some are slow to find, so only those of a failure are ever asked for."""
        return tags_of(self.trial.reference)

    @property
    def name(self) -> str:
        return self.case.id

    @property
    def verdict(self) -> Verdict:
        return self.trial.verdict

    @property
    def seconds(self) -> float | None:
        return self.trial.attempt.seconds

    @property
    def relative_gap(self) -> float | None:
        gap = self.verdict.relative_gap
        return None if gap is None else float(gap)

    def as_json(self) -> dict[str, Any]:
        """A row of `test`. The keys that it takes from the verdict are as in `check`."""
        verdict = self.verdict
        return {
            "name": self.name,
            "jobs": self.case.jobs,
            "status": verdict.status,
            "relative_gap": self.relative_gap,
            "value": exact_json(verdict.value),
            "optimum": exact_json(verdict.optimum),
            "seconds": self.seconds,
            "optimum_between": exact_json(verdict.optimum_between),
            "relative_gap_between": exact_json(verdict.relative_gap_between),
        }


Record: TypeAlias = Result | LeftOut
