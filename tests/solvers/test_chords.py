"""The chord bound changes the work, and never an answer."""

from fractions import Fraction
from itertools import islice, pairwise
from math import ceil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsolver import optimal_orders, solve
from refsolver.families import ties
from refsolver.families.ties import instance_of, tie_heavy
from refsolver.generate import Dice, concurrent_instance, paper_instance
from refsolver.scaling import scale
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import graph, sample, settle
from refsolver.solvers.pivot.beam import Beam
from refsolver.solvers.pivot.bounds import Chords, Curvature, Table
from refsolver.solvers.pivot.splits import Renumbered
from tests.helpers import DEEP, from_pairs
from tests.solvers.thinning import THINNINGS, Thinning


@pytest.fixture
def lowered(monkeypatch):
    """A list with an entry for each time that the search found a chord too high."""
    times, learn = [], Chords.learn

    def spy(chords, t, bound):
        if bound < chords.at(t):
            times.append(t)
        learn(chords, t, bound)

    monkeypatch.setattr(Chords, "learn", spy)
    return times


@pytest.fixture
def beams(monkeypatch):
    """The width of each beam that was followed."""
    widths, follow = [], Beam.sample
    monkeypatch.setattr(Beam, "sample", lambda x, *top: widths.append(x.width) or follow(x, *top))
    return widths


def answers(instance):
    return solve(instance), list(islice(optimal_orders(instance), 50))


@pytest.mark.parametrize("batch", range(100 if DEEP else 1))
def test_forced_thinning_matches_subset_dp(batch, lowered, beams):
    dice = Dice(f"thinning {batch}")
    for k in range(1000 if DEEP else 360):
        start = dice(0, 1) * dice(1, 20)
        instance = instance_of(tie_heavy(dice, dice(6, 10), start), start)
        expected, usual = solve(instance, "subset-dp"), answers(instance)
        with THINNINGS[k % len(THINNINGS)].forced():
            found, orders = answers(instance)
        assert (found.value, found.unique) == (expected.value, expected.unique), instance
        assert (found, orders) == usual, instance
    assert len(lowered) > 100
    assert len(beams) > 100


@pytest.mark.parametrize("thinning", THINNINGS, ids=str)
def test_forced_thinning_keeps_every_tie_of_a_larger_fleet(thinning, monkeypatch):
    dice = Dice(f"larger {thinning}")
    monkeypatch.setattr(sample, "WHOLE", 10**9)  # So the expected answers use no chord.
    for family in (ties.concurrent, ties.crowded, ties.duplicates, ties.balanced) * 2:
        instance = instance_of(family(dice, 16, 1), 1)
        expected = answers(instance)
        with thinning.forced():
            assert answers(instance) == expected


@pytest.mark.parametrize("seed", range(50 if DEEP else 2))
@pytest.mark.parametrize("rate", [10**6, 10**15])
def test_long_rates_match_methods_that_draw_no_chords(rate, seed):
    for instance, method in (
        (concurrent_instance(12, seed, max_rate=rate), "subset-dp"),
        (paper_instance(12, "0.01", seed, max_rate=rate), "subset-dp"),
        (paper_instance(50, "0.1", seed, max_rate=rate), "paper"),
    ):
        found, expected = solve(instance), solve(instance, method)
        assert (found.value, found.unique) == (expected.value, expected.unique)


@pytest.mark.parametrize(
    "instance",
    [concurrent_instance(50, 0, max_rate=10**15), paper_instance(400, "0.05", 0, max_rate=10**15)],
    ids=["concurrent", "paper"],
)
def test_long_rates_need_few_subproblems(instance):
    budget = Budget(memory_limit=20 * 10**6)
    solve_within(instance, "pivot", budget)
    assert budget.subproblems < 150_000


