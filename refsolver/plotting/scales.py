"""Exact numbers of any size, on axes that hold only floats."""

from fractions import Fraction
from math import floor, log10
from typing import TYPE_CHECKING

from refsolver.exact import Rational, decimal_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def fraction_log10(x: Rational) -> float:
    """The logarithm to base 10 of a positive number, even one that no float can hold."""
    return log10(x.numerator) - log10(x.denominator)


def axis_unit(largest: Rational) -> tuple[Fraction, str]:
    """A unit that keeps an axis within the range of floats, and its words in the axis label."""
    exponent = floor(fraction_log10(largest)) if largest else 0
    if abs(exponent) < 100:
        return Fraction(1), ""
    return Fraction(10) ** exponent, f", in units of 1e{exponent}"


def tick_logarithms(axes: "Axes", count: int) -> None:
    """Mark a y axis that holds logarithms with round numbers, at about even distances."""
    low, high = axes.get_ylim()  # This also brings the transforms up to date.
    to_data = axes.transAxes - axes.transData
    heights = [to_data.transform((0, (k + 0.5) / count))[1] for k in range(count)]
    ticks = {}
    for height in heights:
        exponent = floor(height)
        for places in range(12):  # The fewest that leave the tick near its place.
            number = round(Fraction(10 ** (height - exponent)), places) * Fraction(10) ** exponent
            tick = fraction_log10(number)
            moved = to_data.inverted().transform([(0, tick), (0, height)])[:, 1]
            if abs(moved[0] - moved[1]) < 0.38 / count:
                ticks[tick] = decimal_text(number)
                break
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_yticks([], minor=True)
    axes.set_ylim(low, high)
