"""The options that several commands share."""

import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterable

from refsolver.errors import InvalidInput, quote
from refsolver.files import write_lines
from refsolver.formats import read_instances
from refsolver.formats.reading import DECIMAL_MARKS, FORMATS, ReadOptions, reading_options
from refsolver.model import Instance
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, MEGABYTE


def at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 19 and int(text) >= least):
            raise ArgumentTypeError(f"{quote(text)} is not a whole number of at least {least}")
        return int(text)

    return whole_number


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ArgumentTypeError(f"{quote(text)} is not a positive number of seconds")
    return float(text)


def add_reading(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading FILE")
    group.add_argument("--format", choices=FORMATS, help="default: told by the content")
    group.add_argument("--jobs", type=at_least(1), metavar="N", help="jobs in an orlib instance")
    group.add_argument(
        "--columns",
        metavar="P,W",
        help="p,w or w,p for a table with no header; or the names of the two columns, p first",
    )
    group.add_argument("--decimal", choices=DECIMAL_MARKS, help="settles numbers such as 1,234")
    group.add_argument("--encoding", metavar="NAME", help="a code page, such as cp1251")


def read(arguments: Namespace) -> list[Instance]:
    return read_instances(arguments.file, **reading_options(vars(arguments)))


def read_if_given(arguments: Namespace) -> list[Instance] | None:
    """The fleets of --instances."""
    for name in ReadOptions.__annotations__:
        if arguments.file is None and getattr(arguments, name) is not None:
            raise InvalidInput(f"--{name} says how to read --instances, which is not given")
    return None if arguments.file is None else read(arguments)


def add_limits(parser: ArgumentParser) -> None:
    parser.add_argument("--time-limit", type=seconds, metavar="S", help="for each search")
    add_memory_limit(parser)


def add_memory_limit(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--memory-limit",
        type=at_least(1),
        default=DEFAULT_MEMORY_LIMIT // MEGABYTE,
        metavar="MB",
        help="for each search, by its own estimate (default: %(default)s)",
    )


def add_pool(parser: ArgumentParser) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument(
        "--workers", type=at_least(1), default=1, metavar="N", help="local processes"
    )
    group.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler (the dask extra)")


def add_out(parser: ArgumentParser) -> None:
    parser.add_argument("--out", default="-", metavar="FILE", help="default: standard output")


def emit(out: str, lines: Iterable[str]) -> None:
    """Write the lines to the file that --out names, where "-" is standard output."""
    if out == "-":
        for line in lines:
            print(line)
    else:
        write_lines(out, lines)
