"""The checkers of `python -m proofs_check`, on fleets that Hypothesis chooses."""

import inspect

import pytest
from hypothesis import assume, given

from proofs_check.definitions import Truth
from proofs_check.statements import STATEMENTS, banned_interval
from refsolver import LimitReached
from tests.helpers import from_pairs
from tests.proofs import brute_force, test_lemmas, test_scheme_lemmas
from tests.proofs.fleets import any_fleets, fixed_order_fleets, split_fleets
from tests.proofs.vacuity import non_vacuous

each_statement = pytest.mark.parametrize("statement", STATEMENTS, ids=lambda each: each.name)


@each_statement
def test_the_statement_has_a_property_of_its_own(statement):
    prefix = f"test {statement.name} ".lower().replace(" ", "_")
    assert any(name.startswith(prefix) for name in vars(test_lemmas) | vars(test_scheme_lemmas))


@each_statement
def test_the_checker_s_module_begins_with_the_name_of_its_statement(statement):
    assert inspect.getmodule(statement.check).__doc__.startswith(statement.name)


@each_statement
@non_vacuous
@given(
    instance=any_fleets(0, 5) | fixed_order_fleets(2, 5) | split_fleets(3, 1) | split_fleets(2, 2)
)
def test_the_checker_finds_cases_and_no_counterexample(statement, instance):
    outcome = statement.check(instance)
    assert outcome.counterexample is None
    assume(outcome.cases)


def test_a_checker_says_when_it_has_nothing_to_say():
    assert banned_interval.check(from_pairs((1, 1), (1, 2))).status == "vacuous"
    assert banned_interval.check(from_pairs((2, 12), (9, 162))).cases == 1
    with pytest.raises(LimitReached, match="at most 8 jobs"):
        banned_interval.check(from_pairs(*[(1, 1)] * 9))


@given(any_fleets(0, 5))
def test_the_short_cuts_of_the_lemma_tests_agree_with_enumeration(instance):
    truth = Truth(instance)
    assert brute_force.potential_schedules(truth, truth.jobs, truth.start) == truth.potential
    for j in truth.jobs:
        starts = {schedule.t[j] for schedule in truth.schedules}
        assert brute_force.possible_starts(truth, j, truth.jobs, truth.start) == starts
