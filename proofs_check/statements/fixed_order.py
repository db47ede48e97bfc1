"""The pivot method's shortcut. If a set of jobs has the same ranking at its start and at its end,
that ranking is its only potential schedule.
"""

from proofs_check.definitions import Fleet
from proofs_check.outcome import ENUMERABLE, Cases, checker
from refsolver.scaling import scale
from refsolver.solvers.pivot import splits


@checker(ENUMERABLE)
def check(fleet: Fleet) -> Cases:
    first, last = (
        tuple(sorted(fleet.jobs, key=lambda j: fleet.standing(j, t), reverse=True))
        for t in (fleet.start, fleet.end)
    )
    if first == last:
        if [schedule.order for schedule in fleet.potential] != [first]:
            yield f"the ranking {first} never changes, yet is not the only potential schedule"
        if len(fleet.jobs) > 1:
            yield None
    solver = splits.Fleet(scale(fleet.instance))
    order = solver.fixed_order(solver.everyone, solver.start, solver.start)
    if order is not None and [s.order for s in fleet.potential] != [solver.original(order)]:
        yield f"the pivot method takes {solver.original(order)} for the only potential schedule"
