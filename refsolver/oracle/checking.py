"""Judge answers that are already made."""

from collections.abc import Iterable, Iterator

from refsolver.errors import LimitReached
from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.oracle.cases import Plan
from refsolver.oracle.judge import TOLERANCE, Judge, Verdict
from refsolver.oracle.judge.answers import AnswerLike, Outcome, outcome_of
from refsolver.oracle.judge.misreadings import explained
from refsolver.oracle.reference import Search
from refsolver.oracle.report import Result
from refsolver.oracle.run.loop import Loop
from refsolver.oracle.solver import StoredAnswers
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT


def check(
    instance: Instance,
    answer: AnswerLike | Number,
    *,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    time_limit: float | None = None,
    method: str = "pivot",
    one_based: bool = False,
    value_only: bool = False,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
) -> Verdict:
    """The verdict on one answer to the instance.

    The answer is an order, a `Solution`, a pair of an order and its value, or a mapping with
    "order" or "drop_out_order", and perhaps "value". `time_limit` covers our search for the
    optimum and then the explanation. The other keywords are those of `grade`.

    Raises LimitReached if our search ends at a limit and its bounds do not decide the verdict.
    Raises InvalidInput if an argument other than the answer cannot be used.

    >>> check(Instance.from_columns(p=[2, 9], w=[12, 162]), {"order": [0, 1], "value": "228/11"})
    Verdict('optimal', 'the order is optimal')
    """
    judge, search = Judge(gap, tolerance, one_based), Search(method, time_limit, memory_limit)
    outcomes = (outcome_of(instance, given, value_only) for given in [answer])
    trial = next(check_answers([instance], outcomes, judge, search)).trial
    if trial.verdict.status == "unjudged":
        error = LimitReached(trial.verdict.message)
        error.best = trial.reference.found.best
        raise error
    return trial.verdict


def check_answers(
    instances: Iterable[Instance], outcomes: Iterable[Outcome], judge: Judge, search: Search
) -> Iterator[Result]:
    """Each rejection is explained as far as that one answer allows."""
    loop = Loop(StoredAnswers(outcomes), Plan(instances), judge, search)
    for _, result in loop.results():
        if result.verdict.rejected and (seen := loop.evidence(result.trial)):
            result = Result(result.case, result.trial._replace(verdict=explained(seen)))
        yield result
