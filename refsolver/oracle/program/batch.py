"""A program as a solver, started once for many instances. Each answer is one line.

Lines are matched with cases by counting alone, so one line too many would put every later answer
against the wrong case. No answer is therefore rejected until the count is known to be right.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from time import perf_counter

from refsolver.errors import InvalidInput
from refsolver.model import Instance, Job
from refsolver.oracle.judge.answers import Answer
from refsolver.oracle.program.process import Process
from refsolver.oracle.program.protocol import is_meant_for, reply, whole_answers
from refsolver.oracle.program.single import Program, trouble
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.solver import Attempt, Solver
from refsolver.oracle.spelling import option

_GRACE = 1.0  # Seconds in which a program may react to the end of its input.
_MOMENT = 0.05  # Seconds in which a line follows the one before it, with no new input.
_ANY_LINE, _FILLED_LINE = re.compile(rb".*\n"), re.compile(rb"\s*\S.*\n")
# An answer to this cannot be taken for the answer to a case of several jobs.
_MARKER = Reference(Instance([Job(p=1, w=7919)]), Search())


class Batch(Solver):
    """A program whose one process answers case after case.

    After a crash, a time-out or an unreadable answer, the next case gets a new process.
    """

    can_forget = True

    def __init__(self, program: Program) -> None:
        if program.takes_file:
            batch = option("batch", True)
            raise InvalidInput(f"{batch} sends the cases to standard input, so leave out the {{}}")
        self._program, self.time_limit = program, program.time_limit
        self._process: Process | None = None
        self._last_line = b""
        self._sent: list[Reference] = []  # The last few cases that this process was given.
        self._has_answered = self._outlives_input = self._outlives_message = False

    def attempt(self, case: Reference, patience: float | None = None) -> Attempt:
        began, is_first = perf_counter(), self._process is None
        limit = self._program.limit(None if is_first else patience)
        process = self._process = self._process or Process(self._program.command)
        line = self._ask(process, case, limit)
        seconds = perf_counter() - began
        if isinstance(line, str):
            attempt = self._without_line(process, case, line, limit)
        elif self._gives_up_with(process, case, line):
            ending = trouble("ended", process.status, limit)
            attempt = self._program.read(case, line + process.output, ending)
        else:
            self._has_answered = True
            outcome = self._program.read(case, line, None).outcome
            return Attempt(outcome, process.take_stderr(), seconds, is_first_of_batch=is_first)
        stderr = process.take_stderr()
        self.close()
        return attempt._replace(stderr=stderr, seconds=seconds)

    def _gives_up_with(self, process: Process, case: Reference, line: bytes) -> bool:
        """Whether the line is only a message, after which it ends with a status other than 0.

        Its input stays open, since many a program that is merely wrong crashes when that ends.
        """
        if whole_answers(line, case.instance, self._program.value_only):
            return False
        if process.wait(_MOMENT if self._outlives_message else _GRACE) == "ended":
            return bool(process.status)
        self._outlives_message = True  # Shrinking would otherwise wait again and again.
        return False

    def _ask(self, process: Process, case: Reference, limit: float) -> bytes | str:
        """The next line that it prints, or how the wait for one ended."""
        program = self._program
        self._sent = [*self._sent[-3:], case]
        if process.output.isspace():
            process.output.clear()
        # A blank line is passed over, unless it is the whole answer: no jobs, as plain integers.
        may_be_blank = not program.value_only and not case.instance.jobs
        pattern = _ANY_LINE if may_be_blank else _FILLED_LINE
        process.send(program.request(case.instance).encode())
        ending = process.wait(limit, until=lambda: pattern.match(process.output))
        if ending == "ended" and not process.status and process.output.strip():
            process.output += b"\n"  # The last line needs no line end.
        elif ending != "ready":
            return ending
        if may_be_blank and program.protocol == "json":  # A list may yet follow a blank line.
            process.wait(_GRACE, until=lambda: _FILLED_LINE.match(process.output))
        found = _FILLED_LINE.match(process.output) or _ANY_LINE.match(process.output)
        assert found is not None
        line = self._last_line = found[0]
        del process.output[: len(line)]
        return line

    def _without_line(
        self, process: Process, case: Reference, ending: str, limit: float
    ) -> Attempt:
        status, message = trouble(ending, process.status, limit, self._program.time_limit)
        silence, ends_run = f"no answer in {limit:g} s", False
        if status == "crashed" and not process.status:
            batch = option("batch", True)
            message += f" and no answer; with {batch} it must answer case after case, a line each"
        elif status == "timed-out" and process.output.strip():
            message = f"{silence}: it printed something, but did not end the line"
        elif status == "timed-out" and not self._has_answered:
            message += "; the time that it takes to start counts against the first case"
            if process.wait(_GRACE, until=lambda: process.output) == "ready":
                ends_run = len(self._sent[-1].instance) < 2  # That took no solving.
            else:
                process.end_input()
                process.wait(_GRACE, until=lambda: process.output)
                ends_run = bool(process.output)
            if ends_run:  # Every case would wait out its limit.
                message = (
                    f"{silence}, but one came later. Either it is slow to start or to solve, so "
                    f"raise {option('time_limit')}; or it has forgotten to flush its output after "
                    "each answer, or reads all its input first"
                )
        attempt = self._program.read(case, bytes(process.output), (status, message))
        return attempt._replace(ends_run=ends_run)

    def recheck(self, rejected: Attempt) -> Attempt:
        if not (process := self._process):
            return rejected
        limit, value_only = self._program.time_limit, self._program.value_only
        # A quick test, which keeps the process: does the next line answer the next case?
        if isinstance(rejected.outcome, Answer) and all(len(x.instance) > 1 for x in self._sent):
            line = self._ask(process, _MARKER, limit)
            if isinstance(line, bytes) and is_meant_for(_MARKER, line, value_only):
                self._sent.pop()
                process.take_stderr()
                return rejected
        surplus = self._surplus(process, limit, may_be_late=True)
        self.close()
        return rejected._replace(outcome=surplus.outcome, ends_run=True) if surplus else rejected

    def _surplus(self, process: Process, seconds: float, may_be_late: bool) -> Attempt | None:
        """End its input, and return the trouble if an answer is left over.

        Every case has had its line, so none should be. An answer that `may_be_late` also counts
        after the end of the input, unless it only repeats the last line, as a loop does that tests
        for the end too soon.
        """
        process.wait(_MOMENT, until=lambda: process.output.strip() and b"\n" in process.output)
        left = _last_lines(process)
        process.end_input()
        if process.wait(_MOMENT if self._outlives_input else seconds) == "timed-out":
            self._outlives_input = True  # Shrinking would otherwise wait again and again.
        if may_be_late:
            left += [line for line in _last_lines(process) if line != self._last_line.strip()]
        if not any(self._could_answer(*pair) for pair in product(self._sent[-2:], left)):
            return None
        message = (
            "it printed more lines than it had cases, here or earlier, so its answers cannot be "
            "matched with them. Print one line for each case, and send all else to standard error"
        )
        return Attempt(("malformed", message), ends_run=True)

    def _could_answer(self, case: Reference, line: bytes) -> bool:
        if self._program.value_only:  # A heuristic's value may be any distance from the optimum.
            return isinstance(reply(line, case.instance, value_only=True), Answer)
        return is_meant_for(case, line, value_only=False)

    def finish(self) -> tuple[Attempt | None, list[str]]:
        if not (process := self._process):
            return None, []
        surplus, remarks = self._surplus(process, _GRACE, may_be_late=False), []
        if process.output.strip():
            remarks.append("after its last answer it printed more, which was not read")
        if process.status:
            _, how = trouble("ended", process.status, _GRACE)
            stderr = process.take_stderr().rstrip()
            remarks.append(
                f"after its last answer, when its input ended, {how}"
                + (f". Its standard error:\n{stderr}" if stderr else "")
            )
        self.close()
        return surplus, remarks

    def better_options(self, examples: Sequence[Reference]) -> list[str]:
        return replace(self._program, is_for_batch=True).better_options(examples)

    def replay(self, instance: Instance) -> str:
        return self._program.replay(instance)

    def close(self) -> None:
        process, self._process, self._sent = self._process, None, []
        if process:
            process.close()


def _last_lines(process: Process) -> list[bytes]:
    """The last few lines that are not yet read, without the blank ones."""
    lines = bytes(process.output).rstrip().rsplit(b"\n", 20)[-20:]
    return [line.strip() for line in lines if line.strip()]
