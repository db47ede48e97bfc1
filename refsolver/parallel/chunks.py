"""Send tasks to workers in chunks, since a message costs more than a small task does.

Nobody knows beforehand which tasks are slow. So a worker that is still busy with a chunk after
`_REPORT_SECONDS` reports at once, even in the middle of a task: it sends the results so far,
and hands back the tasks that it has not begun. Nothing waits long behind a slow task.
"""

import contextlib
import heapq
import io
import pickle
import threading
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeVar

from refsolver.errors import RefsolverError, WorkerFailed
from refsolver.model import Job

Task = TypeVar("Task")
Result = TypeVar("Result")
Item = TypeVar("Item")

_REPORT_SECONDS = 0.2
_CHUNK_SECONDS = 0.05  # What a chunk is meant to take.
_LARGEST_CHUNK = 512  # In tasks.


class Report(NamedTuple):
    """What a worker sends back: results by their task's index, and the tasks that it gives up."""

    results: list[tuple[int, Any]]
    handed_back: list[int]
    seconds: float
    final: bool
    """Whether the worker is done with its chunk."""
    error: RefsolverError | None = None


class Workers(Protocol):
    """Local processes, or a cluster. Sending and receiving may raise WorkerFailed."""

    def have_room(self) -> bool:
        """Whether another chunk should be sent now."""

    def send(self, chunk: bytes) -> None:
        """Give a pickled chunk to some worker."""

    def receive(self) -> Report | None:
        """Wait for a report. None means only that there may be room now."""


def share_out(
    function: Callable[[Task], Result], tasks: Sequence[Task], workers: Workers
) -> Iterator[tuple[int, Result]]:
    """Send the tasks to the workers, and yield each one's index and result, exactly once."""
    waiting = list(range(len(tasks)))  # A heap, so that the earliest tasks go out first.
    unfinished, size = set(waiting), 1

    def fill() -> None:
        while waiting and workers.have_room():
            indices = [heapq.heappop(waiting) for _ in range(min(size, len(waiting)))]
            workers.send(_pickled((function, [(index, tasks[index]) for index in indices])))

    while unfinished:
        fill()
        if (report := workers.receive()) is None:
            continue
        for index in report.handed_back:
            heapq.heappush(waiting, index)
        fitting = int(len(report.results) * _CHUNK_SECONDS / max(report.seconds, 1e-6))
        size = max(1, min(fitting, 2 * size, _LARGEST_CHUNK))
        for index, result in report.results:
            if index in unfinished:  # Dask repeats the whole chunk of a worker that dies.
                unfinished.remove(index)
                yield index, result
        if report.error:
            raise report.error


def _pickled(chunk: object) -> bytes:
    """The chunk as bytes.

    Jobs travel as plain integers, which cuts the parent's work on a chunk to a fifth.
    """

    class Pickler(pickle.Pickler):
        def reducer_override(self, job: object) -> Any:
            if type(job) is not Job:
                return NotImplemented
            return _job, (job.p.as_integer_ratio(), job.w.as_integer_ratio(), job.name)

    data = io.BytesIO()
    Pickler(data).dump(chunk)
    return data.getvalue()


def _job(p: tuple[int, int], w: tuple[int, int], name: str | None) -> Job:
    """The job that `_pickled` took apart."""
    return Job(p=Fraction(*p), w=Fraction(*w), name=name)


def work(chunk: bytes, send_early: Callable[[Report], object]) -> Report:
    """Run a chunk's tasks on a worker, and return the final report.

    If that takes long, `send_early` is first given a report from another thread.
    """
    function, tasks = pickle.loads(chunk)
    began, waiting = time.perf_counter(), deque(tasks)
    results: deque[tuple[int, Any]] = deque()
    errors: list[RefsolverError] = []

    def report(final: bool) -> Report:
        handed_back = [index for index, _ in _drain(waiting)]
        seconds, error = time.perf_counter() - began, errors[0] if errors else None
        return Report(list(_drain(results)), handed_back, seconds, final, error)

    def report_early() -> None:
        try:
            send_early(report(final=False))
        except Exception as error:  # Or the parent would wait for these results for ever.
            errors.append(as_our_error(error))

    timer = threading.Timer(_REPORT_SECONDS, report_early)
    timer.start()
    try:
        for index, task in _drain(waiting):
            results.append((index, function(task)))
    except Exception as error:
        errors.append(as_our_error(error))
    finally:
        timer.cancel()
        timer.join()
    return report(final=True)


def _drain(items: deque[Item]) -> Iterator[Item]:
    """Remove and yield the items. If two threads do this, each item goes to exactly one."""
    with contextlib.suppress(IndexError):
        while True:
            yield items.popleft()


def as_our_error(error: BaseException) -> RefsolverError:
    """The error itself if it is a RefsolverError, and otherwise a WorkerFailed that quotes it."""
    if isinstance(error, RefsolverError):
        return error
    failure = WorkerFailed(f"a worker failed: {type(error).__name__}: {error}")
    failure.add_note("".join(traceback.format_exception(error)))  # A note survives pickling.
    return failure
