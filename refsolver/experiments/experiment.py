"""What every experiment does: plan its runs, make those that are missing, and report."""

import contextlib
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from refsolver.errors import InvalidInput
from refsolver.experiments.runs import Run, study_row
from refsolver.experiments.store import Row, open_runs
from refsolver.files import write_lines
from refsolver.parallel import Pool
from refsolver.solvers import METHODS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Settings:
    """Everything that decides which runs are made. A folder holds runs of one setting only."""

    experiment: str
    method: str
    time_limit: float
    seed: int = 0
    full: bool = False
    max_jobs: int | None = None


class Experiment(NamedTuple):
    """One study: which runs it makes, and how it turns their rows into a table and a picture."""

    title: str
    method: str
    """The default for --method."""
    time_limits: tuple[float, float]
    """The default for the sample, and for the full set."""
    plan: Callable[[Settings], list[Run]]
    table: Callable[[Settings, list[Row]], str]
    draw: Callable[[Settings, list[Row], "Figure"], None]
    measure: Callable[[Run], Row] = study_row


def collect(
    experiment: Experiment,
    settings: Settings,
    folder: Path,
    pool: Pool,
    progress: Callable[[str], None],
) -> list[Row]:
    """Make the runs that the folder lacks, and return the rows.

    They are those of the planned runs in order, and then any stored runs of other methods.
    """
    plan = experiment.plan(settings)
    plan = [run for run in plan if settings.max_jobs is None or run.jobs <= settings.max_jobs]
    if not plan:
        raise InvalidInput(f"every instance has more than {settings.max_jobs} jobs")
    with open_runs(folder, asdict(settings)) as runs:
        todo = [run for run in plan if (run.id, run.method) not in runs.rows]
        progress(f"{len(plan) - len(todo):,} of {len(plan):,} runs")
        with contextlib.closing(pool.as_finished(experiment.measure, todo)) as results:
            for done, (_, row) in enumerate(results, start=len(plan) - len(todo) + 1):
                runs.add(row)
                progress(f"{done:,} of {len(plan):,} runs")
        others, ids = dict(runs.rows), {run.id for run in plan}
        planned = [others.pop((run.id, run.method)) for run in plan]
        methods = {run.method for run in plan}
        return planned + [
            r for r in others.values() if r["id"] in ids and r["method"] not in methods
        ]


def write_table(experiment: Experiment, settings: Settings, rows: list[Row], folder: Path) -> str:
    """Write the folder's table.md, and return its text."""
    text = (
        f"# {experiment.title}\n\n"
        f"Method {settings.method}; {'the full set' if settings.full else 'a sample'}; "
        f"seed {settings.seed}; {len(rows):,} runs of at most {settings.time_limit:g} s, "
        f"of which {len(rows) - len(solved(rows)):,} reached a limit.\n\n"
        + experiment.table(settings, rows)
    )
    write_lines(folder / "table.md", [text])
    return text


def disagreements(rows: Iterable[Row]) -> list[str]:
    """The instances on which two of our own methods found different values."""
    exact = [row for row in solved(rows) if row["method"] in METHODS]
    by_instance = grouped(exact, lambda row: row["id"])
    return [id for id, same in by_instance.items() if len({r["value_sha256"] for r in same}) > 1]


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> dict[Key, list[Row]]:
    """The rows by their key, in the order in which the keys first appear."""
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return dict(groups)


def solved(rows: Iterable[Row]) -> list[Row]:
    """The rows of the runs that reached no limit."""
    return [row for row in rows if row["status"] == "solved"]


def column(rows: Iterable[Row], name: str) -> list[float]:
    """One column of the rows, as numbers."""
    return [float(row[name]) for row in rows]


def time_ratio(slow: Sequence[Row], fast: Sequence[Row]) -> str:
    """The ratio of total times, as text. A run at a limit makes it a bound, or unknown."""
    slow_cut, fast_cut = len(solved(slow)) < len(slow), len(solved(fast)) < len(fast)
    if slow_cut and fast_cut:
        return "unknown"
    ratio = sum(column(slow, "seconds")) / sum(column(fast, "seconds"))
    return ("> " if slow_cut else "< " if fast_cut else "") + number_cell(ratio)


def number_cell(x: float) -> str:
    """A number for a table: three significant digits, or a whole number."""
    return f"{x:,.0f}" if 100 <= x < 1e9 else f"{x:.3g}"
