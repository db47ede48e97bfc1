"""Algorithm 1 as printed, with each misprint on a switch so that it can be seen alone."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias, get_args

from proofs_check.definitions import Subproblem, Time, Truth

Misprint: TypeAlias = Literal["alpha in sum", "no t in term", "one job a rank", "zero to beat"]
MISPRINTS: tuple[Misprint, ...] = get_args(Misprint)


class Result(NamedTuple):
    """What the pseudocode returns. Where it never assigns an order, jobs go missing from that."""

    value: Fraction
    order: list[int]


def algorithm1(truth: Truth, misprints: Collection[Misprint]) -> Result:
    """Run the pseudocode with these misprints, and with the others corrected."""
    p, w = truth.p, truth.w

    def fast_schedule(subset: Sequence[int], t: Time) -> Result:
        if len(subset) <= 1:
            return Result(truth.value(subset, t), list(subset))
        call = Subproblem(truth, subset, t)
        alpha = call.alpha
        left: list[int] = []
        best = Result(Fraction(0), [])
        must_be_beaten = "zero to beat" in misprints
        for q in call.subintervals:
            of_rank = [j for j in call.others if call.M(j) == q]
            left += of_rank[:1] if "one job a rank" in misprints else of_rank
            length = sum(p[j] for j in left) + (p[alpha] if "alpha in sum" in misprints else 0)
            start = t + length
            if call.within(q, start) and not call.is_banned(start):
                right = [j for j in call.others if j not in left]
                before, after = fast_schedule(left, t), fast_schedule(right, start + p[alpha])
                end = p[alpha] + (length if "no t in term" in misprints else start)
                value = before.value + w[alpha] / end + after.value
                if value > best.value or not must_be_beaten:
                    best = Result(value, [*before.order, alpha, *after.order])
                    must_be_beaten = True
        return best

    return fast_schedule(truth.jobs, truth.start)
