"""The usual misunderstandings of our conventions, and whether an answer fits each of them.

An answer can fit by chance: every wrong order of two jobs is the reverse of the right one. So a
slip is named only if it `stands_out` on one answer, or has held on several (investigation.py).
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from refsolver.dominance import lead, start_times
from refsolver.errors import InvalidInput, LimitReached
from refsolver.model import Instance, Order, Solution
from refsolver.objective import checked_order, schedule_value
from refsolver.oracle.answers import Answer
from refsolver.scaling import scale
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget

_DIFFERENT_JOBS = 5  # They have 120 orders, so a guess fits less than once in a hundred times.
_OUT_OF_PLACE = 4  # Reversing five jobs moves this many.
_CLEARLY = 100  # A value this many tolerances from the truth is no error of rounding.


@dataclass(frozen=True)
class Evidence:
    """One answer, with all that is needed to read it in other ways."""

    instance: Instance
    answer: Answer
    best: Solution
    tolerance: Fraction
    first: int
    budget: Budget

    def counted_from(self, first: int) -> Order | None:
        """The answer's order, if it is a permutation of the positions from `first` on."""
        try:
            given = self.answer.order
            return None if given is None else checked_order(self.instance, given, first)
        except InvalidInput:
            return None

    @cached_property
    def order(self) -> Order | None:
        return self.counted_from(self.first)

    @cached_property
    def value(self) -> Fraction:
        """What the answer should have claimed."""
        return self.best.value if self.order is None else schedule_value(self.instance, self.order)

    @cached_property
    def exchanged(self) -> Instance | None:
        """The instance with p and w exchanged, if that is one."""
        p, w = [job.p for job in self.instance.jobs], [job.w for job in self.instance.jobs]
        return Instance.from_columns(p=w, w=p, start=self.instance.start) if all(w) else None

    def is_optimal(self, order: Order, instance: Instance) -> bool:
        if not _no_exchange_gains(instance, order):  # This settles nearly all, and is quick.
            return False
        if instance is self.instance:
            return schedule_value(instance, order) == self.best.value
        return schedule_value(instance, order) == solve_within(instance, "pivot", self.budget).value

    def claims(self, value: Fraction) -> bool:
        return self.answer.claim is not None and self.answer.claim.agrees(value, self.tolerance)


def _no_exchange_gains(instance: Instance, order: Order) -> bool:
    scaled = scale(instance)
    jobs = scaled.jobs()
    neighbours = zip(pairwise(order), start_times(jobs, order, scaled.start), strict=False)
    return all(lead(jobs[i], jobs[j], t) >= 0 for (i, j), t in neighbours)


def _order_stands_out(seen: Evidence) -> bool:
    """Whether the order is far from the optimum, among too many for a guess to fit."""
    jobs = [(job.p, job.w) for job in seen.instance.jobs]
    places = zip(seen.order or (), seen.best.order, strict=False)
    moved = {jobs[j] for j, right in places if jobs[j] != jobs[right] and jobs[j][1]}
    return len({job for job in jobs if job[1]}) >= _DIFFERENT_JOBS and len(moved) >= _OUT_OF_PLACE


def _exchange_stands_out(seen: Evidence) -> bool:
    """Where w grows with p, exchanging them favours small jobs, and so does many a heuristic."""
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
    claim, loose = seen.answer.claim, _CLEARLY * seen.tolerance
    return claim is not None and not any(
        claim.agrees(value, loose) for value in (seen.value, seen.best.value)
    )


class Slip(NamedTuple):
    hint: str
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
        order = seen.counted_from(first) if first != seen.first else None
        return bool(order and (not optimally or seen.is_optimal(order, seen.instance)))

    return test


_ONE_BASED = "the positions look 1-based, but they count from 0"

# Of each group, at most the first that fits is named.
ORDER_SLIPS = (
    Slip(
        f"{_ONE_BASED}; less 1 each, they are optimal, so give --one-based",
        _counts_from(1, optimally=True),
        lambda _: True,
    ),
    Slip(
        f"{_ONE_BASED} unless you give --one-based",
        _counts_from(1, optimally=False),
        lambda _: True,
    ),
    Slip(
        "the positions look 0-based, so leave out --one-based",
        _counts_from(0, optimally=False),
        lambda _: True,
    ),
    Slip(
        'the reverse is optimal: "order" begins with the airplane that flies farthest, '
        'and "drop_out_order" ends with it',
        lambda seen, order: bool(order) and seen.is_optimal(order[::-1], seen.instance),
        _order_stands_out,
    ),
    Slip(
        "the inverse is optimal: give the job in each place, not the place of each job",
        lambda seen, order: bool(
            order and seen.is_optimal(tuple(sorted(order, key=order.__getitem__)), seen.instance)
        ),
        _order_stands_out,
    ),
    Slip(
        "it is optimal with p and w exchanged: p is the rate, and w the tank",
        lambda seen, order: bool(
            order and seen.exchanged and seen.is_optimal(order, seen.exchanged)
        ),
        _exchange_stands_out,
    ),
)
VALUE_SLIPS = (
    Slip(
        "the value has the minimising sign: give the range, the sum of +w/C",
        lambda seen, _: seen.claims(-seen.value),
        lambda _: True,
    ),
    Slip(
        "the claimed value is that of the reversed order",
        lambda seen, order: bool(order) and seen.claims(schedule_value(seen.instance, order[::-1])),
        lambda seen: _value_stands_out(seen) or _order_stands_out(seen),
    ),
    Slip(
        "the claimed value is the order's with p and w exchanged",
        lambda seen, order: bool(
            order and seen.exchanged and seen.claims(schedule_value(seen.exchanged, order))
        ),
        _value_stands_out,
    ),
)


def named_slips(seen: Evidence, convinces: Callable[[Slip], bool]) -> tuple[str, ...]:
    """The hints for a rejected answer: the slips that fit it, and that pass a further test."""
    groups: list[tuple[Slip, ...]] = []
    if seen.order is None or seen.value != seen.best.value:
        groups.append(ORDER_SLIPS)
    if seen.answer.claim is not None and not seen.claims(seen.value):
        groups.append(VALUE_SLIPS)
    firsts = (next((s for s in group if s.fits(seen) and convinces(s)), None) for group in groups)
    return tuple(slip.hint for slip in firsts if slip)
