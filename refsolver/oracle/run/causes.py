"""What is done with one failure: try it again, make it small, and look for its cause.

A cause is named only after it has held on further instances that could have refuted it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import islice

from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import crowded, instance_of
from refsolver.model import Instance
from refsolver.number_text import counted
from refsolver.oracle.cases import Plan
from refsolver.oracle.cases.tags import TAGS, first_tag, tags_of
from refsolver.oracle.judge.misreadings import Misreading, explained, misreading_hints
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.report import Failure, Record, Result
from refsolver.oracle.run.examiner import Examiner
from refsolver.oracle.run.shrink import smallest
from refsolver.oracle.run.suspects import CAUSES
from refsolver.oracle.solver import Trial
from refsolver.oracle.spelling import option

_EXAMPLES, _EXAMPLE_JOBS = 6, 6  # The further instances on which a cause must hold, and their size.
# The effort of shrinking is counted in runs of the solver, never timed. These count as more.
_SLOW_RUN, _TIME_OUT, _SUBPROBLEMS_A_RUN = 30, 600, 2000
_HISTORY = 100  # The most earlier cases that a batch is given again, before a second try.


class Investigation:
    """The work on one failure.

    `_trial` is always the best account of it so far, in case we are interrupted.
    """

    def __init__(
        self, examiner: Examiner, plan: Plan, records: Sequence[Record], result: Result
    ) -> None:
        self._examiner, self._plan, self._records, self.result = examiner, plan, records, result
        self._place = next(place for place, record in enumerate(records) if record is result)
        self._case, self._first = result.details()
        self._trial, self._is_shrunk = self._first, False
        self._stands_alone = not self._first.attempt.ends_run
        self._repeated: bool | None = None
        # A program that answers wrongly and then lingers is given no longer than it was at first.
        lingered = self._first.attempt.timed_out and not self._first.gave_up
        self._patience = result.seconds if lingered else None

    def _try(self, reference: Reference) -> Trial:
        return self._examiner.trial(reference, self._patience)

    def failure(self) -> Failure:
        case, (reference, attempt, _, verdict) = self._case, self._trial
        return Failure(
            case.id,
            case.probes,
            case.jobs,
            reference.instance,
            verdict,
            attempt.stderr,
            self._place,
            self._examiner.solver.replay(reference.instance),
            self._is_shrunk,
            self._stands_alone,
            self._repeated,
            attempt.stdout if self._trial.gave_up else "",
        )

    def confirm(self) -> bool:
        """Try the case once more. Only a failure that repeats is shrunk or explained."""
        solver, first = self._examiner.solver, self._trial
        if first.attempt.ends_run:
            return False
        self._examiner.waiting.step("trying the failure again")
        again = self._try(first.reference).verdict
        if again.status != first.verdict.status and solver.can_forget:
            solver.close()  # It may fail only after the cases that came before.
            earlier = [x for x in self._records[: self._place] if isinstance(x, Result)]
            for result in earlier[-_HISTORY:]:
                solver.attempt(result.reference())
            again = self._try(first.reference).verdict
        self._repeated = again.status == first.verdict.status
        if not self._repeated:
            was_late = first.verdict.status == "timed-out"
            second = f"in time, and {again.status}" if was_late else again.status
            self._stands_alone = False
            self._add_hints((f"the failure did not repeat: a second try was {second}",))
        elif solver.can_forget:
            self._stands_alone = self._fails_afresh()
        return self._repeated

    def _fails_afresh(self) -> bool:
        """Whether it fails so again in a new process, with nothing left from earlier cases."""
        self._examiner.solver.close()
        again = self._try(self._trial.reference)
        return again.verdict.status == self._trial.verdict.status

    def _add_hints(self, hints: tuple[str, ...]) -> None:
        """Add these hints to the verdict, and a pair that violates dominance if there is one."""
        seen = self._examiner.evidence(self._trial)
        verdict = explained(seen, hints) if seen else replace(self._trial.verdict, hints=hints)
        self._trial = self._trial._replace(verdict=verdict)

    def shrink(self, without: Sequence[str]) -> None:
        """Find a smaller failure of the same kind, which has none of these tags."""
        if not self._stands_alone:
            return
        status, effort = self._trial.verdict.status, 0
        selection, self._is_shrunk = self._plan.selection, True

        def failing(instance: Instance) -> Reference | None:
            nonlocal effort
            jobs = counted(len(self._trial.reference.instance), "job")
            self._examiner.waiting.step(f"shrinking a failure of {jobs}")
            effort += _SLOW_RUN if status == "timed-out" else 1 + len(instance) // 32
            reference = Reference(instance, self._examiner.search)
            if selection.reason(reference, cautious=True) or first_tag(reference, without):
                return None
            trial = self._try(reference)
            effort += reference.found.subproblems // _SUBPROBLEMS_A_RUN
            effort += _TIME_OUT if trial.attempt.timed_out else 0
            if trial.verdict.status != status or trial.attempt.ends_run:
                return None
            self._trial = trial
            return reference

        smallest(self._trial.reference, failing, lambda: effort, self._plan.seed)
        if self._trial is not self._first and not self._fails_afresh():
            self._trial, self._is_shrunk = self._first, False

    def explain(self, suspects: Sequence[str]) -> None:
        """Add a violation and hints. All of the run passed, but for cases with the `suspects`."""
        if self._trial.attempt.ends_run:
            return
        self._examiner.waiting.step("looking for the cause")
        evidence = cache(lambda example: self._examiner.evidence(self._try(example)))

        def holds_elsewhere(misreading: Misreading) -> bool:
            others = map(evidence, self._examples)
            return bool(self._examples) and all(x and misreading.fits(x) for x in others)

        # Shrinking may have hidden a misreading: with an empty tank, p and w cannot be exchanged.
        original = self._examiner.evidence(self._first)
        hints = misreading_hints(original, holds_elsewhere) if original else ()
        self._add_hints(hints or tuple(islice(self._causes(suspects), 1)))

    @cached_property
    def _examples(self) -> list[Reference]:
        """Instances with no tag, half of them plain and half with curves that cross.

        There are none if too few are within the horizon.
        """
        plan, examples = self._plan, list[Reference]()
        draw, n = SeededRandom(f"probes {plan.seed}"), min(_EXAMPLE_JOBS, plan.max_jobs)
        for _ in range(100 * _EXAMPLES):
            plain = [(draw(1, 30), draw(1, 300)) for _ in range(n)]
            pairs = crowded(draw, n) if len(examples) % 2 else plain
            example = Reference(instance_of(pairs), Search())
            if not plan.selection.reason_by_size(example.instance) and not tags_of(example):
                examples.append(example)
                if len(examples) == _EXAMPLES:
                    return examples
        return []

    def _causes(self, suspects: Sequence[str]) -> Iterator[str]:
        """Hints at the cause, the likeliest first. Each is worked out only when it is needed."""
        status, failure = self._trial.verdict.status, self._trial.reference
        if status != "suboptimal" and (
            found := self._examiner.solver.better_options(self._examples)
        ):
            yield "; ".join(found)
        if not self._stands_alone:
            if status != "timed-out":  # A time-out has its own account of what went wrong.
                yield (
                    f"it does not fail so in a process of its own: with {option('batch', True)}, "
                    "each answer must be just one line, and nothing may be left over from an "
                    "earlier case"
                )
            return
        # The cause may be the failure's size, so the cases that passed must be no smaller.
        least = max(2, len(failure.instance))
        passed = (x for x in self._records if isinstance(x, Result) and x.verdict)
        large = (result.reference() for result in passed if result.jobs >= least)
        untagged = (other for other in large if not first_tag(other, suspects))
        # Shrinking may have added a tag, or taken one away.
        tags = [tag for tag in suspects if TAGS[tag](failure) and tag in self.result.tags]
        if tags and len(list(islice(untagged, _EXAMPLES))) == _EXAMPLES:
            skip = option("skip", ",".join([*self._plan.selection.skip, *suspects]))
            yield (
                f"{CAUSES[tags[0]]} is the likely cause: this case has the tag {tags[0]}, and "
                f"the rest of the run passes with {skip}"
            )
