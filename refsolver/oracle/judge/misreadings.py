"""The usual misreadings of our conventions, and whether an answer fits each of them.

An answer can fit by chance: every wrong order of two jobs is the reverse of the right one. So a
misreading is named only if it `stands_out` on one answer, or has held on several (run/causes.py).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from refsolver.dominance import lead, start_times
from refsolver.errors import InvalidInput, LimitReached
from refsolver.model import Instance, Order
from refsolver.objective import checked_order, schedule_value
from refsolver.oracle.judge.answers import Answer
from refsolver.oracle.judge.deciding import Judge
from refsolver.oracle.judge.verdict import Verdict
from refsolver.oracle.judge.violation import find_violation
from refsolver.oracle.reference import Reference
from refsolver.oracle.spelling import option
from refsolver.scaling import scale
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget

_DIFFERENT_JOBS = 5  # They have 120 orders, so a guess fits less than once in a hundred times.
_OUT_OF_PLACE = 4  # Reversing five jobs moves this many.
_CLEARLY = 100  # A value this many tolerances from the truth is no error of rounding.


@dataclass(frozen=True)
class Evidence:
    """One answer, with all that is needed to read it in other ways."""

    case: Reference
    answer: Answer
    verdict: Verdict
    judge: Judge

    @property
    def instance(self) -> Instance:
        return self.case.instance

    @cached_property
    def budget(self) -> Budget:
        return self.case.remaining_budget()

    def counted_from(self, first: int) -> Order | None:
        """The answer's order, if it is a permutation of the positions from `first` on."""
        try:
            given = self.answer.order
            return None if given is None else checked_order(self.instance, given, first)
        except InvalidInput:
            return None

    @cached_property
    def order(self) -> Order | None:
        return self.counted_from(self.judge.first)

    @property
    def value(self) -> Fraction | None:
        """What the answer should have claimed."""
        return self.verdict.optimum if self.order is None else self.verdict.value

    @cached_property
    def exchanged(self) -> Instance | None:
        """The instance with p and w exchanged, if that is one."""
        p, w = [job.p for job in self.instance.jobs], [job.w for job in self.instance.jobs]
        return Instance.from_columns(p=w, w=p, start=self.instance.start) if all(w) else None

    def is_optimal(self, order: Order, instance: Instance) -> bool:
        if not _no_exchange_gains(instance, order):  # This settles nearly all, and is quick.
            return False
        if instance is self.instance:
            return schedule_value(instance, order) == self.verdict.optimum
        return schedule_value(instance, order) == solve_within(instance, "pivot", self.budget).value

    def claims(self, value: Fraction | None, tolerances: int = 1) -> bool:
        if self.answer.claim is None or value is None:
            return False
        return self.answer.claim.agrees(value, tolerances * self.judge.tolerance)


def _no_exchange_gains(instance: Instance, order: Order) -> bool:
    scaled = scale(instance)
    jobs = scaled.jobs()
    neighbours = zip(pairwise(order), start_times(jobs, order, scaled.start), strict=False)
    return all(lead(jobs[i], jobs[j], t) >= 0 for (i, j), t in neighbours)


def _order_stands_out(seen: Evidence) -> bool:
    """Whether the order is far from the optimum, among too many for a guess to fit."""
    jobs = [(job.p, job.w) for job in seen.instance.jobs]
    places = zip(seen.order or (), seen.case.order, strict=False)
    moved = {jobs[j] for j, right in places if jobs[j] != jobs[right] and jobs[j][1]}
    return len({job for job in jobs if job[1]}) >= _DIFFERENT_JOBS and len(moved) >= _OUT_OF_PLACE


def _exchange_stands_out(seen: Evidence) -> bool:
    """Whether the order is too odd to fit a fleet with p and w exchanged by chance.

    Where w grows with p, exchanging them favours small jobs, and so does many a heuristic.
    """
    order = seen.order or ()
    jobs = [seen.instance.jobs[j] for j in order]
    is_a_plain_sort = any(
        column in (sorted(column), sorted(column, reverse=True))
        for column in ([job.p for job in jobs], [job.w for job in jobs])
    )
    is_plausible = is_a_plain_sort or _no_exchange_gains(seen.instance, order)
    return _order_stands_out(seen) and not is_plausible


