"""For each erratum: what the printed text and the corrected text say of one fleet.

Each function returns the two, or None where they agree.
"""

from collections.abc import Callable
from itertools import combinations
from typing import TypeAlias

from proofs_check.definitions import Time, Truth
from proofs_check.errata.printed import Misprint, algorithm1
from proofs_check.statements.local_to_global import moves

Difference: TypeAlias = tuple[str, str] | None


def _crossings(truth: Truth) -> list[tuple[int, int, Time]]:
    """Each (i, j, t*) where j overtakes i before the end."""
    return [(i, j, star) for i, j, star in truth.overtakings() if star < truth.end]


def inner_sum(truth: Truth) -> Difference:
    order = max(truth.values, key=truth.values.__getitem__)
    printed = sum(truth.w[j] / sum(truth.p[k] for k in order[x:]) for x, j in enumerate(order))
    true = truth.values[order]
    return (f"{order} is worth {printed}", f"it is worth {true}") if printed != true else None


def exchange(truth: Truth) -> Difference:
    value = truth.values
    for order, t, _ in truth.schedules:
        for (x, j), (y, i) in combinations(enumerate(order), 2):
            if all(truth.phi(i, end) > truth.phi(j, end) for end in (t[j], t[i] - truth.p[j])):
                moved = [
                    value[order[:x] + m + order[y + 1 :]] for m in moves(j, order[x + 1 : y], i)
                ]
                if moved[0] < value[order] < max(moved):
                    return (
                        f"exchanging {j} and {i} in {order} takes {value[order]} to {moved[0]}",
                        f"another move gives {max(moved)}",
                    )
    return None


def early_leader(truth: Truth) -> Difference:
    for i, j, star in _crossings(truth):
        if truth.w[j] > truth.w[i]:
            return f"job {j} leads before t* = {star}", f"job {i} does"
    return None


def strict_at_crossing(truth: Truth) -> Difference:
    for i, j, star in _crossings(truth):
        tie = truth.value([i, j], star) == truth.value([j, i], star)
        if tie and any(s.t[i] == star and s.t[j] == star + truth.p[i] for s in truth.schedules):
            return f"job {j} is strictly better before job {i} at t* = {star}", "the two orders tie"
    return None


def wrong_job_outside(truth: Truth) -> Difference:
    """As printed, the hypothesis leaves out schedules that Lemma 4 needs Lemma 3 for."""
    for i, j, star in _crossings(truth):
        for schedule in truth.potential:
            if star <= schedule.t[j] < star + truth.p[j]:
                return f"Lemma 3 is silent on jobs {i} and {j} in {schedule.order}", "it applies"
    return None


def last_start(truth: Truth) -> Difference:
    for i, _, star in _crossings(truth):
        for schedule in truth.potential:
            if schedule.order[-1] == i and schedule.t[i] > star:
                return f"job {i} cannot start at {schedule.t[i]}", f"it does in {schedule.order}"
    return None


def undefined_rank(truth: Truth) -> Difference:
    for i, j, star in _crossings(truth):
        if i == truth.top(truth.jobs, 0) and star + truth.p[j] > truth.end:
            return f"job {j} has no rank: t* = {star}, t_e = {truth.end}", "it stays right of α"
    return None


def stray_cut_point(truth: Truth) -> Difference:
    """As printed, a job that α has already overtaken makes a cut point, but is given no rank."""
    for order, t, _ in truth.potential:
        for j, alpha, star in _crossings(truth):
            if t[alpha] < t[j] and star <= t[alpha] < star + truth.p[j]:
                if alpha == truth.top(order[order.index(alpha) :], t[alpha]):
                    point = f"from t_o = {t[alpha]}, no job has the cut point {star + truth.p[j]}"
                    return point, "it is no cut point"
    return None


def greedy_tie(truth: Truth) -> Difference:
    for order, t, violations in truth.schedules:
        greedy = all(truth.phi(j, t[j]) >= truth.phi(i, t[j]) for j, i in combinations(order, 2))
        if greedy and any(truth.p[j] != truth.p[i] for j, i in violations):
            return f"{order} is greedy, so it is potential", "it violates dominance"
    return None


def misprinted(misprint: Misprint) -> Callable[[Truth], Difference]:
    def reading(truth: Truth) -> Difference:
        printed, corrected = (algorithm1(truth.instance, on) for on in ([misprint], []))
        if printed[0] == corrected[0] and len(printed[1]) == len(corrected[1]):
            return None
        return f"{printed[0]} with order {printed[1]}", f"{corrected[0]} with order {corrected[1]}"

    return reading
