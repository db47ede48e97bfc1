"""The approximation scheme of docs/complexity.md, step by step and in exact arithmetic.

It is evidence for that page, and no method of `solve`: `approximate` is the one to use.

>>> from refsolver import Instance
>>> best_order(Instance.from_columns(p=[4, 5, 11], w=[2, 3, 11]), "1/1000")
(1, 2, 0)
"""

from bisect import bisect_right
from fractions import Fraction
from heapq import merge
from itertools import zip_longest
from operator import neg
from typing import NamedTuple, TypeAlias

from refsolver import Instance, InvalidInput
from refsolver.arguments import non_negative
from refsolver.dominance import crossing_time, ranks_above
from refsolver.exact import Number
from refsolver.model import Order

Jobs: TypeAlias = frozenset[int]
"""A set of jobs, given by their positions in the fleet."""

Steps: TypeAlias = list[Fraction]
"""A falling list, whose v-th entry is the latest start from which a set earns v units."""


class Cut(NamedTuple):
    """A set, as its lowest-numbered job k with the jobs that run before k and after it."""

    left: Jobs
    k: int
    right: Jobs


def higher(fleet: Instance, k: int) -> Jobs:
    """The jobs with higher numbers than k. Jobs are numbered by rising p, and then by position."""
    return frozenset(j for j, job in enumerate(fleet.jobs) if (job.p, j) > (fleet.jobs[k].p, k))


def prefixes(fleet: Instance, k: int) -> list[Jobs]:
    """Step 1: each set of the higher jobs that rank above k at some time, smallest first."""
    jobs, others = fleet.jobs, higher(fleet, k)
    crossings = {crossing_time(jobs[j], jobs[k]) for j in others}
    times = {Fraction(0)} | {s for s in crossings if s is not None}
    found = {frozenset(j for j in others if ranks_above(jobs, j, k, s)) for s in times}
    return sorted(found, key=len)


def candidates(fleet: Instance) -> set[Jobs]:
    """Step 2: what each suffix has in common with each prefix. Either may be the whole fleet."""
    everyone = frozenset(range(len(fleet)))
    all_prefixes, all_suffixes = {everyone}, {everyone}
    for k in everyone:
        for prefix in prefixes(fleet, k):
            all_prefixes.add(prefix)
            all_suffixes.add(higher(fleet, k) - prefix)
    return {suffix & prefix for suffix in all_suffixes for prefix in all_prefixes}


def allowed_cuts(fleet: Instance) -> dict[Jobs, list[Cut]]:
    """Each candidate that has an allowed order, smallest first, with the cuts that give one."""
    prefixes_of = [prefixes(fleet, k) for k in range(len(fleet))]
    allowed: dict[Jobs, list[Cut]] = {frozenset(): []}
    for jobs in sorted(candidates(fleet) - {frozenset()}, key=len):
        k = min(jobs, key=lambda j: (fleet.jobs[j].p, j))
        for left in sorted({jobs & prefix for prefix in prefixes_of[k]}, key=len):
            right = jobs - left - {k}
            if left in allowed and right in allowed:
                allowed.setdefault(jobs, []).append(Cut(left, k, right))
    return allowed


def unit(fleet: Instance, epsilon: Fraction) -> Fraction:
    """Step 3: ερ/n, where ρ is the most that one job can earn. It is 0 if no job has fuel."""
    if not fleet.jobs:
        return Fraction(0)
    rho = max(job.w / (fleet.start + job.p) for job in fleet.jobs)
    return epsilon * rho / len(fleet)


def delay(fleet: Instance, cut: Cut) -> Fraction:
    """The time from the start of a set until the job k of its cut ends."""
    return sum((fleet.jobs[j].p for j in cut.left), fleet.jobs[cut.k].p)


def steps_of_cut(fleet: Instance, u: Fraction, cut: Cut, steps: dict[Jobs, Steps]) -> Steps:
    """The sum of the left side, the job k and the right side: a merge of their steps.

    Starts before that of the fleet are left out, which keeps the list within n²/ε entries.
    """
    w, d = fleet.jobs[cut.k].w, delay(fleet, cut)
    most_units = w // ((fleet.start + d) * u) if w else 0
    own = [w / (v * u) - d for v in range(1, most_units + 1)]
    right = [s - d for s in steps[cut.right] if s - d >= fleet.start]
    return list(merge(steps[cut.left], own, right, reverse=True))


def best_of(first: Steps, second: Steps) -> Steps:
    """The maximum of two step functions: the later start, entry by entry."""
    return [max(s for s in pair if s is not None) for pair in zip_longest(first, second)]


def steps_of_sets(fleet: Instance, u: Fraction, cuts: dict[Jobs, list[Cut]]) -> dict[Jobs, Steps]:
    """Step 4: the best rounded value of each set, as a function of its start."""
    steps: dict[Jobs, Steps] = {}
    for jobs in cuts:
        steps[jobs] = []
        for cut in cuts[jobs]:
            steps[jobs] = best_of(steps[jobs], steps_of_cut(fleet, u, cut, steps))
    return steps


def units_from(steps: Steps, start: Fraction) -> int:
    """The value of a step function at `start`: how many of its entries are no earlier."""
    return bisect_right(steps, -start, key=neg)


def best_order(fleet: Instance, epsilon: Number) -> Order:
    """An allowed order of the highest rounded value. It is worth at least 1 - ε of the optimum."""
    share = non_negative("epsilon", epsilon)
    if share == 0:
        raise InvalidInput("epsilon must be above 0")
    u, cuts = unit(fleet, share), allowed_cuts(fleet)
    steps = steps_of_sets(fleet, u, cuts)

    def order(jobs: Jobs, start: Fraction) -> Order:
        if not jobs:
            return ()
        cut = max(cuts[jobs], key=lambda cut: units_from(steps_of_cut(fleet, u, cut, steps), start))
        return (*order(cut.left, start), cut.k, *order(cut.right, start + delay(fleet, cut)))

    return order(frozenset(range(len(fleet))), fleet.start)
