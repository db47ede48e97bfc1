"""The files that a command names, and why it does not start."""

import contextlib
import errno
import os
import re
import shlex
import shutil
from collections.abc import Collection, Iterator, Sequence

from refsolver.errors import InvalidInput, quote

_OUR_OWN = (errno.EAGAIN, errno.ENOMEM, errno.EMFILE, errno.ENFILE)
CRLF = "its #! line ends in CRLF, as files from Windows do; save it with LF line ends"


def named_files(command: object) -> Iterator[str]:
    """Whatever in a command may be a file: a word, an option's value, or a part of a script.

    >>> {"a.py", "b c", "d"} <= set(named_files(["sh", "-c", "python a.py 'b c' --input=d"]))
    True
    """
    words = command if isinstance(command, Collection) and not isinstance(command, str) else ()
    for word in (os.fspath(word) for word in words if isinstance(word, str | os.PathLike)):
        parts = [word, *re.split(r"""[\s=:;,@<>|&()'"]""", word)]
        with contextlib.suppress(ValueError):
            parts += shlex.split(word)
        for part in parts:
            value = re.sub(r"^(?:[\w-]+=|-\w)", "", part)
            yield from filter(None, (part, value, shutil.which(part)))


def first_line(program: str) -> bytes:
    try:
        with open(shutil.which(program) or program, "rb") as script:
            return script.readline(500)
    except OSError:
        return b""


def has_crlf(program: str) -> bool:
    return bool(re.fullmatch(rb"#!.*\r\n", first_line(program)))


def cannot_start(command: Sequence[str], error: OSError) -> Exception:
    """The error for a command that does not start. A full machine is no bad input."""
    if error.errno in _OUR_OWN:
        return error
    cause = _cause(command[0], error.errno)
    message = f"cannot start {quote(command[0], 200)}: {error.strerror}"
    return InvalidInput(f"{message}; {cause}" if cause else message)


def _cause(program: str, number: int | None) -> str | None:
    if not os.path.isfile(shutil.which(program) or program):
        if len(program.split()) > 1:
            return "it is quoted as one word, but no shell reads it, so leave out the quotes"
        return None
    if not os.path.dirname(program) and not shutil.which(program):
        return "to run a file of this folder, write ./ before its name"
    if number == errno.EACCES and not os.access(program, os.X_OK):
        return "make it executable with chmod +x, or name its interpreter before it"
    if has_crlf(program):
        return CRLF
    if number == errno.ENOEXEC:
        return "it does not begin with #!, so compile it, or name its interpreter before it"
    if (line := first_line(program)).startswith(b"#!"):
        return (
            f"its interpreter, {quote(line[2:].strip().decode(errors='replace'))}, does not start"
        )
    return None
