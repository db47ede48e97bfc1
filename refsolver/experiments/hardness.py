"""The paper's study of hardness: K against running time, and K against σ, on data set S3."""

from math import log10
from statistics import StatisticsError, correlation, median
from typing import TYPE_CHECKING

from refsolver.experiments.experiment import (
    Experiment,
    Settings,
    column,
    grouped,
    number_cell,
    solved,
)
from refsolver.experiments.running_time import PAPER_MEANS, band, band_text, sigma_plan
from refsolver.experiments.store import Row
from refsolver.formats.output import markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_K = "potential_schedules"


def _log_correlation(rows: list[Row], x: str, y: str) -> str:
    """The correlation between the logarithms of two columns, as text."""
    try:
        xs, ys = [log10(v) for v in column(rows, x)], [log10(v) for v in column(rows, y)]
        return f"{correlation(xs, ys):.2f}"
    except StatisticsError:
        return "too few runs"


def table(settings: Settings, rows: list[Row]) -> str:
    """K and the time in each band of σ, and the two correlations, in Markdown."""
    bands = markdown(
        ["σ", "Solved", "Median K", "Largest K", "Median s", "Paper: mean s (S2, 500 jobs)"],
        [
            [
                band_text(k),
                f"{len(solved(runs))}/{len(runs)}",
                number_cell(median(column(runs, _K))),
                number_cell(max(column(runs, _K))),
                ("" if 2 * len(solved(runs)) > len(runs) else "> ")
                + number_cell(median(column(runs, "seconds"))),
                PAPER_MEANS[500][k - 1],
            ]
            for k, runs in grouped(rows, band).items()
        ],
    )
    correlations = markdown(
        ["Correlation of logarithms", "Ours", "The paper, which gives no number"],
        [
            ["K and time, if solved", _log_correlation(solved(rows), _K, "seconds"), "strong"],
            ["K and σ", _log_correlation(rows, _K, "sigma"), "K is larger at small σ"],
        ],
    )
    return f"{bands}\n\n{correlations}"


def draw(settings: Settings, rows: list[Row], picture: "Figure") -> None:
    """Plot each run's time against K, and its K against σ."""
    by_time, by_sigma = picture.subplots(1, 2)
    for status, runs in grouped(rows, lambda row: row["status"]).items():
        style = "C0." if status == "solved" else "C3x"
        size = 3 if len(rows) > 500 else 7
        by_time.plot(column(runs, _K), column(runs, "seconds"), style, ms=size, label=status)
        by_sigma.plot(column(runs, "sigma"), column(runs, _K), style, ms=size)
    by_time.set(xlabel="K", ylabel=f"seconds of {settings.method}", xscale="log", yscale="log")
    by_sigma.set(xlabel="σ", ylabel="K, the potential schedules", yscale="log")
    by_time.legend(loc="upper left")


EXPERIMENT = Experiment(
    "Hardness on S3", "paper", (10, 10_000), lambda s: sigma_plan("S3", s), table, draw
)
