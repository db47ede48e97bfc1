"""Set count (ours). A job has at most n prefixes, so there are at most (n² + 1)² candidates.

The terms are those of allowed_optimum.py. Below 17 jobs a fleet has fewer subsets than that, so
only the count of the prefixes can fail there.
"""

from proofs_check import scheme
from proofs_check.definitions import Truth
from proofs_check.outcome import Cases, Needs, checker
from proofs_check.statements import allowed_optimum

NEEDS = Needs("three jobs, of which one overtakes another", [(1, 1), (1, 1), (2, 3)])

_MOST_JOBS = 30  # No permutations are listed, but about n⁴/4 pairs of sets are.


def most_prefixes(n: int) -> int:
    return n


def most_candidates(n: int) -> int:
    return (n * n + 1) ** 2


@checker(_MOST_JOBS)
def check(truth: Truth) -> Cases:
    n, sides_of = len(truth.jobs), allowed_optimum.sides(truth)
    for k in truth.jobs:
        prefixes = {prefix for prefix, _ in sides_of[k]}
        if len(prefixes) > most_prefixes(n):
            yield f"job {k} has {len(prefixes)} prefixes"
        if set(scheme.prefixes(truth.instance, k)) != prefixes:
            yield f"the scheme gives job {k} other prefixes"
        if n > 2 and len(prefixes) > 1:
            yield None
    candidates = allowed_optimum.candidates(truth, sides_of)
    if len(candidates) > most_candidates(n):
        yield f"there are {len(candidates)} candidates"
    if scheme.candidates(truth.instance) != candidates:
        yield "the scheme has other candidates"
