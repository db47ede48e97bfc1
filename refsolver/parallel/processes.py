"""Workers that are processes on this machine, and that never outlive their parent.

ProcessPoolExecutor would save few lines, since a future cannot carry an early report. And its
workers share one pipe, on which it can wait for ever if one is killed while it writes.
"""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from refsolver.errors import WorkerFailed
from refsolver.parallel.chunks import Report, Workers, as_our_error, work

_MOST_WORKERS = 512


@contextlib.contextmanager
def local_processes(count: int) -> Iterator[Workers]:
    """Start so many worker processes, and kill them at the end of the block."""
    context = multiprocessing.get_context("spawn")
    processes: dict[Connection, BaseProcess] = {}
    try:
        try:
            with _settings_to_inherit():
                for _ in range(min(count, _MOST_WORKERS)):
                    ours, theirs = context.Pipe()
                    with theirs:
                        process = context.Process(target=_serve, args=(theirs,))
                        process.start()
                        processes[ours] = process
        except OSError as error:
            raise WorkerFailed(f"cannot start a worker: {error.strerror}") from error
        yield _Processes(processes)
    finally:
        for worker in processes.values():
            worker.kill()
        for connection, worker in processes.items():
            worker.join()
            connection.close()


@contextlib.contextmanager
def _settings_to_inherit() -> Iterator[None]:
    """A process started in here imports nothing from the current folder, and leaves us Ctrl-C."""
    with contextlib.ExitStack() as undo:
        if not os.environ.get("PYTHONSAFEPATH"):
            os.environ["PYTHONSAFEPATH"] = "1"
            undo.callback(os.environ.pop, "PYTHONSAFEPATH", None)
        if sys.platform != "win32":
            resource_tracker.ensure_running()  # If it started later, it would unblock SIGINT.
            blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, blocked)
        yield


class _Processes:
    """The `Workers` of this machine.

    Each process has one chunk at a time, so neither end of a pipe ever waits for long.
    """

    def __init__(self, processes: dict[Connection, BaseProcess]) -> None:
        self._processes = processes
        self._idle = list(processes)

    def have_room(self) -> bool:
        return bool(self._idle)

    def send(self, chunk: bytes) -> None:
        connection = self._idle.pop()
        with self._failure_if_ended(connection):
            connection.send(chunk)

    def receive(self) -> Report:
        ready = wait(list(self._processes))
        connection = next(each for each in self._processes if each in ready)
        self._processes[connection] = self._processes.pop(connection)  # The others come first next.
        with self._failure_if_ended(connection):
            report: Report = connection.recv()
        if report.final:
            self._idle.append(connection)
        return report

    @contextlib.contextmanager
    def _failure_if_ended(self, connection: Connection) -> Iterator[None]:
        """Turn a broken connection into a WorkerFailed that says how its process ended."""
        try:
            yield
        except (EOFError, OSError):
            process = self._processes[connection]
            process.join(5)
            status = process.exitcode or 0
            how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
            raise WorkerFailed(f"a worker failed: it {how}") from None


def _serve(connection: Connection) -> None:
    """The whole life of a worker process: take a chunk, report on it, and repeat."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows has no way to block it.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with contextlib.suppress(EOFError, OSError):  # The parent is gone.
        try:
            while True:
                connection.send(work(connection.recv(), connection.send))
        except Exception as error:  # Such as a lack of memory for a chunk or its results.
            connection.send(Report([], [], 0, final=True, error=as_our_error(error)))


def _end_with_parent() -> None:
    """Wait until the parent process ends, and then end this one."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
