"""Put a solver through the conformance cases and random ones, and shrink its first failure."""

import json
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

from refsolver.errors import InvalidInput
from refsolver.exact import Number
from refsolver.families.ties import Pairs, instance_of
from refsolver.formats.output import instance_json, printable
from refsolver.model import Instance
from refsolver.oracle.answers import Answer, AnswerLike, to_answer
from refsolver.oracle.cases import conformance_cases, random_case
from refsolver.oracle.judge import TOLERANCE, Judge, Status, Verdict
from refsolver.oracle.shrink import shrink
from refsolver.solvers import solve

DEFAULT_MAX_JOBS = 65
RANDOM_CASES = 200
_FEW_JOBS = 6
_EFFORT, _TIMEOUT_EFFORT = 600, 200  # Runs allowed for shrinking, and what a time-out counts as.


class Attempt(NamedTuple):
    """A solver's answer, or how it failed to give one; and what it wrote on the side."""

    outcome: Answer | tuple[Status, str]
    stderr: str = ""


Solver: TypeAlias = Callable[[Instance], Attempt]


@dataclass(frozen=True, slots=True)
class Failure:
    case: str
    probes: str
    original_jobs: int
    instance: Instance
    verdict: Verdict
    stderr: str


@dataclass(frozen=True, slots=True)
class Report:
    seed: int
    max_jobs: int
    cases_passed: int
    cases_skipped: int
    """Conformance cases with more than max_jobs jobs."""
    failure: Failure | None

    def __str__(self) -> str:
        if not (failure := self.failure):
            text = f"Passed {self.cases_passed} cases of up to {self.max_jobs} jobs"
            text += f" (seed {self.seed})."
            if self.cases_skipped:
                text += f" Larger conformance cases, not run: {self.cases_skipped}."
            return text
        lines = [
            f"Failed on case {failure.case} ({failure.probes}), after {self.cases_passed} passed.",
            f"The smallest failure found, with n = {len(failure.instance)}:",
            f"  {instance_json(failure.instance)}",
            str(failure.verdict),
        ]
        if failure.stderr:
            lines.append("Its standard error:")
            lines += [f"  | {printable(line.expandtabs())}" for line in failure.stderr.splitlines()]
        return "\n".join(lines)

    def as_json(self) -> dict[str, Any]:
        failure = self.failure
        return {
            "passed": failure is None,
            "seed": self.seed,
            "max_jobs": self.max_jobs,
            "cases_passed": self.cases_passed,
            "cases_skipped": self.cases_skipped,
            "failure": failure
            and {
                "case": failure.case,
                "probes": failure.probes,
                "original_jobs": failure.original_jobs,
                "instance": json.loads(instance_json(failure.instance)),
                **failure.verdict.as_json(),
                "stderr": failure.stderr,
            },
        }


def run_campaign(
    solver: Solver,
    judge: Judge,
    *,
    seed: int = 0,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = RANDOM_CASES,
    progress: Callable[[str], None] = lambda _: None,
) -> Report:
    if max_jobs < 1 or cases < 0:
        raise InvalidInput("max_jobs must be at least 1, and cases at least 0")

    def trial(pairs: Pairs) -> tuple[Verdict, str]:
        instance = instance_of(pairs)
        (outcome, stderr), best = solver(instance), solve(instance)
        if isinstance(outcome, Answer):
            return judge.verdict(instance, outcome, best), stderr
        return Verdict(*outcome, best.value), stderr

    everything = conformance_cases()
    fixed = [case for case in everything if len(case.pairs) <= max_jobs]
    skipped, total = len(everything) - len(fixed), len(fixed) + cases
    randoms = (random_case(seed, number, max_jobs) for number in range(cases))
    for passed, case in enumerate(chain(fixed, randoms)):
        progress(f"case {passed + 1} of {total}")
        verdict, stderr = trial(case.pairs)
        if not verdict:
            pairs, verdict, stderr = _smallest(case.pairs, verdict, stderr, trial, seed, progress)
            failure = Failure(
                case.id, case.probes, len(case.pairs), instance_of(pairs), verdict, stderr
            )
            return Report(seed, max_jobs, passed, skipped, failure)
    return Report(seed, max_jobs, total, skipped, None)


def _smallest(
    pairs: Pairs,
    verdict: Verdict,
    stderr: str,
    trial: Callable[[Pairs], tuple[Verdict, str]],
    seed: int,
    progress: Callable[[str], None],
) -> tuple[Pairs, Verdict, str]:
    """The smallest failure of the same kind that we can find. Effort is counted, never timed."""
    effort = 0

    def fails(candidate: Pairs) -> bool:
        nonlocal pairs, verdict, stderr, effort
        progress(f"shrinking a failure of {len(pairs)} jobs")
        found, said = trial(candidate)
        effort += _TIMEOUT_EFFORT if found.status == "timed-out" else 1
        if found.status != verdict.status:
            return False
        pairs, verdict, stderr = candidate, found, said
        return True

    def spent() -> bool:
        return effort >= _EFFORT

    shrink(pairs, fails, spent)
    if len(pairs) > _FEW_JOBS:  # It may be stuck, and a small failure may lie elsewhere.
        effort = 0
        for number in range(RANDOM_CASES):
            if spent() or fails(random_case(seed, -1 - number, _FEW_JOBS).pairs):
                shrink(pairs, fails, spent)
                break
    return pairs, verdict, stderr


def assert_solver(
    function: Callable[[Instance], AnswerLike],
    *,
    seed: int = 0,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = RANDOM_CASES,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
) -> None:
    """Test a function from an Instance to anything that check() takes.

    Raises AssertionError, with the smallest failure found. The function runs in this process,
    so it has no time limit.
    """
    __tracebackhide__ = True  # pytest then points at the caller.

    def solver(instance: Instance) -> Attempt:
        try:
            given = function(instance)
            given = tuple(given) if isinstance(given, Iterator) else given  # Run a generator.
        except Exception as error:
            return Attempt(("crashed", f"it raised {type(error).__name__}"), traceback.format_exc())
        try:
            return Attempt(to_answer(instance, given))
        except InvalidInput as error:
            return Attempt(("malformed", str(error)))

    report = run_campaign(solver, Judge(gap, tolerance), seed=seed, max_jobs=max_jobs, cases=cases)
    if report.failure:
        raise AssertionError(str(report))
