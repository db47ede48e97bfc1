"""How a command meets its terminal: messages, progress, signals and exit statuses."""

import argparse
import contextlib
import io
import os
import shutil
import signal
import sys
import time
import warnings
from collections.abc import Callable
from typing import NoReturn, Self

from refsolver.errors import InputWarning, InvalidInput, RefsolverError
from refsolver.formats.output import printable

SUCCESS, NEGATIVE, BAD_INPUT, NO_VERDICT = range(4)
_INTERRUPTED, _PIPE_CLOSED = 130, 141  # As a shell reports SIGINT and SIGPIPE.


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def tell(message: object, program: str = "refsolver") -> None:
    print(f"{program}: {printable(str(message))}", file=sys.stderr)


def guarded(program: str, run: Callable[[], int]) -> int:
    """Run a command. Nothing escapes as a traceback, whose status 1 would read as a verdict."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with contextlib.ExitStack() as cleanup:
        cleanup.enter_context(warnings.catch_warnings())
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}", program)
        for name in "SIGTERM", "SIGHUP":  # Unwind, so that no child or draft is left behind.
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) == signal.SIG_DFL:
                with contextlib.suppress(ValueError):  # Only the main thread may do this.
                    signal.signal(number, lambda number, _: sys.exit(128 + number))
                    cleanup.callback(signal.signal, number, signal.SIG_DFL)
        try:
            try:
                return run()
            finally:
                sys.stdout.flush()
        except RefsolverError as error:
            tell(error, program)
            return BAD_INPUT if isinstance(error, InvalidInput) else NO_VERDICT
        except KeyboardInterrupt:
            tell("interrupted", program)
            return _INTERRUPTED
        except OSError as error:
            # Python would try standard output again at exit, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                return _PIPE_CLOSED
            tell(error, program)
        except Exception as error:
            tell(f"internal error: {type(error).__name__}: {error}", program)
        return NO_VERDICT


class Progress:
    """One line on a terminal, rewritten in place. Short work and redirected output show none."""

    def __init__(self) -> None:
        self.on = sys.stderr.isatty()
        self._began = time.monotonic()
        self._due = self._began + 0.5
        self._shown = False

    def __call__(self, text: str) -> None:
        if self.on and (now := time.monotonic()) >= self._due:
            self._due, self._shown = now + 0.1, True
            line = f"{text} ({now - self._began:.0f} s)"[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            self._shown = False
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
