"""Write the conformance cases, or your own fleets, with their optima or bounds, as JSON Lines."""

import os
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator

from refsolver.cli import options
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, tell
from refsolver.errors import LimitReached
from refsolver.files import check_unused, is_ordinary, unused_name, write_lines
from refsolver.number_text import counted
from refsolver.oracle.cases import vector_lines
from refsolver.oracle.spelling import naming_flags
from refsolver.solvers.budget import MEGABYTE


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--deep", action="store_true", help="add the cases of the ladder")
    parser.add_argument("--instances", dest="file", metavar="FILE", help="these, in place of ours")
    parser.add_argument(
        "--gap", metavar="G", help="settle for an order and a bound within this relative gap"
    )
    options.add_out(parser)
    options.add_limits(parser)
    options.add_reading(parser)
    # --decimal would make these released abbreviations ambiguous.
    parser.add_argument("--d", "--de", dest="deep", action="store_true", help=SUPPRESS)


@naming_flags()
def run(arguments: Namespace) -> int:
    if arguments.out != "-":
        check_unused(arguments.out, ["/dev/stdin" if arguments.file == "-" else arguments.file])
    lines = vector_lines(
        arguments.deep,
        instances=options.read_if_given(arguments),
        gap=arguments.gap,
        time_limit=arguments.time_limit,
        memory_limit=arguments.memory_limit * MEGABYTE,
    )
    unsolved: list[str] = []

    def solved() -> Iterator[str]:
        try:
            yield from lines
        except LimitReached as error:
            unsolved.extend(str(error).splitlines())

    if arguments.out == "-" or not is_ordinary(arguments.out):
        options.emit(arguments.out, solved())
        for message in unsolved:
            tell(message)
        return NO_VERDICT if unsolved else SUCCESS
    found = list(solved())
    if not unsolved:
        write_lines(arguments.out, found)
        return SUCCESS
    for message in unsolved:
        tell(message)
    tell(_save_some(arguments.out, found))
    return NO_VERDICT


def _save_some(out: str, lines: list[str]) -> str:
    """Save the lines of a run that left fleets out, replacing no file. Returns what was done."""
    is_taken = os.path.exists(out) and os.path.getsize(out) > 0
    if not lines:
        return f"{out} was left as it was" if os.path.exists(out) else f"{out} was not written"
    path = unused_name(out, ".partial") if is_taken else out
    write_lines(path, lines)
    saved = f"{path} has the {counted(len(lines), 'line', ',')} of this run"
    return f"{out} was left as it was, and {saved}" if is_taken else saved
