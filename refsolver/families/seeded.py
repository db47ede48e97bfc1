"""Seeded random numbers, from which every family draws.

Python promises the same stream from `Random.random()` in every version, and nothing more, so
nothing else of `random` is used.
"""

from random import Random


class SeededRandom:
    """Random numbers that depend on the seed alone."""

    def __init__(self, seed: str) -> None:
        self.random = Random(seed).random

    def __call__(self, low: int, high: int) -> int:
        """An integer from low to high inclusive, for a range of at most 2^53."""
        return low + int(self.random() * 2**53) * (high - low + 1) // 2**53
