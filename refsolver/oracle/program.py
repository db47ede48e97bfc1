"""Run a program on one instance: no shell, limited time and output, and nothing left behind."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO

from refsolver.errors import InvalidInput, quote
from refsolver.formats.decoding import decode
from refsolver.formats.output import instance_json
from refsolver.model import Instance
from refsolver.oracle.answers import Answer, parse_answers, parse_integers
from refsolver.oracle.campaign import Attempt
from refsolver.oracle.judge import Status

PROTOCOLS = ("json", "text")
TIME_LIMIT = 10.0
MAX_OUTPUT = 8 * 2**20
_STDERR_KEPT = 2000
_POLL = 0.002


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    protocol: str = "json"
    time_limit: float = TIME_LIMIT

    def request(self, instance: Instance) -> str:
        if self.protocol == "json":
            return instance_json(instance) + "\n"
        return f"{len(instance)}\n" + "".join(f"{job.p} {job.w}\n" for job in instance.jobs)

    def __call__(self, instance: Instance) -> Attempt:
        # Files, unlike pipes, cannot block us, whatever the program or its children do with them.
        with (
            tempfile.TemporaryFile() as stdin,
            tempfile.TemporaryFile() as stdout,
            tempfile.TemporaryFile() as stderr,
        ):
            stdin.write(self.request(instance).encode())
            stdin.seek(0)
            trouble = self._run(stdin, stdout, stderr)
            stderr.seek(max(0, _size(stderr) - _STDERR_KEPT))
            said = stderr.read(_STDERR_KEPT).decode(errors="replace")
            stdout.seek(0)
            return Attempt(trouble or self._answer(stdout.read(MAX_OUTPUT), instance), said)

    def _run(
        self, stdin: IO[bytes], stdout: IO[bytes], stderr: IO[bytes]
    ) -> tuple[Status, str] | None:
        try:
            process = subprocess.Popen(
                self.command, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
            )
        except OSError as error:
            raise InvalidInput(
                f"cannot start {quote(self.command[0], 200)}: {error.strerror}"
            ) from None
        try:
            deadline = time.monotonic() + self.time_limit
            while True:
                status = process.poll()
                if max(_size(stdout), _size(stderr)) > MAX_OUTPUT:
                    return "malformed", f"its output passed the cap of {MAX_OUTPUT // 2**20} MiB"
                if status is not None:
                    return ("crashed", _ending(status)) if status else None
                if time.monotonic() > deadline:
                    return "timed-out", (
                        f"no answer in {self.time_limit:g} s; if it is only slow, "
                        "raise --time-limit or lower --max-jobs"
                    )
                time.sleep(_POLL)
        finally:
            if sys.platform != "win32":  # Its children share its process group.
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()

    def _answer(self, output: bytes, instance: Instance) -> Answer | tuple[Status, str]:
        try:
            text = decode(output, None, lambda _: None)
            if self.protocol == "text":
                return Answer(tuple(parse_integers(text)), None)
            return parse_answers(text, [instance])[0]
        except InvalidInput as error:
            printed = quote(output[:400].decode(errors="replace"), 100)
            return "malformed", f"{error}; it printed {printed}"


def _size(stream: IO[bytes]) -> int:
    return os.fstat(stream.fileno()).st_size


def _ending(status: int) -> str:
    if status > 0:
        return f"it ended with exit status {status}"
    return f"it was killed by signal {-status} ({signal.strsignal(-status)})"
