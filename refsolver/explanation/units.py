"""Turn the record of a call, which is in scaled integers, into a Call in the fleet's own units."""

from collections.abc import Iterator
from fractions import Fraction

from refsolver.dominance import banned_interval, phi
from refsolver.explanation.recorder import Outline, Record
from refsolver.explanation.tree import LONGEST_LEFT, Call, Overtaker, Side, Step
from refsolver.model import Instance
from refsolver.scaling import scale


class Units:
    """What a time and a value of the scaled instance come to, in an instance that has jobs."""

    def __init__(self, instance: Instance) -> None:
        scaled = scale(instance)
        self._jobs = instance.jobs
        self._time, self._value = instance.jobs[0].p / scaled.p[0], scaled.unit

    def call(self, record: Record) -> Call:
        jobs, outline, cuts = self._jobs, record.outline, record.cuts
        whole = self._side(outline)
        assert whole.call is not None
        overtakers = tuple(
            Overtaker(j, Fraction(ban.low), Fraction(ban.high))
            for j in whole.jobs
            if (ban := banned_interval(jobs[cuts.alpha], jobs[j]))
        )
        steps = tuple(self._steps(record, overtakers))
        return Call(
            number=whole.call,
            level=record.level,
            jobs=whole.jobs,
            start=whole.start,
            phi=tuple(phi(jobs[j], whole.start) for j in whole.jobs),
            alpha=cuts.alpha,
            overtakers=overtakers,
            cut_points=tuple(self._time * point for point in cuts.points),
            M=tuple(cuts.rank[j] for j in whole.jobs),
            steps=steps,
            winner=next((step.q for step in steps if _gave(step, whole, cuts.alpha)), None),
            value=whole.value,
            order=whole.order,
        )

    def _side(self, outline: Outline) -> Side:
        best = outline.best
        value, order = (self._value * best.value, best.order) if best else (None, None)
        return Side(tuple(outline.subset), self._time * outline.t, outline.number, value, order)

    def _steps(self, record: Record, overtakers: tuple[Overtaker, ...]) -> Iterator[Step]:
        cuts = record.cuts
        sides = map(self._side, record.sides)
        values = (self._value * value for value in record.values)
        by_rank = sorted((j for j in cuts.rank if j != cuts.alpha), key=cuts.rank.__getitem__)
        size = 0  # Of the left side, which is the first so many of those jobs.
        for q, start, is_branch in record.tried:
            while size < len(by_rank) and cuts.rank[by_rank[size]] <= q:
                size += 1
            is_inside = cuts.subinterval(q).covers(start)
            banning = (
                x.job for x, ban in zip(overtakers, cuts.banned, strict=True) if ban.covers(start)
            )
            yield Step(
                q=q,
                left=tuple(sorted(by_rank[:size])) if size <= LONGEST_LEFT else None,
                start=self._time * start,
                in_subinterval=is_inside,
                banned_by=next(banning, None) if is_inside and not is_branch else None,
                is_branch=is_branch,
                before=next(sides, None) if is_branch else None,
                after=next(sides, None) if is_branch else None,
                value=next(values, None) if is_branch else None,
            )


def _gave(step: Step, whole: Side, alpha: int) -> bool:
    """Whether the call returned the order of this branch. No two branches give α the same place."""
    if whole.order is None or step.before is None:
        return False
    return whole.order[len(step.before.jobs)] == alpha
