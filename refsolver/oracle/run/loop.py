"""The one loop: a case, our own answer, the solver's answer, the verdict, and one record."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from refsolver.oracle.cases import Case, Plan
from refsolver.oracle.cases.left_out import LeftOut
from refsolver.oracle.cases.tags import first_tag
from refsolver.oracle.judge import Judge
from refsolver.oracle.judge.answers import Answer
from refsolver.oracle.judge.misreadings import Evidence
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.report import Record, Result
from refsolver.oracle.run.climb import Climb
from refsolver.oracle.run.waiting import Waiting
from refsolver.oracle.solver import Solver, Trial

_DEEP_SEARCH = 3.0  # Seconds that our own method may take on a deep case, since it may be `paper`.


class Loop:
    """`records` always has one for each case. It says "stopped" until the loop comes to it."""

    def __init__(
        self,
        solver: Solver,
        plan: Plan,
        judge: Judge,
        search: Search,
        progress: Callable[[str, bool], None] | None = None,
    ) -> None:
        self.solver, self.plan, self.judge = solver, plan, judge
        self.waiting, self.climb = Waiting(progress), Climb()
        self.search = replace(search, progress=search.progress or self.waiting.our_search)
        self.records: list[Record] = [*plan.first_records()]

    def results(self, without: Sequence[str] = ()) -> Iterator[tuple[int, Result]]:
        """Run the cases that are left, and give each result with its place among the records.

        Cases with a tag in `without` are left for a later call.
        """
        for place, case in self._cases_left():
            record = self.records[place] = self._record(case, without)
            if isinstance(record, Result):
                yield place, record

    def _cases_left(self) -> Iterator[tuple[int, Case]]:
        places = [place for place, record in enumerate(self.records) if _is_left(record)]
        for number, place in enumerate(places, start=1):
            self.waiting.step(f"case {number} of {len(places)}")
            yield place, self.plan.case(place)
        for number, case in enumerate(self.plan.extra_cases(), start=1):
            self.waiting.step(f"extra case {number}")
            self.records.append(self.plan.first_record(case))
            if _is_left(self.records[-1]):
                yield len(self.records) - 1, case

    def _record(self, case: Case, without: Sequence[str]) -> Record:
        is_deep, climb = not self.plan.must_answer(case), self.climb
        search = self.search.within(_DEEP_SEARCH) if is_deep else self.search
        reference = Reference(case.instance, search, case.found)
        reason = climb.reason_to_leave_out(case) if is_deep else None
        if reason := reason or self.plan.selection.reason(reference, cautious=is_deep):
            return LeftOut(case.id, reason, case.role)
        if first_tag(reference, without, cautious=is_deep):
            return LeftOut(case.id, "stopped", case.role)
        trial = self.trial(reference, climb.patience() if is_deep else None, is_deep)
        if is_deep and (trial.is_silent or trial.verdict.status == "unjudged"):
            climb.got_no_verdict(case, trial.verdict.message)
            reason = "no-answer" if trial.is_silent else "our-limit"
            return LeftOut(case.id, reason, case.role, trial.verdict.message)
        delay = 0.0 if trial.is_silent else climb.time(trial.attempt)
        if is_deep:
            climb.answered(case, delay)
        return Result(case, trial)

    def trial(
        self, reference: Reference, patience: float | None = None, is_deep: bool = False
    ) -> Trial:
        self.waiting.step()
        attempt = self.solver.attempt(reference, patience)
        verdict = self.judge.grade(reference, attempt.outcome)
        # On a deep case a time-out is excused, but a wrong answer is not, however late it came.
        if is_deep and attempt.late:
            if (late := self.judge.grade(reference, attempt.late)).rejected:
                return Trial(reference, attempt._replace(outcome=attempt.late), late)
        if verdict.rejected and (rechecked := self.solver.recheck(attempt)) is not attempt:
            return Trial(reference, rechecked, self.judge.grade(reference, rechecked.outcome))
        return Trial(reference, attempt, verdict)

    def evidence(self, trial: Trial) -> Evidence | None:
        """What is needed to explain its verdict, if it has an answer."""
        answer = trial.attempt.outcome
        if not isinstance(answer, Answer):
            return None
        return Evidence(trial.reference, answer, trial.verdict, self.judge)


def _is_left(record: Record) -> bool:
    return isinstance(record, LeftOut) and record.reason == "stopped"
