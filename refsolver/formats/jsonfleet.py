"""Read instances from JSON and JSON Lines."""

import re
from functools import lru_cache
from typing import Any

from refsolver.errors import InvalidInput, quote
from refsolver.formats import oversize
from refsolver.formats.builder import Builder
from refsolver.formats.jsontext import Numeral, describe, documents, literal
from refsolver.formats.vocabulary import Columns, Places, candidates, locate, normalise

_FIELDS = {"jobs": "jobs", "airplanes": "jobs", "start": "start", "start time": "start"}
_FIELDS |= {"name": "name", "instance": "instance", "n": "n"}
_NEAR_START = re.compile(r"strat|satrt|stat|sart|starttime|t_?[0o]", re.IGNORECASE)


def read_json(text: str, builder: Builder, columns: Columns | None) -> None:
    oversize.check_json(text)
    loose_jobs = False  # JSON Lines with one job a line.
    for line, document in documents(text):
        try:
            is_job = isinstance(document, tuple) and not _is_instance(document, columns)
            if (builder.instances and is_job) or (loose_jobs and not is_job):
                raise InvalidInput('single jobs and whole instances ({"jobs": [...]}) are mixed')
            if is_job:
                loose_jobs = True
                if not any(candidates([key for key, _ in document], columns)):
                    raise InvalidInput('an instance needs the key "jobs"')
                if "start" in dict(document):
                    raise InvalidInput(
                        '"start" belongs to an instance: {"jobs": [...], "start": 1}'
                    )
                _add_job(document, builder, columns)
            elif isinstance(document, list) and document and _is_instance(document[0], columns):
                for number, item in enumerate(document, start=1):
                    try:
                        _add_instance(item, builder, columns)
                    except InvalidInput as error:
                        raise InvalidInput(f"instance {number}: {error}") from None
            else:
                _add_instance(document, builder, columns)
        except InvalidInput as error:
            raise InvalidInput(f"line {line}: {error}") from None
    if loose_jobs:
        builder.finish()


def _is_instance(value: Any, columns: Columns | None) -> bool:
    """Whether an object holds a list of jobs, or lists for p and w, and so is not itself a job."""
    if not isinstance(value, tuple):
        return False
    if not any(isinstance(item, list | tuple) for _, item in value):
        return any(key == "jobs" for key, _ in value)
    p, w = candidates([key for key, _ in value], columns)
    return not (p and w) or isinstance(value[p[0]][1], list | tuple) or "jobs" in dict(value)


def _add_instance(value: Any, builder: Builder, columns: Columns | None) -> None:
    if not isinstance(value, tuple | list):
        raise InvalidInput(f'expected an instance such as {{"jobs": [...]}}, not {describe(value)}')
    fields = _fields(value) if isinstance(value, tuple) else {"jobs": value}
    if isinstance(fields.get("instance"), tuple) and "jobs" not in fields:  # A conformance case.
        return _add_instance(fields["instance"], builder, columns)
    if "jobs" not in fields:
        jobs = _from_lists(value, columns)
        columns = None
        if isinstance(fields.get("name"), list):
            del fields["name"]
    elif not isinstance(jobs := fields["jobs"], list):
        raise InvalidInput(f'"jobs" is {describe(jobs)}, not a list')
    if isinstance(n := fields.get("n"), Numeral) and n != str(len(jobs)):
        raise InvalidInput(f'"n" is {quote(n)}, but there are {len(jobs)} jobs')
    for position, job in enumerate(jobs):
        try:
            _add_job(job, builder, columns)
        except InvalidInput as error:
            raise InvalidInput(f"job {position}: {error}") from None
    return builder.finish(literal("start", fields.get("start", "0")), _name(fields.get("name")))


def _fields(members: Any) -> dict[str, Any]:
    fields = {}
    for key, item in members:
        field = _FIELDS.get(normalise(key))
        if field in fields:
            raise InvalidInput(f'two keys both mean "{field}"')
        if field:
            fields[field] = item
        elif _NEAR_START.fullmatch(key):
            raise InvalidInput(f'the key {quote(key)} is unknown; did you mean "start"?')
    return fields


def _from_lists(members: Any, columns: Columns | None) -> list[Any]:
    """The jobs of {"p": [...], "w": [...]}."""
    keys = tuple(key for key, _ in members)
    if not any(candidates(keys, columns)):
        raise InvalidInput('an instance needs the key "jobs"')
    lists = {
        role: members[place][1]
        for role, place in _locate(keys, columns)._asdict().items()
        if place is not None and isinstance(members[place][1], list)
    }
    if not {"p", "w"} <= lists.keys():
        raise InvalidInput('p and w must both be lists; from pandas, use orient="records"')
    if len(set(map(len, lists.values()))) > 1:
        sizes = ", ".join(f"{role} has {len(items)}" for role, items in lists.items())
        raise InvalidInput(f"the lists differ in length: {sizes}")
    return [tuple(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


@lru_cache(maxsize=16)
def _locate(keys: tuple[str, ...], columns: Columns | None) -> Places:
    return locate(keys, columns, "key")


def _add_job(job: Any, builder: Builder, columns: Columns | None) -> None:
    if isinstance(job, tuple):
        keys, values = zip(*job, strict=True) if job else ((), ())
        p, w, name = _locate(keys, columns)
    elif not isinstance(job, list):
        raise InvalidInput(f'expected a job such as {{"p": 2, "w": 12}}, not {describe(job)}')
    elif not (columns and columns.positional):
        raise InvalidInput("a list does not say which is p, so --columns p,w or w,p is needed")
    elif len(job) != len(columns.words):
        raise InvalidInput(f"--columns names {len(columns.words)} values, but it has {len(job)}")
    else:
        values, (p, w, name) = tuple(job), columns.places
    builder.add(
        literal("p", values[p]),
        literal("w", values[w]),
        None if name is None else _name(values[name]),
    )


def _name(value: object) -> str | None:
    if value is not None and not isinstance(value, str):
        raise InvalidInput(f"the name is {describe(value)}, not text")
    return None if value is None else str(value)
