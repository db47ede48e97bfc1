"""Print refsolver/oracle/cases/tiny.jsonl: the smallest fleet of each kind, of two to four jobs.

Run it as `python -m tests.oracle.miner.tiny`. It takes a few minutes.

Two fleets of three jobs are of one kind if they have the same optimal orders, and each pair of jobs
compares alike in p, in w/p, and in φ at each time at which the pair can start. We have 208 kinds,
out of 210 that occur with rates up to 12 and tanks up to 90.

Four jobs have too many such kinds. There we go by the optimal orders, and by the worse orders that
no exchange of neighbours improves, with rates up to 4 and tanks up to 16.
"""

import json
from itertools import accumulate, combinations, combinations_with_replacement, permutations, product
from math import lcm

from refsolver.families.seeded import SeededRandom

# For so many jobs: the largest rate and tank up to which we try every fleet, and how many larger
# fleets we draw.
SEARCHED = {2: (3, 12, 0), 3: (5, 24, 500_000), 4: (4, 16, 0)}


def sign(x):
    return (x > 0) - (x < 0)


def lead(a, b, t):
    return sign(a[1] * b[0] * (b[0] + t) - b[1] * a[0] * (a[0] + t))


def ratio_lead(a, b):
    return sign(a[1] * b[0] - b[1] * a[0])


def rankings(jobs):
    """For each pair: which is longer, which has the larger w/p, and which leads at each start."""
    found = []
    for i, j in combinations(range(len(jobs)), 2):
        a, b, others = jobs[i], jobs[j], [job[0] for k, job in enumerate(jobs) if k not in (i, j)]
        starts = map(sum, product(*((0, p) for p in others)))
        found.append((a[0] == b[0], ratio_lead(a, b), *(lead(a, b, t) for t in starts)))
    return tuple(found)


def schedules(jobs):
    """The optimal orders, and the orders that no exchange of neighbours improves."""
    unit, values, stable = lcm(*range(1, sum(p for p, _ in jobs) + 1)), {}, []
    for order in permutations(range(len(jobs))):
        run = [jobs[j] for j in order]
        times = list(accumulate((p for p, _ in run), initial=0))
        if all(lead(a, b, t) >= 0 for a, b, t in zip(run, run[1:], times, strict=False)):
            stable.append(order)
            values[order] = sum(w * unit // end for (_, w), end in zip(run, times[1:], strict=True))
    best = max(values.values())
    return tuple(order for order in stable if values[order] == best), tuple(stable)


def kind(jobs):
    """Four jobs have too many rankings. We keep those fleets in which a choice can go wrong."""
    optimal, stable = schedules(jobs)
    if len(jobs) < 4:
        return rankings(jobs), optimal
    return (optimal, stable) if optimal != stable else None


def fleets(n, most_rate, most_tank, draws):
    """The jobs of each are sorted. Those that are drawn have curves that meet near a start."""
    jobs = product(range(1, most_rate + 1), range(1, most_tank + 1))
    yield from combinations_with_replacement(jobs, n)
    draw = SeededRandom("tiny")
    for _ in range(draws):
        rates = [draw(1, 12) for _ in range(n)]
        pairs = [(rates.pop(), draw(1, 100))]
        for p in rates:
            (rate, tank), t = pairs[draw(0, len(pairs) - 1)], draw(0, 12)
            pairs.append((p, max(1, tank * p * (p + t) // (rate * (rate + t)) + draw(0, 1))))
        yield tuple(sorted(pairs))


def smallest_of_each_kind(n, *search):
    kept = {}
    for jobs in fleets(n, *search):
        if key := kind(jobs):
            size = sum(map(sum, jobs)), jobs
            kept[key] = min(size, kept.get(key, size))
    return [jobs for _, jobs in sorted(kept.values())]


def cases(n):
    """Solvers break a tie by position, so a fleet of three with a tie comes in both directions."""
    for number, jobs in enumerate(smallest_of_each_kind(n, *SEARCHED[n])):
        yield f"tiny-{n}-{number}", jobs[::-1] if n == 4 and number % 2 else jobs
        if n == 3 and any(not same and 0 in leads for same, _, *leads in rankings(jobs)):
            yield f"tiny-{n}-{number}-reversed", jobs[::-1]


if __name__ == "__main__":
    for n in SEARCHED:
        for id, jobs in cases(n):
            print(json.dumps({"id": id, "probes": "the smallest fleet of its kind", "pairs": jobs}))
