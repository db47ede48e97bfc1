"""Choose the best splits: in fixed point where that decides, and otherwise exactly."""

from collections import Counter
from fractions import Fraction
from heapq import heappop, heappush

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.group import Choices, Group, Split, Subproblem
from refsolver.solvers.pivot.settle import candidates
from refsolver.solvers.pivot.splits import Renumbered
from refsolver.summation import exact_sum


def optimal_splits(fleet: Renumbered, groups: list[Group], budget: Budget) -> Choices:
    """The splits that are exactly optimal, for each subproblem that an optimum may pass through."""
    choices = candidates(fleet, groups, budget)
    if all(len(splits) < 2 for splits in choices.values()):
        return choices
    for group, t in _undecided((groups[0], fleet.start), choices):
        best, others = choices[group, t][:1], choices[group, t][1:]
        for other in others:
            budget.spend()
            gain = _difference(fleet, choices, (group, t), other, best[0])
            if gain > 0:
                best = [other]
            elif gain == 0:
                best.append(other)
        choices[group, t] = best
    return choices


def _undecided(root: Subproblem, choices: Choices) -> list[Subproblem]:
    """The subproblems under the root that have several candidates, each after its sides."""
    seen, undecided, stack = set(), [], [root]
    while stack:
        group, t = subproblem = stack.pop()
        if group.splits and subproblem not in seen:
            seen.add(subproblem)
            if len(choices[subproblem]) > 1:
                undecided.append(subproblem)
            for _, _, left, delay, right in choices[subproblem]:
                stack += (left, t), (right, t + delay)
    return sorted(undecided, key=lambda subproblem: -subproblem[0].index)


def _difference(
    fleet: Renumbered, choices: Choices, at: Subproblem, a: Split, b: Split
) -> Fraction:
    """The exact value of split a minus that of split b, once all below them is settled.

    Both are expanded together, larger sets first, and a subproblem that they share cancels before
    it is expanded. So a tie costs only as much as the two schedules differ.
    """
    terms: Counter[int] = Counter()  # The tank that ends at each time in a, less that in b.
    signs: Counter[tuple[int, int]] = Counter()  # By (index, start): +1 for a, and -1 for b.
    heap: list[tuple[int, int, Group]] = []

    def expand(group: Group, t: int, split: Split, sign: int) -> None:
        """Add the pivot's term with this sign, and queue the two sides."""
        _, _, left, delay, right = split
        terms[t + delay] += sign * fleet.w[group.pivot]
        for side, start in (left, t), (right, t + delay):
            if (side.index, start) not in signs:
                heappush(heap, (side.index, start, side))
            signs[side.index, start] += sign

    expand(*at, a, 1)
    expand(*at, b, -1)
    while heap:
        index, t, group = heappop(heap)
        if sign := signs.pop((index, t)):
            if group.splits:
                expand(group, t, choices[group, t][0], sign)
            for j in group.fixed:
                t += fleet.p[j]
                terms[t] += sign * fleet.w[j]
    ends = [end for end, tank in terms.items() if tank]
    return exact_sum([terms[end] for end in ends], ends)
