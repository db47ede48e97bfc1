"""The picture of one solution. Floats appear here only as coordinates."""

from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate, combinations, cycle
from statistics import median
from typing import TYPE_CHECKING

from refsolver.dominance import banned_interval, crossing_time, phi, start_times
from refsolver.exact import Rational, decimal_text
from refsolver.model import Instance, Solution
from refsolver.objective import legs
from refsolver.plotting.labels import Label, job_labels
from refsolver.plotting.scales import axis_unit, fraction_log10, tick_logarithms

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SMALL_FLEET = 10  # Up to so many jobs, the curves and the schedule are drawn too.
_FEW_CURVES = 3  # More curves than this are drawn as multiples of one of them.
_LABELLED_FLEET = 30  # Up to so many jobs, each has a bar and a label.
_SAMPLES = 200  # The straight pieces of a curve.
_LINE_STYLES = "solid", "dashed", "dashdot", "dotted"


def draw_solution(instance: Instance, solution: Solution, picture: "Figure") -> None:
    """Draw the flight, and for a small fleet the curves φ and the schedule, on an empty figure."""
    n = len(instance)
    picture.suptitle(f"Optimal range: {_range_text(solution.value)}", weight="bold")
    labels = job_labels(instance) if n <= _LABELLED_FLEET else []
    rows = [labels[j] for j in solution.order] if labels else []
    bars = 0.25 * (len(rows) + 1)  # Heights are in inches.
    if n <= SMALL_FLEET and solution.value:
        heights = bars, 2.2 if n <= _FEW_CURVES else 4, bars
        picture.set_size_inches(9, sum(heights) + 2.7)
        picture.set_layout_engine("constrained", h_pad=0.1)
        flight, curves, schedule = picture.subplots(3, 1, height_ratios=heights)
        schedule.sharex(curves)
        x = _time_axis(instance, schedule)
        _draw_curves(instance, solution, x, curves)
        _draw_schedule(instance, solution, x, schedule)
        _label_rows(schedule, rows)
    else:
        picture.set_size_inches(9, (bars if rows else 3.5) + 1.3)
        flight = picture.subplots()
    _draw_flight(instance, solution, rows, flight)
    for axes in picture.axes:
        axes.spines[["top", "right"]].set_visible(False)


def _range_text(value: Fraction) -> str:
    """The range for the title: a decimal, and the fraction too if that is short."""
    decimal = decimal_text(value, 8)
    is_brief = value.numerator < 10**8 and 1 < value.denominator < 10**8
    return f"{decimal} (exactly {value})" if is_brief else decimal


def _label_rows(axes: "Axes", rows: list[Label]) -> None:
    """Put the labels on the y axis, with the first at the top."""
    texts = [row.text for row in rows]
    axes.set_yticks(range(len(rows)), texts, parse_math=False)  # "$" in a name is only text.
    for tick, row in zip(axes.get_yticklabels(), rows, strict=True):
        tick.set_fontfamily(row.fonts)
    axes.set_ylim(len(rows) - 0.4, -0.6)


