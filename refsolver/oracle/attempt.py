"""What comes back from a solver under test, whether it is a function or a program."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from refsolver.model import Instance
from refsolver.oracle.answers import Answer
from refsolver.oracle.verdict import Status

Trouble: TypeAlias = tuple[Status, str]


class Attempt(NamedTuple):
    """A solver's answer, or how it failed to give one; and what it wrote on the side."""

    outcome: Answer | Trouble
    stderr: str = ""


Solver: TypeAlias = Callable[[Instance], Attempt]
