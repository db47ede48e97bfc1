"""An option's name as its reader would write it: a keyword in Python, a flag in a shell."""

import contextlib
import shlex
from collections.abc import Iterator
from contextvars import ContextVar

_IN_SHELL = ContextVar("in_shell", default=False)


@contextlib.contextmanager
def naming_flags() -> Iterator[None]:
    """In here, `option` gives flags."""
    token = _IN_SHELL.set(True)
    try:
        yield
    finally:
        _IN_SHELL.reset(token)


def in_shell() -> bool:
    return _IN_SHELL.get()


def option(keyword: str, value: str | bool | None = None) -> str:
    """The option with this keyword, and with its value if one is given.

    >>> print(option("one_based", True), option("skip", "near-ties"))
    one_based=True skip='near-ties'
    >>> with naming_flags():
    ...     print(option("one_based", True), option("skip", "near-ties"))
    --one-based --skip near-ties
    """
    if not in_shell():
        return keyword if value is None else f"{keyword}={value!r}"
    flag = "--" + keyword.removesuffix("_cases").replace("_", "-")  # `with` is no Python name.
    return f"{flag} {shlex.quote(value)}" if isinstance(value, str) else flag


def own_instances() -> str:
    """Where the instances came from that a user gave."""
    return "from your file" if in_shell() else "from your list"
