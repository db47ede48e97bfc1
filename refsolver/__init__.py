"""Exact ground truth for the airplane refueling problem: the order that maximises Σ w/C."""

from refsolver.approximation import Approximation
from refsolver.errors import InputWarning, InvalidInput, LimitReached, RefsolverError
from refsolver.explanation import Explanation, explain
from refsolver.model import Instance, Job, Solution
from refsolver.solvers import approximate, solve
from refsolver.solvers.listing import count_potential_schedules, optimal_orders, potential_schedules

__version__ = "0.5.0"
__all__ = [
    "Approximation",
    "Explanation",
    "InputWarning",
    "Instance",
    "InvalidInput",
    "Job",
    "LimitReached",
    "RefsolverError",
    "Solution",
    "approximate",
    "count_potential_schedules",
    "explain",
    "optimal_orders",
    "potential_schedules",
    "solve",
]
