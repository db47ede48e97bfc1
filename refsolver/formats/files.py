"""Write a file so that it appears whole or not at all."""

import os
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from refsolver.errors import InvalidInput
from refsolver.formats.output import printable


def write_whole(path: str | os.PathLike[str], chunks: Iterable[bytes]) -> None:
    """Write beside the target, then rename. A device or a pipe is written to directly."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as stream:
                stream.writelines(chunks)
            return
        target = Path(os.path.realpath(path))
        with tempfile.TemporaryDirectory(prefix=".refsolver-", dir=target.parent) as folder:
            draft = Path(folder, "draft")
            with draft.open("wb") as stream:
                stream.writelines(chunks)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        raise cannot_write(path, error.strerror or str(error)) from None


def write_lines(path: str | os.PathLike[str], lines: Iterable[str]) -> None:
    write_whole(path, (f"{line}\n".encode() for line in lines))


def check_writable(path: str | os.PathLike[str]) -> None:
    """Fail before long work, not after it."""
    if os.path.isdir(path):
        raise cannot_write(path, "it is a folder")
    if not os.path.exists(path) and not os.access(Path(path).absolute().parent, os.W_OK):
        raise cannot_write(path, "its folder is missing or read-only")


def cannot_write(path: str | os.PathLike[str], why: str) -> InvalidInput:
    return InvalidInput(f"{printable(os.fspath(path))}: cannot be written: {why}")
