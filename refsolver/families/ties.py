"""Families of fleets in which ties and crossings are common, so that a wrong solver shows.

Uniform random jobs rarely have two potential schedules. Each family gives n pairs (p, w), whose
ties are placed to suit the time `start`. It takes its chance from `draw(low, high)`, which may be a
SeededRandom or Hypothesis. Seeded cases are made from these, so a family's output for given draws
must never change.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate, islice
from math import isqrt
from typing import TypeAlias

from refsolver.model import Instance
from refsolver.objective import schedule_value
from refsolver.solvers.listing import potential_schedules

Draw: TypeAlias = Callable[[int, int], int]
Pairs: TypeAlias = list[tuple[int, int]]  # (p, w)

LARGEST = 2**53 - 1  # A double holds every integer up to here, and so does JavaScript's JSON.


def instance_of(pairs: Sequence[tuple[int, int]], start: int = 0) -> Instance:
    return Instance.from_columns(p=[p for p, _ in pairs], w=[w for _, w in pairs], start=start)


def tiny_numbers(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Numbers so small that duplicates, equal ratios and empty tanks come by themselves."""
    return [(draw(1, 4), draw(0, 8)) for _ in range(n)]


def _rates(draw: Draw, n: int) -> list[int]:
    longest = (6, 12, 30)[draw(0, 2)]
    return [draw(1, longest) for _ in range(n)]


def concurrent(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that all meet at a time when a job can start, so starts fall on t* and t* + p."""
    rates = _rates(draw, n)
    tau = start + sum(rates[: draw(0, n * 2 // 3)]) + draw(0, 1)
    return [(p, p * (p + tau)) for p in rates]


def crowded(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that nearly meet in one point, so that any of several branches may win."""
    return [(p, max(0, 4 * w + draw(-p, p))) for p, w in concurrent(draw, n, start)]


def power_law(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Tanks near (p + start)^e·p, for e of 1/4, 1/2 or 3/4, so the crossings are spread out."""
    quarters = draw(1, 3)
    return [(p, isqrt(isqrt((10 * p) ** 4 * (p + start) ** quarters))) for p in _rates(draw, n)]


def duplicates(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Copies of a few jobs whose curves cross."""
    kinds = crowded(draw, (n + 3) // 2, start)
    return [kinds[draw(0, len(kinds) - 1)] for _ in range(n)]


def near_ties(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Concurrent curves, scaled up until a double cannot see the nudge to each tank."""
    pairs = concurrent(draw, n, start)
    factor = max(1, (LARGEST - 1) // max((w for _, w in pairs), default=1))
    return [(p, w * factor + draw(-1, 1)) for p, w in pairs]


def balanced(draw: Draw, n: int, start: int = 0) -> Pairs:
    """A fleet whose two best potential schedules tie exactly, or miss by one unit of one tank.

    The value is linear in each tank, so we solve for the tank at which they tie.
    """
    pairs = crowded(draw, n, start)
    instance = instance_of(pairs, start)
    schedules = islice(potential_schedules(instance), 256)
    ranked = sorted((schedule_value(instance, order), order) for order in schedules)
    if len(ranked) < 2:
        return pairs
    (low, second), (high, best) = ranked[-2:]
    in_best, in_second = (
        dict(zip(order, accumulate(pairs[j][0] for j in order), strict=True))
        for order in (best, second)
    )
    earlier = [j for j in range(n) if in_second[j] < in_best[j]]
    k = earlier[draw(0, len(earlier) - 1)]
    slope = Fraction(1, start + in_second[k]) - Fraction(1, start + in_best[k])
    extra = (high - low) / slope
    tanks = [w * extra.denominator for _, w in pairs]
    tanks[k] += extra.numerator
    if max(tanks) >= LARGEST:
        return pairs
    factor = (LARGEST - 1) // max(tanks) if draw(0, 1) else 1
    tanks = [w * factor for w in tanks]
    tanks[k] = max(0, tanks[k] + draw(-1, 1))
    return [(p, w) for (p, _), w in zip(pairs, tanks, strict=True)]


FAMILIES = (crowded, balanced, concurrent, power_law, duplicates, near_ties, tiny_numbers)


def tie_heavy(draw: Draw, n: int, start: int = 0) -> Pairs:
    """n jobs from any one of the families."""
    return FAMILIES[draw(0, len(FAMILIES) - 1)](draw, n, start)
