import os
import signal
import sys
import time
from pathlib import Path

import pytest

from refsolver.families.ties import instance_of

DEEP = os.environ.get("REFSOLVER_DEEP") == "1"
REFSOLVER = [sys.executable, "-m", "refsolver"]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="looks at processes through /proc")


def from_pairs(*pairs, start=0):
    return instance_of(pairs, start)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def hear_ctrl_c():
    """For a child process. A test run in the background would hand it a SIGINT that is ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
