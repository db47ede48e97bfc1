"""Workers on a Dask cluster. Dask waits for ever on many faults, so we watch for them."""

import contextlib
import hashlib
import logging
import pickle
import queue
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from functools import cache
from pathlib import Path
from typing import Any

import refsolver
from refsolver.errors import InvalidInput, WorkerFailed, quote
from refsolver.extras import require
from refsolver.parallel.chunks import Report, Workers, as_our_error, work

_CONNECT_SECONDS = 10
_POLL_SECONDS = 1
_SILENT_SECONDS = 30  # For an answer from a scheduler that is still connected.
_RESTART_SECONDS = 10  # For a new worker, after the last one has gone.
_ADVICE = "install the same refsolver on every worker"


@contextlib.contextmanager
def dask_cluster(address: str) -> Iterator[Workers]:
    """The workers of the scheduler at this address. Raises InvalidInput if there is none."""
    require("distributed", "dask", "--scheduler")
    import distributed

    dask: Any = distributed  # Its client has no type annotations.
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(logging.disable, logging.root.manager.disable)
        logging.disable()  # Dask logs tracebacks of the faults that we put in one line.
        try:
            client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise InvalidInput(f"no Dask scheduler at {quote(address, 200)}: {error}") from None
        try:
            yield _Cluster(client, address)
        finally:
            with contextlib.suppress(Exception):  # The scheduler may be gone.
                client.close(timeout=2)


class _Cluster:
    """The `Workers` of a Dask client."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        self._executor = client.get_executor(pure=False)
        self._messages: queue.SimpleQueue[bytes | Future[Report]] = queue.SimpleQueue()
        self._topic = f"refsolver-{client.id}"  # For early reports; a task can return only once.
        self._chunks_out = 0
        self._had_workers_at: float | None = None
        self._poll()
        if not self._threads:
            warnings.warn("the cluster has no workers yet; waiting for one", stacklevel=1)
        with self._failure_if_unanswered():
            client.subscribe_topic(self._topic, lambda event: self._messages.put(event[1]))

    def have_room(self) -> bool:
        # A backlog hides the network's delay, and tells an adaptive cluster to grow.
        return self._chunks_out < 2 * max(self._threads, 1)

    def send(self, chunk: bytes) -> None:
        call = _Call(_serve, _release(), self._topic, chunk)
        with self._failure_if_unanswered():
            future = self._executor.submit(pickle.loads, pickle.dumps(call))
        future.add_done_callback(self._messages.put)
        self._chunks_out += 1

    def receive(self) -> Report | None:
        if self._messages.empty() and time.monotonic() > self._polled_at + _POLL_SECONDS:
            self._poll()
        try:
            message = self._messages.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return None
        if isinstance(message, bytes):
            early: Report = pickle.loads(message)
            return early
        self._chunks_out -= 1
        with self._failure_if_unanswered():
            error = message.exception()  # Raises if Dask has cancelled the chunk.
        if error is None:
            return message.result()
        self._poll()  # If the scheduler is gone, that is the cause.
        if isinstance(error, ImportError):
            raise WorkerFailed(f"a Dask worker cannot import refsolver ({error}); {_ADVICE}")
        raise as_our_error(error)

    def _poll(self) -> None:
        """Count the cluster's threads. Raises WorkerFailed if it is gone, or has lost them all."""
        with self._failure_if_unanswered():
            if self._client.status != "running":
                raise ConnectionError
            threads = self._client.nthreads(callback_timeout=_SILENT_SECONDS)
        self._threads: int = sum(threads.values())
        self._polled_at = now = time.monotonic()
        if self._threads:
            self._had_workers_at = now
        elif self._had_workers_at and now > self._had_workers_at + _RESTART_SECONDS:
            raise WorkerFailed(
                f"the Dask cluster lost its last worker, and none came in {_RESTART_SECONDS} s"
            )

    @contextlib.contextmanager
    def _failure_if_unanswered(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            raise WorkerFailed(
                f"the Dask scheduler at {quote(self._address, 200)} stopped answering"
            ) from error


class _Call:
    """A call that is made when it is unpickled, so Dask sees only `pickle.loads` and some bytes.

    Thus the scheduler needs no refsolver, and a worker without it raises an ordinary error. If
    Dask itself is given a function that a worker cannot import, the task never ends.
    """

    def __init__(self, function: Callable[..., object], *arguments: object) -> None:
        self._call = function, arguments

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return self._call


def _serve(release: str, topic: str, chunk: bytes) -> Report:
    """Run a chunk on a Dask worker, if that has the same release of refsolver.

    Every chunk checks the release, since workers may join at any time.
    """
    from distributed import get_worker

    if _release() != release:
        raise WorkerFailed(f"a Dask worker runs refsolver {_release()}, not {release}; {_ADVICE}")
    worker = get_worker()
    return work(chunk, lambda early: worker.log_event(topic, pickle.dumps(early)))


def _release() -> str:
    """What must be the same on every worker: our version, and a digest of our source."""
    return f"{refsolver.__version__} (source {_source_digest()})"


@cache
def _source_digest() -> str:
    """A short hash of our source files, since two checkouts of one version can differ."""
    files = Path(refsolver.__file__).parent.rglob("[!.]*.py")
    sources = sorted(file.read_bytes().replace(b"\r\n", b"\n") for file in files)
    return hashlib.sha256(b"".join(sources)).hexdigest()[:8]
