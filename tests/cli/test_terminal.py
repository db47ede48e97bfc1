"""Status 1 is for a verdict alone, whatever befalls the streams or the process."""

import asyncio
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from refsolver.cli.terminal import guarded
from tests.cli.processes import assert_all_end, descendants, started
from tests.helpers import REFSOLVER, linux_only, wait_for

FULL = "refsolver: standard output cannot be written: No space left on device\n"
CLOSED = "refsolver: standard output cannot be written: it is closed\n"


@linux_only
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    ("command", "status", "message"),
    [
        ("check fleet right >/dev/full 2>/dev/full", 3, ""),
        ("check fleet right >/dev/full", 3, FULL),
        ("check fleet right >&-", 3, CLOSED),
        ("check fleet right 2>&-", 0, ""),
        ("check fleet wrong 2>/dev/full", 1, ""),
        ("check fleet absent 2>/dev/full", 2, ""),
        ("no-such-command >&- 2>/dev/full", 2, ""),
        ("--help >/dev/full", 3, FULL),
        ("generate --jobs 1 --sigma 1 --out new <&- >&- 2>&-", 0, ""),
        ("generate --jobs 1 --sigma 1 --out /dev/stderr 2>&-", 2, ""),
    ],
)
def test_streams_that_are_full_or_closed(tmp_path, unbuffered, command, status, message):
    (tmp_path / "fleet").write_text("p,w\n2,12\n9,162\n")
    (tmp_path / "right").write_text('{"order": [0, 1]}')
    (tmp_path / "wrong").write_text('{"order": [1, 0]}')
    result = subprocess.run(
        ["sh", "-c", f'"$@" {command}', "sh", *REFSOLVER],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
        capture_output=True,
        text=True,
    )
    assert (result.returncode, result.stderr) == (status, message)


@linux_only
def test_a_closed_pipe_is_quiet_under_any_name():
    command = [*REFSOLVER, "generate", "--data-set", "S3", "--out", "/dev/stdout"]
    with started(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def fail(error):
    raise error


@pytest.mark.parametrize(
    "error",
    [
        SystemExit(1),
        SystemExit(0),
        asyncio.CancelledError(),
        MemoryError(),
        OSError("no more files"),
        ValueError(10**5000),  # Even its message cannot be made.
    ],
    ids=lambda error: type(error).__name__,
)
def test_no_exception_is_a_verdict(capsys, error):
    assert guarded("ours", lambda: fail(error)) == 3
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("ours: ")


def test_a_broken_installation_is_no_verdict():
    script = (
        "import sys; sys.modules['refsolver.oracle'] = None\n"
        "from refsolver.cli import main; sys.exit(main())"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True).returncode == 3


def test_an_internal_error_says_how_to_see_its_traceback(capsys, monkeypatch):
    monkeypatch.delenv("REFSOLVER_TRACEBACK", raising=False)
    guarded("ours", lambda: fail(ValueError("\x1b[2J")))
    assert capsys.readouterr().err == (
        "ours: internal error: ValueError: \\x1b[2J; REFSOLVER_TRACEBACK=1 shows the traceback\n"
    )
    monkeypatch.setenv("REFSOLVER_TRACEBACK", "1")
    assert guarded("ours", lambda: fail(ValueError("\x1b[2J"))) == 3
    err = capsys.readouterr().err
    assert ("in fail\n" in err, "\x1b" in err) == (True, False)


@linux_only
def test_every_signal_that_would_end_us_unwinds_even_if_it_comes_twice():
    harmless = "CHLD CONT URG WINCH TSTP TTIN TTOU PIPE XFSZ"
    hopeless = "KILL STOP SEGV BUS FPE ILL"
    others = {signal.Signals[f"SIG{name}"] for name in f"{harmless} {hopeless}".split()}
    numbers = sorted(map(int, signal.valid_signals() - others))
    script = f"""
import signal
from refsolver.cli.terminal import guarded
def run():
    try:
        signal.raise_signal(number)
    finally:
        signal.raise_signal(number)
        print("cleaned", end=" ", flush=True)
for number in {numbers}:
    signal.signal(number, signal.SIG_DFL)
    print(guarded("ours", run), signal.getsignal(number) == signal.SIG_DFL, flush=True)
"""
    lines = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert lines == [f"cleaned {128 + number} True" for number in numbers]


@linux_only
def test_a_signal_that_the_host_ignores_stays_ignored():
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        assert guarded("ours", lambda: signal.raise_signal(signal.SIGHUP) or 0) == 0
    finally:
        signal.signal(signal.SIGHUP, before)


@linux_only
def test_sigquit_ends_the_tested_program():
    command = [*REFSOLVER, "test", "--time-limit", "1000", "--", "sleep", "1000"]
    with started(command) as process:
        wait_for(lambda: any(child.name() == "sleep" for child in descendants(process)))
        wait_for(lambda: is_idle(process))
        family = descendants(process)
        process.send_signal(signal.SIGQUIT)
        assert_all_end(family)
        assert process.wait() == 128 + signal.SIGQUIT


@linux_only
def test_a_pipe_that_nobody_reads_does_not_hold_up_a_signal():
    command = [*REFSOLVER, "generate", "--jobs", "1", "--sigma", "1", "--count", "1000000"]
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with started(command, stdout=subprocess.PIPE, env=buffered) as process:
        process.stdout.readline()
        wait_for(lambda: is_idle(process))
        process.terminate()
        assert process.wait(60) == 128 + signal.SIGTERM


@linux_only
def test_a_signal_leaves_no_draft_and_keeps_the_old_file(tmp_path):
    Path(tmp_path, "out").write_text("old")
    with started(
        [*REFSOLVER, "generate", "--data-set", "S2", "--out", tmp_path / "out"]
    ) as process:
        wait_for(lambda: any("draft" in files for _, _, files in os.walk(tmp_path)))
        process.send_signal(signal.SIGUSR1)
        process.wait()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


def is_idle(process):
    time.sleep(0.1)
    return psutil.Process(process.pid).status() == psutil.STATUS_SLEEPING
