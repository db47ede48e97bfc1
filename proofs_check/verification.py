"""`verify`, and the kernel's verdict in words (docs/verify.md).

We add one check of our own, that refsolver's answer is right too. It can withdraw the kernel's
confirmation, but nothing here can give one.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from pathlib import Path
from typing import Any

from proofs_check import kernel
from proofs_check.claims import GAPS, ORDERS, Restated
from proofs_check.feeding import Settings, ask_kernel
from proofs_check.formal.cache import proved_solver
from proofs_check.lines import Given, line_for
from refsolver.arguments import ordered
from refsolver.errors import InvalidInput, quote
from refsolver.exact import (
    Number,
    brief_text,
    decimal_text,
    fraction_text,
    is_plain,
    rounded_up,
    to_fraction,
)
from refsolver.formats.builder import Beside
from refsolver.formats.jsontext import Numeral
from refsolver.model import Instance, Order, Solution
from refsolver.progress import Progress
from refsolver.solvers import check_instance, checked_gap
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, checked_limits

_LISTED = 20  # Of the things that were not checked.


@dataclass(frozen=True, slots=True, repr=False)
class Verification:
    """The answers of both solvers, and what became of each claim. It is true if it is `confirmed`.

    refsolver gave `order`, and said that its value is `claimed_value`. The proved solver gave
    `proved_order`. `value` and `proved_value` are the true values of these two orders, or None for
    one that is no order of the jobs. If only a bound was sought, `proved_order` is empty and
    `proved_value` is None.

    The optimum is at least `reached`, which is the value of an order, and at most `proved_bound`.
    That is None if a claim was found false without the proved solver.

    A claim that was given with the fleet is named in `true_claims`, or else `false_claims` says
    what is wrong with it. `not_checked` names all else that came with the fleet. `kernel_status`
    is the kernel's own word: "confirmed" or "differs".
    """

    order: Order
    claimed_value: Fraction
    value: Fraction | None
    proved_order: Order
    proved_value: Fraction | None
    true_claims: tuple[str, ...] = ()
    false_claims: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    reached: Fraction = Fraction(0)
    proved_bound: Fraction | None = None
    kernel_status: str = "differs"

    @property
    def confirmed(self) -> bool:
        """Whether the kernel confirms every claim, and refsolver's own answer is right too."""
        is_faultless = self._do_solvers_agree and not self.false_claims
        return self.kernel_status == "confirmed" and is_faultless

    @property
    def _do_solvers_agree(self) -> bool:
        return self.claimed_value == self.value and self.proved_value in (None, self.value)

    def __bool__(self) -> bool:
        return self.confirmed

    def __repr__(self) -> str:
        if self.confirmed:
            return " ".join(self._confirmation())
        lines = [f"A claim is false: {why}." for why in self.false_claims]
        if not self._do_solvers_agree:
            claim = f", but it claims {brief_text(self.claimed_value)}"
            lines += [
                "The solvers differ.",
                f"  refsolver:     {list(self.order)} {_worth(self.value)}"
                f"{claim if self.claimed_value != self.value else ''}",
            ]
            if self.proved_value is not None:
                lines += [f"  proved solver: {list(self.proved_order)} {_worth(self.proved_value)}"]
        return "\n".join(lines)

    def _confirmation(self) -> Iterable[str]:
        assert self.proved_bound is not None
        if self.reached == self.proved_bound:
            yield f"Confirmed: the optimum is {brief_text(self.reached)}."
        else:
            least = decimal_text(-rounded_up(-self.reached, 15))
            most = decimal_text(rounded_up(self.proved_bound, 15))
            yield f"Confirmed: the optimum is between {least} and {most}."
        if self.true_claims:
            *others, last = self.true_claims
            checked = f"{', the '.join(others)} and the {last}" if others else last
            yield f"That bears out the {checked} given with the fleet."
        if names := ", ".join(quote(name) for name in self.not_checked[:_LISTED]):
            more = len(self.not_checked) - _LISTED
            yield f"Not checked: {names}{f' and {more:,} more' if more > 0 else ''}."


