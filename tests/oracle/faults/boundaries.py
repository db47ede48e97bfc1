"""The lemmas, each with one boundary moved or one case forgotten."""

from fractions import Fraction

from tests.oracle.faults.algorithm1 import Algorithm1, variant
from tests.oracle.faults.astar import AStar


def exact_crossing(self, alpha, j):
    return Fraction(self.offset(alpha, j), self.slope(j, alpha))


def allowing(after_cut, before_crossing):
    def allows(self, start, passed, coming):
        return all(after_cut(start, cut) for cut, _, _ in passed) and all(
            before_crossing(start, at) for _, at, _ in coming
        )

    return variant(crossing=exact_crossing, allows=allows)


def cutting(change):
    """`change` turns the right list of (t* + p_j, t*, j) into a wrong one."""
    return variant(
        crossing=exact_crossing,
        cuts=lambda self, alpha, jobs: change(self, alpha, Algorithm1.cuts(self, alpha, jobs)),
    )


def one_for_each(part):
    return cutting(lambda self, alpha, cuts: sorted({part(self, c): c for c in cuts}.values()))


def loses_a_namesake(part, keep):
    """A table keyed by `part` holds one kind of job for each key. Copies of it are kept."""

    def change(self, alpha, cuts):
        def kind(cut):
            return self.p[cut[2]], self.w[cut[2]]

        def kept(cut):
            return keep(kind(other) for other in cuts if part(self, other) == part(self, cut))

        return [cut for cut in cuts if kind(cut) == kept(cut)]

    return cutting(change)


NAMESAKES = {
    "cut": lambda self, cut: cut[0],
    "crossing": lambda self, cut: cut[1],
    "rate": lambda self, cut: self.p[cut[2]],
    "tank": lambda self, cut: self.w[cut[2]],
    "ratio": lambda self, cut: Fraction(self.w[cut[2]], self.p[cut[2]]),
}


class LaterCrossings(Algorithm1):
    """As in the paper, a crossing counts only if it comes after the subproblem starts.

    That is correct as long as α is.
    """

    def branches(self, jobs, t):
        self.now = t
        return super().branches(jobs, t)

    def cuts(self, alpha, jobs):
        return [cut for cut in super().cuts(alpha, jobs) if cut[1] > self.now]


def alpha_by(key):
    return variant(
        LaterCrossings, alpha=lambda self, jobs, t: max(jobs, key=lambda j: key(self, j, t))
    )


def phi(self, j, t):
    return Fraction(self.w[j], self.p[j] * (self.p[j] + t))


def fixed_if_same_at(probe):
    """Takes α to run first if it still leads at a time that the probe picks."""

    def branches(self, jobs, t):
        found = Algorithm1.branches(self, jobs, t)
        same = self.alpha(jobs, probe(t, [self.p[j] for j in jobs])) == found[0].alpha
        return found[:1] if same else found

    return variant(branches=branches)


def only_above(jobs, solver):
    """The fault is in code that only larger instances reach."""
    return lambda instance: (solver if len(instance) > jobs else variant())(instance)


closed_on_the_right = allowing(lambda start, cut: start > cut, lambda start, at: start < at)
rounded_down = variant(crossing=lambda self, alpha, j: int(exact_crossing(self, alpha, j)))
one_job_a_cut = one_for_each(lambda self, cut: cut[0])

FAULTS = {
    "ban-closed-on-the-right": closed_on_the_right,
    "ban-ends-one-late": allowing(lambda start, cut: start >= cut + 1, lambda s, at: s < at),
    "ban-begins-one-early": allowing(lambda start, cut: start >= cut, lambda s, at: s < at - 1),
    "crossing-rounded-down": rounded_down,
    "crossing-rounded-to-nearest": variant(crossing=lambda *pair: round(exact_crossing(*pair))),
    "ban-as-long-as-both-jobs": cutting(
        lambda self, alpha, cuts: [(cut + self.p[alpha], at, j) for cut, at, j in cuts]
    ),
    "ban-as-long-as-the-longest": cutting(
        lambda self, alpha, cuts: sorted((at + max(self.p), at, j) for _, at, j in cuts)
    ),
    "ban-for-the-end-of-alpha": cutting(
        lambda self, alpha, cuts: [(cut, at - self.p[alpha], j) for cut, at, j in cuts]
    ),
    "cuts-in-input-order": cutting(lambda self, alpha, cuts: sorted(cuts, key=lambda c: c[2])),
    "cuts-in-ratio-order": cutting(
        lambda self, alpha, cuts: sorted(cuts, key=lambda c: Fraction(-self.w[c[2]], self.p[c[2]]))
    ),
    "last-cut-forgotten": cutting(lambda self, alpha, cuts: cuts[:-1]),
    "one-job-a-cut": one_job_a_cut,
    "one-job-a-crossing": one_for_each(lambda self, cut: cut[1]),
    "one-job-a-rate": one_for_each(lambda self, cut: self.p[cut[2]]),
    **{
        f"{which}-kind-for-each-{name}": loses_a_namesake(part, keep)
        for name, part in NAMESAKES.items()
        for which, keep in (("least", min), ("greatest", max))
    },
    "alpha-never-last": variant(
        tried=lambda self, found, t, depth: found[:1] + [b for b in found[1:] if b.right]
    ),
    "alpha-never-first-if-it-can-wait": variant(
        tried=lambda self, found, t, depth: found[1:] or found
    ),
    "alpha-chosen-one-late": alpha_by(lambda self, j, t: (phi(self, j, t + 1), self.p[j])),
    "alpha-chosen-one-early": alpha_by(lambda self, j, t: (phi(self, j, max(0, t - 1)), self.p[j])),
    "alpha-tie-to-the-shorter": alpha_by(lambda self, j, t: (phi(self, j, t), -self.p[j])),
    "alpha-tie-to-the-first": alpha_by(phi),
    "first-if-leading-after-one-job": fixed_if_same_at(lambda t, rates: t + max(rates)),
    "first-if-leading-at-length": fixed_if_same_at(lambda t, rates: sum(rates)),
    "astar-ban-closed-on-the-right": variant(
        AStar,
        may_start=lambda self, j, t, done, ahead: (
            AStar.may_start(self, j, t, done, ahead)
            and not any(
                self.slope(i, j) and 0 < exact_crossing(self, j, i) == t - self.p[i] for i in ahead
            )
        ),
    ),
    **{
        f"{name}-above-{jobs}-jobs": only_above(jobs, solver)
        for name, solver in (
            ("ban-closed", closed_on_the_right),
            ("rounded-down", rounded_down),
            ("one-job-a-cut", one_job_a_cut),
        )
        for jobs in (20, 64)
    },
}
