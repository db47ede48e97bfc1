"""Make a failing instance small: few jobs first, and then small numbers."""

from collections.abc import Callable, Iterator
from itertools import combinations

from refsolver.families.ties import Pairs


def size(pairs: Pairs) -> tuple[int, int]:
    return len(pairs), sum(p + w for p, w in pairs)


def shrink(pairs: Pairs, fails: Callable[[Pairs], bool], spent: Callable[[], bool]) -> Pairs:
    """Take any smaller variant that still fails, until none does or the effort is spent."""
    tried: set[tuple[tuple[int, int], ...]] = set()
    moves = [_without_jobs, _all_smaller, *(_one_smaller(k) for k in range(len(pairs)))]
    before = None
    while pairs != before:
        before = pairs
        for move in moves:
            variants = move(pairs)
            while (variant := next(variants, None)) is not None and not spent():
                if size(variant) < size(pairs) and tuple(variant) not in tried:
                    tried.add(tuple(variant))
                    if fails(variant):
                        pairs, variants = variant, move(variant)
    return pairs


def _without_jobs(pairs: Pairs) -> Iterator[Pairs]:
    step = len(pairs)
    while step := step // 2:
        for k in range(0, len(pairs), step):
            yield pairs[:k] + pairs[k + step :]
    if len(pairs) <= 8:  # Dropping a job moves the later ones. Joining two need not.
        for a, b in combinations(range(len(pairs)), 2):
            rest = pairs[:a] + pairs[a + 1 : b] + pairs[b + 1 :]
            yield rest
            yield [(pairs[a][0] + pairs[b][0], pairs[a][1] + pairs[b][1]), *rest]


def _all_smaller(pairs: Pairs) -> Iterator[Pairs]:
    for divisor in (10**12, 10**6, 1000, 100, 10, 3, 2):
        yield [(p, w // divisor) for p, w in pairs]
        yield [(p, -(-w // divisor)) for p, w in pairs]
        yield [(-(-p // divisor), w) for p, w in pairs]


def _one_smaller(k: int) -> Callable[[Pairs], Iterator[Pairs]]:
    def move(pairs: Pairs) -> Iterator[Pairs]:
        for p, w in pairs[k : k + 1]:
            for job in (
                (1, 1),
                *((smaller, w) for smaller in _towards(1, p)),
                *((p, smaller) for smaller in _towards(0, w)),
            ):
                yield [*pairs[:k], job, *pairs[k + 1 :]]

    return move


def _towards(least: int, n: int) -> Iterator[int]:
    """least, and then ever nearer to n, which it approaches in at most six steps."""
    for shift in range(6):
        yield n - ((n - least) >> shift)