def _value_stands_out(seen: Evidence) -> bool:
    """Whether the claim is more than a rounding away from its order's value and the optimum."""
    return not (seen.claims(seen.value, _CLEARLY) or seen.claims(seen.verdict.optimum, _CLEARLY))


class Misreading(NamedTuple):
    """One way to mistake our conventions, with its hint and its test."""

    hint: str
    """{one_based} in it stands for that option."""
    test: Callable[[Evidence, Order], bool]
    """Whether an answer fits. It is also given the order, which is empty if there is none."""
    stands_out: Callable[[Evidence], bool]

    def fits(self, seen: Evidence) -> bool:
        try:
            seen.budget.spend()
            return self.test(seen, seen.order or ())
        except LimitReached:
            return False  # A hint is not worth a long search.


def _counts_from(first: int, optimally: bool) -> Callable[[Evidence, Order], bool]:
    def test(seen: Evidence, _: Order) -> bool:
        order = seen.counted_from(first) if first != seen.judge.first else None
        return bool(order and (not optimally or seen.is_optimal(order, seen.instance)))

    return test


_ONE_BASED = "the positions look 1-based, but they count from 0"

# Of each group, at most the first that fits is named.
_OF_ORDERS = (
    Misreading(
        f"{_ONE_BASED}; less 1 each, they are optimal, so give {{one_based}}",
        _counts_from(1, optimally=True),
        lambda _: True,
    ),
    Misreading(
        f"{_ONE_BASED} unless you give {{one_based}}",
        _counts_from(1, optimally=False),
        lambda _: True,
    ),
    Misreading(
        "the positions look 0-based, so leave out {one_based}",
        _counts_from(0, optimally=False),
        lambda _: True,
    ),
    Misreading(
        'the reverse is optimal: "order" begins with the airplane that flies farthest, '
        'and "drop_out_order" ends with it',
        lambda seen, order: bool(order) and seen.is_optimal(order[::-1], seen.instance),
        _order_stands_out,
    ),
    Misreading(
        "the inverse is optimal: give the job in each place, not the place of each job",
        lambda seen, order: bool(
            order and seen.is_optimal(tuple(sorted(order, key=order.__getitem__)), seen.instance)
        ),
        _order_stands_out,
    ),
    Misreading(
        "it is optimal with p and w exchanged: p is the rate, and w the tank",
        lambda seen, order: bool(
            order and seen.exchanged and seen.is_optimal(order, seen.exchanged)
        ),
        _exchange_stands_out,
    ),
)
_OF_VALUES = (
    Misreading(
        "the value has the minimising sign: give the range, the sum of +w/C",
        lambda seen, _: seen.claims(seen.value and -seen.value),
        lambda _: True,
    ),
    Misreading(
        "the claimed value is that of the reversed order",
        lambda seen, order: bool(order) and seen.claims(schedule_value(seen.instance, order[::-1])),
        lambda seen: _value_stands_out(seen) or _order_stands_out(seen),
    ),
    Misreading(
        "the claimed value is the order's with p and w exchanged",
        lambda seen, order: bool(
            order and seen.exchanged and seen.claims(schedule_value(seen.exchanged, order))
        ),
        _value_stands_out,
    ),
)


def misreading_hints(seen: Evidence, convinces: Callable[[Misreading], bool]) -> tuple[str, ...]:
    """The misreadings that fit a rejected answer, and that pass a further test."""
    groups: list[tuple[Misreading, ...]] = []
    if seen.order is None or seen.value != seen.verdict.optimum:
        groups.append(_OF_ORDERS)
    if seen.answer.claim is not None and not seen.claims(seen.value):
        groups.append(_OF_VALUES)
    firsts = (next((m for m in group if m.fits(seen) and convinces(m)), None) for group in groups)
    return tuple(m.hint.format(one_based=option("one_based", True)) for m in firsts if m)


def explained(seen: Evidence, hints: tuple[str, ...] | None = None) -> Verdict:
    """A rejection with a pair that violates dominance, if there is one, and with more hints.

    By default the hints are those that stand out on this one answer.
    """
    if hints is None:
        hints = misreading_hints(seen, lambda misreading: misreading.stands_out(seen))
    pair = None
    if seen.verdict.status == "suboptimal" and seen.order:
        pair = find_violation(seen.case, seen.order, seen.budget, seen.judge.first)
    return replace(seen.verdict, violation=pair, hints=seen.verdict.hints + hints)
