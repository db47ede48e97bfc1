"""The instances that a solver is tested on (docs/cases.md).

Conformance and random cases start at time 0, hold only integers that a double keeps exactly, and
are quick for Algorithm 1. Each optional kind lifts one of those promises. The id of a conformance
case never changes its meaning: to change a case, add a new id.
"""

import json
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from importlib.resources import files
from math import gcd
from typing import Any, NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.exact import fraction_text
from refsolver.families import contests, disguises, ties
from refsolver.families.dice import Dice
from refsolver.families.paper import paper_instance
from refsolver.families.ties import LARGEST, Pairs, instance_of
from refsolver.formats.output import instance_json
from refsolver.model import Instance
from refsolver.oracle.tags import tags_of
from refsolver.solvers import solve
from refsolver.solvers.listing import count_potential_schedules

VECTORS_VERSION = 1
OPTIONAL = ("hard", "starts", "fractions")
MINED = files("refsolver.oracle") / "mined.jsonl"
MOST_WORK = 100_000
"""Algorithm 1's work is a unit for each job of each call, and six for the call itself."""


class Case(NamedTuple):
    id: str
    probes: str
    pairs: list[tuple[Any, Any]]
    """Each job's (p, w): integers, except in the optional cases of the kind `fractions`."""
    start: int = 0

    @property
    def instance(self) -> Instance:
        return instance_of(self.pairs, self.start)


def _through(tau: int, *rates: int) -> Pairs:
    """Jobs whose curves all pass through one point, at time tau."""
    return [(p, p * (p + tau)) for p in rates]


def _paper_family(n: int, sigma: str, seed: int, index: int = 0) -> Pairs:
    jobs = paper_instance(n, sigma, seed, index=index, places=3).jobs
    return [(int(job.p), int(job.w * 1000)) for job in jobs]


def _designed() -> Iterator[Case]:
    big = 2**49 + 6
    for id, probes, pairs in (
        ("no-jobs", "the empty fleet", []),
        ("one-job", "a single airplane", [(3, 7)]),
        ("two-identical", "duplicates; α is not part of its own start time", [(1, 1)] * 2),
        ("three-identical", "duplicates; α's term includes the start time", [(1, 1)] * 3),
        ("paper-figure", "the crossing in the paper's first figure", [(9, 162), (2, 12)]),
        ("ratio-trap", "the larger w/p runs second", [(3, 4), (1, 1)]),
        ("equal-ratios", "of equal w/p, the shorter runs first", [(3, 6), (1, 2), (2, 4)]),
        ("equal-rates", "of equal p, the larger tank runs first", [(2, 3), (2, 9), (2, 5)]),
        ("equal-tanks", "of equal w, the shorter runs first", [(5, 6), (1, 6), (3, 6)]),
        ("greedy-trap", "the largest φ does not run first", [(2, 1), (5, 5), (5, 6)]),
        ("exchange-trap", "a dominant job, where the exchange loses", [(3, 1), (1, 1), (4, 2)]),
        ("tie-at-zero", "two curves meet at time 0", [(1, 1), (2, 4)]),
        ("start-at-crossing", "a pair can start exactly at t*", [(1, 100), (1, 2), (2, 6)]),
        ("start-at-cut", "a job starts exactly at t* + p", [(1, 1), (1, 1), (2, 3)]),
        ("cut-past-end", "t* is before the end, and t* + p after it", _through(4, 1, 5)),
        ("shared-cut", "two jobs share a cut point, and both precede α", [(2, 1), (5, 6), (5, 6)]),
        ("shared-cut-distinct", "different jobs share a cut point", [(1, 3), (2, 8), (3, 18)]),
        ("one-empty-tank", "an empty tank goes last", [(1, 0), (5, 1), (2, 3)]),
        ("all-empty-tanks", "the optimum is 0", [(2, 0), (1, 0), (3, 0)]),
        ("empty-duplicates", "empty tanks among duplicates", [(2, 5), (1, 0), (2, 5), (1, 0)]),
        ("doubles-low", "a near-tie in φ", [(1, 15 * 2**49), (1, 3 * 2**49), (2, 9 * 2**49 - 1)]),
        ("doubles-high", "a near-tie in φ", [(1, 15 * big), (1, 3 * big), (2, 9 * big + 1)]),
        ("wide-range", "products past 64 bits", [(10**9, 10**15), (1, 1), (10**12, 9 * 10**15)]),
        ("many-identical", "the closed form (w/p)·H_n", [(3, 7)] * 30),
    ):
        yield Case(id, probes, pairs)


@cache
def _mined() -> list[Case]:
    rows = map(json.loads, MINED.read_text(encoding="utf-8").splitlines())
    return [Case(row["id"], row["probes"], list(map(tuple, row["pairs"]))) for row in rows]


