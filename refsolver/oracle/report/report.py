"""What a run of a solver over many instances came to, in words and in JSON."""

import html
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from refsolver.errors import printable
from refsolver.number_text import counted
from refsolver.oracle.cases import Case
from refsolver.oracle.cases.left_out import LeftOut, counts_text, reason_counts
from refsolver.oracle.cases.plan import Plan
from refsolver.oracle.judge import Verdict
from refsolver.oracle.report.failure import (
    Failure,
    failure_json,
    failure_lines,
    lines_beside_table,
    replay_lines,
)
from refsolver.oracle.report.ladder import Ladder, ladder_lines, ladder_of
from refsolver.oracle.report.quoting import quoted
from refsolver.oracle.report.records import Record, Result
from refsolver.oracle.report.rows import Row, floats_of, html_table, row_of, text_table
from refsolver.oracle.report.summary import Summary, failure_counts
from refsolver.oracle.spelling import option, own_instances

_UNJUDGED_SHOWN = 5


@dataclass(frozen=True, repr=False)
class Report:
    """What a run came to. It prints as `refsolver test` does, and is a table in a notebook.

    It is true if it `passed`. `failure` is None, or a `Failure`.
    """

    plan: Plan
    records: list[Record]
    failure: Failure | None
    kept_going: bool
    remarks: tuple[str, ...]
    climb_ended: str | None
    incomplete: str | None
    """Why cases were left that the run should have taken."""
    interruption: BaseException | None
    """What cut the run short. Raise it, once the results are reported."""

    @property
    def passed(self) -> bool:
        """Whether the run was complete, and every answer was accepted."""
        return not self.incomplete and all(self.verdicts)

    @property
    def rows(self) -> list[Row]:
        """A `Row` for each case that was judged, ready for `pandas.DataFrame`."""
        return list(map(row_of, self.results))

    def as_records(self) -> list[dict[str, Any]]:
        """The rows with plain floats, so that a frame of them can be plotted and computed with.

        What is not known is NaN. Four more columns hold the truth between them, even if the optimum
        is only bounded: `optimum_min`, `optimum_max`, `relative_gap_min` and `relative_gap_max`.
        """
        return list(map(floats_of, self.results))

    @property
    def cases(self) -> list[Case]:
        """The `Case` behind each row, with what our search found, to be given to `grade` again.

        It searches anew only by another method, or where a limit ended a search that may now go on.
        """
        return [result.solved_case() for result in self.results]

    @property
    def verdicts(self) -> list[Verdict]:
        """The `Verdict` behind each row."""
        return [result.verdict for result in self.results]

    @property
    def cases_passed(self) -> int:
        """How many answers were accepted."""
        return sum(map(bool, self.verdicts))

    @cached_property
    def results(self) -> list[Result]:
        return [record for record in self.records if isinstance(record, Result)]

    @property
    def ladder(self) -> Ladder | None:
        return ladder_of(self.records, self.climb_ended)

    @property
    def has_false_file(self) -> bool:
        return any(verdict.status == "false-file" for verdict in self.verdicts)

    @property
    def is_table(self) -> bool:
        """Whether it grades a solver on the user's own fleets, and does not hunt for a fault."""
        return self.kept_going and self.plan.is_own

    @property
    def _left_out(self) -> list[LeftOut]:
        return [record for record in self.records if isinstance(record, LeftOut)]

    @property
    def _too_large(self) -> int:
        return sum((x.reason, x.role) == ("max-jobs", "ordinary") for x in self._left_out)

    @property
    def _largest_case(self) -> int:
        return max((result.jobs for result in self.results), default=0)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return (f"{text_table(self.results)}\n\n" if self.is_table else "") + self._account()

    __repr__ = __str__

    def _repr_html_(self) -> str:
        # The classes keep a notebook from reading a name with $ in it as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><pre>{html.escape(self._account())}</pre>'
            f'<div style="max-height: 30em; overflow: auto">{html_table(self.results)}</div></div>'
        )

    def _account(self) -> str:
        summary, failure = Summary(self.results), self.failure
        if failure and self.is_table:
            lines = lines_beside_table(failure, self.results)
        elif failure:
            lines = failure_lines(failure, self.records, bool(self.plan.selection.run))
        else:
            lines = [self._headline(), f"Not tested: {printable('; '.join(self._untested()))}."]
        if self._left_out:
            lines.append(f"Left out: {counts_text(self._left_out)}.")
        if (ladder := self.ladder) and (self.kept_going or not failure):
            lines += ladder_lines(ladder, self.records)
        for note in self._notes():
            first, *rest = note.split("\n")
            lines += [f"Note: {first}" + ("" if rest else "."), *map(quoted, rest)]
        for status in "false-file", "unjudged":
            unjudged = [result for result in self.results if result.verdict.status == status]
            for result in unjudged[:_UNJUDGED_SHOWN]:
                lines.append(f"No verdict on {printable(result.name)}: {result.verdict.message}.")
        if failure and self.incomplete:
            lines.append(f"Incomplete: {self.incomplete}.")
        elif failure and not self.kept_going:
            went_on = self.results[-1] is not self.records[failure.position]
            how = "went on only to look for the cause" if went_on else "stopped at this failure"
            lines.append(f"The run {how}; {option('keep_going', True)} runs every case.")
        if failure and self.kept_going:
            lines.append(failure_counts("kind", summary.by_kind))
            lines += [] if self.is_table else [failure_counts("tag", summary.by_tag)]
        replay = replay_lines(failure) if failure and not self.is_table else []
        return "\n".join([*lines, str(summary), *replay])

    def _headline(self) -> str:
        plan, cases = self.plan, counted(self.cases_passed, "case")
        if self.passed:
            source = own_instances() if plan.is_own else f"(seed {plan.seed})"
            text = f"Passed {cases} of up to {counted(self._largest_case, 'job')} {source}."
        else:
            rest = self.incomplete or "the rest have no verdict"
            text = f"Incomplete: {cases} passed, and {rest}."
        if self._too_large:
            which = "cases" if plan.is_own else "conformance cases"
            text += f" Larger {which}, not run: {self._too_large}."
        return text

    def _untested(self) -> Iterator[str]:
        judged = [result.name for result in self.results]
        unanswered = [record.name for record in self._left_out if record.detail]
        yield from self.plan.untested(judged, unanswered, self._largest_case, bool(self._too_large))
        forms = Counter(result.form for result in self.results)
        if forms["value"]:
            yield f"orders ({option('value_only', True)}, so no order was checked)"
        if forms["order"]:
            on_some = f" on {counted(forms['order'], 'case')}" if forms["both"] else ""
            yield f"values (it gave none{on_some})"

    def _notes(self) -> Iterator[str]:
        yield from islice((hint for x in self.verdicts if x for hint in x.hints), 1)
        yield from self.remarks
        if extra := [x for x in self._left_out if x.role == "deep extra" and x.detail]:
            first = extra[0]
            note = (
                f"{counted(len(extra), 'deep extra case')} got no verdict, which is no failure; "
                f"on the first, {first.name}, {first.detail}"
            )
            printed = f"{first.stdout}\n{first.stderr}".strip()
            yield f"{note}. It printed:\n{printed}" if printed else note

    def as_json(self) -> dict[str, Any]:
        """The object that `refsolver test --json` prints."""
        failure, summary, ladder = self.failure, Summary(self.results), self.ladder
        return {
            "passed": self.passed,
            "seed": self.plan.seed,
            "max_jobs": self._largest_case if self.plan.is_own else self.plan.max_jobs,
            "largest_case": self._largest_case,
            "cases_passed": self.cases_passed,
            "cases_skipped": self._too_large,
            "left_out": reason_counts(self._left_out),
            "failure": failure and failure_json(failure),
            "not_tested": tuple(self._untested()),
            "interrupted": self.interruption is not None,
            "incomplete": self.incomplete,
            "notes": tuple(self._notes()),
            "ladder": ladder and ladder._asdict(),
            "gave_up": [
                {"name": x.name, "stdout": x.stdout, "stderr": x.stderr}
                for x in self._left_out
                if x.reason == "no-answer"
            ],
            **summary.as_json(),
            "failures_by_tag": dict(summary.by_tag),
            "instances": [
                x.as_json() | ({"order": x.given_order} if self.plan.is_own else {})
                for x in self.results
            ],
            **({"replay": failure.replay} if failure else {}),
        }
