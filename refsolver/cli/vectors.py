"""Write the conformance cases, with their exact answers, as JSON Lines."""

from argparse import ArgumentParser, Namespace

from refsolver.cli import options
from refsolver.cli.terminal import SUCCESS
from refsolver.oracle.cases import vector_lines


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--deep", action="store_true", help="add the cases of the ladder")
    options.add_out(parser)


def run(arguments: Namespace) -> int:
    options.emit(arguments.out, vector_lines(arguments.deep))
    return SUCCESS
