"""Settle: find, by branch and bound, the splits that fixed point cannot tell from the best.

Those splits are the *candidates*. A subproblem is *settled* once the sides of all its candidates
are. Its value v is then the rounded sum of a real schedule as well as a bound, so v <= optimum < v
+ size. A split stops being a candidate only if its bound plus the size is at most v. It is then
strictly worse, so no tie is ever lost.

Work on a side comes with a *goal*: if the side's bound falls below it, the split above needs no
more of that side for now. Neither the goals nor the order of the work can change an answer.
"""

from typing import TypeAlias

from refsolver.errors import LimitReached
from refsolver.scaling import binary_places
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.descent import best_so_far
from refsolver.solvers.pivot.group import Choices, Group, Split
from refsolver.solvers.pivot.refinement import Refinement
from refsolver.solvers.pivot.sample import count_paths
from refsolver.solvers.pivot.splits import Renumbered

# After a sample of more starts than this for each job, reading off an order is cheap in comparison.
_WORTH_AN_OFFER = 200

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
    # The unit is below 2^-32/end^3, and any order earns at least n/end. So the O(n^2) units that
    # rounding may cost an order add less than 1/end to a gap.
    shift = binary_places(fleet.end)
    weight = [w << shift for w in fleet.w]  # The tanks, in fixed point.
    settled_bytes = 350 + fleet.time_bytes + max(weight).bit_length() // 8

    def offer() -> None:
        if budget.best:
            budget.best.offer(*best_so_far(fleet, groups, weight, shift))

    samples = Refinement(fleet, [group for group in groups if group.paths], weight, budget)
    try:
        while unsettled:
            steps = samples.next_sample(unsettled)
            is_gap_wanted = bool(budget.best and budget.best.wanted_gap)
            if is_gap_wanted or samples.tried > _WORTH_AN_OFFER * len(weight):
                offer()
            tasks = [(group, group.first, 0) for group in unsettled]
            for _ in range(steps):
                known = len(choices)
                _step(tasks, weight, choices)
                budget.spend(1, (len(choices) - known) * settled_bytes)
                if not tasks:
                    break
            unsettled = [group for group in unsettled if not group.settled]
    except LimitReached:
        if samples.tried:  # Every group has bounds, from this sample or the one before.
            offer()
        raise
    return choices


def _step(tasks: list[_Task], weight: list[int], choices: Choices) -> None:
    """Take one step of settling: finish the last task, or add the one that it must wait for."""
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
        side_group, start, bound = side
        tasks.append((side_group, start, bound - excess))


def _compare_splits(
    group: Group, t: int, w: int
) -> tuple[list[tuple[int, Split]], int, int, _Side | None]:
    """Sort the splits at t into those with both sides settled, and the others.

    Returns the first kind with their values, and the best of these. Of the second kind, it
    returns the highest bound, and a side that the split with that bound waits for.
    """
    settled, best, highest, side = [], -1, -1, None
    for split in group.splits:
        if split.first <= t <= split.last:
            left, right, end = split.left, split.right, t + split.delay
            before = left.settled[t] if t in left.settled else left.bounds.at(t)
            after = right.settled[end] if end in right.settled else right.bounds.at(end)
            bound = before + w // end + after
            if right.splits and end not in right.settled:
                waits_for = right, end, after
            elif left.splits and t not in left.settled:
                waits_for = left, t, before
            else:
                settled.append((bound, split))
                if bound > best:
                    best = bound
                continue
            if bound > highest or side is None:  # A bound with few places can be negative.
                highest, side = bound, waits_for
    return settled, best, highest, side
