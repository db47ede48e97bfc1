"""Find the exact optimum of each instance in a file, or an order within a proved gap of it."""

import contextlib
import signal
from argparse import SUPPRESS, ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from refsolver.cli import options
from refsolver.cli.signals import signal_number
from refsolver.cli.solving.printing import print_csv, print_json, print_text
from refsolver.cli.solving.task import Outcome, Task
from refsolver.cli.solving.watcher import Watcher
from refsolver.cli.streams import OutputLost
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, tell
from refsolver.errors import InvalidInput
from refsolver.formats.output import instance_title
from refsolver.formats.reading import read_file, reading_options
from refsolver.model import Instance, Solution
from refsolver.parallel import Pool
from refsolver.plotting.flight import draw_solution
from refsolver.plotting.pictures import check_picture, save_picture
from refsolver.progress import Progress
from refsolver.solvers import METHODS, checked_gap
from refsolver.solvers.budget import MEGABYTE


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, a workbook, JSON or JSON Lines; - is standard input"
    )
    parser.add_argument("--method", choices=METHODS, default="pivot", help="default: %(default)s")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--json", action="store_true", help="one line an instance, with the exact value")
    add("--csv", action="store_true", help="the whole flight, with a row for each airplane")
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


def _task(arguments: Namespace) -> Task:
    """What the options ask for. Raises InvalidInput if they do not go together."""
    gap = None if arguments.gap is None else checked_gap(arguments.gap)
    if gap is not None and (arguments.all_orders or arguments.plot):
        option = "--all-orders" if arguments.all_orders else "--plot"
        raise InvalidInput(f"{option} needs the optimum, so it does not go with --gap")
    if arguments.csv and (arguments.all_orders or arguments.count):
        option = "--all-orders" if arguments.all_orders else "--count"
        raise InvalidInput(f"--csv has no place for {option}; use --json")
    memory_limit = arguments.memory_limit * MEGABYTE
    return Task(arguments.method, gap, arguments.count, arguments.time_limit, memory_limit)


@contextlib.contextmanager
def _with_plot(path: Path | None, instance: Instance, outcome: Outcome) -> Iterator[None]:
    """Draw the flight before the block prints it, and report a failure to draw after the block.

    The plot comes first because a list of orders may never end.
    """
    failure: Exception | None = None
    if path and isinstance(outcome.found, Solution):
        try:
            save_picture(path, partial(draw_solution, instance, outcome.found))
        except Exception as error:
            failure = error
    yield
    if path and (failure or not isinstance(outcome.found, Solution)):
        tell(f"{path} was not written" + ("" if failure else ", since the search did not finish"))
    if failure:
        raise failure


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
    watcher = Watcher(task, progress, len(instances))

    def show(k: int, outcome: Outcome) -> list[str]:
        progress.clear()
        instance, errors = instances[k], list(outcome.errors)
        is_listed = arguments.all_orders and isinstance(outcome.found, Solution)
        orders = task.orders(instance, errors) if is_listed else None
        with _with_plot(arguments.plot, instance, outcome):
            if arguments.json:
                print_json(instance.name, outcome, orders, errors)
            elif arguments.csv:
                print_csv(instances, k, outcome)
            else:
                title = instance_title(instance, k + 1) if many else None
                print_text(title, instance, file.origins[k], outcome, orders)
        return errors

    status = SUCCESS
    attempt = watcher.attempt if pool.is_serial else task.attempt
    with progress, contextlib.closing(pool.in_order(attempt, instances)) as outcomes:
        for k, instance in enumerate(instances):
            try:
                outcome = next(outcomes)
            except KeyboardInterrupt as stop:
                if signal_number(stop) == signal.SIGINT:
                    with contextlib.suppress(OutputLost, MemoryError):
                        show(k, Outcome(watcher.best(instance), errors=("interrupted",)))
                raise
            for error in show(k, outcome):
                status = NO_VERDICT
                tell(f"{instance_title(instance, k + 1)}: {error}" if many else error)
            progress(f"{k + 1:,} of {len(instances):,} instances")
    return status