@pytest.mark.parametrize("places", [0, 7])
@pytest.mark.parametrize(
    ("starts", "grows", "widest"),
    [(2, False, 0), (2, True, 0), (2, True, 100), (3, False, 0), (1000, False, 0)],
)
def test_every_bound_holds_and_every_settled_value_encloses_its_optimum(
    starts, grows, widest, places
):
    fleet = Renumbered(scale(concurrent_instance(8, 0, max_rate=9)))
    groups, members = graph.explore(fleet, Budget()), {}
    with Thinning(starts, grows, places, widest).forced():
        settle.candidates(fleet, groups, Budget())
    assert sum(len(group.settled) for group in groups) >= 5
    for group in reversed(groups):
        members[group] = [(fleet.p[j], fleet.w[j]) for j in group.fixed]
        for _, _, left, _, right in group.splits:
            pivot = fleet.p[group.pivot], fleet.w[group.pivot]
            members[group] = [*members[left], pivot, *members[right]]
        for t in range(group.first, group.last + 1) if group.size else ():
            optimum = 2**places * solve(from_pairs(*members[group], start=t), "subset-dp").value
            assert optimum < group.bounds.at(t) + group.size
            if t in group.settled:
                assert group.settled[t] <= optimum < group.settled[t] + group.size


@pytest.mark.parametrize("thinning", [t for t in THINNINGS if not t.grows], ids=str)
def test_a_split_is_a_candidate_exactly_while_rounding_could_hide_a_tie(thinning):
    dice, dropped = Dice(f"contending {thinning}"), 0
    for _ in range(40):
        start = dice(0, 20)
        fleet = Renumbered(scale(instance_of(ties.concurrent(dice, 8, start), start)))
        with thinning.forced():
            shift = settle.binary_places(fleet.end)
            choices = settle.candidates(fleet, graph.explore(fleet, Budget()), Budget())
        for (group, t), chosen in choices.items():
            for split in group.splits if group.paths else ():
                first, last, left, delay, right = split
                if first <= t <= last:
                    bound = (fleet.w[group.pivot] << shift) // (t + delay)
                    for side, begins in (left, t), (right, t + delay):
                        bound += side.settled.get(begins, side.bounds.at(begins))
                    assert (split in chosen) == (bound + group.size > group.settled[t])
                    dropped += split not in chosen
    assert dropped


def test_values_that_round_down_to_nothing_are_settled_as_nothing():
    pairs = [(p, p * (p + 1010)) for p in (1, 2, 3, 5, 8)]
    fleet = Renumbered(scale(from_pairs(*pairs, start=1000)))
    groups = graph.explore(fleet, Budget())
    fleet.w = [1] * 5  # Far below one unit of the last place.
    with Thinning(2, False, 0).forced():
        choices = settle.candidates(fleet, groups, Budget())
    assert choices[groups[0], 1000] == groups[0].splits
    assert {value for group in groups for value in group.settled.values()} == {0}


def test_a_split_with_a_negative_bound_is_not_forgotten():
    fleet = Renumbered(scale(from_pairs((1, 1), (3, 4), (5, 8), (8, 19))))
    groups = graph.explore(fleet, Budget())
    for group in groups:
        group.bounds = Chords([0, 100], [-1, -1])
    *_, highest, side = settle._compare_splits(groups[0], 0, 0)
    assert (highest, side[0].size) == (-2, 3)


@given(st.lists(st.tuples(st.integers(0, 12), st.integers(0, 1000))))
def test_chords_are_the_lower_hull_of_what_they_learnt(lessons):
    chords, points = Chords([0, 12], [1000, 700]), {0: 1000, 12: 700}
    for t, bound in lessons:
        chords.learn(t, bound)
        points[t] = min(bound, points.get(t, bound))
    assert all(a < b for a, b in pairwise(chords.starts))
    for t in range(13):
        assert chords.at(t) == min(
            ceil(Fraction((b - t) * points[a] + (t - a) * points[b], b - a))
            for a in points
            for b in points
            if a <= t <= b and a < b
        )


