"""The record of a case that got no verdict."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from refsolver.oracle.cases.case import Role
from refsolver.oracle.spelling import option

OPTIONS = "max-jobs", "horizon", "run", "skip"
_EVENTS = {
    "no-answer": "it gave no answer",
    "our-limit": "our own search reached a limit",
    "climb-ended": "the climb had ended",
    "too-deep": "too deep for its pace",
    "stopped": "the run had stopped",
}


class LeftOut(NamedTuple):
    """A case that got no verdict, and why."""

    name: str
    reason: str
    """One of the OPTIONS or the _EVENTS, or a tag that is skipped."""
    role: Role = "ordinary"
    detail: str = ""
    """What happened, if the solver was given the case."""
    stdout: str = ""
    stderr: str = ""
    """What the solver printed as it gave up."""


def reason_text(reason: str) -> str:
    """The reason in words, or the option that left the case out."""
    if reason in OPTIONS:
        return option(reason.replace("-", "_"))
    return _EVENTS.get(reason) or option("skip", reason)


def reason_counts(records: Iterable[LeftOut]) -> dict[str, int]:
    """How many have each reason, the commonest first."""
    return dict(Counter(record.reason for record in records).most_common())


def counts_text(records: Iterable[LeftOut]) -> str:
    counts = reason_counts(records)
    return ", ".join(f"{count} ({reason_text(why)})" for why, count in counts.items())
