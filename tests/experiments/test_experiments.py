import csv
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from refsolver.cli.experiment import EXPERIMENTS
from refsolver.experiments import running_time
from refsolver.experiments.experiment import Settings, disagreements, time_ratio
from refsolver.experiments.store import open_runs
from refsolver.generate import members
from tests.helpers import REFSOLVER, linux_only, wait_for

SMALL = ("experiment", "speedup", "--out", "out", "--max-jobs", 20)


def answers(folder="out"):
    with Path(folder, "runs.csv").open() as stream:
        rows = csv.DictReader(stream)
        return sorted((r["id"], r["method"], r["status"], r["value_sha256"]) for r in rows)


@pytest.fixture
def no_figure(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)


@pytest.mark.parametrize(
    ("name", "options", "runs", "paper_says"),
    [
        ("speedup", ["--max-jobs", 20], 20, "> 1"),
        ("running-time", ["--max-jobs", 100], 45, "0.37"),
        ("hardness", ["--method", "pivot"], 45, "62.26"),
    ],
)
def test_each_study_writes_runs_a_table_and_a_figure(cli, name, options, runs, paper_says):
    status, out, _ = cli("experiment", name, "--out", "out", *options)
    assert (status, len(answers())) == (0, runs)
    assert out == Path("out/table.md").read_text(encoding="utf-8")
    assert paper_says in out
    assert Path("out/figure.png").read_bytes().startswith(b"\x89PNG")


def test_the_full_plans_are_the_papers_data_sets():
    names = "speedup", "running-time", "hardness"
    plans = [EXPERIMENTS[name].plan(Settings(name, "paper", 1, full=True)) for name in names]
    assert [len({run.id for run in plan}) for plan in plans] == [700, 22525, 4505]
    for plan, name in zip(plans, ("S1", "S2", "S3"), strict=True):
        assert {(run.jobs, Fraction(run.sigma), run.replicate) for run in plan} == set(
            members(name)
        )


def test_the_table_holds_the_right_figures():
    rows = [
        {"jobs": "3000", "sigma": sigma, "seconds": seconds, "status": status}
        for sigma, seconds, status in (
            ("0.1", "1", "solved"),
            ("0.199", "3", "solved"),
            ("0.15", "10", "time-limit"),
            ("1", "2", "solved"),
        )
    ]
    lines = running_time.table(None, rows).splitlines()
    cells = [[cell.strip() for cell in line.split("|")[2:-1]] for line in lines[2:4]]
    assert cells == [
        ["[0.1, 0.2)", "3", "66.7%", "2", "1.41", "79.6%", "-", "-"],
        ["[0.9, 1.0]", "1", "100.0%", "2", "-", "100%", "327.3", "16.93"],
    ]
    assert (time_ratio(rows[:3], rows[3:]), time_ratio(rows[:3], rows[:3])) == ("> 7", "unknown")


def test_a_run_that_reaches_its_limit_is_recorded(cli):
    assert cli(*SMALL, "--time-limit", "1e-9").status == 0
    assert [status for _, _, status, _ in answers()] == ["time-limit"] * 20


def test_a_file_cut_anywhere_resumes_with_nothing_lost_or_counted_twice(cli, no_figure):
    assert "pip install" in cli(*SMALL).err
    expected, path = answers(), Path("out/runs.csv")
    whole = path.read_bytes()
    for cut in (0, 5, *range(100, len(whole), 331), len(whole) - 1, len(whole)):
        path.write_bytes(whole[:cut])
        assert cli(*SMALL).status == 0
        assert path.read_bytes().startswith(whole[: whole.rfind(b"\n", 0, cut) + 1])
        assert answers() == expected


@linux_only
def test_a_killed_run_resumes(cli, no_figure):
    arguments = ["experiment", "running-time", "--max-jobs", "500", "--out"]
    path = Path("out/runs.csv")
    with subprocess.Popen([*REFSOLVER, *arguments, "out", "--workers", "2"]) as process:
        wait_for(lambda: path.exists() and path.read_text().count("\n") > 3)
        process.kill()
    path.write_bytes(
        b"".join(path.read_bytes().splitlines(keepends=True)[:4])
    )  # In case it had already finished.
    assert cli(*arguments, "out").status == cli(*arguments, "serial").status == 0
    assert answers() == answers("serial")


def test_a_folder_is_never_mixed_or_misread(cli, no_figure):
    cli(*SMALL)
    path = Path("out/runs.csv")
    before = path.read_text()
    status, _, err = cli(*SMALL, "--seed", 1)
    assert (status, "seed = 0, not 1" in err, path.read_text()) == (2, True, before)
    for text, message in (
        (before + before.splitlines()[1] + "\n", "line 22: this run is recorded twice"),
        (before.replace("solved", "=1+1", 1), "line 2: status cannot be '=1+1'"),
    ):
        path.write_text(text)
        assert message in cli(*SMALL).err
    Path("out/settings.json").unlink()
    assert "no settings.json" in cli(*SMALL).err


def test_a_folder_of_format_1_resumes(cli, no_figure):
    Path("out").mkdir()
    Path("out/settings.json").write_text(
        '{"format": 1, "experiment": "speedup", "method": "paper", "time_limit": 10, "seed": 0,'
        ' "full": false, "max_jobs": 20}'
    )
    Path("out/runs.csv").write_text(
        "id,family,jobs,sigma,method,status,seconds,subproblems,potential_schedules,peak_mb,value,"
        "value_sha256\npaper/n=10/sigma=0.1/0,paper,10,0.1,astar,time-limit,10.000001,9,1,,,\n"
    )
    assert cli(*SMALL).status == 0
    assert (len(answers()), answers()[0][2]) == (20, "time-limit")


@linux_only
def test_a_second_writer_is_refused(cli):
    with open_runs(Path("out"), {}):
        assert "another experiment is running" in cli(*SMALL).err


def test_methods_that_disagree_are_reported():
    rows = [
        {"id": id, "method": method, "status": "solved", "value_sha256": value}
        for id, method, value in map(
            str.split, ("a pivot 1", "a floor 2", "b pivot 1", "b paper 2")
        )
    ]
    assert disagreements(rows) == ["b"]
