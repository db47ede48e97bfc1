"""An instance in integers.

Multiplying every p and the start by one constant, and every w by another, multiplies the value
of every order alike. So a search can run in integers and convert one value at its end.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cmp_to_key
from math import gcd, lcm
from typing import Any, NamedTuple

from refsolver.model import Instance


class IntegerJob(NamedTuple):
    p: int
    w: int


@dataclass(frozen=True, slots=True)
class Scaled:
    """An instance in integers, whose job k is (p[k], w[k]).

    A value here, times `unit`, is the value in the original instance.
    """

    p: list[int]
    w: list[int]
    start: int
    unit: Fraction

    def jobs(self) -> list[IntegerJob]:
        return list(map(IntegerJob, self.p, self.w))


def scale(instance: Instance) -> Scaled:
    """The instance in the smallest integers.

    >>> scale(Instance.from_columns(p=["1/2", "1/3"], w=[10, 15]))
    Scaled(p=[3, 2], w=[2, 3], start=0, unit=Fraction(30, 1))
    """
    (start, *p), time_unit = _integers([instance.start] + [job.p for job in instance.jobs])
    w, weight_unit = _integers([job.w for job in instance.jobs])
    return Scaled(p, w, start, weight_unit / time_unit)


def _integers(values: Sequence[Fraction]) -> tuple[list[int], Fraction]:
    """The smallest integers in the proportions of the values, and what 1 of them stands for."""
    ratios = list(map(Fraction.as_integer_ratio, values))
    common = lcm(*{bottom for _, bottom in ratios})
    whole = [top * (common // bottom) for top, bottom in ratios]
    divisor = gcd(*whole) or 1
    return [n // divisor for n in whole], Fraction(divisor, common)


def binary_places(end: int) -> int:
    """Places for fixed-point bounds on values, if all jobs finish by `end`.

    Any number is correct. These resolve well below 1/end^3, the size of a typical exchange.
    """
    return 32 + 3 * end.bit_length()


def by_ratio(p: Sequence[int], w: Sequence[int]) -> list[int]:
    """The positions by falling w/p; equal ratios by rising p, and then by position."""
    keys: list[Any]
    if is_long(largest := max(p, default=0)):
        keys = [quotient_key(-tank, rate) for rate, tank in zip(p, w, strict=True)]
    else:  # Two different ratios differ by at least 1/max(p)^2, so these integer keys differ too.
        resolution = largest**2
        keys = [-(tank * resolution // rate) for rate, tank in zip(p, w, strict=True)]
    return sorted(sorted(range(len(p)), key=p.__getitem__), key=keys.__getitem__)


def is_long(number: int) -> bool:
    """Whether the number has over 1,000 bits.

    Dividing its square by it is then so slow that a sort would overrun a time limit.
    """
    return number.bit_length() > 1000


@cmp_to_key
def _exactly(x: tuple[int, int], y: tuple[int, int]) -> int:
    return 0 if x == y else x[0] * y[1] - y[0] * x[1]


def quotient_key(top: int, bottom: int) -> tuple[Any, ...]:
    """A key that sorts as top/bottom does, for a positive bottom, and takes only linear time.

    It holds the quotient as a float would, with 64 bits. Only equal ones are compared exactly.
    """
    sign, exponent = (top > 0) - (top < 0), top.bit_length() - bottom.bit_length()
    bits = (abs(top) << 64 + max(0, -exponent)) // (bottom << max(0, exponent))
    carry = bits >> 64
    return sign, sign * (exponent + carry), sign * (bits >> carry), _exactly((top, bottom))
