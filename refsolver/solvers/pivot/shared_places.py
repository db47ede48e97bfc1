"""Split the overlapping subsets of one block, all those with the same pivot at once.

Both sides of a split have pivots whose turn is later. Taking the sets by the turn of their pivots,
we therefore know a set's whole range of starts before we split it, and need no recursion.

Whichever set holds the pivot k, the jobs of later turns that run before k are those that rank above
it. So the places of k are found once, in the union of its sets. A set then takes the places that
leave the jobs before the set on the left, and the jobs after it on the right. That costs a few
operations, however many jobs the set has.

docs/pivot.md, "Shared places", shows that a set misses none of its own places in this way, at any
start of its range.
"""

from heapq import heappop, heappush
from typing import TypeAlias

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.group import Group, Split, graph_bytes
from refsolver.solvers.pivot.masks import Mask, Masks
from refsolver.solvers.pivot.splits import JobSet, Place, Renumbered

# The groups of one pivot, by (ahead, jobs): the jobs of later turns that run before the set, and
# the set itself.
Sets: TypeAlias = dict[tuple[Mask, Mask], Group]

# We look for a fixed order only if the pivot has few sets, and only in a large one.
_FEW_SETS = 8
_LARGE_SET = 256


class SharedPlaces:
    """Splits one block whose pivot has several places, and the overlapping sets below it.

    After `run`, `groups` are finished, and `blocks` are left for the caller to split.
    """

    def __init__(self, fleet: Renumbered, block: JobSet, budget: Budget) -> None:
        self.fleet, self.budget = fleet, budget
        self.masks = Masks(fleet, block)
        self.groups: list[Group] = []
        self.blocks: list[tuple[Group, JobSet]] = []
        # The sets that are yet to be split, by the bit length of their masks, and so by pivot.
        self._waiting: dict[int, Sets] = {}
        self._bit_lengths: list[int] = []  # The keys of `_waiting`, negated, as a heap.
        self._tiny: dict[Mask, Group] = {}  # Sets of one job or none need no pivot or range.
        self._in_fixed_orders: Mask = 0  # The jobs of the sets that were finished without a split.
        self._new_groups = self._new_bytes = 0  # Not yet told to the budget.

    def run(self, whole: Group, queue: list[int], places: list[Place]) -> None:
        """Split the whole block at these places of its pivot, and then each set that results."""
        everyone = (1 << whole.size) - 1
        self._split({(0, everyone): whole}, everyone, {0: 0}, queue, places)
        while self._bit_lengths:
            bit_length = -heappop(self._bit_lengths)
            sets = self._waiting.pop(bit_length)
            self._new_bytes -= len(sets) * (bit_length // 4)
            # Every schedule has this pivot somewhere. If that is always in one set, it is a block.
            if len(sets) == 1 and not (self._in_fixed_orders >> (bit_length - 1)) & 1:
                (((_, jobs), group),) = sets.items()
                self.blocks.append((group, self.masks.job_set(jobs)))
                continue
            self.groups += sets.values()
            if bit_length > _LARGE_SET and len(sets) <= _FEW_SETS:
                for (_, jobs), group in sets.items():
                    self._seek_fixed_order(jobs, group)
                sets = {key: group for key, group in sets.items() if not group.fixed}
            if sets:
                self._place_pivot(sets)
        for jobs, group in self._tiny.items():
            group.fixed = (self.masks.pivot(jobs),) if jobs else ()
            self.groups.append(group)
        self._spend(0)

    def _seek_fixed_order(self, jobs: Mask, group: Group) -> None:
        """Give the group its fixed order, if it is worth a look and has one."""
        if group.size > _LARGE_SET and group.should_seek_fixed_order():
            if order := self.fleet.fixed_order(self.masks.job_set(jobs), group.first, group.last):
                group.fixed = order
                self._in_fixed_orders |= jobs

    def _place_pivot(self, sets: Sets) -> None:
        """Find the places of the pivot in the union of its sets, and split them there.

        Where a set starts at t, the union starts earlier, by the length of its jobs ahead of it.
        """
        fleet, masks = self.fleet, self.masks
        union = 0
        for _, jobs in sets:
            union |= jobs
        lengths = {0: 0}
        first, last = fleet.end, 0  # These become the union's range of starts.
        for (ahead, _), group in sets.items():
            ahead &= union
            if (earlier := lengths.get(ahead)) is None:
                earlier = lengths[ahead] = masks.length(ahead)
            if group.first - earlier < first:
                first = group.first - earlier
            if group.last - earlier > last:
                last = group.last - earlier
        k = masks.pivot(union)
        self._split(sets, union, lengths, *fleet.places(masks.job_set(union), k, first, last))

    def _split(
        self,
        sets: Sets,
        union: Mask,
        lengths: dict[Mask, int],
        queue: list[int],
        places: list[Place],
    ) -> None:
        """Give each set the places of the union that fit it.

        `lengths` holds the length of each part of the union that is ahead of some set.
        """
        bit_length, k = union.bit_length(), self.masks.pivot(union)
        rate, all_but_pivot, side = self.fleet.p[k], (1 << (bit_length - 1)) - 1, self._side
        shared, above, done = [], 0, 0  # `above` holds the union's jobs on the left of a place.
        for first, last, count, length in places:
            if count > done:
                above |= self.masks.of(queue[done:count], bit_length)
                done = count
            shared.append((first, last, above, length + rate))
        splits = 0
        for (ahead, jobs), group in sets.items():
            group.pivot = k
            ahead_in_union = ahead & union
            earlier = lengths[ahead_in_union]
            low, high, depth = group.first - earlier, group.last - earlier, group.depth + 1
            for first, last, above, end in shared:
                if first > high or last < low:
                    continue
                left = above & jobs
                if above ^ left == ahead_in_union:  # The other jobs on the left are those ahead.
                    first = (first if first > low else low) + earlier
                    last = (last if last < high else high) + earlier
                    delay = end - earlier
                    right = (jobs ^ left) & all_but_pivot
                    before = side(ahead, left, first, last, depth)
                    after = side(ahead | left, right, first + delay, last + delay, depth)
                    # This is Split(...) without its call in Python, which costs 1% of a search.
                    group.splits.append(tuple.__new__(Split, (first, last, before, delay, after)))
                    splits += 1
        self._spend(splits)

    def _side(self, ahead: Mask, jobs: Mask, first: int, last: int, depth: int) -> Group:
        """The group of a side, with its range widened to hold these starts."""
        size = jobs.bit_count()
        if size < 2:
            if jobs not in self._tiny:
                self._tiny[jobs] = Group(size, first, last, depth)
                self._in_fixed_orders |= jobs
            return self._tiny[jobs]
        bit_length = jobs.bit_length()
        sets = self._waiting.get(bit_length)
        if sets is None:
            sets = self._waiting[bit_length] = {}
            heappush(self._bit_lengths, -bit_length)
        key = ahead & ((1 << bit_length) - 1), jobs
        group = sets.get(key)
        if group is None:
            group = sets[key] = Group(size, first, last, depth)
            self._new_groups += 1
            self._new_bytes += bit_length // 4  # The two masks of its key.
        else:
            if first < group.first:
                group.first = first
            if last > group.last:
                group.last = last
        return group

    def _spend(self, splits: int) -> None:
        """Tell the budget of these new splits, and of the groups made since it was last told."""
        memory = graph_bytes(self.fleet, self._new_groups, splits) + self._new_bytes
        self.budget.spend(self._new_groups, memory)
        self._new_groups = self._new_bytes = 0
