"""A program as a solver, started once for many instances. Each answer is one line."""

import re

from refsolver.errors import InvalidInput
from refsolver.model import Instance
from refsolver.oracle.answers import Answer
from refsolver.oracle.attempt import Attempt, Trouble
from refsolver.oracle.process import Process
from refsolver.oracle.program import Program
from refsolver.oracle.protocol import reply

_GRACE = 1.0  # Seconds in which a program may react to the end of its input.


class Batch:
    """After a crash, a time-out or an unreadable answer, the next instance gets a new process."""

    def __init__(self, program: Program) -> None:
        if program.takes_file:
            raise InvalidInput("--batch sends the cases to standard input, so leave out the {}")
        self.program = program
        self._process: Process | None = None
        self._has_answered = False
        self.holds_back = False
        """Whether it was seen to answer only once its input had ended."""

    def __call__(self, instance: Instance) -> Attempt:
        program = self.program
        process = self._process = self._process or Process(program.command)
        # A blank line is passed over, unless it is the whole answer: no jobs, in plain text.
        is_blank = program.protocol == "text" and not program.value_only and not instance.jobs
        line = re.compile(rb".*\n" if is_blank else rb"\s*+.+\n")
        process.send(program.request(instance).encode())
        ending = process.wait(program.time_limit, until=lambda: line.match(process.output))
        if ending == "ready" and (found := line.match(process.output)):
            outcome = reply(found[0], instance, program.value_only)
            del process.output[: found.end()]
            self._has_answered = True
        else:
            outcome = self._trouble(process, ending)
        attempt = Attempt(outcome, process.take_stderr())
        if not isinstance(outcome, Answer):
            self.close()
        return attempt

    def _trouble(self, process: Process, ending: str) -> Trouble:
        status, message = self.program.trouble(ending, process.status)
        if status == "crashed" and not process.status:
            message += " and no answer; with --batch it must answer case after case, a line each"
        elif status == "timed-out":
            silence = f"no answer in {self.program.time_limit:g} s"
            if process.output.strip():
                return status, f"{silence}: it printed something, but did not end the line"
            # A slow start would also give a late answer, so first wait with its input open.
            if not self._has_answered and process.wait(_GRACE, lambda: process.output) != "ready":
                process.end_input()
                process.wait(_GRACE, until=lambda: process.output)
                if process.output:
                    self.holds_back = True
                    return status, (
                        f"{silence}, but one came when its input ended: it has probably forgotten "
                        "to flush its output after each answer, or it reads all its input first"
                    )
        return status, message

    def finish(self) -> None:
        """End its input, and give it a moment to end by itself."""
        if self._process:
            self._process.end_input()
            self._process.wait(_GRACE)

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            process.close()
