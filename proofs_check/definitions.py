"""The truth that every checker appeals to: the definitions, and enumeration.

Nothing here calls refsolver's mathematics or solvers, since those are what is being judged.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations, permutations
from typing import NamedTuple, TypeAlias

from refsolver import Instance

Time: TypeAlias = int | Fraction


class Schedule(NamedTuple):
    """An order of jobs, with their starts and the pairs that violate dominance."""

    order: tuple[int, ...]
    t: dict[int, Time]
    """When each job starts."""
    violations: frozenset[tuple[int, int]]
    """Each (j, i) where j runs before i although i ranks above j at t_j and at t_i - p_j."""

    @property
    def potential(self) -> bool:
        return not self.violations

    def before(self, job: int) -> frozenset[int]:
        """The jobs that run before this one."""
        return frozenset(self.order[: self.order.index(job)])


class Truth:
    """All that the definitions say about one instance."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.jobs = range(len(instance))
        self.p = [_plain(job.p) for job in instance.jobs]
        self.w = [job.w for job in instance.jobs]
        self.start = _plain(instance.start)
        self.end = self.start + sum(self.p)
        self._rank_key: dict[tuple[int, Time], tuple[Fraction, Fraction, int]] = {}
        self._above: dict[tuple[int, int, Time], bool] = {}

    def phi(self, j: int, t: Time) -> Fraction:
        return self.rank_key(j, t)[0]

    def rank_key(self, j: int, t: Time) -> tuple[Fraction, Fraction, int]:
        """The key by which jobs rank at t: φ, then w/p, and then the lower job number wins."""
        if (j, t) not in self._rank_key:
            p, w = self.p[j], self.w[j]
            self._rank_key[j, t] = w / (p * (p + t)), w / p, -j
        return self._rank_key[j, t]

    def above(self, i: int, j: int, t: Time) -> bool:
        """Whether i ranks above j at t."""
        if (i, j, t) not in self._above:
            self._above[i, j, t] = self.rank_key(i, t) > self.rank_key(j, t)
        return self._above[i, j, t]

    def top(self, jobs: Iterable[int], t: Time) -> int:
        """The job that ranks above all the others at t."""
        return max(jobs, key=lambda j: self.rank_key(j, t))

    def same_curve(self, i: int, j: int) -> bool:
        """Whether φ_i = φ_j at all times: the jobs are identical, or both tanks are empty."""
        return all(self.phi(i, t) == self.phi(j, t) for t in (0, 1))

    def overtakings(self) -> list[tuple[int, int, Fraction]]:
        """Each (i, j, t*) where i has the larger φ at time 0, and j has in the long run."""
        return list(self._overtakings)

    @cached_property
    def _overtakings(self) -> list[tuple[int, int, Fraction]]:
        p, w = self.p, self.w
        return [
            (i, j, (w[j] * p[i] ** 2 - w[i] * p[j] ** 2) / (w[i] * p[j] - w[j] * p[i]))
            for i, j in permutations(self.jobs, 2)
            if self.phi(i, 0) > self.phi(j, 0) and w[j] / p[j] > w[i] / p[i]
        ]

    def value(self, order: Iterable[int], t: Time) -> Fraction:
        """The sum of w/C, if the jobs run in this order from t."""
        total = Fraction(0)
        for j in order:
            t += self.p[j]
            total += self.w[j] / t
        return total

    def schedule(self, order: Sequence[int], start: Time) -> Schedule:
        t = {}
        for j in order:
            t[j], start = start, start + self.p[j]
        violations = frozenset(
            (j, i)
            for j, i in combinations(order, 2)
            if self.above(i, j, t[j]) and self.above(i, j, t[i] - self.p[j])
        )
        return Schedule(tuple(order), t, violations)

    @cached_property
    def schedules(self) -> list[Schedule]:
        return [self.schedule(order, self.start) for order in permutations(self.jobs)]

    @cached_property
    def potential(self) -> list[Schedule]:
        return [schedule for schedule in self.schedules if schedule.potential]

    @cached_property
    def values(self) -> dict[tuple[int, ...], Fraction]:
        return {order: self.value(order, self.start) for order in permutations(self.jobs)}

    @cached_property
    def whole(self) -> "Subproblem":
        """The whole fleet, which must not be empty, as a subproblem."""
        return Subproblem(self, self.jobs, self.start)

    @cached_property
    def calls(self) -> list["Subproblem"]:
        """The subproblem of each call that Algorithm 1 makes on a non-empty set."""
        found = [self.whole] if self.jobs else []
        for call in found:  # The list grows as we go.
            for branch in call.branches:
                found += [Subproblem(self, jobs, t) for jobs, t in call.sides(branch) if jobs]
        return found


