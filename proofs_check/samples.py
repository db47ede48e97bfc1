"""The instances on which the statements are checked."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product

from refsolver import Instance
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of, tie_heavy

GRID = "every fleet of up to 3 jobs with p ≤ 3 and w ≤ 5, starting at 0 or 1"
RANDOM_INSTANCES = 400


def grid() -> Iterator[Instance]:
    """The instances that GRID describes."""
    kinds = list(product(range(1, 4), range(6)))
    for n, start in product(range(4), range(2)):
        for pairs in combinations_with_replacement(kinds, n):
            yield instance_of(pairs, start)


def tie_heavy_sample(seed: int, count: int) -> Iterator[Instance]:
    """Seeded instances of 3 to 6 jobs, rich in ties. About half start later than 0."""
    draw = SeededRandom(f"proofs {seed}")
    for _ in range(count):
        start = draw(0, 1) * draw(1, 12)
        yield instance_of(tie_heavy(draw, draw(3, 6), start), start)
