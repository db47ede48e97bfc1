"""An outside program as a solver."""

import os
from collections.abc import Iterable

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput, quote
from refsolver.oracle.program.batch import Batch
from refsolver.oracle.program.process import MAX_OUTPUT
from refsolver.oracle.program.protocol import PROTOCOLS
from refsolver.oracle.program.single import TIME_LIMIT, Program
from refsolver.oracle.solver import Solver
from refsolver.oracle.spelling import option

__all__ = ["MAX_OUTPUT", "PROTOCOLS", "TIME_LIMIT", "Program", "program_solver"]


def program_solver(
    command: Iterable[str | os.PathLike[str]],
    protocol: str,
    batch: bool,
    time_limit: float | None,
    value_only: bool,
    has_starts: bool,
) -> Solver:
    """The solver that runs this command. `has_starts` says whether a case has a start time."""
    words = ordered("the command", command) if isinstance(command, Iterable) else ()
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InvalidInput("the solver must be a function, or a command as a list of words")
    if protocol not in PROTOCOLS:
        raise InvalidInput(f"no protocol is called {quote(protocol)}; use {', '.join(PROTOCOLS)}")
    if has_starts and protocol == "text":
        advice = f"use {option('protocol', 'json')}"
        raise InvalidInput(f"the text protocol has no place for a start time; {advice}")
    program = Program(
        [os.fspath(word) for word in words], protocol, time_limit or TIME_LIMIT, value_only
    )
    return Batch(program) if batch else program
