"""Choose each next sample, even or a beam, and how long `settle` may work before the one after.

Any sample is correct, so nothing here can change an answer.
"""

from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.beam import Beam
from refsolver.solvers.pivot.group import Group
from refsolver.solvers.pivot.sample import add_curvature, sample, tries_every_start
from refsolver.solvers.pivot.splits import Renumbered

STEPS = 3  # The steps of settling for each group, times the density, before the next sample.
GROWTH = 4  # The factor by which each even sample is denser than the last.
EVEN_DENSITY = 4  # Up to this density the samples are even, and then the beam takes over.
WIDEST = 64  # The beam's greatest width is this times the square of the number of jobs.
_NEAR = 1000  # A gap is near if it is less than so many times the wanted one.


class Refinement:
    """The samples of one search, each finer than the last.

    `tried` is the number of starts in the last sample, and 0 until every group has bounds.
    """

    def __init__(
        self, fleet: Renumbered, groups: list[Group], weight: list[int], budget: Budget
    ) -> None:
        self._fleet, self._groups, self._weight, self._budget = fleet, groups, weight, budget
        self._beam = Beam(fleet, groups, weight, budget)
        self._density, self._beams, self.tried = 1, 0, 0

    def next_sample(self, unsettled: list[Group]) -> int:
        """Lower the bounds, and return the steps that settling may take with them.

        Loose bounds can make settling very long, so it may cost about what the sample did.
        """
        fleet, groups, density = self._fleet, self._groups, self._density
        if self.tried and self._is_beam_next():
            if self._beams == 1:  # As with even samples, the first is quicker without it.
                add_curvature(fleet, groups, self._weight, self._budget)
            self._beams += 1
            self.tried = self._beam.sample(unsettled)
            return self.tried // 4 + STEPS * len(groups)
        self.tried = sample(fleet, groups, self._weight, density, self._budget)
        # It grows even once every start is tried, so that settling gets all the steps it needs.
        self._density *= GROWTH
        return self.tried // 4 + STEPS * density * len(groups)

    def _is_beam_next(self) -> bool:
        """Whether the beam is likely to do better than the next even sample."""
        # Only an even sample is sure to come nearer the optimum as it grows (see `sample.spread`).
        # So the beams must end.
        if self._beam.width > WIDEST * len(self._fleet.p) ** 2:
            return False
        if tries_every_start(self._groups, self._density):
            return False
        if self._fleet.has_close_rates():  # An even sample mostly falls where no set can start.
            return True
        # An even start costs a third as much, and each sample divides a gap by about sixteen.
        best = self._budget.best
        if best and best.wanted_gap and best.gap() < _NEAR * best.wanted_gap:
            return False
        return self._density > EVEN_DENSITY
