from itertools import accumulate

from hypothesis import given

from proofs_check.definitions import Truth
from refsolver import solve
from refsolver.scaling import by_ratio, scale
from refsolver.solvers import astar
from refsolver.solvers.budget import Budget
from refsolver.strategies import instances
from tests.helpers import from_pairs


@given(instances(max_start=50))
def test_the_bound_is_admissible(instance):
    scaled = scale(instance)
    bound = astar.bound(scaled, by_ratio(scaled.p, scaled.w), scaled.start, 1000)
    assert bound * scaled.unit >= 1000 * solve(instance, "subset-dp").value


def test_the_bound_is_the_mean_of_the_ends():
    scaled = scale(from_pairs((2, 9), (3, 4), start=5))  # 1/(x + 1) at 5, 7 and 10.
    assert astar.bound(scaled, [0, 1], 5, 528) == 9 * (88 + 66) / 2 + 4 * (66 + 48) / 2


@given(instances(max_jobs=5, max_start=9))
def test_the_paths_are_exactly_the_potential_schedules(instance):
    scaled = scale(instance)
    rule = astar.Rule(scaled, Budget())
    for schedule in Truth(instance).schedules:
        order = schedule.order
        done = accumulate((2**j for j in order), initial=0)
        starts = accumulate((scaled.p[j] for j in order), initial=scaled.start)
        assert all(map(rule.allows, done, order, starts)) == schedule.potential


def test_a_job_may_not_run_if_one_that_it_overtakes_cannot_wait():
    rule = astar.Rule(scale(from_pairs((1, 2), (3, 9), (1, 1))), Budget())  # t* = 3, and T = 5.
    assert [rule.allows(0, j, 0) for j in range(3)] == [True, False, False]
