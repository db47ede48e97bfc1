"""The speed-up of Algorithm 1 over A*, on data set S1."""

from statistics import mean
from typing import TYPE_CHECKING

from refsolver.experiments.experiment import (
    Experiment,
    Settings,
    column,
    grouped,
    number_cell,
    solved,
    time_ratio,
)
from refsolver.experiments.runs import Run
from refsolver.experiments.store import Row
from refsolver.families.paper import members
from refsolver.formats.output import markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SAMPLE = 5  # Of the 50 instances of each size.


def plan(settings: Settings) -> list[Run]:
    """The chosen method and A*, on each instance of S1 or of its sample."""
    return [
        Run("paper", n, "0.1", replicate, settings.seed, method, settings.time_limit)
        for n, _, replicate in members("S1")
        if settings.full or replicate < _SAMPLE
        for method in dict.fromkeys((settings.method, "astar"))
    ]


def _by_size(settings: Settings, rows: list[Row]) -> list[tuple[int, list[Row], list[Row]]]:
    """For each number of jobs: that number, the rows of the chosen method, and those of A*."""
    runs = grouped(rows, lambda row: (int(row["jobs"]), row["method"]))
    return [(n, runs[n, settings.method], runs[n, "astar"]) for n in sorted({n for n, _ in runs})]


def table(settings: Settings, rows: list[Row]) -> str:
    """Both methods' means and the speed-up at each size, in Markdown."""

    def summary(runs: list[Row]) -> list[str]:
        means = (number_cell(mean(column(runs, name))) for name in ("seconds", "subproblems"))
        return [f"{len(solved(runs))}/{len(runs)}", *means]

    header = [f"{m} {x}" for m in (settings.method, "A*") for x in ("solved", "mean s", "nodes")]
    return (
        markdown(
            ["Jobs", *header, "Speed-up", "In the paper"],
            [
                [
                    n,
                    *summary(ours),
                    *summary(astar),
                    time_ratio(astar, ours),
                    "> 100" if n == 140 else "> 1",
                ]
                for n, ours, astar in _by_size(settings, rows)
            ],
        )
        + "\n\nA run that reached a limit counts with the time that it had used."
    )


def draw(settings: Settings, rows: list[Row], picture: "Figure") -> None:
    """Plot the speed-up by size, beside the paper's claim."""
    axes = picture.subplots()
    for complete, style, label in (True, "o", "ours"), (False, "x", "ours, with runs cut off"):
        points = [
            (n, sum(column(astar, "seconds")) / sum(column(ours, "seconds")))
            for n, ours, astar in _by_size(settings, rows)
            if (len(solved(ours + astar)) == len(ours + astar)) == complete
        ]
        if points:
            axes.plot(*zip(*points, strict=True), style, color="C0", label=label)
    axes.plot([140], [100], "^", color="C3", label="the paper: over 100 at 140 jobs")
    axes.axhline(1, color="grey", linewidth=0.8)
    axes.set(xlabel="jobs", ylabel=f"time of A* / time of {settings.method}", yscale="log")
    axes.legend()


EXPERIMENT = Experiment("Speed-up over A* on S1", "paper", (10, 10_000), plan, table, draw)
