"""How far a solver climbed the ladder."""

from collections.abc import Sequence
from typing import NamedTuple

from refsolver.oracle.cases.left_out import OPTIONS, LeftOut, counts_text
from refsolver.oracle.cases.tags import TAGS
from refsolver.oracle.report.quoting import output_lines
from refsolver.oracle.report.records import Record, Result
from refsolver.oracle.spelling import in_shell


class Ladder(NamedTuple):
    """How many deep cases were passed; and why the climb ended, if it did so early.

    `total` counts those that the options chose, whatever their tags.
    """

    passed: int
    total: int
    ended: str | None


def ladder_of(records: Sequence[Record], ended: str | None) -> Ladder | None:
    """How far the solver climbed. None if it was given no case of the ladder."""
    results = [x for x in records if isinstance(x, Result) and x.role == "ladder"]
    reasons = [x.reason for x in _left_out(records) if x.reason not in OPTIONS]
    is_early = not {"no-answer", "our-limit", "climb-ended"}.isdisjoint(reasons)
    if not results and not is_early:
        return None
    passed = sum(bool(result.verdict) for result in results)
    return Ladder(passed, len(results) + len(reasons), ended if is_early else None)


def ladder_lines(ladder: Ladder, records: Sequence[Record]) -> list[str]:
    by_choice = [x for x in _left_out(records) if x.reason in (*OPTIONS, *TAGS)]
    chosen = ladder.total - sum(record.reason in TAGS for record in by_choice)
    text = f"Deep cases: passed {ladder.passed} of {chosen}."
    if by_choice:
        text += f" Others left out: {counts_text(by_choice)}."
    if not ladder.ended:
        return [text]
    how = (
        "run `refsolver vectors --deep --out pinned.jsonl`, and then test with "
        "--instances pinned.jsonl --run 'deep-*'"
        if in_shell()
        else "give instances=conformance_cases(deep=True, run='deep-*')"
    )
    return [
        f"{text} The climb ended, which is no failure: {ladder.ended}.",
        *(line for x in _left_out(records) for line in output_lines(x.stdout, x.stderr)),
        f"To require the whole ladder, {how}",
    ]


def _left_out(records: Sequence[Record]) -> list[LeftOut]:
    return [x for x in records if isinstance(x, LeftOut) and x.role == "ladder"]
