"""The beam changes the work, and never an answer. test_chords.py forces it on fleets with ties."""

import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsolver import LimitReached, approximate, solve
from refsolver.families import plain
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of
from refsolver.generate import concurrent_instance
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot import beam, refinement
from tests.helpers import DEEP
from tests.solvers.thinning import THINNINGS, Thinning

CONCURRENT = plain.plain_instance("concurrent-from-1e4", 150, 0)
CENTRES = [[10**12], [10**12, 2 * 10**12], [10**12, 1414213562373], [10**10, 10**12]]


def clustered(centres, jobs, seed):
    draw = SeededRandom(f"clusters {seed}")
    rates = [centres[draw(0, len(centres) - 1)] + draw(1, 10**6) for _ in range(jobs)]
    return instance_of(plain.FAMILIES["concurrent-from-1e4"](rates))


@pytest.fixture
def samples(monkeypatch):
    """The kind of each sample, in turn."""
    kinds, even, follow = [], refinement.sample, beam.Beam.sample
    monkeypatch.setattr(refinement, "sample", lambda *given: kinds.append("even") or even(*given))
    monkeypatch.setattr(beam.Beam, "sample", lambda *given: kinds.append("beam") or follow(*given))
    return kinds


@pytest.mark.parametrize("thinning", [t for t in THINNINGS if t.widest], ids=str)
def test_small_fleets_of_each_family_match_subset_dp(thinning, samples):
    for seed in range(20 if DEEP else 1):
        fleets = [plain.plain_instance(family, 11, seed) for family in plain.FAMILIES]
        for instance in fleets + [clustered(centres, 11, seed) for centres in CENTRES]:
            with thinning.forced():
                found, expected = solve(instance), solve(instance, "subset-dp")
            assert (found.value, found.unique) == (expected.value, expected.unique)
    assert samples.count("beam") > 8


@pytest.mark.parametrize("centres", CENTRES)
def test_larger_fleets_match_the_even_samples_alone(centres, samples, monkeypatch):
    instance = clustered(centres, 70, 0)
    found = solve(instance)
    assert "beam" in samples
    monkeypatch.setattr(refinement, "WIDEST", 0)
    assert solve(instance) == found


def test_close_rates_go_to_the_beam_after_one_sample_and_others_after_two(samples):
    solve(plain.plain_instance("close", 60, 0))
    assert samples[:2] == ["even", "beam"]
    samples.clear()
    solve(CONCURRENT)
    assert samples[:3] == ["even", "even", "beam"]


def test_a_gap_that_is_near_is_left_to_even_samples(samples):
    assert approximate(CONCURRENT, gap="1e-7").gap <= 1e-7
    assert samples == ["even"] * 3


def test_a_fleet_whose_every_start_can_be_tried_is_left_to_even_samples(samples):
    solve(concurrent_instance(300, 0))
    assert samples == ["even"] * 2


def test_even_samples_have_the_last_word(samples):
    """Only they are sure to narrow a gap."""
    with Thinning(2, True, None, widest=1).forced():
        solve(plain.plain_instance("close", 20, 0))
    assert samples[:4] == ["even", "beam", "beam", "beam"]
    assert set(samples[4:]) == {"even"}


@given(
    st.dictionaries(st.integers(0, 300) | st.integers(0, 10**9), st.integers(0, 99), min_size=1),
    st.integers(1, 8),
)
def test_thinning_keeps_few_starts_and_among_them_the_best_and_both_ends(surpluses, width):
    kept = beam.thinned({t: (surplus, 0) for t, surplus in surpluses.items()}, width)
    assert kept == sorted(surpluses.keys() & kept)
    assert len(kept) <= 3 * width
    assert (kept[0], kept[-1]) == (min(surpluses), max(surpluses))
    assert max(map(surpluses.get, kept)) == max(surpluses.values())


def test_cells_are_not_spent_on_holes():
    known = {centre + k: (k % 16 == 5, 0) for centre in (0, 2**40) for k in range(32)}
    assert beam.thinned(known, 4) == [c + k for c in (0, 2**40) for k in (0, 5, 21, 31)]


def test_the_memory_limit_counts_the_beam(samples):
    instance, held = plain.plain_instance("close", 150, 0), []
    budget = Budget(progress=lambda _: held.append(budget.memory))
    solve_within(instance, "pivot", budget)
    limit = max(held) * 3 // 4
    tracemalloc.start()
    try:
        with pytest.raises(LimitReached, match="memory limit") as caught:
            solve(instance, memory_limit=limit)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert samples[-1] == "beam"
    assert limit * 2 // 3 < peak < limit * 4 // 3
    assert caught.value.best.value <= solve(instance).value <= caught.value.best.bound
