"""A correct A* over the sets of jobs that have run, in steps that a fault can replace."""

from fractions import Fraction
from heapq import heappop, heappush

from tests.oracle.faults.algorithm1 import Algorithm1


class AStar(Algorithm1):
    """It takes only the arithmetic from Algorithm 1."""

    def ratio_order(self):
        p, w = self.p, self.w
        return sorted(range(len(p)), key=lambda j: (Fraction(-w[j], p[j]), p[j]))

    def may_start(self, j, t, done, ahead):
        """Lemmas 2 and 3, against each job that is ahead of j in the order of w/p."""
        for i in ahead:
            if self.slope(i, j) == 0:
                if i not in done:
                    return False
            elif i in done:
                if t < self.crossing(j, i) + self.p[i]:
                    return False
            elif t >= self.crossing(j, i):
                return False
        return True

    def bound(self, waiting, t):
        """A job earns less than w times the mean of 1/x while it runs, and that than the mean of
        the two ends. The order of w/p is best for the former."""
        total = 0
        for j in waiting:
            total += self.term(j, t) + self.term(j, t + self.p[j])
            t += self.p[j]
        return total // 2

    def vertex(self, done, t):
        return done

    def order(self):
        jobs = self.ratio_order()
        best = {}
        heap = [(0, 0, self.start, ())]
        while True:
            _, value, t, order = heappop(heap)
            if len(order) == len(jobs):
                return order
            done = frozenset(order)
            for place, j in enumerate(jobs):
                if j not in done and self.may_start(j, t, done, jobs[:place]):
                    end = t + self.p[j]
                    reached = value + self.term(j, end)
                    vertex = self.vertex(done | {j}, end)
                    if vertex not in best or self.beats(reached, best[vertex]):
                        best[vertex] = reached
                        waiting = [i for i in jobs if i != j and i not in done]
                        hope = reached + self.bound(waiting, end)
                        heappush(heap, (-hope, reached, end, (*order, j)))
