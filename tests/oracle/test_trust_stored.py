"""--trust-stored judges by a benchmark's file alone, and says when that file proves false."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from refsolver import InvalidInput, solve
from refsolver.formats import read_instances
from refsolver.generate import family_instance
from refsolver.objective import schedule_value
from refsolver.oracle import assert_solver, check, grade, read_benchmark, vector_lines
from refsolver.solvers import METHODS
from tests.helpers import from_pairs

FLEET = {"jobs": [{"p": 2, "w": 12}, {"p": 9, "w": 162}]}  # [0, 1] is worth 228/11; [1, 0] 210/11.
SOLVED = {"version": 1, "instance": FLEET, "value": "228/11", "order": [0, 1]}
POOR = {"order": [1, 0], "value": "210/11"}
BOUNDED = {"version": 2, "instance": FLEET, "best": POOR, "bound": "21"}
TRUSTED = "Judged by the optima and bounds stored in the file"


@pytest.fixture
def forbid_search(monkeypatch):
    def forbid():
        for method in METHODS:
            monkeypatch.setitem(METHODS, method, None)
        monkeypatch.setattr("refsolver.oracle.cases.tags.find_near_tie", None)

    return forbid


def write(*lines):
    Path("b.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    return "b.jsonl"


@pytest.mark.parametrize(
    ("line", "order", "gap", "status", "exit_status"),
    [
        (SOLVED, [0, 1], 0, "optimal", 0),
        (SOLVED, [1, 0], 0, "suboptimal", 1),
        (SOLVED, [1, 0], "0.1", "within-gap", 0),
        (SOLVED, [1, 1], 0, "malformed", 1),
        (BOUNDED, [0, 1], 0, "unjudged", 3),
        (BOUNDED, [1, 0], "0.05", "unjudged", 3),
        (BOUNDED, [1, 0], "0.1", "within-gap", 0),
        (BOUNDED | {"best": SOLVED}, [1, 0], 0, "suboptimal", 1),
        (BOUNDED | {"bound": "228/11"}, [0, 1], "0.001", "within-gap", 0),
        (FLEET | POOR | {"optimal": False, "bound": "21"}, [1, 0], 0, "unjudged", 3),
        (SOLVED | POOR, [0, 1], 0, "false-file", 2),
        (SOLVED | {"value": "229/11"}, [0, 1], 0, "false-file", 2),
        (SOLVED | {"value": "227/11"}, [1, 0], 0, "false-file", 2),
        (BOUNDED | {"bound": "20.727272727272727272727"}, [0, 1], "0.5", "false-file", 2),
        (BOUNDED | {"bound": "19"}, [1, 0], "0.5", "false-file", 2),
    ],
)
def test_each_way_of_judging_agrees(cli, forbid_search, line, order, gap, status, exit_status):
    forbid_search()
    file, options = write(line), ["--trust-stored", "--gap", gap, "--json"]
    tested = cli("test", "--instances", file, *options, "--", "echo", order)
    checked = cli("check", file, "-", *options, stdin=str(order))
    assert tested.status == checked.status == exit_status
    assert json.loads(tested.out)["instances"][0]["status"] == status
    assert json.loads(checked.out)["status"] == status
    assert json.loads(tested.out)["trust_stored"] is json.loads(checked.out)["trust_stored"] is True
    report = grade(lambda _: order, read_benchmark(file), gap=gap, trust_stored=True)
    assert [row.status for row in report.rows] == [status]
    assert TRUSTED in str(report)
    assert ("the file is false: " in str(report)) == (status == "false-file")
    assert "proved bound" not in report.verdicts[0].message


def test_every_report_says_that_it_trusted_the_file(cli):
    file = write(SOLVED)
    assert "(trusting the file)" in cli("check", file, file, "--trust-stored").out
    cli("test", "--instances", file, "--trust-stored", "--junit", "r.xml", "--", "echo", "0 1")
    assert TRUSTED in Path("r.xml").read_text()
    assert "trust" not in cli("check", file, file).out


def test_without_the_option_nothing_stored_is_trusted(cli):
    cases = read_benchmark(write(SOLVED | POOR))
    trusting = grade(lambda _: [1, 0], cases, trust_stored=True)
    assert trusting.passed
    assert not grade(lambda _: [1, 0], cases).passed
    assert not grade(lambda _: [1, 0], trusting.cases).passed
    assert grade(lambda _: [1, 0], trusting.cases, trust_stored=True).passed
    assert not check(cases[0], [1, 0])


def test_a_beaten_bound_is_called_a_bound(cli):
    poor = {"order": [1, 0], "value": "210/11"}
    line = {"version": 2, "instance": SOLVED["instance"], "best": poor, "bound": "20"}
    with pytest.raises(InvalidInput, match=r"the file is false: this answer beats its bound, 20$"):
        check(*read_benchmark(write(line)), [0, 1], trust_stored=True)


def test_a_false_file_is_no_failure_of_the_solver(cli):
    (case,) = cases = read_benchmark(write(SOLVED | POOR))
    with pytest.raises(InvalidInput, match="this answer beats its optimum, 210/11"):
        check(case, [0, 1], trust_stored=True)
    with pytest.raises(InvalidInput, match="the file is false"):
        assert_solver(solve, cases, trust_stored=True)
    report = grade(solve, cases, trust_stored=True)
    assert (report.passed, report.failure) == (False, None)


def test_what_vectors_writes_is_judged_on_its_own_orders(cli, forbid_search):
    hard, easy = (
        family_instance("minus", 150, 0),
        from_pairs((2, 12), (9, 162), start=Fraction(1, 3)),
    )
    lines = [*vector_lines(instances=[hard], gap="0.01"), *vector_lines(instances=[easy])]
    bounded, solved = map(json.loads, lines)
    assert (bounded["version"], solved["version"]) == (2, 1)
    file = write(bounded, solved)
    forbid_search()
    status, out, _ = cli("check", file, file, "--trust-stored", "--gap", "0.01", "--json")
    assert status == 0
    assert [json.loads(x)["status"] for x in out.splitlines()] == ["within-gap", "optimal"]
    verdict = check(read_benchmark(file)[0], bounded, gap="0.01", trust_stored=True)
    best = schedule_value(hard, bounded["best"]["order"])
    assert verdict.optimum_between == (best, Fraction(bounded["bound"]))


def test_a_skip_goes_by_the_stored_tag(cli, forbid_search):
    forbid_search()
    cases = read_benchmark(write(SOLVED | {"tags": ["near-ties"]}, SOLVED | {"tags": []}))
    report = grade(lambda _: [0, 1], cases, skip="near-ties", trust_stored=True)
    assert [row.name for row in report.rows] == ["instance 2"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (FLEET, "no stored optimum"),
        (FLEET | {"value": "228/11"}, "no stored optimum"),
        (FLEET | POOR | {"optimal": False}, "no stored optimum"),
        (BOUNDED | {"bound": None}, "no stored optimum"),
        (SOLVED | {"version": 3}, "neither 1 nor 2"),
        (SOLVED | {"value": 20.727272727272727}, "must be exact"),
        (SOLVED | {"value": "1/0"}, "divides by zero"),
        (SOLVED | {"order": [0, 0]}, "names job 0 twice"),
        (SOLVED | {"order": [0.0, 1]}, "list of positions"),
        (BOUNDED | {"bound": "much"}, "not a number"),
        (SOLVED | {"instance": FLEET | {"value": "1"}}, "given twice"),
    ],
)
def test_a_line_that_stores_nothing_usable_is_refused(cli, line, words):
    status, _, err = cli("test", "--instances", write(SOLVED, line), "--trust-stored", "--", "true")
    assert status == 2
    assert "b.jsonl: instance 2: " in err
    assert words in err


def test_there_must_be_a_file_to_trust(cli):
    assert "--trust-stored needs --instances" in cli("test", "--trust-stored", "--", "true").err
    with pytest.raises(InvalidInput, match="read_benchmark"):
        grade(solve, read_instances(write(SOLVED)), trust_stored=True)
    with pytest.raises(InvalidInput, match="read_benchmark"):
        grade(solve, "b.jsonl", trust_stored=True)
