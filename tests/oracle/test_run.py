import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from refsolver import solve
from refsolver.families.ties import instance_of
from refsolver.formats import parse_instances
from refsolver.oracle import assert_solver, check
from refsolver.oracle.campaign import Attempt, run_campaign
from refsolver.oracle.judge import Judge
from refsolver.oracle.judge.answers import to_answer
from refsolver.oracle.program import Program
from tests.helpers import DEEP, REFSOLVER, from_pairs, hear_ctrl_c, is_running, linux_only, wait_for
from tests.oracle import gallery
from tests.oracle.programs import attempt, python

GALLERY = [sys.executable, gallery.__file__]


@pytest.mark.parametrize("name", gallery.WRONG)
def test_each_wrong_solver_is_caught_and_shrunk(name):
    solver = gallery.WRONG[name]
    with pytest.raises(AssertionError, match="Rejected") as caught:
        assert_solver(solver)
    (small,) = parse_instances(str(caught.value).splitlines()[2])
    assert len(small) == 21 if name == "wrong-above-20" else 1 <= len(small) <= 6
    assert name == "doubles" or max(job.p + job.w for job in small.jobs) < 100
    assert name == "crashes" or not check(small, solver(small))


@pytest.mark.parametrize("solver", [solve, gallery.other_ties])
def test_correct_solvers_pass(solver):
    assert assert_solver(solver, cases=60) is None


def test_a_heuristic_passes_only_with_a_gap():
    assert_solver(gallery.local_search, gap="1/2", cases=10, max_jobs=12)
    with pytest.raises(AssertionError, match="suboptimal"):
        assert_solver(gallery.local_search, cases=10, max_jobs=12)


def test_a_large_failure_that_will_not_shrink_gives_way_to_a_small_one():
    def solver(instance):
        wrong = len(instance) == 50 or (len(instance) == 5 and seen)
        seen.extend([instance] if len(instance) == 50 else [])
        return Attempt(to_answer(instance, [] if wrong else solve(instance)))

    seen = []
    failure = run_campaign(solver, Judge()).failure
    assert (failure.original_jobs, failure.instance) == (50, instance_of([(1, 0)] * 5))


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("hangs", "timed-out"),
        ("floods", "malformed"),
        ("crashes", "crashed"),
        ("ratio", "suboptimal"),
    ]
    + [(name, None) for name in gallery.WRONG if DEEP],
)
def test_programs_fail_in_ways_that_are_told_apart(cli, name, status):
    limit = 3 if name == "hangs" else 60
    result = cli("test", "--json", "--time-limit", limit, "--save", "f.json", "--", *GALLERY, name)
    report = json.loads(result.out)
    assert (result.status, report["passed"]) == (1, False)
    assert status in (None, report["failure"]["status"])
    assert json.loads(Path("f.json").read_text()) == report["failure"]["instance"]
    assert len(report["failure"]["instance"]["jobs"]) <= (21 if name == "wrong-above-20" else 6)


def test_the_report_shows_standard_error_as_text_and_its_replay_works(cli):
    status, out, _ = cli("test", "--", *python("import sys; sys.exit('bad \\x1b[31m day')"))
    assert status == 1
    assert "| bad \\x1b[31m day" in out
    replay = subprocess.run(out.splitlines()[-1], shell=True, capture_output=True, check=False)
    assert replay.stderr == b"bad \x1b[31m day\n"


def test_a_correct_program_passes(cli):
    options = [] if DEEP else ["--max-jobs", 2, "--cases", 3]
    status, out, _ = cli("test", *options, "--", *GALLERY, "correct")
    assert (status, out[:6]) == (0, "Passed")


def test_a_command_that_cannot_start_is_a_usage_error(cli):
    status, _, err = cli("test", "--", "./absent; echo")
    assert status == 2
    assert "cannot start './absent; echo'" in err


def test_the_text_protocol():
    echo = python("import sys; sys.stderr.write(sys.stdin.read()); print(1); print(0)")
    outcome, stderr, *_ = attempt(Program(echo, "text"), from_pairs((2, 12), (9, 162)))
    assert (outcome.order, stderr) == ((1, 0), "2\n2 12\n9 162\n")
    assert attempt(Program(python("print('done')"), "text"), from_pairs()).outcome[0] == "malformed"


SPAWNER = (
    "import subprocess, sys, time;"
    "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(300)']);"
    "open('pid', 'w').write(f'{child.pid}\\n');"
)


@linux_only
@pytest.mark.parametrize("ending", ["print('[]')", "sys.exit(3)", "time.sleep(300)"])
def test_no_process_is_left_behind(tmp_path, monkeypatch, ending):
    monkeypatch.chdir(tmp_path)
    attempt(Program(python(SPAWNER + ending), time_limit=2), from_pairs())
    wait_for(lambda: not is_running(int(Path("pid").read_text())))


@linux_only
def test_no_process_is_left_behind_in_a_process_group_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    solver = "sh -c 'echo $$ > new; mv new pid; exec sleep 300'"
    script = f"timeout 300 {solver} & until [ -e pid ]; do sleep 0.01; done"
    attempt(Program(["sh", "-c", script], time_limit=120), from_pairs())
    wait_for(lambda: not is_running(int(Path("pid").read_text())))


@linux_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_no_process_is_left_behind_when_we_are_stopped(tmp_path, number):
    command = [*REFSOLVER, "test", "--time-limit=200", "--", *python(SPAWNER + "time.sleep(300)")]
    pid = tmp_path / "pid"
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=hear_ctrl_c) as process:
        wait_for(lambda: pid.exists() and pid.read_text().endswith("\n"))
        process.send_signal(number)
        assert process.wait() == 128 + number
    wait_for(lambda: not is_running(int(pid.read_text())))


@linux_only
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_while_shrinking_still_reports_and_saves_the_failure(tmp_path, number):
    code = (
        "import os, time\n"
        "if os.path.exists('failed'): open('shrinking', 'w'); time.sleep(300)\n"
        "open('failed', 'w'); print('[]')"
    )
    options = ["--skip=no-jobs", "--time-limit=200", "--save=f.json"]
    with subprocess.Popen(
        [*REFSOLVER, "test", *options, "--", *python(code)],
        cwd=tmp_path,
        preexec_fn=hear_ctrl_c,
        stdout=subprocess.PIPE,
    ) as process:
        wait_for((tmp_path / "shrinking").exists)
        process.send_signal(number)
        assert b"Failed on case one-job" in process.communicate()[0]
    assert process.returncode == 128 + number
    assert parse_instances((tmp_path / "f.json").read_text()) == [from_pairs((3, 7))]


def test_ctrl_c_in_a_function_keeps_the_failure_in_the_exception():
    def solver(instance):
        if failed:
            raise KeyboardInterrupt
        failed.extend(instance.jobs)
        return []

    failed = []
    with pytest.raises(KeyboardInterrupt, match="Failed on case one-job"):
        assert_solver(solver)
