"""The one reader of instances, which every command shares (docs/formats.md)."""

import os
import re
from typing import TypedDict, Unpack

from refsolver.errors import InvalidInput, quote
from refsolver.formats import limits
from refsolver.formats.builder import Builder
from refsolver.formats.decoding import check_size, decode, read_bytes
from refsolver.formats.jsonfleet import read_json
from refsolver.formats.orlib import read_orlib
from refsolver.formats.output import printable
from refsolver.formats.table import read_table
from refsolver.formats.vocabulary import Columns
from refsolver.model import Instance

FORMATS = ("json", "jsonl", "csv", "orlib")
DECIMAL_MARKS = {"point": ".", "comma": ","}
_JSON = re.compile(r'\s*(?:\{|\[\s*(?:[\[\]{"0-9-]|$))')


class ReadOptions(TypedDict, total=False):
    """The keywords of the reader. Each means what the command line option of its name means."""

    format: str | None
    columns: str | None
    jobs: int | None
    encoding: str | None
    decimal: str | None


def source_name(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else printable(os.fspath(path))


def read_instances(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> list[Instance]:
    """The instances in a file, or on standard input for "-". Raises InvalidInput."""
    try:
        data = read_bytes(path, limits.MAX_BYTES)
    except InvalidInput as error:
        raise InvalidInput(f"{source_name(path)}: {error}") from None
    if not options.get("format") and os.fspath(path).lower().endswith((".json", ".jsonl")):
        options["format"] = "json"
    return parse_instances(data, source_name(path), **options)


def parse_instances(
    data: bytes | str, source: str = "input", **options: Unpack[ReadOptions]
) -> list[Instance]:
    """The instances in a file's contents. Messages call the file `source`.

    >>> parse_instances("Tank (kg);Rate\\n12;0,5")
    [Instance([Job(p='1/2', w=12)])]
    """
    _check(options)
    form, option = options.get("format"), options.get("columns")
    columns = None if option is None else Columns.parse(option)
    builder = Builder(source)
    try:
        check_size(len(data), limits.MAX_BYTES)
        text = decode(data, options.get("encoding"), builder.warn)
        if not text or text.isspace():
            raise InvalidInput("the file is empty")
        if n := options.get("jobs"):
            read_orlib(text, builder, n)
        elif form in ("json", "jsonl") or (form is None and _JSON.match(text)):
            read_json(text, builder, columns)
        else:
            read_table(text, builder, columns, DECIMAL_MARKS.get(options.get("decimal") or ""))
    except InvalidInput as error:
        raise InvalidInput(f"{source}: {error}") from None
    return builder.instances


def _check(options: ReadOptions) -> None:
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    form, n = options.get("format"), options.get("jobs")
    for value, allowed in (form, FORMATS), (options.get("decimal"), DECIMAL_MARKS):
        if value is not None and value not in allowed:
            raise InvalidInput(f"{quote(value)} is not one of {', '.join(allowed)}")
    if (form == "orlib") != (n is not None) or (n is not None and n < 1):
        raise InvalidInput("--format orlib and --jobs N, the jobs in each instance, go together")
