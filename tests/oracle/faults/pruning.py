"""Exact methods that give up on part of the search: by a cap, or by a rule that looks sound."""

from fractions import Fraction

from tests.oracle.faults.algorithm1 import Algorithm1, variant
from tests.oracle.faults.astar import AStar


def trying(choose):
    return variant(tried=lambda self, branches, t, depth: choose(branches))


def greedy_when(condition):
    """The first branch starts α at once."""
    return variant(
        tried=lambda self, branches, t, depth: (
            branches[:1] if condition(self, branches[0], depth) else branches
        )
    )


def first_cuts(most):
    return trying(lambda branches: [branch for branch in branches if len(branch.left) <= most])


def patient(patience):
    """Stops after so many branches in a row that are worse than the one before."""

    def tried(self, branches, t, depth):
        previous, worse = 0, 0
        for branch in branches:
            yield branch
            value = self.follow(branch, t, depth)[0]
            previous, worse = value, worse + 1 if value < previous else 0
            if worse == patience:
                return

    return variant(tried=tried)


def bisecting(self, branches, t, depth):
    """Takes the branches' values to rise and then fall."""
    while len(branches) > 1:
        half = len(branches) // 2
        low, high = (self.follow(branch, t, depth)[0] for branch in branches[half - 1 : half + 1])
        branches = branches[half:] if high > low else branches[:half]
    return branches


def estimate(self, branch, t):
    """The branch's value if both of its sides are greedy."""
    value = 0
    for side in branch.left, (branch.alpha,), branch.right:
        waiting = list(side)
        while waiting:
            waiting.remove(j := self.alpha(waiting, t))
            t += self.p[j]
            value += self.term(j, t)
    return value


def promising(most=None, slack=1):
    def tried(self, branches, t, depth):
        if len(branches) == 1:
            return branches
        rated = sorted(((estimate(self, branch, t), branch) for branch in branches), reverse=True)
        return [branch for value, branch in rated[:most] if value >= rated[0][0] * (1 - slack)]

    return variant(tried=tried)


def limited(most, nested):
    """Delays α at most so many times on the way to a subproblem, or only inside left sides."""

    def follow(self, branch, t, used):
        end, more = branch.start + self.p[branch.alpha], used + bool(branch.left)
        before, first = self.solve(branch.left, t, more)
        after, last = self.solve(branch.right, end, used if nested else more)
        return before + self.term(branch.alpha, end) + after, (*first, branch.alpha, *last)

    def solve(self, jobs, t, used):
        self.used = used
        return Algorithm1.solve(self, jobs, t, used)

    return variant(
        follow=follow,
        solve=solve,
        key=lambda self, jobs, t: (jobs, t, self.used),
        tried=lambda self, branches, t, used: branches if used < most else branches[:1],
    )


def ratio_value(self, waiting, t):
    """What the jobs earn in the order of w/p. It is no upper bound."""
    value = 0
    for j in waiting:
        t += self.p[j]
        value += self.term(j, t)
    return value


def candidates(most):
    """Only the few waiting jobs with the largest φ may run next."""

    def may_start(self, j, t, done, ahead):
        better = sum(self.lead(i, j, t) > 0 for i in range(len(self.p)) if i not in done)
        return better < most and AStar.may_start(self, j, t, done, ahead)

    return variant(AStar, may_start=may_start)


def window(most):
    """No job may pass more than so many of larger w/p."""

    def may_start(self, j, t, done, ahead):
        passed = sum(i not in done for i in ahead)
        return passed <= most and AStar.may_start(self, j, t, done, ahead)

    return variant(AStar, may_start=may_start)


def beam(width, dominance=False):
    """Keeps the sets of each size that look best, when the rest runs in the order of w/p."""

    def order(self):
        p, w, jobs = self.p, self.w, self.ratio_order()

        def hope(state):
            waiting, (value, t, _) = state
            for j in waiting:
                t += p[j]
                value += w[j] / t
            return value

        layer = [(tuple(jobs), (0, self.start, ()))]
        for _ in jobs:
            reached = {}
            for waiting, (value, t, done) in layer:
                for k, j in enumerate(waiting):
                    if not dominance or all(self.lead(i, j, t) < 0 for i in waiting[:k]):
                        rest = waiting[:k] + waiting[k + 1 :]
                        state = value + w[j] / (t + p[j]), t + p[j], (*done, j)
                        reached[rest] = max(state, reached.get(rest, state))
            layer = sorted(reached.items(), key=hope, reverse=True)[:width]
        return layer[0][1][2]

    return variant(AStar, order=order)


FAULTS = {
    **{f"first-{k}-branches": trying(lambda found, k=k: found[:k]) for k in (2, 3, 4, 8, 16)},
    **{f"last-{k}-branches": trying(lambda found, k=k: found[-k:]) for k in (2, 4, 8, 16)},
    **{
        f"outer-{2 * k}-branches": trying(lambda found, k=k: found[:k] + found[-k:])
        for k in (1, 2, 4, 8)
    },
    **{f"first-{k}-cuts": first_cuts(k) for k in (4, 8, 16, 32, 64)},
    **{
        f"greedy-from-depth-{k}": greedy_when(lambda self, first, depth, k=k: depth >= k)
        for k in (4, 8, 16, 32, 60, 128, 256)
    },
    **{
        f"greedy-above-{k}-jobs": greedy_when(lambda self, first, depth, k=k: len(first.right) >= k)
        for k in (16, 32, 64, 128, 256)
    },
    **{
        f"greedy-after-{k}-subproblems": greedy_when(
            lambda self, first, depth, k=k: len(self.memory) >= k
        )
        for k in (100, 1000)
    },
    **{f"{k}-delays": limited(k, nested=False) for k in (1, 2, 4, 8)},
    **{f"{k}-nested-delays": limited(k, nested=True) for k in (1, 2, 3, 4)},
    **{f"stops-after-{k}-worse-branches": patient(k) for k in (1, 2, 3)},
    "bisects-the-branches": variant(tried=bisecting),
    **{f"best-{k}-by-estimate": promising(most=k) for k in (1, 2, 3, 5)},
    **{f"estimate-within-1e-{k}": promising(slack=Fraction(1, 10**k)) for k in (3, 4)},
    "astar-bound-by-ratio-order": variant(AStar, bound=ratio_value),
    "astar-bound-by-ratio-order-plus-1-percent": variant(
        AStar, bound=lambda *arguments: ratio_value(*arguments) * 101 // 100
    ),
    "astar-bound-less-1-percent": variant(
        AStar, bound=lambda *arguments: AStar.bound(*arguments) * 99 // 100
    ),
    "astar-never-reopens": variant(AStar, beats=lambda *_: False),
    **{f"next-among-{k}-by-phi": candidates(k) for k in (2, 4, 8, 16)},
    **{f"passes-at-most-{k}": window(k) for k in (4, 8, 16, 32)},
    **{f"beam-{k}": beam(k) for k in (10, 100, 1000)},
    **{f"pruned-beam-{k}": beam(k, dominance=True) for k in (10, 100, 1000)},
}
