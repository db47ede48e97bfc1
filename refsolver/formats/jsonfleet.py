"""Read instances from JSON and JSON Lines."""

import re
from itertools import repeat
from typing import Any, TypeAlias

from refsolver.arguments import non_negative
from refsolver.columns import by_key
from refsolver.errors import InvalidInput, printable, quote
from refsolver.formats.builder import Builder, Draft, located, placed
from refsolver.formats.jsontext import Numeral, describe, literal, written_documents
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import Columns, candidates, is_name, match, normalise

Members: TypeAlias = tuple[tuple[str, Any], ...]  # The keys and items of an object.

_FIELDS = {"jobs": "jobs", "airplanes": "jobs", "start": "start", "start time": "start"}
_FIELDS |= {"name": "name", "instance": "instance", "n": "n"}
_NEAR_START = re.compile(r"strat|satrt|stat|sart|starttime|t_?[0o]", re.IGNORECASE)


def read_json(text: str, builder: Builder) -> None:
    """Add the instances of a text to the builder."""
    columns = builder.columns
    loose_jobs = Draft(builder)  # JSON Lines with one job a line.
    for line, document, written in written_documents(text):
        try:
            is_job = isinstance(document, tuple) and not _is_instance(document, columns)
            if (builder.instances and is_job) or (loose_jobs.jobs and not is_job):
                raise InvalidInput('single jobs and whole instances ({"jobs": [...]}) are mixed')
            if is_job:
                if not loose_jobs.jobs and not any(candidates([k for k, _ in document], columns)):
                    raise InvalidInput('an instance needs the key "jobs"')
                _add_job(document, loose_jobs)
            elif isinstance(document, list) and document and _is_instance(document[0], columns):
                for number, item in enumerate(document, start=1):
                    with located(f"instance {number}"):
                        _add_instance(item, builder)
            else:
                _add_instance(document, builder)
                builder.beside[-1].text = written
        except InvalidInput as error:
            raise placed(f"line {line}", error) from None
    if loose_jobs.jobs:
        builder.keep(loose_jobs)


def _is_instance(value: Any, columns: Columns | None) -> bool:
    """Whether an object holds a list of jobs, or lists for p and w, and so is not itself a job."""
    if not isinstance(value, tuple):
        return False
    if not any(isinstance(item, list | tuple) for _, item in value):
        return any(key == "jobs" for key, _ in value)
    p, w = candidates([key for key, _ in value], columns)
    return not (p and w) or isinstance(value[p[0]][1], list | tuple) or "jobs" in dict(value)


def _add_instance(value: Any, builder: Builder, outer: Members = ()) -> None:
    """Read one fleet. `outer` has the other members of any object that holds it as "instance"."""
    if not isinstance(value, tuple | list):
        raise InvalidInput(f'expected an instance such as {{"jobs": [...]}}, not {describe(value)}')
    members: Members = value if isinstance(value, tuple) else (("jobs", value),)
    fields = _fields(members)
    if "jobs" not in fields and _is_instance(fields.get("instance"), builder.columns):
        around = tuple((key, item) for key, item in members if field_of(key) != "instance")
        return _add_instance(fields["instance"], builder, outer + around)  # From `vectors`.
    draft = Draft(builder)
    if "jobs" not in fields:
        jobs, members, column_names = _take_frame(members, fields, builder.columns)
    elif not isinstance(jobs := fields["jobs"], list):
        raise InvalidInput(f'"jobs" is {describe(jobs)}, not a list')
    else:
        column_names = []
    if isinstance(n := fields.get("n"), Numeral) and n != str(len(jobs)):
        raise InvalidInput(f'"n" is {quote(n)}, but there are {len(jobs)} jobs')
    for position, job in enumerate(jobs):
        try:
            _add_job(job, draft)
        except InvalidInput as error:
            raise placed(f"job {position}", error) from None
    for key, _ in value if "jobs" not in fields else ():  # A frame's column is named only once.
        draft.others.pop(f"jobs.{key}", None)
    draft.others |= dict.fromkeys(column_names)
    case_id = dict(outer).get("id")
    name = fields.get("name", case_id if isinstance(case_id, str) else None)
    builder.keep(draft, _start(fields, outer), _name(name))
    builder.beside[-1].members = [
        *((key, item) for key, item in outer if field_of(key) != "start"),
        *((key, item) for key, item in members if field_of(key) not in ("jobs", "start", "name")),
    ]
    return None


def _start(fields: dict[str, Any], outer: Members) -> str:
    """The fleet's start, which may stand beside "instance" as well as in it."""
    given = [fields["start"]] if "start" in fields else []
    given += [item for key, item in outer if field_of(key) == "start"]
    starts = [literal("start", item) for item in given] or ["0"]
    if len(starts) > 1 and len({non_negative("start", start) for start in starts}) > 1:
        raise InvalidInput('there is one "start" inside "instance", and another beside it')
    return starts[0]


def field_of(key: str) -> str | None:
    """The part of a fleet that a key stands for, such as "start" for "Start time"."""
    return _FIELDS.get(normalise(key))


