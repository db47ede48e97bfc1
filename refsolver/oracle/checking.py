"""Judge answers that are already made."""

from collections.abc import Iterable, Iterator

from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.own import own_cases
from refsolver.oracle.judge import TOLERANCE, Judge, Verdict
from refsolver.oracle.judge.answers import Answer, AnswerLike, Outcome, outcome_of
from refsolver.oracle.judge.misreadings import Evidence, explained
from refsolver.oracle.reference import Search
from refsolver.oracle.report.records import Result, result_of
from refsolver.oracle.solver import Attempt, Trial
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT


def check(
    instance: Instance | Case,
    answer: AnswerLike | Number,
    *,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    time_limit: float | None = None,
    method: str = "pivot",
    one_based: bool = False,
    value_only: bool = False,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
    trust_stored: bool = False,
) -> Verdict:
    """The verdict on one answer to the instance, which may also be a `Case`.

    The answer is an order, a `Solution`, a pair of an order and its value, or a mapping with
    "order" or "drop_out_order", and perhaps "value". `time_limit` covers our search for the
    optimum and then the explanation. The other keywords are those of `grade`.

    Raises LimitReached if our search ends at a limit and its bounds do not decide the verdict.
    Raises InvalidInput if an argument other than the answer cannot be used, as when a file that
    is trusted proves false.

    >>> check(Instance.from_columns(p=[2, 9], w=[12, 162]), {"order": [0, 1], "value": "228/11"})
    Verdict('optimal', 'the order is optimal')
    """
    judge, search = Judge(gap, tolerance, one_based), Search(method, time_limit, memory_limit)
    (case,) = own_cases([instance], trust_stored)
    (result,) = check_answers(
        [case], [outcome_of(case.instance, answer, value_only)], judge, search
    )
    if result.verdict.status == "false-file":
        raise InvalidInput(result.verdict.message)
    if result.verdict.status == "unjudged":
        error = LimitReached(result.verdict.message)
        error.best = result.reference().found.best
        raise error
    return result.verdict


def check_answers(
    cases: Iterable[Case], outcomes: Iterable[Outcome], judge: Judge, search: Search
) -> Iterator[Result]:
    """The result for each answer. A rejection is explained as far as that one answer allows."""
    for case, outcome in zip(cases, outcomes, strict=True):
        reference = case.reference(search)
        verdict = judge.grade(reference, outcome)
        if verdict.rejected and isinstance(outcome, Answer) and not case.stored:
            verdict = explained(Evidence(reference, outcome, verdict, judge))
        yield result_of(case, Trial(reference, Attempt(outcome), outcome, verdict))
