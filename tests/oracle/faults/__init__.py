"""The whole gallery of wrong solvers (docs/cases.md). Each turns an Instance into an answer."""

from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from refsolver import InvalidInput, solve
from refsolver.objective import schedule_value
from refsolver.oracle import check
from tests.oracle import gallery
from tests.oracle.faults import (
    arithmetic,
    blocks,
    boundaries,
    heuristics,
    memory,
    pruning,
    scales,
    sums,
)
from tests.oracle.faults.mutants import TooSlow

CLEAR = Fraction(1, 10**11)  # The rounding of a sum of doubles explains no loss this large.
WITNESSES = Path(__file__).with_name("witnesses.json")
FAULTS = {
    **gallery.WRONG,
    **arithmetic.FAULTS,
    **memory.FAULTS,
    **blocks.FAULTS,
    **sums.FAULTS,
    **scales.FAULTS,
    **pruning.FAULTS,
    **boundaries.FAULTS,
    **heuristics.FAULTS,
}


def least_loss(name):
    """A witness must show the fault itself, and not that a heuristic counts in doubles."""
    return 0 if name in arithmetic.FAULTS | scales.LATE or name == "doubles" else CLEAR


@lru_cache(1024)
def optimum(instance):
    return solve(instance).value


def loss(solver, instance):
    """The share of the optimum that the solver misses; 1 if it gives no schedule at all."""
    try:
        answer = solver(instance)
    except TooSlow:
        raise
    except Exception:
        return 1
    if isinstance(answer, dict):
        return 0 if check(instance, answer) else 1
    try:
        return (optimum(instance) - schedule_value(instance, answer)) / (optimum(instance) or 1)
    except (InvalidInput, TypeError):
        return 1


def first_catch(solver, cases, above=0):
    """The first case that the solver fails; None if it passes all that it can finish."""
    with suppress(TooSlow):
        return next((case for case in cases if loss(solver, case.instance) > above), None)
    return None
