"""Tags: what an instance asks of a solver, worked out from the instance alone."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from refsolver.model import Instance
from refsolver.oracle.cases.near_ties import find_near_tie
from refsolver.oracle.reference import Reference


def _largest_product(instance: Instance) -> int:
    """A bound on w·p·(p + t), which is what comparing two values of φ comes to."""
    p, w = [job.p for job in instance.jobs], [job.w for job in instance.jobs]
    longest = max(p, default=0)
    return int(max(w, default=0) * longest * (longest + instance.start + sum(p)))


def _large_numbers(instance: Instance) -> bool:
    end = instance.start + sum(job.p for job in instance.jobs)
    return max([end, *(job.w for job in instance.jobs)]) >= 2**31 or (
        _largest_product(instance) >= 2**63
    )


def _fractions(instance: Instance) -> bool:
    numbers = [instance.start, *(x for job in instance.jobs for x in (job.p, job.w))]
    return any(x.denominator > 1 for x in numbers)


@lru_cache(maxsize=8)
def _near_ties(case: Reference) -> bool | None:
    if case.stored:  # To find this tag is a search too.
        return case.stored.has_near_ties
    doubles_are_exact = not _fractions(case.instance) and _largest_product(case.instance) < 2**53
    return len(case.instance) > 1 and find_near_tie(case, count_ties=not doubles_are_exact)


def _duplicates(instance: Instance) -> bool:
    return len({(job.p, job.w) for job in instance.jobs}) < len(instance)


TAGS: dict[str, Callable[[Reference], bool | None]] = {
    "no-jobs": lambda case: not case.instance.jobs,
    "empty-tanks": lambda case: not all(job.w for job in case.instance.jobs),
    "duplicates": lambda case: _duplicates(case.instance),
    "large-numbers": lambda case: _large_numbers(case.instance),
    "starts": lambda case: case.instance.start > 0,
    "fractions": lambda case: _fractions(case.instance),
    "near-ties": _near_ties,
}
"""Whether each tag holds. None says that it was neither found nor ruled out."""


def tags_of(case: Reference) -> tuple[str, ...]:
    """The tags that are known to hold."""
    return tuple(tag for tag, holds in TAGS.items() if holds(case))


def first_tag(case: Reference, tags: Iterable[str], cautious: bool = False) -> str | None:
    """The first of these tags that holds.

    If `cautious`, a tag also counts where we found the optimum, but cannot rule the tag out.
    """
    for tag in tags:
        holds = TAGS[tag](case)
        if holds or (cautious and holds is None and not case.found.limit):
            return tag
    return None
