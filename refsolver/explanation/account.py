"""A run of Algorithm 1 in words: the fleet, each call that is shown, and the result."""

from collections import Counter
from collections.abc import Iterator, Sequence

from refsolver.explanation.layout import Paragraph, Section, Table, unbroken
from refsolver.explanation.notation import (
    Labels,
    as_number,
    as_term,
    short_name,
    shown_count,
    with_decimal,
)
from refsolver.explanation.tree import Call, Run
from refsolver.explanation.working import call_section
from refsolver.model import Instance
from refsolver.number_text import counted

_MOST_JOBS = 100  # In all the calls that are shown. Five jobs never come to more than 67.

_KEY = (
    "Each airplane is a job of length p (its rate), which earns w (its tank) divided by the time "
    "at which it ends. Each call of FastSchedule orders a set J from a time t, so that it earns "
    "the most.",
    f"α is the job with the largest {unbroken('φ(t) = w/(p(p + t))')}. If the φ of a job of length "
    f"p overtakes α's at t*, then α is banned from starting in {unbroken('[t*, t* + p)')} "
    "(Lemma 2).",
    "The cut points are J's start t_o, each end of a banned interval before J's end t_e, and t_e. "
    f"M is the number of a job's cut point: 1 for α, and {unbroken('|J| + 1')} if it has none.",
    f"If α starts in {unbroken('[c_q, c_(q+1))')}, the jobs before it, J_l, are the others with "
    f"{unbroken('M ≤ q')} (Lemma 4), and the rest are J_r. That q is a branch if J_l does end in "
    "that interval, and at a time that is not banned.",
    "Line numbers are the paper's, and † marks a correction, which is listed at the end. A number "
    'is exact unless it follows ≈ or "about".',
)
_CORRECTIONS = (
    "Ties: the paper has no rule for jobs whose φ ties at t_e too. We take the earlier job.",
    "Cut points: only a job that overtakes α makes one. The paper's formula also gives one for a "
    "job that α has overtaken.",
    "M: a job whose banned interval ends at t_e or later has no cut point, and gets "
    f"{unbroken('|J| + 1')}. If it overtakes α before t_e, the paper's M gives it no subinterval.",
    "Lines 9 to 12: we skip the last cut point, t_e, since no job has its number. Jobs that share "
    "a cut point all move to J_l, where the paper moves one.",
    "Lines 13 to 17: J_l leaves out α. As printed, the sum over J_l counts α's own length.",
    "Lines 16 and 17: α's denominator includes t, which the paper leaves out. The first branch "
    "is kept even if it is worth 0.",
)


def account(run: Run) -> list[Section]:
    labels = Labels(run.instance)
    levels = run.levels_wanted or _levels_that_fit(run.calls)
    shown = [call for call in run.calls if call.level <= levels]
    sections = [Section(_title(run.instance), list(_opening(run.instance, labels)))]
    if shown:
        sections.append(Section("How to read this", [Paragraph(x) for x in _KEY]))
    places = dict(_places(shown))
    for call in shown:
        title = f"Call {call.number:,}: {places.get(call.number, 'the whole fleet')}"
        sections.append(Section(title, call_section(call, run.instance, labels, levels)))
    if shown:
        sections.append(Section("† Corrections", [Paragraph(x) for x in _CORRECTIONS]))
    if len(shown) < run.calls_made:
        sections.append(Section("Left out", [_left_out(run, shown)]))
    return [*sections, _result(run, labels)]


def _levels_that_fit(calls: Sequence[Call]) -> int:
    """How many levels make a text that a person would read. The first is always one of them."""
    jobs: Counter[int] = Counter()
    for call in calls:
        jobs[call.level] += len(call.jobs)
    levels, total = 1, jobs[1]
    while levels + 1 in jobs and total + jobs[levels + 1] <= _MOST_JOBS:
        levels += 1
        total += jobs[levels]
    return levels


def _places(calls: Sequence[Call]) -> Iterator[tuple[int, str]]:
    """The number of each call that these calls make, and where they make it."""
    for call in calls:
        for step in call.steps:
            for name, side in ("J_l", step.before), ("J_r", step.after):
                if side and side.call:
                    yield side.call, f"{name} of the branch q = {step.q} in call {call.number:,}"


def _title(instance: Instance) -> str:
    name = f" ({short_name(instance.name)})" if instance.name else ""
    airplanes = counted(len(instance), "airplane", ",")
    return f"Algorithm 1 on {airplanes}{name}, from the time {as_number(instance.start)}"


def _opening(instance: Instance, labels: Labels) -> Iterator[Paragraph | Table]:
    n = len(instance)
    if n == 0:
        yield Paragraph("Line 3: J is empty, so the value is 0.")
        return
    jobs = instance.jobs[: shown_count(n)]
    rows = [[labels.job(j), as_number(job.p), as_number(job.w)] for j, job in enumerate(jobs)]
    yield Table(["Job", "p", "w"], rows)
    if len(jobs) < n:
        yield Paragraph(f"... and {n - len(jobs):,} more.", indent=1)
    if n == 1:
        term = as_term(jobs[0].w, jobs[0].p, instance.start)
        yield Paragraph(f"Line 5: J has one job, so the value is w/(p + t) = {term}.")


def _left_out(run: Run, shown: Sequence[Call]) -> Paragraph:
    levels = max((call.level for call in shown), default=0)
    so_far = "" if run.solution else " that were made"
    return Paragraph(
        f"This shows {len(shown):,} of the {run.calls_made:,} calls on two jobs or more{so_far}: "
        f"the top {levels:,} of {run.levels_made:,} levels. To see N levels, give "
        f"{unbroken('--levels N')}, or levels=N in Python."
    )


def _result(run: Run, labels: Labels) -> Section:
    solution = run.solution
    if solution is None:
        return Section("NOT finished", [Paragraph(f"The run was stopped: {run.error}.")])
    lines = [f"The range is {with_decimal(solution.value)}, which is optimal (Theorem 2)."]
    if len(solution.order) > 1:
        lines.append(f"Schedule: {labels.order(solution.order)}.")
        farthest, *leavers = solution.order
        lines.append(
            "Read backwards, that is the flight: the airplanes drop out in the order "
            f"{labels.order(leavers[::-1])}, and {labels.job(farthest)} flies farthest."
        )
    if not solution.unique:
        lines.append("Other orders reach the same range.")
    return Section("Result", [Paragraph(line) for line in lines])
