"""A program as a solver, started once for each instance."""

import contextlib
import os
import re
import shlex
import signal
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from time import perf_counter
from typing import IO

from refsolver.model import Instance
from refsolver.oracle.judge.answers import Trouble
from refsolver.oracle.program.launch import CRLF, has_crlf
from refsolver.oracle.program.options import working_options
from refsolver.oracle.program.process import MAX_OUTPUT, Process
from refsolver.oracle.program.protocol import reply, request, whole_answers
from refsolver.oracle.reference import Reference
from refsolver.oracle.solver import Attempt, Solver, if_only_slow

TIME_LIMIT = 10.0
_QUOTED = 500  # Characters that a report shows from each end of an output.
_LATER_LINES = 0.5  # Seconds in which a batch's answer to a small fleet may follow a log line.
# {} alone, or as the value of an option. Inside a longer word it may be a line of code.
_PLACEHOLDER = re.compile(r"(--?[\w-]+=?|[\w-]+=)?\{\}")


@dataclass(frozen=True)
class Program(Solver):
    """A command that is run anew for each case."""

    command: Sequence[str]
    protocol: str = "json"
    time_limit: float = TIME_LIMIT
    value_only: bool = False
    is_for_batch: bool = False
    """Whether it was written for a batch, and so may crash or wait when its input ends."""

    def request(self, instance: Instance) -> str:
        return request(instance, self.protocol)

    @property
    def takes_file(self) -> bool:
        return any(map(_PLACEHOLDER.fullmatch, self.command))

    @property
    def _file_name(self) -> str:
        return "instance.json" if self.protocol == "json" else "instance.txt"

    def attempt(self, case: Reference, patience: float | None = None) -> Attempt:
        began = perf_counter()
        output, ending, stderr = self._run(case.instance, self.limit(patience))
        seconds = perf_counter() - began
        return self.read(case, output, ending)._replace(stderr=stderr, seconds=seconds)

    def read(self, case: Reference, output: bytes, ending: Trouble | None) -> Attempt:
        """The attempt that printed this, and then ended so. None is the proper way to end."""
        if ending is None:
            return Attempt(reply(output, case.instance, self.value_only))
        if len(output) > MAX_OUTPUT:
            return Attempt(ending)
        is_cut = ending[0] == "timed-out"
        printed = whole_answers(output, case.instance, self.value_only, is_cut)
        return Attempt(ending, printed=printed, stdout=_excerpt(output))

    def limit(self, patience: float | None) -> float:
        """The seconds for which we wait for an answer."""
        return min(self.time_limit, patience or self.time_limit)

    def _run(self, instance: Instance, limit: float) -> tuple[bytes, Trouble | None, str]:
        """What it printed, any trouble in how it ended, and the end of its standard error."""
        with self._input(instance) as given, contextlib.closing(Process(*given)) as process:
            ending = process.wait(limit, lambda: self.is_for_batch and b"\n" in process.output)
            if ending == "ready" and process.wait(_LATER_LINES) == "flooded":
                ending = "flooded"
            is_proper = ending == "ready" or (ending == "ended" and not process.status)
            why = None if is_proper else trouble(ending, process.status, limit, self.time_limit)
            return bytes(process.output), why, process.take_stderr()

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

    def better_options(self, examples: Sequence[Reference]) -> list[str]:
        def printed(protocol: str, example: Reference) -> bytes | None:
            program = replace(self, protocol=protocol)
            output, ending, _ = program._run(example.instance, self.time_limit)
            return None if ending else output

        hints = working_options(printed, examples, self.protocol, self.value_only)
        if hints is not None:
            return hints
        if has_crlf(self.command[0]):
            return [CRLF]
        if examples and not self.takes_file and any(re.search(r"\s\{\}", x) for x in self.command):
            if "{}" in self._run(examples[0].instance, self.time_limit)[2]:
                return ["""{} stands for the file only as a word: write sh -c '... "$1"' sh {}"""]
        return []

    def replay(self, instance: Instance) -> str:
        write = f"printf '%s\\n' {shlex.join(self.request(instance).splitlines())}"
        if not self.takes_file:
            return f"{write} | {shlex.join(self.command)}"
        path = f'"$d/{self._file_name}"'
        words = (
            _filled(word, path) if _PLACEHOLDER.fullmatch(word) else shlex.quote(word)
            for word in self.command
        )
        return f"d=$(mktemp -d) && {write} > {path} && {' '.join(words)}"


def trouble(
    ending: str, status: int | None, limit: float, time_limit: float | None = None
) -> Trouble:
    """The verdict on a process whose wait() ended as it should not."""
    if ending == "flooded":
        return "malformed", f"its output passed the cap of {MAX_OUTPUT // 2**20} MiB"
    if status is None:
        advice = f"; {if_only_slow()}" if limit == time_limit else ""  # Deep cases get less.
        return "timed-out", f"no answer in {limit:g} s{advice}"
    if status >= 0:
        return "crashed", f"it ended with exit status {status}"
    return "crashed", f"it was killed by signal {-status} ({signal.strsignal(-status)})"


def _excerpt(output: bytes) -> str:
    """The output as text for a report, without its middle if it is long."""
    text = output.decode("utf-8-sig", errors="replace").strip()
    if len(text) <= 2 * _QUOTED:
        return text
    return f"{text[:_QUOTED]} [...] {text[-_QUOTED:]}"


def _filled(word: str, path: str) -> str:
    return word.removesuffix("{}") + path if _PLACEHOLDER.fullmatch(word) else word
