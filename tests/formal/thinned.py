"""Hold the pivot method, with its thinning forced, to the proved solver. This needs Coq."""

import pytest

from refsolver.families.ties import instance_of, tie_heavy
from refsolver.formats import instance_json
from refsolver.generate import Dice, concurrent_instance
from tests.formal.proved import HARD, built, hold_pivot
from tests.solvers.thinning import THINNINGS

__all__ = ["built"]  # A fixture.


@pytest.mark.parametrize("thinning", THINNINGS, ids=str)
def test_tie_heavy_fleets(built, thinning):
    dice = Dice(f"thinned {thinning}")
    for _ in range(250):
        start = dice(0, 1) * dice(1, 12)
        instance = instance_of(tie_heavy(dice, dice(6, 16), start), start)
        with thinning.forced():
            best = hold_pivot(built, instance)
        if not best.unique:
            assert not built.seems_unique(instance), instance_json(instance)


@pytest.mark.parametrize(
    "thinning", [t for t in THINNINGS if t.grows and t.places is None], ids=str
)
def test_hard_fleets(built, thinning):
    dice = Dice(f"thinned and hard {thinning}")
    for seed in range(5):
        fleets = [family(dice, seed) for family in HARD.values()]
        for instance in *fleets, concurrent_instance(16, seed, max_rate=10**15):
            with thinning.forced():
                hold_pivot(built, instance)
