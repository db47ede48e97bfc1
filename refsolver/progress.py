"""The line that shows how long work is getting on."""

import shutil
import sys
import time
from typing import Self


class Progress:
    """One line in a terminal or a notebook, rewritten in place.

    Short work and redirected output show none.
    """

    def __init__(self) -> None:
        self._in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
        self.on = self._in_notebook or getattr(sys.stderr, "isatty", lambda: False)()
        self._began = time.monotonic()
        self._due = self._began + 0.5
        self._shown = ""

    def is_due(self) -> bool:
        """Whether a call would show its text now."""
        return self.on and time.monotonic() >= self._due

    def __call__(self, text: str, at_once: bool = False) -> None:
        """Show the text and the seconds so far, unless it is too soon.

        `at_once` is for a text that makes the one on show untrue.
        """
        if self.is_due() or (at_once and self._shown):
            now = time.monotonic()
            self._due = now + 0.1
            width = None if self._in_notebook else shutil.get_terminal_size().columns - 1
            self._show(f"{text} ({now - self._began:.0f} s)"[:width])

    def clear(self) -> None:
        """Erase the line, if one is on show."""
        if self._shown:
            self._show("")

    def _show(self, line: str) -> None:
        # A notebook knows no code that erases a line, so spaces do that.
        erasing = " " * (len(self._shown) - len(line)) + "\r" if self._in_notebook else "\x1b[K"
        self._shown = line
        print(f"\r{line}{erasing}", end="", file=sys.stderr, flush=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()
