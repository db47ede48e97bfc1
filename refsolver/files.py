"""Write a file so that it appears whole or not at all, and so that nothing else is lost."""

import contextlib
import errno
import os
import re
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterable, Iterator
from itertools import count
from pathlib import Path
from typing import BinaryIO, TypeAlias

from refsolver.errors import InvalidInput, printable

Name: TypeAlias = str | os.PathLike[str]

_DESCRIPTOR = re.compile(r"(?:/dev|(/proc/\d+)(?:/task/\d+)?)/fd/(\d{1,9})", re.ASCII)


def write_whole(path: Name, chunks: Iterable[bytes]) -> None:
    """Write a file whole or not at all, by writing beside it and then renaming.

    Descriptors, devices and pipes are written through.
    """
    check_writable(path)
    with _blaming(path), _opened(path) as stream:
        stream.writelines(chunks)


def write_lines(path: Name, lines: Iterable[str]) -> None:
    """write_whole, for lines of text."""
    write_whole(path, (f"{line}\n".encode() for line in lines))


def check_writable(path: Name) -> None:
    """Raise InvalidInput if the file cannot be written. This is for use before long work."""
    if os.path.isdir(path) or not os.path.basename(path):
        raise cannot_write(path, "it is a folder" if os.fspath(path) else "the name is empty")
    with _blaming(path):
        outlet = _outlet(path)
        if isinstance(outlet, int):
            os.write(outlet, b"")
        elif outlet is not None:
            if not os.access(outlet, os.W_OK):
                raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        else:
            _check_replaceable(Path(os.path.realpath(path)))


def check_unused(path: Name, others: Iterable[Name | None]) -> None:
    """check_writable, and refuse to replace one of the command's other files."""
    check_writable(path)
    taken = (os.path.realpath(other) for other in others if other and other != "-")
    if os.path.realpath(path) in taken and (is_ordinary(path) or os.path.isfile(path)):
        raise cannot_write(path, "this command uses that file for something else")


def is_ordinary(path: Name) -> bool:
    """Whether writing replaces a file, and does not add to a stream."""
    return _outlet(path) is None


def unused_name(path: Name, ending: str) -> str:
    """The path with this ending, and a number if a file has that name already."""
    names = (f"{os.fspath(path)}{ending}{k if k > 1 else ''}" for k in count(1))
    return next(name for name in names if not os.path.lexists(name))


def cannot_write(path: Name, why: str) -> InvalidInput:
    """The error for a file that cannot be written."""
    return InvalidInput(f"{printable(os.fspath(path))}: cannot be written: {why}")


@contextlib.contextmanager
def _blaming(path: Name) -> Iterator[None]:
    """Turn an OSError of the block into an error that names the path."""
    try:
        yield
    except BrokenPipeError:  # The reader has seen enough, as on standard output.
        raise
    except OSError as error:
        raise cannot_write(path, error.strerror or str(error)) from None


def _outlet(path: Name) -> int | Name | None:
    """The descriptor or name to write through; or None for an ordinary file, old or new."""
    try:
        status = os.stat(path)  # This also refuses a loop of links.
    except FileNotFoundError:
        status = None
    # /dev/stdout links to a descriptor's name, and that links to a file, so go link by link.
    name = os.fspath(path)
    while True:
        folder = os.path.realpath(os.path.dirname(name))
        if found := _DESCRIPTOR.fullmatch(os.path.join(folder, os.path.basename(name))):
            return int(found[2]) if found[1] in (None, os.path.realpath("/proc/self")) else path
        if not os.path.islink(name):
            break
        name = os.path.join(folder, os.readlink(name))
    if status is None:
        return None
    if not stat.S_ISREG(status.st_mode):
        return path
    for descriptor in 1, 2:  # As in `--save log >> log`.
        with contextlib.suppress(OSError):
            if os.path.samestat(status, os.fstat(descriptor)):
                return descriptor
    return None


def _check_replaceable(target: Path) -> None:
    if target.exists():
        status, folder = target.stat(), target.parent.stat()
        # The system lets root write to anything, but a file with no write bit is meant to be kept.
        if not (status.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise OSError("it is read-only")
        if os.path.ismount(target):
            raise OSError("it is a mount point, so it cannot be replaced")
        if folder.st_mode & stat.S_ISVTX and os.geteuid() not in (0, status.st_uid, folder.st_uid):
            raise OSError("in this folder, only its owner may replace it")
    try:
        _draft_folder(target).cleanup()
    except (FileNotFoundError, PermissionError):
        raise OSError("its folder is missing or read-only") from None


def _draft_folder(target: Path) -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=".refsolver-", dir=target.parent)


@contextlib.contextmanager
def _opened(path: Name) -> Iterator[BinaryIO]:
    if (outlet := _outlet(path)) is not None:
        for printed in filter(None, (sys.stdout, sys.stderr)):  # What we printed comes first.
            printed.flush()
        ours = isinstance(outlet, int)  # Opening a descriptor of ours truncates nothing.
        with open(outlet, "wb" if ours else "ab", closefd=not ours) as stream:
            yield stream
        return
    target = Path(os.path.realpath(path))
    with _draft_folder(target) as folder:
        draft = Path(folder, "draft")
        with draft.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            _copy_permissions(target, draft)
        draft.replace(target)


def _copy_permissions(old: Path, new: Path) -> None:
    if sys.platform != "win32":
        for owner in (-1, old.stat().st_gid), (old.stat().st_uid, -1):
            with contextlib.suppress(OSError):  # Not every user may give a file away.
                os.chown(new, *owner)
    shutil.copymode(old, new)
