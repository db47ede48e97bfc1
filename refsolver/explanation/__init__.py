"""The working of the paper's Algorithm 1 on one fleet.

solvers/paper.py runs, and recorder.py listens. units.py turns the records into the calls of
tree.py. account.py and working.py put those into words, which layout.py sets as text or HTML.
"""

import json
import numbers
from fractions import Fraction
from functools import partial
from typing import Any

from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import decimal_text, fraction_text, is_plain
from refsolver.explanation.account import account
from refsolver.explanation.layout import as_html, as_text
from refsolver.explanation.recorder import Recorder
from refsolver.explanation.tree import Call, Run
from refsolver.explanation.units import Units
from refsolver.model import Instance, Solution
from refsolver.solvers import paper, solve_within
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, Budget


class Explanation:
    """The working of Algorithm 1 on one fleet. Print it, or let a notebook show it."""

    def __init__(self, run: Run) -> None:
        self._run = run

    @property
    def solution(self) -> Solution | None:
        """What solve() gives with the method "paper", or None if the run was stopped."""
        return self._run.solution

    @property
    def calls(self) -> tuple[Call, ...]:
        """The calls on two jobs or more that were kept, in the order in which they were made.

        They are named tuples with the members of the JSON, and with each exact number a Fraction.
        """
        return self._run.calls

    def to_json(self) -> str:
        """The line that `refsolver explain --json` prints."""
        run, solution = self._run, self._run.solution
        fields: dict[str, Any]
        if solution is None:  # With no value at the top, no script takes this for an optimum.
            fields = {"error": run.error}
        else:
            fields = {
                "value": solution.value,
                "decimal": decimal_text(solution.value),
                "order": solution.order,
                "drop_out_order": solution.drop_out_order,
                "unique": solution.unique,
                "method": solution.method,
            }
        if run.instance.name is not None:
            fields["name"] = run.instance.name
        fields |= {
            "names": tuple(job.name for job in run.instance.jobs),
            "calls_left_out": run.calls_made - len(run.calls),
            "levels": run.levels_made,
            "calls": run.calls,
        }
        return json.dumps({key: _for_json(item) for key, item in fields.items()})

    def __str__(self) -> str:
        return as_text(account(self._run))

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return as_html(account(self._run))


def _for_json(item: Any) -> Any:
    """The item with each named tuple as an object, and each Fraction as text."""
    if isinstance(item, Fraction):
        return fraction_text(item)
    if hasattr(item, "_asdict"):
        return {key: _for_json(value) for key, value in item._asdict().items()}
    return list(map(_for_json, item)) if isinstance(item, tuple) else item


class Unfinished(LimitReached):
    """A limit stopped explain(). `explanation` has the working up to then."""

    explanation: Explanation


def explain(
    instance: Instance,
    *,
    levels: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Explanation:
    """Solve the instance by the paper's Algorithm 1, and give the working of each call.

    `levels` is how many levels of the recursion to keep and show. By default, as many are kept as
    fit in about 10 MB, and a large fleet shows fewer. The limits are those of solve(), and what is
    kept counts as memory.

    Raises LimitReached at a limit. The error's `explanation` then has the working so far. Raises
    InvalidInput if an argument cannot be used.

    >>> working = explain(Instance.from_columns(p=[4, 5, 11], w=[2, 3, 11]))
    >>> [(step.q, step.is_branch) for step in working.calls[0].steps]
    [(1, True), (2, False), (3, True)]
    """
    return Explainer(instance, levels, Budget(time_limit, memory_limit)).explain()


class Explainer:
    """explain(), for a caller who wants progress from its Budget, or the working after Ctrl-C."""

    def __init__(self, instance: Instance, levels: int | None, budget: Budget) -> None:
        if levels is not None and not (is_plain(levels, numbers.Integral) and levels >= 1):
            raise InvalidInput("levels must be a whole number of at least 1")
        self._instance, self._budget = instance, budget
        self._levels = None if levels is None else int(levels)
        self._recorder = Recorder(self._levels, budget)

    def explain(self) -> Explanation:
        search = partial(paper.search, trace=self._recorder)
        try:
            solution = solve_within(self._instance, "paper", self._budget, search)
        except LimitReached as error:
            reason = str(error)
        else:
            return self._explanation(solution, None)
        best = self._budget.best
        unfinished = Unfinished(reason, find_best=best.approximation if best else None)
        unfinished.explanation = self.so_far(reason)
        raise unfinished

    def so_far(self, error: str) -> Explanation:
        """The working of a run that this error has stopped."""
        return self._explanation(None, error)

    def _explanation(self, solution: Solution | None, error: str | None) -> Explanation:
        instance, recorder = self._instance, self._recorder
        records = recorder.records()
        calls = tuple(map(Units(instance).call, records)) if records else ()
        return Explanation(
            Run(instance, solution, error, calls, recorder.calls, recorder.depth, self._levels)
        )
