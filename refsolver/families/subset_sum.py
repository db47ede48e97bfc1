"""Fleets that answer a question of subset sum (docs/complexity.md)."""

from collections.abc import Sequence

from refsolver.errors import InvalidInput
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import Pairs

MOST_JOBS = 1000  # A tank then has about 3,000 digits.


def question_as_pairs(numbers: Sequence[int], target: int) -> Pairs:
    """The fleet of a question: the first job, the long job, and a small job for each number.

    In an optimal order, the small jobs before the long one come as near to the target as any do.
    """
    total = sum(numbers)
    long = 34 * total**3
    first = long - target
    return [
        (first, 16 * long * total * first * (first + 1)),
        (long, 8 * long**2),
        *((a, a * (4 * long + 3 * a)) for a in numbers),
    ]


def drawn_question(jobs: int, seed: int, index: int = 0) -> tuple[list[int], int]:
    """The numbers and the target of a random question, for a fleet of so many jobs.

    There are `jobs` - 2 numbers of about `jobs` bits, and the target is the sum of half of them.
    """
    if not 3 <= jobs <= MOST_JOBS:
        raise InvalidInput(f"a subset-sum fleet has from 3 to {MOST_JOBS:,} jobs, not {jobs:,}")
    draw = SeededRandom(f"subset sum {jobs} {seed} {index}")
    numbers = [1 + sum(draw(0, 1) << bit for bit in range(jobs)) for _ in range(jobs - 2)]
    shuffled = sorted(numbers, key=lambda _: draw.random())
    return numbers, sum(shuffled[::2])
