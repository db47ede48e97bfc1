"""The solver under test: a Python function or, in program/, a program."""

import traceback
from collections.abc import Callable, Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass
from time import perf_counter
from typing import Any, NamedTuple

from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.oracle.judge import Verdict
from refsolver.oracle.judge.answers import AnswerLike, Outcome, outcome_of
from refsolver.oracle.reference import Reference
from refsolver.oracle.spelling import option


class Attempt(NamedTuple):
    """What a solver printed or returned, and how that ended. `Examiner` says what it counts as."""

    outcome: Outcome
    """If it ended as it should, its answer. If not, the crash, the time-out or the flood."""
    stderr: str = ""
    seconds: float | None = None
    ends_run: bool = False
    """Whether the trouble would spoil every later case too."""
    is_first_of_batch: bool = False
    """If so, its time includes the start of the program, which that of the others does not."""
    printed: tuple[Outcome, ...] = ()
    """If it did not end as it should, each whole answer that it gave all the same."""
    stdout: str = ""
    """If it did not end as it should, what it printed, for a report to quote."""

    @property
    def timed_out(self) -> bool:
        """Whether it took all of its time, with or without an answer."""
        return self.outcome[0] == "timed-out"


class Trial(NamedTuple):
    """A solver's attempt at one instance, the outcome that was judged, and the verdict on that."""

    reference: Reference
    attempt: Attempt
    outcome: Outcome
    verdict: Verdict

    @property
    def gave_up(self) -> bool:
        """Whether it crashed or ran out of time, and gave no wrong answer."""
        return self.verdict.status in ("crashed", "timed-out")


class Solver:
    """All that a run asks of a solver. Only a program has more to say than these defaults."""

    time_limit: float | None = None
    can_forget = False
    """Whether something may be left over from earlier cases, which close() would remove."""

    def attempt(self, case: Reference, patience: float | None = None) -> Attempt:
        """Its answer. If it can be interrupted, it is after `patience` seconds."""
        raise NotImplementedError

    def recheck(self, rejected: Attempt) -> Attempt:
        """The last attempt again, or the real trouble if that answer was for some other case."""
        return rejected

    def finish(self) -> tuple[Attempt | None, list[str]]:
        """After the last case: trouble that shows only now, and remarks on how it ended."""
        return None, []

    def better_options(self, examples: Sequence[Reference]) -> list[str]:
        """Advice on the options under which its output could be read."""
        return []

    def replay(self, instance: Instance) -> str | None:
        """A shell command that runs it on the instance."""
        return None

    def close(self) -> None:
        """Leave nothing running. A later attempt starts it again."""


@dataclass(frozen=True)
class Function(Solver):
    """A Python function as a solver. Its time limit is judged when the call returns."""

    function: Callable[[Instance], AnswerLike | Number]
    time_limit: float | None = None
    value_only: bool = False

    def attempt(self, case: Reference, patience: float | None = None) -> Attempt:
        began = perf_counter()
        try:
            given = _evaluated(self.function(case.instance))
        except (Exception, SystemExit) as error:
            trouble = f"it raised {type(error).__name__}"
            return Attempt(("crashed", trouble), traceback.format_exc(), perf_counter() - began)
        seconds = perf_counter() - began
        outcome = outcome_of(case.instance, given, self.value_only)
        if self.time_limit is not None and seconds > self.time_limit:
            trouble = f"it took more than {self.time_limit:g} s; {if_only_slow()}"
            return Attempt(("timed-out", trouble), seconds=seconds, printed=(outcome,))
        return Attempt(outcome, seconds=seconds)


def _evaluated(given: Any, depth: int = 2) -> Any:
    """Run the generators in an answer, since their time and their errors are the solver's."""
    if depth and isinstance(given, Mapping):
        return {key: _evaluated(part, depth - 1) for key, part in given.items()}
    is_lazy = isinstance(given, Iterable) and not isinstance(given, Sized)
    if depth and (is_lazy or isinstance(given, tuple | list)):
        return [_evaluated(part, depth - 1) for part in given]
    return given


def if_only_slow() -> str:
    return f"if it is only slow, raise {option('time_limit')} or lower {option('max_jobs')}"
