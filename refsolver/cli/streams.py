"""Standard output and standard error, either of which may be closed, full or unread."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Iterator
from typing import Any, TextIO

from refsolver.errors import RefsolverError


class OutputLost(RefsolverError):
    """Standard output cannot be written. Exit status 3."""


@contextlib.contextmanager
def guarded_streams() -> Iterator[None]:
    """In here, trouble with standard output is OutputLost, and with standard error is ignored."""
    # Fill the place of a closed descriptor, or the next file that we open would take it.
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:
            os.set_inheritable(os.open(os.devnull, os.O_RDONLY), True)
    output, messages = _Stream(sys.stdout, essential=True), _Stream(sys.stderr, essential=False)
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(messages):
        try:
            yield
        finally:
            messages.flush()


class _Stream:
    """A standard stream, on which a failed write raises OutputLost only if it is `essential`."""

    def __init__(self, stream: TextIO | None, essential: bool) -> None:
        self._stream = io.StringIO() if stream is None else stream
        self._closed = stream is None
        self._essential = essential
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            if self._closed:
                raise OSError("it is closed")
            self._stream.write(text)
        except OSError as error:
            self._fail(error)
        return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError as error:
            self._fail(error)

    def _fail(self, error: OSError) -> None:
        discard_unwritten(self._stream)
        if sys.platform == "win32" and error.errno == errno.EINVAL:  # Its name for a closed pipe.
            error = BrokenPipeError()
        if self._essential:
            why = error.strerror or error
            raise OutputLost(f"standard output cannot be written: {why}") from error


def discard_unwritten(stream: TextIO) -> None:
    """Throw away what the stream's buffer holds.

    Python would try to write it again at exit, and wait, or fail with status 120.
    """
    with contextlib.suppress(OSError), open(os.devnull, "wb") as nowhere:
        descriptor = stream.fileno()
        original = os.dup(descriptor)
        try:
            os.dup2(nowhere.fileno(), descriptor)
            stream.flush()
        finally:
            os.dup2(original, descriptor)
            os.close(original)
