"""The calls of one run of Algorithm 1, in the fleet's own units. Jobs are given by position.

The fields are the members of `refsolver explain --json`. What a stopped run had not yet worked out
is None.
"""

from fractions import Fraction
from typing import NamedTuple

from refsolver.model import Instance, Order, Solution

LONGEST_LEFT = 1000


class Overtaker(NamedTuple):
    """A job that overtakes α at t*. It bans the times from t* up to `banned_until`."""

    job: int
    t_star: Fraction
    banned_until: Fraction


class Side(NamedTuple):
    """Line 14 or 15: the best `order` of one side of a branch, from `start`, with its value.

    `call` is the number of the call that found it, or None if line 3 or 5 gave it at once.
    """

    jobs: tuple[int, ...]
    start: Fraction
    call: int | None
    value: Fraction | None
    order: Order | None


class Step(NamedTuple):
    """One turn of the loop: with the jobs of `left` before it, α would begin at `start`.

    `left` is None if it has more than 1,000 jobs, since all the left sides together could then
    fill the memory. It always holds the jobs other than α with M <= q.
    """

    q: int
    left: tuple[int, ...] | None
    start: Fraction
    in_subinterval: bool
    banned_by: int | None
    """If the start is in its subinterval, the first job that bans it."""
    is_branch: bool
    before: Side | None
    after: Side | None
    value: Fraction | None


class Call(NamedTuple):
    """FastSchedule(jobs, start), on two jobs or more. Such calls count from 1, as they are made.

    The first call has level 1, and those that it makes have level 2. `phi` and `M` have an entry
    for each of `jobs`. `winner` is the q of the branch that gave `value` and `order`.
    """

    number: int
    level: int
    jobs: tuple[int, ...]
    start: Fraction
    phi: tuple[Fraction, ...]
    alpha: int
    overtakers: tuple[Overtaker, ...]
    cut_points: tuple[Fraction, ...]
    M: tuple[int, ...]
    steps: tuple[Step, ...]
    winner: int | None
    value: Fraction | None
    order: Order | None


class Run(NamedTuple):
    """The calls that were kept, and the solution or the `error` that stopped the run."""

    instance: Instance
    solution: Solution | None
    error: str | None
    calls: tuple[Call, ...]
    calls_made: int
    levels_made: int
    levels_wanted: int | None
