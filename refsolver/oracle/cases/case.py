"""A case, and the measure of how deep it is."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, TypeAlias

from refsolver.families.ties import instance_of
from refsolver.model import Instance
from refsolver.oracle.reference import Found, Reference, Search, Stored
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT
from refsolver.solvers.listing import count_potential_schedules

MOST_WORK = 100_000
"""Algorithm 1's work is a unit for each job of each call, and six for the call itself. A case that
may take more than this is deep."""

Role: TypeAlias = Literal["ordinary", "ladder", "deep extra"]
"""A solver must answer an ordinary case. It may give up on the others."""


@dataclass(frozen=True)
class Case:
    """An `instance` to test a solver on. It has an `id`, and `probes` says what it is for."""

    id: str
    probes: str
    source: Instance | Sequence[Any] = field(repr=False, hash=False)
    """The instance, or each job's (p, w): most runs never come to need some of the instances."""
    work: int = field(default=0, repr=False)
    """At least its `work_bound`, or 0 if that was not worked out."""
    role: Role = field(default="ordinary", repr=False)
    found: Found | None = field(default=None, repr=False, compare=False)
    """What our search came to in an earlier run."""
    stored: Stored | None = field(default=None, repr=False, compare=False)
    """What a benchmark's file says of the optimum."""

    def reference(self, search: Search) -> Reference:
        """The fleet with what is known of its optimum, or else with this search for it."""
        return Reference(self.instance, search, self.found, self.stored)

    @cached_property
    def instance(self) -> Instance:
        """The fleet."""
        return self.source if isinstance(self.source, Instance) else instance_of(self.source)

    @property
    def jobs(self) -> int:
        """How many jobs it has."""
        return len(self.source)

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Each job's (p, w), in a case whose numbers are integers."""
        return [(job.p.numerator, job.w.numerator) for job in self.instance.jobs]


def work_bound(instance: Instance, memory_limit: int = DEFAULT_MEMORY_LIMIT) -> int:
    """A bound on Algorithm 1's work, in the units of MOST_WORK.

    Each of the K potential schedules costs it at most one call on each of 1, 2, ..., n jobs.
    """
    n = len(instance)
    return count_potential_schedules(instance, memory_limit=memory_limit) * (n * (n + 13) // 2)
