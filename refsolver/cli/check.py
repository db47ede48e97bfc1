"""Judge an answer, and explain a rejection."""

import json
from argparse import ArgumentParser, Namespace

from refsolver.cli import judging, options
from refsolver.cli.terminal import BAD_INPUT, NEGATIVE, NO_VERDICT, SUCCESS, tell
from refsolver.errors import InvalidInput
from refsolver.oracle.checking import check_answers
from refsolver.oracle.judge.answers import read_answers
from refsolver.oracle.reference import Search
from refsolver.oracle.report import Result
from refsolver.oracle.report.files import ReportFiles
from refsolver.oracle.report.summary import Summary
from refsolver.oracle.spelling import naming_flags
from refsolver.progress import Progress
from refsolver.solvers.budget import MEGABYTE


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


@naming_flags()
def run(arguments: Namespace) -> int:
    if arguments.file == arguments.answer == "-":
        raise InvalidInput("FILE and ANSWER cannot both be standard input")
    files = ReportFiles(
        "refsolver check", arguments.junit, None, [arguments.file, arguments.answer]
    )
    judge, cases = judging.judge(arguments), judging.read_cases(arguments)
    instances = [case.instance for case in cases]
    answers = read_answers(arguments.answer, instances, arguments.value_only)
    files.begin()
    results: list[Result] = []
    with Progress() as progress:
        search = Search(
            arguments.method,
            arguments.time_limit,
            arguments.memory_limit * MEGABYTE,
            (lambda count: progress(f"solving: {count:,} subproblems")) if progress.on else None,
        )
        for result in check_answers(cases, answers, judge, search):
            progress.clear()
            results.append(result)
            _print_last(results, len(instances), arguments.json)
    if len(instances) > 1 and not arguments.json:
        print(Summary(results))
    files.write_junit(results)
    statuses = {result.verdict.status for result in results}
    if "false-file" in statuses:
        return BAD_INPUT
    if "unjudged" in statuses:
        return NO_VERDICT
    return SUCCESS if all(result.verdict for result in results) else NEGATIVE


def _print_last(results: list[Result], total: int, as_json: bool) -> None:
    last, verdict = results[-1], results[-1].verdict
    title, error = f"Instance {len(results)}: " if total > 1 else "", {}
    if verdict.status in ("unjudged", "false-file"):
        tell(f"{title}{verdict.message}")
        error = {"error": verdict.message}
    if as_json:
        line = verdict.as_json() | error | {"name": last.name, "jobs": last.jobs, "seconds": None}
        summary = Summary(results).as_json() if len(results) == total else {}
        print(json.dumps(line | summary), flush=True)
    else:
        print(f"{title}{verdict}", flush=True)
