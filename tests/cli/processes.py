"""Watching the processes that a command starts."""

import contextlib
import subprocess

import psutil

from tests.helpers import hear_ctrl_c, is_running, wait_for


@contextlib.contextmanager
def started(command, **options):
    """A process that is not left running if the test fails."""
    with subprocess.Popen(command, preexec_fn=hear_ctrl_c, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def descendants(process):
    return psutil.Process(process.pid).children(recursive=True)


def assert_all_end(processes):
    try:
        wait_for(lambda: not any(is_running(process.pid) for process in processes))
    finally:
        for process in processes:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
