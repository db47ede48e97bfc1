"""All that the command does can be done from Python."""

import inspect
import json
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import refsolver
from refsolver import Instance, InvalidInput, solve
from refsolver.formats import instance_json, read_instances
from refsolver.generate import paper_instance
from refsolver.oracle import assert_solver, check, conformance_cases, grade, solver
from refsolver.scaling import scale
from refsolver.solvers import METHODS
from tests.helpers import from_pairs
from tests.oracle import gallery, programs

FLEETS = [from_pairs((2, 12), (9, 162)), Instance(from_pairs((9, 162), (2, 12)).jobs, name="<b>$x")]
COLUMNS = ["name", "jobs", "status", "value", "optimum", "relative_gap", "seconds"]


def as_given(instance):
    return range(len(instance))


def test_a_failure_is_a_report_whose_rows_make_a_frame():
    report = grade(as_given, FLEETS, keep_going=True)
    assert (report.passed, bool(report), report.failure.case) == (False, False, "<b>$x")
    frame = pd.DataFrame(report.rows)
    assert list(frame.columns) == COLUMNS
    assert frame.drop(columns="seconds").values.tolist() == [
        ["instance 1", 2, "optimal", Fraction(228, 11), Fraction(228, 11), 0],
        ["<b>$x", 2, "suboptimal", Fraction(210, 11), Fraction(228, 11), 3 / 38],
    ]
    assert grade(solve, FLEETS).passed


def test_a_frame_of_very_long_values_can_be_shown():
    instance = paper_instance(9000, 1, 0)
    report = grade(solve, [instance])
    assert solve(instance).decimal in pd.DataFrame(report.rows).to_csv()
    assert report.rows[0].value == solve(instance).value


def test_it_prints_a_table_and_a_notebook_shows_names_as_text():
    report = grade(as_given, FLEETS, keep_going=True)
    header, _, _, second = (line.replace("|", " ").split() for line in str(report).split("\n")[:4])
    assert header == COLUMNS
    assert second[:6] == ["<b>$x", "2", "suboptimal", "19.0909091", "20.7272727", "0.0789"]
    cells = [cell.text for cell in ElementTree.fromstring(report._repr_html_()).iter("td")]
    assert cells[7:10] == ["<b>$x", "2", "suboptimal"]


def test_it_prints_what_the_command_prints(cli):
    command = programs.solver("print(list(range(len(from_json(input())))))")
    printed = cli("test", "--skip", "no-jobs", "--", *command).out
    for flag, keyword in (
        ("--keep-going", "keep_going=True"),
        ("--run paper-figure", "run='paper-figure'"),
        ("--skip no-jobs", "skip='no-jobs'"),
        ("--max-jobs", "max_jobs"),
    ):
        printed = printed.replace(flag, keyword)
    assert str(grade(command, skip="no-jobs")) == printed.strip()


@pytest.mark.parametrize(
    "function",
    [
        lambda x: [j + 1 for j in solve(x).order],
        lambda x: solve(x).value,
        lambda x: {"order": solve(x).order, "value": f"{float(solve(x).value):.6f}"},
        lambda x: solve(x) if x.jobs else None,
        solve,
    ],
)
def test_no_flag_is_named_in_python(function):
    text = str(grade(function, max_jobs=2, cases=9, horizon=10**30, skip="duplicates"))
    assert "--" not in text
    assert "=" in text or "(max_jobs)" in text


def test_every_option_of_the_command_is_a_keyword_of_both(cli):
    flags = {word.strip(",") for word in cli("test", "--help").out.split() if word[:2] == "--"}
    reading = {"--format", "--jobs", "--columns", "--decimal", "--encoding"}
    keywords = {flag[2:].replace("-", "_") for flag in flags - reading - {"--", "--help", "--json"}}
    parameters = inspect.signature(grade).parameters
    assert keywords - {"with"} == parameters.keys() - {"function", "with_cases"}
    assert inspect.signature(assert_solver).parameters == parameters


def test_a_time_limit_is_judged_when_the_call_returns(monkeypatch):
    now = 0

    def slow(instance):
        nonlocal now
        now += 5
        return solve(instance)

    monkeypatch.setattr(solver, "perf_counter", lambda: now)
    assert [row.seconds for row in grade(slow, FLEETS, time_limit=5).rows] == [5, 5]
    with pytest.raises(AssertionError, match=r"timed-out.*more than 4 s.*raise time_limit"):
        assert_solver(slow, FLEETS, time_limit=4)


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        (([0, 1], Fraction(228, 11)), "optimal"),
        ((228 / 11, np.array([0, 1])), "optimal"),
        ([(0, 1), "228/11"], "optimal"),
        (([0, 1], 20), "wrong-value"),
        (([1, 0], Fraction(210, 11)), "suboptimal"),
        (refsolver.approximate(FLEETS[0]), "optimal"),
    ],
)
def test_an_order_may_come_with_its_value(answer, status):
    assert grade(lambda _: answer, FLEETS[:1], True).rows[0].status == status
    assert check(FLEETS[0], answer).status == status