def verify(
    instance: Instance,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
    value: Number | None = None,
    order: Iterable[int] | None = None,
    bound: Number | None = None,
    gap: Number | None = None,
) -> Verification:
    """Solve the instance with refsolver and with the proved solver, and compare the exact values.

    If you give a `value` or an `order`, it must be the optimum or an optimal order too. If you give
    a `bound`, no order may exceed it, and the fleet need not be solved: `order` is then any order,
    and `value` its value. With none of these, a `gap` asks only for an order and a proved bound
    within that gap.

    `time_limit`, in seconds, covers both searches together, and `memory_limit`, in bytes, each of
    them. The first call builds the proved solver, which needs Coq and takes minutes. Progress is
    shown in a terminal or a notebook.

    Raises LimitReached at a limit, and another RefsolverError if the proved solver cannot be built
    or run. Raises InvalidInput if an argument cannot be used.
    """
    # Refuse what cannot be used before the long build.
    check_instance(instance)
    checked_limits(time_limit, memory_limit)
    share = None if gap is None else checked_gap(gap)
    members: list[tuple[str, Any]] = [
        ("value", None if value is None else _number_item(value)),
        ("order", None if order is None else _order_item(order)),
        ("bound", None if bound is None else _bound_item(bound)),
        ("optimal", bound is None),
    ]
    given = line_for(instance, Beside(members))._replace(asked_gap=share)
    with Progress() as progress:
        settings = Settings(proved_solver(progress), share, time_limit, memory_limit)
        return verify_line(given, settings, progress)


def _number_item(value: Number) -> str:
    """A value as JSON would hold it. A float stays a decimal, and so may be rounded."""
    if isinstance(value, str | Decimal | float):
        return str(value).strip()
    return fraction_text(to_fraction(value))


def _bound_item(bound: Number) -> str:
    """A bound as JSON would hold it. It is exact, so a float means its binary value."""
    return bound if isinstance(bound, str) else fraction_text(to_fraction(bound))


def _order_item(order: Iterable[int]) -> list[Numeral]:
    """An order as JSON would hold it."""
    entries = ordered("the order", order) if isinstance(order, Iterable) else (None,)
    if not all(is_plain(entry, Integral) for entry in entries):
        raise InvalidInput("the order must be a list of whole numbers")
    return [Numeral(fraction_text(int(entry or 0))) for entry in entries]


def verify_line(
    given: Given, settings: Settings, progress: Callable[[str], None], keep: Path | None = None
) -> Verification:
    """The kernel's verdict on a line, beside refsolver's answer. Raises as `verify` does."""
    found, verdict = ask_kernel(given, settings, progress, keep)
    progress("comparing the values")
    true_claims, false_claims = dict[str, None](), []
    for restated, truth in zip(given.claims, verdict.truths, strict=True):
        if truth:
            true_claims[_name(restated)] = None
        elif truth is not None:
            false_claims.append(_why_false(restated, given.line, verdict))
    if isinstance(found, Solution) and given.unique not in (None, found.unique):
        truth_text = "unique" if found.unique else "not unique"
        false_claims.append(f'"unique" is at odds with refsolver, whose optimum is {truth_text}')
    is_solved = verdict.proved_order is not None
    return Verification(
        order=found.order,
        claimed_value=found.value,
        value=verdict.suggested_value,
        proved_order=verdict.proved_order or (),
        proved_value=verdict.high if is_solved else None,
        true_claims=tuple(true_claims),
        false_claims=tuple(false_claims),
        not_checked=tuple(given.line.unchecked),
        reached=verdict.low,
        proved_bound=verdict.high,
        kernel_status=verdict.status,
    )


def _name(restated: Restated) -> str:
    """What a true claim is called. An order that is not claimed to be optimal is "feasible"."""
    if restated.key == "bound" or restated.key in GAPS:
        return restated.key.removesuffix("_decimal")
    noun = "order" if restated.key in ORDERS else "value"
    return f"feasible {noun}" if restated.claim.kind.startswith("best.") else noun


def _why_false(restated: Restated, line: kernel.Line, verdict: kernel.Verdict) -> str:
    """What is wrong with a claim, which is quoted as it was given."""
    claim, subject = restated.claim, f"the {restated.key} {restated.given}"
    value = kernel.value_of(line, claim.order)
    is_known = verdict.low == verdict.high
    truth = (
        f"{'the optimum is' if is_known else 'an order has the value'} {brief_text(verdict.low)}"
    )
    if restated.key in ORDERS:
        if claim.kind == "order":
            return f"{subject} {_worth(value)}, but {truth}"
        other = f", but the other order {_worth(claim.most)}"
        return f"{subject} {_worth(value)}{other if value is not None else ''}"
    if restated.key in GAPS:
        return f"{subject} was given, but it is not 1 - value/bound"
    if claim.kind == "best.value":
        truth = f"its order {_worth(value)}"
    return f"{subject} was given, but {truth}"


def _worth(value: Fraction | None) -> str:
    return "is no order of the jobs" if value is None else f"has the value {brief_text(value)}"
