"""Best-first search over subsets: our reconstruction of the A* that the paper compares with.

A vertex is the set of jobs that have run, as an integer with a bit for each job. An arc runs one
more job, and is pruned when every schedule through it would violate dominance. The bound lets the
waiting jobs be interrupted. Values are Fractions, and priorities are integers that are rounded up.
"""

from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from math import ceil

from refsolver.dominance import banned_interval, ranks_above
from refsolver.scaling import Scaled, binary_places, by_ratio
from refsolver.solvers.budget import Budget
from refsolver.solvers.result import Optimum, free_exchanges

_VERTEX_BYTES, _PAIR_BYTES = 600, 40


class Rule:
    """Which job may run next without violating dominance. Each pair is worked out only once."""

    def __init__(self, scaled: Scaled, budget: Budget) -> None:
        jobs, self.p = scaled.jobs(), scaled.p
        self.end = scaled.start + sum(self.p)
        # always[j]: the jobs that rank above j from the first moment to the last.
        # overtakers[j]: (ceil(t*), i) for each i that overtakes j. overtaken[i]: the same, with j.
        self.always = [0] * len(jobs)
        self.overtakers: list[list[tuple[int, int]]] = [[] for _ in jobs]
        self.overtaken: list[list[tuple[int, int]]] = [[] for _ in jobs]
        # The latest start of each job: all that it always outranks must still run after it.
        self.latest = [self.end - job.p for job in jobs]
        for j, job in enumerate(jobs):
            budget.spend(memory=_PAIR_BYTES * len(jobs))
            for i, other in enumerate(jobs):
                if ranks_above(jobs, i, j, self.end):
                    if ranks_above(jobs, i, j, scaled.start):
                        self.always[j] |= 1 << i
                        self.latest[i] -= job.p
                    elif ban := banned_interval(job, other):
                        self.overtakers[j].append((ceil(ban.low), i))
                        self.overtaken[i].append((ceil(ban.low), j))

    def allows(self, done: int, j: int, t: int) -> bool:
        """Whether j may start at t, after the jobs of `done`."""
        p = self.p
        return (
            not self.always[j] & ~done
            # Lemmas 2 and 3: j's start decides on which side of it each overtaker runs.
            and all(t >= at + p[i] if done >> i & 1 else t < at for at, i in self.overtakers[j])
            # Looking ahead: a job that j would overtake must be able to wait for t* + p_j.
            and all(done >> i & 1 or at + p[j] <= self.latest[i] for at, i in self.overtaken[j])
        )


def bound(scaled: Scaled, waiting: list[int], t: int, unit: int) -> int:
    """At least `unit` times the value that the jobs, listed by falling w/p, can earn from t.

    Let m be the least p. By convexity, a job's 1/C is at most the mean of 1/(x + m/2) over the
    time that it runs. If jobs may be interrupted, the total is largest in the order of w/p. By
    convexity again, each mean is at most the mean of its two ends.
    """
    p, w = scaled.p, scaled.w
    # x and y are twice the start and the end of a job, each put off by m/2.
    x, total = 2 * t + min((p[j] for j in waiting), default=1), 0
    for j in waiting:
        y = x + 2 * p[j]
        total += -(-unit * w[j] * (x + y) // (x * y))  # Rounded up.
        x = y
    return total


def search(scaled: Scaled, budget: Budget) -> Optimum:
    """The optimum, by A* from the empty set to the set of all jobs."""
    p, w, n = scaled.p, scaled.w, len(scaled.p)
    rule, ratio_order, everyone = Rule(scaled, budget), by_ratio(p, w), 2**n - 1
    unit = 1 << binary_places(rule.end)
    best = {0: Fraction(0)}
    last: dict[int, set[int]] = {}  # The jobs that can end a best path to each vertex.
    arrival = count()  # Of equal priorities, the first to arrive goes first.
    heap = [(0, next(arrival), 0, scaled.start, best[0])]
    # Go on past the first path to the last vertex, until no other could even tie with it.
    while heap and not (everyone in best and -heap[0][0] < best[everyone] * unit):
        _, _, done, t, value = heappop(heap)
        if value is not best[done]:
            continue  # A better path to this vertex was found since.
        budget.spend(1)
        waiting = [j for j in ratio_order if not done >> j & 1]
        for j in waiting:
            if not rule.allows(done, j, t):
                continue
            after, end = done | 1 << j, t + p[j]
            reached = value + Fraction(w[j], end)
            if after not in best or reached > best[after]:
                best[after], last[after] = reached, {j}
                priority = ceil(reached * unit) + bound(
                    scaled, [i for i in waiting if i != j], end, unit
                )
                heappush(heap, (-priority, next(arrival), after, end, reached))
                budget.spend(memory=_VERTEX_BYTES + reached.numerator.bit_length() // 4)
            elif reached == best[after]:
                last[after].add(j)
    drop_outs, done, tied = [], everyone, False
    while done:
        if len(last[done]) > 1:
            tied = True
        drop_outs.append(min(last[done]))
        done ^= 1 << drop_outs[-1]
    order = tuple(reversed(drop_outs))
    return Optimum(order, not tied and not any(free_exchanges(scaled, order)))
