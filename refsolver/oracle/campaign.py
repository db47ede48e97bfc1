"""Put a solver through a plan of cases, and look into its first failure."""

import traceback
from collections.abc import Callable, Iterable, Iterator

from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import Number
from refsolver.model import Instance
from refsolver.oracle.answers import Answer, AnswerLike, to_answer
from refsolver.oracle.attempt import Attempt, Solver
from refsolver.oracle.batch import Batch
from refsolver.oracle.examiner import Examiner
from refsolver.oracle.investigation import Investigation
from refsolver.oracle.judge import TOLERANCE, Judge
from refsolver.oracle.plan import DEFAULT_MAX_JOBS, RANDOM_CASES, Plan
from refsolver.oracle.report import Failure, Report
from refsolver.oracle.summary import Row
from refsolver.oracle.tags import has_any, tags_of

__all__ = ["Attempt", "Failure", "Report", "Solver", "assert_solver", "run_campaign", "run_plan"]


def run_plan(
    examine: Examiner,
    plan: Plan,
    keep_going: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> Report:
    """Stop at the first failure and shrink it; or, with `keep_going`, run every case."""
    rows: list[Row] = []
    answers: list[Answer] = []
    first, investigation, interruption = None, None, None
    try:
        for number, item in enumerate(plan, start=1):
            progress(f"case {number} of {len(plan)}")
            try:
                if has_any(item.instance, plan.skip):
                    continue
                trial = examine(item.instance)
                tags = tags_of(item.instance) if keep_going and not trial.verdict else ()
            except LimitReached as error:
                rows.append(Row(item.name, len(item.instance), str(error)))
                continue
            rows.append(Row(item.name, len(item.instance), trial.verdict, tags))
            if isinstance(trial.attempt.outcome, Answer):
                answers.append(trial.attempt.outcome)
            if not trial.verdict and not investigation:
                first, investigation = item, Investigation(examine, plan, trial, progress)
                if not keep_going:
                    investigation.shrink()
                    break
            if isinstance(examine.solver, Batch) and examine.solver.holds_back:
                break  # Every case would wait out its time limit.
        if investigation:
            investigation.explain([row for row in rows if row.failed and keep_going])
    except KeyboardInterrupt as stop:  # A command turns the other ending signals into this too.
        if not (investigation or (keep_going and rows)):
            raise
        interruption = stop
    if not rows:
        raise InvalidInput("no case is left to run, after --skip and --max-jobs")
    failure = None
    if first and investigation:
        instance, _, attempt, verdict = investigation.trial
        jobs = len(first.instance)
        failure = Failure(first.name, first.probes, jobs, instance, verdict, attempt.stderr)
    passed = sum(not row.failed and row.status != "unjudged" for row in rows)
    return Report(
        plan.seed,
        max(row.jobs for row in rows) if plan.is_own else plan.max_jobs,
        passed,
        plan.too_large,
        failure,
        tuple(rows),
        (*plan.untested(), *_unchecked(answers)),
        plan.is_own,
        keep_going,
        interruption,
    )


def _unchecked(answers: list[Answer]) -> Iterator[str]:
    if any(answer.order is None for answer in answers):
        yield "orders (--value-only, so no order was checked)"
    if bare := sum(answer.claim is None for answer in answers):
        yield "values (it gave none" + (")" if bare == len(answers) else f" on {bare} cases)")


def run_campaign(
    solver: Solver,
    judge: Judge,
    *,
    seed: int = 0,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = RANDOM_CASES,
    progress: Callable[[str], None] = lambda _: None,
) -> Report:
    """run_plan, on our own cases."""
    return run_plan(Examiner(solver, judge), Plan(seed, max_jobs, cases), progress=progress)


def assert_solver(
    function: Callable[[Instance], AnswerLike | Number],
    *,
    seed: int = 0,
    max_jobs: int = DEFAULT_MAX_JOBS,
    cases: int = RANDOM_CASES,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    skip: str | Iterable[str] = (),
    with_cases: str | Iterable[str] = (),
    one_based: bool = False,
    value_only: bool = False,
) -> None:
    """Test a function from an Instance to anything that check() takes.

    The keywords are the options of `refsolver test`, where `with_cases` is `--with`. Raises
    AssertionError, with the smallest failure found. The function runs in this process, so it has
    no time limit.
    """
    __tracebackhide__ = True  # pytest then points at the caller.

    def solver(instance: Instance) -> Attempt:
        try:
            given = function(instance)
            given = tuple(given) if isinstance(given, Iterator) else given  # Run a generator.
        except Exception as error:
            return Attempt(("crashed", f"it raised {type(error).__name__}"), traceback.format_exc())
        try:
            return Attempt(to_answer(instance, given, value_only))
        except InvalidInput as error:
            return Attempt(("malformed", str(error)))

    examine = Examiner(solver, Judge(gap, tolerance, one_based))
    report = run_plan(examine, Plan(seed, max_jobs, cases, skip, with_cases))
    if report.interruption:
        report.interruption.add_note(str(report))
        raise report.interruption
    if report.failure:
        raise AssertionError(str(report))
    if report.unjudged:
        raise LimitReached(str(report))
