"""Fixed order (ours). If a set of jobs has the same ranking at its start and at its end, that
ranking is its only potential schedule.
"""

from proofs_check.definitions import Truth
from proofs_check.outcome import ENUMERABLE, Cases, Needs, checker
from refsolver.scaling import scale
from refsolver.solvers.pivot import splits

NEEDS = Needs("two or more jobs that rank alike at their start and at their end", [(1, 1), (1, 2)])


@checker(ENUMERABLE)
def check(truth: Truth) -> Cases:
    first, last = (
        tuple(sorted(truth.jobs, key=lambda j: truth.rank_key(j, t), reverse=True))
        for t in (truth.start, truth.end)
    )
    if first == last:
        if [schedule.order for schedule in truth.potential] != [first]:
            yield f"the ranking {first} never changes, yet is not the only potential schedule"
        if len(truth.jobs) > 1:
            yield None
    solver = splits.Renumbered(scale(truth.instance))
    order = solver.fixed_order(solver.everyone, solver.start, solver.start)
    if order is not None and [s.order for s in truth.potential] != [solver.original(order)]:
        yield f"the pivot method takes {solver.original(order)} for the only potential schedule"
