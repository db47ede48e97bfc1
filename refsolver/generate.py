"""Seeded random instances. They are made in `refsolver.families`."""

from refsolver.families.dice import Dice
from refsolver.families.paper import (
    DATA_SETS,
    MAX_RATE,
    PLACES,
    Member,
    concurrent_instance,
    data_set,
    members,
    paper_instance,
)

__all__ = [
    "DATA_SETS",
    "MAX_RATE",
    "PLACES",
    "Dice",
    "Member",
    "concurrent_instance",
    "data_set",
    "members",
    "paper_instance",
]
