"""Judge answers that are already made."""

from collections.abc import Iterable, Iterator

from refsolver.errors import LimitReached
from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.oracle.cases.own import own_cases
from refsolver.oracle.judge import TOLERANCE, Judge, Verdict
from refsolver.oracle.judge.answers import Answer, AnswerLike, Outcome, outcome_of
from refsolver.oracle.judge.misreadings import Evidence, explained
from refsolver.oracle.reference import Reference, Search
from refsolver.oracle.report.records import Result, result_of
from refsolver.oracle.solver import Attempt, Trial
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
    result = next(check_answers([instance], outcomes, judge, search))
    if result.verdict.status == "unjudged":
        error = LimitReached(result.verdict.message)
        error.best = result.reference().found.best
        raise error
    return result.verdict


def check_answers(
    instances: Iterable[Instance], outcomes: Iterable[Outcome], judge: Judge, search: Search
) -> Iterator[Result]:
    """The result for each answer. A rejection is explained as far as that one answer allows."""
    for case, outcome in zip(own_cases(instances), outcomes, strict=True):
        reference = Reference(case.instance, search)
        verdict = judge.grade(reference, outcome)
        if verdict.rejected and isinstance(outcome, Answer):
            verdict = explained(Evidence(reference, outcome, verdict, judge))
        yield result_of(case, Trial(reference, Attempt(outcome), outcome, verdict))
