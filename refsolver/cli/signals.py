"""Turn a signal that would end us into an exception, so that no child or draft is left behind."""

import contextlib
import math
import signal
import time
from collections.abc import Iterator

# All that end a process and can be caught, but for those of a faulting instruction, such as
# SIGSEGV, from which no handler can return. Python makes SIGPIPE and SIGXFSZ into OSError.
_NAMES = "ABRT ALRM BREAK HUP INT POLL PROF PWR QUIT STKFLT SYS TERM TRAP USR1 USR2 VTALRM XCPU"
_ENDING = [
    *filter(None, (getattr(signal, f"SIG{name}", None) for name in _NAMES.split())),
    # The real-time signals, or none where the system lacks them.
    *range(getattr(signal, "SIGRTMIN", 1), getattr(signal, "SIGRTMAX", 0) + 1),
]
_CLEANUP_SECONDS = 3  # For so long after one signal, others are ignored.


class Signalled(KeyboardInterrupt):
    """The exception that a signal becomes. It is handled wherever Ctrl-C is."""

    def __init__(self, number: int) -> None:
        self.number = number


def signal_number(stop: KeyboardInterrupt) -> int:
    """The number of the signal that raised this exception."""
    return stop.number if isinstance(stop, Signalled) else signal.SIGINT


@contextlib.contextmanager
def signals_raise() -> Iterator[None]:
    """In here, a signal that would end the process raises Signalled instead.

    A signal that the host ignores or handles, as nohup does with SIGHUP, is left to it.
    """
    raised_at = -math.inf

    def unwind(number: int, _: object) -> None:
        nonlocal raised_at
        # Signals often come in pairs, and the second must not cut the cleaning up short.
        if time.monotonic() > raised_at + _CLEANUP_SECONDS:
            raised_at = time.monotonic()
            raise Signalled(number)

    with contextlib.ExitStack() as undo:
        for number in _ENDING:
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                with contextlib.suppress(ValueError, OSError):  # Only the main thread may do this.
                    undo.callback(signal.signal, number, signal.signal(number, unwind))
        yield
