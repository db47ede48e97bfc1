"""For each erratum: a question about one fleet, put to the printed and to the corrected text.

Both answers are computed, and the same test judges both.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations, permutations
from operator import eq, lt
from typing import Any, NamedTuple, TypeAlias

from proofs_check.definitions import Subproblem, Time, Truth
from proofs_check.errata.printed import Misprint, Result, algorithm1
from proofs_check.statements.local_to_global import moves
from proofs_check.wording import Wording, text

# An erratum's printed and corrected result in words, or None if it changes no result.
Difference: TypeAlias = tuple[str, str] | None


class Answers(NamedTuple):
    """The printed and the corrected answer to one question, and the test of either."""

    words: str
    """The words that lead up to either answer."""
    printed: Any
    """None where the printed text gives no answer."""
    corrected: Any
    is_right: Callable[[Any], bool]
    show: Callable[[Any], str] = text
    """It puts either answer into words."""


Question: TypeAlias = Callable[[Truth], Iterator[Answers]]


def _crossings(truth: Truth) -> list[tuple[int, int, Time]]:
    """Each (i, j, t*) where j overtakes i before the end."""
    return [(i, j, star) for i, j, star in truth.overtakings() if star < truth.end]


def inner_sum(truth: Truth) -> Iterator[Answers]:
    """What is an optimal schedule worth?"""
    order = max(truth.values, key=truth.values.__getitem__)
    p, w = [truth.p[j] for j in order], [truth.w[j] for j in order]
    printed = sum(w[j] / (truth.start + sum(p[j:])) for j in truth.jobs)
    corrected = sum(w[j] / (truth.start + sum(p[: j + 1])) for j in truth.jobs)
    words = f"{Wording(truth).order(order)} is worth"
    yield Answers(words, printed, corrected, partial(eq, truth.values[order]))


def exchange(truth: Truth) -> Iterator[Answers]:
    """Job i dominates j, but runs after it. What is the improved schedule worth?"""
    value, say = truth.values, Wording(truth)
    for order, t, _ in truth.schedules:
        change = f"in {say.order(order)} takes {text(value[order])} to"
        for (x, j), (y, i) in combinations(enumerate(order), 2):
            if all(truth.phi(i, end) > truth.phi(j, end) for end in (t[j], t[i] - truth.p[j])):
                before, between, after = order[:x], order[x + 1 : y], order[y + 1 :]
                printed = value[*before, i, *between, j, *after]
                corrected = max(value[before + move + after] for move in moves(j, between, i))
                words = f"putting {say.job(i)} ahead of {say.job(j)} {change}"
                yield Answers(words, printed, corrected, partial(lt, value[order]))


def early_leader(truth: Truth) -> Iterator[Answers]:
    """Which of two jobs is better first, before their curves cross?"""
    say = Wording(truth)
    for i, j, star in _crossings(truth):
        printed = max(i, j, key=lambda k: truth.w[k])
        corrected = min(i, j, key=lambda k: (truth.p[k], truth.w[k]))
        leader, _ = max(permutations((i, j)), key=lambda pair: truth.value(pair, 0))
        words = f"before t* = {text(star)} the leader is"
        yield Answers(words, printed, corrected, partial(eq, leader), say.job)


def strict_at_crossing(truth: Truth) -> Iterator[Answers]:
    """Two neighbours start at t. Which of their two orders are best?"""
    say = Wording(truth)
    for i, j, star in _crossings(truth):
        orders = (i, j), (j, i)
        for t in sorted({s.t[i] for s in truth.schedules if s.t[j] == s.t[i] + truth.p[i]}):
            printed = [(i, j) if t < star else (j, i)]
            corrected = [(a, b) for a, b in orders if truth.phi(a, t) >= truth.phi(b, t)]
            best = [(a, b) for a, b in orders if truth.value((a, b), t) >= truth.value((b, a), t)]
            words = f"at t = {text(t)} the best orders are"
            yield Answers(words, printed, corrected, partial(eq, best), say.orders)


def last_start(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes i. Which potential schedules start i at a time that the text allows?"""
    say = Wording(truth)
    for i, j, star in _crossings(truth):
        cut, last = star + truth.p[j], truth.end - truth.p[i]
        start = {schedule.order: schedule.t[i] for schedule in truth.potential}
        printed = [order for order, t in start.items() if t < star or cut <= t < last]
        corrected = [order for order, t in start.items() if t < star or cut <= t <= last]
        words = f"the starts of {say.job(i)} allow the potential schedules"
        yield Answers(words, printed, corrected, partial(eq, list(start)), say.orders)


