"""A run of a solver over a plan of cases. One case goes through these modules in this order:

- `queue`: it waits for its turn.
- `examiner`: the solver attempts it, and the attempt gets a verdict.
- `loop`, `climb`, `suspects`: it gets its record, and the run goes on or stops.
- `diagnosis`, `causes`, `shrink`: afterwards, one failure is chosen, made small and explained.
"""

import contextlib
from collections.abc import Callable

from refsolver.errors import InvalidInput, printable
from refsolver.oracle.cases import Plan
from refsolver.oracle.report import Report, Result
from refsolver.oracle.run.diagnosis import Diagnosis
from refsolver.oracle.run.examiner import Examiner
from refsolver.oracle.run.loop import Loop, Run
from refsolver.oracle.run.waiting import our_search_text
from refsolver.oracle.spelling import option

__all__ = ["Examiner", "run_plan"]


def run_plan(
    plan: Plan, examiner: Examiner, keep_going: bool, on_start: Callable[[], None] = lambda: None
) -> Report:
    """Test a solver: stop at a failure and shrink it or, with `keep_going`, take every case.

    `on_start` is called once the solver has run, so that the command can no longer be refused.
    After Ctrl-C, the report has the results so far, and the `interruption`.
    """
    with contextlib.closing(examiner.solver):
        run = Loop(plan, examiner, keep_going, on_start).run()
        diagnosis, interruption = Diagnosis(run, plan, examiner, keep_going), run.interruption
        try:
            if not interruption:
                diagnosis.run()
        except KeyboardInterrupt as stop:
            interruption = stop
    if interruption:
        during = f" during {our_search_text()}" if examiner.waiting.is_for_our_search else ""
        incomplete: str | None = f"the run was interrupted{during}"
    elif run.has_started:
        incomplete = _why_incomplete(run)
    else:
        options = ", ".join(map(option, ("run", "skip", "max_jobs", "horizon")))
        raise InvalidInput(f"no case is left to run, after {options}")
    return Report(
        plan,
        run.records,
        diagnosis.failure(),
        keep_going,
        (*run.remarks, *diagnosis.remarks),
        run.climb_end.why if run.climb_end else None,
        incomplete,
        interruption,
    )


def _why_incomplete(run: Run) -> str | None:
    """Why a run that was not interrupted says less than it should. None if it does not."""
    results = [record for record in run.records if isinstance(record, Result)]
    if not results:
        return "no case was judged"
    if results[-1].ends_run and not run.has_reached_end:
        name = printable(results[-1].name)
        return f"the run could not go on after {name}, so the rest were not run"
    return None
