"""How deep a solver is taken. A correct solver may be slow on a deep case, or give up on it."""

from typing import NamedTuple

from refsolver.oracle.cases.case import MOST_WORK, Case
from refsolver.oracle.solver import Attempt

SLOW = 1.0  # An answer is slow if it takes so many seconds longer than the solver's quickest.


class ClimbEnd(NamedTuple):
    """The last case of the ladder that the solver is given, and why it gets no more."""

    case: Case
    why: str


class Climb:
    """Decides from a solver's times so far whether it is given a deep case, and for how long."""

    def __init__(self) -> None:
        self.end: ClimbEnd | None = None
        self._quickest: float | None = None  # Mostly the time that a program takes to start.
        # Extra cases come in no order, and a function cannot be interrupted on a deep one.
        self._most_extra_work = 10.0 * MOST_WORK

    def reason_to_leave_out(self, case: Case) -> str | None:
        if case.role == "ladder":
            return "climb-ended" if self.end else None
        return "too-deep" if case.work > self._most_extra_work else None

    def patience(self) -> float | None:
        """How long to wait on a deep case. The first answer has the ordinary time limit."""
        return None if self._quickest is None else round(SLOW + 2 * self._quickest, 2)

    def time(self, attempt: Attempt) -> float:
        """Take note of an answer's time, and return by how much it exceeds the quickest."""
        seconds = attempt.seconds or 0.0
        self._quickest = seconds if self._quickest is None else min(self._quickest, seconds)
        return 0.0 if attempt.is_first_of_batch else seconds - self._quickest

    def answered(self, case: Case, delay: float) -> None:
        if case.role == "deep extra":
            # Allow what would take twice the slow time, if the time grows as Algorithm 1's does.
            self._most_extra_work = max(2.0 * MOST_WORK, case.work * 2 * SLOW / max(delay, 1e-3))
        elif delay > SLOW:
            self.end = ClimbEnd(case, f"it was slow on {case.id}")

    def got_no_verdict(self, case: Case, why: str) -> None:
        if case.role == "deep extra":
            self._most_extra_work = max(2.0 * MOST_WORK, case.work / 2)
        else:
            self.end = ClimbEnd(case, f"on {case.id}, {why}")
