"""The one reader of instances, which every command shares (docs/formats.md)."""

import contextlib
import os
import re
from collections.abc import Callable, Mapping
from itertools import islice
from numbers import Integral
from typing import Any, TypedDict, Unpack, cast

from refsolver.errors import InvalidInput, printable, quote
from refsolver.formats import limits
from refsolver.formats.builder import Builder, located
from refsolver.formats.decoding import decode, read_bytes
from refsolver.formats.jsonfleet import read_json
from refsolver.formats.orlib import read_orlib
from refsolver.formats.table import read_table
from refsolver.formats.table.ambiguities import HEADING
from refsolver.formats.table.cells import Page
from refsolver.formats.workbook import read_workbook
from refsolver.headers import Columns
from refsolver.model import Instance

FORMATS = ("json", "jsonl", "csv", "orlib")
DECIMAL_MARKS = {"point": ".", "comma": ","}
_JSON = re.compile(r'\s*(?:\{|\[\s*(?:[\[\]{"0-9-]|$))')
_FENCE = re.compile(r"^ *(?:```|~~~)[\w {}]*$", re.MULTILINE)
_FOREIGN = {  # What a text that is no table may be, by a sign of it.
    r"(?m)^ *param\b": "It seems to be AMPL data, which we do not read",
    r"(?m)^[\w :.\[\]]+=\s*(?:array\dd|\[)": "It seems to be MiniZinc data or code, not a table",
    r'(?m)^\[?\{\s*"': "It seems to hold JSON among other text; delete that text",
    r"\A\s*<[!?a-zA-Z]": "It seems to be HTML or XML, which we do not read",
    r"(?m)^\W{0,3}(?:\.\.+|…|⋮)(?:\s|$)|\d more rows|omitted \d+ rows": (
        "It seems to be printed with rows left out; save the whole table as CSV"
    ),
    rf"{HEADING.pattern}|^([| ]*[a-z][^\d\n]*)\n(?:.*\n)*?\1$|\d[ ,]+\d+\s*\n *\d+ *\n *\d": (
        "It seems to hold several instances, but a table holds one instance; split the file"
    ),
    r"\A\s*\d+ +\d+ +\d[\d\s]*\Z": "If it is from OR-Library, give --format orlib --jobs N",
}


class ReadOptions(TypedDict, total=False):
    """The keywords of the reader. Each means what the command line option of its name means."""

    format: str | None
    columns: str | None
    jobs: int | None
    encoding: str | None
    decimal: str | None


def reading_options(given: Mapping[str, Any]) -> ReadOptions:
    """The reader's own among the options of a command."""
    return cast(ReadOptions, {name: given[name] for name in ReadOptions.__annotations__})


def source_name(path: str | os.PathLike[str]) -> str:
    """What messages call the file."""
    return "standard input" if path == "-" else printable(os.fspath(path))


def read_instances(path: str | os.PathLike[str], **options: Unpack[ReadOptions]) -> list[Instance]:
    """The list of instances in the file at `path`, or on standard input for "-".

    The options are those of the command line: `format`, `columns`, `decimal` and `encoding` as
    text, and `jobs` as an integer. Raises InvalidInput, with the place and the cause, if the file
    cannot be read, and gives an InputWarning if its owner could have meant something else.
    """
    return read_file(path, options).instances


def parse_instances(
    data: bytes | str, source: str = "input", **options: Unpack[ReadOptions]
) -> list[Instance]:
    """Like read_instances, for `data`, the contents of a file that messages call `source`.

    >>> parse_instances("Tank (kg);Rate\\n12;0,5")
    [Instance([Job(p='1/2', w=12)])]
    """
    if not isinstance(data, str | bytes | bytearray):
        raise InvalidInput(f"expected the text or bytes of a file, not a {type(data).__name__}")
    return _read(lambda: data, source, options).instances


def read_file(path: str | os.PathLike[str], options: ReadOptions) -> Builder:
    """Like read_instances, but with all that is known of each instance."""
    if not options.get("format") and os.fspath(path).lower().endswith((".json", ".jsonl")):
        options = {**options, "format": "json"}
    return _read(lambda: read_bytes(path, limits.MAX_BYTES), source_name(path), options)


def _read(load: Callable[[], bytes | str], source: str, options: ReadOptions) -> Builder:
    _check(options)
    option = options.get("columns")
    columns = None if option is None else Columns.parse(option)
    with contextlib.suppress(MemoryError), located(source):  # What was built is freed first.
        return _build(load(), Builder(source, columns), options)
    raise limits.TooLarge(f"{source}: the file is too large to read in the memory that is free")


def _build(data: bytes | str, builder: Builder, options: ReadOptions) -> Builder:
    form, mark = options.get("format"), DECIMAL_MARKS.get(options.get("decimal") or "")
    limits.check_size(len(data), limits.MAX_BYTES)
    if not isinstance(data, str) and data.startswith(b"PK\x03\x04"):
        read_workbook(data, builder, mark)
        return builder
    text = decode(data, options.get("encoding"), builder.warn)
    if "```" in text or "~~~" in text:
        text = _FENCE.sub("", text)
    if not text or text.isspace():
        raise InvalidInput("the file is empty")
    if n := options.get("jobs"):
        read_orlib(text, builder, n)
        builder.others.append("due dates")
    elif form in ("json", "jsonl") or (form is None and _JSON.match(text)):
        read_json(text, builder)
    else:
        try:
            builder.keep(read_table(Page(text, builder.columns, mark), builder))
        except InvalidInput as error:
            hints = (hint for sign, hint in _FOREIGN.items() if re.search(sign, text[:20_000]))
            raise type(error)(". ".join([str(error), *islice(hints, 1)])) from None
    return builder


def _check(options: ReadOptions) -> None:
    if unknown := options.keys() - ReadOptions.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    for name, value in options.items():
        if value is not None and not isinstance(value, Integral if name == "jobs" else str):
            raise InvalidInput(f"{name}= must be {'an integer' if name == 'jobs' else 'a string'}")
    form, n = options.get("format"), options.get("jobs")
    for value, allowed in (form, FORMATS), (options.get("decimal"), DECIMAL_MARKS):
        if value is not None and value not in allowed:
            raise InvalidInput(f"{quote(value)} is not one of {', '.join(allowed)}")
    if (form == "orlib") != (n is not None) or (n is not None and n < 1):
        raise InvalidInput("--format orlib and --jobs N, the jobs in each instance, go together")
