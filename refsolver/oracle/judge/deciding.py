"""Judge one answer: recompute its order's value exactly, and hold it to what we know."""

from dataclasses import replace
from fractions import Fraction

from refsolver.approximation import Approximation
from refsolver.arguments import non_negative
from refsolver.errors import InvalidInput
from refsolver.exact import Number, brief_text, decimal_text
from refsolver.objective import checked_order, scaled_value
from refsolver.oracle.judge.answers import Answer, Claim, Outcome, listed_keys
from refsolver.oracle.judge.verdict import Status, Verdict, gaps_to, interval_text
from refsolver.oracle.reference import Reference, Stored
from refsolver.oracle.spelling import option

TOLERANCE = "1e-9"
_NO_ORDER = "no order was checked"
_ROUNDED = Fraction(1, 10**4)  # A relative error below this may come of printing few digits.


class Judge:
    """Gives verdicts, allowing a relative gap to the optimum and a relative error in a decimal.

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

    def grade(self, case: Reference, outcome: Outcome) -> Verdict:
        """Whether the answer is accepted, without the search for why it is not."""
        if case.stored and (fault := _contradiction(case, case.stored)):
            return _false_file(fault)
        verdict = self._grade(case, outcome)
        if case.stored and isinstance(outcome, Answer) and verdict.status != "false-file":
            return replace(verdict, message=f"{verdict.message} (trusting the file)")
        return verdict

    def _grade(self, case: Reference, outcome: Outcome) -> Verdict:
        best, limit = case.found.best, case.found.limit
        if not isinstance(outcome, Answer):
            return _verdict(case, *outcome)
        if best is None:
            return _verdict(case, "unjudged", str(limit))
        if outcome.order is not None:
            return self._grade_order(case, best, outcome)
        assert outcome.claim is not None
        if limit:
            return self._grade_value_by_bounds(case, best, outcome.claim)
        return self._grade_value(case, best, outcome.claim)

    def _grade_order(self, case: Reference, best: Approximation, answer: Answer) -> Verdict:
        assert answer.order is not None
        try:
            order = checked_order(case.instance, answer.order, self.first)
        except InvalidInput as error:
            return _verdict(case, "malformed", str(error))
        value = best.value if order == best.order else scaled_value(case.found.scaled, order)
        if value > best.bound and case.stored:
            what = "bound" if case.found.limit else "optimum"
            return _false_file(f"this answer beats its {what}, {brief_text(best.bound)}", value)
        if value > best.bound:
            raise RuntimeError("an answer beats our optimum, so refsolver is at fault")
        status, message = self._status(case, best, value)
        hints: tuple[str, ...] = ()
        if answer.unread:
            keys = listed_keys(answer.unread)
            hints = (f'no value was checked: it is read under "value", and not under {keys}',)
        elif answer.claim and not answer.claim.agrees(value, self.tolerance):
            status = "suboptimal" if status == "suboptimal" else "wrong-value"
            mismatch = self._mismatch(answer.claim, value, "order")
            message = "; ".join(filter(None, (message, mismatch)))
            hints = self._rounding(answer.claim, value)
        verdict = _verdict(case, status, message, value, hints, is_reached=True)
        if value >= best.value:
            return verdict
        own, better = (tuple(j + self.first for j in each) for each in (order, best.order))
        return replace(verdict, order=own, better_order=better)

    def _status(self, case: Reference, best: Approximation, value: Fraction) -> tuple[Status, str]:
        """A value's status, and why. Our best order can reject it, and our bound accept it."""
        allowed = f"within the allowed gap of {decimal_text(self.gap)}"
        is_solved = not case.found.limit
        if is_solved and value == best.value:
            return "optimal", "the order is optimal"
        if value < (1 - self.gap) * best.value:
            return "suboptimal", "another order reaches farther"
        if is_solved:
            return "within-gap", f"not optimal, but {allowed}"
        if self.gap and value >= (1 - self.gap) * best.bound:
            bound = "the stored bound" if case.stored else "a proved bound"
            return "within-gap", f"{allowed}, by {bound} on the optimum"
        return "unjudged", ""

    def _grade_value(self, case: Reference, best: Approximation, claim: Claim) -> Verdict:
        optimum = best.value
        if claim.agrees(optimum, self.tolerance):
            message = f"the value is the optimum's {self._how(claim)}; {_NO_ORDER}"
            return _verdict(case, "right-value", message, optimum)
        # A claim that some order might have is graded as that order would be.
        possible = 0 <= claim.top * optimum.denominator < optimum.numerator * claim.bottom
        value = Fraction(claim.top, claim.bottom) if possible else None
        if value is not None and value >= (1 - self.gap) * optimum:
            status, message = self._status(case, best, value)
            return _verdict(case, status, f"{message}; {_NO_ORDER}", value)
        message = f"{self._mismatch(claim, optimum, 'optimum')}; {_NO_ORDER}"
        return _verdict(case, "wrong-value", message, value, self._rounding(claim, optimum))

    def _grade_value_by_bounds(self, case: Reference, best: Approximation, claim: Claim) -> Verdict:
        value = Fraction(claim.top, claim.bottom)
        status, message = self._status(case, best, value)
        is_near = any(claim.agrees(end, self.tolerance) for end in (best.value, best.bound))
        if not is_near and (status == "suboptimal" or value > best.bound):
            message = f"the value {claim.text} lies outside our bounds on the optimum; {_NO_ORDER}"
            is_possible = 0 <= value < best.value
            return _verdict(case, "wrong-value", message, value if is_possible else None)
        # A claim above our best order may be above the optimum too, and no gap excuses that.
        if status == "within-gap" and (
            value <= best.value or claim.agrees(best.value, self.tolerance)
        ):
            return _verdict(case, status, f"{message}; {_NO_ORDER}", value)
        return _verdict(case, "unjudged", "", value)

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
            advice = f"print 17 digits, or raise {option('tolerance')}"
            return (f"the value is right as far as it goes: {advice}",)
        return ()


def _contradiction(case: Reference, stored: Stored) -> str | None:
    """How a file's line contradicts itself, if it does."""
    best, (top, bottom) = case.found.best, stored.value
    assert best is not None
    if top * best.value.denominator != best.value.numerator * bottom:
        return f"its order has the value {brief_text(best.value)}, which is not the stored one"
    if best.value > best.bound:
        return f"its own order beats its bound, {brief_text(best.bound)}"
    return None


def _false_file(why: str, value: Fraction | None = None) -> Verdict:
    return Verdict("false-file", f"the file is false: {why}", None, value)


def _verdict(
    case: Reference,
    status: Status,
    message: str,
    value: Fraction | None = None,
    hints: tuple[str, ...] = (),
    is_reached: bool = False,
) -> Verdict:
    """A verdict with what we know of the optimum.

    A value that `is_reached` by an order is a lower bound too, but a value alone is only a claim.
    """
    best, limit = case.found.best, case.found.limit
    if not (best and limit):
        return Verdict(status, message, best.value if best else None, value, hints=hints)
    between = max(best.value, value if is_reached and value else best.value), best.bound
    if status == "unjudged" and value is not None:
        message = f"{limit}, and the relative gap is {interval_text(gaps_to(value, between), 3)}"
    return Verdict(status, message, None, value, hints=hints, optimum_between=between)
