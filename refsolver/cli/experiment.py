"""Rerun one of the paper's studies, or the benchmark. Run it again to resume."""

from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path

from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, SUCCESS, tell
from refsolver.experiments import benchmark, hardness, running_time, speedup
from refsolver.experiments.experiment import Settings, collect, disagreements, write_table
from refsolver.extras import missing
from refsolver.files import check_writable
from refsolver.parallel import Pool
from refsolver.plotting.pictures import save_picture
from refsolver.progress import Progress

EXPERIMENTS = {
    "speedup": speedup.EXPERIMENT,
    "running-time": running_time.EXPERIMENT,
    "hardness": hardness.EXPERIMENT,
    "benchmark": benchmark.EXPERIMENT,
}


def configure(parser: ArgumentParser) -> None:
    """Add the options of `refsolver experiment`."""
    add = parser.add_argument
    titles = "; ".join(f"{name}: {experiment.title}" for name, experiment in EXPERIMENTS.items())
    methods = ", ".join(
        f"{experiment.method} for {name}" for name, experiment in EXPERIMENTS.items()
    )
    add("name", choices=EXPERIMENTS, metavar="NAME", help=titles)
    add("--out", type=Path, required=True, metavar="DIR", help="for runs.csv, table.md, figure.png")
    add("--method", choices=("pivot", "paper", "astar"), help=f"default: {methods}")
    add("--full", action="store_true", help="the full set, not a sample of a few minutes")
    add("--max-jobs", type=options.at_least(1), metavar="N", help="leave out larger instances")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add(
        "--time-limit",
        type=options.seconds,
        metavar="S",
        help="for each run (default: 10; with --full, 10000, or 60 for the benchmark)",
    )
    options.add_pool(parser)


def run(arguments: Namespace) -> int:
    """Make the missing runs, write the table and the figure, and return the exit status."""
    experiment, folder = EXPERIMENTS[arguments.name], arguments.out
    sample_limit, full_limit = experiment.time_limits
    settings = Settings(
        arguments.name,
        arguments.method or experiment.method,
        arguments.time_limit or (full_limit if arguments.full else sample_limit),
        arguments.seed,
        arguments.full,
        arguments.max_jobs,
    )
    no_figure = missing("matplotlib", "plot", "the figure")
    if folder.is_dir():
        for name in ["runs.csv", "table.md"] + ([] if no_figure else ["figure.png"]):
            check_writable(folder / name)
    with Progress() as progress:
        pool = Pool(arguments.workers, arguments.scheduler)
        rows = collect(experiment, settings, folder, pool, progress)
    print(write_table(experiment, settings, rows, folder))
    if no_figure:
        tell(f"{no_figure}; then repeat this command, which will only draw")
    else:
        save_picture(folder / "figure.png", partial(experiment.draw, settings, rows))
    if conflicts := disagreements(rows):
        tell(f"exact methods disagree on {', '.join(conflicts)}")
    return NEGATIVE if conflicts else SUCCESS
