"""The words that the worked cases share: for jobs, schedules, rankings and cut points."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from proofs_check.definitions import Branch, Schedule, Subproblem, Time, Truth
from refsolver.exact import fraction_text
from refsolver.formats.output import short_name
from refsolver.number_text import counted

NUMBERING = "If your copy of the paper numbers Lemmas 2 to 8 as 3 to 9, add one to our numbers."
_PLAIN_NAME = re.compile(r"(?!job \d|[ijα]$)[^\W\d_]\w*(?:[ -]\w+)*")


def text(number: Time) -> str:
    """The number exactly, however long. Rounding could hide the margin of a nearly false case."""
    return fraction_text(number)


def interval(low: Time, high: Time) -> str:
    return f"[{text(low)}, {text(high)})"


def subinterval(call: Subproblem, q: int) -> str:
    return f"[c_{q}, c_{q + 1}) = {interval(call.c(q), call.c(q + 1))}"


def compared(x: Time, y: Time) -> str:
    """Two numbers, with the sign that truly stands between them."""
    return f"{text(x)} {'>' if x > y else '<' if x < y else '='} {text(y)}"


def quotient(top: Time, bottom: Time) -> str:
    """A quotient that is not worked out, such as 2/4 or (1/2)/3."""
    return "/".join(text(x) if x.denominator == 1 else f"({text(x)})" for x in (top, bottom))


def pairs_text(jobs: Iterable[tuple[Time, Time]]) -> str:
    """A fleet, given by the p and w of its jobs."""
    return "(p, w) = " + ", ".join(f"({text(p)}, {text(w)})" for p, w in jobs)


class Wording:
    """Phrases about one fleet.

    A job goes by its name alone if that is made of plain words, is not i, j or α, and no other job
    has it. Otherwise it goes by its number, followed by any name in brackets.
    """

    def __init__(self, truth: Truth) -> None:
        self.truth = truth
        names = [short_name(job.name or "") for job in truth.instance.jobs]
        uses = Counter(names)
        self._in_a_list, self._alone = [], []
        for j, name in enumerate(names):
            if uses[name] == 1 and _PLAIN_NAME.fullmatch(name):
                self._in_a_list.append(name)
                self._alone.append(name)
            else:
                numbered = f"{j} ({name})" if name else f"{j}"
                self._in_a_list.append(numbered)
                self._alone.append(f"job {numbered}")

    def job(self, j: int) -> str:
        return self._alone[j]

    def listed(self, jobs: Iterable[int]) -> str:
        return ", ".join(self._in_a_list[j] for j in jobs)

    def order(self, jobs: Iterable[int]) -> str:
        return f"({self.listed(jobs)})"

    def orders(self, orders: Sequence[Iterable[int]]) -> str:
        """The first of some orders, and the number of the rest."""
        first, *rest = orders
        others = f" and {counted(len(rest), 'other', ',')}" if rest else ""
        return self.order(first) + others

    def set(self, jobs: Iterable[int]) -> str:
        return f"{{{self.listed(sorted(jobs))}}}"

    def phis(self, i: int, j: int, t: Time) -> str:
        """φ_i and φ_j at t, with the sign between them."""
        phi_i, phi_j = self.truth.phi(i, t), self.truth.phi(j, t)
        if phi_i == phi_j:
            return f"φ_i = φ_j = {text(phi_i)}"
        return f"φ_i = {compared(phi_i, phi_j)} = φ_j"

    def ranking(self, i: int, j: int, t: Time) -> str:
        """Which of two jobs ranks above the other at t, and why."""
        truth = self.truth
        high, low = (i, j) if truth.above(i, j, t) else (j, i)
        phi, ratio, _ = truth.rank_key(high, t)
        other_phi, other_ratio, _ = truth.rank_key(low, t)
        if phi != other_phi:
            why = f"φ is {compared(phi, other_phi)}"
        elif ratio != other_ratio:
            why = f"φ ties at {text(phi)}, and w/p is {compared(ratio, other_ratio)}"
        else:
            why = f"φ ties at {text(phi)} and w/p at {text(ratio)}, so the lower job number wins"
        return f"{self.job(high)} ranks above {self.job(low)} ({why})"

    def pair(self, schedule: Schedule, j: int, i: int) -> list[str]:
        """The rankings that decide whether j, which runs before i, violates dominance with it."""
        first, second = schedule.t[j], schedule.t[i] - self.truth.p[j]
        start = f"the start of {self.job(j)}"
        shifted = f"the start of {self.job(i)} less the length of {self.job(j)}"
        difference = f"{text(schedule.t[i])} - {text(self.truth.p[j])} = {text(second)}"
        if first == second:
            both = f"both {start} and {shifted}"
            return [f"- at {difference}, which is {both}, {self.ranking(i, j, first)}."]
        return [
            f"- at {text(first)}, which is {start}, {self.ranking(i, j, first)};",
            f"- at {difference}, which is {shifted}, {self.ranking(i, j, second)}.",
        ]

    def violation(self, schedule: Schedule, pair: tuple[int, int]) -> list[str]:
        """Why a schedule is not potential: these two jobs, in the order in which they run."""
        j, i = sorted(pair, key=schedule.order.index)
        if (j, i) not in schedule.violations:
            j, i = min(schedule.violations)
        return [
            f"That schedule is not potential. It runs {self.job(j)} before {self.job(i)}, although",
            *self.pair(schedule, j, i),
        ]

    def no_violation(self, schedule: Schedule, pair: tuple[int, int]) -> list[str]:
        """Why two jobs, in the order in which they run, do not violate dominance."""
        j, i = pair
        return [
            f"For example, {self.job(j)} before {self.job(i)} is no violation, since "
            f"{self.job(j)} ranks above {self.job(i)} at one of the two times, or at both:",
            *self.pair(schedule, j, i),
        ]

    def overtakes(self, i: int, j: int, star: Time) -> str:
        return f"j = {self.job(j)} overtakes i = {self.job(i)} at t* = {text(star)}"

    def banned_interval(self, i: int, j: int, star: Time) -> str:
        """That j overtakes i, and the banned interval that follows."""
        return (
            f"{self.overtakes(i, j, star)}, and p_j = {text(self.truth.p[j])}. "
            f"So the banned interval of i is {interval(star, star + self.truth.p[j])}."
        )

    def call(self, call: Subproblem) -> list[str]:
        """The set and the times of a call, its α, α's banned intervals, and the cut points."""
        which = "The first call" if call.is_whole else "A later call"
        bans = [f"{interval(*ends)} by {self.job(j)}" for j, ends in call.banned.items()]
        points = [f"c_{q} = {text(c)}" for q, c in enumerate(call.cut_points, start=1)]
        return [
            f"{which} orders J = {self.set(call.jobs)} from t_o = {text(call.t_o)} to "
            f"t_e = {text(call.t_e)}.",
            f"α = {self.job(call.alpha)} is banned from {' and '.join(bans) or 'no interval'}.",
            f"The cut points are {', '.join(points)}.",
        ]

    def map_m(self, call: Subproblem) -> str:
        """M of each job but α."""
        return ", ".join(f"M({self.listed([j])}) = {call.M(j)}" for j in call.others) + "."

    def branch(self, call: Subproblem, branch: Branch) -> list[str]:
        """The call and its M, and why this candidate is a branch."""
        q, left, start, right = branch
        return [
            *self.call(call),
            self.map_m(call),
            f"q = {q} gives J_l = {self.set(left)} and J_r = {self.set(right)}.",
            f"Then α starts at {text(start)}, which is in {subinterval(call, q)} and is not "
            "banned. So this is a branch.",
        ]
