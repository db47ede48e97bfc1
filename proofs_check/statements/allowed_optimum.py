"""Allowed optimum (ours). Number the jobs by rising p. Of the jobs with higher numbers than k, a
prefix of k has those that rank above it at some time, and a suffix has the others. A candidate is
what a suffix and a prefix have in common, where either may be the whole fleet. An allowed order of
a candidate cuts it at its lowest job k, by a prefix of k, and has an allowed order on each side.

Every potential schedule is allowed, and so some optimum is (docs/complexity.md).
"""

from itertools import product

from proofs_check import scheme
from proofs_check.definitions import Time, Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from proofs_check.scheme import Jobs
from refsolver.model import Order

NEEDS = Needs("an order that is not allowed", [(1, 1), (1, 1)])


def number(truth: Truth, j: int) -> tuple[Time, int]:
    """What the jobs are numbered by."""
    return truth.p[j], j


def times(truth: Truth) -> set[Time]:
    """A time for each ranking that the fleet ever has."""
    return {0, *(crossing for _, _, crossing in truth.overtakings())}


def sides(truth: Truth) -> dict[int, set[tuple[Jobs, Jobs]]]:
    """For each job, each of its prefixes with the suffix that goes with it."""
    found, all_times = {}, times(truth)
    for k in truth.jobs:
        higher = frozenset(j for j in truth.jobs if number(truth, j) > number(truth, k))
        prefixes = {frozenset(j for j in higher if truth.above(j, k, s)) for s in all_times}
        found[k] = {(prefix, higher - prefix) for prefix in prefixes}
    return found


def candidates(truth: Truth, sides_of: dict[int, set[tuple[Jobs, Jobs]]]) -> set[Jobs]:
    """What each suffix has in common with each prefix. Either may be the whole fleet."""
    everyone = frozenset(truth.jobs)
    pairs = {(everyone, everyone)}.union(*sides_of.values())
    return {suffix & prefix for (_, suffix), (prefix, _) in product(pairs, pairs)}


def allowed_orders(truth: Truth) -> dict[Jobs, set[Order]]:
    """Each set that has an allowed order, with all of those."""
    sides_of = sides(truth)
    allowed: dict[Jobs, set[Order]] = {frozenset(): {()}}
    for jobs in sorted(candidates(truth, sides_of) - {frozenset()}, key=len):
        k = min(jobs, key=lambda j: number(truth, j))
        for prefix, suffix in sides_of[k]:
            lefts, rights = allowed.get(jobs & prefix, ()), allowed.get(jobs & suffix, ())
            for left, right in product(lefts, rights):
                allowed.setdefault(jobs, set()).add((*left, k, *right))
    return allowed


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    allowed = allowed_orders(truth)
    whole = allowed.get(frozenset(truth.jobs), set())
    for schedule in truth.potential:
        if schedule.order not in whole:
            yield f"the potential schedule {schedule.order} is not allowed"
        if len(whole) < len(truth.schedules):
            yield None
    if max(truth.values[order] for order in whole) < max(truth.values.values()):
        yield "no optimum is allowed"
    # The scheme's cuts build the same orders.
    built: dict[Jobs, set[Order]] = {frozenset(): {()}}
    for jobs, cuts in scheme.allowed_cuts(truth.instance).items():
        for cut in cuts:
            for left, right in product(built[cut.left], built[cut.right]):
                built.setdefault(jobs, set()).add((*left, cut.k, *right))
    if built != allowed:
        yield "the scheme's cuts build other orders than the allowed ones"
