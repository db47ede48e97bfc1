"""Test a solver in any language, and shrink its first failure."""

import json
from argparse import SUPPRESS, ArgumentParser, Namespace

from refsolver.cli import judging, options
from refsolver.cli.terminal import BAD_INPUT, NEGATIVE, NO_VERDICT, SUCCESS
from refsolver.errors import printable
from refsolver.formats.reading import DECIMAL_MARKS
from refsolver.oracle.cases import OPTIONAL, Plan
from refsolver.oracle.cases.plan import DEFAULT_MAX_JOBS, RANDOM_CASES
from refsolver.oracle.cases.selection import Selection
from refsolver.oracle.cases.tags import TAGS
from refsolver.oracle.program import PROTOCOLS, TIME_LIMIT, program_solver
from refsolver.oracle.program.launch import named_files
from refsolver.oracle.reference import Search
from refsolver.oracle.report.files import ReportFiles
from refsolver.oracle.run import Examiner, run_plan
from refsolver.oracle.spelling import naming_flags
from refsolver.progress import Progress
from refsolver.solvers.budget import MEGABYTE


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [options] -- COMMAND..."
    add = parser.add_argument
    add(
        "command",
        nargs="+",
        metavar="COMMAND",
        help="reads an instance, and prints its answer; {} stands for a file with the instance",
    )
    add(
        "--protocol",
        choices=PROTOCOLS,
        default="json",
        help='text sends n and then "p w" lines, and expects the order as integers',
    )
    add("--batch", action="store_true", help="one process answers case after case, a line each")
    add(
        "--time-limit",
        type=options.seconds,
        default=TIME_LIMIT,
        metavar="S",
        help="for each case (default: %(default)g)",
    )
    add("--keep-going", action="store_true", help="run every case, and count the failures")
    add("--save", metavar="FILE", help="write the failure as an instance file")
    add("--json", action="store_true", help="a report for CI")
    add("--reference-time-limit", type=options.seconds, metavar="S", help="for each search of ours")
    options.add_memory_limit(parser)
    add = parser.add_argument_group("cases").add_argument
    add("--instances", dest="file", metavar="FILE", help="run these, in place of our own cases")
    add("--seed", type=int, default=0, metavar="N", help="of the random cases (default: 0)")
    add(
        "--cases",
        type=options.at_least(0),
        metavar="N",
        help=f"how many random cases (default: {RANDOM_CASES})",
    )
    add(
        "--max-jobs",
        type=options.at_least(1),
        metavar="N",
        help=f"the largest case; 3000 takes in all of ours (default: {DEFAULT_MAX_JOBS} for those)",
    )
    add("--horizon", metavar="T", help="leave out the cases whose total time is above T")
    add(
        "--run",
        dest="ids",
        action="append",
        metavar="GLOB,...",
        help="only the cases with such ids",
    )
    tags = f"leave out the cases with such ids, or with any of these tags: {', '.join(TAGS)}"
    add("--skip", action="append", default=[], metavar="TAG|GLOB,...", help=tags)
    kinds = f"add optional cases: {', '.join(OPTIONAL)}"
    add("--with", dest="extra", action="append", default=[], metavar="KIND,...", help=kinds)
    add("--duration", type=options.seconds, metavar="S", help="then draw new cases for so long")
    judging.add_judging(parser)
    options.add_reading(parser)
    # --horizon and --duration would make these released abbreviations ambiguous.
    parser.add_argument("--h", action="help", help=SUPPRESS)
    parser.add_argument("--d", dest="decimal", choices=DECIMAL_MARKS, help=SUPPRESS)


def _plan(arguments: Namespace) -> Plan:
    has_stored = arguments.trust_stored and arguments.file is not None
    return Plan(
        judging.read_cases(arguments) if has_stored else options.read_if_given(arguments),
        Selection(arguments.max_jobs, arguments.skip, arguments.ids, arguments.horizon),
        seed=arguments.seed,
        cases=arguments.cases,
        with_cases=arguments.extra,
        duration=arguments.duration,
        trust_stored=arguments.trust_stored,
    )


@naming_flags()
def run(arguments: Namespace) -> int:
    inputs = arguments.file, *named_files(arguments.command)
    files = ReportFiles("refsolver test", arguments.junit, arguments.save, inputs)
    judge, plan = judging.judge(arguments), _plan(arguments)
    solver = program_solver(
        arguments.command,
        arguments.protocol,
        arguments.batch,
        arguments.time_limit,
        arguments.value_only,
        plan.has_starts,
    )
    memory_limit = arguments.memory_limit * MEGABYTE
    search = Search(arguments.method, arguments.reference_time_limit, memory_limit)
    with Progress() as progress:
        examiner = Examiner(solver, judge, search, progress)
        report = run_plan(plan, examiner, arguments.keep_going, files.begin)
    try:
        print(json.dumps(report.as_json()) if arguments.json else report, flush=True)
    finally:
        files.write(report)
    if report.failure and arguments.save and not arguments.json:
        print(f"Saved to {printable(arguments.save)}, for `refsolver solve` and `check`.")
    if report.interruption:
        raise report.interruption
    if report.has_false_file:
        return BAD_INPUT
    return SUCCESS if report.passed else NEGATIVE if report.failure else NO_VERDICT
