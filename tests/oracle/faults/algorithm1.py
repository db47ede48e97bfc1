"""A correct Algorithm 1 for integers, as a user might write it, in steps that a fault can replace.

It shares no code with refsolver. It remembers subproblems, which changes no answer.
"""

from typing import NamedTuple

UNIT = 2**600  # Values are counted in so many parts: far finer than any case's margin.


class Branch(NamedTuple):
    left: tuple
    alpha: int
    start: int
    right: tuple


class Algorithm1:
    def __init__(self, instance):
        self.p = [int(job.p) for job in instance.jobs]
        self.w = [int(job.w) for job in instance.jobs]
        self.start = int(instance.start)
        self.memory = {}

    def order(self):
        return self.solve(tuple(range(len(self.p))), self.start, 0)[1]

    def lead(self, i, j, t):
        """Positive if i has the larger φ at t."""
        p, w = self.p, self.w
        return w[i] * p[j] * (p[j] + t) - w[j] * p[i] * (p[i] + t)

    def slope(self, i, j):
        """Positive if i has the larger w/p."""
        return self.w[i] * self.p[j] - self.w[j] * self.p[i]

    def offset(self, alpha, j):
        """t* is this, divided by the slope."""
        p, w = self.p, self.w
        return w[alpha] * p[j] * p[j] - w[j] * p[alpha] * p[alpha]

    def alpha(self, jobs, t):
        best = jobs[0]
        for j in jobs:
            if (self.lead(j, best, t) or self.slope(j, best)) > 0:
                best = j
        return best

    def crossing(self, alpha, j):
        """When j overtakes α. Every start is an integer, so t* may be rounded up."""
        return -(-self.offset(alpha, j) // self.slope(j, alpha))

    def cuts(self, alpha, jobs):
        """(t* + p_j, t*, j) for each j that overtakes α, by rising cut point."""
        crossings = {j: self.crossing(alpha, j) for j in jobs if self.slope(j, alpha) > 0}
        return sorted((at + self.p[j], at, j) for j, at in crossings.items())

    def allows(self, start, passed, coming):
        """Whether α may start here: after the cut points passed, and before the other crossings."""
        return all(cut <= start for cut, _, _ in passed[-1:]) and all(
            start < at for _, at, _ in coming
        )

    def branches(self, jobs, t):
        alpha = self.alpha(jobs, t)
        cuts = self.cuts(alpha, jobs)
        found = []
        left = set()
        start = t
        for q in range(len(cuts) + 1):
            if q:
                left.add(cuts[q - 1][2])
                start += self.p[cuts[q - 1][2]]
            if self.allows(start, cuts[:q], cuts[q:]):
                right = tuple(j for j in jobs if j != alpha and j not in left)
                found.append(Branch(tuple(sorted(left)), alpha, start, right))
        return found

    def term(self, j, end):
        return self.w[j] * UNIT // end

    def follow(self, branch, t, depth):
        """The value and the order of the best schedule in a branch."""
        end = branch.start + self.p[branch.alpha]
        before, first = self.solve(branch.left, t, depth + 1)
        after, last = self.solve(branch.right, end, depth + 1)
        return before + self.term(branch.alpha, end) + after, (*first, branch.alpha, *last)

    def tried(self, branches, t, depth):
        """The branches to follow."""
        return branches

    def beats(self, value, best):
        return value > best

    def key(self, jobs, t):
        return jobs, t

    def solve(self, jobs, t, depth):
        if not jobs:
            return 0, ()
        key = self.key(jobs, t)
        if key not in self.memory:
            best = None
            for branch in self.tried(self.branches(jobs, t), t, depth):
                found = self.follow(branch, t, depth)
                if best is None or self.beats(found[0], best[0]):
                    best = found
            self.memory[key] = best
        return self.memory[key]


def variant(base=Algorithm1, **steps):
    """The solver that is `base` with these steps replaced."""
    changed = type("Variant", (base,), steps)
    return lambda instance: changed(instance).order()
