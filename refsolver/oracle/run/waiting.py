"""Say what a run is waiting for: the solver, or our own search."""

from collections.abc import Callable
from time import monotonic

from refsolver.oracle.spelling import option

_LONG = 0.5  # Seconds. A search that is over sooner is not worth a word.


def our_search_text() -> str:
    return f"our own search, which {option('reference_time_limit')} limits"


class Waiting:
    """The text of a run's progress line."""

    def __init__(self, show: Callable[[str, bool], None] | None) -> None:
        """`show` takes a text, and whether it must be shown at once."""
        self._show, self._step = show, ""
        self._search_began: float | None = None
        self._is_search_shown = False

    @property
    def is_for_our_search(self) -> bool:
        return self._search_began is not None

    def step(self, text: str | None = None) -> None:
        """Begin a step, or go back to the last one. Any search of ours is over."""
        self._step, self._search_began = text or self._step, None
        if self._show:
            self._show(self._step, self._is_search_shown)
        self._is_search_shown = False

    def our_search(self, subproblems: int) -> None:
        """Note that our search is running. It calls this as it goes."""
        if self._search_began is None:
            self._search_began = monotonic()
        elif self._show and monotonic() - self._search_began > _LONG:
            self._is_search_shown = True
            self._show(f"{self._step}: {our_search_text()}", False)
