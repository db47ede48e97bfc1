"""An explanation stays small however large the run, and a stopped run claims no optimum."""

import itertools
import json
import pickle
import tracemalloc

import pytest

from refsolver import InvalidInput, LimitReached, explain
from refsolver.explanation import recorder, units
from refsolver.generate import concurrent_instance
from refsolver.solvers import budget
from tests.helpers import from_pairs


def test_a_fleet_may_be_deeper_than_pythons_recursion():
    explanation = explain(from_pairs(*[(1, 1)] * 1100))
    tree = json.loads(explanation.to_json())
    assert (tree["levels"], len(tree["calls"]) + tree["calls_left_out"]) == (1099, 1099)
    assert "This shows 1 of the 1,099 calls" in str(explanation)


def test_the_json_nests_no_deeper_for_more_levels():
    line = explain(from_pairs(*[(1, 1)] * 60), levels=60).to_json()
    assert len(json.loads(line)["calls"]) == 59
    assert max(itertools.accumulate((c in "[{") - (c in "]}") for c in line)) == 7


@pytest.mark.parametrize("fleet", [from_pairs(*[(1, 1)] * 60), concurrent_instance(9, 0)])
def test_what_is_kept_fits_its_room(monkeypatch, fleet):
    monkeypatch.setattr(recorder, "_ROOM", 300_000)
    tracemalloc.start()
    try:
        explanation = explain(fleet)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert json.loads(explanation.to_json())["calls_left_out"] > 0
    assert 50_000 < peak < 600_000


def test_long_numbers_take_more_of_the_room(monkeypatch):
    monkeypatch.setattr(recorder, "_ROOM", 100_000)
    short, long = (from_pairs(*[(p, 1)] * 8, start=1) for p in (7, 7**1000))
    assert len(explain(long).calls) < len(explain(short).calls) == 7


def test_a_low_memory_limit_costs_levels_unless_they_are_asked_for():
    fleet = concurrent_instance(7, 0)
    assert 0 < len(explain(fleet, memory_limit=50_000).calls) < len(explain(fleet).calls)
    with pytest.raises(LimitReached, match=r"the memory limit of 0\.05 MB was reached"):
        explain(fleet, levels=9, memory_limit=50_000)


def test_a_very_long_left_side_is_only_counted(monkeypatch):
    monkeypatch.setattr(units, "LONGEST_LEFT", 1)
    explanation = explain(from_pairs((4, 2), (5, 3), (11, 11)))
    assert [step.left for step in explanation.calls[0].steps] == [(), (1,), None]
    assert "3 2 jobs, now with job 2 16 yes" in " ".join(str(explanation).split())


def test_a_run_can_be_stopped_at_any_step(monkeypatch):
    fleet = from_pairs((4, 4), (5, 6), (8, 10), (9, 12), (10, 20))
    whole = explain(fleet).calls
    for seconds in itertools.count(0.5):
        monkeypatch.setattr(budget, "monotonic", itertools.count().__next__)
        try:
            explain(fleet, time_limit=seconds)
            break
        except LimitReached as error:
            stopped = pickle.loads(pickle.dumps(error))
        explanation = stopped.explanation
        assert stopped.best.value <= whole[0].value <= stopped.best.bound
        assert explanation.solution is None
        for call, finished in zip(explanation.calls, whole, strict=False):
            assert call == finished or (call.winner, call.value) == (None, None)
        assert "NOT finished" in str(explanation)
        assert "Result" not in explanation._repr_html_()
        tree = json.loads(explanation.to_json())
        assert (tree["error"], "value" in tree) == (str(stopped), False)
    assert seconds > 30


def test_a_limit_must_be_positive():
    with pytest.raises(InvalidInput, match="the time limit must be positive"):
        explain(from_pairs(), time_limit=0)