def wrong_job_outside(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes i. Which of the two does Lemma 3 put first in a potential schedule?"""
    say = Wording(truth)
    for i, j, star in _crossings(truth):
        for order, t, _ in truth.potential:
            conclusion = i if t[i] < star else j
            printed, corrected = (
                None if star <= t[outside] < star + truth.p[j] else conclusion for outside in (j, i)
            )
            pair = f"jobs {say.listed([i])} and {say.listed([j])}"
            words = f"of {pair} in {say.order(order)}, the first is"
            first = min(i, j, key=order.index)
            yield Answers(words, printed, corrected, partial(eq, first), say.job)


def _printed_cuts(
    truth: Truth, subset: tuple[int, ...], t_o: Time
) -> tuple[list[Time], dict[int, int | None]]:
    """The cut points and the map M, as printed."""
    alpha, t_e = truth.top(subset, t_o), t_o + sum(truth.p[j] for j in subset)
    star = {
        j: time
        for early, late, time in truth.overtakings()
        for j in subset
        if {early, late} == {alpha, j}
    }
    cut = {j: star[j] + truth.p[j] for j in star}
    points = sorted({t_o, t_e} | {c for c in cut.values() if t_o < c < t_e})
    rank: dict[int, int | None] = {j: 1 if j == alpha else len(subset) + 1 for j in subset}
    for j in star:
        if t_o < star[j] < t_e:
            rank[j] = points.index(cut[j]) + 1 if cut[j] in points else None
    return points, rank


def extra_cut_point(truth: Truth) -> Iterator[Answers]:
    """In the last jobs of a potential schedule, how many subintervals are there?

    Algorithm 1 looks for a job of each subinterval's rank, so there must be one for each.
    """
    say = Wording(truth)
    for order, t, _ in truth.potential:
        for x, first in enumerate(order):
            points, rank = _printed_cuts(truth, order[x:], t[first])
            corrected = len(Subproblem(truth, order[x:], t[first]).subintervals)
            ranks = {q for q in rank.values() if q is not None and q < len(points)}
            jobs, t_o = say.order(order[x:]), text(t[first])
            words = f"for jobs {jobs} from t_o = {t_o}, the subintervals number"
            yield Answers(words, len(points) - 1, corrected, partial(eq, len(ranks)))


def undefined_rank(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes α. What is M(j)? It must give j's side in every potential schedule."""
    say = Wording(truth)

    def gives_the_side(j: int, rank: int | None) -> bool:
        alpha, points = truth.whole.alpha, truth.whole.cut_points
        return rank is not None and all(
            (t[j] < t[alpha]) == (rank <= sum(c <= t[alpha] for c in points))
            for _, t, _ in truth.potential
        )

    for i, j, star in _crossings(truth):
        if i == truth.whole.alpha:
            _, rank = _printed_cuts(truth, tuple(truth.jobs), truth.start)
            times = f"t* = {text(star)} and t_e = {text(truth.end)}"
            words = f"with {times}, the rank of {say.job(j)} is"
            yield Answers(words, rank[j], truth.whole.M(j), partial(gives_the_side, j))


def misprinted(*misprints: Misprint) -> Question:
    """What does Algorithm 1 return, if it has these misprints?"""

    def question(truth: Truth) -> Iterator[Answers]:
        optimum, say = max(truth.values.values()), Wording(truth)

        def is_optimal(result: Result) -> bool:
            return result.value == truth.values.get(tuple(result.order)) == optimum

        def show(result: Result) -> str:
            return f"{text(result.value)} with order [{say.listed(result.order)}]"

        yield Answers("", algorithm1(truth, misprints), algorithm1(truth, []), is_optimal, show)

    return question


def greedy_tie(truth: Truth) -> Iterator[Answers]:
    """Which schedules may greedy return? Each must be potential.

    Jobs with the same curve, which are identical or have empty tanks, may come in any order.
    """

    def greedy(priority: Callable[[int, Time], tuple[Fraction, ...]]) -> list[tuple[int, ...]]:
        return [
            order
            for order, t, _ in truth.schedules
            if all(priority(j, t[j]) >= priority(i, t[j]) for j, i in combinations(order, 2))
        ]

    def are_potential(orders: list[tuple[int, ...]]) -> bool:
        violations = (pair for o in orders for pair in truth.schedule(o, truth.start).violations)
        return bool(orders) and all(truth.same_curve(i, j) for j, i in violations)

    printed = greedy(lambda j, t: (truth.phi(j, t),))
    corrected = greedy(lambda j, t: (truth.phi(j, t), truth.phi(j, truth.end)))
    yield Answers(
        "the greedy schedules are", printed, corrected, are_potential, Wording(truth).orders
    )
