"""Explore: find every set that the splits lead to, with its own splits and its range of starts.

One set is usually needed at many starts, so it is split once for a whole range. Which jobs it holds
depends only on the nearest pivot on each side, and on the jobs that rank above those two. So there
are O(n^4) sets, however long the rates are.

A *block* is a set that shares its pivot with no other, such as the whole fleet. It runs in one
piece in every potential schedule. If its pivot has only one place, both sides are blocks again.
Otherwise the sides overlap, and `SharedPlaces` follows them until it comes to blocks once more.
"""

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.group import Group, Split, graph_bytes
from refsolver.solvers.pivot.shared_places import SharedPlaces
from refsolver.solvers.pivot.splits import Renumbered, sides


def explore(fleet: Renumbered, budget: Budget) -> list[Group]:
    """All the groups. The whole fleet is first, and each comes before the sides of its splits."""
    groups: list[Group] = []
    blocks = [(Group(len(fleet.everyone), fleet.start, fleet.start, 0), fleet.everyone)]
    split_bytes = graph_bytes(fleet, groups=2, splits=1)
    budget.spend(1)
    while blocks:
        group, jobs = blocks.pop()
        groups.append(group)
        first, last = group.first, group.last
        if len(jobs) < 2:
            group.fixed = jobs
            continue
        if group.should_seek_fixed_order() and (order := fleet.fixed_order(jobs, first, last)):
            group.fixed = order
            continue
        k = group.pivot = fleet.pivot(jobs)
        queue, places = fleet.places(jobs, k, first, last)
        if len(places) > 1:
            shared = SharedPlaces(fleet, jobs, budget)
            shared.run(group, queue, places)
            groups += shared.groups
            blocks += shared.blocks
        else:
            ((_, _, count, length),) = places
            left, right = sides(jobs, queue, count)
            delay = length + fleet.p[k]
            before = Group(len(left), first, last, group.depth + 1)
            after = Group(len(right), first + delay, last + delay, group.depth + 1)
            group.splits.append(Split(first, last, before, delay, after))
            blocks += (before, left), (after, right)
            budget.spend(1, split_bytes)
    for index, group in enumerate(groups):
        group.index = index
    return groups
