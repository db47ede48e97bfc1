"""Find the exact optimum of each instance in a file."""

import contextlib
import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from refsolver.cli import options
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, Progress, tell
from refsolver.errors import InvalidInput, LimitReached
from refsolver.formats.output import short_name, solution_json, solution_text
from refsolver.model import Instance, Solution
from refsolver.parallel import Pool
from refsolver.plotting.flight import draw_solution
from refsolver.plotting.pictures import check_picture, save_picture
from refsolver.solvers import METHODS, solve_within
from refsolver.solvers.budget import MEGABYTE, Budget


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, JSON or JSON Lines; - is standard input"
    )
    parser.add_argument("--method", choices=METHODS, default="pivot", help="default: %(default)s")
    parser.add_argument(
        "--json", action="store_true", help="one line an instance, with the exact value"
    )
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw the flight (the plot extra)"
    )
    options.add_limits(parser)
    options.add_pool(parser)
    options.add_reading(parser)


def _attempt(
    method: str,
    time_limit: float | None,
    megabytes: int,
    progress: Callable[[int], None] | None,
    instance: Instance,
) -> Solution | str:
    """The solution, or why there is none: one hard instance does not stop the others."""
    try:
        return solve_within(instance, method, Budget(time_limit, megabytes * MEGABYTE, progress))
    except LimitReached as error:
        return str(error)


def run(arguments: Namespace) -> int:
    if arguments.plot:
        check_picture(arguments.plot)
    status, number = SUCCESS, 0
    instances = options.read(arguments)
    many = len(instances) > 1
    if arguments.plot and many:
        raise InvalidInput(f"--plot draws one instance, but the file holds {len(instances):,}")
    pool, progress = Pool(arguments.workers, arguments.scheduler), Progress()

    def searching(subproblems: int) -> None:
        progress(f"instance {number + 1:,} of {len(instances):,}: {subproblems:,} subproblems")

    limits = arguments.time_limit, arguments.memory_limit
    watched = progress.on and pool.is_serial
    attempt = partial(_attempt, arguments.method, *limits, searching if watched else None)
    with progress, contextlib.closing(pool.in_order(attempt, instances)) as results:
        for number, (result, instance) in enumerate(zip(results, instances, strict=True), start=1):
            progress.clear()
            title = f"Instance {number}" + (
                f" ({short_name(instance.name)})" if instance.name else ""
            )
            if isinstance(result, str):
                status = NO_VERDICT
                tell(f"{title}: {result}" if many else result)
                if many and arguments.json:  # Keep one line an instance.
                    print(json.dumps({"error": result}), flush=True)
            elif arguments.json:
                print(solution_json(result), flush=True)
            else:
                text = solution_text(instance, result)
                print(f"{title}\n{text}\n" if many else text, flush=True)
            if arguments.plot and isinstance(result, Solution):
                save_picture(arguments.plot, partial(draw_solution, instance, result))
            progress(f"{number:,} of {len(instances):,} instances")
    return status
