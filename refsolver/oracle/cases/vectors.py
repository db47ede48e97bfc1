"""Cases with their optima or bounds, as JSON Lines: ours, or those made of a user's own fleets."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from os import PathLike
from typing import Any

from refsolver.approximation import Approximation
from refsolver.errors import InvalidInput, LimitReached, printable
from refsolver.exact import Number, fraction_text
from refsolver.formats.output import instance_json, search_text
from refsolver.model import Instance, Solution
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.conformance import fixed_cases
from refsolver.oracle.cases.own import own_cases
from refsolver.oracle.cases.tags import tags_of
from refsolver.oracle.reference import Found, Reference, Search
from refsolver.oracle.spelling import option, own_instances
from refsolver.progress import Progress
from refsolver.scaling import scale
from refsolver.solvers import checked_gap, solve_within
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget
from refsolver.solvers.provable import provable_within

VECTORS_VERSION = 1  # Of a line with an optimum.
BOUNDED_VERSION = 2  # Of a line with a best order and a bound.


def vector_lines(
    deep: bool = False,
    *,
    instances: Iterable[Instance | Case] | None = None,
    gap: Number | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Iterator[str]:
    """The lines of `refsolver vectors`, lazily: each conformance case with its exact answer.

    `deep` adds the ladder. `instances` take the place of our cases, and each gets an id of its own:
    its name, or else its place. The limits are those of `solve`, for each fleet.

    With a `gap`, the search may stop once that gap is proved. A fleet that is not solved by then
    gets a line of version 2, with its `best` order and a `bound`, and with no `value` of its own.

    A fleet that reaches a limit first gets no line. After the last of the others, LimitReached is
    then raised, with a line of text for each such fleet. Raises InvalidInput at once if an argument
    cannot be used.

    >>> line, = vector_lines(instances=[Instance.from_columns(p=[2, 9], w=[12, 162], name="two")])
    >>> json.loads(line)["id"], json.loads(line)["value"]
    ('two', '228/11')
    """
    if isinstance(deep, Iterable | Instance | PathLike):
        advice = "give your own fleets as instances=..."
        raise InvalidInput(f"deep must be True or False, not a {type(deep).__name__}; {advice}")
    if deep and instances is not None:
        raise InvalidInput(f"{option('instances')} replaces our cases: leave out {option('deep')}")
    share = Fraction(0) if gap is None else checked_gap(gap)
    cases = list(fixed_cases(deep)) if instances is None else _publishable(own_cases(instances))
    return _lines(cases, Search("pivot", time_limit, memory_limit), share)


def _publishable(cases: list[Case]) -> list[Case]:
    """The cases with distinct ids. Where one repeats, the later get a number, as in "a (2)"."""
    taken, seen, distinct = {case.id for case in cases}, Counter[str](), []
    for case in cases:
        id = case.id
        seen[case.id] += 1
        if seen[case.id] > 1:
            while (id := f"{case.id} ({seen[case.id]})") in taken:
                seen[case.id] += 1
        taken.add(id)
        fleet = Instance(case.instance.jobs, case.instance.start, name=case.instance.name and id)
        probes = "a user's own fleet" if case.probes == own_instances() else case.probes
        distinct.append(replace(case, id=id, probes=probes, source=fleet))
    return distinct


def _lines(cases: list[Case], search: Search, gap: Fraction) -> Iterator[str]:
    unsolved = []
    with Progress() as progress:

        def show(number: int, budget: Budget) -> None:
            if progress.is_due():
                progress(search_text(number, len(cases), budget))

        for number, case in enumerate(cases, start=1):
            try:
                line = _line(case, search, gap, partial(show, number))
            except LimitReached as error:
                unsolved.append(f"{printable(case.id)} has no line: {error}")
                continue
            progress.clear()
            yield line
    if unsolved:
        raise LimitReached("\n".join(unsolved))


def _line(case: Case, search: Search, gap: Fraction, show: Callable[[Budget], None]) -> str:
    instance = case.instance
    budget: Budget = Budget(search.time_limit, search.memory_limit, lambda _: show(budget))
    best: Solution | Approximation
    if gap:
        best = provable_within(instance, gap, budget)
    else:
        best = solve_within(instance, search.method, budget)
    if isinstance(best, Solution):
        version, answer = VECTORS_VERSION, _optimum_fields(instance, best)
    else:
        version, answer = BOUNDED_VERSION, _bound_fields(best, gap)
    fleet = json.loads(instance_json(instance))
    return json.dumps(
        {"version": version, "id": case.id, "probes": case.probes, "instance": fleet, **answer}
    )


def _optimum_fields(instance: Instance, best: Solution) -> dict[str, Any]:
    optimum = Approximation(best.order, best.value, best.value)
    # The tags need no second search, and must not depend on the limits of the first.
    found = Found(instance, Search(), scale(instance), optimum, None, 0, 0.0)
    return {
        "value": fraction_text(best.value),
        "order": best.order,
        "unique": best.unique,
        "tags": tags_of(Reference(instance, Search(), found)),
    }


def _bound_fields(best: Approximation, gap: Fraction) -> dict[str, Any]:
    """The keys of version 2. With `asked_gap`, whoever confirms the bound can repeat the search."""
    return {
        "best": {"order": best.order, "value": fraction_text(best.value)},
        "bound": fraction_text(best.bound),
        "asked_gap": fraction_text(gap),
    }
