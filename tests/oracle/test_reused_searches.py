"""The cases of a report spare a second heuristic our search."""

import pickle
from dataclasses import replace

import pytest

from refsolver import solve
from refsolver.generate import concurrent_instance
from refsolver.oracle import grade
from refsolver.solvers import METHODS
from tests.helpers import from_pairs
from tests.oracle.gallery import ratio_rule

FIGURE, HARD = from_pairs((2, 12), (9, 162)), concurrent_instance(60, 0, max_rate=10**6)
CUT = {"memory_limit": 50_000}


@pytest.fixture
def searches(monkeypatch):
    """The size of each fleet that the pivot method is given."""
    sizes, search = [], METHODS["pivot"]
    monkeypatch.setitem(METHODS, "pivot", lambda x, y: sizes.append(len(x.p)) or search(x, y))
    return sizes


def test_a_second_heuristic_needs_no_second_search(searches):
    first = pickle.loads(pickle.dumps(grade(ratio_rule, [FIGURE, HARD], True)))
    assert (searches.count(2), searches.count(60)) == (1, 1)  # Hints need small fleets of ours.
    second = grade(lambda fleet: range(len(fleet)), first.cases, True, **CUT)
    assert (searches.count(2), searches.count(60)) == (1, 1)
    assert [(x.name, x.optimum) for x in second.rows] == [(x.name, x.optimum) for x in first.rows]


@pytest.mark.parametrize(
    ("first", "second", "searches_again"),
    [
        (CUT, CUT, False),
        (CUT, {"memory_limit": 1, "reference_time_limit": 5}, False),
        (CUT, {"memory_limit": 60_000}, True),
        (CUT, {"memory_limit": None}, True),
        ({"reference_time_limit": 1e-9}, {"reference_time_limit": 1e-9}, False),
        ({"reference_time_limit": 1e-9}, {"reference_time_limit": 1e-8}, True),
        ({"reference_time_limit": 1e-9}, {}, True),
        ({"method": "exhaustive"}, {}, True),
    ],
)
def test_a_bound_does_not_stand_in_for_a_longer_search(searches, first, second, searches_again):
    cases = grade(ratio_rule, [HARD], True, **first).cases
    searches.clear()
    grade(ratio_rule, cases, True, **second)
    assert searches == [60] * searches_again


def test_a_search_does_not_stand_in_for_that_of_another_fleet():
    (case,) = grade(solve, [FIGURE]).cases
    assert grade(solve, [replace(case, source=from_pairs((1, 1), (1, 1)))]).rows[0].optimum == 1.5
