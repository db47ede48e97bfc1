"""For each erratum: a question about one fleet, put to the printed and to the corrected text.

Both answers are computed, and the same test judges both.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, permutations
from operator import eq
from typing import Any, NamedTuple, TypeAlias

from proofs_check.definitions import Subproblem, Time, Truth
from proofs_check.errata.printed import Misprint, Result, algorithm1
from proofs_check.statements.local_to_global import WAYS, moves
from proofs_check.wording import Wording, interval, quotient, text

Order: TypeAlias = tuple[int, ...]


class Difference(NamedTuple):
    """An erratum's printed and corrected result in words, and the setting that they share."""

    setting: str
    printed: str
    corrected: str


class Answers(NamedTuple):
    """The printed and the corrected answer to one question, and the test of either."""

    setting: str
    """The jobs or the schedule that the question is about. It is empty for the whole fleet."""
    printed: Any
    corrected: Any
    is_right: Callable[[Any], bool]
    show: Callable[[Any], str]
    """It puts either answer into words."""


Question: TypeAlias = Callable[[Truth], Iterator[Answers]]


def _crossings(truth: Truth) -> list[tuple[int, int, Time]]:
    """Each (i, j, t*) where j overtakes i before the end."""
    return [(i, j, star) for i, j, star in truth.overtakings() if star < truth.end]


def inner_sum(truth: Truth) -> Iterator[Answers]:
    """By what is each tank divided in an optimal schedule? The sum must be its value."""
    order = max(truth.values, key=truth.values.__getitem__)
    p, w = [truth.p[j] for j in order], [truth.w[j] for j in order]

    def worth(divisors: list[Time]) -> Time:
        return sum(tank / divisor for tank, divisor in zip(w, divisors, strict=True))

    def is_right(divisors: list[Time]) -> bool:
        return worth(divisors) == truth.values[order]

    def show(divisors: list[Time]) -> str:
        return f"it is worth {' + '.join(map(quotient, w, divisors))} = {text(worth(divisors))}"

    printed = [truth.start + sum(p[j:]) for j in truth.jobs]
    corrected = [truth.start + sum(p[: j + 1]) for j in truth.jobs]
    setting = f"an optimal schedule is {Wording(truth).order(order)}"
    yield Answers(setting, printed, corrected, is_right, show)


class _Move(NamedTuple):
    """One of Theorem 1's WAYS to put i ahead of j, and the schedule that it gives."""

    way: str
    order: Order


def exchange(truth: Truth) -> Iterator[Answers]:
    """Job i dominates j, but runs after it. Which move improves the schedule?"""
    value, say = truth.values, Wording(truth)

    def improves(order: Order, move: _Move) -> bool:
        return value[move.order] > value[order]

    def show(order: Order, i: int, j: int, move: _Move) -> str:
        way = move.way.format(i=say.job(i), j=say.job(j))
        new, old = value[move.order], value[order]
        verdict = "better" if new > old else "worse" if new < old else "no better"
        return f"{way} gives {say.order(move.order)}, which is {verdict}: {text(new)}"

    for order, t, _ in truth.schedules:
        worth = f"{say.order(order)} is worth {text(value[order])}"
        for (x, j), (y, i) in combinations(enumerate(order), 2):
            if all(truth.phi(i, end) > truth.phi(j, end) for end in (t[j], t[i] - truth.p[j])):
                before, between, after = order[:x], order[x + 1 : y], order[y + 1 :]
                moved = [before + middle + after for middle in moves(j, between, i)]
                best = max(moved, key=value.__getitem__)
                yield Answers(
                    f"{worth}, and {say.job(j)} before {say.job(i)} violates dominance",
                    _Move(WAYS[0], moved[0]),
                    _Move(WAYS[moved.index(best)], best),
                    partial(improves, order),
                    partial(show, order, i, j),
                )


