"""Test a solver from Python."""

import inspect
import os
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ParamSpec

from refsolver.errors import InvalidInput, LimitReached
from refsolver.exact import Number
from refsolver.files import Name
from refsolver.model import Instance
from refsolver.oracle.cases import Case, Plan
from refsolver.oracle.cases.selection import Selection, Words
from refsolver.oracle.judge import TOLERANCE, Judge
from refsolver.oracle.judge.answers import AnswerLike
from refsolver.oracle.program import program_solver
from refsolver.oracle.program.launch import named_files
from refsolver.oracle.reference import Search
from refsolver.oracle.report import Report
from refsolver.oracle.report.files import ReportFiles
from refsolver.oracle.run import Examiner, run_plan
from refsolver.oracle.solver import Function, Solver
from refsolver.progress import Progress
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, checked_limit

_Parameters = ParamSpec("_Parameters")


def grade(
    function: Callable[[Instance], AnswerLike | Number] | Sequence[str | os.PathLike[str]],
    instances: Iterable[Instance | Case] | None = None,
    keep_going: bool = False,
    *,
    seed: int = 0,
    max_jobs: int | None = None,
    cases: int | None = None,
    skip: Words = (),
    run: Words | None = None,
    with_cases: Words = (),
    horizon: Number | None = None,
    duration: float | None = None,
    gap: Number = 0,
    tolerance: Number = TOLERANCE,
    one_based: bool = False,
    value_only: bool = False,
    time_limit: float | None = None,
    method: str = "pivot",
    reference_time_limit: float | None = None,
    memory_limit: int | None = DEFAULT_MEMORY_LIMIT,
    save: Name | None = None,
    junit: Name | None = None,
    protocol: str = "json",
    batch: bool = False,
    trust_stored: bool = False,
) -> Report:
    """Test a solver, and return the `Report`. A failure raises nothing.

    `function` takes an `Instance`, and returns anything that `check` takes as an answer. It may
    also be a command, as a list of words; `protocol` and `batch` are only for that. `instances`
    take the place of our own cases. `trust_stored` needs those of `read_benchmark`.

    The keywords are the options of `refsolver test`, but `with_cases` is `--with`, and
    `memory_limit` is in bytes. A function has no `time_limit` by default. It runs in this process
    and is never interrupted, so its limit is judged when the call returns.

    A long run shows its progress in a terminal or a notebook.

    Raises InvalidInput if an argument cannot be used. Ctrl-C raises KeyboardInterrupt as usual,
    with the report so far as a note.

    >>> report = grade(lambda fleet: [1, 0], [Instance.from_columns(p=[2, 9], w=[12, 162])], True)
    >>> report.passed, report.rows[0].status, report.rows[0].optimum
    (False, 'suboptimal', 228/11)
    """
    files = ReportFiles("refsolver test", junit, save, named_files(function))
    selection = Selection(max_jobs, skip, run, horizon)
    plan = Plan(
        instances,
        selection,
        seed=seed,
        cases=cases,
        with_cases=with_cases,
        duration=duration,
        trust_stored=trust_stored,
    )
    time_limit = checked_limit("time_limit", time_limit)
    solver: Solver
    if not callable(function):
        solver = program_solver(function, protocol, batch, time_limit, value_only, plan.has_starts)
    elif batch or protocol != "json":
        raise InvalidInput("protocol and batch are for a command, and not for a function")
    else:
        solver = Function(function, time_limit, value_only)
    our_limit = checked_limit("reference_time_limit", reference_time_limit)
    search, judge = Search(method, our_limit, memory_limit), Judge(gap, tolerance, one_based)
    with Progress() as progress:
        report = run_plan(plan, Examiner(solver, judge, search, progress), keep_going, files.begin)
    files.write(report)
    if report.interruption:
        report.interruption.add_note(str(report))
        raise report.interruption
    return report


def _with_parameters_of(
    model: Callable[_Parameters, Report],
) -> Callable[[Callable[..., None]], Callable[_Parameters, None]]:
    """Give a function the model's parameters, for type checkers and for help()."""

    def decorate(function: Any) -> Any:
        function.__signature__ = inspect.signature(model).replace(return_annotation=None)
        return function

    return decorate


@_with_parameters_of(grade)
def assert_solver(*arguments: Any, **options: Any) -> None:
    """`grade`, as a test. It takes the same parameters.

    Raises AssertionError, with the report, on a failure. Raises LimitReached if some case has no
    verdict, and InvalidInput if an argument cannot be used, or a trusted file proves false.
    """
    __tracebackhide__ = True  # pytest then points at the caller.
    report = grade(*arguments, **options)
    if report.has_false_file:
        raise InvalidInput(str(report))
    if not report:
        raise (AssertionError if report.failure else LimitReached)(str(report))
