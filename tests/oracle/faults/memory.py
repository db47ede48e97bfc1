"""Algorithm 1 with a memory that takes one subproblem for another."""

from functools import reduce
from operator import or_, xor

from tests.oracle.faults.algorithm1 import Algorithm1, variant
from tests.oracle.faults.astar import AStar


class ValuesOnly(Algorithm1):
    """Remembers only values, and then follows the best-valued branches to find the order.

    So a collision never repeats a job, and shows only if it changes which branch wins.
    """

    def order(self):
        def rebuilt(jobs, t):
            if not jobs:
                return ()
            best = max(self.branches(jobs, t), key=lambda branch: self.follow(branch, t, 0)[0])
            end = best.start + self.p[best.alpha]
            return (*rebuilt(best.left, t), best.alpha, *rebuilt(best.right, end))

        return rebuilt(tuple(range(len(self.p))), self.start)


def mask(positions, bits):
    """A shift by too much wraps round, as on x86."""
    return reduce(or_, (1 << j % bits for j in positions))


def length(self, jobs):
    return sum(self.p[j] for j in jobs)


def sorted_first(solver, key):
    def solve(instance):
        by_key = sorted(range(len(instance)), key=lambda j: key(instance.jobs[j]))
        return [by_key[k] for k in solver(type(instance)(instance.jobs[j] for j in by_key))]

    return solve


KEYS = {
    "set-alone": lambda self, jobs, t: jobs,
    "size-and-start": lambda self, jobs, t: (len(jobs), t),
    "start-and-end": lambda self, jobs, t: (t, length(self, jobs)),
    "size-start-and-end": lambda self, jobs, t: (len(jobs), t, length(self, jobs)),
    "alpha-size-and-start": lambda self, jobs, t: (self.alpha(jobs, t), len(jobs), t),
    "alpha-start-and-end": lambda self, jobs, t: (self.alpha(jobs, t), t, length(self, jobs)),
    "rates-and-start": lambda self, jobs, t: (t, *sorted(self.p[j] for j in jobs)),
    "ends-size-and-start": lambda self, jobs, t: (jobs[0], jobs[-1], len(jobs), t),
    "xor-size-and-start": lambda self, jobs, t: (reduce(xor, jobs), len(jobs), t),
    "sum-size-and-start": lambda self, jobs, t: (sum(jobs), len(jobs), t),
    "set-and-8-bit-start": lambda self, jobs, t: (jobs, t % 2**8),
    "set-and-16-bit-start": lambda self, jobs, t: (jobs, t % 2**16),
    "set-and-32-bit-start": lambda self, jobs, t: (jobs, t % 2**32),
    "mask-plus-start": lambda self, jobs, t: sum(1 << j for j in jobs) + t,
    "hash-modulo-65521": lambda self, jobs, t: (sum(1 << j for j in jobs) * 10**9 + t) % 65521,
    **{
        f"{bits}-bit-mask": lambda self, jobs, t, bits=bits: (mask(jobs, bits), t)
        for bits in (8, 16, 32, 64, 128, 256)
    },
    **{
        f"first-{bits}-jobs": lambda self, jobs, t, bits=bits: (t, *(j for j in jobs if j < bits))
        for bits in (32, 64)
    },
}

FAULTS = {
    **{f"memo-by-{name}": variant(key=key) for name, key in KEYS.items()},
    **{f"values-by-{name}": variant(ValuesOnly, key=key) for name, key in KEYS.items()},
    **{
        f"memo-by-{bits}-bit-mask-in-{name}-order": sorted_first(
            variant(key=KEYS[f"{bits}-bit-mask"]), key
        )
        for bits in (32, 64)
        for name, key in (("ratio", lambda job: -job.w / job.p), ("rate", lambda job: job.p))
    },
    **{
        f"last-branch-first-by-{name}": variant(
            key=KEYS[name], tried=lambda self, branches, t, depth: branches[::-1]
        )
        for name in ("size-and-start", "size-start-and-end", "rates-and-start")
    },
    "astar-by-time": variant(AStar, vertex=lambda self, done, t: t),
    "astar-by-size-and-time": variant(AStar, vertex=lambda self, done, t: (len(done), t)),
}
