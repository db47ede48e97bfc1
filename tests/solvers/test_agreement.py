"""Every method against enumeration, and against one another beyond its reach."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.definitions import Truth
from refsolver import (
    Instance,
    Solution,
    count_potential_schedules,
    optimal_orders,
    potential_schedules,
    solve,
)
from refsolver.families.ties import FAMILIES, instance_of, tie_heavy
from refsolver.generate import Dice, paper_instance
from refsolver.solvers import METHODS
from refsolver.strategies import instances, rational_instances
from tests.helpers import DEEP, from_pairs

small = instances(max_jobs=6, max_start=9) | rational_instances(max_jobs=5, max_start=9)


def in_input_order(instance, order):
    """Whether identical jobs keep their input order."""
    last = {}
    for j in order:
        if last.get(instance.jobs[j], -1) > j:
            return False
        last[instance.jobs[j]] = j
    return True


def hold_to_enumeration(instance):
    truth = Truth(instance)
    optimum = max(truth.values.values())
    optimal = [o for o, v in truth.values.items() if v == optimum and in_input_order(instance, o)]
    for method in METHODS:
        best = solve(instance, method)
        assert best.value == truth.values[best.order] == optimum, method
        assert (best.unique, best.method) == (len(optimal) == 1, method)
    potential = [schedule.order for schedule in truth.potential]
    assert sorted(optimal_orders(instance)) == optimal
    assert sorted(potential_schedules(instance)) == potential
    assert count_potential_schedules(instance) == len(potential)
    return len(potential), len(optimal)


@given(small)
def test_every_method_and_list_matches_enumeration(instance):
    hold_to_enumeration(instance)


def test_the_families_do_make_branches_and_ties():
    dice = Dice("families")
    drawn = [(family, dice(0, 3)) for family in FAMILIES for _ in range(25)]
    counts = [hold_to_enumeration(instance_of(f(dice, 5, start), start)) for f, start in drawn]
    assert sum(k > 1 for k, _ in counts) > len(counts) / 3
    assert sum(optima > 1 for _, optima in counts) >= 5


@pytest.mark.parametrize("batch", range(100 if DEEP else 1))
def test_pivot_matches_paper_and_subset_dp(batch):
    dice = Dice(f"agreement {batch}")
    for _ in range(1000 if DEEP else 100):
        start = dice(0, 1) * dice(1, 20)
        instance = instance_of(tie_heavy(dice, dice(4, 10), start), start)
        found = [solve(instance, method) for method in ("pivot", "paper", "subset-dp", "astar")]
        assert len({(best.value, best.unique) for best in found}) == 1, instance


@pytest.mark.parametrize("seed", range(100 if DEEP else 4))
def test_pivot_matches_paper_on_larger_fleets(seed):
    dice = Dice(f"larger {seed}")
    for instance in paper_instance(70, "0.2", seed), instance_of(tie_heavy(dice, 16)):
        found = [solve(instance, method) for method in ("pivot", "paper", "astar")]
        assert len({(best.value, best.unique) for best in found}) == 1


@given(instances(max_jobs=12, max_start=9), st.data())
def test_shuffling_and_scaling_change_nothing(instance, data):
    jobs = data.draw(st.permutations(instance.jobs))
    time, fuel = (data.draw(st.fractions(Fraction(1, 50), 50, max_denominator=99)) for _ in "pw")
    other = Instance.from_columns(
        p=[job.p * time for job in jobs],
        w=[job.w * fuel for job in jobs],
        start=instance.start * time,
    )
    best, again = solve(instance), solve(other)
    assert (again.value, again.unique) == (best.value * fuel / time, best.unique)
    assert count_potential_schedules(other) == count_potential_schedules(instance)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("n", [0, 1, 2, 7])
def test_identical_airplanes_have_the_closed_form(method, n):
    harmonic = sum(Fraction(1, k) for k in range(1, n + 1))
    expected = Solution(Fraction(7, 3) * harmonic, tuple(range(n)), True, method)
    assert solve(from_pairs(*[(3, 7)] * n), method) == expected


@pytest.mark.parametrize("method", METHODS)
def test_numbers_past_the_range_of_floats(method):
    unit = 10**400
    instance = from_pairs((2 * unit, unit), (5 * unit, 5 * unit), (5 * unit + 1, 6 * unit + 1))
    assert solve(instance, method).order == (2, 1, 0)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("nudge", "order"), [(1, (0, 2, 1)), (-1, (0, 1, 2))])
def test_the_ninetieth_digit_decides(method, nudge, order):
    instance = Instance.from_columns(p=[1, 1, 2], w=[100, 2, 6 + Fraction(nudge, 10**90)])
    best = solve(instance, method)
    assert (best.order, best.unique, best.drop_out_order) == (order, True, order[::-1])
