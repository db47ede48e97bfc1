"""Every method side by side, on the same instances, against the floor of sorting and summing."""

from importlib.util import find_spec
from itertools import product
from math import log
from statistics import mean
from typing import TYPE_CHECKING

from refsolver.experiments import gaps
from refsolver.experiments.baselines import DIDPPY, PLAIN_DIDPPY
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
from refsolver.experiments.timing import measure
from refsolver.formats.output import markdown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SEEDS = 5  # The instances of each workload.
_SIZES = (8, 16, 30, 40, 100, 300, 1000, 3000, 10_000, 100_000)
# A workload is (family, jobs, σ). These are always run, and --full adds _FULL and _SLOWEST.
_SAMPLE = [
    *(("paper", n, "0.1") for n in _SIZES),
    ("paper", 1000, "0.5"),
    *(("paper", n, "0.01") for n in (1000, 3000)),
    ("identical", 100_000, ""),
    ("equal-ratio", 100_000, ""),
    *(("concurrent", n, "") for n in (16, 160)),
    ("wide-rates", 3000, "0.1"),
    ("wide-rates", 1000, "0.01"),
    ("rates-of-53-bits", 10_000, "0.1"),
    ("wide-concurrent", 100, ""),
    ("close", 100, ""),
]
_FULL = [
    ("paper", 1_000_000, "0.1"),
    ("paper", 10_000, "0.01"),
    ("concurrent", 640, ""),
    *(("doubles", n, "0.1") for n in (300, 3000, 100_000)),
    *(("wide-rates", n, "0.1") for n in (300, 100_000)),
    ("rates-of-53-bits", 100_000, "0.1"),
    ("minus", 400, ""),
    ("power", 600, ""),
    ("nearly-concurrent", 200, ""),
    ("subset-sum", 32, ""),
]
_SLOWEST = [(family, 1000, "") for family in ("minus", "concurrent-from-1e4", "close")]
_SLOWEST_SEEDS = 2
_LONGER = 30  # On what --full adds, pivot and the floor get so many times the limit.
# Past so many jobs, the other solvers would only time out: on the paper's family, and elsewhere.
_REACH, _REACH_ELSEWHERE = 300, 30


def plan(settings: Settings) -> list[Run]:
    """Each method on each workload that is within its reach, and then the runs of approximate()."""
    methods = dict.fromkeys(("floor", settings.method, "pivot", "paper", "astar"))
    if find_spec("didppy"):
        methods[DIDPPY] = None
    runs = []
    for workload in _SAMPLE + (_FULL + _SLOWEST if settings.full else []):
        family, n, sigma = workload
        is_in_reach = n <= (_REACH if family == "paper" else _REACH_ELSEWHERE)
        seeds = _SLOWEST_SEEDS if workload in _SLOWEST else _SEEDS
        for replicate, method in product(range(seeds), methods):
            is_ours = method in ("floor", "pivot")
            if is_ours or is_in_reach or method == settings.method:
                gets_longer = is_ours and workload not in _SAMPLE
                limit = settings.time_limit * (_LONGER if gets_longer else 1)
                runs.append(Run(family, n, sigma, replicate, settings.seed, method, limit))
    return runs + gaps.plan(settings, _SEEDS)


def table(settings: Settings, rows: list[Row]) -> str:
    """The table of the exact methods, and then that of approximate(), in Markdown."""
    exact = _exact_table([row for row in rows if row["method"] not in gaps.METHODS])
    approximate = [row for row in rows if row["method"] in gaps.METHODS]
    if settings.full:
        exact += f" On the rows of --full, pivot and the floor had {_LONGER} times the limit."
    return f"{exact}\n\n{gaps.table(approximate)}" if approximate else exact


def _exact_table(rows: list[Row]) -> str:
    """A line for each workload and method, with notes below."""
    lines = []
    # By family, σ and method: the last size that was solved, and its mean time.
    smaller: dict[tuple[str, str, str], tuple[int, float]] = {}
    workloads = grouped(rows, lambda row: (row["family"], row["sigma"], int(row["jobs"])))
    for (family, sigma, n), its_rows in workloads.items():
        methods = grouped(its_rows, lambda row: row["method"])
        ours = {row["id"]: row["value_sha256"] for row in solved(methods["pivot"])}
        for method, runs in methods.items():
            seconds, growth = mean(column(runs, "seconds")), "-"
            if solved(runs) == runs:
                if before := smaller.get((family, sigma, method)):
                    growth = f"{log(seconds / before[1]) / log(n / before[0]):.1f}"
                smaller[family, sigma, method] = n, seconds
            same = [r["value_sha256"] == ours[r["id"]] for r in solved(runs) if r["id"] in ours]
            lines.append(
                [
                    family + (f", σ = {sigma}" if sigma else ""),
                    f"{n:,}",
                    method,
                    f"{len(solved(runs))}/{len(runs)}",
                    number_cell(seconds),
                    time_ratio(runs, methods["floor"]),
                    time_ratio(runs, methods["pivot"]),
                    growth,
                    number_cell(mean(column(runs, "subproblems"))) if method != "floor" else "-",
                    max((int(run["peak_mb"] or 0) for run in runs), default=0) or "-",
                    f"{sum(same)}/{len(same)}" if same and method != "pivot" else "-",
                ]
            )
    header = ["Family", "Jobs", "Method", "Solved", "Mean s", "× floor", "× pivot", "Growth"]
    notes = (
        "Growth is the exponent e in time ~ n^e, since the size before. The last column counts "
        "exact values equal to pivot's; the floor's order need not be optimal."
    )
    names = {row["method"] for row in rows}
    if DIDPPY not in names:
        notes += " DIDPPy is not installed; `pip install didppy` adds it."
    if PLAIN_DIDPPY in names:
        notes += f" The stored runs called {PLAIN_DIDPPY} used a far weaker model than {DIDPPY}."
    return markdown([*header, "Subproblems", "Peak MB", "Same value"], lines) + f"\n\n{notes}"


def draw(settings: Settings, rows: list[Row], picture: "Figure") -> None:
    """Plot each method's time, subproblems and memory by size, on the paper's family at σ = 0.1."""
    series = [row for row in rows if (row["family"], row["sigma"]) == ("paper", "0.1")]
    panels = picture.subplots(1, 3)
    for color, (method, runs) in enumerate(grouped(series, lambda row: row["method"]).items()):
        sizes = {
            n: r for n, r in grouped(runs, lambda row: int(row["jobs"])).items() if solved(r) == r
        }
        for axes, name in zip(panels, ("seconds", "subproblems", "peak_mb"), strict=True):
            means = {n: mean(column(r, name)) for n, r in sorted(sizes.items()) if r[0][name]}
            axes.plot(list(means), list(means.values()), f"C{color}.-", label=method)
    for axes, label in zip(panels, ("seconds", "subproblems", "peak MB"), strict=True):
        axes.set(xlabel="jobs (σ = 0.1)", ylabel=label, xscale="log", yscale="log")
    panels[-1].legend(loc="upper left")


EXPERIMENT = Experiment("Benchmark", "pivot", (10, 60), plan, table, draw, measure)
