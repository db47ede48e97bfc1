"""The cases that are drawn from a seed (docs/cases.md).

Random cases keep the promises of the conformance cases. Each optional kind lifts one of them.
"""

import contextlib
import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import gcd

from refsolver.errors import LimitReached
from refsolver.families import hard, ties, transformations
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import LARGEST, Pairs, instance_of
from refsolver.oracle.cases.case import MOST_WORK, Case, Role, work_bound
from refsolver.oracle.cases.conformance import stored_cases

OPTIONAL_CASES = 100  # Of each kind.
_MINED_MODELS = 467  # Cases that are mined later must not change the random ones.
_MOST_EXTRA_JOBS = 200
_COUNTING_MEMORY = 10**7  # A fleet whose schedules take more bytes to count is drawn again.


def _is_quick(case: Case) -> bool:
    """Whether Algorithm 1 has little work on the case.

    Past some hundreds of jobs even one schedule is more than MOST_WORK, and we allow two.
    """
    n = len(case.instance)
    return work_bound(case.instance) <= max(MOST_WORK, n * (n + 13))


def _fresh(id: str, probes: str, draw: SeededRandom, n: int, start: int = 0) -> Case:
    """A new fleet of n jobs with a hard part, in any order, and at times in large numbers."""
    size = min(n, draw(6, 24))
    while True:
        if n <= 8 and draw(0, 1):
            pairs = ties.tie_heavy(draw, n, start)
        else:
            pairs = hard.embedded(draw, n, size, start)
        if not draw(0, 2):
            transform = transformations.LARGER_NUMBERS[draw(0, 2)]
            # The start is a time too, so it goes along as a job.
            (later, _), *pairs = transform(draw, [(start or 1, 0), *pairs])
        else:
            later = start
        instance = instance_of(transformations.reordered(draw, pairs), start and later)
        case = Case(id, probes, instance)
        if max(map(max, pairs), default=0) <= LARGEST and _is_quick(case):
            return case
        size = size * 3 // 4


def _size(draw: SeededRandom, number: int, max_jobs: int) -> int:
    """A case's number of jobs. One in five may be large; the rest suit a search over subsets."""
    most = min(max_jobs, (8, 8, 14, 14, max_jobs)[number % 5])
    return draw(min(most, 3), most)


def random_id(seed: int, number: int) -> str:
    return f"random-{seed}-{number}"


def random_case(seed: int, number: int, max_jobs: int) -> Case:
    """The random case of this number. One in five is a mined case, reordered or rescaled."""
    id = random_id(seed, number)
    draw = SeededRandom(id)
    if number % 5 == 3 and (mined := _mined(max_jobs)):
        model = mined[draw(0, len(mined) - 1)]
        pairs = model.pairs if draw(0, 1) else transformations.rescaled(draw, model.pairs)
        return Case(id, f"{model.id} in another order", transformations.reordered(draw, pairs))
    return _fresh(id, "ties, crossings and close branches", draw, _size(draw, number, max_jobs))


def _mined(max_jobs: int) -> list[Case]:
    return [case for case in stored_cases("mined")[:_MINED_MODELS] if case.jobs <= max_jobs]


def _hard(id: str, number: int, max_jobs: int) -> Case:
    draw, most = SeededRandom(id), min(max_jobs, 100)
    pairs = hard.meeting_closely(draw, draw(most - most // 3, most))
    return Case(id, "more potential schedules than Algorithm 1 can visit", pairs)


def _with_start(id: str, number: int, max_jobs: int) -> Case:
    draw = SeededRandom(id)
    n, start = _size(draw, number, max_jobs), hard.any_scale(draw, 2000)
    return _fresh(id, "a start after time 0", draw, n, start)


def _with_fractions(id: str, number: int, max_jobs: int) -> Case:
    """A new case in other units, which keep every tie and give each fraction its own terms."""
    draw = SeededRandom(id)
    time, fuel = ((4, 10, 1000, 10**6, 21, 360, 1001)[draw(0, 6)] for _ in range(2))
    case = _fresh(id, "rates and tanks that are fractions", draw, _size(draw, number, max_jobs))
    time *= gcd(*(p for p, _ in case.pairs))
    fuel *= gcd(*(w for _, w in case.pairs)) or 1
    return Case(id, case.probes, [(Fraction(p, time), Fraction(w, fuel)) for p, w in case.pairs])


OPTIONAL = {"hard": _hard, "starts": _with_start, "fractions": _with_fractions}


def optional_cases(kind: str, seed: int, max_jobs: int) -> list[Case]:
    """The cases of one of the OPTIONAL kinds, smallest first."""
    cases = [OPTIONAL[kind](f"{kind}-{seed}-{k}", k, max_jobs) for k in range(OPTIONAL_CASES)]
    return sorted(cases, key=lambda case: case.jobs)


def extra_ids(seed: int, max_jobs: int) -> Iterator[str]:
    """The endless ids of a run with a duration. Each ends in the most jobs that it may have."""
    for number in count():
        yield f"extra-{seed}-{number}-{min(max_jobs, _MOST_EXTRA_JOBS)}"


def extra_case(id: str) -> Case | None:
    """The case with such an id, which alone decides it. None if it has another form."""
    match = re.fullmatch(r"extra--?\d+-\d+-([1-9]\d{0,2})", id, re.ASCII)
    if not match or (most := int(match[1])) > _MOST_EXTRA_JOBS:
        return None
    draw = SeededRandom(id)
    n = draw(min(most, 3), min(most, (6, 12, 24, most, most, most)[draw(0, 5)]))
    while True:
        pairs = any_pairs(draw, n)
        with contextlib.suppress(LimitReached):
            if max(map(max, pairs)) <= LARGEST:
                instance = instance_of(pairs)
                work = work_bound(instance, _COUNTING_MEMORY)
                role: Role = "deep extra" if work > MOST_WORK else "ordinary"
                return Case(id, "any family, at any depth", instance, work, role)
        n -= n // 8


def any_pairs(draw: SeededRandom, n: int) -> Pairs:
    """n jobs from any family, however hard; at times lopsided, or in large numbers."""
    if n > 2 and not draw(0, 4):
        pairs = transformations.lopsided(draw, any_pairs(draw, n - 1))
    elif n <= 8 and draw(0, 1):
        pairs = ties.tie_heavy(draw, n)
    elif not draw(0, 2):
        pairs = (hard.meeting_closely, hard.spread_rates)[draw(0, 1)](draw, n)
    else:
        pairs = hard.embedded(draw, n, n if draw(0, 2) else draw(min(n, 3), n))
    if not draw(0, 3):
        pairs = transformations.LARGER_NUMBERS[draw(0, 2)](draw, pairs)
    return transformations.reordered(draw, pairs)
