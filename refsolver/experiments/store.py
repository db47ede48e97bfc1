"""An experiment's folder: its settings, and a CSV of runs that survives being killed.

settings.json is written once, whole. runs.csv only grows, and a row counts once its line end is
on disk. So a torn last row is cut off, and that run is made again.
"""

import contextlib
import csv
import io
import json
import os
import re
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import BinaryIO, TypeAlias

from refsolver.errors import InvalidInput, printable, quote
from refsolver.files import cannot_write, write_lines

FORMAT = 1
_WORD, _COUNT, _DECIMAL = r"[a-z][\w./=-]*", r"[0-9]{1,4000}", r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?"
# The columns and what they may hold. No cell can be a formula, or need quotation marks.
COLUMNS = {
    "id": _WORD,
    "family": _WORD,
    "jobs": _COUNT,
    "sigma": f"({_DECIMAL})?",
    "method": _WORD,
    "status": "solved|time-limit|memory-limit",
    "seconds": _DECIMAL,
    "subproblems": f"({_COUNT})?",
    "potential_schedules": f"({_COUNT})?",
    "peak_mb": f"({_COUNT})?",
    "value": f"({_DECIMAL})?",
    "value_sha256": "[0-9a-f]{64}|",
}
Row: TypeAlias = dict[str, str]  # The cells of one run, by column.


class Runs:
    """An open runs.csv. `rows` holds the rows so far, by (id, method)."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._stream = stream
        stream.seek(0)
        data = stream.read()
        whole = data[: data.rfind(b"\n") + 1]
        self.rows = _parse(whole.decode("utf-8-sig", errors="replace"), name)
        stream.truncate(len(whole))
        if not whole:
            self._write(",".join(COLUMNS))

    def add(self, row: Row) -> None:
        """Append a row, and wait until it is on disk."""
        row = {column: row.get(column, "") for column in COLUMNS}
        self._write(",".join(row.values()))
        self.rows[row["id"], row["method"]] = row

    def _write(self, line: str) -> None:
        self._stream.write(f"{line}\n".encode())
        self._stream.flush()
        os.fsync(self._stream.fileno())


def _parse(text: str, name: str) -> dict[tuple[str, str], Row]:
    """The rows of a runs.csv, by (id, method). Raises InvalidInput at a line that is not ours."""
    rows = {}
    reader = csv.reader(io.StringIO(text))
    try:
        if text and next(reader) != list(COLUMNS):
            raise InvalidInput("this is not the header that refsolver wrote")
        for cells in filter(None, reader):
            if len(cells) != len(COLUMNS):
                raise InvalidInput(f"{len(cells)} cells, where {len(COLUMNS)} belong")
            row = dict(zip(COLUMNS, cells, strict=True))
            for column, pattern in COLUMNS.items():
                if not re.fullmatch(pattern, row[column]):
                    raise InvalidInput(f"{column} cannot be {quote(row[column])}")
            if (row["id"], row["method"]) in rows:
                raise InvalidInput("this run is recorded twice")
            rows[row["id"], row["method"]] = row
    except (InvalidInput, csv.Error) as error:
        raise InvalidInput(
            f"{name}: line {reader.line_num}: {error}; mend or delete the line"
        ) from None
    return rows


@contextlib.contextmanager
def open_runs(folder: Path, settings: Mapping[str, object]) -> Iterator[Runs]:
    """Begin or resume an experiment. Refuses other settings, and a second writer."""
    name = printable(str(folder))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stream = (folder / "runs.csv").open("a+b")
    except OSError as error:
        raise cannot_write(folder, error.strerror or str(error)) from None
    with stream:
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InvalidInput(f"{name}: another experiment is running here") from None
        wanted = {"format": FORMAT, **settings}
        if (folder / "settings.json").exists():
            _check_settings(folder / "settings.json", wanted)
        elif stream.tell():
            raise InvalidInput(f"{name}: it has a runs.csv but no settings.json; use a new folder")
        else:
            write_lines(folder / "settings.json", [json.dumps(wanted, indent=2)])
        yield Runs(stream, f"{name}/runs.csv")


def _check_settings(path: Path, wanted: Mapping[str, object]) -> None:
    """Raise InvalidInput unless the stored settings are the wanted ones."""
    name = printable(str(path))
    try:
        stored = dict(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        raise InvalidInput(f"{name}: these are not the settings of an experiment") from None
    for key, value in wanted.items():
        if stored.get(key) != value:
            raise InvalidInput(
                f"{name}: these runs have {key} = {json.dumps(stored.get(key))}, not "
                f"{json.dumps(value)}; repeat their settings, or use a new folder"
            )
