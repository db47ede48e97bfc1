"""Find, by branch and bound, the splits that fixed point cannot tell from the best.

A subproblem is *settled* once the sides of all its candidate splits are. Its value v is then the
rounded sum of a real schedule as well as a bound, so v <= optimum < v + size. A split stops being
a candidate only if its bound plus the size is at most v. It is then strictly worse, so no tie is
ever lost. Nothing else here, neither the order of the work nor the goals, can change an answer.
"""

from typing import TypeAlias

from refsolver.errors import LimitReached
from refsolver.scaling import binary_places
from refsolver.solvers.best_known import BestKnown
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.beam import Beam
from refsolver.solvers.pivot.descent import best_so_far
from refsolver.solvers.pivot.group import Choices, Group, Split
from refsolver.solvers.pivot.sample import count_paths, sample, tries_every_start
from refsolver.solvers.pivot.splits import Renumbered

STEPS = 3  # For each group, times the density, before we try a denser sample.
GROWTH = 4  # Of the density, from one sample to the next.
EVEN_DENSITY = 4  # Up to this density the samples are even, and then the beam takes over.
WIDEST = 64  # The beam's greatest width, over the square of the number of jobs.
_NEAR = 1000  # A gap is near if it is less than so many times the wanted one.
_WORTH_AN_OFFER = 200  # Starts for each job. Next to so many, reading off an order is cheap.

# (group, start, goal): settle this subproblem, or else bring its bound below the goal.
_Task: TypeAlias = tuple[Group, int, int]
# (group, start, bound): a side of a split that is not yet settled.
_Side: TypeAlias = tuple[Group, int, int]


def candidates(fleet: Renumbered, groups: list[Group], budget: Budget) -> Choices:
    """The splits that may be optimal, for each subproblem that an optimum may pass through.

    On the way it offers an order and a bound to `budget.best`, where these may be wanted.
    """
    unsettled = count_paths(groups)
    choices = {(group, group.first): group.splits for group in groups if not group.paths}
    if not unsettled:
        return choices
    compared = [group for group in groups if group.paths]
    shift = binary_places(fleet.end)
    weight = [w << shift for w in fleet.w]
    settled_bytes = 350 + fleet.time_bytes + max(weight).bit_length() // 8

    def offer() -> None:
        if budget.best:
            budget.best.offer(*best_so_far(fleet, groups, weight, shift))

    density, tried = 1, 0
    beam = Beam(fleet, compared, weight, budget)
    try:
        while unsettled:
            if tried and _is_beam_next(fleet, compared, density, beam.width, budget.best):
                tried = beam.sample(unsettled)
                steps = tried // 4 + STEPS * len(compared)
            else:
                tried = sample(fleet, compared, weight, density, budget)
                steps = tried // 4 + STEPS * density * len(compared)
                density *= GROWTH
            if tried > _WORTH_AN_OFFER * len(weight) or (budget.best and budget.best.wanted_gap):
                offer()
            # Loose bounds can make the search very long, so it may cost about what the sample did.
            tasks = [(group, group.first, 0) for group in unsettled]
            for _ in range(steps):
                known = len(choices)
                _step(tasks, weight, choices)
                budget.spend(1, (len(choices) - known) * settled_bytes)
                if not tasks:
                    break
            unsettled = [group for group in unsettled if not group.settled]
    except LimitReached:
        if tried:  # Every group has bounds, from this sample or the one before.
            offer()
        raise
    return choices


def _is_beam_next(
    fleet: Renumbered, groups: list[Group], density: int, width: int, best: BestKnown | None
) -> bool:
    """Whether the beam is likely to do better than the even sample of this density."""
    # Only even samples are sure to close a gap in polynomial time, so they have the last word.
    if width > WIDEST * len(fleet.p) ** 2:
        return False
    if tries_every_start(groups, density):
        return False
    if fleet.has_close_rates():  # Nearly all of an even sample then falls where no set can start.
        return True
    # An even start costs a third as much, and each sample divides a gap by about sixteen.
    is_gap_near = best and best.wanted_gap and best.gap() < _NEAR * best.wanted_gap
    return density > EVEN_DENSITY and not is_gap_near


def _step(tasks: list[_Task], weight: list[int], choices: Choices) -> None:
    """Finish the last task, or add the one that it must wait for."""
    group, t, goal = tasks[-1]
    settled, best, highest, side = _compare_splits(group, t, weight[group.pivot])
    cutoff = best - group.size + 1  # The lowest bound that may hide a schedule as good.
    if side is None or highest < cutoff:
        group.settled[t] = best
        group.bounds.learn(t, best)
        choices[group, t] = [split for value, split in settled if value >= cutoff]
        tasks.pop()
    elif highest < goal and best < goal:
        group.bounds.learn(t, max(highest, best))
        tasks.pop()
    else:  # The unsettled split is out of the way once its side's bound falls by this much.
        excess = highest - (goal if best < goal else cutoff)
        part, start, bound = side
        tasks.append((part, start, bound - excess))


def _compare_splits(
    group: Group, t: int, w: int
) -> tuple[list[tuple[int, Split]], int, int, _Side | None]:
    """Sort the splits at t into those with both sides settled, and the others.

    Returns the first kind with their values, and the best of these. Of the second kind, it
    returns the highest bound, and a side that the split with that bound waits for.
    """
    settled, best, highest, side = [], -1, -1, None
    for split in group.splits:
        first, last, left, delay, right = split
        if first <= t <= last:
            end = t + delay
            before = left.settled[t] if t in left.settled else left.bounds.at(t)
            after = right.settled[end] if end in right.settled else right.bounds.at(end)
            bound = before + w // end + after
            if right.splits and end not in right.settled:
                waits_for = right, end, after
            elif left.splits and t not in left.settled:
                waits_for = left, t, before
            else:
                settled.append((bound, split))
                best = max(best, bound)
                continue
            if bound > highest or side is None:  # A bound with few places can be negative.
                highest, side = bound, waits_for
    return settled, best, highest, side
