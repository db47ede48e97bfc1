"""Print refsolver/oracle/cases/small-values.jsonl: fleets with a tiny optimum, and with no tag.

Run it as `python -m tests.oracle.miner.small_values`.

A solver with an absolute epsilon takes their values for equal, though doubles tell them apart.
"""

import json
from fractions import Fraction
from math import gcd, isqrt

from refsolver import solve
from refsolver.families import transformations
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of
from refsolver.oracle.cases.conformance import stored_cases
from refsolver.oracle.cases.tags import tags_of
from refsolver.oracle.reference import Reference, Search
from tests.oracle.faults import loss, optimum, scales
from tests.oracle.miner.late_times import between_branches, of_phi
from tests.oracle.miner.search import studied

SIZES = 2, 3, 4, 5, 6, 8, 10, 14
PLAIN = Fraction(1, 10**8)  # Doubles cannot miss so large a share of the optimum.


def in_smallest_unit(pairs):
    """The fleet with the longest rates that `large-numbers` allows. Its optima stay the same."""
    rates, tanks = zip(*pairs, strict=True)
    by_product = isqrt((2**63 - 1) // (max(tanks) * max(rates) * (max(rates) + sum(rates))))
    factor = min((2**31 - 1) // sum(rates), by_product)
    return [(p * factor, w) for p, w in pairs]


def meeting(draw, n):
    """Small tanks, and rates that make the curves all but meet at some time of the schedule."""
    least, most = ((1, 4), (1, 9), (3, 12), (8, 30), (20, 99))[draw(0, 4)]
    tanks = [draw(least, most) for _ in range(n)]
    time = 0 if n <= 3 and draw(0, 1) else sum(tanks) * draw(0, 70) * 10**10
    level = 10**12 * (time + most * 10**12)  # Each job has w·level = p·(p + time).
    rates = [(isqrt(time**2 + 4 * level * w) - time) // 2 for w in tanks]
    unit = 1 + max(sum(rates) // 2**31, isqrt(most * max(rates) * 2 * sum(rates) // 2**63))
    spread = 10 ** draw(0, 7)
    rates = [max(1, p // unit - draw(0, spread)) for p in rates]
    return list(zip(rates, tanks, strict=True))


def is_fair(pairs):
    tags = set(tags_of(Reference(instance_of(pairs), Search())))
    return not tags - {"duplicates"} and studied(pairs, "large")


def catching(name, n, tries):
    draw = SeededRandom(f"small values {name} {n}")
    for _ in range(tries):
        pairs = meeting(draw, n)
        if PLAIN < loss(scales.SMALL[name], instance_of(pairs)) < 1 and is_fair(pairs):
            return pairs
    return None


def rescaled():
    """Mined cases on which the greedy schedule loses, with the least optimum for their size."""
    draw, by_size = SeededRandom("small values"), {}
    for case in stored_cases("mined")[:467]:
        rates, tanks = zip(*case.pairs, strict=True)
        time, fuel = gcd(*rates), gcd(*tanks) or 1
        if 3 <= case.jobs <= 65 and any(tanks):
            pairs = in_smallest_unit([(p // time, w // fuel) for p, w in case.pairs])
            if pairs[0][0] and is_fair(pairs) and studied(pairs, "large").delays:
                by_size.setdefault(case.jobs, []).append(
                    (optimum(instance_of(pairs)), case.id, pairs)
                )
    for _, fleets in sorted(by_size.items()):
        value, id, pairs = min(fleets)
        if value < Fraction(1, 1000):
            yield (
                f"{id}, in a unit that makes its optimum tiny",
                transformations.reordered(draw, pairs),
            )


def with_rate(pairs, rate):
    return [(rate, pairs[0][1]), *pairs[1:]]


def best_order(pairs):
    return solve(instance_of(pairs)).order


def twins(n, is_wanted):
    """Two fleets on either side of a rate at which the optimum changes. Up to five jobs compete."""
    draw = SeededRandom(f"small twins {n} {is_wanted.__name__}")
    while True:
        core = [(p // (1 + n // 6), w) for p, w in meeting(draw, min(n, 5))]
        lowest = max(p // w for p, w in core)
        pairs = core + [(lowest * draw(150, 300) // 100, 1) for _ in range(n - len(core))]
        low, high = core[0][0] * 99 // 100, core[0][0] * 101 // 100
        order = best_order(with_rate(pairs, low))
        while high - low > 1:
            middle = (low + high) // 2
            is_same = best_order(with_rate(pairs, middle)) == order
            low, high = (middle, high) if is_same else (low, middle)
        fleets = with_rate(pairs, low - 5), with_rate(pairs, high + 5)
        first, second = map(best_order, fleets)
        if first != second and is_wanted(fleets, first, second) and all(map(is_fair, fleets)):
            # Both are in one order, so that no rule for ties is right on both.
            jobs = transformations.reordered(draw, list(zip(*fleets, strict=True)))
            return list(zip(*jobs, strict=True))


def close_rivals():
    for n in 2, 3, 4, 5, 7, 12, 21, 33, 65:
        for is_wanted in (of_phi, between_branches)[: min(n - 1, 2)]:
            for pairs in twins(n, is_wanted):
                yield "a tiny optimum, with a rival that is very close to it", pairs


def cases():
    for n in SIZES:
        for name in scales.SMALL:
            is_for_size = "branch" in name or n in (2, 3, 6)
            if is_for_size and (pairs := catching(name, n, 1000 if n <= 10 else 150)):
                yield "a tiny optimum, and rivals that an absolute epsilon takes for it", pairs
    yield from rescaled()
    yield from close_rivals()


if __name__ == "__main__":
    for number, (probes, pairs) in enumerate(cases()):
        row = {"id": f"small-value-{number}", "probes": probes, "pairs": pairs}
        print(json.dumps(row), flush=True)
