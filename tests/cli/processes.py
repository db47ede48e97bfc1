"""Watching the processes that a command starts."""

import contextlib
import signal
import subprocess

import psutil

from tests.helpers import is_running, wait_for


def hear_the_keyboard():
    """A test run in the background would hand these signals down as ignored."""
    for number in signal.SIGINT, signal.SIGQUIT:
        signal.signal(number, signal.SIG_DFL)


@contextlib.contextmanager
def started(command, **options):
    """A process that is not left running if the test fails."""
    with subprocess.Popen(command, preexec_fn=hear_the_keyboard, **options) as process:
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
