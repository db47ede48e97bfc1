"""`--verify`, with a stand-in for the Coq build. proved.py does the same with the real one."""

import io
import json
import os
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import pytest

import proofs_check
from proofs_check import formal
from proofs_check.__main__ import main
from proofs_check.formal import running
from proofs_check.formal.cache import proved_solver
from refsolver import InvalidInput, LimitReached, RefsolverError, progress, solvers
from refsolver.solvers.result import Optimum
from tests.formal.stand_ins import BY_ENUMERATION
from tests.helpers import from_pairs, hear_ctrl_c, is_running, linux_only, wait_for

pytestmark = linux_only
FIGURE = "p,w\n2,12\n9,162\n"


def test_it_takes_fractions_empty_tanks_and_a_start_and_builds_once(stand_in, verify):
    builds = stand_in(BY_ENUMERATION)
    jobs = [{"p": "2/3", "w": 0.12}, {"p": 3, "w": 1.62}, {"p": 0.1, "w": 0}]
    fleets = [{"jobs": jobs, "start": start, "name": "\x1b"} for start in (0, "1/7", 50)]
    text = "\n".join(map(json.dumps, [*fleets, {"jobs": []}]))
    status, out, _ = verify(text)
    assert (status, out.count("Confirmed"), "\x1b" in out) == (0, 4, False)
    first = json.loads(verify(text, "--json").out.splitlines()[0])
    assert (first["status"], first["proved_value"], len(builds)) == ("confirmed", "171/275", 1)


def test_orders_that_tie_are_confirmed(stand_in):
    stand_in("print(0, 1)")
    found = proofs_check.verify(from_pairs((1, 1), (2, 4)))
    assert (found.order, found.proved_order, found.confirmed) == ((1, 0), (0, 1), True)


def test_a_sabotaged_search_gives_status_1_and_both_orders(stand_in, verify, monkeypatch):
    stand_in(BY_ENUMERATION)
    monkeypatch.setitem(solvers.METHODS, "pivot", lambda *_: Optimum((1, 0), True))
    status, out, _ = verify(FIGURE)
    assert (status, "onfirmed" in out) == (1, False)
    assert "[1, 0] has the value 210/11" in out
    assert "[0, 1] has the value 228/11" in out


def test_a_sabotaged_sum_gives_status_1(stand_in, verify, monkeypatch):
    stand_in(BY_ENUMERATION)
    monkeypatch.setattr(solvers, "scaled_value", lambda *_: Fraction(21))
    status, out, _ = verify(FIGURE)
    assert (status, "but it claims 21" in out) == (1, True)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("print(1, 0)", "is at fault"),
        ("print(0, 0)", "is at fault"),
        ("print()", "is at fault"),
        ("print('a')", "and said 'a"),
        ("print('1' * 5000)", "and said '111"),
        ("print(0, 1); sys.exit(2)", "status 2"),
        ("sys.exit('version GLIBC_2.38 not found')", "refsolver/proved-solver-"),
        ("os.kill(os.getpid(), 15)", "SIGTERM"),
        ("os.kill(os.getpid(), 9)", "SIGKILL"),
        ("os.kill(os.getpid(), 11)", "SIGSEGV"),
        ("import time; time.sleep(300)", "time limit"),
        (
            "try: bytearray(3 * 10**8)\nexcept MemoryError: sys.exit('out of memory')",
            "memory limit",
        ),
    ],
)
def test_a_faulty_or_limited_second_solver_gives_no_verdict(stand_in, verify, code, words):
    stand_in(code)
    limits = "--memory-limit=200", f"--time-limit={0.5 if 'sleep' in code else 100}"
    for done in verify(FIGURE, *limits), verify(FIGURE, *limits, "--json"):
        assert (done.status, "onfirmed" in done.out, words in done.out) == (3, False, True)
        assert ("memory limit" in done.out) == (words == "memory limit")


@pytest.mark.parametrize(
    "damage",
    [
        lambda program: program.write_bytes(b""),
        lambda program: program.write_bytes(program.read_bytes()[:40]),
        lambda program: program.write_text("#!/bin/sh\necho 1 0"),
        lambda program: program.with_suffix(".sha256").unlink(),
        lambda program: program.chmod(0o600),
    ],
)
def test_a_damaged_cache_is_mended(stand_in, verify, damage):
    stand_in(BY_ENUMERATION)
    damage(proved_solver(lambda _: None))
    assert verify(FIGURE)[:2] == (0, "Confirmed: the optimum is 228/11.\n")


@pytest.mark.parametrize(
    "bad",
    [
        {"time_limit": "5"},
        {"memory_limit": 0},
        {"value": "x"},
        {"order": 3},
        {"bound": "x"},
        {"gap": 1},
    ],
)
def test_a_bad_argument_is_refused_before_the_build(stand_in, bad):
    builds = stand_in("print(0)")
    with pytest.raises(InvalidInput):
        proofs_check.verify(from_pairs((1, 1)), **bad)
    assert builds == []


@pytest.mark.parametrize("limit", [float("inf"), 10**30, 10**400, Fraction(10**10, 3)])
def test_any_positive_number_is_a_limit(stand_in, limit):
    stand_in("print(0)")
    assert proofs_check.verify(from_pairs((1, 1)), time_limit=limit, memory_limit=limit)


