"""Find the exact optimum of each instance in a file, or an order within a proved gap of it."""

import contextlib
import json
import signal
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from refsolver.approximation import Approximation
from refsolver.cli import options
from refsolver.cli.signals import signal_number
from refsolver.cli.streams import OutputLost
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, Progress, tell
from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import brief_text
from refsolver.formats import output
from refsolver.formats.reading import read_file, reading_options
from refsolver.model import Instance, Order, Solution
from refsolver.parallel import Pool
from refsolver.plotting.flight import draw_solution
from refsolver.plotting.pictures import check_picture, save_picture
from refsolver.solvers import METHODS, approximate_within, checked_gap, solve_within
from refsolver.solvers.best_known import BestKnown
from refsolver.solvers.budget import MEGABYTE, Budget
from refsolver.solvers.listing import count_potential_schedules, optimal_orders

_ORDER_BYTES, _JOB_BYTES = 600, 8  # What the listing keeps of an order, so as not to repeat it.
_JOBS_A_SECOND = 20_000  # A search that is quicker than this does not wait for a gap to show.


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, a workbook, JSON or JSON Lines; - is standard input"
    )
    parser.add_argument("--method", choices=METHODS, default="pivot", help="default: %(default)s")
    parser.add_argument(
        "--json", action="store_true", help="one line an instance, with the exact value"
    )
    parser.add_argument(
        "--gap",
        metavar="G",
        help="stop once this relative gap is proved, as in 0.01",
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


class _Outcome(NamedTuple):
    """With an error, `found` is the best that was known when the work stopped."""

    found: Solution | Approximation | None
    potential_schedules: int | None = None
    error: str | None = None


class _Task(NamedTuple):
    """What to do with each instance."""

    method: str
    gap: Fraction | None
    with_count: bool
    time_limit: float | None
    memory_limit: int

    def attempt(self, instance: Instance, budget: Budget | None = None) -> _Outcome:
        """A limit is part of the outcome, so that one hard instance does not stop the others."""
        budget = budget or Budget(self.time_limit, self.memory_limit)
        found: Solution | Approximation
        try:
            if self.gap is None:
                found = solve_within(instance, self.method, budget)
            else:
                found = approximate_within(instance, self.method, self.gap, budget)
        except LimitReached as error:
            return _Outcome(error.best, error=str(error))
        if not self.with_count:
            return _Outcome(found)
        try:
            k = count_potential_schedules(
                instance, time_limit=self.time_limit, memory_limit=self.memory_limit
            )
            return _Outcome(found, k)
        except (LimitReached, MemoryError):
            if isinstance(found, Solution):
                found = Approximation(found.order, found.value, found.value)
            message = "the time or memory limit was reached while counting the potential schedules"
            return _Outcome(found, error=message)


class _Watcher:
    """Makes the attempts of this process, so as to show their progress and know their best."""

    def __init__(self, task: _Task, progress: Progress, instances: int) -> None:
        self._task, self._progress = task, progress
        self._number, self._instances = 0, instances
        self._budget = Budget()

    def attempt(self, instance: Instance) -> _Outcome:
        self._number += 1
        show = self._show if self._progress.on else None
        self._budget = Budget(self._task.time_limit, self._task.memory_limit, show)
        return self._task.attempt(instance, self._budget)

    def best(self, instance: Instance) -> Approximation:
        """The best that this process knows. What a worker had found is lost with the worker."""
        best = self._budget.best
        return (best if best and best.instance is instance else BestKnown(instance)).approximation()

    def _show(self, subproblems: int) -> None:
        if self._progress.is_due():
            text = f"instance {self._number:,} of {self._instances:,}: {subproblems:,} subproblems"
            best = self._budget.best
            if best and self._budget.seconds * _JOBS_A_SECOND > len(best.instance):
                text += f", gap {output.gap_text(best.gap())}"
            self._progress(text)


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


def _print_json(outcome: _Outcome, orders: Iterator[Order] | None) -> None:
    """One line, which is valid JSON even if a limit ends the list of orders."""
    if isinstance(outcome.found, Solution):
        found = output.solution_json(outcome.found)
    else:
        found = output.approximation_json(outcome.found) if outcome.found else "null"
    if outcome.error:  # With no order or value at the top, no script takes this for an optimum.
        print(f'{{"error": {json.dumps(outcome.error)}, "best": {found}}}', flush=True)
        return
    print(found.removesuffix("}"), end="")
    if outcome.potential_schedules is not None:
        k = output.number_json(Fraction(outcome.potential_schedules))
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
    instance: Instance, origin: str, outcome: _Outcome, orders: Iterator[Order] | None
) -> None:
    airplanes = f"{len(instance):,} airplane{'' if len(instance) == 1 else 's'}"
    remarks = [f"Read {airplanes}, with {origin}." if origin else f"Read {airplanes}."]
    if outcome.potential_schedules is not None:
        remarks.append(f"Potential schedules (K): {brief_text(outcome.potential_schedules)}")
    if isinstance(outcome.found, Solution):
        print(output.solution_text(instance, outcome.found, remarks), flush=True)
    elif outcome.found:
        print(output.approximation_text(instance, outcome.found, remarks), flush=True)
    if orders is not None:
        print("\nOptimal orders, each from the job that flies farthest to the first to drop out:")
        for order in orders:
            print(*order, flush=True)


