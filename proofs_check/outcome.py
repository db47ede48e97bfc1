"""What a checker returns, and how a list of cases becomes a checker."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol, TypeAlias

from proofs_check.definitions import Time, Truth, truth_of
from proofs_check.wording import Wording
from refsolver import Instance, LimitReached

ENUMERABLE = 8  # The most jobs whose permutations we list.
PAIRWISE = 200  # The most jobs whose pairs we list.


class Working(NamedTuple):
    """One case of a statement in words, with its numbers. Each string is one step."""

    hypothesis: list[str]
    conclusion: list[str]


class Case(Protocol):
    """A case that met a statement's hypothesis and its conclusion, and that can be shown."""

    def margin(self) -> tuple[Time, ...]:
        """How far the case is from being false. The case with the least margin is shown."""

    def working(self, say: Wording) -> Working:
        """The case in words."""


class Needs(NamedTuple):
    """What a fleet needs if it is to give a checker a case, and a small one that has it."""

    words: str
    example: list[tuple[int, int]]
    """The (p, w) of its jobs."""


# For each case that meets the hypothesis and the conclusion, a checker's body yields a Case, or
# None if it has no working to show. For a case that refutes the statement, it yields the reason.
Cases: TypeAlias = Iterator[Case | str | None]


class CheckerFault(Exception):
    """A checker, or code that it calls, broke down. That says nothing about the statement."""


@dataclass(frozen=True, slots=True)
class Counterexample:
    """An `instance` on which a statement fails, and the `reason` in words."""

    instance: Instance
    reason: str


@dataclass(frozen=True, slots=True)
class Outcome:
    """What a checker found on one instance."""

    cases: int
    """How many cases met the hypothesis, and held."""
    counterexample: Counterexample | None = None

    @property
    def status(self) -> Literal["holds", "vacuous", "refuted"]:
        """The verdict. It is "vacuous" if the instance gave no case that could have failed."""
        return "refuted" if self.counterexample else "holds" if self.cases else "vacuous"


class Checker(Protocol):
    """The `check` of a statement's module."""

    def __call__(
        self, instance: Instance, *, _on_case: Callable[[Case], None] | None = None
    ) -> Outcome: ...


def checker(max_jobs: int) -> Callable[[Callable[[Truth], Cases]], Checker]:
    """Turn a generator of cases into a function of an Instance of at most `max_jobs` jobs.

    That function hands each Case to `_on_case`, through which `explain` watches it.
    """

    def decorate(cases: Callable[[Truth], Cases]) -> Checker:
        def check(instance: Instance, *, _on_case: Callable[[Case], None] | None = None) -> Outcome:
            """Test the statement of this module on `instance`, and return the Outcome.

            Raises LimitReached if the instance has too many jobs, and CheckerFault if the test
            itself breaks down.
            """
            if len(instance) > max_jobs:
                raise LimitReached(f"it is checked on at most {max_jobs} jobs")
            held = 0
            try:
                for case in cases(truth_of(instance)):
                    if isinstance(case, str):
                        return Outcome(held, Counterexample(instance, case))
                    held += 1
                    if _on_case and case is not None:
                        _on_case(case)
            except Exception as error:
                raise CheckerFault(f"{type(error).__name__}: {error}") from error
            return Outcome(held)

        check.__module__, check.__qualname__ = cases.__module__, cases.__qualname__
        return check

    return decorate
