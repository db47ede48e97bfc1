"""Run the proved solver on one fleet, within a time and a memory limit."""

import contextlib
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import lcm
from pathlib import Path

from refsolver.errors import LimitReached, WorkerFailed, quote
from refsolver.model import Instance, Order

# Its recursion is as deep as the fleet is large, so only the memory limit may bound its stack.
_WITH_LIMITS = 'ulimit -c 0; ulimit -s "$(ulimit -H -s)"; ulimit -v "$1"; shift; exec "$@"'


def proved_order(
    program: Path, instance: Instance, memory_limit: int | None, while_waiting: Callable[[], None]
) -> Order:
    """What the program prints. `while_waiting` is called now and then, and may end the run.

    The program takes whole numbers, so we change the units, as the statement Scaling allows.
    """
    start, *rates = _whole([instance.start, *(job.p for job in instance.jobs)])
    tanks = _whole([job.w for job in instance.jobs])
    lines = [str(len(rates)), *(f"{p} {w}" for p, w in zip(rates, tanks, strict=True))]
    kibibytes = "unlimited" if memory_limit is None else str(int(memory_limit) // 1024)
    command = ["/bin/sh", "-c", _WITH_LIMITS, "sh", kibibytes, str(program), "--start", start]
    done = _run(command, "\n".join(lines), while_waiting)
    words = done.stdout.split()
    if done.returncode == 0 and all(word.isdecimal() for word in words):
        return tuple(map(int, words))
    said = quote(done.stderr.strip() or done.stdout, 200)
    ending = f"it ended with status {done.returncode}, and said {said}"
    # Memory can run out in the loader, the stack, GMP or OCaml, and each ends in its own way.
    if memory_limit is not None and done.returncode != 0:
        limit = f"its memory limit of {memory_limit / 10**6:g} MB"
        raise LimitReached(f"the proved solver gave no order within {limit}: {ending}")
    raise WorkerFailed(f"the proved solver gave no order: {ending}")


def _whole(numbers: Sequence[Fraction]) -> list[str]:
    """The numbers times their common denominator. Decimal prints an integer of any length."""
    factor = lcm(*{number.denominator for number in numbers})
    return [str(Decimal(x.numerator * (factor // x.denominator))) for x in numbers]


def _run(
    command: Sequence[str], text: str, while_waiting: Callable[[], None]
) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryFile("w+") as stdin:
        stdin.write(text)
        stdin.seek(0)
        pipe = subprocess.PIPE
        with subprocess.Popen(
            command, stdin=stdin, stdout=pipe, stderr=pipe, encoding="ascii", errors="replace"
        ) as child:
            try:
                while True:
                    while_waiting()
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        out, err = child.communicate(timeout=0.1)
                        return subprocess.CompletedProcess(command, child.returncode, out, err)
            finally:
                child.kill()
                child.wait()
