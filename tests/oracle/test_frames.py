"""A report's table, as text and as a frame of plain floats."""

import io
from fractions import Fraction

import pandas as pd

from refsolver import solve
from refsolver.generate import concurrent_instance, paper_instance
from refsolver.oracle import grade
from tests.helpers import from_pairs
from tests.oracle.gallery import ratio_rule

FIGURE, HARD = from_pairs((2, 12), (9, 162)), concurrent_instance(60, 0, max_rate=10**6)
CUT = {"memory_limit": 50_000}


def test_records_are_plain_floats_with_the_truth_between_their_bounds():
    report = grade(ratio_rule, [FIGURE, HARD], True, **CUT)
    frame = pd.DataFrame(report.as_records())
    assert list(frame.columns[:7]) == list(report.rows[0]._fields)
    assert set(frame.dtypes[3:].map(str)) == {"float64"}
    assert (frame.value / frame.optimum)[0] == 210 / 11 / (228 / 11)
    assert frame.optimum_min[0] == frame.optimum_max[0] == 228 / 11
    assert pd.read_json(io.StringIO(frame.to_json())).optimum.isna().tolist() == [False, True]
    row, verdict = report.as_records()[1], report.verdicts[1]
    assert row["optimum_min"] <= verdict.optimum_between[0] <= solve(HARD).value
    assert solve(HARD).value <= verdict.optimum_between[1] <= row["optimum_max"]
    truth = grade(ratio_rule, [FIGURE, HARD], True).as_json()
    assert (
        row["relative_gap_min"] <= truth["instances"][1]["relative_gap"] < row["relative_gap_max"]
    )
    low, high = report.as_json()["mean_gap_between"]
    assert low <= truth["mean_gap"] <= high
    printed = str(report).partition("mean relative gap ")[2].partition(",")[0].split(" to ")
    assert Fraction(printed[0]) <= low < high <= Fraction(printed[1])


def test_a_value_beyond_doubles_is_infinite():
    (row,) = grade(solve, [from_pairs((1, 10**400))]).as_records()
    assert (row["value"], row["relative_gap"]) == (float("inf"), 0)


def test_a_long_value_can_be_formatted():
    (row,) = grade(solve, [fleet := paper_instance(5000, 1, 0)]).rows
    assert f"{row.value}" == f"{row.value:>20}".strip() == solve(fleet).decimal


def test_beside_the_table_stands_only_what_it_cannot_say():
    def crashes_on_one_job(fleet):
        return ratio_rule(fleet) if len(fleet) > 1 else 1 // 0

    text = str(grade(crashes_on_one_job, [FIGURE, from_pairs((1, 1))], True))
    assert "First crashed, on instance 2: it raised ZeroDivisionError.\n  | Traceback" in text
    assert not any(words in text for words in ('"jobs"', "by tag", "better order", "run="))
    assert "index=0: the reverse is optimal" in str(
        grade(lambda fleet: solve(fleet).drop_out_order, [paper_instance(9, 1, 0)], True)
    )
