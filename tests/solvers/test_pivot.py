from fractions import Fraction
from itertools import combinations, islice
from math import prod

import pytest
import sympy

from refsolver import (
    Instance,
    count_potential_schedules,
    optimal_orders,
    potential_schedules,
    solve,
)
from refsolver.dominance import is_potential
from refsolver.families import ties
from refsolver.families.ties import instance_of
from refsolver.generate import Dice, concurrent_instance, paper_instance
from refsolver.scaling import scale
from refsolver.solvers import paper, solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import best, graph, settle
from refsolver.solvers.pivot.splits import Renumbered, pivot_order, sides
from tests.helpers import DEEP, from_pairs


@pytest.fixture
def exact_comparisons(monkeypatch):
    """The result of each exact comparison, with the number of terms that it took."""
    made, exact_sum = [], best.exact_sum

    def spy(tops, bottoms):
        made.append((exact_sum(tops, bottoms), len(tops)))
        return made[-1][0]

    monkeypatch.setattr(best, "exact_sum", spy)
    return made


def tied_gadget(start, long=5):
    """A job of rate 2 and two long ones, whose two potential schedules tie exactly from `start`."""
    end = start + 2 + 2 * long
    early, late = (start + 2, end - long, end), (end, start + long, end - 2)
    loss = sum(Fraction(1, b) - Fraction(1, a) for a, b in zip(early[1:], late[1:], strict=True))
    return [(2, loss / (Fraction(1, early[0]) - Fraction(1, late[0]))), (long, 1), (long, 1)]


def head_in_two_sets(first):
    """A long fixed order, and then a gadget whose long jobs may come directly after it."""
    head = [(p, 10 * p) for p in range(3, 600)]
    return from_pairs(*head, *tied_gadget(first + sum(p for p, _ in head), long=1000), start=first)


def gadgets(count):
    """Gadgets one after another: each has a third of the weight of the one before."""
    return [(p, Fraction(w, 3**k)) for k in range(count) for p, w in tied_gadget(12 * k)]


