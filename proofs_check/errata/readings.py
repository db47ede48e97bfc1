"""For each erratum: what the printed text and the corrected text say of one fleet.

Each function returns the two, or None where they agree.
"""

from collections.abc import Callable
from itertools import combinations
from typing import TypeAlias

from proofs_check.definitions import Fleet, Time
from proofs_check.errata.printed import Misprint, algorithm1
from proofs_check.statements.local_to_global import moves

Difference: TypeAlias = tuple[str, str] | None


def _crossings(fleet: Fleet) -> list[tuple[int, int, Time]]:
    """Each (i, j, t*) where j overtakes i before the end."""
    return [(i, j, star) for i, j, star in fleet.overtakings() if star < fleet.end]


def inner_sum(fleet: Fleet) -> Difference:
    order = max(fleet.values, key=fleet.values.__getitem__)
    printed = sum(fleet.w[j] / sum(fleet.p[k] for k in order[x:]) for x, j in enumerate(order))
    true = fleet.values[order]
    return (f"{order} is worth {printed}", f"it is worth {true}") if printed != true else None


def exchange(fleet: Fleet) -> Difference:
    value = fleet.values
    for order, t, _ in fleet.schedules:
        for (x, j), (y, i) in combinations(enumerate(order), 2):
            if all(fleet.phi(i, end) > fleet.phi(j, end) for end in (t[j], t[i] - fleet.p[j])):
                moved = [
                    value[order[:x] + m + order[y + 1 :]] for m in moves(j, order[x + 1 : y], i)
                ]
                if moved[0] < value[order] < max(moved):
                    return (
                        f"exchanging {j} and {i} in {order} takes {value[order]} to {moved[0]}",
                        f"another move gives {max(moved)}",
                    )
    return None


def early_leader(fleet: Fleet) -> Difference:
    for i, j, star in _crossings(fleet):
        if fleet.w[j] > fleet.w[i]:
            return f"job {j} leads before t* = {star}", f"job {i} does"
    return None


def strict_at_crossing(fleet: Fleet) -> Difference:
    for i, j, star in _crossings(fleet):
        tie = fleet.value([i, j], star) == fleet.value([j, i], star)
        if tie and any(s.t[i] == star and s.t[j] == star + fleet.p[i] for s in fleet.schedules):
            return f"job {j} is strictly better before job {i} at t* = {star}", "the two orders tie"
    return None


def wrong_job_outside(fleet: Fleet) -> Difference:
    """As printed, the hypothesis leaves out schedules that Lemma 4 needs Lemma 3 for."""
    for i, j, star in _crossings(fleet):
        for schedule in fleet.potential:
            if star <= schedule.t[j] < star + fleet.p[j]:
                return f"Lemma 3 is silent on jobs {i} and {j} in {schedule.order}", "it applies"
    return None


def last_start(fleet: Fleet) -> Difference:
    for i, _, star in _crossings(fleet):
        for schedule in fleet.potential:
            if schedule.order[-1] == i and schedule.t[i] > star:
                return f"job {i} cannot start at {schedule.t[i]}", f"it does in {schedule.order}"
    return None


def undefined_rank(fleet: Fleet) -> Difference:
    for i, j, star in _crossings(fleet):
        if i == fleet.top(fleet.jobs, 0) and star + fleet.p[j] > fleet.end:
            return f"job {j} has no rank: t* = {star}, t_e = {fleet.end}", "it stays right of α"
    return None


def stray_cut_point(fleet: Fleet) -> Difference:
    """As printed, a job that α has already overtaken makes a cut point, but is given no rank."""
    for order, t, _ in fleet.potential:
        for j, alpha, star in _crossings(fleet):
            if t[alpha] < t[j] and star <= t[alpha] < star + fleet.p[j]:
                if alpha == fleet.top(order[order.index(alpha) :], t[alpha]):
                    point = f"from t_o = {t[alpha]}, no job has the cut point {star + fleet.p[j]}"
                    return point, "it is no cut point"
    return None


def greedy_tie(fleet: Fleet) -> Difference:
    for order, t, violations in fleet.schedules:
        greedy = all(fleet.phi(j, t[j]) >= fleet.phi(i, t[j]) for j, i in combinations(order, 2))
        if greedy and any(fleet.p[j] != fleet.p[i] for j, i in violations):
            return f"{order} is greedy, so it is potential", "it violates dominance"
    return None


def misprinted(misprint: Misprint) -> Callable[[Fleet], Difference]:
    def reading(fleet: Fleet) -> Difference:
        printed, corrected = (algorithm1(fleet.instance, on) for on in ([misprint], []))
        if printed[0] == corrected[0] and len(printed[1]) == len(corrected[1]):
            return None
        return f"{printed[0]} with order {printed[1]}", f"{corrected[0]} with order {corrected[1]}"

    return reading
