"""One module a statement. Each has `check(instance)`, which returns an Outcome."""

from typing import NamedTuple

from proofs_check.outcome import Checker
from proofs_check.statements import (
    adjacent_exchange,
    banned_interval,
    fixed_order,
    greedy,
    independent_sides,
    left_or_right,
    local_to_global,
    no_empty_branch,
    optimality,
    pivot_split,
    running_time,
    sides_of_alpha,
    single_crossing,
    starts_of_alpha,
    subproblem_bound,
)


class Statement(NamedTuple):
    name: str
    claim: str
    check: Checker
    prose: str
    """The steps of its proof for all inputs that no machine has checked."""


STATEMENTS = (
    Statement("Lemma 1", "φ decides an adjacent exchange", adjacent_exchange.check, "none"),
    Statement(
        "Theorem 1",
        "local dominance is global",
        local_to_global.check,
        "summing over B; the best of an average",
    ),
    Statement(
        "Corollary 1",
        "the lead changes at most once",
        single_crossing.check,
        "a line has one root; ties",
    ),
    Statement(
        "Lemma 2", "the banned interval", banned_interval.check, "j is on one side or the other"
    ),
    Statement(
        "Lemma 3",
        "i's start decides j's side",
        left_or_right.check,
        "j is on one side or the other",
    ),
    Statement(
        "Lemma 4", "α's subinterval decides both sides", sides_of_alpha.check, "all: Lemmas 2 and 3"
    ),
    Statement("Lemma 5", "one start of α a subinterval", starts_of_alpha.check, "all: Lemma 4"),
    Statement("Lemma 6", "greedy is potential", greedy.check, "all: the definition"),
    Statement(
        "Lemma 7",
        "no violation across a split",
        independent_sides.check,
        "rank is transitive; ties",
    ),
    Statement("Lemma 8", "no branch is empty", no_empty_branch.check, "all: Lemmas 6 and 7"),
    Statement("Theorem 2", "Algorithm 1 is optimal", optimality.check, "all: Theorem 1, Lemma 4"),
    Statement("Theorem 3", "at most nK calls", running_time.check, "all: Lemma 8"),
    Statement(
        "Pivot split", "a shortest job splits the set", pivot_split.check, "Lemmas 2, 3 and 7 again"
    ),
    Statement(
        "Pivot bound",
        "two pivots fix a subproblem",
        subproblem_bound.check,
        "rank is transitive; counting",
    ),
    Statement("Fixed order", "a constant ranking is the schedule", fixed_order.check, "ties"),
)
