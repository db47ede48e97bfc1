"""Recursion on a stack of our own, since Algorithm 1 can go as deep as there are jobs."""

from collections.abc import Callable, Generator, Sequence
from typing import Any, TypeAlias, TypeVar

from refsolver.exact import Rational
from refsolver.solvers.budget import Budget
from refsolver.solvers.trace import Trace

_Result = TypeVar("_Result")
_BYTES_A_JOB = 16

Recursion: TypeAlias = Generator[tuple[Sequence[int], Rational], _Result, _Result]
"""A call in progress. It yields the set and the time of a further call, and is sent its result."""


def recurse(
    function: Callable[[Sequence[int], Rational], Recursion[_Result]],
    subset: Sequence[int],
    t: Rational,
    budget: Budget,
    trace: Trace,
) -> _Result:
    """The result of function(subset, t). `budget` counts the calls on non-empty sets."""
    stack: list[tuple[Recursion[_Result], int]] = []

    def call(subset: Sequence[int], t: Rational) -> None:
        memory = _BYTES_A_JOB * len(subset)
        budget.spend(1 if subset else 0, memory)
        trace.called(subset, t)
        stack.append((function(subset, t), memory))

    call(subset, t)
    result: Any = None  # What the running call waits for. One that has just begun waits for None.
    while stack:
        running, memory = stack[-1]
        try:
            arguments = running.send(result)
        except StopIteration as finished:
            result = finished.value
            stack.pop()
            trace.returned(result)
            budget.spend(memory=-memory)
        else:
            call(*arguments)
            result = None
    returned: _Result = result
    return returned
