"""One call of Algorithm 1 in words, line by line."""

from collections.abc import Container, Iterator, Sequence

from refsolver.explanation.layout import Paragraph, Table, unbroken
from refsolver.explanation.notation import (
    Labels,
    as_fraction,
    as_interval,
    as_number,
    as_term,
    as_time,
    listed,
    shown_count,
    with_decimal,
)
from refsolver.explanation.tree import Call, Side, Step
from refsolver.model import Instance

_LONGEST_LEFT_IN_A_ROW = 8


def call_section(
    call: Call, instance: Instance, labels: Labels, levels: int
) -> list[Paragraph | Table]:
    """The working of a call, in an account that shows so many levels."""
    working = _Working(call, instance, labels, is_last_level=call.level == levels)
    return [*working.alpha(), *working.starts(), *working.branches(), working.winner()]


class _Working:
    def __init__(self, call: Call, instance: Instance, labels: Labels, is_last_level: bool) -> None:
        self._call, self._jobs, self._labels = call, instance.jobs, labels
        self._is_last_level = is_last_level
        self._overtakers = {overtaker.job: overtaker for overtaker in call.overtakers}
        self._branches = [step for step in call.steps if step.is_branch]
        self._shown_branches = _shown(self._branches, also={call.winner})

    def alpha(self) -> Iterator[Paragraph | Table]:
        """The set, and line 7: α, the jobs that overtake it, M and the cut points."""
        call, labels = self._call, self._labels
        t_o = unbroken(f"t = t_o = {as_number(call.start)}")
        t_e = unbroken(f"t_e = {as_number(call.cut_points[-1])}")
        yield Paragraph(f"J = {labels.set(call.jobs)} runs from {t_o} to {t_e}.")
        yield Paragraph(f"Line 7: α is {labels.job(call.alpha)}, whose φ(t) is the largest.")
        phi = dict(zip(call.jobs, call.phi, strict=True))
        yield from self._ties([j for j in call.jobs if phi[j] == phi[call.alpha]])
        rank = dict(zip(call.jobs, call.M, strict=True))
        jobs = sorted(call.jobs, key=lambda j: (rank[j], j not in self._overtakers))
        rows = [
            [labels.job(j), with_decimal(phi[j]), *self._overtaking(j), str(rank[j])]
            for j in jobs[: shown_count(len(jobs))]
        ]
        yield Table(["Job", "φ(t)", "Overtakes α at t*", "Bans [t*, t* + p)", "M†"], rows)
        yield from _more(len(jobs) - len(rows), "jobs")
        points = call.cut_points[: shown_count(len(call.cut_points))]
        texts = [unbroken(f"c_{q} = {as_time(point)}") for q, point in enumerate(points, 1)]
        yield Paragraph(f"Cut points†: {listed(texts, len(call.cut_points))}.")

    def _ties(self, tied: Sequence[int]) -> Iterator[Paragraph]:
        """Why α ranks above the other jobs that have its φ(t)."""
        alpha, jobs = self._call.alpha, self._jobs
        ratio = {j: jobs[j].w / jobs[j].p for j in tied}
        if lower := [j for j in tied if ratio[j] < ratio[alpha]]:
            why = "It wins by its larger φ(t_e), which means a larger w/p."
            yield Paragraph(f"It ties with {self._labels.order(lower)}. {why}", indent=1)
        if same_curve := [j for j in tied if ratio[j] == ratio[alpha] and j != alpha]:
            why = "φ(t_e) ties too, so the earlier job in the fleet wins†."
            yield Paragraph(f"It ties with {self._labels.order(same_curve)}. {why}", indent=1)

    def _overtaking(self, j: int) -> tuple[str, str]:
        if j not in self._overtakers:
            return unbroken("is α") if j == self._call.alpha else "never", ""
        _, t_star, until = self._overtakers[j]
        return as_time(t_star), as_interval(t_star, until)

    def starts(self) -> Iterator[Paragraph | Table]:
        """Lines 9 to 13: each q, and why it is or is not a branch."""
        yield Paragraph("Lines 9 to 13†: for each q, α would start at t plus the length of J_l.")
        steps = _shown(self._call.steps, also={step.q for step in self._shown_branches})
        rows = [[str(x.q), self._left(x), as_time(x.start), self._verdict(x)] for x in steps]
        yield Table(["q", "J_l", "Start", "Branch"], rows)
        yield from _more(len(self._call.steps) - len(steps), "values of q")

    def _left(self, step: Step) -> str:
        """J_l; or, if it is long, its size and the jobs that this q has added."""
        if step.left is not None and len(step.left) <= _LONGEST_LEFT_IN_A_ROW:
            return self._labels.set(step.left)
        call = self._call
        added = [j for j, rank in zip(call.jobs, call.M, strict=True) if rank == step.q]
        size = sum(1 < rank <= step.q for rank in call.M)
        return f"{size:,} jobs, now with {self._labels.order(added)}"

    def _verdict(self, step: Step) -> str:
        subinterval = as_interval(*self._call.cut_points[step.q - 1 : step.q + 1])
        if step.is_branch:
            return f"yes: in {subinterval}, and not banned"
        if step.banned_by is None:
            return f"no: not in {subinterval}"
        job, t_star, until = self._overtakers[step.banned_by]
        ban = as_interval(t_star, until)
        return f"no: in {subinterval}, but {self._labels.job(job)} bans {ban}"

    def branches(self) -> Iterator[Paragraph]:
        """Lines 14 to 16: the value of each branch."""
        shown, alpha = self._shown_branches, self._jobs[self._call.alpha]
        for step in shown:
            before, after = step.before, step.after
            if before is None:
                yield Paragraph(f"Branch q = {step.q} was not reached.")
                continue
            yield Paragraph(f"Branch q = {step.q}:")
            yield Paragraph(f"Line 14: {self._side('l', before)}.", indent=1)
            if after is not None:
                yield Paragraph(f"Line 15†: {self._side('r', after)}.", indent=1)
            if after is None or before.value is None or after.value is None or step.value is None:
                continue
            terms = [as_fraction(before.value), as_fraction(after.value)]
            terms.append(as_term(alpha.w, alpha.p, step.start))
            total = unbroken(f"= {' + '.join(terms)} = {with_decimal(step.value)}")
            yield Paragraph(f"Line 16†: opt_l + opt_r + w_α/(p_α + start) {total}.", indent=1)
        yield from _more(len(self._branches) - len(shown), "branches")

    def _side(self, letter: str, side: Side) -> str:
        if not side.jobs:
            return f"J_{letter} is empty, so opt_{letter} = 0 (line 3)"
        start = unbroken(f"from {as_number(side.start)}")
        subject = f"J_{letter} = {self._labels.set(side.jobs)} {start}"
        call = ""
        if side.call:
            call = " " + unbroken(f"(call {side.call:,}{', not shown' * self._is_last_level})")
        if side.value is None:
            return f"{subject} was not finished{call}"
        value = as_fraction(side.value)
        if len(side.jobs) == 1:
            job = self._jobs[side.jobs[0]]
            value, call = f"{as_term(job.w, job.p, side.start)} = {value}", unbroken(" (line 5)")
        return f"{subject} gives {unbroken(f'opt_{letter} = {value}')}{call}"

    def winner(self) -> Paragraph:
        """Line 21: the branch that the call returns, and by how much it wins."""
        call = self._call
        if call.value is None or call.order is None:
            return Paragraph("This call was not finished.")
        others = [(x.q, x.value) for x in self._branches if x.q != call.winner]
        tied = [str(q) for q, value in others if value == call.value]
        if tied:
            rivals = listed(tied[: shown_count(len(tied))], len(tied))
            outcome = f"ties with q = {rivals}, and is kept because it came first"
        elif others:
            runner_up = max(value for _, value in others if value is not None)
            outcome = f"wins, by {with_decimal(call.value - runner_up)}"
        else:
            outcome = "is the only branch"
        return Paragraph(
            f"Line 21: q = {call.winner} {outcome}. The call returns {as_fraction(call.value)}, "
            f"with the schedule {self._labels.order(call.order)}."
        )


def _shown(steps: Sequence[Step], also: Container[int | None]) -> list[Step]:
    """All of a short list; or the first steps of a long one, and also those with these q."""
    count = shown_count(len(steps))
    return [step for k, step in enumerate(steps) if k < count or step.q in also]


def _more(count: int, things: str) -> Iterator[Paragraph]:
    """The line that ends a list which is cut short."""
    if count:
        yield Paragraph(f"... and {count:,} more {things}, which the JSON gives.", indent=1)
