"""The subsets of one block, as the bits of an integer: quick to intersect, compare and hash."""

from collections.abc import Iterable
from typing import TypeAlias

from refsolver.solvers.pivot.splits import JobSet

Mask: TypeAlias = int
_ONE = ord("1")


class Masks:
    """The earlier a job's turn as pivot, the higher its bit. So a set's pivot is its top bit."""

    def __init__(self, block: JobSet, turn: list[int]) -> None:
        self.job = sorted(block, key=turn.__getitem__, reverse=True)
        self.bit = {j: bit for bit, j in enumerate(self.job)}

    def members(self, mask: Mask) -> list[int]:
        job, bit = self.job, mask.bit_length()
        return [job[bit := bit - len(zeros) - 1] for zeros in f"{mask:b}".split("1")[:-1]]

    def job_set(self, mask: Mask) -> JobSet:
        return tuple(sorted(self.members(mask)))

    def of(self, jobs: Iterable[int], width: int) -> Mask:
        """The mask of some jobs, whose bits are all below `width`."""
        digits, bit = bytearray(b"0") * width, self.bit
        for j in jobs:
            digits[bit[j]] = _ONE
        return int(digits[::-1], 2)