def _draw_flight(instance: Instance, solution: Solution, rows: list[Label], axes: "Axes") -> None:
    """Draw a bar for each airplane in `rows`; or with no rows, how many are still flying."""
    unit, words = axis_unit(solution.value)
    lengths = legs(instance, solution.drop_out_order)
    drop_outs = list(accumulate(float(leg / unit) for leg in lengths))  # As distances.
    if rows:
        colors = [f"C{k}" if len(rows) <= SMALL_FLEET else "C0" for k in range(len(rows))]
        bars = axes.barh(range(len(rows)), drop_outs[::-1], 0.6, color=colors)
        distances = [decimal_text(distance, 5) for distance in accumulate(lengths)]
        axes.bar_label(bars, distances[::-1], padding=4)
        _label_rows(axes, rows)
    else:
        n = len(drop_outs)
        axes.step([0, *drop_outs], range(n, -1, -1), where="post")
        axes.set(ylabel="airplanes still flying", yscale="symlog", ylim=(0, 2 * n or 1))
        ticks = [0, *(10**k for k in range(len(str(n // 2)))), n]
        axes.set_yticks(ticks, [f"{tick:,}" for tick in ticks])
    # The longest bar's label takes up to this share of the width.
    margin = 0.02 + 0.015 * max((len(text.get_text()) for text in axes.texts), default=0)
    axes.set_xlim(0, float(solution.value / unit) / (1 - margin) or 1)
    axes.set(title="Who drops out where", xlabel=f"distance{words}")


def _time_axis(instance: Instance, axes: "Axes") -> Callable[[Rational], float]:
    """Set up the x axis as time, and return the function from a time to its coordinate."""
    start, length = instance.start, sum(job.p for job in instance.jobs)
    origin = start if start > 1000 * length else 0  # Or floats could not tell the times apart.
    unit, words = axis_unit(start + length - origin)

    def x(t: Rational) -> float:
        return float((min(max(t, start), start + length) - origin) / unit)

    title = "time since the start" if origin else "time t"
    axes.set(xlabel=title + words, xlim=(x(start), x(start + length)))
    return x


def _draw_schedule(
    instance: Instance, solution: Solution, x: Callable[[Rational], float], axes: "Axes"
) -> None:
    """Draw when each job runs, over its banned intervals."""
    jobs = instance.jobs
    *starts, _ = start_times(jobs, solution.order, instance.start)
    for row, (j, t) in enumerate(zip(solution.order, starts, strict=True)):
        axes.barh(row, x(t + jobs[j].p) - x(t), 0.45, x(t), color=f"C{row}", zorder=2)
        for ban in filter(None, (banned_interval(jobs[j], other) for other in jobs)):
            axes.barh(row, x(ban.high) - x(ban.low), 0.85, x(ban.low), color="0.85", zorder=1)
    axes.set_title("The schedule; grey marks each job's banned start times")


def _draw_curves(
    instance: Instance, solution: Solution, x: Callable[[Rational], float], axes: "Axes"
) -> None:
    """Draw each job's curve φ, with a ring at each crossing."""
    jobs, start = instance.jobs, instance.start
    end = start + sum(job.p for job in jobs)
    drawn = {row: j for row, j in enumerate(solution.order) if jobs[j].w}  # Rows choose colours.
    # Many curves lie too close to tell apart. Dividing all by a middle one spreads them out, and
    # changes neither their order nor where they cross.
    relative = len(drawn) > _FEW_CURVES
    middle = sorted(drawn.values(), key=lambda j: phi(jobs[j], end))[len(drawn) // 2]

    def y(j: int, t: Rational) -> float:
        return fraction_log10(phi(jobs[j], t) / (phi(jobs[middle], t) if relative else 1))

    times = [start + (end - start) * Fraction(k, _SAMPLES) ** 2 for k in range(_SAMPLES + 1)]
    for (row, j), style in zip(drawn.items(), cycle(_LINE_STYLES)):
        axes.plot([x(t) for t in times], [y(j, t) for t in times], f"C{row}", linestyle=style)
    crossings = [
        (x(star), y(i, star))
        for i, j in combinations(drawn.values(), 2)
        if (star := crossing_time(jobs[i], jobs[j])) is not None and start <= star <= end
    ]
    axes.plot([t for t, _ in crossings], [h for _, h in crossings], "ko", ms=5, mfc="none")
    if relative:  # Give most of the height to the middle, where most of the curves are.
        axes.set_yscale("asinh", linear_width=median(abs(y(j, end)) for j in drawn.values()) or 1)
    axes.autoscale(axis="y")
    tick_logarithms(axes, 6 if relative else 4)
    axes.set(
        title="The curves φ(t) = w / (p(p + t)), with each crossing ringed",
        ylabel=f"φ(t), as a multiple of job {middle}'s" if relative else "φ(t), on a log scale",
    )
    _name_curves(axes, [(y(j, end), row, j) for row, j in drawn.items()])


def _name_curves(axes: "Axes", ends: list[tuple[float, int, int]]) -> None:
    """Put each job's number beside the end of its curve, moved just enough to keep them apart."""
    gap = 0.05 if len(ends) > _FEW_CURVES else 0.09  # As a share of the height.
    ends = sorted(ends)
    shares = [(axes.transData - axes.transAxes).transform((0, end[0]))[1] for end in ends]
    pushed_up = accumulate(shares, lambda below, share: max(share, below + gap))
    pushed_down = [*accumulate(shares[::-1], lambda above, share: min(share, above - gap))][::-1]
    for (_, row, j), share, up, down in zip(ends, shares, pushed_up, pushed_down, strict=True):
        axes.annotate(
            f"job {j}",
            xy=(1, share),
            xytext=(1.035, (up + down) / 2),
            xycoords="axes fraction",
            color=f"C{row}",
            weight="bold",
            verticalalignment="center",
            arrowprops={"arrowstyle": "-", "color": f"C{row}", "relpos": (0, 0.5), "shrinkB": 0},
        )
