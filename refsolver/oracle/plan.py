"""Which instances a run takes, and which it leaves untested."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.model import Instance
from refsolver.oracle.cases import OPTIONAL, Case, conformance_cases, optional_cases, random_case
from refsolver.oracle.tags import TAGS

DEFAULT_MAX_JOBS = 65
RANDOM_CASES = 200


class Item(NamedTuple):
    """An instance to run, with the words by which a report knows it."""

    name: str
    probes: str
    instance: Instance


def chosen(words: str | Iterable[str], allowed: Collection[str], what: str) -> tuple[str, ...]:
    """The words of a list, or of "a,b", in the order of `allowed`. Any other is an error."""
    lists = [words] if isinstance(words, str) else words
    given = {word.strip() for text in lists for word in str(text).split(",")} - {""}
    if unknown := given.difference(allowed):
        raise InvalidInput(f"{quote(min(unknown))} is not {what}; use {', '.join(allowed)}")
    return tuple(word for word in allowed if word in given)


def _item(case: Case) -> Item:
    return Item(case.id, case.probes, case.instance)


def own_items(instances: Sequence[Instance]) -> list[Item]:
    """A user's instances. One with no name is known by its place, counted from 1."""
    return [
        Item(instance.name or f"instance {number}", "from your file", instance)
        for number, instance in enumerate(instances, start=1)
    ]


class Plan:
    """The conformance cases, then random ones, then optional ones; or a user's `instances`."""

    def __init__(
        self,
        seed: int = 0,
        max_jobs: int = DEFAULT_MAX_JOBS,
        cases: int = RANDOM_CASES,
        skip: str | Iterable[str] = (),
        extra: str | Iterable[str] = (),
        instances: Sequence[Instance] | None = None,
    ) -> None:
        if max_jobs < 1 or cases < 0:
            raise InvalidInput("max_jobs must be at least 1, and cases at least 0")
        self.seed, self.max_jobs, self.is_own = seed, max_jobs, instances is not None
        self.skip = chosen(skip, TAGS, "a tag")
        self.extra = chosen(extra, OPTIONAL, "a kind of optional case")
        if instances is None:
            ours = conformance_cases()
            available = len(ours)
            self._fixed = [_item(case) for case in ours if len(case.pairs) <= max_jobs]
        else:
            available = len(instances)
            self._fixed = [item for item in own_items(instances) if len(item.instance) <= max_jobs]
        self._random = 0 if self.is_own else cases
        self._optional = [
            case for kind in self.extra for case in optional_cases(kind, seed, max_jobs)
        ]
        self.too_large = available - len(self._fixed)

    def __len__(self) -> int:
        return len(self._fixed) + self._random + len(self._optional)

    def __iter__(self) -> Iterator[Item]:
        """Every item, including those that `skip` will leave out."""
        yield from self._fixed
        randoms = (random_case(self.seed, k, self.max_jobs) for k in range(self._random))
        yield from map(_item, chain(randoms, self._optional))

    def untested(self) -> Iterator[str]:
        """What a pass says nothing about, each with the option that decides it."""
        if self.is_own:
            yield "our own cases (--instances)"
        if self.too_large or not self.is_own:
            yield f"more than {self.max_jobs} jobs (--max-jobs)"
        if self.skip:
            yield f"{', '.join(self.skip)} (--skip)"
        if not self.is_own and (absent := [kind for kind in OPTIONAL if kind not in self.extra]):
            yield f"{', '.join(absent)} (--with)"
