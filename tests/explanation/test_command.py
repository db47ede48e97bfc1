"""`refsolver explain` prints what explain() gives, with the statuses of `refsolver solve`."""

import itertools
import json
import os
import subprocess

import pytest

from refsolver import explain, progress
from refsolver.explanation.recorder import Recorder
from refsolver.formats import instance_json
from refsolver.generate import concurrent_instance
from refsolver.solvers import budget
from tests.helpers import REFSOLVER, from_pairs

TABLE = "p,w\n4,2\n5,3\n11,11\n"
THREE = from_pairs((4, 2), (5, 3), (11, 11))


def lines_of(*fleets):
    return "".join(instance_json(fleet) + "\n" for fleet in fleets)


def test_it_prints_what_python_gives(cli):
    origin = "Read with p from column 'p' and w from column 'w'."
    assert cli("explain", "-", stdin=TABLE) == (0, f"{origin}\n{explain(THREE)}\n", "")
    as_json = cli("explain", "-", "--json", "--levels", 1, stdin=TABLE)
    assert as_json == (0, explain(THREE, levels=1).to_json() + "\n", "")


def test_the_json_has_the_answer_of_solve_and_exact_numbers(cli):
    tree = json.loads(cli("explain", "-", "--json", stdin=TABLE).out)
    answer = json.loads(cli("solve", "-", "--json", "--method", "paper", stdin=TABLE).out)
    assert answer.items() <= tree.items()
    assert (tree["names"], tree["levels"], tree["calls_left_out"]) == ([None] * 3, 2, 0)
    first = tree["calls"][0]
    assert first["overtakers"][1] == {"job": 2, "t_star": "3", "banned_until": "14"}
    assert (first["cut_points"], first["M"]) == (["0", "6", "14", "20"], [1, 2, 3])
    assert first["steps"][2] == {
        "q": 3,
        "left": [1, 2],
        "start": "16",
        "in_subinterval": True,
        "banned_by": None,
        "is_branch": True,
        "before": {"jobs": [1, 2], "start": "0", "call": 3, "value": "103/80", "order": [1, 2]},
        "after": {"jobs": [], "start": "20", "call": None, "value": "0", "order": []},
        "value": "111/80",
    }


def test_one_hard_fleet_does_not_stop_the_others(cli, monkeypatch):
    monkeypatch.setattr(budget, "monotonic", itertools.count().__next__)
    fleets = lines_of(concurrent_instance(30, 0), THREE)
    status, out, err = cli("explain", "-", "--time-limit", 200, stdin=fleets)
    hard, easy = out.split("Instance 2\n")
    assert (status, easy.partition("\n")[2]) == (3, f"{explain(THREE)}\n\n")
    assert hard.startswith("Instance 1 (concurrent")
    assert "Branch q = 24 was not reached." in hard
    assert "NOT finished" in hard
    assert err.startswith("refsolver: Instance 1 (concurrent n=30 seed=0 index=0): the time limit")


def test_the_memory_limit_is_in_megabytes(cli):
    fleet = lines_of(concurrent_instance(30, 0))
    status, out, _ = cli("explain", "-", "--json", "--levels=30", "--memory-limit=1", stdin=fleet)
    assert (status, json.loads(out)["error"][:24]) == (3, "the memory limit of 1 MB")


def test_ctrl_c_shows_the_working_so_far(cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Recorder, "valued", interrupt)
    status, out, err = cli("explain", "-", stdin=TABLE)
    assert (status, err) == (130, "refsolver: interrupted\n")
    assert "Call 2" in out
    assert out.endswith("NOT finished\n  The run was stopped: interrupted.\n")


def test_a_terminal_sees_progress(cli, monkeypatch):
    monkeypatch.setattr("refsolver.cli.streams._Stream.isatty", lambda _: True, raising=False)
    monkeypatch.setattr(progress.Progress, "is_due", lambda _: True)
    err = cli("explain", "-", stdin=TABLE).err
    assert "instance 1 of 1: 2 subproblems" in err
    assert err.endswith("\r\x1b[K")


@pytest.mark.parametrize(("option", "table"), [("--levels=0", TABLE), ("--json", "p,w\n0,1\n")])
def test_bad_input_gives_status_2(cli, option, table):
    assert cli("explain", "-", option, stdin=table)[:2] == (2, "")


def test_the_symbols_come_through_any_locale():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output(
        [*REFSOLVER, "explain", "-"], input=b"p,w\n1,1\n1,1", env=environment
    )
    assert "α is job 0" in out.decode()
