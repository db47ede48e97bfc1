"""What is done with a failure: try it again, make it small, and look for its cause.

A cause is named only after it has held on further instances that could have refuted it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from itertools import combinations, islice

from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import crowded, instance_of
from refsolver.model import Instance
from refsolver.oracle.cases.tags import TAGS, first_tag, tags_of
from refsolver.oracle.judge.misreadings import Misreading, explained, misreading_hints
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.report import Failure, Result
from refsolver.oracle.run.loop import Loop
from refsolver.oracle.run.shrink import smallest
from refsolver.oracle.spelling import option

_EXAMPLES, _EXAMPLE_JOBS = 6, 6  # The further instances on which a cause must hold, and their size.
# The effort of shrinking is counted in runs of the solver, never timed. These count as more.
_SLOW_RUN, _TIME_OUT, _SUBPROBLEMS_A_RUN = 30, 600, 2000
_HISTORY = 100  # The most earlier cases that a batch is given again, before a second try.
_CAUSES = {  # The likeliest first.
    "no-jobs": "the empty fleet",
    "near-ties": "rounding",
    "starts": "the start time",
    "fractions": "a number that is not an integer",
    "empty-tanks": "an empty tank",
    "large-numbers": "overflow or lost precision",
}


def suspect_tags(failures: Sequence[Sequence[str]]) -> tuple[str, ...]:
    """The fewest tags that would leave out all these failures, of which the tags are given.

    >>> suspect_tags([("no-jobs",), ("large-numbers", "near-ties"), ("large-numbers",)])
    ('no-jobs', 'large-numbers')
    """
    choices = (tags for size in range(len(_CAUSES) + 1) for tags in combinations(_CAUSES, size))
    return next((tags for tags in choices if not any(map(set(tags).isdisjoint, failures))), ())


class Investigation:
    """`_trial` is always the best account of the failure so far, in case we are interrupted."""

    def __init__(self, loop: Loop, place: int, result: Result) -> None:
        self._loop, self._place, self.result, self._trial = loop, place, result, result.trial
        self._is_shrunk, self._stands_alone = False, not result.trial.attempt.ends_run
        self._repeated: bool | None = None

    def failure(self) -> Failure:
        case, (reference, attempt, verdict) = self.result.case, self._trial
        return Failure(
            case.id,
            case.probes,
            case.jobs,
            reference.instance,
            verdict,
            attempt.stderr,
            self._place,
            self._loop.solver.replay(reference.instance),
            self._is_shrunk,
            self._stands_alone,
            self._repeated,
        )

    def confirm(self) -> bool:
        """Try the case once more. Only a failure that repeats is shrunk or explained."""
        loop, first = self._loop, self._trial
        if first.attempt.ends_run:
            return False
        loop.waiting.step("trying the failure again")
        is_deep = not loop.plan.must_answer(self.result.case)
        again = loop.trial(first.reference, is_deep=is_deep).verdict
        if again.status != first.verdict.status and loop.solver.can_forget:
            loop.solver.close()  # It may fail only after the cases that came before.
            earlier = [x for x in loop.records[: self._place] if isinstance(x, Result)]
            for result in earlier[-_HISTORY:]:
                loop.solver.attempt(result.trial.reference)
            again = loop.trial(first.reference).verdict
        self._repeated = again.status == first.verdict.status
        if not self._repeated:
            was_late = first.verdict.status == "timed-out"
            second = f"in time, and {again.status}" if was_late else again.status
            self._stands_alone = False
            self._add_hints((f"the failure did not repeat: a second try was {second}",))
        elif loop.solver.can_forget:
            self._stands_alone = self._fails_afresh()
        return self._repeated

    def _fails_afresh(self) -> bool:
        """Whether it fails so again, with nothing left over that we can remove."""
        self._loop.solver.close()
        again = self._loop.trial(self._trial.reference)
        return again.verdict.status == self._trial.verdict.status

    def _add_hints(self, hints: tuple[str, ...]) -> None:
        """This also adds a pair that violates dominance."""
        seen = self._loop.evidence(self._trial)
        verdict = explained(seen, hints) if seen else replace(self._trial.verdict, hints=hints)
        self._trial = self._trial._replace(verdict=verdict)

    def shrink(self, without: Sequence[str]) -> None:
        """Find a smaller failure of the same kind, which has none of these tags."""
        if not self._stands_alone:
            return
        loop, status, effort = self._loop, self._trial.verdict.status, 0
        selection, self._is_shrunk = loop.plan.selection, True

        def failing(instance: Instance) -> Reference | None:
            nonlocal effort
            loop.waiting.step(f"shrinking a failure of {len(self._trial.reference.instance)} jobs")
            effort += _SLOW_RUN if status == "timed-out" else 1 + len(instance) // 32
            reference = Reference(instance, loop.search)
            if selection.reason(reference, cautious=True) or first_tag(reference, without):
                return None
            trial = loop.trial(reference)
            effort += reference.found.subproblems // _SUBPROBLEMS_A_RUN
            effort += _TIME_OUT if trial.verdict.status == "timed-out" else 0
            if trial.verdict.status != status or trial.attempt.ends_run:
                return None
            self._trial = trial
            return reference

        smallest(self._trial.reference, failing, lambda: effort, loop.plan.seed)
        if self._trial is not self.result.trial and not self._fails_afresh():
            self._trial, self._is_shrunk = self.result.trial, False

    def explain(self, suspects: Sequence[str]) -> None:
        """Add a violation and hints. All of the run passed, but for cases with the `suspects`."""
        if self._trial.attempt.ends_run:
            return
        loop = self._loop
        loop.waiting.step("looking for the cause")
        evidence = cache(lambda example: loop.evidence(loop.trial(example)))

        def holds_elsewhere(misreading: Misreading) -> bool:
            others = map(evidence, self._examples)
            return bool(self._examples) and all(x and misreading.fits(x) for x in others)

        # Shrinking may have hidden a misreading: with an empty tank, p and w cannot be exchanged.
        original = loop.evidence(self.result.trial)
        hints = misreading_hints(original, holds_elsewhere) if original else ()
        self._add_hints(hints or tuple(islice(self._causes(suspects), 1)))

    @cached_property
    def _examples(self) -> list[Reference]:
        """Instances with no tag, half of them plain and half with curves that cross.

        There are none if too few are within the horizon.
        """
        plan, examples = self._loop.plan, list[Reference]()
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
        """The likeliest first. Each is looked into only if none came before it."""
        status, failure = self._trial.verdict.status, self._trial.reference
        if status != "suboptimal" and (found := self._loop.solver.better_options(self._examples)):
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
        passed = (x for x in self._loop.records if isinstance(x, Result) and x.verdict)
        large = (result.trial.reference for result in passed if result.case.jobs >= least)
        untagged = (other for other in large if not first_tag(other, suspects))
        # Shrinking may have added a tag, or taken one away.
        tags = [tag for tag in suspects if TAGS[tag](failure) and tag in self.result.tags]
        if tags and len(list(islice(untagged, _EXAMPLES))) == _EXAMPLES:
            skip = option("skip", ",".join([*self._loop.plan.selection.skip, *suspects]))
            yield (
                f"{_CAUSES[tags[0]]} is the likely cause: this case has the tag {tags[0]}, and "
                f"the rest of the run passes with {skip}"
            )
