"""What `explain` returns, and its text."""

import html
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from proofs_check.outcome import ENUMERABLE
from proofs_check.wording import pairs_text, text
from refsolver import Instance
from refsolver.formats.output import markdown, short_name
from refsolver.number_text import counted

_WIDTH, _LABEL_WIDTH = 79, 14
_MOST_JOBS_LISTED = 20
_ONE_PIECE = re.compile(r"[\[({][^\[\](){}]{1,24}[\])}]| [-+=<>≤] |\bjob \d")
_TERMS = (
    "A job takes the time p, and earns w/C if it ends at the time C. At the time t, jobs rank by "
    "φ(t) = w / (p(p + t)), the largest first; then by w/p; and then by position. A job overtakes "
    "another at t* if it ranks above it only from then on. A schedule violates dominance if it "
    "runs j before i, although i ranks above j both at j's start t_j and at t_i - p_j. It is "
    "potential if it has no such pair."
)
_NOTES = (
    "The statements are as corrected in docs/errata.md. Lemmas 2 to 8 have the typeset paper's "
    "numbers. Some know them as 3 to 9."
)


class Change(NamedTuple):
    """An erratum that changes a result on the fleet, with both results in words."""

    place: str
    summary: str
    printed: str
    corrected: str


@dataclass(frozen=True, slots=True, repr=False)
class WorkedStatement:
    """One of the paper's statements on one fleet. `print` shows it.

    `status` is that of its checker's Outcome, or "too large", or "checker failed". If it "holds",
    `hypothesis` and `conclusion` are the steps of one of its `cases`. Otherwise `reason` says why
    there are none, and if it is "vacuous", `example` is a small fleet on which it is not. Each of
    `errata` has a `place`, a `summary`, and the `printed` and the `corrected` result on the fleet.
    """

    name: str
    claim: str
    status: Literal["holds", "vacuous", "refuted", "too large", "checker failed"]
    cases: int = 0
    hypothesis: tuple[str, ...] = ()
    conclusion: tuple[str, ...] = ()
    reason: str | None = None
    example: Instance | None = None
    errata: tuple[Change, ...] = ()

    def __str__(self) -> str:
        lines = [f"{self.name}: {self.claim}"]
        if self.status == "holds":
            cases = f"In all {self.cases:,} cases on this fleet. Here is one."
            lines += _labelled("Holds", [cases if self.cases > 1 else "In its one case here."])
            lines += _labelled("Hypothesis", self.hypothesis)
            lines += _labelled("Conclusion", self.conclusion)
        else:
            label = "No verdict" if self.status == "checker failed" else self.status.capitalize()
            lines += _labelled(label, [self.reason or ""])
        if self.example is not None:
            lines += _labelled("Try", [pairs_text((job.p, job.w) for job in self.example.jobs)])
        for change in self.errata:
            lines += _labelled("Erratum", [f"{change.place}. {change.summary}"])
            lines += _labelled("  printed", [change.printed])
            lines += _labelled("  corrected", [change.corrected])
        return "\n".join(lines)

    __repr__ = __str__


@dataclass(frozen=True, slots=True, repr=False)
class Explanation:
    """The paper's `statements`, worked on the fleet `instance`. `print` or a notebook shows it.

    `errata_tried` is false if the fleet has too many jobs for them.
    """

    instance: Instance
    statements: tuple[WorkedStatement, ...]
    errata_tried: bool

    def __str__(self) -> str:
        notes = _NOTES
        if not self.errata_tried:
            notes += f" The errata were not tried, since they take at most {ENUMERABLE} jobs."
        parts = [_fleet(self.instance), _wrapped(_TERMS), *map(str, self.statements)]
        return "\n\n".join([*parts, _wrapped(notes)])

    __repr__ = __str__

    def _repr_html_(self) -> str:
        # The classes keep a notebook from reading a name with $ in it as a formula.
        return f'<pre class="tex2jax_ignore mathjax_ignore">{html.escape(str(self))}</pre>'


def _fleet(instance: Instance) -> str:
    """The times at which the jobs run, and a table of them if they are few."""
    end = instance.start + sum(job.p for job in instance.jobs)
    times = f"from t_o = {text(instance.start)} to t_e = {text(end)}"
    title = f"A fleet of {counted(len(instance), 'job', ',')}, {times}."
    if not 0 < len(instance) <= _MOST_JOBS_LISTED:
        return title
    header = ["Job", "p", "w"]
    rows = [[str(j), text(job.p), text(job.w)] for j, job in enumerate(instance.jobs)]
    if any(job.name for job in instance.jobs):
        header.append("Name")
        for row, job in zip(rows, instance.jobs, strict=True):
            row.append(short_name(job.name or ""))
    return f"{title}\n\n{markdown(header, rows)}"


def _labelled(label: str, steps: Sequence[str]) -> Iterator[str]:
    """The steps, one under another, with the label in the margin of the first."""
    for step in steps:
        hanging = _LABEL_WIDTH + (2 if step.startswith("- ") else 0)
        yield _wrapped(step, f"  {label}".ljust(_LABEL_WIDTH), " " * hanging)
        label = ""


def _wrapped(words: str, first_indent: str = "", indent: str = "") -> str:
    """The words in lines, with no break inside a number, a short bracket or a formula."""
    no_break = "\N{NO-BREAK SPACE}"
    lines = textwrap.fill(
        _ONE_PIECE.sub(lambda piece: piece[0].replace(" ", no_break), words),
        _WIDTH,
        initial_indent=first_indent,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return lines.replace(no_break, " ")
