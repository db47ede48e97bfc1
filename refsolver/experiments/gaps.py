"""The benchmark's runs of approximate(). The `value` of such a run is the gap that it proved."""

from fractions import Fraction
from statistics import mean

from refsolver.experiments.experiment import Settings, column, grouped, number_cell, solved
from refsolver.experiments.runs import Run
from refsolver.experiments.store import Row
from refsolver.formats.output import markdown
from refsolver.model import Instance
from refsolver.solvers import approximate

ONE_SECOND, ONE_MILLIONTH = METHODS = "gap-after-1s", "gap-of-1e-6"
_SAMPLE = [
    *(("wide-rates", 20_000, sigma, ONE_SECOND) for sigma in ("0.1", "0.01", "0.001")),
    *(("wide-concurrent", n, "", ONE_SECOND) for n in (1000, 20_000)),
    ("wide-concurrent", 1000, "", ONE_MILLIONTH),
]
_FULL = [("wide-concurrent", 3000, "", ONE_MILLIONTH)]


def plan(settings: Settings, seeds: int) -> list[Run]:
    """The runs of approximate(), with so many instances of each workload."""
    return [
        Run(family, n, sigma, replicate, settings.seed, method, settings.time_limit)
        for family, n, sigma, method in _SAMPLE + (_FULL if settings.full else [])
        for replicate in range(seeds)
    ]


def proved_gap(instance: Instance, method: str, time_limit: float) -> Fraction | None:
    """The gap that one of the two METHODS proves, or None if a limit cut the run short."""
    if method == ONE_SECOND:
        return approximate(instance, time_limit=1).gap
    wanted = Fraction(1, 10**6)
    gap = approximate(instance, gap=wanted, time_limit=time_limit).gap
    return gap if gap <= wanted else None


def table(rows: list[Row]) -> str:
    """The time, the largest gap and the memory of each workload, in Markdown."""
    workloads = grouped(rows, lambda r: (r["family"], r["sigma"], int(r["jobs"]), r["method"]))
    lines = [
        [
            family + (f", σ = {sigma}" if sigma else ""),
            f"{n:,}",
            method,
            f"{len(solved(runs))}/{len(runs)}",
            number_cell(mean(column(runs, "seconds"))),
            number_cell(max(column(solved(runs), "value"))) if solved(runs) else "-",
            max(int(run["peak_mb"] or 0) for run in runs) or "-",
        ]
        for (family, sigma, n, method), runs in workloads.items()
    ]
    return markdown(["Family", "Jobs", "Task", "Done", "Mean s", "Largest gap", "Peak MB"], lines)
