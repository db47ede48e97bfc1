"""The cases at very late times, and those with tiny values."""

from fractions import Fraction

import pytest

from refsolver import solve
from refsolver.oracle import grade
from refsolver.oracle.cases.conformance import stored_cases
from refsolver.oracle.cases.tags import tags_of
from refsolver.oracle.reference import Reference, Search
from tests.helpers import from_pairs
from tests.oracle.doubles import algorithm1_in_doubles
from tests.oracle.faults import loss, scales


def tags(case):
    return set(tags_of(Reference(case.instance, Search())))


def test_a_late_case_is_left_out_by_either_skip():
    for case in stored_cases("late-times"):
        assert sum(p for p, _ in case.pairs) > 2**53
        assert tags(case) >= {"near-ties", "large-numbers"}


def test_a_case_with_a_tiny_optimum_is_left_out_by_neither():
    for case in stored_cases("small-values"):
        assert solve(case.instance).value < Fraction(1, 1000)
        assert tags(case) <= {"duplicates"}
    assert grade(algorithm1_in_doubles, run="small-value-*")


@pytest.mark.parametrize("name", scales.LATE)
def test_a_time_in_a_double_is_caught(name):
    assert any(loss(scales.LATE[name], case.instance) for case in stored_cases("late-times"))


@pytest.mark.parametrize("name", scales.SMALL)
def test_an_absolute_epsilon_is_caught(name):
    assert any(loss(scales.SMALL[name], case.instance) for case in stored_cases("small-values"))


def test_an_absolute_epsilon_fails_under_the_skips_that_we_advise():
    solver = scales.SMALL["subsets-absolute-1e-9"]
    assert loss(solver, from_pairs((110000000, 11), (50000000, 3), (40000001, 2))) > 0.003
    assert not grade(solver, max_jobs=3, skip="near-ties,large-numbers")
