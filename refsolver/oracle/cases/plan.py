"""Which cases a run could take, in what order, and what it leaves untested."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import partial
from itertools import chain, takewhile
from time import monotonic
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.number_text import counted
from refsolver.oracle.cases import drawn
from refsolver.oracle.cases.case import Case, Role
from refsolver.oracle.cases.conformance import all_conformance_cases, fixed_cases, ladder
from refsolver.oracle.cases.own import ours_beyond, own_cases
from refsolver.oracle.cases.selection import Selection, Words, matches, whole_number, words
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.spelling import option
from refsolver.solvers.budget import checked_limit

DEFAULT_MAX_JOBS = 65
RANDOM_CASES = 200


class Planned(NamedTuple):
    """A case that waits for its turn. A random one is drawn only if a run comes to it."""

    id: str
    role: Role
    reason: str | None
    """Why the options leave it out, as far as that is known without its tags."""
    draw: Callable[[], Case]


class Plan:
    """The cases of a run, in their order. The keywords are grade()'s.

    They are a user's `instances`; or else the conformance cases, then the random and the optional
    ones, then the ladder, and then extra cases for `duration` seconds.
    """

    def __init__(
        self,
        instances: Iterable[Instance | Case] | None = None,
        selection: Selection | None = None,
        *,
        seed: int = 0,
        cases: int | None = None,
        with_cases: Words = (),
        duration: float | None = None,
        trust_stored: bool = False,
    ) -> None:
        if trust_stored and instances is None:
            raise InvalidInput(f"{option('trust_stored')} needs {option('instances')}")
        self.trusts_stored = trust_stored
        self.seed, self.is_own = whole_number("seed", seed), instances is not None
        self.duration = checked_limit(option("duration"), duration)
        self.selection = selection or Selection()
        self.max_jobs = self.selection.max_jobs or DEFAULT_MAX_JOBS
        self._kinds, self._asks_for_random = _optional_kinds(with_cases), bool(cases)
        # A number stands for a random case, which is drawn only when a run comes to it.
        self._cases: Sequence[Case | int]
        if instances is not None:
            if self._kinds or cases is not None or duration:
                ours = ", ".join(map(option, ("with_cases", "cases", "duration")))
                raise InvalidInput(f"{option('instances')} replaces our cases: leave out {ours}")
            self._cases = own_cases(instances, trust_stored)
        else:
            self.selection.max_jobs = self.max_jobs
            optional = (drawn.optional_cases(kind, seed, self.max_jobs) for kind in self._kinds)
            self._cases = [
                *all_conformance_cases(),
                *range(RANDOM_CASES if cases is None else whole_number("cases", cases, 0)),
                *chain(*optional),
                *filter(None, map(drawn.extra_case, self.selection.run)),
                *ladder(),
            ]
        self._check_globs([self._id(case) for case in self._cases])

    def _id(self, case: Case | int) -> str:
        return case.id if isinstance(case, Case) else drawn.random_id(self.seed, case)

    def _check_globs(self, ids: list[str]) -> None:
        """Refuse a glob that matches no case. The first extra case stands for all of them."""
        selection, first = self.selection, next(drawn.extra_ids(self.seed, self.max_jobs))
        extra = [word for word in selection.run + selection.skip if word.startswith("extra-")]
        selection.check_globs([*ids, first, *extra] if self.duration else ids)
        # A case that is rerun by its id must not wait for the duration.
        wanted = [glob for glob in selection.run if glob not in ids]
        self._draws = not selection.run or any(x in extra or fnmatchcase(first, x) for x in wanted)
        self._planned_extras = set(selection.run).intersection(ids)

    def cases(self) -> list[Planned]:
        """All the cases but the extra ones."""
        return list(map(self._planned, self._cases))

    def extra_cases(self) -> Iterator[Planned]:
        """New cases, for the duration, which begins when the first is asked for."""
        deadline = monotonic() + (self.duration if self.duration and self._draws else 0)
        ids = takewhile(lambda _: monotonic() < deadline, drawn.extra_ids(self.seed, self.max_jobs))
        new_ids = (id for id in ids if id not in self._planned_extras)
        yield from map(self._planned, filter(None, map(drawn.extra_case, new_ids)))

    def _planned(self, case: Case | int) -> Planned:
        id, selection = self._id(case), self.selection
        if isinstance(case, Case):
            return Planned(id, case.role, selection.reason_without_tags(case), lambda: case)
        draw = partial(drawn.random_case, self.seed, case, self.max_jobs)
        return Planned(id, "ordinary", selection.reason_by_id(id), draw)

    def must_answer(self, case: Case) -> bool:
        """Whether the solver may not give up on the case: it is ordinary, or `run` has its id."""
        return case.role == "ordinary" or case.id in self.selection.run

    @property
    def has_starts(self) -> bool:
        cases = (case for case in self._cases if isinstance(case, Case))
        taken = (case for case in cases if not self.selection.reason_without_tags(case))
        return "starts" not in self.selection.tags and any(case.instance.start for case in taken)

    def untested(
        self, judged: Sequence[str], unanswered: Sequence[str], largest: int, has_too_large: bool
    ) -> Iterator[str]:
        """What a pass says nothing about, each with the option that decides it.

        The solver was given the cases with these ids. The `largest` that was judged had so many
        jobs.
        """
        if self.is_own:
            ids = set(judged)
            taken = (case for case in self._cases if isinstance(case, Case) and case.id in ids)
            yield f"{ours_beyond(taken)} ({option('instances')})"
        if not self.is_own and largest < self.max_jobs:
            yield f"more than {counted(largest, 'job')}"
        elif has_too_large or not self.is_own:
            yield f"more than {counted(self.max_jobs, 'job')} ({option('max_jobs')})"
        yield from self.selection.untested()
        absent = [kind for kind in drawn.OPTIONAL if kind not in self._kinds]
        if absent and not self.is_own:
            yield f"{', '.join(absent)} ({option('with_cases')})"
        if self.duration and not self._draws:
            yield f"extra cases ({option('run')} names none, so {option('duration')} drew none)"
        for what, glob, keyword in self._asked_for():
            if not any(matches(id, [glob]) for id in judged):
                was_given = any(matches(id, [glob]) for id in unanswered)
                why = "no case of it got a verdict" if was_given else "it ran nothing"
                yield f"{what} (asked for by {option(keyword)}, but {why})"

    def _asked_for(self) -> Iterator[tuple[str, str, str]]:
        """Each kind of case that an option names, with a glob for its ids, and that option."""
        yield from ((kind, f"{kind}-*", "with_cases") for kind in self._kinds)
        yield from ((glob, glob, "run") for glob in self.selection.run)
        if self._asks_for_random:
            yield "random cases", "random-*", "cases"
        if self.duration and self._draws:
            yield "extra cases", "extra-*", "duration"


def _optional_kinds(given: Words) -> list[str]:
    kinds = words(given)
    for kind in kinds:
        if kind not in drawn.OPTIONAL:
            choices = ", ".join(drawn.OPTIONAL)
            raise InvalidInput(f"{quote(kind)} is not a kind of optional case; use {choices}")
    return [kind for kind in drawn.OPTIONAL if kind in kinds]


def conformance_cases(
    max_jobs: int | None = None,
    *,
    skip: Words = (),
    run: Words | None = None,
    horizon: Number | None = None,
    deep: bool = False,
) -> list[Case]:
    """The conformance cases, smallest first. Each has an `id` and an `instance`.

    With no `max_jobs` they have up to 3,000 jobs. `deep` adds the ladder's cases at the end. The
    other keywords leave cases out, as those of `grade` do. Raises InvalidInput for an unknown tag,
    or a glob that matches no case.

    >>> [case.id for case in conformance_cases(1, skip="mined-*")]
    ['no-jobs', 'one-job']
    """
    selection, cases = Selection(max_jobs, skip, run, horizon), fixed_cases(deep)
    selection.check_globs([case.id for case in cases])
    taken = (case for case in cases if not selection.reason_without_tags(case))
    return [case for case in taken if not selection.reason(Reference(case.instance, Search()))]
