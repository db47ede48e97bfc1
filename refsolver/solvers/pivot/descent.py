"""Read an order and an upper bound off a search that is not finished."""

from fractions import Fraction

from refsolver.model import Order
from refsolver.solvers.pivot.bounds import FixedOrder, Table
from refsolver.solvers.pivot.group import Group, Split
from refsolver.solvers.pivot.sample import best_splits
from refsolver.solvers.pivot.splits import Renumbered
from refsolver.solvers.pivot.unfold import Part, unfold


def best_so_far(
    fleet: Renumbered, groups: list[Group], weight: list[int], shift: int
) -> tuple[Order, Fraction]:
    """The order that follows the highest bounds down, and the bound of the whole fleet."""
    # The groups outside the sample have one start and no choice.
    for group in reversed([group for group in groups if not group.paths]):
        if group.splits:
            t = group.first
            group.bounds = Table(t, best_splits(group, weight[group.pivot], [t]))
        else:
            group.bounds = FixedOrder(group.fixed, fleet.p, weight)
    root = groups[0]
    bound = Fraction(root.bounds.at(fleet.start) + root.size, 1 << shift)
    return fleet.original(descend(root, weight)), bound


def descend(top: Group, weight: list[int]) -> list[int]:
    """The order of a group with one start that always takes the split with the highest bound.

    If the bounds are too high by some factor, the order can lose that factor at each level of
    splits.
    """

    def ways(group: Group, t: int) -> list[list[Part[Group]]]:
        if not group.splits:
            return [[list(group.fixed)]]
        w = weight[group.pivot]
        _, _, left, delay, right = max(
            (split for split in group.splits if split.first <= t <= split.last),
            key=lambda split: _bound(split, t, w),
        )
        return [[(left, t), [group.pivot], (right, t + delay)]]

    return next(unfold(top, top.first, ways))


def _bound(split: Split, t: int, w: int) -> int:
    """The bound of a split at the start t, where w is its pivot's tank in fixed point."""
    _, _, left, delay, right = split
    return left.bounds.at(t) + w // (t + delay) + right.bounds.at(t + delay)
