"""The fixed cases (docs/cases.md). An id never changes its meaning: a new case gets a new id.

They start at time 0, and hold only integers that a double keeps exactly.
"""

import json
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from importlib.resources import files

from refsolver.families.ties import Pairs
from refsolver.oracle.cases.case import Case

_KINDS = (
    "families",
    "mined",
    "tiny",
    "lopsided",
    "chains",
    "equal-sums",
    "late-times",
    "small-values",
)


def _through(tau: int, *rates: int) -> Pairs:
    """Jobs whose curves all pass through one point, at time tau."""
    return [(p, p * (p + tau)) for p in rates]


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
def stored_cases(kind: str) -> tuple[Case, ...]:
    """The cases of one of the files beside this module, which were drawn or searched for."""
    text = (files(__package__) / f"{kind}.jsonl").read_text(encoding="utf-8")
    rows = map(json.loads, text.splitlines())
    return tuple(Case(row["id"], row["probes"], row["pairs"], row.get("work", 0)) for row in rows)


@cache
def all_conformance_cases() -> tuple[Case, ...]:
    """The fixed cases that are not deep, smallest first. Each is quick for Algorithm 1."""
    cases = [*_designed(), *(case for kind in _KINDS for case in stored_cases(kind))]
    return tuple(sorted(cases, key=lambda case: case.jobs))


@cache
def ladder() -> tuple[Case, ...]:
    """The deep cases, from the easiest to the hardest."""
    return tuple(replace(case, role="ladder") for case in stored_cases("deep"))


def fixed_cases(deep: bool) -> tuple[Case, ...]:
    return all_conformance_cases() + (ladder() if deep else ())
