"""One running program: no shell, limited time and output, and nothing left behind."""

import contextlib
import errno
import os
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import IO, Literal

from refsolver.errors import InvalidInput
from refsolver.oracle.program.launch import cannot_start

MAX_OUTPUT = 8 * 2**20
_STDERR_KEPT = 2000
_PIPE_CLOSED = (errno.EPIPE, errno.EINVAL)  # Windows gives the second.
_POLL = 0.005  # How soon we notice the end of a program whose children keep its pipes open.


class Process:
    """A running program, with the `output` that it has printed so far.

    Its output goes to pipes, which need no disk and which it may open as often as it likes. Our
    ends never block, whatever the program or its children do with theirs.
    """

    def __init__(self, command: Sequence[str], stdin: IO[bytes] | None = None) -> None:
        """Start the program. With no `stdin`, it reads what is given to send()."""
        if not hasattr(os, "set_blocking"):
            raise InvalidInput("on Windows, testing a program needs Python 3.12 or later")
        pipe = subprocess.PIPE
        try:
            self._child = child = subprocess.Popen(
                command, 0, stdin=stdin or pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise cannot_start(command, error) from None
        self.output, self._errors, self._unsent = bytearray(), bytearray(), b""
        assert child.stdout is not None
        assert child.stderr is not None
        self._sources = {child.stdout.fileno(): self.output, child.stderr.fileno(): self._errors}
        for stream in filter(None, (child.stdin, child.stdout, child.stderr)):
            os.set_blocking(stream.fileno(), False)

    def send(self, data: bytes) -> None:
        self._unsent += data

    def end_input(self) -> None:
        self._unsent = b""
        if self._child.stdin:
            self._child.stdin.close()

    def wait(
        self, seconds: float, until: Callable[[], object] = lambda: False
    ) -> Literal["ready", "ended", "flooded", "timed-out"]:
        """Move data until a condition holds, the program ends, or a limit is passed."""
        began = time.monotonic()
        while True:
            ended = self._child.poll() is not None  # Asked first, so that we then read it all.
            self._write()
            self._read()
            del self._errors[:-_STDERR_KEPT]
            if len(self.output) > MAX_OUTPUT:
                return "flooded"
            if until():
                return "ready"
            if ended:
                return "ended"
            if (waited := time.monotonic() - began) > seconds:
                return "timed-out"
            self._pause(waited)

    def _write(self) -> None:
        if self._unsent and self._child.stdin:
            try:
                self._unsent = self._unsent[os.write(self._child.stdin.fileno(), self._unsent) :]
            except BlockingIOError:
                pass
            except OSError as error:
                if error.errno not in _PIPE_CLOSED:
                    raise
                self._unsent = b""  # It has stopped reading; its output will tell the rest.

    def _read(self) -> None:
        for source, received in list(self._sources.items()):
            with contextlib.suppress(BlockingIOError):
                while len(received) <= MAX_OUTPUT:
                    if not (data := os.read(source, 2**16)):
                        del self._sources[source]
                        break
                    received += data

    def _pause(self, waited: float) -> None:
        if sys.platform == "win32" or not self._sources:  # Windows cannot select on a pipe.
            time.sleep(min(_POLL, waited / 50))
            return
        with selectors.DefaultSelector() as selector:
            for source in self._sources:
                selector.register(source, selectors.EVENT_READ)
            if self._unsent and self._child.stdin:
                selector.register(self._child.stdin, selectors.EVENT_WRITE)
            selector.select(_POLL)

    def take_stderr(self) -> str:
        """The end of what it has written to standard error since the last call."""
        text = self._errors.decode(errors="replace")
        self._errors.clear()
        return text

    @property
    def status(self) -> int | None:
        return self._child.returncode

    def close(self) -> None:
        """Kill the program, with whatever it has started."""
        if sys.platform != "win32":  # Its children share its process group.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._child.pid, signal.SIGKILL)
        if sys.platform == "linux":
            _kill_session(self._child.pid)
        with self._child:  # Leaving closes the pipes, and waits.
            self._child.kill()


def _kill_session(session: int) -> None:
    """Kill each process of a session. `timeout`, for one, moves to a process group of its own."""
    killed: set[int] = set()
    while found := set(_members(session)) - killed:  # One may have started another meanwhile.
        for process in found:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.kill(process, signal.SIGKILL)
        killed |= found


def _members(session: int) -> Iterator[int]:
    """The processes of a session. None is found if /proc cannot be read."""
    with contextlib.suppress(OSError):
        for process in map(int, filter(str.isdigit, os.listdir("/proc"))):
            try:
                if os.getsid(process) == session:
                    yield process
            except OSError:
                continue  # It has just ended.
