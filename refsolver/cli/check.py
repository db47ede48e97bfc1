"""Judge an answer, and explain a rejection."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from refsolver.cli import judging, options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS, Progress, tell
from refsolver.errors import InvalidInput, LimitReached
from refsolver.oracle.answers import read_answers
from refsolver.oracle.plan import own_items
from refsolver.oracle.summary import Row, Summary
from refsolver.oracle.verdict import Verdict
from refsolver.solvers import solve_within
from refsolver.solvers.budget import MEGABYTE, Budget


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance; - is standard input")
    parser.add_argument(
        "answer",
        metavar="ANSWER",
        help='a file with {"order": [...]} or {"drop_out_order": [...]}, one line an instance',
    )
    parser.add_argument(
        "--json", action="store_true", help="one line an instance; the last also has the summary"
    )
    options.add_limits(parser)
    judging.add_judging(parser)
    options.add_reading(parser)


def run(arguments: Namespace) -> int:
    if arguments.file == arguments.answer == "-":
        raise InvalidInput("FILE and ANSWER cannot both be standard input")
    judging.check_outputs([arguments.junit], [arguments.file, arguments.answer])
    judge, instances = judging.judge(arguments), options.read(arguments)
    answers = read_answers(arguments.answer, instances, arguments.value_only)
    rows: list[Row] = []
    many, progress = len(instances) > 1, Progress()

    def searching(subproblems: int) -> None:
        progress(f"solving: {subproblems:,} subproblems")

    limits = arguments.time_limit, arguments.memory_limit * MEGABYTE
    for (name, _, instance), answer in zip(own_items(instances), answers, strict=True):
        verdict: Verdict | str
        with progress:
            budget = Budget(*limits, searching if progress.on else None)
            try:
                best = solve_within(instance, arguments.method, budget)
                verdict = judge.verdict(instance, answer, best, budget)
            except LimitReached as error:
                verdict = str(error)
        rows.append(Row(name, len(instance), verdict))
        title = f"Instance {len(rows)}: " if many else ""
        if isinstance(verdict, str):
            tell(f"{title}{verdict}")
        elif not arguments.json:
            print(f"{title}{verdict}", flush=True)
        if arguments.json and (many or isinstance(verdict, Verdict)):
            summary = Summary(rows).as_json() if len(rows) == len(instances) else {}
            print(json.dumps(_line(rows[-1]) | summary), flush=True)
    if many and not arguments.json:
        print(Summary(rows))
    judging.write_junit(arguments, "refsolver check", rows)
    if any(isinstance(row.verdict, str) for row in rows):
        return NO_VERDICT
    return NEGATIVE if any(row.failed for row in rows) else SUCCESS


def _line(row: Row) -> dict[str, Any]:
    if isinstance(row.verdict, str):
        fields = {"accepted": False, "status": row.status, "error": row.verdict}
    else:
        fields = row.verdict.as_json()
    return fields | {"name": row.name, "jobs": row.jobs}
