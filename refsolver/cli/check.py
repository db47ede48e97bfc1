"""Judge an answer, and explain a rejection."""

import json
from argparse import ArgumentParser, Namespace

from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, SUCCESS, Progress
from refsolver.errors import InvalidInput
from refsolver.oracle.answers import read_answers
from refsolver.oracle.judge import Judge
from refsolver.solvers import solve_within
from refsolver.solvers.budget import MEGABYTE, Budget


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance; - is standard input")
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help='a file with {"order": [...]} or {"drop_out_order": [...]}, one line an instance',
    )
    parser.add_argument("--json", action="store_true", help="one line an instance")
    options.add_allowances(parser)
    options.add_limits(parser)
    options.add_reading(parser)


def run(arguments: Namespace) -> int:
    if arguments.file == arguments.answer == "-":
        raise InvalidInput("FILE and ANSWER cannot both be standard input")
    judge = Judge(arguments.gap, arguments.tolerance)
    instances = options.read(arguments)
    answers = read_answers(arguments.answer, instances)
    status, progress = SUCCESS, Progress()

    def searching(subproblems: int) -> None:
        progress(f"solving: {subproblems:,} subproblems")

    for number, (instance, answer) in enumerate(zip(instances, answers, strict=True), start=1):
        with progress:
            budget = Budget(
                arguments.time_limit,
                arguments.memory_limit * MEGABYTE,
                searching if progress.on else None,
            )
            verdict = judge.verdict(instance, answer, solve_within(instance, "pivot", budget))
        title = f"Instance {number}: " if len(instances) > 1 else ""
        print(json.dumps(verdict.as_json()) if arguments.json else f"{title}{verdict}", flush=True)
        status = status if verdict else NEGATIVE
    return status
