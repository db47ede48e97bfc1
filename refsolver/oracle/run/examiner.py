"""Give a solver one instance, and decide what its attempt counts as.

This is the one place that tells an answer from giving up, for every kind of solver.
"""

from collections.abc import Callable
from dataclasses import replace

from refsolver.oracle.judge import Judge
from refsolver.oracle.judge.answers import Answer
from refsolver.oracle.judge.misreadings import Evidence
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.run.waiting import Waiting
from refsolver.oracle.solver import Attempt, Solver, Trial


class Examiner:
    """A solver, with the judge of its answers and the search that finds ours."""

    def __init__(
        self,
        solver: Solver,
        judge: Judge,
        search: Search,
        progress: Callable[[str, bool], None] | None = None,
    ) -> None:
        self.solver, self._judge, self.waiting = solver, judge, Waiting(progress)
        self.search = replace(search, progress=self.waiting.our_search)

    def trial(self, reference: Reference, patience: float | None = None) -> Trial:
        """Give the solver this instance, and judge its attempt."""
        self.waiting.step()
        attempt = self.solver.attempt(reference, patience)
        trial = self.judged(reference, attempt)
        if trial.verdict.rejected and (rechecked := self.solver.recheck(attempt)) is not attempt:
            return self.judged(reference, rechecked)
        return trial

    def judged(self, reference: Reference, attempt: Attempt) -> Trial:
        """The attempt with its verdict: that on a wrong answer, if any, or else on its outcome."""
        for answer in attempt.printed:
            verdict = self._judge.grade(reference, answer)
            if not verdict.rejected:
                continue
            if len(attempt.printed) > 1:  # The gap of any one of them would mislead.
                several = f"it printed {len(attempt.printed)} different answers, and not one"
                answer = "malformed", f"{several}; the first wrong one is {verdict.status}"
                verdict = self._judge.grade(reference, answer)
            ending = "ran out of time" if attempt.timed_out else "crashed"
            verdict = replace(verdict, message=f"{verdict.message}; it also {ending}")
            return Trial(reference, attempt, answer, verdict)
        verdict = self._judge.grade(reference, attempt.outcome)
        return Trial(reference, attempt, attempt.outcome, verdict)

    def evidence(self, trial: Trial) -> Evidence | None:
        """What is needed to explain its verdict, if it has an answer."""
        if not isinstance(trial.outcome, Answer):
            return None
        return Evidence(trial.reference, trial.outcome, trial.verdict, self._judge)
