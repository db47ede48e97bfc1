"""Solvers that cut a fleet into independent blocks, and carry a table from one to the next."""

from refsolver.families.ties import instance_of
from tests.oracle.faults.algorithm1 import Algorithm1, variant


class InBlocks(Algorithm1):
    """It is right as it stands, because it starts each block with an empty table.

    The table holds the best branch of each subproblem, under the jobs' places in their block.
    """

    def blocks(self):
        """Cut wherever each job before the cut leads each job after it, from start to end."""
        waiting, t = list(range(len(self.p))), self.start
        end = t + sum(self.p)
        while waiting:
            block = [self.alpha(waiting, t)]
            for i in block:
                block += [
                    j
                    for j in waiting
                    if j not in block and min(self.lead(i, j, t), self.lead(i, j, end)) <= 0
                ]
            yield sorted(block, key=lambda j: (self.p[j], self.w[j])), t
            waiting = [j for j in waiting if j not in block]
            t += sum(self.p[j] for j in block)

    def keeps_table(self, before, size):
        return False

    def table_key(self, jobs):
        return jobs

    def order(self):
        order, table, before = [], {}, 0
        for block, start in self.blocks():
            solver = Algorithm1(instance_of([(self.p[j], self.w[j]) for j in block], start))
            everyone = tuple(range(len(block)))
            if len(solver.branches(everyone, start)) > 1:
                table = table if self.keeps_table(before, len(block)) else {}
                before, known = len(block), dict(table)
                order += (block[k] for k in self.unfold(solver, everyone, start, known, table))
            else:
                order += (block[k] for k in solver.order())
        return order

    def unfold(self, solver, jobs, t, known, table):
        if not jobs:
            return ()
        key, branches = self.table_key(jobs), solver.branches(jobs, t)
        values = [solver.follow(branch, t, 0)[0] for branch in branches]
        table[key] = known.get(key, values.index(max(values)))
        left, alpha, start, right = branches[min(table[key], len(branches) - 1)]
        before = self.unfold(solver, left, t, known, table)
        return *before, alpha, *self.unfold(solver, right, start + solver.p[alpha], known, table)


KEPT = {
    "always": lambda self, before, size: True,
    "for-one-size": lambda self, before, size: before == size,
    "for-one-size-above-8": lambda self, before, size: before == size > 8,
    "for-a-smaller-block": lambda self, before, size: before > size,
    "for-a-larger-block": lambda self, before, size: before < size,
}
KEYS = {"set": InBlocks.table_key, "size": lambda self, jobs: len(jobs)}
FAULTS = {
    f"table-by-{key}-kept-{when}": variant(InBlocks, keeps_table=KEPT[when], table_key=KEYS[key])
    for key in KEYS
    for when in KEPT
    if key == "size" or not when.endswith("block")  # Blocks of unlike sizes seldom share a set.
}