class Branch(NamedTuple):
    """For the subinterval q: the jobs of `left` run, then α from `start`, then those of `right`."""

    q: int
    left: tuple[int, ...]
    start: Time
    right: tuple[int, ...]


class Subproblem:
    """A non-empty set of jobs that runs from t_o to t_e, with its α, cut points, M and branches.

    It follows the section Around_alpha of formal/Statements.v.
    """

    def __init__(self, truth: Truth, jobs: Sequence[int], t_o: Time) -> None:
        self.truth = truth
        self.p = truth.p
        self.jobs = tuple(jobs)
        self.t_o = t_o
        self.t_e = t_o + sum(self.p[j] for j in jobs)
        self.is_whole = len(jobs) == len(truth.jobs) and t_o == truth.start
        self.alpha = truth.top(jobs, t_o)
        self.others = [j for j in jobs if j != self.alpha]
        # For each job that overtakes α, the ends of the interval [t*, t* + p_j) that it bans.
        self.banned = {
            j: (star, star + self.p[j])
            for i, j, star in truth.overtakings()
            if i == self.alpha and j in jobs
        }
        self.cut = {j: high for j, (_, high) in self.banned.items() if high < self.t_e}
        self.cut_points = [*sorted({t_o, *self.cut.values()}), self.t_e]
        self.subintervals = range(1, len(self.cut_points))

    @cached_property
    def schedules(self) -> list[Schedule]:
        """Every order of these jobs, from t_o."""
        if self.is_whole:
            return self.truth.schedules
        return [self.truth.schedule(order, self.t_o) for order in permutations(self.jobs)]

    @cached_property
    def potential(self) -> list[Schedule]:
        return [schedule for schedule in self.schedules if schedule.potential]

    def c(self, q: int) -> Time:
        """The cut point c_q, where q counts from 1."""
        return self.cut_points[q - 1]

    def within(self, q: int, s: Time) -> bool:
        """Whether the time s is in the subinterval q."""
        return self.c(q) <= s < self.c(q + 1)

    def is_banned(self, s: Time) -> bool:
        """Whether the time s is in a banned interval of α."""
        return any(low <= s < high for low, high in self.banned.values())

    def M(self, j: int) -> int:
        """The number of j's cut point. It is 1 for α, and |J| + 1 for a job that has none."""
        if j == self.alpha:
            return 1
        if j in self.cut:
            return sum(point <= self.cut[j] for point in self.cut_points)
        return len(self.jobs) + 1

    def candidate(self, q: int) -> Branch:
        """The way in which M splits the jobs if α starts in the subinterval q."""
        left = tuple(j for j in self.others if self.M(j) <= q)
        right = tuple(j for j in self.others if self.M(j) > q)
        return Branch(q, left, self.t_o + sum(self.p[j] for j in left), right)

    @cached_property
    def branches(self) -> list[Branch]:
        """The candidates that pass the test in line 13 of Algorithm 1."""
        return [
            branch
            for branch in map(self.candidate, self.subintervals)
            if self.within(branch.q, branch.start) and not self.is_banned(branch.start)
        ]

    def sides(self, branch: Branch) -> list[tuple[tuple[int, ...], Time]]:
        """The jobs and the start of the branch's two recursive calls."""
        return [(branch.left, self.t_o), (branch.right, branch.start + self.p[self.alpha])]


def _plain(x: Fraction) -> Time:
    """The number as an int if it is whole, since that is several times faster."""
    return x.numerator if x.denominator == 1 else x


@lru_cache(maxsize=1)
def truth_of(instance: Instance) -> Truth:
    """The Truth of the instance. The last one is kept, so that the checkers share it."""
    return Truth(instance)


Fleet, fleet_of = Truth, truth_of  # The released names.
