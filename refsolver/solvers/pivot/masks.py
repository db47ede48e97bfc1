"""The subsets of one block, as the bits of an integer: quick to intersect, compare and hash."""

from collections.abc import Iterable
from typing import TypeAlias

from refsolver.solvers.pivot.splits import JobSet, Renumbered

Mask: TypeAlias = int
_ONE = ord("1")


class Masks:
    """Converts between the subsets of one block and their masks, which have a bit for each job.

    The earlier a job's turn as pivot, the higher its bit. So a set's pivot is its top bit, and
    masks with the same bit length have the same pivot.
    """

    def __init__(self, fleet: Renumbered, block: JobSet) -> None:
        self._jobs = sorted(block, key=fleet.turn.__getitem__, reverse=True)
        self._rates = [fleet.p[j] for j in self._jobs]
        self._bits = {j: bit for bit, j in enumerate(self._jobs)}

    def pivot(self, mask: Mask) -> int:
        return self._jobs[mask.bit_length() - 1]

    def job_set(self, mask: Mask) -> JobSet:
        return tuple(sorted(_select(self._jobs, mask)))

    def length(self, mask: Mask) -> int:
        """The total rate of the set."""
        return sum(_select(self._rates, mask))

    def of(self, jobs: Iterable[int], bit_length: int) -> Mask:
        """The mask of some jobs, whose bits are all below `bit_length`."""
        digits, bits = bytearray(b"0") * bit_length, self._bits
        for j in jobs:
            digits[bits[j]] = _ONE
        return int(digits[::-1], 2)


def _select(items: list[int], mask: Mask) -> list[int]:
    """The items at the mask's bits. Going through its digits skips runs of zeros at once."""
    found, bit = [], mask.bit_length()
    for zeros in f"{mask:b}".split("1")[:-1]:
        bit -= len(zeros) + 1
        found.append(items[bit])
    return found
