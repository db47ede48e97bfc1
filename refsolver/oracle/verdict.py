"""What became of one answer, in words and in JSON."""

from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from refsolver.exact import brief_text, decimal_text, fraction_text
from refsolver.model import Order
from refsolver.oracle.diagnosis import Violation

_SHOWN = 30

Status: TypeAlias = Literal[
    "optimal",
    "right-value",
    "within-gap",
    "suboptimal",
    "wrong-value",
    "malformed",
    "crashed",
    "timed-out",
]


@dataclass(frozen=True, slots=True, repr=False)
class Verdict:
    """What became of an answer. It is true when the answer is accepted, and str() explains it."""

    status: Status
    message: str
    optimum: Fraction
    value: Fraction | None = None
    """The true value of the answer's order, if it gave a permutation; or a value given alone."""
    better_order: Order | None = None
    violation: Violation | None = None
    hints: tuple[str, ...] = ()

    @property
    def accepted(self) -> bool:
        return self.status in ("optimal", "right-value", "within-gap")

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