def _task(arguments: Namespace) -> _Task:
    gap = None if arguments.gap is None else checked_gap(arguments.gap)
    if gap is not None and (arguments.all_orders or arguments.plot):
        option = "--all-orders" if arguments.all_orders else "--plot"
        raise InvalidInput(f"{option} needs the optimum, so it does not go with --gap")
    memory_limit = arguments.memory_limit * MEGABYTE
    return _Task(arguments.method, gap, arguments.count, arguments.time_limit, memory_limit)


def run(arguments: Namespace) -> int:
    task = _task(arguments)
    if arguments.plot:
        check_picture(arguments.plot)
    file = read_file(arguments.file, reading_options(vars(arguments)))
    instances = file.instances
    many = len(instances) > 1
    if arguments.plot and many:
        raise InvalidInput(f"--plot draws one instance, but the file holds {len(instances):,}")
    pool, progress = Pool(arguments.workers, arguments.scheduler), Progress()
    watcher = _Watcher(task, progress, len(instances))

    def title(k: int) -> str:
        name = instances[k].name
        return f"Instance {k + 1}" + (f" ({output.short_name(name)})" if name else "")

    def show(k: int, outcome: _Outcome) -> None:
        progress.clear()
        listed = arguments.all_orders and not outcome.error
        orders = _orders(instances[k], task.time_limit, task.memory_limit) if listed else None
        if arguments.json:
            _print_json(outcome, orders)
        else:
            print(f"{title(k)}\n" if many else "", end="")
            _print_text(instances[k], file.origins[k], outcome, orders)
            print("\n" if many else "", end="", flush=True)

    status = SUCCESS
    attempt = watcher.attempt if pool.is_serial else task.attempt
    with progress, contextlib.closing(pool.in_order(attempt, instances)) as outcomes:
        for k, instance in enumerate(instances):
            try:
                outcome = next(outcomes)
            except KeyboardInterrupt as stop:
                if signal_number(stop) == signal.SIGINT:
                    with contextlib.suppress(OutputLost, MemoryError):
                        show(k, _Outcome(watcher.best(instance), error="interrupted"))
                raise
            error = outcome.error
            try:
                show(k, outcome)
            except LimitReached as unfinished_list:
                error = str(unfinished_list)
            if error:
                status = NO_VERDICT
                tell(f"{title(k)}: {error}" if many else error)
            if arguments.plot and isinstance(outcome.found, Solution):
                save_picture(arguments.plot, partial(draw_solution, instance, outcome.found))
            progress(f"{k + 1:,} of {len(instances):,} instances")
    return status
