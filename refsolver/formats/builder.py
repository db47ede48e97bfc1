"""Turn the literals of a file into instances, and stop as soon as they pass a limit."""

import warnings
from fractions import Fraction
from math import lcm

from refsolver.errors import InputWarning, InvalidInput
from refsolver.formats import limits
from refsolver.model import Instance, Job, non_negative

_LARGEST_DENOMINATOR = 10**limits.MAX_DENOMINATOR_DIGITS
_MAX_SCALED_BITS = limits.MAX_SCALED_DIGITS * 10 // 3
_REMEMBERED = 10_000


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
                    raise InvalidInput(
                        f"the common denominator of {what} passes the limit of "
                        f"{limits.MAX_DENOMINATOR_DIGITS:,} digits; round the numbers"
                    )
            self.numerator_bits = max(self.numerator_bits, top.bit_length())
            self.bits = self.numerator_bits + self.denominator.bit_length()
            if len(self.seen) < _REMEMBERED:
                self.seen[literal] = value
        return value


class Builder:
    """Collects the instances of one file. Callers add the place to any error that it raises."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.instances: list[Instance] = []
        self._jobs_left = limits.MAX_JOBS
        self._bits_left = _MAX_SCALED_BITS
        self._begin()

    def _begin(self) -> None:
        self.jobs: list[Job] = []
        self._p, self._w = _Column(), _Column()

    def add(self, p: str, w: str, name: str | None = None) -> None:
        self.jobs.append(Job(p=self._p.read("p", p), w=self._w.read("w", w), name=name))
        if len(self.jobs) > self._jobs_left:
            raise too_many_jobs()
        self._checked_bits()

    def finish(self, start: str = "0", name: str | None = None) -> None:
        self.instances.append(Instance(self.jobs, self._p.read("start", start), name=name))
        self._jobs_left -= len(self.jobs)
        self._bits_left -= self._checked_bits()
        self._begin()

    def _checked_bits(self) -> int:
        bits = len(self.jobs) * (self._p.bits + self._w.bits)
        if bits > self._bits_left:
            raise InvalidInput(
                "scaled to integers, the numbers pass the limit of "
                f"{limits.MAX_SCALED_DIGITS:,} digits in all"
            )
        return bits

    def warn(self, message: str) -> None:
        warnings.warn(f"{self.source}: {message}", InputWarning, stacklevel=2)


def too_many_jobs() -> InvalidInput:
    return InvalidInput(f"the file is past the limit of {limits.MAX_JOBS:,} jobs, lines or objects")
