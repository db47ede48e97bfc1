"""Run many tasks: here, in local processes, or on a Dask cluster."""

import contextlib
import multiprocessing
import os
import signal
import threading
import warnings
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent import futures
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from refsolver.errors import InvalidInput, LimitReached, RefsolverError, quote
from refsolver.extras import require

Task = TypeVar("Task")
Result = TypeVar("Result")
_IN_FLIGHT = 512
_CONNECT_SECONDS = 10


@dataclass(frozen=True)
class Pool:
    workers: int = 1
    scheduler: str | None = None

    @property
    def is_serial(self) -> bool:
        return self.scheduler is None and self.workers == 1

    def as_finished(
        self, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Generator[tuple[int, Result]]:
        """Each task's index and result, as soon as it is known. Close it to stop the work."""
        if self.is_serial:
            yield from enumerate(map(function, tasks))
            return
        waiting, workers = enumerate(tasks), max(1, min(self.workers, len(tasks), _IN_FLIGHT))
        running: dict[futures.Future[Result], int] = {}
        with _processes(workers) if self.scheduler is None else _dask(self.scheduler) as pool:
            try:
                while True:
                    for index, task in islice(waiting, _IN_FLIGHT - len(running)):
                        running[pool.submit(function, task)] = index
                    if not running:
                        return
                    for future in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
                        yield running.pop(future), future.result()
            except RefsolverError:
                raise
            except Exception as error:
                raise LimitReached(f"a worker failed: {type(error).__name__}: {error}") from error

    def in_order(
        self, function: Callable[[Task], Result], tasks: Sequence[Task]
    ) -> Generator[Result]:
        """The results in the order of the tasks."""
        early: dict[int, Result] = {}
        due = 0
        with contextlib.closing(self.as_finished(function, tasks)) as results:
            for index, result in results:
                early[index] = result
                while due in early:
                    yield early.pop(due)
                    due += 1


@contextlib.contextmanager
def _processes(workers: int) -> Iterator[futures.Executor]:
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    with futures.ProcessPoolExecutor(workers, context, _follow_parent) as pool:
        try:
            yield pool
        except BaseException:  # Or leaving the executor would wait for every search to end.
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def _dask(address: str) -> Iterator[futures.Executor]:
    require("distributed", "dask", "--scheduler")
    import distributed

    dask: Any = distributed  # Its client has no type annotations.
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"no Dask scheduler at {quote(address, 200)}: {error}") from None
    with client:
        if not client.nthreads():
            warnings.warn("the cluster has no workers yet; waiting for one", stacklevel=1)
        yield client.get_executor(pure=False)
