"""Judge one answer: recompute its order's value exactly, and hold it to the optimum."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from refsolver.errors import InvalidInput
from refsolver.exact import Number, brief_text, decimal_text, fraction_text
from refsolver.model import Instance, Order, Solution, non_negative
from refsolver.objective import checked_order, schedule_value
from refsolver.oracle.answers import Answer, AnswerLike, Claim, to_answer
from refsolver.oracle.diagnosis import Violation, exchanged, find_violation, order_slips
from refsolver.solvers import solve

TOLERANCE = "1e-9"
_SHOWN = 30

Status: TypeAlias = Literal[
    "optimal", "within-gap", "suboptimal", "wrong-value", "malformed", "crashed", "timed-out"
]


@dataclass(frozen=True, slots=True, repr=False)
class Verdict:
    """What became of an answer. It is true when the answer is accepted, and str() explains it."""

    status: Status
    message: str
    optimum: Fraction
    value: Fraction | None = None
    """The true value of the answer's order, if it gave a permutation."""
    better_order: Order | None = None
    violation: Violation | None = None
    hints: tuple[str, ...] = ()

    @property
    def accepted(self) -> bool:
        return self.status in ("optimal", "within-gap")

    @property
    def gap(self) -> Fraction | None:
        return None if self.value is None else self.optimum - self.value

    @property
    def relative_gap(self) -> Fraction | None:
        gap = self.gap
        return gap and gap / self.optimum

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        return f"Verdict({self.status!r}, {self.message!r})"

    def __str__(self) -> str:
        lines = [f"{'Accepted' if self else 'Rejected'} ({self.status}): {self.message}"]
        if self.value is not None:
            lines.append(f"  its value:    {brief_text(self.value)}")
        lines.append(f"  optimum:      {brief_text(self.optimum)}")
        if gap := self.gap:
            relative = decimal_text(gap / self.optimum, 3)
            lines.append(f"  gap:          {brief_text(gap)} (relative {relative})")
        if order := self.better_order:
            more = " and so on; --json gives all of it" if len(order) > _SHOWN else ""
            lines.append(f"  better order: {list(order[:_SHOWN])}{more}")
        if pair := self.violation:
            lines.append(
                f"  violation:    job {pair.earlier} before job {pair.later} breaks "
                f"{pair.lemma}: {pair.reason}"
            )
        return "\n".join(lines + [f"  hint:         {hint}" for hint in self.hints])

    def as_json(self) -> dict[str, Any]:
        """The verdict in plain types, with each exact number as text."""
        numbers = {key: getattr(self, key) for key in ("value", "optimum", "gap", "relative_gap")}
        return {
            "accepted": self.accepted,
            "status": self.status,
            "message": self.message,
            **{key: None if x is None else fraction_text(x) for key, x in numbers.items()},
            "better_order": self.better_order,
            "violation": self.violation and asdict(self.violation),
            "hints": self.hints,
        }


class Judge:
    """What is allowed: a relative gap to the optimum, and a relative error in a decimal value."""

    def __init__(self, gap: Number = 0, tolerance: Number = TOLERANCE) -> None:
        self.gap = non_negative("the gap", gap)
        self.tolerance = non_negative("the tolerance", tolerance)
        if max(self.gap, self.tolerance) >= 1:
            raise InvalidInput("the gap and the tolerance must be below 1; 5% is 0.05")

    def verdict(self, instance: Instance, answer: Answer, best: Solution) -> Verdict:
        try:
            order = checked_order(instance, answer.order)
        except InvalidInput as error:
            hints = tuple(_one_based(instance, answer.order, best.value))
            return Verdict("malformed", str(error), best.value, hints=hints)
        value = best.value if order == best.order else schedule_value(instance, order)
        if value > best.value:
            raise RuntimeError("an answer beats our optimum, so refsolver is at fault")
        verdict = Verdict("optimal", "the order is optimal", best.value, value)
        if value < (1 - self.gap) * best.value:
            verdict = replace(
                verdict,
                status="suboptimal",
                message="another order reaches farther",
                better_order=best.order,
                violation=find_violation(instance, order, best.order),
                hints=tuple(order_slips(instance, order, best.value)),
            )
        elif value < best.value:
            message = f"not optimal, but within the allowed gap of {decimal_text(self.gap)}"
            verdict = replace(
                verdict, status="within-gap", message=message, better_order=best.order
            )
        claim = answer.claim
        if claim is None or self._agrees(claim, value):
            return verdict
        how = f"to a relative {decimal_text(self.tolerance)}" if claim.is_decimal else "exactly"
        return replace(
            verdict,
            status="wrong-value" if verdict else verdict.status,
            message=f"{verdict.message}; the value {claim.text} does not match the order's {how}",
            hints=verdict.hints + tuple(self._value_slips(instance, order, claim, value)),
        )

    def _agrees(self, claim: Claim, value: Fraction) -> bool:
        allowed = self.tolerance if claim.is_decimal else Fraction(0)
        true = value.numerator * claim.bottom
        error = abs(claim.top * value.denominator - true)
        return error * allowed.denominator <= true * allowed.numerator

    def _value_slips(
        self, instance: Instance, order: Order, claim: Claim, value: Fraction
    ) -> Iterator[str]:
        if self._agrees(claim._replace(top=-claim.top), value):
            yield "the value has the minimising sign: give the range, the sum of +w/C"
        elif self._agrees(claim, schedule_value(instance, order[::-1])):
            yield "the claimed value is that of the reversed order"
        elif (swapped := exchanged(instance)) and self._agrees(
            claim, schedule_value(swapped, order)
        ):
            yield "the claimed value is the order's with p and w exchanged"


def _one_based(instance: Instance, order: tuple[Any, ...], optimum: Fraction) -> Iterator[str]:
    try:
        value = schedule_value(instance, [j - 1 for j in order])
    except (InvalidInput, TypeError):
        return
    outcome = "; less 1 each, they are optimal" if value == optimum else ""
    yield f"the positions look 1-based, but they count from 0{outcome}"


def check(
    instance: Instance,
    answer: AnswerLike,
    *,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    time_limit: float | None = None,
) -> Verdict:
    """Judge an order, a Solution, or a mapping with "order" or "drop_out_order" and "value".

    >>> check(Instance.from_columns(p=[2, 9], w=[12, 162]), {"order": [0, 1], "value": "228/11"})
    Verdict('optimal', 'the order is optimal')
    """
    judge, best = Judge(gap, tolerance), solve(instance, time_limit=time_limit)
    try:
        parsed = to_answer(instance, answer)
    except InvalidInput as error:
        return Verdict("malformed", str(error), best.value)
    return judge.verdict(instance, parsed, best)
