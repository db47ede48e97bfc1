"""Instances in which many schedules come close to the best, so that the optimum is hard to reach.

Conformance cases are not made from these at run time, so they may be tuned.
"""

from refsolver.families.ties import Draw, Pairs


def bundle(draw: Draw, n: int, start: int = 0) -> Pairs:
    """Curves that nearly meet in one point, in the first half of the schedule."""
    rates = [draw(1, 100) for _ in range(n)]
    meeting = start + sum(rates) * draw(15, 50) // 100
    return [(p, p * (p + meeting) + draw(-p, p)) for p in rates]
