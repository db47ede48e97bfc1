"""Judge one answer: recompute its order's value exactly, and hold it to the optimum."""

from dataclasses import replace
from fractions import Fraction

from refsolver.errors import InvalidInput
from refsolver.exact import Number, decimal_text
from refsolver.model import Instance, Solution, non_negative
from refsolver.objective import checked_order, schedule_value
from refsolver.oracle.answers import Answer, AnswerLike, Claim, listed_keys, to_answer
from refsolver.oracle.diagnosis import find_violation
from refsolver.oracle.slips import Evidence, named_slips
from refsolver.oracle.verdict import Status, Verdict
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget

__all__ = ["TOLERANCE", "Judge", "Status", "Verdict", "check"]

TOLERANCE = "1e-9"
_NO_ORDER = "no order was checked"
_ROUNDED = Fraction(1, 10**4)  # A relative error below this may come of printing few digits.


class Judge:
    """What is allowed: a relative gap to the optimum, and a relative error in a decimal value.

    With `one_based`, positions count from 1, in the answer and in the verdict alike.
    """

    def __init__(
        self, gap: Number = 0, tolerance: Number = TOLERANCE, one_based: bool = False
    ) -> None:
        self.gap = non_negative("the gap", gap)
        self.tolerance = non_negative("the tolerance", tolerance)
        self.first = 1 if one_based else 0
        if max(self.gap, self.tolerance) >= 1:
            raise InvalidInput("the gap and the tolerance must be below 1; 5% is 0.05")

    def verdict(
        self, instance: Instance, answer: Answer, best: Solution, budget: Budget | None = None
    ) -> Verdict:
        """The grade, explained as far as this one answer and the budget allow."""
        if verdict := self.grade(instance, answer, best):
            return verdict
        seen = Evidence(instance, answer, best, self.tolerance, self.first, budget or Budget())
        return explained(verdict, seen, named_slips(seen, lambda slip: slip.stands_out(seen)))

    def grade(self, instance: Instance, answer: Answer, best: Solution) -> Verdict:
        """Whether the answer is accepted, without the search for why it is not."""
        if answer.order is None:
            assert answer.claim is not None
            return self._grade_value(answer.claim, best.value)
        try:
            order = checked_order(instance, answer.order, self.first)
        except InvalidInput as error:
            return Verdict("malformed", str(error), best.value)
        value = best.value if order == best.order else schedule_value(instance, order)
        if value > best.value:
            raise RuntimeError("an answer beats our optimum, so refsolver is at fault")
        verdict = Verdict("optimal", "the order is optimal", best.value, value)
        if value < best.value:
            verdict = replace(verdict, better_order=tuple(j + self.first for j in best.order))
            if value < (1 - self.gap) * best.value:
                message = "another order reaches farther"
                verdict = replace(verdict, status="suboptimal", message=message)
            else:
                verdict = replace(verdict, status="within-gap", message=self._within_gap())
        if answer.unread:
            keys = listed_keys(answer.unread)
            hint = f'no value was checked: it is read under "value", and not under {keys}'
            return replace(verdict, hints=(hint,))
        if answer.claim is None or answer.claim.agrees(value, self.tolerance):
            return verdict
        return replace(
            verdict,
            status="wrong-value" if verdict else verdict.status,
            message=f"{verdict.message}; {self._mismatch(answer.claim, value, 'order')}",
            hints=self._rounding(answer.claim, value),
        )

    def _grade_value(self, claim: Claim, optimum: Fraction) -> Verdict:
        if claim.agrees(optimum, self.tolerance):
            message = f"the value is the optimum's {self._how(claim)}; {_NO_ORDER}"
            return Verdict("right-value", message, optimum, optimum)
        # A claim that some order might have is graded as that order would be.
        possible = 0 <= claim.top * optimum.denominator < optimum.numerator * claim.bottom
        value = Fraction(claim.top, claim.bottom) if possible else None
        if value is not None and value >= (1 - self.gap) * optimum:
            return Verdict("within-gap", f"{self._within_gap()}; {_NO_ORDER}", optimum, value)
        message = f"{self._mismatch(claim, optimum, 'optimum')}; {_NO_ORDER}"
        return Verdict("wrong-value", message, optimum, value, hints=self._rounding(claim, optimum))

    def _within_gap(self) -> str:
        return f"not optimal, but within the allowed gap of {decimal_text(self.gap)}"

    def _how(self, claim: Claim) -> str:
        return f"to a relative {decimal_text(self.tolerance)}" if claim.is_decimal else "exactly"

    def _mismatch(self, claim: Claim, value: Fraction, owner: str) -> str:
        text = f"the value {claim.text} does not match the {owner}'s {self._how(claim)}"
        if claim.is_decimal:
            text += f": the true decimal is {decimal_text(value, 17)}"
            if value:
                error = abs(Fraction(claim.top, claim.bottom) - value) / value
                text += f", so the relative error is {decimal_text(error, 2)}"
        return text

    def _rounding(self, claim: Claim, value: Fraction) -> tuple[str, ...]:
        """A hint, if the claim is the true value rounded at its own last decimal place."""
        error = abs(claim.top * value.denominator - value.numerator * claim.bottom)
        if claim.agrees(value, _ROUNDED) and 2 * error <= value.denominator:
            return ("the value is right as far as it goes: print 17 digits, or raise --tolerance",)
        return ()


def explained(verdict: Verdict, seen: Evidence, slips: tuple[str, ...]) -> Verdict:
    """A rejection with more hints, and with a pair that violates dominance if there is one."""
    pair = None
    if verdict.status == "suboptimal" and seen.order:
        pair = find_violation(seen.instance, seen.order, seen.best.order, seen.budget, seen.first)
    return replace(verdict, violation=pair, hints=verdict.hints + slips)


def check(
    instance: Instance,
    answer: AnswerLike | Number,
    *,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    time_limit: float | None = None,
    method: str = "pivot",
    one_based: bool = False,
    value_only: bool = False,
) -> Verdict:
    """Judge an order, a Solution, or a mapping with "order" or "drop_out_order" and "value".

    `method` finds the optimum. The time limit covers that search, and then the explanation.

    >>> check(Instance.from_columns(p=[2, 9], w=[12, 162]), {"order": [0, 1], "value": "228/11"})
    Verdict('optimal', 'the order is optimal')
    """
    judge, budget = Judge(gap, tolerance, one_based), Budget(time_limit)
    best = solve_within(instance, method, budget)
    try:
        parsed = to_answer(instance, answer, value_only)
    except InvalidInput as error:
        return Verdict("malformed", str(error), best.value)
    return judge.verdict(instance, parsed, best, budget)
