"""The errors that refsolver raises on purpose, and how their messages quote a user's text."""

from collections.abc import Callable
from functools import cached_property

from refsolver.approximation import Approximation


class RefsolverError(Exception):
    """The base of the errors that refsolver raises on purpose."""


class InvalidInput(RefsolverError, ValueError):
    """A number, instance, file or option that cannot be used. Exit status 2."""


class LimitReached(RefsolverError, RuntimeError):
    """A search ran out of time or memory, or is too large to begin. Exit status 3.

    If `solve` raised it, `best` is an `Approximation`: the best order that is known, and a proved
    bound on the optimum.
    """

    def __init__(
        self, *message: object, find_best: Callable[[], Approximation] | None = None
    ) -> None:
        super().__init__(*message)
        self._find_best = find_best

    @cached_property
    def best(self) -> Approximation | None:
        """The best that is known; None after counting or listing, or if no memory is left for it.

        It is worked out when it is first read, so a caller who does not want it does not wait.
        """
        try:
            return self._find_best() if self._find_best else None
        except MemoryError:
            return None

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle the error with its `best`, and without the function that finds it."""
        best = self.best
        return type(self), self.args, vars(self) | {"best": best, "_find_best": None}


class WorkerFailed(RefsolverError, RuntimeError):
    """A worker process crashed, or its cluster is unfit or gone. Exit status 3."""


class InputWarning(UserWarning):
    """A file was read under an assumption that its owner should know of."""


def quote(text: str, limit: int = 40) -> str:
    r"""Quote text for a message: short, and with control characters spelled out.

    >>> print(quote("red\x1b[31m"))
    'red\x1b[31m'
    """
    return repr(text[:limit]) + ("..." if len(text) > limit else "")


def printable(text: str) -> str:
    r"""The text with control and invisible characters spelled out, so that they do nothing.

    >>> print(printable("Möwe\x1b[2J"))
    Möwe\x1b[2J
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
