"""Wherever a search stops, its answer encloses the optimum."""

import contextlib
import gc
import pickle
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

from refsolver import (
    Approximation,
    Instance,
    InvalidInput,
    LimitReached,
    Solution,
    approximate,
    count_potential_schedules,
    solve,
)
from refsolver.exact import decimal_text
from refsolver.families import ties
from refsolver.generate import Dice, concurrent_instance, paper_instance
from refsolver.objective import schedule_value
from refsolver.solvers import METHODS, best_known, estimates, solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.group import Group
from tests.helpers import DEEP, from_pairs
from tests.solvers.thinning import THINNINGS

HARD = concurrent_instance(150, 0, max_rate=10**6)


def assert_encloses(instance, best, optimum):
    assert best.value == schedule_value(instance, best.order), instance
    assert best.value <= optimum <= best.bound, instance
    assert best.gap == (1 - best.value / best.bound if optimum else 0)
    assert best.optimal == (best.gap == 0)
    assert best.drop_out_order == best.order[::-1]


def small_fleets(name, count):
    """With ties, empty tanks, start times and fractions."""
    dice = Dice(name)
    for k in range(count):
        start = dice(0, 1) * dice(1, 20)
        family = ties.concurrent if k % 2 else ties.tie_heavy
        pairs = [*family(dice, dice(5, 8), start), *[(dice(1, 9), 0)] * dice(0, 1)]
        unit = Fraction(1, dice(1, 3))
        yield from_pairs(*((p * unit, w) for p, w in pairs), start=start * unit)


def memory_levels(instance, method):
    """Each limit at which the search stops in a new place, and one that lets it finish."""
    levels = {1}
    budget = Budget(progress=lambda _: levels.add(max(budget.memory, *levels)))
    solve_within(instance, method, budget)
    return sorted(levels)


@pytest.mark.parametrize("thinning", [None, *THINNINGS], ids=str)
def test_every_memory_limit_encloses_the_optimum(thinning, monkeypatch):
    monkeypatch.setattr(estimates, "FINENESS", 1)  # So that even these fleets have wide bands.
    seen = Counter()
    for instance in small_fleets(f"cut off {thinning}", 1000 if DEEP else 12):
        optimum = solve(instance, "subset-dp").value
        with thinning.forced() if thinning else contextlib.nullcontext():
            results = [
                approximate(instance, memory_limit=m) for m in memory_levels(instance, "pivot")
            ]
        for best in results:
            assert_encloses(instance, best, optimum)
            searched = best.bound < results[0].bound
            seen["solved" if best.optimal else "sampled" if searched else "estimated"] += 1
        assert results[-1].optimal
    assert seen["estimated"] > 20
    assert seen["sampled"] > 5 or thinning.places is not None  # Few places give loose bounds.


@pytest.mark.parametrize("thinning", [t for t in THINNINGS if t.grows], ids=str)
def test_every_gap_is_met_and_encloses_the_optimum(thinning):
    for instance in small_fleets(f"gaps {thinning}", 1000 if DEEP else 12):
        optimum = solve(instance, "subset-dp").value
        for gap in 0, *(Fraction(1, 10**k) for k in (1, 2, 3, 5, 20)):
            with thinning.forced():
                best = approximate(instance, gap=gap)
            assert_encloses(instance, best, optimum)
            assert best.gap <= gap


@pytest.mark.parametrize("method", METHODS)
def test_every_method_has_a_best_at_its_limit(method):
    instance = Instance(concurrent_instance(7, 0).jobs, start=3)
    with pytest.raises(LimitReached) as stop:
        solve(instance, method, time_limit=1e-9)
    assert_encloses(instance, stop.value.best, solve(instance).value)
    assert not stop.value.best.optimal


@pytest.mark.parametrize("method", ["exhaustive", "subset-dp"])
def test_a_size_that_is_refused_has_a_best(method):
    instance = paper_instance(30, "0.1", 0)
    with pytest.raises(LimitReached, match="takes at most") as stop:
        solve(instance, method)
    assert_encloses(instance, stop.value.best, solve(instance).value)


def exhausted(*_):
    raise MemoryError


