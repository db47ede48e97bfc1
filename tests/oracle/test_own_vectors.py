"""A user's own fleets, stored with their optima, graded, and judged again."""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from refsolver import Instance, InvalidInput, LimitReached, approximate, solve
from refsolver.formats import instance_json, parse_instances, solution_json
from refsolver.generate import family_instance
from refsolver.objective import schedule_value
from refsolver.oracle import check, grade, vector_lines
from tests.helpers import from_pairs, linux_only

FIGURE = from_pairs((2, 12), (9, 162))
HARD = family_instance("close", 100, 0)


def named(name):
    return Instance(FIGURE.jobs, name=name)


def write(path, fleets):
    Path(path).write_text("\n".join(map(instance_json, fleets)))


def test_own_fleets_get_the_released_format_and_python_gets_the_same(cli):
    fleets = [from_pairs((1, 1), (2, 4), ("1/3", "0.25"), start="1/7"), named("two"), HARD]
    write("f.jsonl", fleets)
    status, out, _ = cli("vectors", "--instances", "f.jsonl")
    assert (status, out.splitlines()) == (0, list(vector_lines(instances=fleets)))
    for fleet, line in zip(fleets, out.splitlines(), strict=True):
        vector, (stored,) = json.loads(line), parse_instances(line)
        assert list(vector) == list(json.loads(next(vector_lines())))
        assert (stored.jobs, stored.start, stored.name) == (fleet.jobs, fleet.start, vector["id"])
        assert (bool(check(fleet, vector)), vector["unique"]) == (True, solve(fleet).unique)


def test_our_own_vectors_come_through_with_their_ids_answers_and_tags(cli):
    ours = cli("vectors").out.splitlines()[:300]
    again = cli("vectors", "--instances", "-", stdin="\n".join(ours)).out.splitlines()
    for old, new in zip(map(json.loads, ours), map(json.loads, again), strict=True):
        assert new["instance"].pop("name") == old["id"]
        assert old == new


def test_each_fleet_has_an_id_of_its_own():
    fleets = map(named, ["a", "a", "a (2)", None, "instance 4", "a"])
    ids = [json.loads(line)["id"] for line in vector_lines(instances=fleets)]
    assert ids == ["a", "a (3)", "a (2)", "instance 4", "instance 4 (2)", "a (4)"]


def test_a_fleet_that_reaches_a_limit_is_named_and_the_others_are_kept(cli):
    fleets = [named("before"), HARD, named("after")]
    write("f.jsonl", fleets)
    status, _, err = cli("vectors", "--instances=f.jsonl", "--memory-limit=1", "--out=b.jsonl")
    ids = [json.loads(line)["id"] for line in Path("b.jsonl").read_text().splitlines()]
    assert (status, ids) == (3, ["before", "after"])
    assert err.startswith(f"refsolver: {HARD.name} has no line: the memory limit of 1 MB")
    lines = []
    with pytest.raises(LimitReached, match="has no line"):
        lines.extend(vector_lines(instances=fleets, memory_limit=10**6))
    assert len(lines) == 2


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--instances f.jsonl --deep", "leave out --deep"),
        ("--instances f.jsonl --out f.jsonl", "uses that file"),
        ("--columns p,w", "--instances, which is not given"),
    ],
)
def test_options_that_do_not_go_together_are_refused(cli, options, words):
    write("f.jsonl", [FIGURE])
    status, _, err = cli("vectors", *options.split())
    assert (status, words in err, Path("f.jsonl").read_text()) == (2, True, instance_json(FIGURE))


def test_a_bad_limit_is_refused_before_the_first_line():
    with pytest.raises(InvalidInput, match="time limit"):
        vector_lines(time_limit="5")


@pytest.mark.parametrize("fleets", [[FIGURE], [], iter([FIGURE]), FIGURE, "f.jsonl", Path("f")])
def test_fleets_in_the_place_of_deep_are_refused_and_not_replaced_by_ours(fleets):
    with pytest.raises(InvalidInput, match="give your own fleets as instances="):
        vector_lines(fleets)


@pytest.mark.parametrize("short", ["--d", "--de", "--dee"])
def test_the_released_abbreviations_of_deep_still_work(cli, short):
    assert "leave out --deep" in cli("vectors", short, "--instances=-", stdin="p,w\n1,1").err


