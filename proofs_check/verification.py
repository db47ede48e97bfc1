"""Confirm refsolver's answer with the solver that is proved in Coq (docs/proofs.md).

The orders are valued here, so that no fault in refsolver's arithmetic can hide itself.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from proofs_check.formal.cache import proved_solver
from proofs_check.formal.running import proved_order
from refsolver.errors import LimitReached
from refsolver.exact import brief_text
from refsolver.model import Instance, Order
from refsolver.solvers import solve_within
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget


@dataclass(frozen=True, slots=True, repr=False)
class Verification:
    """The answers of both solvers. It is true if it is `confirmed`.

    refsolver gave `order`, and said that its value is `claimed_value`. The proved solver gave
    `proved_order`. `value` and `proved_value` are the true values of these two orders, or None for
    one that is no order of the jobs.
    """

    order: Order
    claimed_value: Fraction
    value: Fraction | None
    proved_order: Order
    proved_value: Fraction | None

    @property
    def confirmed(self) -> bool:
        """Whether all three values are equal. The orders may differ, if they tie."""
        return self.claimed_value == self.value == self.proved_value

    def __bool__(self) -> bool:
        return self.confirmed

    def __repr__(self) -> str:
        if self.confirmed:
            return f"Confirmed: the optimum is {brief_text(self.claimed_value)}."
        claim = f", but it claims {brief_text(self.claimed_value)}"
        return (
            "The solvers differ.\n"
            f"  refsolver:     {_account(self.order, self.value)}"
            f"{claim if self.claimed_value != self.value else ''}\n"
            f"  proved solver: {_account(self.proved_order, self.proved_value)}"
        )


def verify(
    instance: Instance,
    *,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Verification:
    """Solve the instance with refsolver and with the proved solver, and compare the exact values.

    `time_limit`, in seconds, covers both searches together, and `memory_limit`, in bytes, each of
    them. The first call builds the proved solver, which needs Coq and takes minutes.

    Raises LimitReached at a limit, and another RefsolverError if the proved solver cannot be built
    or run. Raises InvalidInput if an argument cannot be used.
    """
    return verify_with_progress(instance, time_limit, memory_limit, lambda _: None)


def verify_with_progress(
    instance: Instance,
    time_limit: float | None,
    memory_limit: int | None,
    progress: Callable[[str], None],
) -> Verification:
    program = proved_solver(progress)
    budget = Budget(time_limit, memory_limit, lambda _: progress("refsolver is solving"))
    ours = solve_within(instance, "pivot", budget)

    def while_waiting() -> None:
        progress("the proved solver is solving")
        if time_limit is not None and budget.seconds > time_limit:
            raise LimitReached(f"the proved solver reached the time limit of {time_limit:g} s")

    proved = proved_order(program, instance, memory_limit, while_waiting)
    progress("comparing the values")
    value = value_of(instance, ours.order)
    proved_value = value if proved == ours.order else value_of(instance, proved)
    return Verification(ours.order, ours.value, value, proved, proved_value)


def value_of(instance: Instance, order: Order) -> Fraction | None:
    """The sum of w/C. None unless the order has each job once."""
    if sorted(order) != list(range(len(instance.jobs))):
        return None
    jobs = [instance.jobs[j] for j in order]
    _, *ends = accumulate((job.p for job in jobs), initial=instance.start)
    return _total([job.w / end for job, end in zip(jobs, ends, strict=True)])


def _total(terms: list[Fraction]) -> Fraction:
    """Adding by halves keeps most of the numbers short."""
    if len(terms) < 2:
        return terms[0] if terms else Fraction(0)
    half = len(terms) // 2
    return _total(terms[:half]) + _total(terms[half:])


def _account(order: Order, value: Fraction | None) -> str:
    worth = "is no order of the jobs" if value is None else f"has the value {brief_text(value)}"
    return f"{list(order)} {worth}"
