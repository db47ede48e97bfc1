"""How a command meets its terminal: messages, progress and exit statuses."""

import argparse
import contextlib
import os
import signal
import sys
import traceback
import warnings
from collections.abc import Callable
from typing import Any, NoReturn

from refsolver.cli.signals import signal_number, signals_raise
from refsolver.cli.streams import OutputLost, discard_unwritten, guarded_streams
from refsolver.errors import InputWarning, InvalidInput, RefsolverError, printable

SUCCESS, NEGATIVE, BAD_INPUT, NO_VERDICT = range(4)
_SIGNALLED, _PIPE_CLOSED = 128, 141  # As a shell reports a signal, and SIGPIPE.
_TRACEBACK = "REFSOLVER_TRACEBACK"


class _ParserExit(SystemExit):
    """After --help, --version or bad usage. Any other SystemExit is a fault of ours."""


class _Store(argparse.Action):
    """Stores an option's value. A second file is refused, since it would displace the first."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        if option_string and self.metavar in ("FILE", "DIR"):
            first = vars(namespace).setdefault(f"first_{self.dest}", values)
            if first != values:
                raise argparse.ArgumentError(self, f"takes one name, but got {first} and {values}")
        setattr(namespace, self.dest, values)


class Parser(argparse.ArgumentParser):
    """The parser of our commands. It exits in a way that `guarded` can tell from a fault."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.register("action", None, _Store)

    def exit(self, status: int = SUCCESS, message: str | None = None) -> NoReturn:
        print(message or "", end="", file=sys.stderr, flush=True)
        sys.stdout.flush()
        raise _ParserExit(status)

    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def tell(message: object, program: str = "refsolver") -> None:
    print(f"{program}: {printable(str(message))}", file=sys.stderr, flush=True)


def guarded(program: str, run: Callable[[], int]) -> int:
    """Run a command. Nothing escapes as a traceback, whose status 1 would read as a verdict."""
    with guarded_streams(), warnings.catch_warnings():
        warnings.filterwarnings("default", module="refsolver")  # Ours are advice, never errors.
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}", program)
        try:
            with signals_raise():
                return _finish(program, run)
        except KeyboardInterrupt as stop:
            if not sys.stdout.seekable():  # The reader of a pipe could keep us waiting.
                discard_unwritten(sys.stdout)
            with contextlib.suppress(OutputLost):
                sys.stdout.flush()
            number = signal_number(stop)
            if number == signal.SIGINT:
                tell("interrupted", program)
            return _SIGNALLED + number


def _finish(program: str, run: Callable[[], int]) -> int:
    """The command's own status, if it ends well and all of its output is written."""
    try:
        status = run()
        sys.stdout.flush()
        return status
    except (KeyboardInterrupt, _ParserExit):
        raise
    except BaseException as error:
        with contextlib.suppress(OutputLost):
            sys.stdout.flush()
        if isinstance(error.__cause__ if isinstance(error, OutputLost) else error, BrokenPipeError):
            return _PIPE_CLOSED
        with contextlib.suppress(Exception):  # The status must be right even if no message is.
            _explain(program, error)
        return BAD_INPUT if isinstance(error, InvalidInput) else NO_VERDICT


def _explain(program: str, error: BaseException) -> None:
    traceback.clear_frames(error.__traceback__)  # They may hold all of the memory.
    if os.environ.get(_TRACEBACK, "") not in ("", "0"):
        for line in "".join(traceback.format_exception(error)).splitlines():
            print(printable(line), file=sys.stderr)
    if isinstance(error, RefsolverError | OSError):
        tell(error, program)
    elif isinstance(error, MemoryError):
        tell("the machine ran out of memory", program)
    else:
        summary = "".join(traceback.format_exception_only(error)).strip()
        tell(f"internal error: {summary}; {_TRACEBACK}=1 shows the traceback", program)
