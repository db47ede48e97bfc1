"""List, lazily and without recursion, the schedules that a tree of choices stands for."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias, TypeVar

Set = TypeVar("Set")
# A part of a schedule is a list of jobs, or a set of jobs with its start time.
Part: TypeAlias = list[int] | tuple[Set, int]
# What remains to be written, as a linked list that alternatives can share.
_Agenda: TypeAlias = "tuple[Part[Set], _Agenda[Set]] | None"


def unfold(
    whole: Set, start: int, ways: Callable[[Set, int], Sequence[Sequence[Part[Set]]]]
) -> Iterator[list[int]]:
    """Each order that comes of replacing every (set, start) by one of its `ways`.

    It begins with `whole` at `start`. A way is a sequence of parts, and every set has at least one.
    """
    order: list[int] = []
    # The ways not yet taken, each with the number of jobs before it and the agenda after it.
    alternatives: list[tuple[int, Sequence[Part[Set]], _Agenda[Set]]] = [
        (0, [(whole, start)], None)
    ]
    while alternatives:
        written, parts, agenda = alternatives.pop()
        del order[written:]
        for part in reversed(parts):
            agenda = (part, agenda)
        while agenda:
            part, agenda = agenda
            if isinstance(part, list):
                order += part
            else:
                for way in reversed(ways(*part)):
                    alternatives.append((len(order), way, agenda))
                break
        else:
            yield order.copy()
