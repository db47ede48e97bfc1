"""Print refsolver/oracle/cases/chains.jsonl: hard blocks of jobs, which run one after another.

Run it as `python -m tests.oracle.miner.chains`.
"""

import json
from fractions import Fraction
from itertools import islice

from refsolver import solve
from refsolver.dominance import greedy_schedule
from refsolver.families import transformations
from refsolver.families.hard import level_with
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of
from tests.oracle.faults import CLEAR, blocks, loss
from tests.oracle.miner.search import studied

SIZES = [
    *([size] * 2 for size in (3, 4, 6, 8, 10, 13, 17)),
    *([size] * 3 for size in (3, 5, 7, 9)),
    *([3] * 6, [4] * 4),
    *([3, 5], [5, 3], [4, 9], [9, 4], [7, 8], [8, 7], [6, 16], [16, 6], [11, 12], [12, 11]),
    *([3, 5, 7], [7, 5, 3], [6, 3, 6], [4, 10, 4], [5, 4, 6, 3]),
]


def block(draw, rates, start):
    """Curves that cross while the block runs; if luck allows, so that the greedy rule loses."""
    total = sum(rates)
    for _ in range(50):
        meeting, spread = start + total * draw(15, 60) // 100, total // 8 + 1
        guide = rates[0], rates[0] * 64 * (start + total)
        pairs = [level_with(guide, p, meeting + draw(-spread, spread)) for p in rates]
        fleet = instance_of(pairs, start)
        if solve(fleet).order != greedy_schedule(fleet):
            break
    return pairs


def chain(draw, sizes, shares_rates):
    """With shared rates, the blocks' subproblems differ in nothing but their tanks and starts."""
    rates, parts, t = [], [], 0
    for size in sizes:
        rates = rates if rates and shares_rates else [draw(1, 24) for _ in range(max(sizes))]
        own = sorted(rates)[:size] if shares_rates else sorted(rates[:size])
        parts.append(block(draw, own, t))
        t += sum(own)
    pairs = []
    for early in reversed(parts):  # Each job leads all those of later blocks, at every time.
        factor = 1 + max(
            (
                Fraction(v * p * (p + s), w * q * (q + s)) * 9 // 8
                for p, w in early
                for q, v in pairs
                for s in (0, t)
            ),
            default=0,
        )
        pairs = [(p, w * factor) for p, w in early] + pairs
    return pairs


def candidates(sizes, shares_rates):
    """Chains in which the greedy rule loses in every block."""
    draw = SeededRandom(f"chain {sizes} {shares_rates}")
    owners = [number for number, size in enumerate(sizes) for _ in range(size)]
    while True:
        pairs = transformations.reordered(draw, chain(draw, sizes, shares_rates))
        study = studied(pairs, "large")
        if study and len({owners[x.place] for x in study.delays}) == len(sizes):
            yield pairs


def catches(pairs):
    return sum(loss(fault, instance_of(pairs)) > CLEAR for fault in blocks.FAULTS.values())


def cases():
    for sizes in SIZES:
        for shares_rates in True, False:
            pairs = max(islice(candidates(sizes, shares_rates), 12), key=catches)
            rates = ", with the same rates" * shares_rates
            yield f"hard blocks of {', '.join(map(str, sizes))} jobs in a row{rates}", pairs


if __name__ == "__main__":
    for number, (probes, pairs) in enumerate(cases()):
        print(json.dumps({"id": f"chain-{number}", "probes": probes, "pairs": pairs}), flush=True)
