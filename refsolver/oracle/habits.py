"""Why a program's output cannot be read: try it under other options, on several instances."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

from refsolver.model import Instance
from refsolver.oracle.answers import Answer
from refsolver.oracle.attempt import Trouble
from refsolver.oracle.launch import CRLF, has_crlf
from refsolver.oracle.program import Program
from refsolver.oracle.protocol import PROTOCOLS, reply
from refsolver.solvers import solve

_ROUGHLY = Fraction(1, 10)  # A number this near the optimum is meant as the value.
_LINES = 20
_OTHER_LINES = "it prints more than its answer; send log lines and all else to standard error"


def habits(program: Program, probes: Sequence[Instance]) -> list[str]:
    """The hints under which it answers every probe. None, if it already does or never does."""

    @cache
    def run(protocol: str, instance: Instance) -> tuple[bytes | Trouble, str]:
        return replace(program, protocol=protocol).run(instance)

    def answers(instance: Instance, protocol: str, value_only: bool, logs: bool) -> bool:
        output, _ = run(protocol, instance)
        return isinstance(output, bytes) and any(
            _is_answer(reply(part, instance, value_only), instance)
            for part in (_parts(output) if logs else [output])
            if not (value_only and b"[" in part)  # That is an order, under some other key.
        )

    protocols = sorted(PROTOCOLS, key=program.protocol.__ne__)
    for protocol, logs, other_kind in product(protocols, (False, True), (False, True)):
        value_only = program.value_only != other_kind
        if probes and all(answers(probe, protocol, value_only, logs) for probe in probes):
            hints = {
                f"it answers in the {protocol} protocol, so give --protocol {protocol}": (
                    protocol != program.protocol
                ),
                "it prints the value alone, so give --value-only": other_kind and value_only,
                "it prints an order, so leave out --value-only": other_kind and not value_only,
                _OTHER_LINES: logs,
            }
            return [hint for hint, holds in hints.items() if holds]
    if has_crlf(program.command[0]):
        return [CRLF]
    if probes and "{}" in run(program.protocol, probes[0])[1] and not program.takes_file:
        if any(re.search(r"\s\{\}", word) for word in program.command):
            return ["""{} stands for the file only as a word: write sh -c '... "$1"' sh {}"""]
    return []


def _parts(output: bytes) -> list[bytes]:
    """Where an answer may be among log lines: one line, all but an end, or those with no words."""
    lines = output.strip().splitlines()
    wordless = [line for line in lines if not re.search(rb"[A-Za-z]{2}", line)]
    several = (b"\n".join(some) for some in (lines[1:], lines[:-1], wordless))
    return [*lines[:_LINES], *lines[-_LINES:], *several]


def _is_answer(outcome: Answer | Trouble, instance: Instance) -> bool:
    """Whether it is meant as an answer to this instance, right or wrong."""
    if not isinstance(outcome, Answer):
        return False
    if outcome.order is not None:
        return len(set(outcome.order)) == len(outcome.order) == len(instance)
    assert outcome.claim is not None
    return outcome.claim._replace(is_decimal=True).agrees(solve(instance).value, _ROUGHLY)
