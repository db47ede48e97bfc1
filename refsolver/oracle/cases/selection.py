"""The options that leave cases out."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from numbers import Integral
from typing import TypeAlias

from refsolver.arguments import non_negative
from refsolver.errors import InvalidInput, quote
from refsolver.exact import Number, brief_text, is_plain
from refsolver.model import Instance
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.tags import TAGS, first_tag
from refsolver.oracle.reference import Reference
from refsolver.oracle.spelling import option

Words: TypeAlias = str | Iterable[str]


def words(given: Words) -> list[str]:
    """The words of a list, or of "a,b", in sorted order."""
    lists = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    return sorted({word.strip() for text in lists for word in str(text).split(",")} - {""})


def whole_number(keyword: str, value: int, least: int | None = None) -> int:
    if not is_plain(value, Integral) or (least is not None and value < least):
        bound = "" if least is None else f" of at least {least}"
        raise InvalidInput(f"{option(keyword)} must be a whole number{bound}")
    return int(value)


def glob_for(id: str) -> str:
    """A glob that matches this id, and that can be typed after an option."""
    typed = "".join(c if c.isprintable() else "?" for c in id)
    return re.sub(r"[,*[]|^[- ]| $", "?", typed)


def matches(id: str, globs: Sequence[str]) -> bool:
    return any(id == glob or fnmatchcase(id, glob) for glob in globs)


class Selection:
    """The cases that the options choose. `skip` has tags or globs, and `run` has globs."""

    def __init__(
        self,
        max_jobs: int | None = None,
        skip: Words = (),
        run: Words | None = None,
        horizon: Number | None = None,
    ) -> None:
        self.max_jobs = None if max_jobs is None else whole_number("max_jobs", max_jobs, 1)
        self.horizon = None if horizon is None else non_negative(option("horizon"), horizon)
        self.run, self.skip = words(run or ()), words(skip)
        self.tags = tuple(tag for tag in TAGS if tag in self.skip)
        self._skipped_ids = [word for word in self.skip if word not in TAGS]
        if run is not None and not self.run:
            raise InvalidInput(f"{option('run')} is empty, so it matches no case")

    def check_globs(self, ids: Sequence[str]) -> None:
        """Refuse a glob that matches none of the ids, since it is probably misspelt."""
        for glob in self.run + self._skipped_ids:
            if not any(matches(id, [glob]) for id in ids):
                message = f"{quote(glob)} is not the id of a case of this run, nor a glob for one"
                tags = "" if glob in self.run else f", nor a tag; use {', '.join(TAGS)}"
                raise InvalidInput(message + tags)

    def reason_by_id(self, id: str) -> str | None:
        if self.run and not matches(id, self.run):
            return "run"
        return "skip" if matches(id, self._skipped_ids) else None

    def reason_without_tags(self, case: Case) -> str | None:
        """Why the case is left out, as far as that is known without its tags."""
        if self._is_too_large(case.jobs):
            return "max-jobs"
        reason = self.reason_by_id(case.id)
        return reason if reason or self.horizon is None else self.reason_by_size(case.instance)

    def reason_by_size(self, instance: Instance) -> str | None:
        if self._is_too_large(len(instance)):
            return "max-jobs"
        if self.horizon is not None:
            if instance.start + sum(job.p for job in instance.jobs) > self.horizon:
                return "horizon"
        return None

    def reason(self, case: Reference, cautious: bool = False) -> str | None:
        """Why the solver may not be given this instance, whatever its id."""
        return self.reason_by_size(case.instance) or first_tag(case, self.tags, cautious)

    def _is_too_large(self, jobs: int) -> bool:
        return self.max_jobs is not None and jobs > self.max_jobs

    def untested(self) -> Iterator[str]:
        if self.horizon is not None:
            yield f"a total time above {brief_text(self.horizon)} ({option('horizon')})"
        if self.run:
            yield f"ids other than {', '.join(self.run)} ({option('run')})"
        if self.skip:
            yield f"{', '.join([*self.tags, *self._skipped_ids])} ({option('skip')})"