def conformance_cases(max_jobs: int | None = None) -> list[Case]:
    """Every conformance case of at most so many jobs, smallest first."""
    cases = list(_designed())
    for family, probes, copies in (
        (ties.concurrent, "concurrent curves; starts on t* and on t* + p", 2),
        (ties.crowded, "crowded crossings; traps for greedy and local search", 3),
        (ties.power_law, "spread crossings; traps for the ratio rule", 1),
        (ties.duplicates, "duplicates whose curves cross", 2),
        (ties.near_ties, "near-ties in φ that doubles misjudge", 2),
        (ties.balanced, "two branches that tie, or all but tie", 3),
    ):
        for n in (3, 4, 5, 6, 8, 12):
            for k in range(copies):
                id = f"{family.__name__.replace('_', '-')}-{n}-{k}"
                cases.append(Case(id, probes, family(Dice(id), n, 0)))
    for n, sigma in (
        *((n, "0.1") for n in (16, 21, 25, 33, 50, 65)),
        (100, "0.3"),
        (300, "1"),
        (1000, "2"),
        (3000, "3"),
    ):
        probes = f"size: the paper's family, with σ = {sigma}"
        cases.append(Case(f"paper-family-{n}", probes, _paper_family(n, sigma, seed=0)))
    cases += [case._replace(pairs=list(case.pairs)) for case in _mined()]
    cases.sort(key=lambda case: len(case.pairs))
    return [case for case in cases if max_jobs is None or len(case.pairs) <= max_jobs]


def _is_quick(case: Case) -> bool:
    """Each of the K schedules costs Algorithm 1 at most one call on each of 1, 2, ..., n jobs.

    Past some hundreds of jobs even one schedule is more than MOST_WORK, and we allow two.
    """
    n = len(case.pairs)
    most = max(2, MOST_WORK // max(1, n * (n + 13) // 2))
    return count_potential_schedules(case.instance) <= most


def _fresh(id: str, probes: str, dice: Dice, n: int, start: int = 0) -> Case:
    """A new contest among some of n jobs, in any order, and at times in large numbers."""
    size = min(n, dice(6, 24))
    while True:
        if n <= 8 and dice(0, 1):
            pairs = ties.tie_heavy(dice, n, start)
        else:
            pairs = contests.embedded(dice, n, size, start)
        if not dice(0, 2):
            disguise = (disguises.magnified, disguises.roughened, disguises.blurred)[dice(0, 2)]
            # The start is a time too, so it goes along as a job.
            (later, _), *pairs = disguise(dice, [(start or 1, 0), *pairs])
        else:
            later = start
        case = Case(id, probes, disguises.reordered(dice, pairs), start and later)
        if max(map(max, pairs), default=0) <= LARGEST and _is_quick(case):
            return case
        size = size * 3 // 4


def _size(dice: Dice, number: int, max_jobs: int) -> int:
    """One case in five may be as large as is allowed. The others suit a search over subsets."""
    most = min(max_jobs, (8, 8, 14, 14, max_jobs)[number % 5])
    return dice(min(most, 3), most)


def random_case(seed: int, number: int, max_jobs: int) -> Case:
    """Most are new. One in five is a mined case in another order, and perhaps other units."""
    id = f"random-{seed}-{number}"
    dice = Dice(id)
    if number % 5 == 3 and (mined := [case for case in _mined() if len(case.pairs) <= max_jobs]):
        model = mined[dice(0, len(mined) - 1)]
        pairs = model.pairs if dice(0, 1) else disguises.magnified(dice, model.pairs)
        return Case(id, f"a disguise of {model.id}", disguises.reordered(dice, pairs))
    return _fresh(id, "ties, crossings and close branches", dice, _size(dice, number, max_jobs))


def _hard(id: str, number: int, max_jobs: int) -> Case:
    dice, most = Dice(id), min(max_jobs, 100)
    pairs = contests.tight(dice, dice(most - most // 3, most))
    return Case(id, "more potential schedules than Algorithm 1 can visit", pairs)


def _with_start(id: str, number: int, max_jobs: int) -> Case:
    dice = Dice(id)
    n, start = _size(dice, number, max_jobs), contests.any_scale(dice, 2000)
    return _fresh(id, "a start after time 0", dice, n, start)


def _with_fractions(id: str, number: int, max_jobs: int) -> Case:
    """Other units keep every tie, and each fraction has its own lowest terms."""
    dice = Dice(id)
    time, fuel = ((4, 10, 1000, 10**6, 21, 360, 1001)[dice(0, 6)] for _ in range(2))
    case = _fresh(id, "rates and tanks that are fractions", dice, _size(dice, number, max_jobs))
    time *= gcd(*(p for p, _ in case.pairs))
    fuel *= gcd(*(w for _, w in case.pairs)) or 1
    return case._replace(pairs=[(Fraction(p, time), Fraction(w, fuel)) for p, w in case.pairs])


def optional_cases(kind: str, seed: int, max_jobs: int) -> list[Case]:
    """The cases of one of the OPTIONAL kinds, smallest first."""
    if kind not in OPTIONAL:
        raise InvalidInput(f"no kind of case is called {quote(kind)}; use {', '.join(OPTIONAL)}")
    make = {"hard": _hard, "starts": _with_start, "fractions": _with_fractions}[kind]
    cases = [make(f"{kind}-{seed}-{number}", number, max_jobs) for number in range(100)]
    return sorted(cases, key=lambda case: len(case.pairs))


def vector_lines() -> Iterator[str]:
    """The conformance cases with their answers, as JSON Lines."""
    for case in conformance_cases():
        instance = case.instance
        best = solve(instance)
        yield json.dumps(
            {
                "version": VECTORS_VERSION,
                "id": case.id,
                "probes": case.probes,
                "instance": json.loads(instance_json(instance)),
                "value": fraction_text(best.value),
                "order": best.order,
                "unique": best.unique,
                "tags": tags_of(instance),
            }
        )
