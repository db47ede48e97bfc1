"""The checkers, one module for each statement. Its `check(instance)` returns an Outcome."""

from typing import NamedTuple

from proofs_check.outcome import Checker, Needs
from proofs_check.statements import (
    adjacent_exchange,
    allowed_optimum,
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
    scheme_loss,
    set_count,
    sides_of_alpha,
    single_crossing,
    split_bound,
    starts_of_alpha,
    step_count,
    subproblem_bound,
)


class Statement(NamedTuple):
    """A statement, with its checker and the other evidence for it."""

    name: str
    claim: str
    check: Checker
    prose: str
    """The steps of its proof that sympy does not check. They rest on Coq alone."""
    coq: tuple[str, ...] = ()
    """Its names in formal/Statements.v."""
    corrected: bool = False
    """Whether it, or the pseudocode that it speaks of, is false as printed (docs/errata.md)."""
    needs: Needs | None = None
    """What a fleet needs if the checker is not to find it vacuous."""
    title: str = ""
    """Its name in docs/proofs.md, where that is neither its claim nor its module's name."""
    note: str = ""
    """How the claim or its cases differ from the paper's statement."""


OF_THE_PAPER = (
    Statement(
        "Objective",
        "the range is the sum of w/C",
        objective.check,
        "summing the legs",
        coq=("Objective",),
        corrected=True,
        needs=objective.NEEDS,
    ),
    Statement(
        "Lemma 1",
        "φ decides an adjacent exchange",
        adjacent_exchange.check,
        "none",
        coq=("Lemma_1",),
        needs=adjacent_exchange.NEEDS,
        note="We try each choice of i and j as the first two jobs, and as the last two.",
    ),
    Statement(
        "Theorem 1",
        "local dominance is global",
        local_to_global.check,
        "summing over B; the best of an average",
        coq=("Theorem_1", "Theorem_1_with_ties"),
        corrected=True,
        needs=local_to_global.NEEDS,
        note="Our form allows φ to tie at one of the two times. Two neighbours are a case of "
        "Lemma 1, so we check them but do not count them here.",
    ),
    Statement(
        "Corollary 1",
        "the lead changes at most once",
        single_crossing.check,
        "a line has one root; ties",
        coq=("Corollary_1",),
        corrected=True,
        needs=single_crossing.NEEDS,
    ),
    Statement(
        "Optimum",
        "some optimum is potential",
        potential_optimum.check,
        "all: Theorem 1; ties",
        coq=("Some_optimum_is_potential",),
        needs=potential_optimum.NEEDS,
        note="The paper uses this in its proof of Theorem 2, but does not state it.",
    ),
    Statement(
        "Lemma 2",
        "the banned interval",
        banned_interval.check,
        "j is on one side or the other",
        coq=("Lemma_2",),
        needs=banned_interval.NEEDS,
    ),
    Statement(
        "Lemma 3",
        "i's start decides j's side",
        left_or_right.check,
        "j is on one side or the other",
        coq=("Lemma_3",),
        needs=left_or_right.NEEDS,
        title="the side of j",
    ),
    Statement(
        "Lemma 4",
        "α's subinterval decides both sides",
        sides_of_alpha.check,
        "all: Lemmas 2 and 3",
        coq=("Lemma_4",),
        corrected=True,
        needs=sides_of_alpha.NEEDS,
        title="both sides of α",
    ),
    Statement(
        "Lemma 5",
        "each subinterval has at most one start",
        starts_of_alpha.check,
        "all: Lemma 4",
        coq=("Lemma_5",),
        needs=starts_of_alpha.NEEDS,
        title="one start",
    ),
    Statement(
        "Lemma 6",
        "greedy is potential",
        greedy.check,
        "all: the definition",
        coq=("Lemma_6",),
        needs=greedy.NEEDS,
    ),
    Statement(
        "Lemma 7",
        "no violation across a split",
        independent_sides.check,
        "rank is transitive; ties",
        coq=("Lemma_7",),
        needs=independent_sides.NEEDS,
    ),
    Statement(
        "Lemma 8",
        "no branch is empty",
        no_empty_branch.check,
        "all: Lemmas 6 and 7",
        coq=("Lemma_8",),
        corrected=True,
        needs=no_empty_branch.NEEDS,
        note="The statement is the paper's, but its branches are those of the corrected "
        "Algorithm 1. A branch with α first is a case of Lemma 6, and is not counted here.",
    ),
    Statement(
        "Theorem 2",
        "Algorithm 1 is optimal",
        optimality.check,
        "all: Theorem 1, Lemma 4",
        coq=("Theorem_2",),
        corrected=True,
        needs=optimality.NEEDS,
    ),
    Statement(
        "Theorem 3",
        "at most nK calls",
        running_time.check,
        "all: Lemma 8",
        coq=("Theorem_3",),
        corrected=True,
        needs=running_time.NEEDS,
        note="The paper states O(n²(log n + K)) time, for n jobs with K potential schedules. We "
        "check that the corrected Algorithm 1 makes at most nK calls on non-empty sets, and not "
        "the cost of a call.",
    ),
)
OURS = (
    Statement(
        "Pivot split",
        "a shortest job splits the set",
        pivot_split.check,
        "Lemmas 2, 3 and 7 again",
        coq=("Pivot_split",),
        needs=pivot_split.NEEDS,
    ),
    Statement(
        "Pivot bound",
        "two pivots fix a subproblem",
        subproblem_bound.check,
        "rank is transitive; counting",
        coq=("Pivot_bound",),
        needs=subproblem_bound.NEEDS,
    ),
    Statement(
        "Fixed order",
        "a constant ranking is the schedule",
        fixed_order.check,
        "ties",
        coq=("Fixed_order",),
        needs=fixed_order.NEEDS,
    ),
    Statement(
        "Chord bound",
        "the optimum is convex in the start",
        chord_bound.check,
        "all: each term is convex",
        coq=("Chord_bound",),
        needs=chord_bound.NEEDS,
    ),
    Statement(
        "Curvature bound",
        "the optimum's depth below its chord",
        curvature_bound.check,
        "all: a sum that telescopes",
        coq=("Curvature_bound",),
        needs=curvature_bound.NEEDS,
    ),
    Statement(
        "Layer bound",
        "layers of equal w/p bound the optimum",
        layer_bound.check,
        "all: linearity, Lemma 1",
        coq=("Layer_bound",),
        needs=layer_bound.NEEDS,
    ),
    Statement(
        "Split bound",
        "the highest split bounds the optimum",
        split_bound.check,
        "all: Optimum, Pivot split",
        coq=("Split_bound",),
        needs=split_bound.NEEDS,
    ),
    Statement(
        "Later start",
        "a value falls no faster than 1/(t + p)",
        later_start.check,
        "all: it holds of each term",
        coq=("Later_start",),
        needs=later_start.NEEDS,
    ),
    Statement(
        "Allowed optimum",
        "the scheme's cuts reach an optimum",
        allowed_optimum.check,
        "all: Optimum, Corollary 1",
        coq=("Allowed_optimum",),
        needs=allowed_optimum.NEEDS,
    ),
    Statement(
        "Set count",
        "the scheme has O(n⁴) sets",
        set_count.check,
        "all: Corollary 1; counting",
        coq=("Set_count",),
        needs=set_count.NEEDS,
    ),
    Statement(
        "Scheme loss",
        "rounding loses at most ε",
        scheme_loss.check,
        "all: Allowed optimum",
        coq=("Scheme_loss",),
        needs=scheme_loss.NEEDS,
    ),
    Statement(
        "Step count",
        "a rounded value has few steps",
        step_count.check,
        "all: each term falls",
        coq=("Step_count",),
        needs=step_count.NEEDS,
    ),
    Statement(
        "Hardness",
        "a fleet decides subset sum",
        hardness.check,
        "summing over the jobs; the size of each remainder",
        coq=("Hardness",),
        needs=hardness.NEEDS,
    ),
)
STATEMENTS = OF_THE_PAPER + OURS
