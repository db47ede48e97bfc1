"""The paper's Table 1: running time on data set S2, by size and band of σ."""

from fractions import Fraction
from statistics import mean, stdev
from typing import TYPE_CHECKING

from refsolver.exact import decimal_text
from refsolver.experiments.experiment import (
    Experiment,
    Settings,
    column,
    grouped,
    number_cell,
    solved,
)
from refsolver.experiments.runs import Run
from refsolver.experiments.store import Row
from refsolver.families.paper import members
from refsolver.formats.output import markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The paper's seconds for the bands 0.1 to 0.9. Where it solved only a share, it gives only that.
PAPER_MEANS: dict[int, tuple[float | None, ...]] = {
    100: (0.37, 0.30, 0.27, 0.26, 0.25, 0.25, 0.25, 0.24, 0.24),
    500: (62.26, 13.38, 7.11, 8.16, 7.64, 7.37, 7.18, 7.07, 6.94),
    1000: (645.4, 65.08, 41.91, 35.74, 33.27, 31.84, 30.52, 30.10, 29.28),
    2000: (None, 328.6, 222.7, 172.8, 159.9, 151.0, 142.1, 144.8, 141.5),
    3000: (None, 955.4, 538.6, 421.5, 392.0, 367.3, 349.4, 341.4, 327.3),
}
_DEVIATIONS: dict[int, tuple[float | None, ...]] = {
    100: (0.16, 0.05, 0.03, 0.02, 0.01, 0.01, 0.01, 0.01, 0.01),
    500: (128, 8.5, 9.27, 0.91, 0.59, 0.38, 0.35, 0.32, 0.23),
    1000: (2223, 43.23, 12.46, 5.00, 3.24, 2.74, 1.52, 1.62, 1.00),
    2000: (None, 210.2, 128.0, 38.70, 28.54, 14.37, 12.97, 9.07, 7.41),
    3000: (None, 871.5, 339.4, 87.15, 53.67, 41.37, 22.09, 22.79, 16.93),
}
_SHARES = {(2000, 1): "92.4%", (3000, 1): "79.6%"}  # By size and band: what the paper solved.


def sigma_plan(data_set: str, settings: Settings) -> list[Run]:
    """The runs on the data set S2 or S3. The sample has one for every twentieth σ: five a band."""
    return [
        Run("paper", n, decimal_text(sigma), k, settings.seed, settings.method, settings.time_limit)
        for n, sigma, k in members(data_set)
        if settings.full or (k == 0 and sigma * 1000 % 20 == 10)
    ]


def band(row: Row) -> int:
    """The band of a run's σ: 1 for [0.1, 0.2), and so on to 9 for [0.9, 1.0]."""
    return min(int(Fraction(row["sigma"]) * 10), 9)


def band_text(k: int) -> str:
    return f"[0.{k}, 0.{k + 1})" if k < 9 else "[0.9, 1.0]"


def table(settings: Settings, rows: list[Row]) -> str:
    """Our times beside the paper's, for each size and band of σ, in Markdown."""
    lines = []
    for (n, k), runs in grouped(rows, lambda row: (int(row["jobs"]), band(row))).items():
        times = column(solved(runs), "seconds")
        lines.append(
            [
                n,
                band_text(k),
                len(runs),
                f"{len(times) / len(runs):.1%}",
                number_cell(mean(times)) if times else "-",
                number_cell(stdev(times)) if len(times) > 1 else "-",
                _SHARES.get((n, k), "100%"),
                PAPER_MEANS[n][k - 1] or "-",
                _DEVIATIONS[n][k - 1] or "-",
            ]
        )
    ours = ["Jobs", "σ", "Runs", "Solved", "Mean s", "Deviation"]
    return markdown([*ours, "Paper: solved", "mean s", "deviation"], lines) + (
        "\n\nOur means and deviations are over the solved runs. The paper allowed 10,000 s a run."
    )


def draw(settings: Settings, rows: list[Row], picture: "Figure") -> None:
    """Plot our mean times and the paper's against σ, with a curve for each size."""
    axes = picture.subplots()
    for color, (n, runs) in enumerate(grouped(rows, lambda row: int(row["jobs"])).items()):
        bands = grouped(runs, band)
        ours = {k: mean(column(r, "seconds")) for k, r in bands.items() if solved(r) == r}
        theirs = {k: time for k, time in enumerate(PAPER_MEANS[n], start=1) if time}
        for means, style, label in (ours, "o-", f"{n} jobs"), (theirs, ":", None):
            middles = [k / 10 + 0.05 for k in means]
            axes.plot(middles, list(means.values()), style, color=f"C{color}", label=label)
    axes.plot([], [], ":", color="grey", label="the paper")
    ylabel = f"mean seconds of {settings.method}, where all runs were solved"
    axes.set(xlabel="σ", ylabel=ylabel, yscale="log")
    picture.legend(loc="outside right center")


EXPERIMENT = Experiment(
    "Running time on S2", "pivot", (10, 10_000), lambda s: sigma_plan("S2", s), table, draw
)
