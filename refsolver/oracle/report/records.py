"""Each case that a run could take ends in one record: it is judged, or left out."""

import math
import sys
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, Literal, NamedTuple, Self, TypeAlias

from refsolver.approximation import Approximation
from refsolver.exact import is_plain
from refsolver.oracle.cases import Case
from refsolver.oracle.cases.case import Role
from refsolver.oracle.cases.drawn import extra_case
from refsolver.oracle.cases.left_out import LeftOut
from refsolver.oracle.cases.tags import tags_of
from refsolver.oracle.judge import Verdict
from refsolver.oracle.judge.answers import Answer
from refsolver.oracle.judge.verdict import exact_json
from refsolver.oracle.reference import Found, Reference, Search
from refsolver.oracle.solver import Trial
from refsolver.scaling import scale

Form: TypeAlias = Literal["order", "value", "both"]


class Details(NamedTuple):
    case: Case
    trial: Trial


class _Outline(NamedTuple):
    """What is kept of an extra case that passed. Its id gives back the fleet."""

    search: Search
    best_order: bytes
    own_order: bytes
    """Empty unless it falls short. It stands for the two orders of the verdict."""


@dataclass(slots=True)
class Result:
    """The record of a case that was judged. `form` says what its answer held, if it had one."""

    name: str
    jobs: int
    role: Role
    seconds: float | None
    form: Form | None
    _verdict: Verdict
    _kept: Details | _Outline
    _tags: tuple[str, ...] | None = field(default=None, compare=False)

    @property
    def verdict(self) -> Verdict:
        if isinstance(kept := self._kept, _Outline) and kept.own_order:
            first = min(kept.own_order)  # Positions count from 0 or from 1.
            better = tuple(j + first for j in kept.best_order)
            return replace(self._verdict, order=tuple(kept.own_order), better_order=better)
        return self._verdict

    @property
    def ends_run(self) -> bool:
        """Whether the trouble on this case would spoil every later one too."""
        return isinstance(self._kept, Details) and self._kept.trial.attempt.ends_run

    def details(self) -> Details:
        """The case and the trial. They are kept for all but an extra case that passed."""
        assert isinstance(self._kept, Details)
        return self._kept

    def outlined(self) -> Self:
        """The record of an extra case in few bytes, if it passed and we know its optimum."""
        found, verdict = self.reference().found, self.verdict
        if not verdict or found.limit or not found.best:
            return self
        outline = _Outline(found.search, bytes(found.best.order), bytes(verdict.order or ()))
        shared = replace(
            verdict,
            message=sys.intern(verdict.message),
            hints=tuple(map(sys.intern, verdict.hints)),
            value=verdict.optimum if verdict.value == verdict.optimum else verdict.value,
            order=None,
            better_order=None,
        )
        return replace(self, _verdict=shared, _kept=outline)

    def solved_case(self) -> Case:
        """The case, with what our search found."""
        if isinstance(self._kept, Details):
            case, reference = self._kept.case, self._kept.trial.reference
            return case if case.stored else replace(case, found=reference.found)
        extra, optimum = extra_case(self.name), self.verdict.optimum
        assert extra is not None
        assert optimum is not None
        best = Approximation(tuple(self._kept.best_order), optimum, optimum)
        found = Found(extra.instance, self._kept.search, scale(extra.instance), best, None, 0, 0.0)
        return replace(extra, found=found)

    def reference(self) -> Reference:
        if isinstance(self._kept, Details):
            return self._kept.trial.reference
        return self.solved_case().reference(self._kept.search)

    @property
    def is_by_file(self) -> bool:
        """Whether it was judged by an optimum or a bound that a file stored."""
        return isinstance(self._kept, Details) and self._kept.case.stored is not None

    @property
    def tags(self) -> tuple[str, ...]:
        """The case's tags. Some are slow to find, so only those of a failure are asked for."""
        if self._tags is None:
            self._tags = tags_of(self.reference())
        return self._tags

    @property
    def relative_gap(self) -> float | None:
        """The relative gap as a float, which is 0 only if the gap is."""
        gap = self.verdict.relative_gap
        if gap is None:
            return None
        return (float(gap) or math.ulp(0)) if gap else 0.0

    @property
    def given_order(self) -> list[int] | None:
        """The order as the solver gave it, if it was a list of whole numbers."""
        answer = self.details().trial.outcome
        if not isinstance(answer, Answer) or answer.order is None:
            return None
        is_readable = all(is_plain(j, Integral) and abs(j) < 10**18 for j in answer.order)
        return list(map(int, answer.order)) if is_readable else None

    def as_json(self) -> dict[str, Any]:
        """A row of `test`. The keys that it takes from the verdict are as in `check`."""
        verdict = self.verdict
        return {
            "name": self.name,
            "jobs": self.jobs,
            "status": verdict.status,
            "relative_gap": self.relative_gap,
            "value": exact_json(verdict.value),
            "optimum": exact_json(verdict.optimum),
            "seconds": self.seconds,
            "optimum_between": exact_json(verdict.optimum_between),
            "relative_gap_between": exact_json(verdict.relative_gap_between),
        }


def result_of(case: Case, trial: Trial) -> Result:
    form: Form | None = None
    if isinstance(answer := trial.outcome, Answer):
        form = "value" if answer.order is None else "order" if answer.claim is None else "both"
    seconds = trial.attempt.seconds
    return Result(case.id, case.jobs, case.role, seconds, form, trial.verdict, Details(case, trial))


Record: TypeAlias = Result | LeftOut
