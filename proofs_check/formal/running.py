"""Set the limits under which the kernel runs the proved program, and explain how a run failed."""

import contextlib
import re
import signal
import subprocess
import warnings
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from pathlib import Path

from proofs_check.kernel import BadProgram
from refsolver.errors import LimitReached, WorkerFailed, printable, quote

# Its recursion is as deep as the fleet is large, so we lift the limit on its stack. (OCaml 5 heeds
# only a limit of its own, which is 1 GB.) We limit its data and not its addresses, of which OCaml 5
# reserves far more than it uses.
_WITH_LIMITS = (
    '{ ulimit -c 0; ulimit -s "$(ulimit -H -s)"; [ -z "$1" ] || ulimit -S -d "$1"; } 2> /dev/null; '
    'shift; exec "$@"'
)
# What OCaml, GMP, the C library and the loader say when memory runs out.
_NO_MEMORY = re.compile(
    r"out.of.memory|not enough.*memory|allocation failure"
    r"|(cannot|can't|could not|failed to) (re)?(allocate|map)",
    re.IGNORECASE,
)
_NO_LIMIT = 2**60


def write_hints(path: Path, lines: Iterable[Sequence[int]]) -> None:
    """Write lines of numbers, as `proved-solver --hints` reads them."""
    with open(path, "w", encoding="ascii") as file:
        for line in lines:
            is_long = max(line, default=0).bit_length() > 1000  # Too long for str(), perhaps.
            print(" ".join(map(str, map(Decimal, line) if is_long else line)), file=file)


@contextlib.contextmanager
def limited(program: Path, time_limit: float, memory_limit: float) -> Iterator[list[str]]:
    """The command that runs the program within the memory limit, for a block that runs it.

    If the run fails, LimitReached or WorkerFailed says how. `time_limit` is only for that message.
    """
    limit = min(memory_limit, _present_limit())
    kibibytes = str(max(1, int(limit) // 1024)) if limit < _NO_LIMIT else ""
    if kibibytes and not _can_limit(kibibytes):
        why = "this system refuses `ulimit -d`, so the proved solver runs with no memory limit"
        warnings.warn(why, RuntimeWarning, stacklevel=1)
        kibibytes = ""
    name = f"the proved solver {printable(str(program))}"
    try:
        yield ["/bin/sh", "-c", _WITH_LIMITS, "sh", kibibytes, str(program)]
    except BadProgram as error:
        raise WorkerFailed(f"{name} is at fault: {error}") from None
    except subprocess.TimeoutExpired:
        what = f"the time limit of {time_limit:g} s"
        raise LimitReached(f"the proved solver reached {what}") from None
    except subprocess.CalledProcessError as error:
        said = (error.stderr.strip() or error.stdout).decode("ascii", "replace")
        ending = _ending(error.returncode, said)
        if not _NO_MEMORY.search(said):
            raise WorkerFailed(f"{name} gave no answer: {ending}") from None
        what = f"its memory limit of {limit / 10**6:g} MB" if kibibytes else "the machine's memory"
        raise LimitReached(f"the proved solver gave no answer within {what}: {ending}") from None


def _present_limit() -> int:
    """The limit on data that this process was given, in bytes. We never raise it."""
    import resource  # Windows has none, and can still use the rest of proofs_check.

    soft, _ = resource.getrlimit(resource.RLIMIT_DATA)
    return _NO_LIMIT if soft == resource.RLIM_INFINITY else soft


@cache
def _can_limit(kibibytes: str) -> bool:
    """Whether the system lets a shell set this limit on data."""
    command = ["/bin/sh", "-c", 'ulimit -S -d "$1"', "sh", kibibytes]
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def _ending(status: int, said: str) -> str:
    """In words, how a run ended."""
    how = f"it ended with status {status}"
    if status < 0:
        how = f"it was ended by signal {-status}"
        with contextlib.suppress(ValueError):
            how += f" ({signal.Signals(-status).name})"
    return f"{how}, and said {quote(said, 400)}" if said else how
