"""One run of the benchmark, in a process of its own so that its peak memory is its own."""

import json
import os
import re
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

from refsolver.errors import WorkerFailed
from refsolver.experiments import baselines, gaps
from refsolver.experiments.runs import Run, attempt
from refsolver.experiments.store import Row

_REPEATS, _ENOUGH_SECONDS = 20, 1.0


def measure(run: Run) -> Row:
    """Make the run in a new process, and return its row. Raises WorkerFailed if that fails."""
    # The child looks for modules where we do. -P keeps it from adding the current folder.
    command = [sys.executable, "-P", "-m", __name__, json.dumps(run)]
    path = os.pathsep.join(entry or str(Path(__file__).parents[2]) for entry in sys.path)
    reading, writing = os.pipe()
    with open(reading, "rb") as held_open, open(writing, "wb"):
        child = subprocess.run(
            command,
            stdin=held_open,
            env=os.environ | {"PYTHONPATH": path},
            capture_output=True,
            errors="replace",
            check=False,
        )
    if child.returncode:
        why = child.stderr.strip().rpartition("\n")[2] or f"exit status {child.returncode}"
        raise WorkerFailed(f"the run of {run.method} on {run.id} failed: {why}")
    row: Row = json.loads(child.stdout)
    return row


def measure_here(run: Run) -> Row:
    """Make the run in this process, and return its row.

    Its time runs from the Instance to the exact value, and is the best of up to 20 repeats within
    about a second.
    """
    if run.method == baselines.PLAIN_DIDPPY:  # The row must name the model that really ran.
        run = run._replace(method=baselines.DIDPPY)
    instance = run.instance()
    value: Fraction | None
    times: list[float] = []
    while len(times) < _REPEATS and sum(times) < min(_ENOUGH_SECONDS, run.time_limit):
        began = time.perf_counter()
        if run.method == "floor":
            value, subproblems = baselines.floor(instance), None
        elif run.method == baselines.DIDPPY:
            value, subproblems = baselines.didppy(instance, run.time_limit)
        elif run.method in gaps.METHODS:
            value, subproblems = gaps.proved_gap(instance, run.method, run.time_limit), None
        else:
            value, subproblems = attempt(instance, run.method, run.time_limit)
        times.append(time.perf_counter() - began)
        if value is None:
            return run.row(None, times[-1], subproblems) | {"peak_mb": _peak_megabytes()}
    return run.row(value, min(times), subproblems) | {"peak_mb": _peak_megabytes()}


def _peak_megabytes() -> str:
    """The peak resident size, interpreter and instance included. Only Linux reports it here."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return str(int(found[1]) * 1024 // 10**6) if found else ""


def _end_with_parent() -> None:
    """End when standard input does: the parent holds it open for as long as it lives."""
    if sys.platform == "linux":  # Have the kernel end us, since DIDPPy lets no other thread run.
        import fcntl

        fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(0, fcntl.F_SETFL, os.O_ASYNC)

    def watch() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


if __name__ == "__main__":
    _end_with_parent()
    print(json.dumps(measure_here(Run(*json.loads(sys.argv[1])))))