def early_leader(truth: Truth) -> Iterator[Answers]:
    """Which of two jobs is better first, before their curves cross?"""
    say = Wording(truth)

    def show(leader: int) -> str:
        return f"{say.job(leader)}, with w = {text(truth.w[leader])}, leads before t*"

    for i, j, star in _crossings(truth):
        printed = max(i, j, key=lambda k: truth.w[k])
        corrected = min(i, j, key=lambda k: (truth.p[k], truth.w[k]))
        leader, _ = max(permutations((i, j)), key=lambda pair: truth.value(pair, 0))
        setting = f"the curves of {say.job(i)} and {say.job(j)} cross at t* = {text(star)}"
        yield Answers(setting, printed, corrected, partial(eq, leader), show)


def strict_at_crossing(truth: Truth) -> Iterator[Answers]:
    """The first of two neighbours starts at t. Which of their two orders are best?"""
    say = Wording(truth)

    def show(best: list[Order]) -> str:
        if len(best) == 1:  # Which one the text names is the subject of `early_leader`.
            return "one of their two orders is strictly better"
        return f"{' and '.join(map(say.order, best))} tie"

    for i, j, star in _crossings(truth):
        orders = (i, j), (j, i)
        neighbours = f"{say.job(i)} and {say.job(j)} are neighbours"
        for t in sorted({s.t[i] for s in truth.schedules if s.t[j] == s.t[i] + truth.p[i]}):
            printed = [(i, j) if t < star else (j, i)]
            corrected = [(a, b) for a, b in orders if truth.phi(a, t) >= truth.phi(b, t)]
            best = [(a, b) for a, b in orders if truth.value((a, b), t) >= truth.value((b, a), t)]
            setting = f"{neighbours}, and the first of them starts at {text(t)}"
            yield Answers(setting, printed, corrected, partial(eq, best), show)


class _Starts(NamedTuple):
    """The starts that a text allows a job, and the potential schedules that this excludes."""

    allowed: str
    excluded: list[Order]


