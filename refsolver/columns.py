"""A fleet's rates, tanks and names, taken from sequences, mappings and data frames."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from refsolver.arguments import ordered
from refsolver.errors import InvalidInput, quote
from refsolver.exact import Number
from refsolver.headers import column_warnings, is_name, match, meaning


class Columns(NamedTuple):
    """The rates and tanks as the caller gave them, and a label for each job or for none."""

    rates: Sequence[Number]
    tanks: Sequence[Number]
    labels: Sequence[Any] = ()

    def rows(self) -> Iterator[tuple[Number, Number, str | None]]:
        """Each job's rate, tank and name. Only a label that is text is a name."""
        for rate, tank, label in zip_longest(self.rates, self.tanks, self.labels):
            yield rate, tank, label if isinstance(label, str) else None


def paired_columns(p: Iterable[Number], w: Iterable[Number]) -> Columns:
    """The columns for Instance.from_columns: paired by key if both have keys, else by position."""
    if hasattr(p, "items") and hasattr(w, "items"):
        items = list(p.items())
        keys = [key for key, _ in items]
        names = () if hasattr(p, "index") else keys  # The labels of a Series only pair it.
        return Columns([rate for _, rate in items], by_key(keys, list(w.items()), "p and w"), names)
    rates, tanks = ordered("p", p), ordered("w", w)
    if len(rates) != len(tanks):
        raise InvalidInput(f"p has {len(rates)} entries, but w has {len(tanks)}")
    return Columns(rates, tanks)


def frame_columns(
    frame: Any, p: Hashable, w: Hashable, names: Hashable, start: Number
) -> tuple[Columns, list[str]]:
    """The columns for Instance.from_frame, and the warnings that they call for."""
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
    columns = Columns(list(column(found.p)), list(column(found.w)), job_names)
    watched = {headers[k]: {x or "" for x in _texts(column(k))} for k in found.watched}
    if start:  # The caller may well have taken it from that column.
        watched.pop("start", None)
    return columns, list(column_warnings(watched, len(columns.rates), found.origin, option))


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