@pytest.mark.parametrize("sign", [-1, 0, 1])
def test_a_difference_that_only_the_exact_fallback_can_see(exact_comparisons, sign):
    """Bézout's identity gives integer weights at which two schedules differ by about 1/T^5."""
    a, b, c = rates = 2 * 10**30 + 1, 5 * 10**30 + 3, 5 * 10**30 + 11
    first, last = (a, a + b, a + b + c), (a + b + c, b, b + c)  # Completions, by job.
    common = prod({*first, *last})
    slopes = [common // x - common // y for x, y in zip(first, last, strict=True)]
    x, y, pair = sympy.gcdex(*slopes[:2])
    u, z, least = sympy.gcdex(pair, slopes[2])
    tie = -slopes[1] - slopes[2], slopes[0], slopes[0]
    weights = [common**3 * w + sign * int(e) for w, e in zip(tie, (u * x, u * y, z), strict=True)]
    instance = Instance.from_columns(p=rates, w=weights)
    found, expected = solve(instance), solve(instance, "exhaustive")
    assert (found.value, found.unique) == (expected.value, sign != 0)
    assert found.order == ((1, 2, 0) if sign < 0 else (0, 1, 2))
    assert [gain for gain, _ in exact_comparisons] == [Fraction(-sign * int(least), common)]


def test_with_the_coarsest_enclosures_the_fallback_decides_alone(exact_comparisons, monkeypatch):
    monkeypatch.setattr(settle, "binary_places", lambda end: 0)
    dice = Dice("coarse")
    for family in (ties.concurrent, ties.crowded, ties.power_law) * 60:
        instance = instance_of(family(dice, dice(4, 9), 1), 1)
        found, expected = solve(instance), solve(instance, "subset-dp")
        assert (found.value, found.unique) == (expected.value, expected.unique)
    gains = [gain for gain, _ in exact_comparisons]
    assert sum(gain > 0 for gain in gains) > 20
    assert sum(gain < 0 for gain in gains) > 20


def test_ordinary_instances_need_no_exact_comparison(exact_comparisons):
    assert solve(paper_instance(300, "0.1", 0)).unique
    assert exact_comparisons == []


def test_a_long_run_of_exact_ties_costs_a_few_terms_each(exact_comparisons):
    assert sum(1 for _ in optimal_orders(from_pairs(*gadgets(5)))) == 2**5
    exact_comparisons.clear()
    assert not solve(from_pairs(*gadgets(100))).unique
    assert 100 <= len(exact_comparisons) <= 4 * 100
    assert set(exact_comparisons) == {(0, 5)}


def test_lists_are_lazy():
    hopeless = concurrent_instance(60, 0, max_rate=10**6)
    first = list(islice(potential_schedules(hopeless), 3))
    assert len(set(first)) == 3
    assert all(is_potential(hopeless, order) for order in first)
    empty_tanks = from_pairs(*((p, 0) for p in range(1, 41)))  # 40! optimal orders.
    assert len(set(islice(optimal_orders(empty_tanks), 50))) == 50


def test_k_is_counted_far_past_what_could_be_listed():
    assert count_potential_schedules(from_pairs(*gadgets(70))) == 2**70


def test_the_shortcut_for_fixed_orders_changes_no_answer(monkeypatch):
    instance, short, long = paper_instance(400, "0.1", 0), Budget(), Budget()
    expected = solve_within(instance, "pivot", short), count_potential_schedules(instance)
    monkeypatch.setattr(Renumbered, "fixed_order", lambda *_: None)
    assert (solve_within(instance, "pivot", long), count_potential_schedules(instance)) == expected
    assert short.subproblems < long.subproblems


def test_splits_may_nest_deeper_than_python_recurses(monkeypatch):
    monkeypatch.setattr(Renumbered, "fixed_order", lambda *_: None)
    instance = from_pairs(*((p, p) for p in range(1, 1501)))
    assert max(group.depth for group in graph.explore(Renumbered(scale(instance)), Budget())) > 1400
    assert solve(instance).order == tuple(range(1500))


@pytest.mark.parametrize("copies", [1, 2, 3])
def test_a_long_fixed_order_is_not_peeled_to_its_end(copies):
    budget, tail = Budget(), [(p, Fraction(p, 99)) for p in range(6, 1000)] * copies
    solve_within(from_pairs(*tied_gadget(0), *tail), "pivot", budget)
    assert budget.subproblems < 200


def test_a_fleet_in_a_fixed_order_is_one_subproblem():
    budget = Budget()
    solve_within(from_pairs(*[(3, 7)] * 1000), "pivot", budget)
    assert budget.subproblems == 1


def test_paper_counts_the_same_ties():
    assert paper.fast_schedule(from_pairs(*gadgets(4)).jobs, 0, Budget()).ties == 2**4


def test_pivots_halve_each_chain():
    assert pivot_order([9] * 7 + [2, 2]) == [8, 7, 3, 1, 5, 0, 2, 4, 6]


def test_each_set_is_split_once_and_before_its_sides():
    groups = graph.explore(Renumbered(scale(paper_instance(150, "0.05", 0))), Budget())
    assert [group.index for group in groups] == list(range(len(groups)))
    assert len(groups) < sum(len(group.splits) for group in groups)  # A tree has twice as many.
    for group in groups:
        assert all(group.index < min(a.index, b.index) for _, _, a, _, b in group.splits)


@pytest.mark.parametrize("seed", range(100 if DEEP else 3))
def test_shared_places_are_the_places_of_each_set_alone(seed):
    dice = Dice(f"shared {seed}")
    fleets = [instance_of(family(dice, 25, 3), 3) for family in (ties.crowded, ties.power_law)]
    fleets += [instance_of(ties.duplicates(dice, 25)), paper_instance(80, "0.05", seed)]
    for instance in [*fleets, paper_instance(40, "0.05", seed, max_rate=10**9)]:
        fleet, members = Renumbered(scale(instance)), {}
        for group in reversed(graph.explore(fleet, Budget())):
            members[group] = tuple(sorted(group.fixed))
            for _, _, left, _, right in group.splits[:1]:
                jobs = members[group] = tuple(
                    sorted((*members[left], group.pivot, *members[right]))
                )
                queue, places = fleet.places(jobs, fleet.pivot(jobs), group.first, group.last)
                assert [(a, b, members[x], members[y], d) for a, b, x, d, y in group.splits] == [
                    (a, b, *sides(jobs, queue, count), length + fleet.p[group.pivot])
                    for a, b, count, length in places
                ]
            assert group.size == len(members[group])


def test_a_long_fixed_order_is_not_peeled_where_sets_overlap():
    instance, head = head_in_two_sets(7), tuple(range(597))
    assert list(optimal_orders(instance)) == [(*head, 597, 598, 599), (*head, 598, 599, 597)]
    assert count_potential_schedules(instance) == 2
    assert len(graph.explore(Renumbered(scale(instance)), Budget())) < 250


@pytest.mark.parametrize("start", [0, 1, 10])
def test_a_lead_too_small_for_a_coarse_key_is_not_a_fixed_order(start):
    for short, long in combinations(range(2, 9), 2):
        tank = 10**6 + 3
        behind = (tank * long * (long + start) - 1) // (short * (short + start))
        instance = from_pairs((short, tank), (long, behind), (1000, 3 * behind + 7), start=start)
        assert solve(instance).order == (0, 1, 2)
