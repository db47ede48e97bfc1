"""Choose the best splits: by integer enclosures where those decide, and otherwise exactly."""

from collections import Counter
from fractions import Fraction
from heapq import heappop, heappush
from typing import TypeAlias

from refsolver.scaling import binary_places
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.graph import Group, Split
from refsolver.solvers.pivot.splits import Renumbered
from refsolver.summation import exact_sum

Subproblem: TypeAlias = tuple[Group, int]
Choices: TypeAlias = dict[Subproblem, list[Split]]


def optimal_splits(fleet: Renumbered, groups: list[Group], budget: Budget) -> Choices:
    """The splits that are exactly optimal, for each subproblem that an optimum may pass through."""
    shift = binary_places(fleet.end)
    weight = [w << shift for w in fleet.w]
    _enclose(fleet, groups, weight, budget)
    choices = _contenders((groups[0], fleet.start), weight)
    contested = [subproblem for subproblem, splits in choices.items() if len(splits) > 1]
    for group, t in sorted(contested, key=lambda subproblem: -subproblem[0].index):
        winners, rivals = choices[group, t][:1], choices[group, t][1:]
        for rival in rivals:
            budget.spend()
            gain = _difference(fleet, choices, (group, t), rival, winners[0])
            if gain > 0:
                winners = [rival]
            elif gain == 0:
                winners.append(rival)
        choices[group, t] = winners
    return choices


def _enclose(fleet: Renumbered, groups: list[Group], weight: list[int], budget: Budget) -> None:
    """Set values[t] to the best sum of floor(weight/C) over the group's potential schedules.

    Each floor loses less than 1, so values[t] <= 2^shift * optimum < values[t] + size.
    """
    p = fleet.p
    for index in reversed(range(len(groups))):
        group = groups[index]
        group.index = index
        budget.spend()
        if not group.splits:
            terms, length = [], 0
            for j in group.fixed:
                length += p[j]
                terms.append((weight[j], length))
            values = {}
            for t in group.starts:
                value = 0
                for w, end in terms:
                    value += w // (t + end)
                values[t] = value
        else:
            values = dict.fromkeys(group.starts, 0)
            w = weight[group.pivot]
            for starts, left, delay, right in group.splits:
                before, after = left.values, right.values
                for t in starts:
                    end = t + delay
                    value = before[t] + w // end + after[end]
                    if value > values[t]:
                        values[t] = value
        group.values = values


def _contenders(root: Subproblem, weight: list[int]) -> Choices:
    """From the root down, the splits whose enclosures overlap that of their subproblem."""
    choices: Choices = {}
    stack = [root]
    while stack:
        group, t = subproblem = stack.pop()
        if group.splits and subproblem not in choices:
            choices[subproblem] = []
            for split in group.splits:
                starts, left, delay, right = split
                if starts[0] <= t <= starts[-1]:
                    end = t + delay
                    value = left.values[t] + weight[group.pivot] // end + right.values[end]
                    if value + group.size > group.values[t]:
                        choices[subproblem].append(split)
                        stack += (left, t), (right, end)
    return choices


def _difference(
    fleet: Renumbered, choices: Choices, at: Subproblem, a: Split, b: Split
) -> Fraction:
    """The exact value of split a minus that of split b, once all below them is settled.

    Both are unfolded together, larger sets first, and a subproblem that they share cancels
    unopened. So a tie costs only as much as the two schedules differ.
    """
    terms: Counter[int] = Counter()  # The signed weight that ends at each time.
    signs: Counter[tuple[int, int]] = Counter()
    heap: list[tuple[int, int, Group]] = []

    def unfold(group: Group, t: int, split: Split, sign: int) -> None:
        _, left, delay, right = split
        terms[t + delay] += sign * fleet.w[group.pivot]
        for side, start in (left, t), (right, t + delay):
            if (side.index, start) not in signs:
                heappush(heap, (side.index, start, side))
            signs[side.index, start] += sign

    unfold(*at, a, 1)
    unfold(*at, b, -1)
    while heap:
        index, t, group = heappop(heap)
        if sign := signs.pop((index, t)):
            if group.splits:
                unfold(group, t, choices[group, t][0], sign)
            for j in group.fixed:
                t += fleet.p[j]
                terms[t] += sign * fleet.w[j]
    ends = [end for end, weight in terms.items() if weight]
    return exact_sum([terms[end] for end in ends], ends)
