"""Print refsolver/oracle/cases/late-times.jsonl: close decisions at times past 2⁵³.

Run it as `python -m tests.oracle.miner.late_times`.

A few jobs compete, behind some long ones that must run first. The cases come in pairs, in which
those long jobs end one unit of time apart, and the others have different optimal orders. A double
holds the two times alike, so a solver that decides by that double is wrong on one of the two.
"""

import json

from refsolver import solve
from refsolver.families import hard, transformations
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import LARGEST, instance_of
from tests.oracle.faults import loss, scales
from tests.oracle.miner.search import studied

# So many jobs compete, behind about so many long ones.
SIZES = (2, 2), (2, 3), (3, 2), (3, 3), (4, 2), (4, 4), (5, 3), (6, 4), (8, 4), (3, 17), (12, 40)


def long_jobs_compete(draw, n, start):
    """Curves that all but meet soon after the start, in a far smaller unit of time."""
    near = draw(100, 400) * max(1, start >> 53)
    unit = start // near
    pairs = hard.meeting_closely(draw, n, near)
    return [(p * unit + draw(0, 999), w) for p, w in pairs], start // 2


def short_jobs_compete(draw, n, start):
    """Rates that are tiny beside the start, so that the ratios w/p are all but equal."""
    guide = draw(2**36, 2**40), draw(2**28, 2**32)
    others = ((guide[0] + draw(1, 2**36), start + draw(0, start // 8)) for _ in range(n - 1))
    pairs = [guide]
    for p, t in others:
        w = guide[1] * p * (p + t) // (guide[0] * (guide[0] + t))
        # A tank is too coarse to place the crossing, so search for a rate that does.
        rates = range(p - 300, p + 300)
        p = min(rates, key=lambda p: abs(guide[1] * p * (p + t) - w * guide[0] * (guide[0] + t)))
        pairs.append((p, w))
    return pairs, start // 2


def switch(pairs, low, high):
    """A start from which the optimum is another than from one unit later; None if there is none."""
    order = solve(instance_of(pairs, low)).order
    if solve(instance_of(pairs, high)).order == order:
        return None
    while high - low > 1:
        middle = (low + high) // 2
        if solve(instance_of(pairs, middle)).order == order:
            low = middle
        else:
            high = middle
    return low


def long_jobs(draw, total):
    """As few jobs as can take so long, with tanks that put them first."""
    rates = []
    while total > LARGEST:
        rates.append(draw(LARGEST - LARGEST // 8, LARGEST))
        total -= rates[-1]
    return [(p, LARGEST - draw(0, LARGEST // 4)) for p in (*rates, total)]


def of_phi(fleets, first, second):
    """Whether the two optimal orders differ only in a pair of neighbours, so that φ decides."""
    moved = [place for place, j in enumerate(first) if j != second[place]]
    return moved[-1] - moved[0] == 1


def between_branches(fleets, first, second):
    return not of_phi(fleets, first, second)


def at_a_cut_point(fleets, first, second):
    return any(loss(scales.LATE["start-in-a-double"], instance_of(x)) for x in fleets)


KINDS = (  # The family, the kind of decision, and the fewest jobs that it needs.
    (long_jobs_compete, of_phi, 2),
    (short_jobs_compete, of_phi, 2),
    (long_jobs_compete, between_branches, 3),
    (long_jobs_compete, at_a_cut_point, 4),
)


def twins(n, ahead, family, is_wanted):
    """Two fleets that differ by one unit of time, or none if the search fails."""
    draw = SeededRandom(f"late {n} {ahead} {family.__name__} {is_wanted.__name__}")
    for _ in range(1000):
        time = draw((2 * ahead - 1) * 2**52, ahead * 2**53 * 7 // 8 + 2**52)
        pairs, reach = family(draw, n, time)
        low = max(2**53, time - draw(0, reach))
        start = switch(pairs, low, low + draw(1, reach))
        if start is None or float(start) != float(start + 1):
            continue
        *first, (p, w) = long_jobs(draw, start)
        fleets = [[*pairs, *first, (p + more, w)] for more in (0, 1)]
        optima = [solve(instance_of(fleet)) for fleet in fleets]
        orders = [optimum.order[-n:] for optimum in optima]
        is_switch = orders[0] != orders[1] and max(orders[0] + orders[1]) < n
        if is_switch and is_wanted(fleets, *orders) and all(studied(x, "large") for x in fleets):
            return [transformations.reordered(draw, fleet) for fleet in fleets]
    return []


def cases():
    for n, ahead in SIZES:
        for family, is_wanted, fewest in KINDS:
            if n >= fewest:
                what = is_wanted.__name__.replace("_", " ").replace("phi", "φ")
                for pairs in twins(n, ahead, family, is_wanted):
                    yield f"a close decision {what}, at a time past 2^53", pairs


if __name__ == "__main__":
    for number, (probes, pairs) in enumerate(cases()):
        print(
            json.dumps({"id": f"late-time-{number}", "probes": probes, "pairs": pairs}), flush=True
        )
