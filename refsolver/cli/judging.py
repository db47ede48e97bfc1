"""The options that `check` and `test` share."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from refsolver.cli import options
from refsolver.formats.reading import reading_options
from refsolver.oracle.cases import Case, read_benchmark
from refsolver.oracle.cases.own import own_cases
from refsolver.oracle.judge import TOLERANCE, Judge
from refsolver.oracle.report.files import withdraw_report
from refsolver.solvers import METHODS


def add_judging(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("judging").add_argument
    add("--one-based", action="store_true", help="positions count from 1, not from 0")
    add("--value-only", action="store_true", help="an answer is the optimum alone, with no order")
    add("--gap", default="0", metavar="G", help="accept this relative gap, as in 0.01 (default: 0)")
    add(
        "--tolerance",
        default=TOLERANCE,
        metavar="T",
        help="relative error allowed in a value claimed as a decimal (default: %(default)s)",
    )
    add("--method", choices=METHODS, default="pivot", help="finds the optimum (default: pivot)")
    add(
        "--trust-stored",
        action="store_true",
        help="judge by the optima and bounds that `vectors` stored in the file, with no search",
    )
    add("--junit", metavar="FILE", help="write one testcase an instance, for CI")


def read_cases(arguments: Namespace) -> list[Case]:
    """The fleets of the file, with what is stored there if that is to be trusted."""
    if arguments.trust_stored:
        return read_benchmark(arguments.file, **reading_options(vars(arguments)))
    return own_cases(options.read(arguments))


def judge(arguments: Namespace) -> Judge:
    return Judge(arguments.gap, arguments.tolerance, arguments.one_based)


def withdraw_named_report(argv: Sequence[str] | None) -> None:
    """Withdraw the report that --junit names, so that an old pass cannot stand for bad usage."""
    parser = ArgumentParser(add_help=False)
    parser.add_argument("--junit", nargs="?", action="append", default=[])
    for path in parser.parse_known_args(argv)[0].junit:
        if path and os.path.exists(path):
            withdraw_report("refsolver", path)
