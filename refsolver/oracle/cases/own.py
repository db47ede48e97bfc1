"""The cases that a user gives in place of ours. They may be ours all the same, stored earlier."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput
from refsolver.model import Instance
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.conformance import fixed_cases
from refsolver.oracle.spelling import own_instances


def own_cases(instances: Iterable[Instance | Case]) -> list[Case]:
    """A user's fleets as ordinary cases. One with no name is known by its place, from 1."""
    if not isinstance(instances, Iterable):
        raise InvalidInput(f"instances must be a sequence, not a {type(instances).__name__}")
    cases = []
    for number, item in enumerate(ordered("instances", instances), start=1):
        if isinstance(item, Instance):
            ours = _fixed_case(item.name, item)
            probes = ours.probes if ours else own_instances()
            cases.append(Case(item.name or f"instance {number}", probes, item))
        elif isinstance(item, Case):
            cases.append(replace(item, role="ordinary"))
        else:
            raise InvalidInput(f"instance {number} is a {type(item).__name__}, not an Instance")
    if not cases:
        raise InvalidInput("instances is empty, so no case is left to run")
    return cases


def ours_beyond(cases: Iterable[Case]) -> str:
    """In words, those of our cases that are not among these."""
    pinned = {case.id for case in cases if _fixed_case(case.id, case.instance)}
    if not pinned:
        return "our own cases"
    others = len(_by_id()) - len(pinned)
    return "random cases" + (f", and {others} of our fixed cases" if others else "")


def _fixed_case(id: str | None, instance: Instance) -> Case | None:
    """Our case with this id, if it has this fleet."""
    case = _by_id().get(id) if id else None
    return case if case and not instance.start and case.instance.jobs == instance.jobs else None


@cache
def _by_id() -> dict[str, Case]:
    return {case.id: case for case in fixed_cases(deep=True)}
