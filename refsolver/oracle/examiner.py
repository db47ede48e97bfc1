"""Run a solver on one instance, and grade what comes back."""

from dataclasses import dataclass
from typing import NamedTuple

from refsolver.model import Instance, Solution
from refsolver.oracle.answers import Answer
from refsolver.oracle.attempt import Attempt, Solver
from refsolver.oracle.judge import Judge
from refsolver.oracle.verdict import Verdict
from refsolver.solvers import solve
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT


class Trial(NamedTuple):
    instance: Instance
    best: Solution
    attempt: Attempt
    verdict: Verdict


@dataclass(frozen=True)
class Examiner:
    solver: Solver
    judge: Judge
    method: str = "pivot"
    memory_limit: int = DEFAULT_MEMORY_LIMIT

    def __call__(self, instance: Instance) -> Trial:
        """Raises LimitReached if we cannot find the optimum ourselves."""
        best = solve(instance, self.method, memory_limit=self.memory_limit)
        attempt = self.solver(instance)
        if isinstance(attempt.outcome, Answer):
            verdict = self.judge.grade(instance, attempt.outcome, best)
        else:
            verdict = Verdict(*attempt.outcome, best.value)
        return Trial(instance, best, attempt, verdict)
