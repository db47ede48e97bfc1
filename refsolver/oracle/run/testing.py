"""Put a solver through a plan of cases, choose the failure to report, and look into it."""

import contextlib
from collections.abc import Iterator
from dataclasses import replace

from refsolver.errors import InvalidInput, printable
from refsolver.oracle.cases.tags import first_tag
from refsolver.oracle.reference import Reference
from refsolver.oracle.report import Report, Result
from refsolver.oracle.run.causes import Investigation, suspect_tags
from refsolver.oracle.run.climb import SLOW
from refsolver.oracle.run.loop import Loop
from refsolver.oracle.run.waiting import our_search_text
from refsolver.oracle.solver import Trial
from refsolver.oracle.spelling import option


class Run:
    """It stops at a failure and shrinks it; or, with `keep_going`, it takes every case."""

    def __init__(self, loop: Loop, keep_going: bool) -> None:
        self._loop, self._keep_going = loop, keep_going
        self._investigation: Investigation | None = None
        self._notes: list[str] = []
        self._incomplete: str | None = None

    def report(self) -> Report:
        """Do the run. After Ctrl-C, the report has the results so far, and the `interruption`."""
        loop, interruption = self._loop, None
        try:
            with contextlib.closing(loop.solver):
                self._run()
                if self._investigation and self._investigation.confirm():
                    self._explain(self._investigation)
        except KeyboardInterrupt as stop:  # A command turns the other ending signals into this too.
            interruption, self._incomplete = stop, "the run was interrupted"
            if loop.waiting.is_for_our_search:
                self._incomplete += f" during {our_search_text()}"
        if not any(isinstance(x, Result) or x.detail for x in loop.records) and not interruption:
            options = ", ".join(map(option, ("run", "skip", "max_jobs", "horizon")))
            raise InvalidInput(f"no case is left to run, after {options}")
        has_results = any(isinstance(record, Result) for record in loop.records)
        return Report(
            loop.plan,
            loop.records,
            self._investigation.failure() if self._investigation else None,
            self._keep_going,
            tuple(self._notes),
            loop.climb.ended and loop.climb.ended[1],
            self._incomplete or (None if has_results else "no case was judged"),
            interruption,
        )

    def _run(self) -> None:
        loop, last = self._loop, None
        for last in loop.results():
            place, result = last
            if result.verdict.rejected:
                self._investigation = self._investigation or Investigation(loop, place, result)
                if self._ends_run(result) or not self._keep_going:
                    return
        loop.waiting.step()
        surplus, self._notes = loop.solver.finish()
        if surplus and last and last[1].verdict:
            place, reference = last[0], last[1].trial.reference
            trial = Trial(reference, surplus, loop.judge.grade(reference, surplus.outcome))
            result = loop.records[place] = replace(last[1], trial=trial)
            self._investigation = self._investigation or Investigation(loop, place, result)

    def _ends_run(self, result: Result) -> bool:
        if result.trial.attempt.ends_run:
            name = printable(result.name)
            self._incomplete = f"the run could not go on after {name}, so the rest were not run"
        return result.trial.attempt.ends_run

    def _explain(self, investigation: Investigation) -> None:
        if self._keep_going:  # Tags say little about a heuristic, and are slow on hard fleets.
            is_whole = not self._loop.plan.is_own and self._is_whole()
        else:
            is_whole = self._run_rest_without_suspects()
            investigation = self._investigation or investigation
            # It must not turn into one of the other failures.
            others = [x.tags for x in self._failures() if x is not investigation.result]
            own = investigation.result.tags
            investigation.shrink([tag for tag in suspect_tags(others) if tag not in own])
        investigation.explain(self._suspects() if is_whole else ())

    def _failures(self) -> Iterator[Result]:
        return (x for x in self._loop.records if isinstance(x, Result) and x.verdict.rejected)

    def _suspects(self) -> tuple[str, ...]:
        if any(result.trial.attempt.ends_run for result in self._failures()):
            return ()
        return suspect_tags([result.tags for result in self._failures()])

    def _is_whole(self) -> bool:
        """Whether a run that skips the suspect tags would pass, as far as this one shows."""
        loop = self._loop
        if any(isinstance(x, Result) and x.verdict.status == "unjudged" for x in loop.records):
            return False
        # With those tags skipped, a climb that one of them ended would go on to untried cases.
        last = loop.climb.ended and Reference(loop.climb.ended[0].instance, loop.search)
        return not (last and first_tag(last, self._suspects()))

    def _run_rest_without_suspects(self) -> bool:
        """While tags could explain the failures, go on without those tags. True if all then pass.

        A failure there is the better one to report. For the sake of a hint we do not draw out a run
        that has a duration, nor wait for a slow solver that has no time limit.
        """
        loop = self._loop
        while not loop.plan.duration and (suspects := self._suspects()):
            for place, result in loop.results(without=suspects):
                if result.verdict.rejected:
                    later = Investigation(loop, place, result)
                    if not self._ends_run(result) and not later.confirm():
                        self._notes.append(f"it also failed on {printable(result.name)}, but once")
                        return False
                    self._investigation = later
                    break
                is_slow = (result.seconds or 0) > SLOW and result.case.role != "ladder"
                if is_slow and not loop.solver.time_limit:
                    return False
            else:
                return self._is_whole()
        return False
