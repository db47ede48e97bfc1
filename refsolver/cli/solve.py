"""Find the exact optimum of each instance in a file."""

import contextlib
import json
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from refsolver.cli import options
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, Progress, tell
from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import brief_text
from refsolver.formats.output import number_json, short_name, solution_json, solution_text
from refsolver.formats.reading import read_file, reading_options
from refsolver.model import Instance, Order, Solution
from refsolver.parallel import Pool
from refsolver.plotting.flight import draw_solution
from refsolver.plotting.pictures import check_picture, save_picture
from refsolver.solvers import METHODS, solve_within
from refsolver.solvers.budget import MEGABYTE, Budget
from refsolver.solvers.listing import count_potential_schedules, optimal_orders

_ORDER_BYTES, _JOB_BYTES = 600, 8  # What the listing keeps of an order, so as not to repeat it.


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, a workbook, JSON or JSON Lines; - is standard input"
    )
    parser.add_argument("--method", choices=METHODS, default="pivot", help="default: %(default)s")
    parser.add_argument(
        "--json", action="store_true", help="one line an instance, with the exact value"
    )
    parser.add_argument("--count", action="store_true", help="count the potential schedules, K")
    parser.add_argument(
        "--all-orders", action="store_true", help="list every optimal order, as each is found"
    )
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw the flight (the plot extra)"
    )
    options.add_limits(parser)
    options.add_pool(parser)
    options.add_reading(parser)
    parser.add_argument("--c", "--co", dest="columns", help=SUPPRESS)  # Short for --columns.


class _Solved(NamedTuple):
    solution: Solution
    potential_schedules: int | None


def _attempt(
    method: str,
    count: bool,
    time_limit: float | None,
    memory_limit: int,
    progress: Callable[[int], None] | None,
    instance: Instance,
) -> _Solved | str:
    """The solution, or why there is none: one hard instance does not stop the others."""
    try:
        solution = solve_within(instance, method, Budget(time_limit, memory_limit, progress))
        if not count:
            return _Solved(solution, None)
        k = count_potential_schedules(instance, time_limit=time_limit, memory_limit=memory_limit)
        return _Solved(solution, k)
    except LimitReached as error:
        return str(error)


def _orders(instance: Instance, time_limit: float | None, memory_limit: int) -> Iterator[Order]:
    """The optimal orders. There may be very many, so the limits hold for the whole list."""
    budget, listed = Budget(time_limit, memory_limit), 0
    try:
        for order in optimal_orders(instance, time_limit=time_limit, memory_limit=memory_limit):
            budget.spend(memory=_ORDER_BYTES + _JOB_BYTES * len(order))
            yield order
            listed += 1
    except (LimitReached, MemoryError):
        raise LimitReached(
            f"the time or memory limit was reached after {listed:,} optimal orders; "
            "the list is not complete"
        ) from None


def _print_json(solved: _Solved, orders: Iterator[Order] | None) -> None:
    """One line, which is valid JSON even if a limit ends the list of orders."""
    print(solution_json(solved.solution).removesuffix("}"), end="")
    if solved.potential_schedules is not None:
        k = number_json(Fraction(solved.potential_schedules))
        print(f', "potential_schedules": {k}', end="")
    if orders is not None:
        print(', "optimal_orders": [', end="")
        try:
            for position, order in enumerate(orders):
                print(", " if position else "", json.dumps(order), sep="", end="", flush=True)
        except LimitReached as error:
            print(f'], "error": {json.dumps(str(error))}}}', flush=True)
            raise
        print("]", end="")
    print("}", flush=True)


def _print_text(
    instance: Instance, origin: str, solved: _Solved, orders: Iterator[Order] | None
) -> None:
    airplanes = f"{len(instance):,} airplane{'' if len(instance) == 1 else 's'}"
    remarks = [f"Read {airplanes}, with {origin}." if origin else f"Read {airplanes}."]
    if solved.potential_schedules is not None:
        remarks.append(f"Potential schedules (K): {brief_text(solved.potential_schedules)}")
    print(solution_text(instance, solved.solution, remarks), flush=True)
    if orders is not None:
        print("\nOptimal orders, each from the job that flies farthest to the first to drop out:")
        for order in orders:
            print(*order, flush=True)


def run(arguments: Namespace) -> int:
    if arguments.plot:
        check_picture(arguments.plot)
    status, number = SUCCESS, 0
    file = read_file(arguments.file, reading_options(vars(arguments)))
    instances = file.instances
    many = len(instances) > 1
    if arguments.plot and many:
        raise InvalidInput(f"--plot draws one instance, but the file holds {len(instances):,}")
    pool, progress = Pool(arguments.workers, arguments.scheduler), Progress()

    def searching(subproblems: int) -> None:
        progress(f"instance {number + 1:,} of {len(instances):,}: {subproblems:,} subproblems")

    limits = arguments.time_limit, arguments.memory_limit * MEGABYTE
    watcher = searching if progress.on and pool.is_serial else None
    attempt = partial(_attempt, arguments.method, arguments.count, *limits, watcher)
    with progress, contextlib.closing(pool.in_order(attempt, instances)) as results:
        for number, (result, instance) in enumerate(zip(results, instances, strict=True), start=1):
            progress.clear()
            title = f"Instance {number}" + (
                f" ({short_name(instance.name)})" if instance.name else ""
            )
            try:
                if isinstance(result, str):
                    if many and arguments.json:  # Keep one line an instance.
                        print(json.dumps({"error": result}), flush=True)
                    raise LimitReached(result)
                orders = _orders(instance, *limits) if arguments.all_orders else None
                if arguments.json:
                    _print_json(result, orders)
                else:
                    print(f"{title}\n" if many else "", end="")
                    _print_text(instance, file.origins[number - 1], result, orders)
                    print("\n" if many else "", end="", flush=True)
            except LimitReached as error:
                status = NO_VERDICT
                tell(f"{title}: {error}" if many else error)
            if arguments.plot and isinstance(result, _Solved):
                save_picture(arguments.plot, partial(draw_solution, instance, result.solution))
            progress(f"{number:,} of {len(instances):,} instances")
    return status