@pytest.mark.parametrize("start", [0, 300])
def test_the_curvature_lowers_chords_but_never_below_the_optimum(start, monkeypatch):
    monkeypatch.setattr(sample, "WHOLE", 0)
    monkeypatch.setattr(sample, "STARTS", 1)
    pairs = [(p, p * (p + start + 100)) for p in (17, 19, 23, 25, 28, 29, 31, 32)]
    fleet = Renumbered(scale(from_pairs(*pairs, start=start)))
    groups, members, lowered = graph.explore(fleet, Budget()), {}, 0
    sample.count_paths(groups)
    sample.sample(fleet, groups, [w << 40 for w in fleet.w], 2, Budget())
    for group in reversed(groups):
        members[group] = [(fleet.p[j], fleet.w[j]) for j in group.fixed]
        for _, _, left, _, right in group.splits:
            pivot = fleet.p[group.pivot], fleet.w[group.pivot]
            members[group] = [*members[left], pivot, *members[right]]
        if isinstance(chords := group.bounds, Chords):
            rates = [p for p, _ in members[group]]
            lowest = min((w << 40) // p for p, w in members[group])
            assert chords.curvature == (lowest, max(rates), sum(rates))
            for t in range(group.first, group.last + 1):
                optimum = solve(from_pairs(*members[group], start=t), "subset-dp").value
                assert 2**40 * optimum < chords.at(t) + group.size
                lowered += chords.at(t) < Chords(chords.starts, chords.bounds).at(t)
    assert lowered > 100


@given(st.integers(0, 10**4), st.integers(1, 10**30), st.integers(1, 300), st.integers(1, 10**6))
def test_a_spread_has_few_starts_and_no_long_step(first, length, count, shortest):
    """The first limits a sample's cost, and the second its error."""
    starts = sample.spread(first, first + length, count, shortest)
    assert (starts[0], starts[-1]) == (first, first + length)
    assert len(starts) <= 1 + count + (count // sample.STEEP + 1) * (first + length).bit_length()
    for a, b in pairwise(starts):
        assert 0 <= (b - a - 1) * count <= min(length, (a + shortest) * sample.STEEP)


def test_every_set_lies_between_the_rankings_of_two_pivots():
    """So there are O(n^4) sets, although `explore` splits at starts that no schedule reaches."""
    dice, large = Dice("between two pivots"), 0
    for k in range(300 if DEEP else 30):
        start = dice(0, 1) * dice(1, 20)
        family = (ties.concurrent, ties.crowded, tie_heavy)[k % 3]
        fleet = Renumbered(scale(instance_of(family(dice, 9, start), start)))
        everyone, members = frozenset(fleet.everyone), {}
        lows, highs, sets = {frozenset()}, {everyone}, {everyone}
        for turn, pivot in enumerate(fleet.pivots):
            later = frozenset(fleet.pivots[turn + 1 :])
            queue, _ = fleet.places(tuple(sorted({pivot, *later})), pivot, 0, fleet.end)
            above = {frozenset(queue[:count]) for count in range(len(queue) + 1)}
            sets |= {jobs - low for jobs in above for low in lows}
            sets |= {(high & later) - jobs for jobs in above for high in highs}
            lows |= above
            highs |= above
        for group in reversed(graph.explore(fleet, Budget())):
            members[group] = frozenset(group.fixed)
            for _, _, left, _, right in group.splits:
                members[group] = members[left] | {group.pivot} | members[right]
            assert members[group] in sets
            large += 2 < group.size < len(everyone)
    assert large > 50


def test_a_table_keeps_the_lower_bound():
    table = Table(5, [30, 20, 10])
    table.learn(6, 15)
    table.learn(7, 15)
    assert (table.along([5, 6], 0), table.along([4, 6], 1)) == ([30, 15], [30, 10])


@pytest.mark.parametrize("curvature", [None, Curvature(10**12, 30, 200)])
def test_the_bounds_along_some_times_are_those_at_each(curvature):
    dice = Dice("along")
    for _ in range(300):
        starts = sorted({0, 60, *(dice(0, 60) for _ in range(dice(0, 12)))})
        chords = Chords(starts, [dice(-9, 10**9) for _ in starts], curvature)
        delay = dice(0, 5)
        times = sorted(dice(0, 60 - delay) for _ in range(dice(1, 30)))
        assert chords.along(times, delay) == [chords.at(t + delay) for t in times]
