"""Read instances from JSON and JSON Lines."""

import re
from itertools import repeat
from typing import Any

from refsolver.columns import by_key
from refsolver.errors import InvalidInput, printable, quote
from refsolver.formats.builder import Builder, Draft, located, placed
from refsolver.formats.jsontext import Numeral, describe, documents, literal
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import Columns, candidates, is_name, match, normalise

_FIELDS = {"jobs": "jobs", "airplanes": "jobs", "start": "start", "start time": "start"}
_FIELDS |= {"name": "name", "instance": "instance", "n": "n"}
_NEAR_START = re.compile(r"strat|satrt|stat|sart|starttime|t_?[0o]", re.IGNORECASE)


def read_json(text: str, builder: Builder) -> None:
    columns = builder.columns
    loose_jobs = Draft(builder)  # JSON Lines with one job a line.
    for line, document in documents(text):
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


def _add_instance(value: Any, builder: Builder, case_id: object = None) -> None:
    if not isinstance(value, tuple | list):
        raise InvalidInput(f'expected an instance such as {{"jobs": [...]}}, not {describe(value)}')
    fields = _fields(value) if isinstance(value, tuple) else {"jobs": value}
    if isinstance(value, tuple):
        _keep_answers(value, "jobs" not in fields and "instance" not in fields, builder)
    if "jobs" not in fields and _is_instance(fields.get("instance"), builder.columns):
        return _add_instance(fields["instance"], builder, dict(value).get("id"))  # From `vectors`.
    if "jobs" not in fields:
        jobs = _from_frame(value, builder.columns)
        for key in "name", "start":  # These may be columns, and are then not the instance's.
            if isinstance(fields.get(key), list | tuple) and len(fields[key]) == len(jobs):
                del fields[key]
    elif not isinstance(jobs := fields["jobs"], list):
        raise InvalidInput(f'"jobs" is {describe(jobs)}, not a list')
    if isinstance(n := fields.get("n"), Numeral) and n != str(len(jobs)):
        raise InvalidInput(f'"n" is {quote(n)}, but there are {len(jobs)} jobs')
    draft = Draft(builder)
    for position, job in enumerate(jobs):
        try:
            _add_job(job, draft)
        except InvalidInput as error:
            raise placed(f"job {position}", error) from None
    start = literal("start", fields.get("start", "0"))
    name = fields.get("name", case_id if isinstance(case_id, str) else None)
    return builder.keep(draft, start, _name(name))


def _keep_answers(members: Any, is_frame: bool, builder: Builder) -> None:
    for written, item in members:
        key = normalise(written, keep_unit=True).replace(" ", "_")
        is_column = is_frame and isinstance(item, list | tuple if key == "value" else tuple)
        if key in ("value", "order", "drop_out_order") and item is not None and not is_column:
            builder.answers[len(builder.instances)].append((key, item))


def _fields(members: Any) -> dict[str, Any]:
    fields = {}
    for key, item in members:
        field = _FIELDS.get(normalise(key))
        if field in fields:
            raise InvalidInput(f'two keys both mean "{field}"')
        if field:
            fields[field] = item
        elif _NEAR_START.fullmatch(key) and isinstance(item, str) and looks_numeric(item):
            raise InvalidInput(f'the key {quote(key)} is unknown; did you mean "start"?')
    return fields


def _from_frame(members: Any, columns: Columns | None) -> list[Any]:
    """The jobs of {"p": [...], "w": [...]}, and of the other ways in which pandas saves a frame."""
    keys, items = tuple(key for key, _ in members), [item for _, item in members]
    if not any(candidates(keys, columns)):
        data, headers = map(dict(members).get, ("data", "columns"))
        if not (data and isinstance(data, list)):
            if items and all(isinstance(x, tuple) and not _is_instance(x, columns) for x in items):
                return items  # Each job is under its label.
            raise InvalidInput('an instance needs the key "jobs"')
        if not isinstance(headers, list):
            return data
        if not all(isinstance(row, list) and len(row) == len(headers) for row in data):
            raise InvalidInput('each row of "data" must be a list as long as "columns"')
        return [tuple(zip(map(str, headers), row, strict=True)) for row in data]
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
    used = (k for k in lists if k not in uneven and (k == name or not is_name(keys[k])))
    pairs = (zip(repeat(keys[k]), lists[k]) for k in used)
    return list(zip(*pairs, strict=True))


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