def _take_frame(
    members: Members, fields: dict[str, Any], columns: Columns | None
) -> tuple[list[Any], Members, list[str]]:
    """A frame's jobs; its members that are no columns; and the names of its unread columns.

    A name or a start that proves to be a column is removed from the `fields`.
    """
    jobs, used = _from_frame(members, columns)
    rest, unread = [], []
    for key, item in members:
        field = field_of(key)
        is_column = isinstance(item, list | tuple)
        if field in ("name", "start") and is_column and len(item) == len(jobs):
            del fields[field]
        if key in used:
            continue
        if is_column and not _may_be_answer(key, item):
            unread.append(key)
        else:
            rest.append((key, item))
    return jobs, tuple(rest), unread


def _may_be_answer(key: str, item: Any) -> bool:
    """Whether a list or an object in a frame is one that `solve --json` might have written."""
    keys = ("order", "drop out order") if isinstance(item, list) else ("best",)
    return normalise(key, keep_unit=True) in keys


def _fields(members: Members) -> dict[str, Any]:
    """The items that are part of the fleet, each under its usual key."""
    fields = {}
    for key, item in members:
        field = field_of(key)
        if field in fields:
            raise InvalidInput(f'two keys both mean "{field}"')
        if field:
            fields[field] = item
        elif _NEAR_START.fullmatch(key) and isinstance(item, str) and looks_numeric(item):
            raise InvalidInput(f'the key {quote(key)} is unknown; did you mean "start"?')
    return fields


def _from_frame(members: Members, columns: Columns | None) -> tuple[list[Any], set[str]]:
    """The jobs of {"p": [...], "w": [...]}, or of another form of pandas'; and the keys used."""
    keys, items = tuple(key for key, _ in members), [item for _, item in members]
    if not any(candidates(keys, columns)):
        data, headers = map(dict(members).get, ("data", "columns"))
        if not (data and isinstance(data, list)):
            if items and all(isinstance(x, tuple) and not _is_instance(x, columns) for x in items):
                return items, set(keys)  # Each job is under its label.
            raise InvalidInput('an instance needs the key "jobs"')
        if not isinstance(headers, list):
            return data, {"data"}
        if not all(isinstance(row, list) and len(row) == len(headers) for row in data):
            raise InvalidInput('each row of "data" must be a list as long as "columns"')
        jobs = [tuple(zip(map(str, headers), row, strict=True)) for row in data]
        return jobs, {"data", "columns"}
    p, w, name, *_ = match(keys, columns, "key")
    if type(items[p]) is type(items[w]) is tuple:  # A column maps the rows' labels to its cells.
        labels = [label for label, _ in items[p]]
        for k, item in enumerate(items):
            if isinstance(item, tuple):
                items[k] = by_key(labels, item, f"{quote(keys[p])} and {quote(keys[k])}")
    lists = {k: item for k, item in enumerate(items) if isinstance(item, list)}
    if not {p, w} <= lists.keys():
        raise InvalidInput("p and w must both be lists, or both be objects")
    uneven = [k for k in lists if len(lists[k]) != len(lists[p])]
    if w in uneven or name in uneven:
        sizes = ", ".join(f"{printable(keys[k])} has {len(lists[k])}" for k in (p, *uneven))
        raise InvalidInput(f"the lists differ in length: {sizes}")
    used = [k for k in lists if k not in uneven and (k == name or not is_name(keys[k]))]
    pairs = (zip(repeat(keys[k]), lists[k]) for k in used)
    return list(zip(*pairs, strict=True)), {keys[k] for k in used if k in (p, w, name)}


def _add_job(job: Any, draft: Draft) -> None:
    columns = draft.file.columns
    if isinstance(job, tuple):
        keys, values = zip(*job, strict=True) if job else ((), ())
        found = match(keys, columns, "key")
    elif not isinstance(job, list):
        raise InvalidInput(f'expected a job such as {{"p": 2, "w": 12}}, not {describe(job)}')
    elif not (columns and columns.positional):
        raise InvalidInput("a list does not say which is p, so --columns p,w or w,p is needed")
    elif len(job) != len(columns.words):
        raise InvalidInput(f"--columns names {len(columns.words)} values, but it has {len(job)}")
    else:
        keys, values = columns.words, tuple(job)
        found = match(keys, columns, "value", by_number=True)
    p, w, name, watched, _, ignored = found
    if ignored or not draft.origin:
        draft.note(found)
    if len(keys) > (2 if name is None else 3):
        unread = (key for k, key in enumerate(keys) if k not in (p, w, name))
        draft.others |= dict.fromkeys(f"jobs.{key}" for key in unread)
    for k in watched:
        if isinstance(values[k], str):
            draft.watched[keys[k]].add(values[k])
    draft.add(
        literal("p", values[p]),
        literal("w", values[w]),
        None if name is None else _name(values[name]),
    )


def _name(value: object) -> str | None:
    if value is not None and not isinstance(value, str):
        raise InvalidInput(f"the name is {describe(value)}, not text")
    return None if value is None else str(value)
