"""Tell the proved program where this search needed bounds (docs/verify.md, "Hints").

It works out every bound for itself, so a fault here can cost it only time.
"""

from collections.abc import Iterator, Sequence
from random import Random

from refsolver.solvers.pivot.bounds import Chords
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.splits import Renumbered

_RANDOM_PART = 2**40  # Of a label. It keeps different sets from having the same name.


def hint_lines(fleet: Renumbered, groups: list[Group]) -> Iterator[Sequence[int]]:
    """A label for each job; and then, for each set that was bounded, its name and its starts.

    Labels rise with the jobs' turns as pivot, and a set's name is the sum of its labels.
    """
    draw = Random(0).random
    labels = [turn * _RANDOM_PART + int(draw() * _RANDOM_PART) for turn in fleet.turn]
    by_position = dict(zip(fleet.position, labels, strict=True))
    yield [by_position.get(j, 0) for j in range(len(labels) + len(fleet.empty_tanks))]
    names: dict[Group, int] = {}
    for group in reversed([group for group in groups if group.paths]):
        if not group.splits:
            names[group] = sum(labels[j] for j in group.fixed)
            continue
        _, _, left, _, right = group.splits[0]
        names[group] = names[left] + labels[group.pivot] + names[right]
        yield [names[group], *_starts(group)]


def _starts(group: Group) -> Sequence[int]:
    """The rising starts at which a group has a bound of its own."""
    if isinstance(group.bounds, Chords):
        return sorted({*group.bounds.starts, *group.settled})
    return range(group.first, group.last + 1)