def test_a_function_that_exits_has_crashed():
    assert grade(sys.exit, FLEETS).failure.verdict.message == "it raised SystemExit"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"instances": set(FLEETS)}, "has no order"),
        ({"instances": {"a": FLEETS[0]}}, "not a dict"),
        ({"instances": "fleets.json"}, "not one string"),
        ({"instances": FLEETS[0]}, "must be a sequence"),
        ({"instances": [[2, 12]]}, "instance 1 is a list"),
        ({"instances": []}, "no case is left"),
        ({"instances": FLEETS, "duration": 1}, "leave out with_cases, cases, duration"),
        ({"max_jobs": 0}, "max_jobs must be"),
        ({"cases": 1.5}, "cases must be"),
        ({"time_limit": 0}, "time_limit must be"),
        ({"duration": "1"}, "duration must be"),
        ({"horizon": -1}, "horizon must not be negative"),
        ({"run": []}, "run is empty"),
        ({"batch": True}, "for a command"),
        ({"method": "best"}, "no method is called"),
        ({"function": "./solver --fast"}, "not one string"),
        ({"function": None}, "must be a function"),
    ],
)
def test_bad_arguments(options, words):
    with pytest.raises(InvalidInput, match=words):
        grade(**{"function": solve} | options)


def test_the_files_of_the_command_are_written(tmp_path):
    report = grade(gallery.ratio_rule, save=tmp_path / "f.json", junit=tmp_path / "r.xml")
    assert read_instances(tmp_path / "f.json") == [report.failure.instance]
    assert ElementTree.parse(tmp_path / "r.xml").getroot().get("failures") == "1"


@pytest.mark.parametrize("case", conformance_cases(2, skip="tiny-*,mined-*"), ids=lambda x: x.id)
def test_one_test_for_each_case(case):
    assert check(case.instance, solve(case.instance, "exhaustive"))


def test_each_case_is_solved_once(monkeypatch):
    def counted(scaled, budget):
        searched.append(tuple(scaled.w))
        return search(scaled, budget)

    searched, search = [], METHODS["pivot"]
    monkeypatch.setitem(METHODS, "pivot", counted)
    fleets = [paper_instance(9, "0.5", seed) for seed in range(5)]
    report = grade(lambda x: [0] * 9, fleets, keep_going=True, skip="near-ties")
    assert len(report.rows) == 5
    assert [searched.count(tuple(scale(fleet).w)) for fleet in fleets] == [1] * 5


def test_a_new_key_has_one_type_in_check_and_test(cli):
    Path("f.json").write_text(instance_json(FLEETS[1]))
    line = json.loads(cli("check", "f.json", "-", "--json", stdin="0 1").out)
    report = json.loads(cli("test", "--instances=f.json", "--json", "--", "echo", "0 1").out)
    for key in "value", "optimum", "optimum_between", "relative_gap_between":
        assert line[key] == report["instances"][0][key]
    assert line["seconds"] is None
    assert line["version"] == report["version"] == refsolver.__version__


@pytest.mark.parametrize("answer", [([0, 1], None), ([0, 1], 20, {"nodes": 3})])
def test_another_tuple_is_told_what_to_return(answer):
    assert "or the pair (order, value)" in check(FLEETS[0], answer).message


def test_a_generator_that_fails_beside_a_value_is_a_crash():
    assert grade(lambda _: ((1 // 0 for _ in "a"), 1), FLEETS).rows[0].status == "crashed"


def test_numpy_integers_are_integers():
    report = grade(solve, seed=np.int64(3), max_jobs=np.int64(1), cases=np.int64(1))
    assert json.loads(json.dumps(report.as_json()))["seed"] == 3


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        (np.array(0), "malformed", "not a number"),
        ({"order": np.array(0)}, "malformed", "must be a list"),
        (np.array([[0, 1]]), "malformed", "of shape (1, 2)"),
        (np.array([[0, 1], [1, 0]]), "malformed", "of shape (2, 2)"),
        ((np.array([[0], [1]]), 20), "malformed", "of shape (2, 1)"),
        (np.ma.masked, "malformed", "of shape ()"),
        (([0, 1], np.array(228 / 11)), "optimal", "optimal"),
        ((np.array(228 / 11), np.array([0, 1])), "optimal", "optimal"),
        ({"order": [0, 1], "value": np.array(21)}, "wrong-value", "exactly"),
    ],
)
def test_an_array_of_any_shape_gets_a_verdict(answer, status, words):
    for verdict in check(FLEETS[0], answer), grade(lambda _: answer, FLEETS[:1], True).verdicts[0]:
        assert (verdict.status, words in verdict.message) == (status, True)


def test_a_value_alone_may_be_an_array_with_no_dimensions():
    assert check(FLEETS[0], np.array(228 / 11), value_only=True).status == "right-value"
    assert check(FLEETS[0], np.array([228 / 11]), value_only=True).status == "malformed"


def test_a_bad_order_beside_a_value_is_not_taken_for_a_value_alone(cli):
    Path("f.json").write_text(instance_json(FLEETS[0]))
    status, _, err = cli("check", "f.json", "-", stdin='{"order": "01", "value": "228/11"}')
    assert (status, "--value-only" in err) == (2, False)
    assert "--value-only" in cli("check", "f.json", "-", stdin='{"value": "228/11"}').err
