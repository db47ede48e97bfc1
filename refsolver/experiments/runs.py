"""One timed run of one method on one instance, as a row of runs.csv."""

import hashlib
import time
from fractions import Fraction
from typing import NamedTuple

from refsolver.errors import LimitReached
from refsolver.exact import decimal_text, fraction_text
from refsolver.experiments.store import Row
from refsolver.families.named import FAMILIES, family_instance
from refsolver.model import Instance
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.listing import count_potential_schedules

_WIDE = {"wide-rates": "paper", "wide-concurrent": "concurrent"}  # With rates up to 10⁶.


class Run(NamedTuple):
    """One method on one instance, with a time limit.

    It holds only the instance's recipe, so it is cheap to send, and a worker draws the instance for
    itself.
    """

    family: str
    jobs: int
    sigma: str
    replicate: int
    seed: int
    method: str
    time_limit: float

    @property
    def id(self) -> str:
        """The name of the instance in runs.csv. Runs of different methods share it."""
        return f"{self.family}/n={self.jobs}/sigma={self.sigma}/{self.replicate}"

    def instance(self) -> Instance:
        family = _WIDE.get(self.family, self.family)
        return family_instance(
            family,
            self.jobs,
            self.seed,
            index=self.replicate,
            sigma=self.sigma if "sigma" in FAMILIES[family].options else None,
            max_rate=10**6 if self.family in _WIDE else None,
        )

    def row(self, value: Fraction | None, seconds: float, subproblems: int | None) -> Row:
        """The record of this run. No value means that it reached a limit."""
        row = {
            "id": self.id,
            "family": self.family,
            "jobs": str(self.jobs),
            "sigma": self.sigma,
            "method": self.method,
            "status": "time-limit" if seconds >= self.time_limit else "memory-limit",
            "seconds": f"{seconds:.6f}",
            "subproblems": "" if subproblems is None else str(subproblems),
        }
        if value is not None:
            digest = hashlib.sha256(fraction_text(value).encode()).hexdigest()
            row |= {"status": "solved", "value": decimal_text(value), "value_sha256": digest}
        return row


def attempt(instance: Instance, method: str, time_limit: float) -> tuple[Fraction | None, int]:
    """The optimum, or None at a limit; and the number of subproblems."""
    budget = Budget(time_limit)
    try:
        return solve_within(instance, method, budget).value, budget.subproblems
    except LimitReached:
        return None, budget.subproblems


def study_row(run: Run) -> Row:
    """Make one run of a study, and return its row.

    K is counted apart, by the pivot method, so it is known even if the run reaches a limit.
    """
    instance = run.instance()
    began = time.perf_counter()
    value, subproblems = attempt(instance, run.method, run.time_limit)
    row = run.row(value, time.perf_counter() - began, subproblems)
    return row | {"potential_schedules": str(count_potential_schedules(instance))}
