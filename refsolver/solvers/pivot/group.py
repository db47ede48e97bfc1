"""Groups and their splits: the graph that the pivot method searches.

A subproblem is a set of jobs with a start. A group holds the subproblems of one set over a range of
starts. They agree on which jobs of later turns run before the set (docs/pivot.md, "Shared places").

So one set may be in several groups. In the fleet (1,3), (1,4), (2,8), (2,8), (6,29), (19,151),
(20,163), the two jobs (2,8) are a subproblem at 1 and at 46, with different jobs before them.
"""

from typing import NamedTuple, TypeAlias

from refsolver.solvers.pivot.bounds import Bounds
from refsolver.solvers.pivot.splits import JobSet, Renumbered

_SMALL_SET = 48  # A set of up to so many jobs is checked for a fixed order.
_LEVELS_BETWEEN_CHECKS = 32  # A larger set is checked only if its depth is a multiple of this.


class Split(NamedTuple):
    """One way to divide a set around its pivot, valid if the set starts from `first` to `last`.

    From such a start t, `left` runs, then the pivot, and then `right`. The pivot ends at t + delay.
    """

    first: int
    last: int
    left: "Group"
    delay: int
    right: "Group"


Subproblem: TypeAlias = tuple["Group", int]  # A set, and its start.
Choices: TypeAlias = dict[Subproblem, list[Split]]  # The splits that may still be optimal.


class Group:
    """One set of `size` jobs, at every start from `first` to `last`.

    It has either `splits` around its pivot, or a `fixed` order. It was first met `depth` splits
    below the whole fleet.
    """

    __slots__ = (
        "bounds",
        "depth",
        "first",
        "fixed",
        "index",
        "last",
        "paths",
        "pivot",
        "sample_bytes",
        "settled",
        "size",
        "splits",
    )
    index: int  # Its place among all the groups. It is lower than that of any side of its splits.
    pivot: int
    bounds: Bounds

    def __init__(self, size: int, first: int, last: int, depth: int) -> None:
        self.size, self.depth = size, depth
        self.first, self.last = first, last
        self.fixed: JobSet = ()
        self.splits: list[Split] = []
        self.paths = 0  # The ways down to it from a topmost group; see `sample.count_paths`.
        self.sample_bytes = 0  # For the memory limit: what its bounds take.
        self.settled: dict[int, int] = {}  # The rounded optimum, at the starts where it is known.

    def should_seek_fixed_order(self) -> bool:
        """Whether to look for a fixed order, which only saves time.

        It pays on small sets, and an occasional look at a large one stops a long fixed order from
        being split a job at a time.
        """
        return self.size <= _SMALL_SET or self.depth % _LEVELS_BETWEEN_CHECKS == 0


def graph_bytes(fleet: Renumbered, groups: int, splits: int) -> int:
    """An estimate, for the memory limit, of the bytes in so many groups and splits."""
    return groups * (400 + 2 * fleet.time_bytes) + splits * (100 + 3 * fleet.time_bytes)
