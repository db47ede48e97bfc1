"""Show the working of the paper's Algorithm 1, call by call, on each instance in a file."""

import contextlib
import signal
import sys
from argparse import ArgumentParser, Namespace

from refsolver.cli import options
from refsolver.cli.signals import signal_number
from refsolver.cli.streams import OutputLost
from refsolver.cli.terminal import NO_VERDICT, SUCCESS, tell
from refsolver.explanation import Explainer, Explanation, Unfinished
from refsolver.formats.output import instance_title, search_text
from refsolver.formats.reading import read_file, reading_options
from refsolver.progress import Progress
from refsolver.solvers.budget import MEGABYTE, Budget


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a table, a workbook, JSON or JSON Lines; - is standard input"
    )
    parser.add_argument("--json", action="store_true", help="one line an instance, with its calls")
    parser.add_argument(
        "--levels",
        type=options.at_least(1),
        metavar="N",
        help="levels of the recursion to show (default: all for a small fleet, else the top ones)",
    )
    options.add_limits(parser)
    options.add_reading(parser)


def run(arguments: Namespace) -> int:
    file = read_file(arguments.file, reading_options(vars(arguments)))
    instances, progress = file.instances, Progress()
    many = len(instances) > 1
    if hasattr(sys.stdout, "reconfigure"):  # α and φ must come through whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8")

    def budget_of(k: int) -> Budget:
        def show_progress(subproblems: int) -> None:
            if progress.is_due():
                progress(search_text(k + 1, len(instances), budget))

        memory_limit = arguments.memory_limit * MEGABYTE
        budget = Budget(arguments.time_limit, memory_limit, show_progress if progress.on else None)
        return budget

    def show(k: int, explanation: Explanation) -> None:
        progress.clear()
        if arguments.json:
            print(explanation.to_json(), flush=True)
            return
        if many:
            print(instance_title(instances[k], k + 1))
        if file.origins[k]:
            print(f"Read with {file.origins[k]}.")
        print(explanation, end="\n\n" if many else "\n", flush=True)

    status = SUCCESS
    with progress:
        for k, instance in enumerate(instances):
            explainer = Explainer(instance, arguments.levels, budget_of(k))
            try:
                explanation = explainer.explain()
            except Unfinished as error:  # One hard instance does not stop the others.
                status = NO_VERDICT
                show(k, error.explanation)
                tell(f"{instance_title(instance, k + 1)}: {error}" if many else error)
            except KeyboardInterrupt as stop:
                if signal_number(stop) == signal.SIGINT:
                    with contextlib.suppress(OutputLost, MemoryError):
                        show(k, explainer.so_far("interrupted"))
                raise
            else:
                show(k, explanation)
    return status
