"""Why an order loses: the pair that violates dominance, and the usual slips."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice, pairwise

from refsolver.dominance import banned_interval, lead, ranks_above, start_times
from refsolver.errors import LimitReached
from refsolver.exact import brief_text
from refsolver.model import Instance, Order
from refsolver.objective import schedule_value
from refsolver.scaling import scale
from refsolver.solvers import solve
from refsolver.solvers.budget import MEGABYTE

MAX_PAIRS = 10_000_000  # All the pairs of 3,000 jobs, from both sides.


@dataclass(frozen=True, slots=True)
class Violation:
    """Job `earlier` runs before job `later`, which dominates it."""

    earlier: int
    later: int
    lemma: str
    reason: str


def find_violation(instance: Instance, order: Order, optimal: Order) -> Violation | None:
    """A pair whose order costs something. Ties that merely break our tie rule are passed over."""
    scaled = scale(instance)
    jobs = scaled.jobs()
    t, best_t = (
        dict(zip(schedule, start_times(jobs, schedule, scaled.start), strict=False))
        for schedule in (order, optimal)
    )
    # Two jobs that both start when they do in an optimum cannot be such a pair.
    moved = (j for j in order if t[j] != best_t[j])
    distant = ((j, i) if t[j] < t[i] else (i, j) for j in moved for i in order if i != j)
    for j, i in chain(pairwise(order), islice(distant, MAX_PAIRS)):
        a, b = t[j], t[i] - jobs[j].p
        if ranks_above(jobs, i, j, a) and ranks_above(jobs, i, j, b):
            if lead(jobs[i], jobs[j], a) or lead(jobs[i], jobs[j], b):
                return _explain(instance, order, j, i)
    return None


def _explain(instance: Instance, order: Order, j: int, i: int) -> Violation:
    jobs = instance.jobs
    t = dict(zip(order, start_times(jobs, order, instance.start), strict=False))
    if t[i] == t[j] + jobs[j].p:
        reason = f"they are neighbours, and job {i} has the larger φ at time {brief_text(t[j])}"
        return Violation(j, i, "Lemma 1", reason)
    for leader, other in (i, j), (j, i):
        if ban := banned_interval(jobs[leader], jobs[other]):
            starts = f"job {leader} starts at {brief_text(t[leader])}"
            interval = f"[{brief_text(ban.low)}, {brief_text(ban.high)})"
            if ban.covers(t[leader]):
                return Violation(j, i, "Lemma 2", f"{starts}, in its banned interval {interval}")
            side = "before" if leader == i else "after"
            reason = (
                f"{starts}, {side} its banned interval {interval}, so it belongs {side} job {other}"
            )
            return Violation(j, i, "Lemma 3", reason)
    return Violation(j, i, "Theorem 1", f"job {i} has the larger φ at every time after 0")


def exchanged(instance: Instance) -> Instance | None:
    """The instance with p and w exchanged, if that is one."""
    p, w = [job.p for job in instance.jobs], [job.w for job in instance.jobs]
    return Instance.from_columns(p=w, w=p, start=instance.start) if all(w) else None


def order_slips(instance: Instance, order: Order, optimum: Fraction) -> Iterator[str]:
    """The misunderstandings under which a losing order would be optimal."""
    if schedule_value(instance, order[::-1]) == optimum:
        yield (
            'the reverse is optimal: "order" begins with the airplane that flies farthest, '
            'and "drop_out_order" ends with it'
        )
    elif schedule_value(instance, sorted(order, key=order.__getitem__)) == optimum:
        yield "the inverse is optimal: give the job in each place, not the place of each job"
    if swapped := exchanged(instance):
        try:
            if schedule_value(swapped, order) == solve(swapped, memory_limit=100 * MEGABYTE).value:
                yield "it is optimal with p and w exchanged: p is the rate, and w the tank"
        except LimitReached:
            pass  # A hint is not worth a long search.
