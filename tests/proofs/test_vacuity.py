"""The guard on the lemmas' properties can fail."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.helpers import from_pairs
from tests.proofs.vacuity import non_vacuous


def run(count, hypothesis, conclusion=lambda w: True):
    """Run a property on `count` fleets of one job, whose start is 1 if w is odd and else 0."""

    @non_vacuous
    @settings(max_examples=1000)
    @given(st.integers(0, count - 1).map(lambda w: from_pairs((1, w), start=w % 2)))
    def claim(instance):
        assume(hypothesis(instance.jobs[0].w))
        assert conclusion(instance.jobs[0].w), "refuted"

    claim()


def test_a_hypothesis_that_is_met_often_enough_passes_and_is_counted(capsys):
    run(200, lambda w: w < 20)
    assert "met on 20 of 200 fleets, of which 10 start after 0" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("count", "hypothesis", "message"),
    [
        (19, lambda w: True, "hardly met: met on 19 of 19"),
        (250, lambda w: w < 24, "hardly met: met on 24 of 250"),
        (60, lambda w: w % 2 == 0, "one kind of start .* 0 start after 0"),
        (60, lambda w: w % 2 == 1, "one kind of start .* 30 start after 0"),
    ],
)
def test_a_hypothesis_that_is_hardly_met_fails(count, hypothesis, message):
    with pytest.raises(AssertionError, match=message):
        run(count, hypothesis)


def test_a_false_conclusion_still_fails():
    with pytest.raises(AssertionError, match="refuted"):
        run(60, lambda w: True, lambda w: w != 7)
