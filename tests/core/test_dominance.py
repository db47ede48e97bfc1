from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.definitions import Truth
from refsolver import InvalidInput, Job, dominance, solve
from refsolver.cuts import Cuts, cuts
from refsolver.objective import schedule_value
from refsolver.scaling import IntegerJob
from refsolver.strategies import instances
from tests.helpers import from_pairs

SHORT, LONG = Job(p=2, w=12), Job(p=9, w=162)


def test_the_papers_figure():
    star = dominance.crossing_time(SHORT, LONG)
    assert star == dominance.crossing_time(LONG, SHORT) == Fraction(3, 2)
    assert dominance.phi(SHORT, star) == dominance.phi(LONG, "1.5") == Fraction(12, 7)
    assert dominance.banned_interval(SHORT, LONG) == (star, star + 9)
    assert dominance.banned_interval(LONG, SHORT) is None
    assert dominance.dominates_globally(SHORT, LONG, 0, 1)
    assert not dominance.dominates_globally(SHORT, LONG, 0, star)
    assert not dominance.dominates_locally(LONG, SHORT, star)
    with pytest.raises(InvalidInput, match=r"^t must not be negative"):
        dominance.phi(SHORT, -2)


@pytest.mark.parametrize("one", [1, 1.0, "2/2", Fraction(1)])
def test_a_time_of_any_type_is_exact(one):
    jobs = i, j = from_pairs((1, 10**20 + 1), (2, 3 * 10**20)).jobs
    assert dominance.dominates_locally(i, j, one)
    assert dominance.dominates_globally(i, j, 0.0, one)
    assert cuts(jobs, [0, 1], one) == cuts(jobs, [0, 1], 1)
    assert cuts(jobs, [1, 0], one).alpha == 0


@pytest.mark.parametrize("other", [(2, 12), (4, 24), (2, 13), (1, 0), (9, 1000)])
def test_curves_that_never_cross(other):
    assert dominance.crossing_time(SHORT, from_pairs(other).jobs[0]) is None


def test_curves_that_meet_at_zero_ban_nothing():
    i, j = from_pairs((1, 1), (2, 4)).jobs
    assert dominance.crossing_time(i, j) == 0
    assert dominance.banned_interval(i, j) is None


@given(instances(max_start=9), st.data())
def test_violations_are_those_of_the_definition(instance, data):
    order = data.draw(st.permutations(range(len(instance))))
    expected = Truth(instance).schedule(order, instance.start)
    assert set(dominance.violations(instance, order)) == expected.violations
    assert dominance.is_potential(instance, order) == expected.potential


def test_an_optimal_order_need_not_be_potential():
    instance = from_pairs((1, 100), (1, 2), (2, 6))
    orders = (0, 1, 2), (0, 2, 1)
    assert {schedule_value(instance, order) for order in orders} == {Fraction(205, 2)}
    assert max(Truth(instance).values.values()) == Fraction(205, 2)
    assert [dominance.is_potential(instance, order) for order in orders] == [False, True]


def test_greedy_is_not_optimal():
    instance = from_pairs((2, 1), (5, 5), (5, 6))
    assert schedule_value(instance, dominance.greedy_schedule(instance)) == Fraction(149, 84)
    assert solve(instance).value == Fraction(107, 60)


def test_cut_points_may_be_shared_or_fall_at_or_past_the_end():
    jobs = from_pairs((1, 3), (2, 8), (3, 18), (1, 1)).jobs
    assert cuts(jobs, range(4), 0) == Cuts(0, (0, 4, 7), {0: 1, 1: 2, 2: 2, 3: 5}, ((2, 4), (1, 4)))
    assert cuts(jobs, [0, 2], 0) == Cuts(0, (0, 4), {0: 1, 2: 3}, ((1, 4),))
    assert cuts(jobs, [0, 1], 0) == Cuts(0, (0, 3), {0: 1, 1: 3}, ((2, 4),))


def test_a_subset_may_be_a_set_but_not_a_mapping():
    jobs = [Job(p=2, w=12), Job(p=9, w=162)]
    assert cuts(jobs, {0, 1}, 0) == cuts(jobs, [0, 1], 0)
    with pytest.raises(InvalidInput, match="the subset must be a sequence, not a dict"):
        cuts(jobs, {0: False, 1: True}, 0)


@pytest.mark.parametrize("t", [0, 1, 7])
def test_a_whole_time_stays_an_int_so_that_scaled_searches_need_no_fractions(t):
    assert type(dominance.lead(IntegerJob(2, 12), IntegerJob(9, 162), t)) is int


@pytest.mark.parametrize("tank", [1, Fraction(1, 10**30)])
@pytest.mark.parametrize(
    ("above", "below"),
    [((1, 2), (1, 1)), ((2, 4), (1, 1))],
    ids=["the larger phi", "equal phi, and the larger w/p"],  # mutmut needs ids in ASCII.
)
def test_the_least_difference_decides_the_ranking(above, below, tank):
    jobs = [Job(p=p, w=w * tank) for p, w in (below, above)]
    assert dominance.ranks_above(jobs, 1, 0, 0)
    assert not dominance.ranks_above(jobs, 0, 1, 0)


def test_of_identical_jobs_the_earlier_ranks_above_and_none_above_itself():
    ranked = [dominance.ranks_above([SHORT, SHORT], i, j, 0) for i in (0, 1) for j in (0, 1)]
    assert ranked == [False, True, False, False]
