"""Test a solver in any language, and shrink its first failure."""

import json
import shlex
from argparse import ArgumentParser, Namespace

from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, SUCCESS, Progress
from refsolver.formats.files import check_writable, write_lines
from refsolver.formats.output import instance_json, printable
from refsolver.oracle.campaign import DEFAULT_MAX_JOBS, RANDOM_CASES, run_campaign
from refsolver.oracle.judge import Judge
from refsolver.oracle.program import PROTOCOLS, TIME_LIMIT, Program


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] -- COMMAND..."
    add = parser.add_argument
    add("command", nargs="+", metavar="COMMAND", help="reads one instance, and prints its answer")
    add(
        "--protocol",
        choices=PROTOCOLS,
        default="json",
        help='text sends n and then "p w" lines, and expects the order as 0-based integers',
    )
    add("--seed", type=int, default=0, metavar="N", help="of the random cases (default: 0)")
    add(
        "--cases",
        type=options.at_least(0),
        default=RANDOM_CASES,
        metavar="N",
        help="how many random cases (default: %(default)s)",
    )
    add(
        "--max-jobs",
        type=options.at_least(1),
        default=DEFAULT_MAX_JOBS,
        metavar="N",
        help="the largest case; 3000 takes in every conformance case (default: %(default)s)",
    )
    add(
        "--time-limit",
        type=options.seconds,
        default=TIME_LIMIT,
        metavar="S",
        help="for each case (default: %(default)g)",
    )
    add("--save", metavar="FILE", help="write the shrunk failure as an instance file")
    add("--json", action="store_true", help="a report for CI")
    options.add_allowances(parser)


def run(arguments: Namespace) -> int:
    if arguments.save:
        check_writable(arguments.save)
    program = Program(arguments.command, arguments.protocol, arguments.time_limit)
    with Progress() as progress:
        report = run_campaign(
            program,
            Judge(arguments.gap, arguments.tolerance),
            seed=arguments.seed,
            max_jobs=arguments.max_jobs,
            cases=arguments.cases,
            progress=progress,
        )
    if not report.failure:
        print(json.dumps(report.as_json()) if arguments.json else report)
        return SUCCESS
    request = program.request(report.failure.instance).splitlines()
    replay = f"printf '%s\\n' {shlex.join(request)} | {shlex.join(arguments.command)}"
    if arguments.json:
        print(json.dumps(report.as_json() | {"replay": replay}))
    else:
        print(f"{report}\nReplay it:\n  {printable(replay)}")
    if arguments.save:
        write_lines(arguments.save, [instance_json(report.failure.instance)])
        if not arguments.json:
            print(f"Saved to {printable(arguments.save)}, for `refsolver solve` and `check`.")
    return NEGATIVE
