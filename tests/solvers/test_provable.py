"""What a search gives to the proved program: hints, and a bound with a margin. No Coq is needed."""

from fractions import Fraction
from itertools import combinations

import pytest

from refsolver import Approximation, Instance, Job, Solution, solve
from refsolver.generate import concurrent_instance, family_instance
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.provable import provable_within

HARD = family_instance("close", 100, 0)
GAP = Fraction(1, 1000)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("max_rate", [9, 10**6])
def test_each_hint_names_a_set_and_lists_times_at_which_it_could_start(seed, max_rate):
    jobs = [Job(p=1, w=0), *concurrent_instance(9, seed, max_rate=max_rate).jobs]
    hints, budget = [], Budget()
    budget.take_hints = hints.extend
    solve_within(Instance(jobs), "pivot", budget)
    (empty_tank, *labels), *lines = hints
    rates = {label: job.p for label, job in zip(labels, jobs[1:], strict=True)}
    assert (empty_tank, len(rates)) == (0, 9)
    assert [rates[label] for label in sorted(labels)] == sorted(rates.values())

    sets = {sum(some): some for size in range(2, 10) for some in combinations(labels, size)}
    for name, *starts in lines:
        latest = sum(rates.values()) - sum(rates[label] for label in sets[name])
        assert starts == sorted(set(starts))
        assert 0 <= starts[0] <= starts[-1] <= latest
    assert list(lines[-1]) == [sum(labels), 0]


def test_a_fleet_that_is_quick_to_solve_gets_its_optimum_and_no_bound():
    fleet = concurrent_instance(9, 0)
    found = provable_within(fleet, Fraction(1, 2), Budget())
    assert (type(found), found.value) == (Solution, solve(fleet).value)


def test_a_bound_is_within_the_gap_with_its_margin_and_can_be_reached_again():
    found = provable_within(HARD, GAP, Budget())
    assert type(found) is Approximation
    assert found.value <= solve(HARD).value < found.bound <= found.value / (1 - GAP)
    assert provable_within(HARD, GAP, Budget(), found.bound) == found


def test_the_search_goes_on_until_a_lower_bound_is_reached_or_beaten():
    first, optimum = provable_within(HARD, GAP, Budget()), solve(HARD).value
    true, false = (first.bound + optimum) / 2, optimum * (1 - Fraction(1, 10**40))
    reached = provable_within(HARD, GAP, Budget(), true)
    assert type(reached) is Solution or reached.bound <= true
    assert provable_within(HARD, GAP, Budget(), false).value > false
