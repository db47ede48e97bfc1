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
from refsolver.errors import LimitReached
from refsolver.exact import Rational
from refsolver.families.dice import Dice
from refsolver.families.ties import LARGEST
from refsolver.model import Instance, Job
from refsolver.oracle.cases import random_case
from refsolver.scaling import scale
from refsolver.solvers import solve

Move: TypeAlias = Callable[[Instance], Iterable[Instance]]

# The runs of the solver after which each stage gives way to the next.
_DROPPING, _SEARCHING, _POLISHING = 700, 1500, 2100
_FEW_JOBS = 6


def size(instance: Instance) -> tuple[int, int]:
    numbers = [instance.start, *(x for job in instance.jobs for x in (job.p, job.w))]
    return len(instance), sum(x.numerator + x.denominator for x in numbers)


def smallest(
    instance: Instance, fails: Callable[[Instance], bool], effort: Callable[[], int], seed: int
) -> Instance:
    """Take any smaller instance that still fails, until none is found or the effort is spent."""
    tried: set[Instance] = set()
    largest = max([Fraction(LARGEST), *(max(job.p, job.w) for job in instance.jobs)])

    def improves(move: Move, most_effort: int) -> bool:
        nonlocal instance
        for variant in move(instance):
            if effort() >= most_effort:
                break
            if size(variant) < size(instance) and variant not in tried:
                tried.add(variant)
                if all(max(j.p, j.w) <= largest for j in variant.jobs) and fails(variant):
                    instance = variant
                    return True
        return False

    def descend(moves: Sequence[Move], most_effort: int) -> None:
        before = None
        while instance is not before:
            before = instance
            for move in moves:
                while improves(move, most_effort):
                    pass

    fewer_jobs = [_in_plainer_terms, _without_ends, _without_jobs, _joined, _retimed]
    descend(fewer_jobs, _DROPPING)
    # It may be stuck, and a smaller failure may lie elsewhere.
    while len(instance) > _FEW_JOBS and improves(partial(_elsewhere, seed), _SEARCHING):
        descend(fewer_jobs, _SEARCHING)
    each_number = [partial(_one_smaller, k) for k in range(len(instance))]
    descend([_all_smaller, *each_number, *fewer_jobs], min(_POLISHING, effort() + _DROPPING))
    return instance


def _with(instance: Instance, pairs: Iterable[tuple[Rational, Rational]]) -> Instance:
    return Instance([Job(p=p, w=w) for p, w in pairs], instance.start)


def _optimal_order(instance: Instance) -> Sequence[int]:
    try:
        return solve(instance).order
    except LimitReached:
        return ()


def _runs(n: int) -> Iterator[slice]:
    """Halves, quarters and so on, down to single places."""
    step = n
    while step := step // 2:
        yield from (slice(k, k + step) for k in range(0, n, step))


def _replaced(instance: Instance, gone: Sequence[int], by: Job | None = None) -> Instance:
    """Without the jobs of `gone`, or with one job in the place of the first of them."""
    jobs: list[Job | None] = list(instance.jobs)
    for j in gone:
        jobs[j] = by if j == gone[0] else None
    return Instance(filter(None, jobs), instance.start)


def _in_plainer_terms(instance: Instance) -> Iterator[Instance]:
    yield Instance(instance.jobs)
    scaled = scale(instance)
    yield Instance.from_columns(p=scaled.p, w=scaled.w, start=scaled.start)


def _without_jobs(instance: Instance) -> Iterator[Instance]:
    return (_replaced(instance, range(len(instance))[run]) for run in _runs(len(instance)))


def _without_ends(instance: Instance) -> Iterator[Instance]:
    """Drop the last jobs of the optimum, or make the first ones a single job that surely leads."""
    order, jobs = _optimal_order(instance), instance.jobs
    many = len(order) - 1
    while many > 0:
        yield _replaced(instance, order[-many:])
        length = sum((jobs[j].p for j in order[:many]), Fraction(0))
        # This tank gives it the largest φ at every time.
        ratio = max(job.w / job.p * max(job.p, length) / job.p for job in jobs)
        yield _replaced(instance, order[:many], Job(p=length, w=ceil(ratio * length) + 1))
        many = many * 2 // 3


def _joined(instance: Instance) -> Iterator[Instance]:
    """Make two neighbours of the optimum one job, whose φ is the first one's when that starts."""
    order, jobs, t = _optimal_order(instance), instance.jobs, instance.start
    for k in range(len(order) - 1):
        a, b = jobs[order[k]], jobs[order[k + 1]]
        p = a.p + b.p
        for w in ceil(a.w * p * (p + t) / (a.p * (a.p + t))), a.w + b.w:
            yield _replaced(instance, order[k : k + 2], Job(p=p, w=w))
        t += a.p


def _retimed(instance: Instance, dice: Dice | None = None) -> Iterator[Instance]:
    """Drop some jobs, and change the tanks so that the ranking at one start stays as it was."""
    order, jobs, n = _optimal_order(instance), instance.jobs, len(instance)
    starts = start_times(jobs, order, instance.start)
    dice = dice or Dice(f"retimed {n}")
    for _ in range(4 * n if order else 0):
        gone = {order[dice(0, n - 1)] for _ in range(dice(1, max(1, n // 3)))}
        place = dice(1, n)
        old = starts[place]
        new = old - sum(jobs[j].p for j in gone.intersection(order[:place]))
        kept = (job for j, job in enumerate(jobs) if j not in gone)
        factor = 1 if max(job.w for job in jobs) > 10**6 else 100
        yield _with(
            instance, ((j.p, round(factor * j.w * Fraction(j.p + new, j.p + old))) for j in kept)
        )


def _elsewhere(seed: int, instance: Instance) -> Iterator[Instance]:
    """By turns, a new case with fewer jobs and a new variant of this one."""
    n, dice = len(instance), Dice(f"elsewhere {seed} {len(instance)}")
    for number in range(_SEARCHING):
        yield random_case(seed, -1 - number, dice(_FEW_JOBS, min(n - 1, 16))).instance
        yield from islice(_retimed(instance, dice), 1)


def _all_smaller(instance: Instance) -> Iterator[Instance]:
    jobs = instance.jobs
    for divisor in (10**12, 10**6, 1000, 100, 31, 10, 7, 5, 3, 2, 1):
        yield _with(instance, ((job.p, job.w // divisor) for job in jobs))
        yield _with(instance, ((job.p, ceil(job.w / divisor)) for job in jobs))
        yield _with(instance, ((ceil(job.p / divisor), job.w) for job in jobs))
        yield Instance(jobs, instance.start // divisor)


def _one_smaller(k: int, instance: Instance) -> Iterator[Instance]:
    for job in instance.jobs[k : k + 1]:
        for p, w in (
            (1, 1),
            *((smaller, job.w) for smaller in _towards(1, job.p)),
            *((job.p, smaller) for smaller in _towards(0, job.w)),
        ):
            yield _replaced(instance, [k], Job(p=p, w=w))


def _towards(least: int, number: Fraction) -> Iterator[int]:
    """least, and then ever nearer to the number, which it approaches in at most six steps."""
    for shift in range(6):
        yield ceil(number) - ((ceil(number) - least) >> shift)
