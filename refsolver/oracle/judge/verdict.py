"""What became of one answer, in words and in JSON."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from refsolver.exact import brief_text, decimal_text, fraction_text, rounded_up
from refsolver.model import Order
from refsolver.oracle.judge.violation import Violation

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
    "unjudged",
    "false-file",
]
Bounds: TypeAlias = tuple[Fraction, Fraction]


@dataclass(frozen=True, slots=True, repr=False)
class Verdict:
    """What became of an answer. It is true when the answer is accepted, and `str()` explains it.

    `status` is a word such as "optimal" or "suboptimal", and `message` says why. `value` is
    the true value of the answer's order, or a value that was given alone. A suboptimal answer has
    its own `order`, a `better_order`, perhaps a `violation`, and `hints` at the cause. If our
    search reached a limit, `optimum` is None, and `optimum_between` holds a lower and an upper
    bound on it.
    """

    status: Status
    message: str
    optimum: Fraction | None
    value: Fraction | None = None
    better_order: Order | None = None
    violation: Violation | None = None
    hints: tuple[str, ...] = ()
    optimum_between: tuple[Fraction, Fraction] | None = None
    order: Order | None = None

    @property
    def accepted(self) -> bool:
        """Whether the status is `optimal`, `right-value` or `within-gap`."""
        return self.status in ("optimal", "right-value", "within-gap")

    @property
    def rejected(self) -> bool:
        """Whether the answer is known to be wrong. `unjudged` and `false-file` are neither."""
        return not self.accepted and self.status not in ("unjudged", "false-file")

    @property
    def gap(self) -> Fraction | None:
        """The optimum less the value, if both are known."""
        return None if self.value is None or self.optimum is None else self.optimum - self.value

    @property
    def relative_gap(self) -> Fraction | None:
        """The gap as a share of the optimum."""
        gap = self.gap  # Slow to work out, if the values are long.
        return gap / self.optimum if gap and self.optimum else gap

    @property
    def relative_gap_between(self) -> tuple[Fraction, Fraction] | None:
        """The least and the most that the relative gap can be, if the optimum is not known."""
        if self.value is None or self.optimum_between is None:
            return None
        return gaps_to(self.value, self.optimum_between)

    def __bool__(self) -> bool:
        return self.accepted

    def __repr__(self) -> str:
        return f"Verdict({self.status!r}, {self.message!r})"

    def __str__(self) -> str:
        word = "Accepted" if self else "Rejected" if self.rejected else "No verdict"
        lines = [f"{word} ({self.status}): {self.message}"]
        if self.value is not None:
            lines.append(f"  its value:    {brief_text(self.value)}")
        if self.optimum is not None:
            lines.append(f"  optimum:      {brief_text(self.optimum)}")
        elif self.optimum_between:
            lines.append(f"  optimum:      {interval_text(self.optimum_between, 12)}")
        if (gap := self.gap) and self.optimum:
            relative = decimal_text(gap / self.optimum, 3)
            lines.append(f"  gap:          {brief_text(gap)} (relative {relative})")
        elif gaps := self.relative_gap_between:
            lines.append(f"  relative gap: {interval_text(gaps, 3)}")
        lines += self._order_lines()
        if pair := self.violation:
            lines.append(
                f"  violation:    job {pair.earlier} before job {pair.later} breaks "
                f"{pair.lemma}: {pair.reason}"
            )
        return "\n".join(lines + [f"  hint:         {hint}" for hint in self.hints])

    def _order_lines(self) -> Iterator[str]:
        """Both orders. Long ones are shown from their start, or from where they first differ."""
        pairs = zip(self.order or (), self.better_order or (), strict=False)
        same = next((place for place, (i, j) in enumerate(pairs) if i != j), 0)
        first = same if same >= _SHOWN else 0
        before = f"after the same {first} jobs, " if first else ""
        for label, order in ("its order:", self.order), ("better order:", self.better_order):
            if order:
                shown, rest = list(order[first : first + _SHOWN]), order[first + _SHOWN :]
                more = " and so on; the verdict's JSON has all of it" if rest else ""
                yield f"  {label:<14}{before}{shown}{more}"

    def as_json(self) -> dict[str, Any]:
        """The verdict in plain types, with each exact number as text."""
        numbers = ("value", "optimum", "gap", "relative_gap")
        return {
            "accepted": self.accepted,
            "status": self.status,
            "message": self.message,
            **{key: exact_json(getattr(self, key)) for key in numbers},
            "order": self.order,
            "better_order": self.better_order,
            "violation": self.violation and asdict(self.violation),
            "hints": self.hints,
            "optimum_between": exact_json(self.optimum_between),
            "relative_gap_between": exact_json(self.relative_gap_between),
        }


def gaps_to(value: Fraction, optimum_between: Bounds) -> Bounds:
    """The least and the most that the value's relative gap can be."""
    low, high = (x and 1 - min(value, x) / x for x in optimum_between)
    return low, high


def exact_json(numbers: Fraction | Bounds | None) -> str | list[str] | None:
    if isinstance(numbers, tuple):
        return list(map(fraction_text, numbers))
    return None if numbers is None else fraction_text(numbers)


def interval_text(interval: Bounds, digits: int, form: str = "at least {}, and at most {}") -> str:
    """The interval in words. Both ends are rounded outwards, so that the text is still true.

    >>> interval_text((Fraction(2, 3), Fraction(4, 3)), 2)
    'at least 0.66, and at most 1.4'
    """
    low, high = -rounded_up(-interval[0], digits), rounded_up(interval[1], digits)
    return form.format(decimal_text(low, digits), decimal_text(high, digits))
