"""The one failure that a report explains."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from refsolver.errors import printable
from refsolver.formats.output import instance_json
from refsolver.model import Instance
from refsolver.oracle.cases.selection import glob_for
from refsolver.oracle.judge import Verdict
from refsolver.oracle.report.quoting import output_lines, quoted
from refsolver.oracle.report.records import Record, Result
from refsolver.oracle.spelling import option

_MOST_JOBS_SHOWN = 100


@dataclass(frozen=True, slots=True)
class Failure:
    """The failure that a report explains.

    `case` is the id of the case, which had `original_jobs` jobs. `instance` is what shrinking has
    left of it, and `verdict` and `stderr` belong to that instance. `repeated` says whether a second
    try failed in the same way, and is None if there was none.
    """

    case: str
    probes: str
    original_jobs: int
    instance: Instance
    verdict: Verdict
    stderr: str
    position: int
    """Its place among the records."""
    replay: str | None
    is_shrunk: bool
    stands_alone: bool
    """Whether its case alone would show it."""
    repeated: bool | None
    stdout: str = ""
    """What it printed, if it crashed or ran out of time."""


def failure_lines(failure: Failure, records: Sequence[Record], has_run_option: bool) -> list[str]:
    """The fleet and what is wrong with the answer, as a paragraph; then how to see it again."""
    n = len(failure.instance)
    before = [record for record in records[: failure.position] if isinstance(record, Result)]
    passed = sum(bool(result.verdict) for result in before)
    case = f"{printable(failure.case)} ({printable(failure.probes)})"
    lines = [
        f"Failed on case {case}, after {passed} passed.",
        f"The {'smallest' if failure.is_shrunk else 'first'} failure found, with n = {n}:",
        f"  {instance_json(failure.instance)}"
        if n <= _MOST_JOBS_SHOWN
        else f"  (too long to show; {option('save')} writes it to a file)",
        str(failure.verdict),
        *output_lines(failure.stdout, failure.stderr),
        "",
    ]
    if earlier := [printable(result.name) for result in before if result.verdict.rejected]:
        lines.append(f"It failed earlier on {', '.join(earlier)}; this case is more telling.")
    if failure.stands_alone:
        instead, rerun = " instead" * has_run_option, option("run", glob_for(failure.case))
        lines.append(f"To run this case alone, repeat the run{instead} with {rerun}")
    return lines


def lines_beside_table(failure: Failure, results: Sequence[Result]) -> list[str]:
    """What a table cannot say: the hints, and why an answer that has no gap was rejected."""
    lines = [f"Hint on {printable(failure.case)}: {hint}." for hint in failure.verdict.hints]
    others = (x for x in results if x.verdict.rejected and x.verdict.status != "suboptimal")
    for result in {x.verdict.status: x for x in reversed(list(others))}.values():
        verdict, attempt = result.verdict, result.details().trial.attempt
        lines.append(f"First {verdict.status}, on {printable(result.name)}: {verdict.message}.")
        lines += map(quoted, attempt.stdout.splitlines() + attempt.stderr.splitlines())
    return lines


def replay_lines(failure: Failure) -> list[str]:
    if failure.replay and failure.stands_alone and len(failure.instance) <= _MOST_JOBS_SHOWN:
        return ["Replay it:", f"  {printable(failure.replay)}"]
    return []


def failure_json(failure: Failure) -> dict[str, Any]:
    return {
        "case": failure.case,
        "probes": failure.probes,
        "original_jobs": failure.original_jobs,
        "instance": json.loads(instance_json(failure.instance)),
        **failure.verdict.as_json(),
        "stdout": failure.stdout,
        "stderr": failure.stderr,
        "repeated": failure.repeated,
    }
