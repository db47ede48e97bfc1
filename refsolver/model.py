"""Jobs, instances and solutions: immutable, and validated when they are made."""

import warnings
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from refsolver.approximation import Order as Order
from refsolver.arguments import non_negative, ordered
from refsolver.columns import Columns, frame_columns, paired_columns
from refsolver.errors import InputWarning, InvalidInput
from refsolver.exact import Number, Rational, brief_text, decimal_text, fraction_text


class JobLike(Protocol):
    """What the mathematics needs of a job. A Job has it, and so has a job scaled to integers."""

    @property
    def p(self) -> Rational: ...

    @property
    def w(self) -> Rational: ...


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Job:
    """An airplane with consumption rate p > 0 and tank w >= 0; or a job of length p and weight w.

    Text means the decimal or fraction as written, and a float its exact binary value. `name` is
    optional text. Anything else raises InvalidInput.

    >>> Job(p="0.5", w=12)
    Job(p='1/2', w=12)
    """

    p: Fraction
    w: Fraction
    name: str | None

    def __init__(self, *, p: Number, w: Number, name: str | None = None) -> None:
        rate = non_negative("p", p)
        if not rate:
            raise InvalidInput("p must be positive, but is 0")
        object.__setattr__(self, "p", rate)
        object.__setattr__(self, "w", non_negative("w", w))
        object.__setattr__(self, "name", _checked_name(name))

    def __repr__(self) -> str:
        name = "" if self.name is None else f", name={self.name!r}"
        return f"Job(p={_literal(self.p)}, w={_literal(self.w)}{name})"


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Instance:
    """A fleet: jobs, known by their 0-based positions, that run one after another from `start`.

    `jobs` is a sequence of Job, `start` a number >= 0, and `name` optional text. Anything else,
    such as a set of jobs, raises InvalidInput.
    """

    jobs: tuple[Job, ...]
    start: Fraction
    name: str | None

    def __init__(self, jobs: Iterable[Job], start: Number = 0, *, name: str | None = None) -> None:
        jobs = ordered("jobs", jobs)
        for position, job in enumerate(jobs):
            if not isinstance(job, Job):
                raise InvalidInput(
                    f"job {position} is a {type(job).__name__}; write Job(p=..., w=...)"
                )
        object.__setattr__(self, "jobs", jobs)
        object.__setattr__(self, "start", non_negative("start", start))
        object.__setattr__(self, "name", _checked_name(name))

    @classmethod
    def from_columns(
        cls, *, p: Iterable[Number], w: Iterable[Number], start: Number = 0, name: str | None = None
    ) -> "Instance":
        """The instance with the rates `p` and the tanks `w`, and with this `start` and `name`.

        Sequences are paired by position. Two mappings or pandas Series are paired by key, in the
        order of `p`, and a mapping's keys name the jobs if they are text. Raises InvalidInput for
        a bad number, for a set, and if the lengths or the keys differ.

        >>> Instance.from_columns(p={"a": 2, "b": 9}, w={"b": 162, "a": 12})
        Instance([Job(p=2, w=12, name='a'), Job(p=9, w=162, name='b')])
        """
        return cls(_jobs(paired_columns(p, w)), start, name=name)

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        *,
        p: Hashable = None,
        w: Hashable = None,
        names: Hashable = None,
        start: Number = 0,
        name: str | None = None,
    ) -> "Instance":
        """The instance whose job k is row k of a pandas or polars frame, with `start` and `name`.

        `p`, `w` and `names` are labels of columns, or of levels of the index. By default they are
        found by their headers, as in a file, with the same InputWarnings. If no column has names,
        an index of text names the jobs. Raises InvalidInput for a bad number, and unless exactly
        one column gives p and one gives w.
        """
        columns, doubts = frame_columns(frame, p, w, names, start)
        jobs = _jobs(columns)
        for message in doubts:
            warnings.warn(message, InputWarning, stacklevel=2)
        return cls(jobs, start, name=name)

    def __len__(self) -> int:
        return len(self.jobs)

    def __repr__(self) -> str:
        start = f", start={_literal(self.start)}" if self.start else ""
        name = "" if self.name is None else f", name={self.name!r}"
        return f"Instance({list(self.jobs)}{start}{name})"


@dataclass(frozen=True, slots=True, repr=False)
class Solution:
    """A proved optimum. The first job of `order` flies farthest.

    `unique` says that every optimal order is this one, up to exchanging identical jobs. `value` is
    the exact range, and `method` names the method that proved it.
    """

    value: Fraction
    order: Order
    unique: bool
    method: str

    @property
    def decimal(self) -> str:
        """The value rounded to 15 digits, as text. The fraction may be too long to show."""
        return decimal_text(self.value)

    @property
    def drop_out_order(self) -> Order:
        """The airplanes in the order in which they leave the fleet."""
        return self.order[::-1]

    def __repr__(self) -> str:
        return (
            f"Solution(value={brief_text(self.value)}, order={self.order}, "
            f"unique={self.unique}, method={self.method!r})"
        )


def _jobs(columns: Columns) -> list[Job]:
    """The job of each row. An error names the row."""
    jobs: list[Job] = []
    try:
        for p, w, name in columns.rows():
            jobs.append(Job(p=p, w=w, name=name))
    except InvalidInput as error:
        raise InvalidInput(f"job {len(jobs)}: {error}") from None
    return jobs


def _checked_name(name: object) -> str | None:
    if name is None or isinstance(name, str):
        return name
    raise InvalidInput(f"a name must be text, not a {type(name).__name__}")


def _literal(value: Fraction) -> str:
    text = fraction_text(value)
    return text if value.denominator == 1 else repr(text)
