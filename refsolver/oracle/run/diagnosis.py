"""After the loop: choose the failure to report, and look into it. No record changes here."""

from refsolver.errors import printable
from refsolver.oracle.cases import Plan
from refsolver.oracle.cases.tags import first_tag
from refsolver.oracle.reference import Reference
from refsolver.oracle.report import Failure, Result
from refsolver.oracle.run.causes import Investigation
from refsolver.oracle.run.examiner import Examiner
from refsolver.oracle.run.loop import Run
from refsolver.oracle.run.suspects import suspect_tags


class Diagnosis:
    """The work on the failures of a finished run."""

    def __init__(self, run: Run, plan: Plan, examiner: Examiner, kept_going: bool) -> None:
        self._run, self._plan, self._examiner, self._kept_going = run, plan, examiner, kept_going
        self._chosen: Investigation | None = None
        self.remarks: list[str] = []

    def run(self) -> None:
        if self._plan.trusts_stored:
            return  # Shrinking and hints need searches of ours.
        if chosen := self._choose():
            if not self._kept_going:
                # It must not turn into one of the other failures.
                others = [x.tags for x in self._run.failures if x is not chosen.result]
                chosen.shrink([x for x in suspect_tags(others) if x not in chosen.result.tags])
            chosen.explain(self._tags_to_skip())

    def failure(self) -> Failure | None:
        """The best account so far, even if `run` was interrupted or never began."""
        if not self._run.failures:
            return None
        return (self._chosen or self._investigation(self._run.failures[0])).failure()

    def _investigation(self, result: Result) -> Investigation:
        return Investigation(self._examiner, self._plan, self._run.records, result)

    def _choose(self) -> Investigation | None:
        """The failure to report, if it repeats.

        A run that went on without the suspect tags found ever more telling failures, so we take
        the last that repeats. If the run kept going, we take the first.
        """
        failures = self._run.failures
        for result in failures[:1] if self._kept_going else reversed(failures):
            self._chosen = self._investigation(result)
            if self._chosen.confirm():
                return self._chosen
            if result is failures[0] or result.ends_run:
                break
            self.remarks.append(f"it also failed on {printable(result.name)}, but once")
        return None

    def _tags_to_skip(self) -> tuple[str, ...]:
        """The suspect tags, if a run that skips them would pass, as far as this one shows."""
        run = self._run
        if not run.has_reached_end or self.remarks:
            return ()
        if self._kept_going and self._plan.is_own:
            return ()  # Tags say little about a heuristic, and are slow on hard fleets.
        if any(failure.ends_run for failure in run.failures):
            return ()
        if any(isinstance(x, Result) and x.verdict.status == "unjudged" for x in run.records):
            return ()
        suspects = suspect_tags([failure.tags for failure in run.failures])
        # With those tags skipped, a climb that one of them ended would go on to untried cases.
        last = run.climb_end and Reference(run.climb_end.case.instance, self._examiner.search)
        return () if last and first_tag(last, suspects) else suspects
