"""The picture of one solution. Floats appear here only to place ink."""

from fractions import Fraction
from itertools import accumulate, combinations
from math import floor, log10
from typing import TYPE_CHECKING

from refsolver.dominance import banned_interval, crossing_time, phi, start_times
from refsolver.exact import Rational, decimal_text
from refsolver.formats.output import short_name
from refsolver.model import Instance, Solution
from refsolver.objective import legs

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SMALL_FLEET = 10
_LABELLED_FLEET = 30
_SAMPLES = 200


def draw_solution(instance: Instance, solution: Solution, picture: "Figure") -> None:
    picture.suptitle(f"Optimal range: {decimal_text(solution.value, 8)}")
    if len(instance) <= SMALL_FLEET and solution.value:
        picture.set_size_inches(9, 10)
        flight, curves, schedule = picture.subplots(3, 1, height_ratios=(2, 3, 2))
        schedule.sharex(curves)
        _draw_curves(instance, solution, curves, schedule)
    else:
        picture.set_size_inches(9, 6)
        flight = picture.subplots()
    _draw_flight(instance, solution, flight)


def _log10(x: Rational) -> float:
    return log10(x.numerator) - log10(x.denominator)


def _unit(largest: Rational) -> tuple[Fraction, str]:
    """A unit that keeps an axis within the range of floats, and its words in the axis label."""
    exponent = floor(_log10(largest)) if largest else 0
    if abs(exponent) < 100:
        return Fraction(1), ""
    return Fraction(10) ** exponent, f", in units of 1e{exponent}"


def _label_rows(axes: "Axes", instance: Instance, solution: Solution) -> None:
    names = [(j, instance.jobs[j].name) for j in solution.order]
    labels = [f"{j}: {short_name(name)}" if name else f"job {j}" for j, name in names]
    axes.set_yticks(range(len(labels)), labels, parse_math=False)  # "$" in a name is only text.
    axes.invert_yaxis()


def _draw_flight(instance: Instance, solution: Solution, axes: "Axes") -> None:
    unit, words = _unit(solution.value)
    reach = list(accumulate(float(leg / unit) for leg in legs(instance, solution.drop_out_order)))
    if len(instance) <= _LABELLED_FLEET:
        colors = [f"C{k}" if len(reach) <= SMALL_FLEET else "C0" for k in range(len(reach))]
        axes.bar_label(axes.barh(range(len(reach)), reach[::-1], 0.6, color=colors), fmt=" %.5g")
        axes.margins(x=0.1)
        _label_rows(axes, instance, solution)
    else:
        axes.step([0, *reach], range(len(reach), -1, -1), where="post")
        axes.set(ylabel="airplanes still flying", yscale="symlog", ylim=(0, 2 * len(reach)))
    axes.set(title="Who drops out where", xlabel=f"distance{words}")


def _draw_curves(instance: Instance, solution: Solution, curves: "Axes", schedule: "Axes") -> None:
    jobs, start = instance.jobs, instance.start
    *starts, end = start_times(jobs, solution.order, start)
    unit, words = _unit(end)

    def x(t: Rational) -> float:
        return float(min(max(t, start), end) / unit)

    times = [start + (end - start) * Fraction(k, _SAMPLES) ** 2 for k in range(_SAMPLES + 1)]
    for row, (j, t) in enumerate(zip(solution.order, starts, strict=True)):
        if jobs[j].w:
            curves.plot([x(u) for u in times], [_log10(phi(jobs[j], u)) for u in times], f"C{row}")
        schedule.barh(row, x(t + jobs[j].p) - x(t), 0.45, x(t), color=f"C{row}", zorder=2)
        for ban in filter(None, (banned_interval(jobs[j], other) for other in jobs)):
            schedule.barh(row, x(ban.high) - x(ban.low), 0.85, x(ban.low), color="0.85", zorder=1)
    crossings = [
        (x(star), _log10(phi(a, star)))
        for a, b in combinations(jobs, 2)
        if (star := crossing_time(a, b)) is not None and start <= star <= end
    ]
    curves.plot([t for t, _ in crossings], [y for _, y in crossings], "ko", ms=5, mfc="none")
    curves.set(title="The curves φ, with each crossing t* ringed", ylabel="log10 φ(t)")
    schedule.set(title="The schedule; grey marks a job's banned starts", xlabel=f"time t{words}")
    _label_rows(schedule, instance, solution)
