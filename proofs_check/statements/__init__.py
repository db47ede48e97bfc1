"""One module a statement. Each has `check(instance)`, which returns an Outcome."""

from typing import NamedTuple

from proofs_check.outcome import Checker
from proofs_check.statements import (
    adjacent_exchange,
    banned_interval,
    chord_bound,
    curvature_bound,
    fixed_order,
    greedy,
    hardness,
    independent_sides,
    later_start,
    layer_bound,
    left_or_right,
    local_to_global,
    no_empty_branch,
    objective,
    optimality,
    pivot_split,
    potential_optimum,
    running_time,
    sides_of_alpha,
    single_crossing,
    split_bound,
    starts_of_alpha,
    subproblem_bound,
)


class Statement(NamedTuple):
    name: str
    claim: str
    check: Checker
    prose: str
    """The steps of its proof that sympy does not check. They rest on Coq alone."""
    coq: tuple[str, ...] = ()
    """Its names in formal/Statements.v."""
    corrected: bool = False
    """Whether it, or the pseudocode that it speaks of, is false as printed (docs/errata.md)."""


STATEMENTS = (
    Statement(
        "Objective",
        "the range is the sum of w/C",
        objective.check,
        "summing the legs",
        coq=("Objective",),
        corrected=True,
    ),
    Statement(
        "Lemma 1",
        "φ decides an adjacent exchange",
        adjacent_exchange.check,
        "none",
        coq=("Lemma_1",),
    ),
    Statement(
        "Theorem 1",
        "local dominance is global",
        local_to_global.check,
        "summing over B; the best of an average",
        coq=("Theorem_1", "Theorem_1_with_ties"),
        corrected=True,
    ),
    Statement(
        "Corollary 1",
        "the lead changes at most once",
        single_crossing.check,
        "a line has one root; ties",
        coq=("Corollary_1",),
        corrected=True,
    ),
    Statement(
        "Optimum",
        "some optimum is potential",
        potential_optimum.check,
        "all: Theorem 1; ties",
        coq=("Some_optimum_is_potential",),
    ),
    Statement(
        "Lemma 2",
        "the banned interval",
        banned_interval.check,
        "j is on one side or the other",
        coq=("Lemma_2",),
    ),
    Statement(
        "Lemma 3",
        "i's start decides j's side",
        left_or_right.check,
        "j is on one side or the other",
        coq=("Lemma_3",),
    ),
    Statement(
        "Lemma 4",
        "α's subinterval decides both sides",
        sides_of_alpha.check,
        "all: Lemmas 2 and 3",
        coq=("Lemma_4",),
        corrected=True,
    ),
    Statement(
        "Lemma 5",
        "each subinterval has at most one start",
        starts_of_alpha.check,
        "all: Lemma 4",
        coq=("Lemma_5",),
    ),
    Statement(
        "Lemma 6",
        "greedy is potential",
        greedy.check,
        "all: the definition",
        coq=("Lemma_6",),
    ),
    Statement(
        "Lemma 7",
        "no violation across a split",
        independent_sides.check,
        "rank is transitive; ties",
        coq=("Lemma_7",),
    ),
    Statement(
        "Lemma 8",
        "no branch is empty",
        no_empty_branch.check,
        "all: Lemmas 6 and 7",
        coq=("Lemma_8",),
        corrected=True,
    ),
    Statement(
        "Theorem 2",
        "Algorithm 1 is optimal",
        optimality.check,
        "all: Theorem 1, Lemma 4",
        coq=("Theorem_2",),
        corrected=True,
    ),
    Statement(
        "Theorem 3",
        "at most nK calls",
        running_time.check,
        "all: Lemma 8",
        coq=("Theorem_3",),
        corrected=True,
    ),
    Statement(
        "Pivot split",
        "a shortest job splits the set",
        pivot_split.check,
        "Lemmas 2, 3 and 7 again",
        coq=("Pivot_split",),
    ),
    Statement(
        "Pivot bound",
        "two pivots fix a subproblem",
        subproblem_bound.check,
        "rank is transitive; counting",
        coq=("Pivot_bound",),
    ),
    Statement(
        "Fixed order",
        "a constant ranking is the schedule",
        fixed_order.check,
        "ties",
        coq=("Fixed_order",),
    ),
    Statement(
        "Chord bound",
        "the optimum is convex in the start",
        chord_bound.check,
        "all: each term is convex",
        coq=("Chord_bound",),
    ),
    Statement(
        "Curvature bound",
        "the optimum's depth below its chord",
        curvature_bound.check,
        "all: a sum that telescopes",
        coq=("Curvature_bound",),
    ),
    Statement(
        "Layer bound",
        "layers of equal w/p bound the optimum",
        layer_bound.check,
        "all: linearity, Lemma 1",
        coq=("Layer_bound",),
    ),
    Statement(
        "Split bound",
        "the highest split bounds the optimum",
        split_bound.check,
        "all: Optimum, Pivot split",
        coq=("Split_bound",),
    ),
    Statement(
        "Later start",
        "a value falls no faster than 1/(t + p)",
        later_start.check,
        "all: it holds of each term",
        coq=("Later_start",),
    ),
    Statement(
        "Hardness",
        "a fleet decides subset sum",
        hardness.check,
        "summing over the jobs; the size of each remainder",
        coq=("Hardness",),
    ),
)