def test_running_out_of_real_memory_has_a_best_if_there_is_room_for_one(monkeypatch):
    instance = from_pairs((2, 12), (9, 162))
    monkeypatch.setitem(METHODS, "pivot", exhausted)
    assert_encloses(instance, approximate(instance), Fraction(228, 11))
    monkeypatch.setattr(best_known, "greedy_order", exhausted)
    with pytest.raises(LimitReached, match="ran out of memory") as stop:
        approximate(instance)
    assert stop.value.best is None


def test_the_error_keeps_its_best_when_pickled_and_holds_no_search():
    with pytest.raises(LimitReached) as stop:
        solve(HARD, memory_limit=2 * 10**6)
    gc.collect()
    assert not any(isinstance(x, Group) and x.size == len(HARD) for x in gc.get_objects())
    copy = pickle.loads(pickle.dumps(stop.value))
    assert (type(copy), copy.args) == (LimitReached, stop.value.args)
    assert copy.best == stop.value.best == approximate(HARD, memory_limit=2 * 10**6)


def test_counting_has_no_best():
    with pytest.raises(LimitReached) as stop:
        count_potential_schedules(HARD, memory_limit=1)
    assert stop.value.best is pickle.loads(pickle.dumps(stop.value)).best is None


def test_more_memory_gives_a_smaller_gap_and_a_bound_is_short():
    fleet = concurrent_instance(300, 0, max_rate=10**6)
    results = [approximate(fleet, memory_limit=limit) for limit in (1, 2 * 10**7)]
    assert 0.02 > results[0].gap > 1e-6 > results[1].gap > 0
    for best in results:
        assert Fraction(decimal_text(best.bound, 15)) == best.bound


def test_the_search_stops_as_soon_as_the_gap_is_proved():
    estimate = approximate(HARD, memory_limit=1)
    assert approximate(HARD, gap="0.02") == estimate != approximate(HARD, gap="0.001")
    assert 0 < approximate(HARD, gap=1e-6).gap <= 1e-6


def test_a_gap_finer_than_fifteen_digits_needs_no_optimum():
    best = approximate(from_pairs(*((p, p) for p in range(10**9, 10**9 + 5))), gap="1e-25")
    assert 0 < best.gap <= Fraction(1, 10**25)


@pytest.mark.parametrize(
    ("instance", "most"),
    [
        (paper_instance(1000, "0.1", 0, max_rate=10**6), "0.1"),
        (paper_instance(1000, "0.001", 0, max_rate=10**6), "0.005"),
        (concurrent_instance(1000, 0, max_rate=10**6), "0.005"),
    ],
    ids=["sigma 0.1", "sigma 0.001", "concurrent"],
)
def test_the_gap_with_no_search_at_all(instance, most):
    assert approximate(instance, memory_limit=1).gap < Fraction(most)


@pytest.mark.parametrize(
    "pairs",
    [
        [],
        [(3, 0), (1, 0)],
        [(10**5000, 1), (1, 10**5000), (7, 7)],
        [(3**k, 3**k + k) for k in range(300)],
        [(10**400 + k, 10**400 + 3 * k) for k in range(4)],
    ],
    ids=["no jobs", "no fuel", "long numbers", "each longer than all before", "past any float"],
)
@pytest.mark.parametrize("options", [{"gap": "0.5"}, {"time_limit": 1e-9}, {}])
def test_extreme_fleets(pairs, options):
    instance = from_pairs(*pairs)
    best = approximate(instance, **options)
    assert_encloses(instance, best, solve(instance).value)
    assert repr(best).startswith("Approximation(order=(")


def test_an_approximation_is_no_solution():
    best = approximate(from_pairs((2, 12), (9, 162)), gap=Decimal(0))
    assert best == Approximation((0, 1), Fraction(228, 11), Fraction(228, 11))
    assert (isinstance(best, Solution), best.optimal, best.gap) == (False, True, 0)


def test_once_the_search_has_ended_the_best_is_the_optimum():
    instance, budget = from_pairs((2, 1), (5, 5), (5, 6)), Budget()
    solution = solve_within(instance, "pivot", budget)
    best = budget.best.approximation()
    assert (best.order, best.value, best.optimal) == (solution.order, solution.value, True)


@pytest.mark.parametrize("gap", [-1, 1, 5, "1%", float("nan"), None, True])
def test_a_gap_must_be_a_share(gap):
    with pytest.raises(InvalidInput, match=r"^the gap"):
        approximate(from_pairs((1, 1)), gap=gap)
