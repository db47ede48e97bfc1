"""Make a failing instance small: few jobs first, and then small numbers.

Most faults depend on when a job starts, and dropping a job moves every later one. So the moves
that matter look at the optimal order, and keep the starts, or move the crossings along with them.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice
from math import ceil
from typing import TypeAlias

from refsolver.dominance import start_times
from refsolver.exact import Rational
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import LARGEST
from refsolver.model import Instance, Job
from refsolver.oracle.cases import random_case
from refsolver.oracle.reference import Reference

Move: TypeAlias = Callable[[Reference], Iterable[Instance]]

# The runs of the solver after which each stage gives way to the next.
_DROPPING, _SEARCHING, _POLISHING = 700, 1500, 2100
_FEW_JOBS = 6


def size(instance: Instance) -> tuple[int, int]:
    numbers = [instance.start, *(x for job in instance.jobs for x in (job.p, job.w))]
    return len(instance), sum(x.numerator + x.denominator for x in numbers)


def smallest(
    failure: Reference,
    failing: Callable[[Instance], Reference | None],
    effort: Callable[[], int],
    seed: int,
) -> None:
    """Give smaller instances to `failing`, and go on from each that it hands back.

    This ends when no move finds another, or when the effort is spent.
    """
    tried: set[Instance] = set()
    largest = max([Fraction(LARGEST), *(max(job.p, job.w) for job in failure.instance.jobs)])

    def improves(move: Move, most_effort: int) -> bool:
        nonlocal failure
        for variant in move(failure):
            if effort() >= most_effort:
                break
            if size(variant) < size(failure.instance) and variant not in tried:
                tried.add(variant)
                is_in_range = all(max(job.p, job.w) <= largest for job in variant.jobs)
                if is_in_range and (smaller := failing(variant)):
                    failure = smaller
                    return True
        return False

    def descend(moves: Sequence[Move], most_effort: int) -> None:
        before = None
        while failure is not before:
            before = failure
            for move in moves:
                while improves(move, most_effort):
                    pass

    fewer_jobs = [_in_plainer_terms, _without_ends, _without_jobs, _joined, _retimed]
    descend(fewer_jobs, _DROPPING)
    # It may be stuck, and a smaller failure may lie elsewhere.
    while len(failure.instance) > _FEW_JOBS and improves(partial(_elsewhere, seed), _SEARCHING):
        descend(fewer_jobs, _SEARCHING)
    each_number = [partial(_one_smaller, k) for k in range(len(failure.instance))]
    descend([_all_smaller, *each_number, *fewer_jobs], min(_POLISHING, effort() + _DROPPING))


def _with(instance: Instance, pairs: Iterable[tuple[Rational, Rational]]) -> Instance:
    return Instance([Job(p=p, w=w) for p, w in pairs], instance.start)


def _runs(n: int) -> Iterator[slice]:
    """Stretches of places: halves, quarters and so on, down to single places."""
    step = n
    while step := step // 2:
        yield from (slice(k, k + step) for k in range(0, n, step))


def _replaced(instance: Instance, gone: Sequence[int], by: Job | None = None) -> Instance:
    """The fleet without the jobs of `gone`, or with one job in the place of the first of them."""
    jobs: list[Job | None] = list(instance.jobs)
    for j in gone:
        jobs[j] = by if j == gone[0] else None
    return Instance(filter(None, jobs), instance.start)


def _in_plainer_terms(failure: Reference) -> Iterator[Instance]:
    yield Instance(failure.instance.jobs)
    scaled = failure.found.scaled
    yield Instance.from_columns(p=scaled.p, w=scaled.w, start=scaled.start)


def _without_jobs(failure: Reference) -> Iterator[Instance]:
    instance = failure.instance
    return (_replaced(instance, range(len(instance))[run]) for run in _runs(len(instance)))


def _without_ends(failure: Reference) -> Iterator[Instance]:
    """Drop the last jobs of the optimum, or make the first ones a single job that surely leads."""
    instance, order, jobs = failure.instance, failure.order, failure.instance.jobs
    many = len(order) - 1
    while many > 0:
        yield _replaced(instance, order[-many:])
        length = sum((jobs[j].p for j in order[:many]), Fraction(0))
        # This tank gives it the largest φ at every time.
        ratio = max(job.w / job.p * max(job.p, length) / job.p for job in jobs)
        yield _replaced(instance, order[:many], Job(p=length, w=ceil(ratio * length) + 1))
        many = many * 2 // 3


def _joined(failure: Reference) -> Iterator[Instance]:
    """Make two neighbours of the optimum one job, whose φ is the first one's when that starts."""
    instance, order = failure.instance, failure.order
    jobs, t = instance.jobs, instance.start
    for k in range(len(order) - 1):
        a, b = jobs[order[k]], jobs[order[k + 1]]
        p = a.p + b.p
        for w in ceil(a.w * p * (p + t) / (a.p * (a.p + t))), a.w + b.w:
            yield _replaced(instance, order[k : k + 2], Job(p=p, w=w))
        t += a.p


def _retimed(failure: Reference, draw: SeededRandom | None = None) -> Iterator[Instance]:
    """Drop some jobs, and change the tanks so that the ranking at one start stays as it was."""
    instance, order = failure.instance, failure.order
    jobs, n = instance.jobs, len(instance)
    starts = start_times(jobs, order, instance.start)
    draw = draw or SeededRandom(f"retimed {n}")
    for _ in range(4 * n):
        gone = {order[draw(0, n - 1)] for _ in range(draw(1, max(1, n // 3)))}
        place = draw(1, n)
        old = starts[place]
        new = old - sum(jobs[j].p for j in gone.intersection(order[:place]))
        kept = (job for j, job in enumerate(jobs) if j not in gone)
        factor = 1 if max(job.w for job in jobs) > 10**6 else 100
        yield _with(
            instance, ((j.p, round(factor * j.w * Fraction(j.p + new, j.p + old))) for j in kept)
        )


def _elsewhere(seed: int, failure: Reference) -> Iterator[Instance]:
    """New fleets to try: by turns, a case with fewer jobs and a variant of this one."""
    n = len(failure.instance)
    draw = SeededRandom(f"elsewhere {seed} {n}")
    for number in range(_SEARCHING):
        yield random_case(seed, -1 - number, draw(_FEW_JOBS, min(n - 1, 16))).instance
        yield from islice(_retimed(failure, draw), 1)


def _all_smaller(failure: Reference) -> Iterator[Instance]:
    instance, jobs = failure.instance, failure.instance.jobs
    for divisor in (10**12, 10**6, 1000, 100, 31, 10, 7, 5, 3, 2, 1):
        yield _with(instance, ((job.p, job.w // divisor) for job in jobs))
        yield _with(instance, ((job.p, ceil(job.w / divisor)) for job in jobs))
        yield _with(instance, ((ceil(job.p / divisor), job.w) for job in jobs))
        yield Instance(jobs, instance.start // divisor)


def _one_smaller(k: int, failure: Reference) -> Iterator[Instance]:
    for job in failure.instance.jobs[k : k + 1]:
        for p, w in (
            (1, 1),
            *((smaller, job.w) for smaller in _towards(1, job.p)),
            *((job.p, smaller) for smaller in _towards(0, job.w)),
        ):
            yield _replaced(failure.instance, [k], Job(p=p, w=w))


def _towards(least: int, number: Fraction) -> Iterator[int]:
    """Smaller numbers to try: `least`, and then at most six that come ever nearer to this one."""
    for shift in range(6):
        yield ceil(number) - ((ceil(number) - least) >> shift)
