"""What is done with a failure: make it small, and look for its cause.

A cause is named only after it has held on further instances that could have refuted it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import islice

from refsolver.errors import LimitReached
from refsolver.families.dice import Dice
from refsolver.families.ties import crowded, instance_of
from refsolver.model import Instance
from refsolver.oracle.answers import Answer
from refsolver.oracle.batch import Batch
from refsolver.oracle.cases import conformance_cases
from refsolver.oracle.examiner import Examiner, Trial
from refsolver.oracle.habits import habits
from refsolver.oracle.judge import explained
from refsolver.oracle.plan import Plan
from refsolver.oracle.program import Program
from refsolver.oracle.shrink import smallest
from refsolver.oracle.slips import Evidence, Slip, named_slips
from refsolver.oracle.summary import Row
from refsolver.oracle.tags import TAGS, has_any, tags_of
from refsolver.solvers.budget import Budget

_PROBES, _PROBE_JOBS = 6, 6  # The instances on which a slip or a habit must hold too.
_CONTROLS, _CONTROL_JOBS = 40, 8  # Those without a tag, which must pass if the tag is to blame.
_SLOW_RUN, _TIMEOUT = (
    30,
    600,
)  # The effort of each run of a solver that timed out, and of a time-out.
_CAUSES = {
    "no-jobs": "the empty fleet",
    "near-ties": "rounding",
    "starts": "the start time",
    "fractions": "a number that is not an integer",
    "empty-tanks": "an empty tank",
    "large-numbers": "overflow or lost precision",
}
_LEFT_OVER = (
    "it does not fail so in a process of its own: with --batch, each answer must be just one "
    "line, and nothing may be left over from an earlier case"
)


class Investigation:
    """`trial` is always the best account of the failure so far, in case we are interrupted."""

    def __init__(
        self, examine: Examiner, plan: Plan, trial: Trial, progress: Callable[[str], None]
    ) -> None:
        self.trial, self._original = trial, trial
        self._examine, self._plan, self._progress = examine, plan, progress
        solver = examine.solver
        self._batch = solver if isinstance(solver, Batch) else None
        program = self._batch.program if self._batch else solver
        self._program = program if isinstance(program, Program) else None

    def shrink(self) -> None:
        """Find a smaller failure of the same kind. Effort is counted, never timed."""
        if self._needs_batch(self.trial):
            return
        effort, is_slow = 0, self.trial.verdict.status == "timed-out"

        def fails(instance: Instance) -> bool:
            nonlocal effort
            self._progress(f"shrinking a failure of {len(self.trial.instance)} jobs")
            effort += _SLOW_RUN if is_slow else 1 + len(instance) // 32
            try:
                if has_any(instance, self._plan.skip):
                    return False
                trial = self._examine(instance)
            except LimitReached:
                return False
            effort += _TIMEOUT if trial.verdict.status == "timed-out" else 0
            if trial.verdict.status != self.trial.verdict.status:
                return False
            self.trial = trial
            return True

        smallest(self.trial.instance, fails, lambda: effort, self._plan.seed)
        if self._needs_batch(self.trial):
            self.trial = self._original

    def _needs_batch(self, trial: Trial) -> bool:
        """Whether the failure changes when the program is started for that one instance."""
        if not self._batch:
            return False
        alone = replace(self._examine, solver=self._batch.program)(trial.instance)
        return alone.verdict.status != trial.verdict.status

    def explain(self, failures: Sequence[Row]) -> None:
        """Add a violation and hints. `failures` are the other instances known to fail."""
        self._progress("looking for the cause")
        probe = cache(lambda instance: self._evidence(self._examine(instance)))

        def holds_elsewhere(slip: Slip) -> bool:
            return all(other and slip.fits(other) for other in map(probe, self._probes))

        # Shrinking may have hidden a slip: with an empty tank, p and w cannot be exchanged.
        original = self._evidence(self._original)
        slips = named_slips(original, holds_elsewhere) if original else ()
        hints = slips or tuple(islice(self._causes(failures), 1))
        verdict, seen = self.trial.verdict, self._evidence(self.trial)
        verdict = explained(verdict, seen, hints) if seen else replace(verdict, hints=hints)
        self.trial = self.trial._replace(verdict=verdict)

    def _evidence(self, trial: Trial) -> Evidence | None:
        answer, judge = trial.attempt.outcome, self._examine.judge
        if not isinstance(answer, Answer):
            return None
        budget = Budget(self._program.time_limit if self._program else None)
        return Evidence(trial.instance, answer, trial.best, judge.tolerance, judge.first, budget)

    @cached_property
    def _probes(self) -> list[Instance]:
        """Instances with no tag, half of them plain and half with curves that cross."""
        dice, n = Dice(f"probes {self._plan.seed}"), min(_PROBE_JOBS, self._plan.max_jobs)
        probes: list[Instance] = []
        while len(probes) < _PROBES:
            plain = [(dice(1, 30), dice(1, 300)) for _ in range(n)]
            instance = instance_of(crowded(dice, n) if len(probes) % 2 else plain)
            probes += [] if tags_of(instance) else [instance]
        return probes

    def _causes(self, failures: Sequence[Row]) -> Iterator[str]:
        """The likeliest first. Each is looked into only if none came before it."""
        status = self.trial.verdict.status
        if self._program and status != "suboptimal":
            if found := habits(self._program, self._probes):
                yield "; ".join(found)
        if self._needs_batch(self.trial):
            if status != "timed-out":  # A time-out has its own account of what went wrong.
                yield _LEFT_OVER
            return
        for tag, cause in _CAUSES.items():
            both = self._original.instance, self.trial.instance  # Shrinking may have added the tag.
            if all(map(TAGS[tag], both)) and all(tag in row.tags for row in failures):
                if passed := self._passes_without(tag):
                    yield (
                        f"{cause} is the likely cause: this case has the tag {tag}, and "
                        f"{passed} more cases without it passed; --skip {tag} leaves such cases out"
                    )

    def _passes_without(self, tag: str) -> int:
        """How many cases without the tag were tried, if all of them passed; otherwise 0.

        None is smaller than the failure, whose cause may be its size.
        """
        least = max(2, len(self.trial.instance))
        most = min(self._plan.max_jobs, max(_CONTROL_JOBS, len(self._original.instance)))
        dice = Dice(f"controls {self._plan.seed}")
        instances = [case.instance for case in conformance_cases(most) if len(case.pairs) >= least]
        instances.sort(key=lambda _: dice.random())
        # Overflow also shows on near-ties, which are large. Large cases first tell the two apart.
        instances.sort(key=lambda instance: not TAGS["large-numbers"](instance))
        allowed = (each for each in instances if not has_any(each, (tag, *self._plan.skip)))
        controls = list(islice(allowed, _CONTROLS))
        passed = len(controls) >= _PROBES and all(self._examine(x).verdict for x in controls)
        return len(controls) if passed else 0
