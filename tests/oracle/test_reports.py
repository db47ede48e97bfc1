"""A report says no more than we know, and leads with what went wrong."""

import pytest

from refsolver import solve
from refsolver.dominance import greedy_schedule
from refsolver.generate import concurrent_instance
from refsolver.oracle import grade
from tests.helpers import from_pairs

FIGURE = from_pairs((2, 12), (9, 162))


def test_a_gap_that_is_only_bounded_counts_with_its_upper_end():
    def heuristic(fleet):
        return solve(fleet).order if fleet == FIGURE else greedy_schedule(fleet)[::-1]

    hard = concurrent_instance(40, 0, max_rate=10**6)
    report = grade(heuristic, [FIGURE, hard], True, memory_limit=20_000)
    least, most = report.verdicts[1].relative_gap_between
    found = report.as_json()
    assert 0 < least < most <= found["worst_gap"] == pytest.approx(most)
    assert found["mean_gap"] == found["mean_gap_between"][1] == found["worst_gap"] / 2


def test_a_case_with_no_answer_may_have_any_gap():
    fleets = [FIGURE, from_pairs((1, 1))]
    found = grade(lambda fleet: [0, 1 // (len(fleet) - 1)], fleets, True).as_json()
    assert (found["worst_gap"], found["mean_gap"], found["mean_gap_between"]) == (1, 0.5, [0, 0.5])


def test_a_gap_too_small_for_a_float_is_not_zero():
    report = grade(lambda _: [0, 1], [from_pairs((1, 10**400), (1, 10**400 + 1)), FIGURE], True)
    found = report.as_json()
    assert min(found["worst_gap"], found["mean_gap"], report.rows[0].relative_gap) > 0


def test_a_glob_whose_cases_got_no_answer_is_not_said_to_have_run_nothing():
    text = str(grade(lambda fleet: [0 // (len(fleet) == 1)], run="one-job,deep-*"))
    assert text.startswith("Passed 1 case of up to 1 job (")
    assert "deep-* (asked for by run, but no case of it got a verdict)" in text


def test_a_failure_is_the_first_paragraph_and_what_was_left_out_comes_after():
    first, _, rest = str(grade(lambda fleet: range(len(fleet)), max_jobs=3)).partition("\n\n")
    lines = first.splitlines()
    assert lines[2].startswith('  {"jobs": [')
    assert lines[3] == "Rejected (suboptimal): another order reaches farther"
    assert "Left out" in rest
    assert not any(words in first for words in ("Left out", "Summary", "The run"))
