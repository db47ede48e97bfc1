"""What `explain` returns, and its text."""

import html
import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from proofs_check.outcome import ENUMERABLE
from proofs_check.wording import NUMBERING, pairs_text, text
from refsolver import Instance
from refsolver.formats.output import markdown, short_name
from refsolver.number_text import counted

_WIDTH, _LABEL_WIDTH = 79, 14
_MOST_JOBS_LISTED = 20
_ONE_PIECE = re.compile(r"[\[({][^\[\](){}]{1,24}[\])}]| [-+=<>≤] |\bjob \d")
_NOTES = (
    'The statements are as corrected in docs/errata.md. "Holds as corrected" marks one that fails '
    "as printed on some fleet, not always this one, or that is about the corrected Algorithm 1. "
    f"{NUMBERING}"
)
_TERMS = (
    "A job i starts at t_i, takes the time p_i, and earns w_i/C if it ends at the time C. A "
    "schedule is worth the sum of these earnings, which is minus the paper's cost.",
    "At the time t, jobs rank by their curves φ(t) = w / (p(p + t)), the largest first; then by "
    "w/p, which agrees with the paper's use of φ(t_e); and then the lower job number wins. A job "
    "leads another if it ranks above it, and overtakes it at t* if it leads from t* on, but not "
    "before. A schedule violates dominance if it runs j before i, although i ranks above j at "
    "both of the times t_j and t_i - p_j. It is potential if it has no such pair.",
    "A call of Algorithm 1 orders a set J of jobs, from t_o to t_e. α is the job of J that ranks "
    "highest at t_o. Each j that overtakes α bans it from starting in [t*, t* + p_j). The cut "
    "points c_1 < c_2 < ... are t_o, each t* + p_j before t_e, and t_e. M(j) is the number of j's "
    "cut point: 1 for α, and |J| + 1 if it has none. For the subinterval [c_q, c_(q+1)), the other "
    "jobs with M ≤ q (J_l) run before α, and the rest (J_r) after it. That is a branch if α then "
    "starts in the subinterval, and is not banned. Each branch makes later calls, on J_l and J_r.",
    "A case is one choice of what a statement is about, such as two jobs and a time.",
)


class Change(NamedTuple):
    """An erratum that changes a result on the fleet, with both results in words."""

    place: str
    summary: str
    setting: str
    """The jobs or the schedule that both results speak of. It is empty for the whole fleet."""
    printed: str
    corrected: str


@dataclass(frozen=True, slots=True, repr=False)
class WorkedStatement:
    """One of the paper's statements on one fleet. `print` shows it.

    `status` is that of its checker's Outcome, or "too large", or "checker failed". If it "holds",
    `hypothesis` and `conclusion` are the steps of one of its `cases`. Otherwise `reason` says why
    there are none, and if it is "vacuous", `example` is a small fleet on which it is not. Each of
    `errata` has a `place`, a `summary`, a `setting` on the fleet, and the `printed` and the
    `corrected` result there. `corrected` is true of a statement that is false as printed on some
    fleet, or is about the corrected Algorithm 1. `note` says how the `claim` or its cases differ
    from the paper's statement.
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
    corrected: bool = False
    note: str = ""

    def __str__(self) -> str:
        lines = [f"{self.name}: {self.claim}"]
        if self.note:
            lines += _labelled("Note", [self.note])
        if self.status == "holds":
            holds = "Holds as corrected" if self.corrected else "Holds"
            shown = "Here it is." if self.cases == 1 else "Here is one."
            lines.append(f"  {holds} in the {counted(self.cases, 'case', ',')} checked. {shown}")
            lines += _labelled("Hypothesis", self.hypothesis)
            lines += _labelled("Conclusion", self.conclusion)
        else:
            label = "No verdict" if self.status == "checker failed" else self.status.capitalize()
            lines += _labelled(label, [self.reason or ""])
        if self.example is not None:
            lines += _labelled("Try", [pairs_text((job.p, job.w) for job in self.example.jobs)])
        for change in self.errata:
            lines += _labelled("Erratum", [f"{change.place}. {change.summary}"])
            if change.setting:
                lines += _labelled("  here", [change.setting])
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
        parts = [_wrapped(notes), _fleet(self.instance), *map(_wrapped, _TERMS)]
        return "\n\n".join([*parts, *map(str, self.statements)])

    __repr__ = __str__

    def _repr_html_(self) -> str:
        # The classes keep a notebook from reading a name with $ in it as a formula.
        return f'<pre class="tex2jax_ignore mathjax_ignore">{html.escape(str(self))}</pre>'


def _fleet(instance: Instance) -> str:
    """The times at which the jobs run, and a table of them if they are few."""
    end = instance.start + sum(job.p for job in instance.jobs)
    times = f"from the time {text(instance.start)} to T = {text(end)}"
    title = f"A fleet of n = {counted(len(instance), 'job', ',')}, {times}."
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
