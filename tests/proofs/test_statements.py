import pytest
from hypothesis import given

from proofs_check import samples
from proofs_check.statements import STATEMENTS, banned_interval
from refsolver import LimitReached
from refsolver.strategies import instances, rational_instances
from tests.helpers import from_pairs


@pytest.mark.parametrize("statement", STATEMENTS, ids=lambda statement: statement.name)
def test_the_statement_holds_and_its_hypothesis_is_met(statement):
    @given(instances(3, 5, max_start=9) | rational_instances(0, 4, max_start=9))
    def holds(instance):
        assert statement.check(instance).counterexample is None

    holds()
    met = set()
    for instance in samples.tie_heavy_sample(1, 400):
        outcome = statement.check(instance)
        assert outcome.counterexample is None
        if outcome.status == "holds":
            met.add(instance)
        if len(met) >= 8 and {bool(instance.start) for instance in met} == {True, False}:
            return
    pytest.fail(f"the hypothesis was met only {len(met)} times, or never with a later start")


def test_a_checker_says_when_it_has_nothing_to_say():
    assert banned_interval.check(from_pairs((1, 1), (1, 2))).status == "vacuous"
    assert banned_interval.check(from_pairs((2, 12), (9, 162))).cases == 1
    with pytest.raises(LimitReached, match="at most 8 jobs"):
        banned_interval.check(from_pairs(*[(1, 1)] * 9))
