"""Jobs, instances and solutions: immutable, and validated when they are made."""

import warnings
from collections.abc import Hashable, Iterable, KeysView, Reversible, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest
from typing import Any, Protocol, TypeVar

from refsolver.approximation import Order as Order
from refsolver.errors import InputWarning, InvalidInput, quote
from refsolver.exact import Number, Rational, brief_text, decimal_text, fraction_text, to_fraction
from refsolver.headers import column_warnings, is_name, match, meaning

_Item = TypeVar("_Item")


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
        if not (hasattr(p, "items") and hasattr(w, "items")):
            return cls(_jobs(ordered("p", p), ordered("w", w)), start, name=name)
        rates = list(p.items())
        keys = [key for key, _ in rates]
        tanks = by_key(keys, list(w.items()), "p and w")
        names = () if hasattr(p, "index") else keys  # The labels of a Series only pair it.
        return cls(_jobs([rate for _, rate in rates], tanks, names), start, name=name)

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
        if hasattr(type(frame), "collect") or not hasattr(frame, "columns"):  # Lazy, or no frame.
            raise InvalidInput(f"expected a pandas or polars frame, not a {type(frame).__name__}")
        index: Any = getattr(frame, "index", ())
        labels = [x if _can_be_compared(x) else str(x) for x in frame.columns]
        for level in getattr(index, "names", ()):  # A level is p, w or a name only if asked for.
            has_role = meaning(str(level)) or is_name(str(level))
            if level not in (None, *labels) and (level in (p, w, names, "p", "w") or not has_role):
                labels.append(level)

        def column(k: int) -> Any:
            if k >= len(frame.columns):
                return index.get_level_values(labels[k])
            return frame.iloc[:, k] if hasattr(frame, "iloc") else frame[labels[k]]

        headers, option = tuple(map(str, labels)), "p= and w="
        given = _place(labels, "p", p), _place(labels, "w", w)
        found = match(headers, None, given=given, option=option)
        named = found.name if names is None else _place(labels, "names", names)
        job_names = list(index) if named is None else _texts(column(named))
        jobs = _jobs(list(column(found.p)), list(column(found.w)), job_names)
        watched = {headers[k]: {x or "" for x in _texts(column(k))} for k in found.watched}
        if start:  # The caller may well have taken it from that column.
            watched.pop("start", None)
        for message in column_warnings(watched, len(jobs), found.origin, option):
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


def non_negative(what: str, number: Number) -> Fraction:
    """The number as a Fraction, or an error that calls it `what`."""
    try:
        value = to_fraction(number)
    except InvalidInput as error:
        raise type(error)(f"{what}: {error}") from None
    if value.numerator < 0:
        raise InvalidInput(f"{what} must not be negative, but is {brief_text(value)}")
    return value


def ordered(what: str, items: Iterable[_Item]) -> tuple[_Item, ...]:
    """The items as a tuple, or an error that calls them `what`.

    A loop would also accept a set, in any order, and the keys of a mapping or a frame, and the
    letters of a string. None of those is what the caller meant.
    """
    if type(items) in (list, tuple):
        return tuple(items)
    if isinstance(items, str | bytes):
        raise InvalidInput(f"{what} must be a sequence, not one string")
    if isinstance(items, Set) and not isinstance(items, Reversible | KeysView):
        raise InvalidInput(f"{what} must be a sequence, but a {type(items).__name__} has no order")
    is_flat = getattr(items, "ndim", None) == 1  # A Series has keys, but yields its values.
    is_table = not is_flat and any(hasattr(items, x) for x in ("keys", "columns", "ndim"))
    if is_table or not (isinstance(items, Iterable) or hasattr(items, "__getitem__")):
        shape = f" of shape {tuple(items.shape)}" if hasattr(items, "shape") else ""
        raise InvalidInput(f"{what} must be a sequence, not a {type(items).__name__}{shape}")
    return tuple(items)


def by_key(keys: list[Any], items: Sequence[tuple[Any, Any]], what: str) -> list[Any]:
    """The values of the (key, value) items in the order of `keys`, or an error about `what`."""
    own = [key for key, _ in items]
    if repr(own) == repr(keys):  # A key may be NaN, which does not equal itself.
        return [value for _, value in items]
    if all(map(_can_be_compared, [*own, *keys])):
        if own == keys:
            return [value for _, value in items]
        values = dict(items)
        if len(keys) == len(own) == len(values) and values.keys() == set(keys):
            return [values[key] for key in keys]
    raise InvalidInput(f"{what} are paired by key, so they need the same keys, each once")


def _can_be_compared(label: object) -> bool:
    """pandas.NA cannot, since it is neither equal nor unequal to anything."""
    if isinstance(label, tuple):
        return all(map(_can_be_compared, label))
    try:
        bool(label == label)
    except TypeError:
        return False
    return True


def _jobs(
    rates: Sequence[Number], tanks: Sequence[Number], labels: Sequence[Any] = ()
) -> list[Job]:
    """The jobs, each named by its label if that is text."""
    if len(rates) != len(tanks):
        raise InvalidInput(f"p has {len(rates)} entries, but w has {len(tanks)}")
    jobs: list[Job] = []
    try:
        for p, w, label in zip_longest(rates, tanks, labels):
            jobs.append(Job(p=p, w=w, name=label if isinstance(label, str) else None))
    except InvalidInput as error:
        raise InvalidInput(f"job {len(jobs)}: {error}") from None
    return jobs


def _place(labels: list[Hashable], keyword: str, label: Hashable) -> int | None:
    """The place of the column that the caller asked for, if any."""
    if label is not None and labels.count(label) != 1:
        raise InvalidInput(
            f"the frame has {labels.count(label) or 'no'} columns called {quote(str(label))}; "
            f"give {keyword}= one of {', '.join(quote(str(other)) for other in labels[:20])}"
        )
    return None if label is None else labels.index(label)


def _texts(column: Any) -> list[str | None]:
    """The cells of a frame's column as text, with None for those that are missing."""
    gaps = column.isna() if hasattr(column, "isna") else (cell is None for cell in column)
    return [None if gap else str(cell) for cell, gap in zip(column, gaps, strict=True)]


def _checked_name(name: object) -> str | None:
    if name is None or isinstance(name, str):
        return name
    raise InvalidInput(f"a name must be text, not a {type(name).__name__}")


def _literal(value: Fraction) -> str:
    text = fraction_text(value)
    return text if value.denominator == 1 else repr(text)
