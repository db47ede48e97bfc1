"""Turn the literals of a file into instances, and stop as soon as they pass a limit."""

import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from math import lcm
from typing import Any

from refsolver.arguments import non_negative
from refsolver.errors import InputWarning, InvalidInput
from refsolver.exact import NumberTooLong
from refsolver.formats import limits
from refsolver.headers import Columns, Match, column_warnings
from refsolver.model import Instance, Job

_LARGEST_DENOMINATOR = 10**limits.MAX_DENOMINATOR_DIGITS
_MAX_SCALED_BITS = limits.MAX_SCALED_DIGITS * 10 // 3
_REMEMBERED = 10_000
_LISTED = 20  # Of the columns that were ignored.


def placed(place: str, error: InvalidInput) -> InvalidInput:
    """The error again, with the place in front of its message."""
    kind = limits.TooLarge if isinstance(error, NumberTooLong) else type(error)
    return kind(f"{place}: {error}")


@contextmanager
def located(place: str) -> Iterator[None]:
    """Name the place in any error of the block. This is too slow to use for each job."""
    try:
        yield
    except InvalidInput as error:
        raise placed(place, error) from None


class _Column:
    """The rates or the tanks of one instance, and how long scaling would make each of them."""

    def __init__(self) -> None:
        self.seen: dict[str, Fraction] = {}
        self.denominator = 1
        self.numerator_bits = 0
        self.bits = 0

    def read(self, what: str, literal: str) -> Fraction:
        value = self.seen.get(literal)
        if value is None:
            if not literal.strip():
                raise InvalidInput(f"{what} is empty")
            value = non_negative(what, literal)
            top, bottom = value.as_integer_ratio()
            if self.denominator % bottom:
                self.denominator = lcm(self.denominator, bottom)
                if self.denominator >= _LARGEST_DENOMINATOR:
                    raise limits.TooLarge(
                        f"the common denominator of {what} passes the limit of "
                        f"{limits.MAX_DENOMINATOR_DIGITS:,} digits; round the numbers"
                    )
            self.numerator_bits = max(self.numerator_bits, top.bit_length())
            self.bits = self.numerator_bits + self.denominator.bit_length()
            if len(self.seen) < _REMEMBERED:
                self.seen[literal] = value
        return value


@dataclass(slots=True)
class Beside:
    """What came with a fleet, but is no part of it."""

    members: list[tuple[str, Any]] = field(default_factory=list)
    """The keys and items of its JSON that may say something of the whole fleet, unread."""
    others: list[str] = field(default_factory=list)
    """The names of all else, such as a further column."""
    text: str | None = None
    """The fleet's JSON as it was written, if that is a document of its own."""


class Draft:
    """One instance as it is being read. Its warnings are given only if it is kept."""

    def __init__(self, file: "Builder") -> None:
        self.file = file
        self.jobs: list[Job] = []
        self.warnings: list[str] = []
        self.origin = ""  # Where p and w came from, in words.
        self.ignored: dict[str, None] = {}  # The other columns, in order and each once.
        self.watched: dict[str, set[str]] = defaultdict(set)  # The values under some of them.
        self.others: dict[str, None] = {}  # For Beside.others.
        self.p, self.w = _Column(), _Column()

    def note(self, match: Match) -> None:
        """Record where the jobs that follow come from."""
        self.origin = self.origin or match.origin
        self.ignored |= dict.fromkeys(match.ignored)

    def add(self, p: str, w: str, name: str | None = None) -> None:
        self.jobs.append(Job(p=self.p.read("p", p), w=self.w.read("w", w), name=name))
        self.scaled_bits()

    def scaled_bits(self) -> int:
        """The size of the file's numbers so far, if it is within the limit."""
        bits = self.file.bits + len(self.jobs) * (self.p.bits + self.w.bits)
        if bits > _MAX_SCALED_BITS:
            raise limits.TooLarge(
                "scaled to integers, the numbers pass the limit of "
                f"{limits.MAX_SCALED_DIGITS:,} digits in all"
            )
        return bits


class Builder:
    """The instances of one file. For each, it has the origin of p and w, and what came with it."""

    def __init__(self, source: str, columns: Columns | None) -> None:
        self.source, self.columns = source, columns
        self.instances: list[Instance] = []
        self.origins: list[str] = []
        self.beside: list[Beside] = []
        self.others: list[str] = []  # The names of what came with no one fleet, and was not read.
        self.jobs = self.bits = 0
        self._warned: set[str] = set()

    def keep(self, draft: Draft, start: str = "0", name: str | None = None) -> None:
        """Make the draft the file's next instance, and give its warnings."""
        draft.warnings += column_warnings(draft.watched, len(draft.jobs), draft.origin)
        numbering = [job.name for job in draft.jobs if job.name in ("1", "2")]
        if numbering[:4] == ["1", "2", "1", "2"]:
            draft.warnings.append("the jobs are numbered anew, but all were read as one instance")
        self.instances.append(Instance(draft.jobs, draft.p.read("start", start), name=name))
        more = f" and {len(draft.ignored) - _LISTED:,} more" if len(draft.ignored) > _LISTED else ""
        ignored = ", ".join(islice(draft.ignored, _LISTED)) + more
        self.origins.append(f"{draft.origin}, ignoring {ignored}" if ignored else draft.origin)
        self.beside.append(Beside(others=list(draft.others)))
        self.jobs, self.bits = self.jobs + len(draft.jobs), draft.scaled_bits()
        limits.check_jobs(self.jobs)
        for message in draft.warnings:
            self.warn(message)

    def warn(self, message: str) -> None:
        """Give an InputWarning, unless the file has had this one."""
        if message not in self._warned:
            self._warned.add(message)
            warnings.warn(f"{self.source}: {message}", InputWarning, stacklevel=2)
