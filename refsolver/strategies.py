"""Hypothesis strategies in which ties and crossings are common."""

from fractions import Fraction

from refsolver.extras import missing
from refsolver.families.ties import instance_of, tie_heavy
from refsolver.model import Instance

if _message := missing("hypothesis", "hypothesis", "refsolver.strategies"):
    raise ImportError(_message)

from hypothesis import strategies as st

__all__ = ["instances", "rational_instances"]


@st.composite
def instances(
    draw: st.DrawFn, min_jobs: int = 0, max_jobs: int = 7, max_start: int = 0
) -> Instance:
    """Fleets of integers, in which ties, crossings, duplicates and empty tanks are common.

    The start time is an integer from 0 to `max_start`, and the ties are placed to suit it.
    """

    def integer(low: int, high: int) -> int:
        return draw(st.integers(low, high))

    n, start = integer(min_jobs, max_jobs), integer(0, max_start)
    return instance_of(tie_heavy(integer, n, start), start)


@st.composite
def rational_instances(
    draw: st.DrawFn, min_jobs: int = 0, max_jobs: int = 7, max_start: int = 0
) -> Instance:
    """The fleets of `instances` in fractional units, at times with tanks nudged by about 1e-90.

    `max_start` bounds the start time before the change of units, which may multiply it by 20.
    """
    whole = draw(instances(min_jobs, max_jobs, max_start))
    units = st.builds(Fraction, st.integers(1, 20), st.integers(1, 20))
    time, fuel, nudge = draw(units), draw(units), Fraction(draw(st.integers(0, 1)), 10**90)
    return Instance.from_columns(
        p=[job.p * time for job in whole.jobs],
        w=[job.w * fuel + nudge * draw(st.integers(0, 2)) for job in whole.jobs],
        start=whole.start * time,
    )
