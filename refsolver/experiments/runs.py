"""One timed run of one method on one instance, as a row of runs.csv."""

import hashlib
import time
from fractions import Fraction
from typing import NamedTuple

from refsolver.errors import LimitReached
from refsolver.exact import decimal_text, fraction_text
from refsolver.experiments.store import Row
from refsolver.families import plain
from refsolver.families.paper import concurrent_instance, paper_instance
from refsolver.families.seeded import SeededRandom
from refsolver.model import Instance
from refsolver.solvers import solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.listing import count_potential_schedules


class Run(NamedTuple):
    """What to run. It is small, so a worker draws the instance for itself."""

    family: str
    jobs: int
    sigma: str
    replicate: int
    seed: int
    method: str
    time_limit: float

    @property
    def id(self) -> str:
        return f"{self.family}/n={self.jobs}/sigma={self.sigma}/{self.replicate}"

    def instance(self) -> Instance:
        n, seed, index = self.jobs, self.seed, self.replicate
        if self.family in plain.FAMILIES:
            return plain.plain_instance(self.family, n, seed, index)
        match self.family:
            case "concurrent":
                return concurrent_instance(n, seed, index=index)
            case "identical":
                return Instance.from_columns(p=[index + 2] * n, w=[7] * n)
            case "equal-ratio":  # The rates 1..n, in the order of some random tanks.
                tanks = [job.w for job in paper_instance(n, 1, seed, index=index).jobs]
                rates = sorted(range(1, n + 1), key=lambda p: tanks[p - 1])
                return Instance.from_columns(p=rates, w=[3 * p for p in rates])
            case "wide-rates":
                return paper_instance(n, self.sigma, seed, index=index, max_rate=10**6)
            case "wide-concurrent":
                return concurrent_instance(n, seed, index=index, max_rate=10**6)
            case "rates-of-53-bits":
                ratios = paper_instance(n, self.sigma, seed, index=index, places=20, max_rate=1)
                draw = SeededRandom(f"53 bits {n} {seed} {index}")
                rates = [draw(1, 2**53) for _ in range(n)]
                tanks = [round(p * job.w, 6) for p, job in zip(rates, ratios.jobs, strict=True)]
                return Instance.from_columns(p=rates, w=tanks)
            case "doubles":
                jobs = paper_instance(n, self.sigma, seed, index=index, places=20).jobs
                return Instance.from_columns(p=[j.p for j in jobs], w=[float(j.w) for j in jobs])
        return paper_instance(n, self.sigma, seed, index=index)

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
    """Time the run. K is counted apart, by the pivot method, so it is known even at a limit."""
    instance = run.instance()
    began = time.perf_counter()
    value, subproblems = attempt(instance, run.method, run.time_limit)
    row = run.row(value, time.perf_counter() - began, subproblems)
    return row | {"potential_schedules": str(count_potential_schedules(instance))}