@pytest.mark.parametrize("options", [[], ["--all-orders"], ["--gap=0.5"], ["--time-limit=1e-9"]])
def test_solve_gives_a_fleets_name_if_it_has_one(cli, options):
    write("f.jsonl", [named("7"), FIGURE])
    first, second = map(json.loads, cli("solve", "f.jsonl", "--json", *options).out.splitlines())
    assert (first["name"], "name" in second) == ("7", False)
    assert options or first == json.loads(solution_json(solve(FIGURE), "7"))


@pytest.mark.parametrize("one_based", [False, True])
def test_check_judges_the_rows_of_a_table_as_grade_did(cli, one_based):
    answers = {"right": [0, 1], "wrong": [1, 0], "twice": [0, 0], "silent": None}

    def solver(fleet):
        return [j + one_based for j in answers[fleet.name]]

    fleets = list(map(named, answers))
    rows = grade(solver, fleets, True, one_based=one_based).as_json()["instances"]
    assert [row["order"] for row in rows] == [*map(solver, fleets[:3]), None]
    write("f.jsonl", fleets)
    options = "--json", *["--one-based"] * one_based
    lines = cli("check", "f.jsonl", "-", *options, stdin=json.dumps(rows)).out.splitlines()
    statuses = [json.loads(line)["status"] for line in lines]
    assert statuses == ["optimal", "suboptimal", "malformed", "malformed"]


def test_with_a_gap_an_unsolved_fleet_gets_a_bound_and_a_solved_one_its_old_line(cli):
    write("f.jsonl", [named("two"), HARD])
    status, out, _ = cli("vectors", "--instances=f.jsonl", "--gap=0.001")
    solved, bounded = out.splitlines()
    assert (status, [solved]) == (0, list(vector_lines(instances=[named("two")])))
    assert [bounded] == list(vector_lines(instances=[HARD], gap="1/1000"))
    line = json.loads(bounded)
    assert list(line) == ["version", "id", "probes", "instance", "best", "bound", "asked_gap"]
    assert (line["version"], parse_instances(bounded)) == (2, [HARD])
    value, bound = Fraction(line["best"]["value"]), Fraction(line["bound"])
    assert value == schedule_value(HARD, line["best"]["order"])
    assert bound * Fraction(999, 1000) <= value <= solve(HARD).value <= bound


def test_a_written_bound_has_a_margin_and_is_still_within_the_gap():
    bare = approximate(HARD, gap="0.001")
    for gap in "0.001", bare.gap:
        line = json.loads(*vector_lines(instances=[HARD], gap=gap))
        value, bound = Fraction(line["best"]["value"]), Fraction(line["bound"])
        assert (1 - value / bound <= Fraction(gap), bound > bare.bound) == (True, gap == "0.001")


def test_a_limit_that_comes_before_the_gap_leaves_no_line():
    with pytest.raises(LimitReached, match="has no line"):
        next(vector_lines(instances=[HARD], gap="1e-30", memory_limit=10**6))


@pytest.mark.parametrize("gap", ["1", "-0.1", "small"])
def test_a_bad_gap_is_refused_before_the_first_line(gap):
    with pytest.raises(InvalidInput):
        vector_lines(gap=gap)


def test_a_run_that_leaves_a_fleet_out_replaces_no_file(cli):
    def run(*fleets):
        write("f.jsonl", fleets)
        status, _, err = cli("vectors", "--instances=f.jsonl", "--memory-limit=1", "--out=old")
        assert status == 3
        return err.splitlines()[-1].removeprefix("refsolver: ")

    assert (run(HARD), Path("old").exists()) == ("old was not written", False)
    Path("old").write_text("precious")
    assert run(HARD) == "old was left as it was"
    assert run(FIGURE, HARD) == "old was left as it was, and old.partial has the 1 line of this run"
    assert "old.partial2 has the 2 lines" in run(FIGURE, FIGURE, HARD)
    assert (Path("old").read_text(), Path("old.partial").read_text().count("\n")) == ("precious", 1)


@linux_only
def test_the_file_on_standard_input_is_not_replaced(tmp_path):
    write(path := tmp_path / "f.jsonl", [FIGURE])
    command = [sys.executable, "-m", "refsolver", "vectors", "--instances=-", f"--out={path}"]
    with path.open() as stdin:
        done = subprocess.run(command, stdin=stdin, capture_output=True)
    assert (done.returncode, path.read_text()) == (2, instance_json(FIGURE))
