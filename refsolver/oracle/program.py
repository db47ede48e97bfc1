"""A program as a solver, started once for each instance."""

import contextlib
import os
import re
import shlex
import signal
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from refsolver.model import Instance
from refsolver.oracle.attempt import Attempt, Trouble
from refsolver.oracle.process import MAX_OUTPUT, Process
from refsolver.oracle.protocol import PROTOCOLS, reply, request

__all__ = ["MAX_OUTPUT", "PROTOCOLS", "TIME_LIMIT", "Program"]

TIME_LIMIT = 10.0
# {} alone, or as the value of an option. Inside a longer word it may be a line of code.
_PLACEHOLDER = re.compile(r"(--?[\w-]+=?|[\w-]+=)?\{\}")


@dataclass(frozen=True)
class Program:
    command: Sequence[str]
    protocol: str = "json"
    time_limit: float = TIME_LIMIT
    value_only: bool = False

    def request(self, instance: Instance) -> str:
        return request(instance, self.protocol)

    @property
    def takes_file(self) -> bool:
        return any(map(_PLACEHOLDER.fullmatch, self.command))

    @property
    def _file_name(self) -> str:
        return "instance.json" if self.protocol == "json" else "instance.txt"

    def __call__(self, instance: Instance) -> Attempt:
        output, stderr = self.run(instance)
        if isinstance(output, bytes):
            return Attempt(reply(output, instance, self.value_only), stderr)
        return Attempt(output, stderr)

    def run(self, instance: Instance) -> tuple[bytes | Trouble, str]:
        """What it printed, or why that does not count; and the end of its standard error."""
        with self._input(instance) as given, contextlib.closing(Process(*given)) as process:
            ending = process.wait(self.time_limit)
            if ending == "ended" and not process.status:
                return bytes(process.output), process.take_stderr()
            return self.trouble(ending, process.status), process.take_stderr()

    @contextlib.contextmanager
    def _input(self, instance: Instance) -> Iterator[tuple[Sequence[str], IO[bytes]]]:
        """The command and its standard input: a file, since fast readers ask for its size."""
        with contextlib.ExitStack() as cleanup:
            command, stdin = self.command, None
            try:
                if self.takes_file:
                    folder = cleanup.enter_context(tempfile.TemporaryDirectory())
                    path = Path(folder, self._file_name)
                    command = [_filled(word, str(path)) for word in command]
                    stdin = cleanup.enter_context(open(path, "w+b", buffering=0))
                elif hasattr(os, "memfd_create"):  # It needs no room in the temporary folder.
                    stdin = cleanup.enter_context(open(os.memfd_create("instance"), "w+b", 0))
                else:
                    stdin = cleanup.enter_context(tempfile.TemporaryFile(buffering=0))
                unwritten = self.request(instance).encode()
                while unwritten:
                    unwritten = unwritten[stdin.write(unwritten) :]
                stdin.seek(0)
            except OSError as error:
                why = f"cannot write the instance to a temporary file: {error.strerror}"
                raise OSError(f"{why}; TMPDIR says where those go") from None
            yield command, stdin

    def trouble(self, ending: str, status: int | None) -> Trouble:
        """The verdict on a process whose wait() ended with no answer."""
        if ending == "flooded":
            return "malformed", f"its output passed the cap of {MAX_OUTPUT // 2**20} MiB"
        if status is None:
            return "timed-out", (
                f"no answer in {self.time_limit:g} s; if it is only slow, "
                "raise --time-limit or lower --max-jobs"
            )
        if status >= 0:
            return "crashed", f"it ended with exit status {status}"
        return "crashed", f"it was killed by signal {-status} ({signal.strsignal(-status)})"

    def replay(self, instance: Instance) -> str:
        """A shell command that runs the program on the instance."""
        write = f"printf '%s\\n' {shlex.join(self.request(instance).splitlines())}"
        if not self.takes_file:
            return f"{write} | {shlex.join(self.command)}"
        path = f'"$d/{self._file_name}"'
        words = (
            _filled(word, path) if _PLACEHOLDER.fullmatch(word) else shlex.quote(word)
            for word in self.command
        )
        return f"d=$(mktemp -d) && {write} > {path} && {' '.join(words)}"


def _filled(word: str, path: str) -> str:
    return word.removesuffix("{}") + path if _PLACEHOLDER.fullmatch(word) else word
