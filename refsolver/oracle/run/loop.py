"""The one loop: each case leaves the queue, and one record of it is appended."""

from collections.abc import Callable
from typing import NamedTuple

from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.left_out import LeftOut
from refsolver.oracle.cases.plan import Plan, Planned
from refsolver.oracle.cases.tags import first_tag
from refsolver.oracle.reference import Reference
from refsolver.oracle.report.records import Record, Result, result_of
from refsolver.oracle.run.climb import SLOW, Climb, ClimbEnd
from refsolver.oracle.run.examiner import Examiner
from refsolver.oracle.run.queue import Queue
from refsolver.oracle.run.suspects import suspect_tags
from refsolver.oracle.solver import Trial

_DEEP_SEARCH = 3.0  # Seconds that our own method may take on a deep case, since it may be `paper`.


class Run(NamedTuple):
    """What the loop came to."""

    records: list[Record]
    """One for each case, however the loop ended."""
    failures: list[Result]
    remarks: list[str]
    climb_end: ClimbEnd | None
    has_started: bool
    """Whether the solver was given any case."""
    has_reached_end: bool
    interruption: KeyboardInterrupt | None


class Loop:
    """Gives the cases of a plan to a solver, until they end or a failure stops it."""

    def __init__(
        self, plan: Plan, examiner: Examiner, keep_going: bool, on_start: Callable[[], None]
    ) -> None:
        self._plan, self._examiner, self._keep_going = plan, examiner, keep_going
        self._on_start, self._has_started = on_start, False
        self._queue, self._climb = Queue(plan), Climb()
        self._deep_search = examiner.search.within(_DEEP_SEARCH)
        self._records: list[Record] = []
        self._failures: list[Result] = []
        self._suspects: tuple[str, ...] = ()  # Cases with these tags are set aside.
        # The newest result, and the cases left out since. A batch's last answer stands only if
        # no line follows it, so these are appended when the next answer comes, or the run ends.
        self._newest: list[Record] = []

    def run(self) -> Run:
        remarks, has_reached_end, interruption = list[str](), False, None
        try:
            if self._take_cases():
                remarks = self._end_input()
                has_reached_end = True
        except KeyboardInterrupt as stop:  # A command turns the other ending signals into this too.
            interruption = stop
        rest = (LeftOut(x.id, x.reason or "stopped", x.role) for x in self._queue.rest())
        return Run(
            [*self._records, *self._newest, *rest],
            self._failures,
            remarks,
            self._climb.end,
            self._has_started,
            has_reached_end,
            interruption,
        )

    def _take_cases(self) -> bool:
        """Record case after case. True if it comes to the end of the queue."""
        while planned := self._queue.first():
            if (record := self._record(planned)) is None:
                self._queue.set_first_aside()
                continue
            self._queue.remove_first()
            self._append(record)
            if isinstance(record, Result) and not self._goes_on_after(record):
                return False
        return True

    def _record(self, planned: Planned) -> Record | None:
        """What becomes of one case; None if it has a suspect tag."""
        if planned.reason:
            return LeftOut(planned.id, planned.reason, planned.role)
        self._examiner.waiting.step(self._queue.position())
        case = planned.draw()
        return self._ordinary(case) if self._plan.must_answer(case) else self._deep(case)

    def _ordinary(self, case: Case) -> Record | None:
        """The record of a case that the solver must answer."""
        reference = case.reference(self._examiner.search)
        if reason := self._plan.selection.reason(reference):
            return LeftOut(case.id, reason, case.role)
        if first_tag(reference, self._suspects):
            return None
        trial = self._trial(reference)
        if not trial.gave_up:
            self._climb.time(trial.attempt)
        return result_of(case, trial)

    def _deep(self, case: Case) -> Record | None:
        """The record of a case on which the solver may give up, and so may our own search."""
        climb, selection = self._climb, self._plan.selection
        reference = case.reference(self._deep_search)
        if reason := climb.reason_to_leave_out(case) or selection.reason(reference, cautious=True):
            return LeftOut(case.id, reason, case.role)
        if first_tag(reference, self._suspects, cautious=True):
            return None
        trial = self._trial(reference, climb.patience())
        attempt, message = trial.attempt, trial.verdict.message
        if trial.gave_up:
            climb.got_no_verdict(case, message)
            return LeftOut(case.id, "no-answer", case.role, message, attempt.stdout, attempt.stderr)
        if trial.verdict.status == "unjudged":
            climb.got_no_verdict(case, message)
            return LeftOut(case.id, "our-limit", case.role, message)
        climb.answered(case, climb.time(attempt))
        return result_of(case, trial)

    def _trial(self, reference: Reference, patience: float | None = None) -> Trial:
        trial = self._examiner.trial(reference, patience)
        if not self._has_started:
            self._has_started = True
            self._on_start()
        return trial

    def _append(self, record: Record) -> None:
        if isinstance(record, Result):
            self._records += map(self._to_keep, self._newest)
            self._newest = []
            if record.verdict.rejected:
                self._failures.append(record)
        self._newest.append(record)

    def _to_keep(self, record: Record) -> Record:
        """The record, in few bytes if its case is an extra one, of which there may be millions."""
        is_extra = self._plan.duration and record.name.startswith("extra-")
        return record.outlined() if is_extra and isinstance(record, Result) else record

    def _goes_on_after(self, result: Result) -> bool:
        """Whether to take another case. While tags could explain the failures, we go on without.

        For the sake of a hint we do not draw out a run that has a duration, nor wait for a slow
        solver that has no time limit. A run that trusts its file gives no hints.
        """
        if result.ends_run:
            return False
        if self._keep_going or not self._failures:
            return True
        if not result.verdict.rejected:
            is_slow = (result.seconds or 0) > SLOW and result.role != "ladder"
            return not is_slow or bool(self._examiner.solver.time_limit)
        if self._plan.duration or self._plan.trusts_stored:
            return False
        self._suspects = suspect_tags([failure.tags for failure in self._failures])
        self._queue.put_back()
        return bool(self._suspects)

    def _end_input(self) -> list[str]:
        """Tell the solver that no case is left, and return any remarks on how it ended.

        A line that a batch still prints shows that its last answer was for some other case.
        """
        self._examiner.waiting.step()
        surplus, remarks = self._examiner.solver.finish()
        last = self._newest[0] if self._newest else None
        if surplus and isinstance(last, Result) and not last.verdict.rejected:
            case, trial = last.details()
            rejected = result_of(case, self._examiner.judged(trial.reference, surplus))
            self._newest[0] = rejected
            self._failures.append(rejected)
        return remarks