def test_a_notebook_shows_the_progress_of_the_first_call(stand_in, monkeypatch):
    stand_in("print(0)")
    build, seconds = formal.build, count()
    monkeypatch.setattr(formal, "build", lambda *given: given[1]("step 1") or build(*given))
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=seconds.__next__))
    monkeypatch.setattr(sys, "stderr", type("Out", (io.StringIO,), {"__module__": "ipykernel"})())
    assert proofs_check.verify(from_pairs((1, 1)))
    assert "\rstep 1 (" in sys.stderr.getvalue()


def test_a_limit_of_ours_spares_the_other_fleets_and_raises_in_python(stand_in, verify):
    stand_in(BY_ENUMERATION)
    with pytest.raises(LimitReached):
        proofs_check.verify(from_pairs((1, 1)), time_limit=1e-9)
    fleet = json.dumps({"p": [1], "w": [1]})
    status, out, _ = verify(f"{fleet}\n{fleet}", "--time-limit=1e-9")
    assert (status, out.splitlines()[-1]) == (3, "Of 2 instances: no verdict 2.")


def test_without_coq_there_is_no_verdict(verify, monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PATH", "")
    status, out, err = verify(FIGURE)
    assert (status, out, "apt-get install" in err) == (3, "", True)
    status, out, _ = verify(FIGURE, "--json")
    assert (status, json.loads(out)["status"]) == (3, "no verdict")
    with pytest.raises(RefsolverError, match="need Coq"):
        proofs_check.verify(from_pairs())


@pytest.mark.parametrize(
    "words",
    [
        "--verify",
        "--verify --formal -",
        "--time-limit 1",
        "--gap 0",
        "--plain",
        "--verify - --gap 1",
    ],
)
def test_bad_usage(cli, words):
    assert cli(*words.split(), main=main)[:2] == (2, "")


def test_other_sources_get_another_build(stand_in, monkeypatch):
    stand_in("")
    first, changed = proved_solver(print), formal.sources() | {Path("audit.sh"): b"true"}
    monkeypatch.setattr(formal, "sources", lambda: changed)
    assert proved_solver(print) != first


@pytest.mark.parametrize("step", [(formal, "build"), (os, "fsync")])
def test_an_interrupted_build_leaves_no_solver(stand_in, monkeypatch, step):
    builds = stand_in("print(0)")
    with monkeypatch.context() as patch:
        patch.setattr(*step, lambda *_: signal.default_int_handler(2, None))
        with pytest.raises(KeyboardInterrupt):
            proved_solver(print)
    builds.clear()
    assert (proofs_check.verify(from_pairs((1, 1))).confirmed, len(builds)) == (True, 1)


def test_two_runs_at_a_time_build_once(stand_in):
    builds, both_found_none = stand_in("print(0)"), threading.Barrier(2)
    runs = [
        threading.Thread(target=proved_solver, args=[lambda _: both_found_none.wait()])
        for _ in "ab"
    ]
    for run in runs:
        run.start()
    for run in runs:
        run.join()
    assert (proofs_check.verify(from_pairs((1, 1))).confirmed, len(builds)) == (True, 1)


def test_a_cache_that_others_can_write_to_is_refused(stand_in, verify):
    stand_in(BY_ENUMERATION)
    proved_solver(print).parent.chmod(0o777)
    status, _, err = verify(FIGURE)
    assert (status, "other users can write" in err) == (3, True)


def test_a_cache_of_another_user_is_refused(stand_in, verify, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    status, _, err = verify(FIGURE)
    assert (status, "belongs to another user; XDG_CACHE_HOME" in err) == (3, True)


def test_a_user_with_no_home_is_told_of_xdg_cache_home(verify, monkeypatch):
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    status, _, err = verify(FIGURE)
    assert (status, "no home folder" in err, "XDG_CACHE_HOME" in err) == (3, True, True)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_leaves_no_process_behind(stand_in, tmp_path, number):
    stand_in("import time; open('pid', 'w').write(f'{os.getpid()}\\n'); time.sleep(300)")
    proved_solver(print)
    (tmp_path / "f.csv").write_text(FIGURE)
    command, pid = [sys.executable, "-m", "proofs_check", "--verify", "f.csv"], tmp_path / "pid"
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=hear_ctrl_c) as process:
        wait_for(lambda: pid.exists() and pid.read_text().endswith("\n"))
        process.send_signal(number)
        assert process.wait() == 128 + number
    assert not is_running(int(pid.read_text()))


DATA_LIMIT = "import resource; sys.exit(f'limit {resource.getrlimit(resource.RLIMIT_DATA)[0]}.')"


@pytest.mark.parametrize(("ours", "used"), [("4000", 1024 * 10**6), ("512", 512 * 10**6)])
def test_a_limit_on_data_is_lowered_but_never_raised(stand_in, ours, used):
    stand_in(DATA_LIMIT)
    proved_solver(print)
    command = f"ulimit -S -d 1000000; {sys.executable} -m proofs_check --verify - --memory-limit "
    done = subprocess.run(command + ours, shell=True, input=FIGURE, capture_output=True, text=True)
    assert f"limit {used}." in done.stdout


def test_a_system_that_refuses_the_limit_gets_a_warning(stand_in, monkeypatch):
    stand_in("print(0)")
    monkeypatch.setattr(running, "_can_limit", lambda _: False)
    with pytest.warns(RuntimeWarning, match="no memory limit"):
        assert proofs_check.verify(from_pairs((1, 1)))
