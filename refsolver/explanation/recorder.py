"""Listen to a run of Algorithm 1, and keep its top levels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from refsolver.cuts import Cuts
from refsolver.exact import Rational
from refsolver.explanation.tree import LONGEST_LEFT
from refsolver.solvers.budget import MEGABYTE, Budget
from refsolver.solvers.paper import Best
from refsolver.solvers.trace import Trace

_ROOM = 10 * MEGABYTE  # For the records, unless the caller says how many levels to keep.
# What a record takes, together with the Call that is made from it.
_BYTES_A_CALL, _BYTES_A_JOB, _BYTES_A_STEP, _BYTES_A_POSITION = 1500, 500, 1000, 8


@dataclass(slots=True)
class Outline:
    """A call as its caller sees it. Only a call on two jobs or more has a number."""

    subset: Sequence[int]
    t: Rational
    number: int | None
    best: Best | None = None


@dataclass(slots=True)
class Record:
    """What a call has told its listener, in the scaled instance's units."""

    outline: Outline
    level: int
    cuts: Cuts
    tried: list[tuple[int, Rational, bool]] = field(default_factory=list)
    sides: list[Outline] = field(default_factory=list)
    """Its own calls: J_l and then J_r, for each branch in turn."""
    values: list[Fraction] = field(default_factory=list)


class Recorder(Trace):
    """Keeps the records of so many `levels`, or else of as many whole levels as it has room for.

    They count towards the budget's memory limit.
    """

    def __init__(self, levels: int | None, budget: Budget) -> None:
        self.calls = 0
        self.depth = 0
        """How many levels the run has reached."""
        self._budget, self._most_levels = budget, levels
        self._room = min(_ROOM, budget.memory_limit / 2) if levels is None else None
        self._open: list[Outline] = []
        self._levels: list[list[Record]] = []  # The last record of a level is its open call.
        self._bytes: list[int] = []  # Of each level.
        self._total = 0

    def records(self) -> list[Record]:
        """The calls that are kept, in the order in which they were made."""
        kept = (record for level in self._levels for record in level)
        return sorted(kept, key=lambda record: record.outline.number or 0)

    def called(self, subset: Sequence[int], t: Rational) -> None:
        outline = Outline(subset, t, None)
        if caller := self._running():
            caller.sides.append(outline)
        self._open.append(outline)

    def found(self, cuts: Cuts) -> None:
        outline, level = self._open[-1], len(self._open)
        self.calls += 1
        self.depth = max(self.depth, level)
        outline.number = self.calls
        if self._most_levels is None or level <= self._most_levels:
            if level > len(self._levels):
                self._levels.append([])
                self._bytes.append(0)
            self._levels[level - 1].append(Record(outline, level, cuts))
            a_job = _BYTES_A_JOB + _bytes_for(cuts.points[-1])
            self._take(_BYTES_A_CALL + a_job * len(outline.subset))

    def tried(self, q: int, start: Rational, is_branch: bool) -> None:
        if record := self._running():
            record.tried.append((q, start, is_branch))
            n = len(record.outline.subset)
            positions = min(n, LONGEST_LEFT) + (2 * n if is_branch else 0)
            self._take(_BYTES_A_STEP + _BYTES_A_POSITION * positions)

    def valued(self, value: Fraction) -> None:
        if record := self._running():
            record.values.append(value)
            self._take(_bytes_for(value))

    def returned(self, best: Best) -> None:
        self._open.pop().best = best

    def _running(self) -> Record | None:
        """The record of the latest open call, if its level is kept."""
        level = len(self._open)
        return self._levels[level - 1][-1] if 0 < level <= len(self._levels) else None

    def _take(self, size: int) -> None:
        """Count bytes for the running call. While there is no room, give up the deepest level."""
        before = self._total
        self._bytes[len(self._open) - 1] += size
        self._total += size
        while self._room is not None and self._total > self._room and len(self._levels) > 1:
            self._levels.pop()
            self._total -= self._bytes.pop()
            self._most_levels = len(self._levels)
        self._budget.spend(memory=self._total - before)


def _bytes_for(number: Rational) -> int:
    """What about eight numbers of this length take. It matters only if they are very long."""
    return number.numerator.bit_length()
