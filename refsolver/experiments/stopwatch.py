"""One run of the benchmark, in a process of its own so that its peak memory is its own."""

import json
import re
import subprocess
import sys
import time
from fractions import Fraction
from pathlib import Path

from refsolver.errors import LimitReached
from refsolver.experiments import rivals
from refsolver.experiments.runs import Run, attempt
from refsolver.experiments.store import Row

_REPEATS, _ENOUGH_SECONDS = 20, 1.0


def measure(run: Run) -> Row:
    command = [sys.executable, "-m", __name__, json.dumps(run)]
    child = subprocess.run(command, capture_output=True, text=True, check=False)
    if child.returncode:
        why = child.stderr.strip().rpartition("\n")[2] or f"exit status {child.returncode}"
        raise LimitReached(f"the run of {run.method} on {run.id} failed: {why}")
    row: Row = json.loads(child.stdout)
    return row


def measure_here(run: Run) -> Row:
    """The best of up to 20 repeats, within about a second, from the Instance to the exact value."""
    instance = run.instance()
    value: Fraction | None
    times: list[float] = []
    while len(times) < _REPEATS and sum(times) < min(_ENOUGH_SECONDS, run.time_limit):
        began = time.perf_counter()
        if run.method == "floor":
            value, subproblems = rivals.floor(instance), None
        elif run.method == "didppy":
            value, subproblems = rivals.didppy(instance, run.time_limit)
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


if __name__ == "__main__":
    print(json.dumps(measure_here(Run(*json.loads(sys.argv[1])))))
