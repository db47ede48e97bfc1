"""Algorithm 1 counts the potential schedules that reach the optimum."""

import pytest

from proofs_check.definitions import Truth
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget
from tests.helpers import from_pairs

TIED = (2, 1), (5, 4), (7, 12)  # Two branches of the first call have the same value.
TIED_FROM_1 = (2, 191), (5, 880), (5, 880)


@pytest.mark.parametrize(
    "fleet",
    [
        from_pairs(*TIED),
        from_pairs(*TIED, (1, 0)),
        from_pairs((1, 10**6), *TIED_FROM_1),
    ],
)
def test_ties_are_counted_as_enumeration_counts_them(fleet):
    truth = Truth(fleet)
    values = [truth.values[schedule.order] for schedule in truth.potential]
    assert paper.fast_schedule(fleet.jobs, 0, Budget()).ties == values.count(max(values)) == 2
