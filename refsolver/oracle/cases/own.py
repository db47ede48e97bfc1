"""The cases that a user gives in place of ours. They may be ours all the same, stored earlier."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput
from refsolver.model import Instance
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.conformance import fixed_cases
from refsolver.oracle.reference import Stored
from refsolver.oracle.spelling import own_instances


def own_cases(instances: Iterable[Instance | Case], trust_stored: bool = False) -> list[Case]:
    """A user's fleets as ordinary cases. They keep what is stored only with `trust_stored`."""
    if not isinstance(instances, Iterable):
        raise InvalidInput(f"instances must be a sequence, not a {type(instances).__name__}")
    if isinstance(instances, str):
        advice = "read_instances and read_benchmark read a file"
        raise InvalidInput(f"instances must be a sequence, not one string; {advice}")
    cases = []
    for number, item in enumerate(ordered("instances", instances), start=1):
        case = own_case(item, number) if isinstance(item, Instance) else item
        if not isinstance(case, Case):
            raise InvalidInput(f"instance {number} is a {type(item).__name__}, not an Instance")
        if trust_stored and not case.stored:
            advice = "trust_stored needs the cases of refsolver.oracle.read_benchmark"
            raise InvalidInput(f"instance {number} has no stored optimum or bound; {advice}")
        cases.append(replace(case, role="ordinary", stored=case.stored if trust_stored else None))
    if not cases:
        raise InvalidInput("instances is empty, so no case is left to run")
    return cases


def own_case(fleet: Instance, number: int, stored: Stored | None = None) -> Case:
    """The case for a user's fleet. One with no name is known by its number."""
    ours = _fixed_case(fleet.name, fleet)
    probes = ours.probes if ours else own_instances()
    return Case(fleet.name or f"instance {number}", probes, fleet, stored=stored)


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
