"""The approximation scheme keeps its guarantee, judged by the dynamic program over subsets."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check import scheme
from proofs_check.definitions import Truth
from refsolver import InvalidInput, solve
from tests.helpers import from_pairs
from tests.proofs.fleets import any_fleets, crossing_fleets, split_fleets

epsilons = st.sampled_from([Fraction(3, 2), Fraction(1, 2), Fraction(1, 7), Fraction(1, 30)])
huge = st.integers(1, 9) | st.integers(1, 2**200)


@st.composite
def huge_fleets(draw):
    """Rates and starts of any size, with tanks that are empty or make the curves meet."""
    rates, start = draw(st.lists(huge, min_size=2, max_size=6)), draw(st.just(0) | huge)
    meetings = st.integers(start, start + sum(rates))
    tanks = [draw(st.just(0) | meetings.map(lambda s, p=p: p * (p + s))) for p in rates]
    return from_pairs(*zip(rates, tanks, strict=True), start=start)


def loss(instance, epsilon):
    """The share of the optimum that the scheme's order loses."""
    order = scheme.best_order(instance, epsilon)
    assert sorted(order) == list(range(len(instance)))
    best = solve(instance, "subset-dp").value
    return 1 - Truth(instance).value(order, instance.start) / best if best else 0


@given(any_fleets(0, 8) | crossing_fleets(3, 8) | split_fleets(3, 3), epsilons)
def test_the_order_is_within_epsilon_on_fleets_with_ties(instance, epsilon):
    assert 0 <= loss(instance, epsilon) <= epsilon


@given(huge_fleets(), epsilons)
def test_the_order_is_within_epsilon_however_large_the_numbers(instance, epsilon):
    assert 0 <= loss(instance, epsilon) <= epsilon


def test_a_coarse_unit_loses_something_and_a_fine_one_finds_the_optimum():
    fleet = from_pairs((4, 2), (5, 3), (11, 11))
    assert loss(fleet, Fraction(1, 2)) > 0
    assert loss(fleet, Fraction(1, 1000)) == 0


@pytest.mark.parametrize("start", [0, 7])
def test_no_jobs_and_no_fuel_need_no_unit(start):
    assert scheme.best_order(from_pairs(start=start), "0.1") == ()
    assert scheme.best_order(from_pairs((3, 0), (1, 0), (3, 0), start=start), "0.1") == (0, 1, 2)


def test_a_start_that_dwarfs_the_rates_does_not_spoil_the_unit():
    """Job 0 would earn a billion from the time 0. The order 0, 1, 2 loses over 2%."""
    late = 10**9
    fleet = from_pairs((1, late), (late, 2 * late), (2 * late, 7 * late), start=late)
    assert scheme.best_order(fleet, "0.01") == (0, 2, 1)


@pytest.mark.parametrize("epsilon", [0, -1, "much", float("nan")])
def test_epsilon_must_be_a_number_above_zero(epsilon):
    with pytest.raises(InvalidInput, match="epsilon"):
        scheme.best_order(from_pairs((1, 1)), epsilon)