def last_start(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes i. When may i start? No potential schedule may be excluded."""
    say = Wording(truth)

    def show(starts: _Starts) -> str:
        excluded = "no potential schedule"
        if starts.excluded:
            excluded = f"the potential schedule {say.orders(starts.excluded)}"
        return f"i must start {starts.allowed}, which excludes {excluded}"

    for i, j, star in _crossings(truth):
        cut, last = star + truth.p[j], truth.end - truth.p[i]
        late = {s.order: s.t[i] for s in truth.potential if s.t[i] >= star}
        allowed = f"before {text(star)} or in [{text(cut)}, {text(last)}"
        printed = _Starts(f"{allowed})", [o for o, t in late.items() if not cut <= t < last])
        corrected = _Starts(f"{allowed}]", [o for o, t in late.items() if not cut <= t <= last])
        setting = f"{say.overtakes(i, j, star)}, and T - p_i = {text(last)}"
        yield Answers(setting, printed, corrected, lambda starts: not starts.excluded, show)


class _Side(NamedTuple):
    """The start that Lemma 3 tests, in words, and the job that it then puts first, if any."""

    tested: str
    first: int | None


def wrong_job_outside(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes i. Which of the two does Lemma 3 put first in a potential schedule?"""
    say = Wording(truth)

    def puts_first(job: int, side: _Side) -> bool:
        return side.first == job

    def show(side: _Side) -> str:
        if side.first is None:
            return f"{side.tested} is in that interval, so the lemma says nothing"
        return f"{side.tested} is outside it, so the lemma puts {say.job(side.first)} first"

    for i, j, star in _crossings(truth):
        cut = star + truth.p[j]
        ban = f"j = {say.job(j)} bans i = {say.job(i)} from {interval(star, cut)}"
        for order, t, _ in truth.potential:
            conclusion = i if t[i] < star else j
            printed = _Side(f"t_j = {text(t[j])}", None if star <= t[j] < cut else conclusion)
            corrected = _Side(f"t_i = {text(t[i])}", None if star <= t[i] < cut else conclusion)
            is_right = partial(puts_first, min(i, j, key=order.index))
            yield Answers(f"in {say.order(order)}, {ban}", printed, corrected, is_right, show)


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
    """In the last jobs of a potential schedule, what are the cut points?

    Algorithm 1 looks for a job of each subinterval's rank, so there must be one for each.
    """
    say = Wording(truth)

    def has_subintervals(count: int, points: list[Time]) -> bool:
        return len(points) - 1 == count

    def show(call: Subproblem, points: list[Time]) -> str:
        words = f"the cut points are {', '.join(map(text, points))}"
        if extra := [text(c) for c in points if c not in call.cut_points]:
            words += f"; but only a job that α has already overtaken gives {' or '.join(extra)}"
        return words

    for order, t, _ in truth.potential:
        for x, first in enumerate(order):
            call = Subproblem(truth, order[x:], t[first])
            points, rank = _printed_cuts(truth, call.jobs, call.t_o)
            ranks = {q for q in rank.values() if q is not None and q < len(points)}
            jobs, alpha = say.set(call.jobs), say.job(call.alpha)
            setting = f"J = {jobs} runs from t_o = {text(call.t_o)}, and α = {alpha}"
            is_right = partial(has_subintervals, len(ranks))
            yield Answers(setting, points, call.cut_points, is_right, partial(show, call))


def undefined_rank(truth: Truth) -> Iterator[Answers]:
    """Job j overtakes α. What is M(j)? It must give j's side in every potential schedule."""
    say = Wording(truth)

    def gives_the_side(j: int, rank: int | None) -> bool:
        alpha, points = truth.whole.alpha, truth.whole.cut_points
        return rank is not None and all(
            (t[j] < t[alpha]) == (rank <= sum(c <= t[alpha] for c in points))
            for _, t, _ in truth.potential
        )

    def show(rank: int | None) -> str:
        return "M(j) is undefined" if rank is None else f"M(j) = {rank}"

    for i, j, star in _crossings(truth):
        if i == truth.whole.alpha:
            _, rank = _printed_cuts(truth, tuple(truth.jobs), truth.start)
            setting = (
                f"j = {say.job(j)} overtakes α = {say.job(i)} at t* = {text(star)}, with "
                f"p_j = {text(truth.p[j])} and t_e = {text(truth.end)}"
            )
            yield Answers(setting, rank[j], truth.whole.M(j), partial(gives_the_side, j), show)


def misprinted(*misprints: Misprint) -> Question:
    """What does Algorithm 1 return, if it has these misprints?"""

    def question(truth: Truth) -> Iterator[Answers]:
        optimum, say = max(truth.values.values()), Wording(truth)

        def is_optimal(result: Result) -> bool:
            return result.value == truth.values.get(tuple(result.order)) == optimum

        def show(result: Result) -> str:
            words = f"{text(result.value)} with order [{say.listed(result.order)}]"
            if lost := set(truth.jobs) - set(result.order):
                return f"{words}, which lacks {say.set(lost)} because a call kept no branch"
            worth = truth.values[tuple(result.order)]
            if worth != result.value:
                return f"{words}, but that order is worth {text(worth)}"
            return words if worth == optimum else f"{words}, which is not optimal"

        yield Answers("", algorithm1(truth, misprints), algorithm1(truth, []), is_optimal, show)

    return question


def greedy_tie(truth: Truth) -> Iterator[Answers]:
    """Which schedules may greedy return? Each must be potential.

    Jobs with the same curve, which are identical or have empty tanks, may come in any order.
    """
    say = Wording(truth)

    def greedy(priority: Callable[[int, Time], Any]) -> list[Order]:
        return [
            order
            for order, t, _ in truth.schedules
            if all(priority(j, t[j]) >= priority(i, t[j]) for j, i in combinations(order, 2))
        ]

    def violations(orders: list[Order]) -> Iterator[tuple[Order, int, int]]:
        for order in orders:
            for j, i in sorted(truth.schedule(order, truth.start).violations):
                if not truth.same_curve(i, j):
                    yield order, j, i

    def are_potential(orders: list[Order]) -> bool:
        return bool(orders) and not any(violations(orders))

    def show(orders: list[Order]) -> str:
        if are_potential(orders):
            return f"greedy gives {say.orders(orders)}, which is potential"
        order, j, i = next(violations(orders))
        return (
            f"greedy may give {say.order(order)}, which is not potential: "
            f"{say.job(j)} before {say.job(i)} violates dominance"
        )

    yield Answers("", greedy(truth.phi), greedy(truth.rank_key), are_potential, show)
