"""The objective, in both of its forms: the sum of w/C, and the range of the fleet."""

import numbers
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput
from refsolver.exact import brief_text, is_plain
from refsolver.model import Instance, Order
from refsolver.scaling import Scaled, scale
from refsolver.summation import exact_sum


def checked_order(instance: Instance, order: Iterable[int], first: int = 0) -> Order:
    """The order as a tuple, or an error that says why it is not a permutation of the jobs.

    The entries count from `first`, and the result from 0.
    """
    n = len(instance)
    positions: dict[int, None] = {}
    for entry in ordered("the order", order):
        if type(entry) is not int and not is_plain(entry, numbers.Integral):
            raise InvalidInput(f"the order holds a {type(entry).__name__}, not a position")
        position = int(entry)
        if not first <= position < first + n:
            raise InvalidInput(
                f"the order names job {brief_text(position)}, but the {n} jobs count from {first}"
            )
        if position in positions:
            raise InvalidInput(f"the order names job {position} twice")
        positions[position] = None
    if len(positions) < n:
        absent = min(set(range(first, first + n)) - positions.keys())
        raise InvalidInput(f"the order leaves out job {absent}")
    return tuple(position - first for position in positions)


def schedule_value(instance: Instance, order: Iterable[int]) -> Fraction:
    """The sum of w/C over the jobs, where C is a job's completion time.

    >>> schedule_value(Instance.from_columns(p=[2, 9], w=[12, 162]), [0, 1])
    Fraction(228, 11)
    """
    return scaled_value(scale(instance), checked_order(instance, order))


def scaled_value(scaled: Scaled, order: Sequence[int]) -> Fraction:
    """schedule_value, for an instance that is scaled already and an order that is known good."""
    _, *completions = accumulate(map(scaled.p.__getitem__, order), initial=scaled.start)
    return scaled.unit * exact_sum([scaled.w[j] for j in order], completions)


def legs(instance: Instance, drop_out_order: Iterable[int]) -> list[Fraction]:
    """How far the fleet flies on each tank: everyone still in the air burns the next to leave.

    A start time acts as a consumer that never leaves.
    """
    burning = instance.start + sum(job.p for job in instance.jobs)
    lengths = []
    for j in checked_order(instance, drop_out_order):
        lengths.append(instance.jobs[j].w / burning)
        burning -= instance.jobs[j].p
    return lengths


def fleet_range(instance: Instance, drop_out_order: Iterable[int]) -> Fraction:
    """How far the last airplane gets. It equals the schedule_value of the reversed order."""
    lengths = legs(instance, drop_out_order)
    return exact_sum([x.numerator for x in lengths], [x.denominator for x in lengths])
