"""A good order and an upper bound that need no search (docs/pivot.md, "Stopping early")."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from refsolver.model import Order
from refsolver.scaling import Scaled, by_ratio

FINENESS = 8  # Of the layered bound: a band has one job, and one more for so many before it.


def greedy_order(scaled: Scaled) -> Order:
    """Sort by φ at the present time, run jobs until the time has grown by a tenth, and repeat.

    Past 5,000 jobs the time may grow by more, so that a larger fleet is sorted less often.
    """
    p, w, t = scaled.p, scaled.w, scaled.start
    resolution = max(w, default=0) << 32
    inverse_ratio = [
        rate * resolution // tank if tank else 0 for rate, tank in zip(p, w, strict=True)
    ]
    waiting = [j for j, tank in enumerate(w) if tank]
    order: list[int] = []
    while waiting:
        waiting.sort(key=lambda j: inverse_ratio[j] * (p[j] + t), reverse=True)
        until = t + t * max(len(p), 5000) // 50_000
        # Rates of very different sizes would otherwise cost a sort for every job.
        enough = len(order) + len(order) // 64
        while waiting and (t <= until or len(order) < enough):
            order.append(waiting.pop())
            t += p[order[-1]]
    return (*order, *(j for j, tank in enumerate(w) if not tank))


def layered_bound(scaled: Scaled, shift: int) -> int:
    """At least 2**shift times the optimum.

    Cut the jobs, by falling w/p, into bands, and raise each ratio to the highest of its band: its
    level. The tanks are then a sum of layers, one for each band. A layer holds the jobs down to
    that band, with tanks of p times the drop to the next level. Equal ratios are best run shortest
    first, and no order does better on the sum than the best order of each layer does on its own.
    """
    bands = _bands(scaled)
    levels = _levels(scaled, bands, shift)
    rates: list[int] = []
    bound = 0
    for band, (level, lower) in zip(bands, pairwise([*levels, 0]), strict=True):
        rates += [scaled.p[j] for j in band]
        if level > lower:
            rates.sort()
            tanks = [(level - lower) * rate for rate in rates]
            bound += rounded_value(rates, tanks, scaled.start) + len(rates)
    return bound


def layer_levels(scaled: Scaled, shift: int) -> list[int]:
    """The levels of layered_bound, rising, and times 2**shift."""
    return _levels(scaled, _bands(scaled), shift)[::-1]


def _bands(scaled: Scaled) -> list[list[int]]:
    """The jobs that have fuel, by falling w/p. The first earn the most, so their bands are fine."""
    jobs = [j for j in by_ratio(scaled.p, scaled.w) if scaled.w[j]]
    cuts = [0]
    while cuts[-1] < len(jobs):
        cuts.append(cuts[-1] + cuts[-1] // FINENESS + 1)
    return [jobs[a:b] for a, b in pairwise(cuts)]


def _levels(scaled: Scaled, bands: list[list[int]], shift: int) -> list[int]:
    """The highest w/p of each band, times 2**shift and rounded up."""
    return [-(-(scaled.w[band[0]] << shift) // scaled.p[band[0]]) for band in bands]


def rounded_value(rates: Sequence[int], tanks: Sequence[int], start: int) -> int:
    """The value of these jobs in this order, with each term rounded down to a whole number."""
    _, *ends = accumulate(rates, initial=start)
    return sum([tank // end for tank, end in zip(tanks, ends, strict=True)])
