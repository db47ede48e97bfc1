"""Each checker can fail: change its statement a little, and it finds a counterexample."""

from dataclasses import replace
from fractions import Fraction
from itertools import chain

import pytest

from proofs_check import samples
from proofs_check.definitions import Subproblem, truth_of
from proofs_check.statements import (
    STATEMENTS,
    chord_bound,
    curvature_bound,
    hardness,
    later_start,
    layer_bound,
    local_to_global,
    objective,
    pivot_split,
    potential_optimum,
    split_bound,
)
from proofs_check.statements import banned_interval as lemma_2
from refsolver import cuts, dominance
from refsolver.dominance import Interval, banned_interval, lead
from refsolver.solvers import estimates, paper
from refsolver.solvers.pivot import sample, settle, splits
from tests.proofs import test_scheme_near_misses

true_cuts, true_branches, true_fixed_order = (
    cuts.cuts,
    paper.branches,
    splits.Renumbered.fixed_order,
)
true_order, true_optimal = splits.pivot_order, potential_optimum.optimal_schedules
true_flown, true_layer, true_bound = objective.flown, layer_bound.layer, layer_bound.bound
true_splits, true_rounded = split_bound.split_bounds, estimates.rounded_value
true_peak, true_m = hardness.peak, Subproblem.M
true_best_so_far = settle.best_so_far
true_depth, true_curvatures = curvature_bound.depth, sample.curvatures
CHECKS = {s.name: s.check for s in STATEMENTS}
EPSILON = Fraction(1, 10**6)


def moved_interval(low, high):
    return lambda i, j: (b := banned_interval(i, j)) and Interval(b.low + low, b.high + high)


def changed_cuts(change):
    return lambda *arguments: change(true_cuts(*arguments))


def shorter_wins_ties(jobs, i, j, t):
    return (lead(jobs[i], jobs[j], t) or jobs[j].p - jobs[i].p or j - i) > 0


def one_job_a_rank(found):
    first = {q: j for j, q in reversed(found.rank.items())}
    return replace(found, rank={j: q if first[q] == j else 99 for j, q in found.rank.items()})


def slightly_low_bound(*arguments):
    order, bound = true_best_so_far(*arguments)
    return order, bound * (1 - EPSILON)


def without_q(a, t, b, r, q, total):
    """The comparison with the code, which has whole starts, is left as it is."""
    return true_depth(a, t, b, r, q if isinstance(t, int) else 0, total)


no_bans = changed_cuts(lambda found: replace(found, banned=()))

NEAR_MISSES = {
    "Objective: the order is not reversed": (
        objective,
        "flown",
        lambda truth, order: true_flown(truth, order[::-1]),
    ),
    "Lemma 1: φ without t": (dominance, "phi", lambda job, t: job.w / job.p**2),
    "Lemma 1: a tie dominates": (dominance, "dominates_locally", lambda *a: lead(*a) >= 0),
    "Theorem 1: only the exchange": (local_to_global, "moves", lambda j, b, i: [(i, *b, j)]),
    "Theorem 1: only the first end": (
        local_to_global,
        "hypothesis",
        lambda truth, i, j, a, b: truth.phi(i, a) > truth.phi(j, a),
    ),
    "Theorem 1: only the second end": (
        local_to_global,
        "hypothesis",
        lambda truth, i, j, a, b: truth.phi(i, b) > truth.phi(j, b),
    ),
    "Corollary 1: the tie goes the other way": (dominance, "ranks_above", shorter_wins_ties),
    "Optimum: every optimum is potential": (
        potential_optimum,
        "optimal_schedules",
        lambda truth: true_optimal(truth)[-1:],
    ),
    "Optimum: the code takes only greedy for potential": (
        dominance,
        "is_potential",
        lambda instance, order: order == dominance.greedy_schedule(instance),
    ),
    "Lemma 2: closed at the top": (lemma_2, "is_banned", lambda t, s, p: s <= t <= s + p),
    "Lemma 2: begins early": (lemma_2, "is_banned", lambda t, s, p: s - 1 <= t < s + p),
    "Lemma 2: the code's is shorter": (dominance, "banned_interval", moved_interval(0, -EPSILON)),
    "Lemma 3: open at the bottom": (lemma_2, "is_banned", lambda t, s, p: s < t < s + p),
    "Lemma 3: ends early": (lemma_2, "is_banned", lambda t, s, p: s <= t < s + p - 1),
    "Lemma 4: one job a rank": (cuts, "cuts", changed_cuts(one_job_a_rank)),
    "Lemma 4: cut points slightly late": (cuts, "banned_interval", moved_interval(0, EPSILON)),
    "Lemma 5: a cut point is dropped": (
        cuts,
        "cuts",
        changed_cuts(lambda c: replace(c, points=(c.points[0], *c.points[2:-1], c.points[-1]))),
    ),
    "Lemma 6: the tie goes the other way": (dominance, "ranks_above", shorter_wins_ties),
    "Lemma 7: α may start in a banned interval": (paper, "cuts", no_bans),
    "Lemma 8: α may start in a banned interval": (paper, "cuts", no_bans),
    "Theorem 2: only the first branch": (paper, "branches", lambda *a: [next(true_branches(*a))]),
    "Theorem 3: a branch twice": (paper, "branches", lambda *a: [*true_branches(*a)] * 2),
    "Theorem 3: no bans": (paper, "cuts", no_bans),
    "Pivot split: without the condition at s - p_j": (
        pivot_split,
        "is_valid",
        lambda f, k, s, left, right: all(f.above(j, k, s) == (j in left) for j in left | right),
    ),
    "Pivot bound: the longest job first": (splits, "pivot_order", lambda p: true_order(p)[::-1]),
    "Fixed order: the end is not looked at": (
        splits.Renumbered,
        "fixed_order",
        lambda f, jobs, first, last: true_fixed_order(f, jobs, first, last - sum(f.p)),
    ),
    "Chord bound: the weights change places": (
        chord_bound,
        "chord",
        lambda a, at_a, b, at_b, t: ((t - a) * at_a + (b - t) * at_b) / (b - a),
    ),
    "Curvature bound: without q": (curvature_bound, "depth", without_q),
    "Curvature bound: the highest w/p": (
        curvature_bound,
        "lowest_ratio",
        lambda truth: max(w / p for p, w in zip(truth.p, truth.w, strict=True)),
    ),
    "Curvature bound: the code's q is too small": (
        sample,
        "curvatures",
        lambda *a: {group: c._replace(longest=1) for group, c in true_curvatures(*a).items()},
    ),
    "Layer bound: longest first": (layer_bound, "layer", lambda *a: true_layer(*a)[::-1]),
    "Layer bound: in the order of the input": (
        layer_bound,
        "layer",
        lambda *a: sorted(true_layer(*a)),
    ),
    "Layer bound: the levels are slightly low": (
        layer_bound,
        "bound",
        lambda truth, levels: true_bound(truth, [r * (1 - EPSILON) for r in levels]),
    ),
    "Layer bound: the code rounds down": (
        estimates,
        "rounded_value",
        lambda rates, *rest: true_rounded(rates, *rest) - len(rates),
    ),
    "Split bound: only the first split": (
        split_bound,
        "split_bounds",
        lambda *a: true_splits(*a)[:1],
    ),
    "Split bound: nothing for the rounding": (
        split_bound,
        "split_bounds",
        lambda *a: [bound - 1 for bound in true_splits(*a)],
    ),
    "Split bound: the code's is slightly low": (settle, "best_so_far", slightly_low_bound),
    "Hardness: 4M + 2a in the small tanks": (
        hardness,
        "small_job",
        lambda a, m: hardness.SymbolicJob(a, a * (4 * m + 2 * a)),
    ),
    "Hardness: 4M + 4a in the small tanks": (
        hardness,
        "small_job",
        lambda a, m: hardness.SymbolicJob(a, a * (4 * m + 4 * a)),
    ),
    "Hardness: the threshold is lower by 1/(2M)": (
        hardness,
        "peak",
        lambda *a: true_peak(*a) - 1 / (2 * a[-1]),
    ),
    "Hardness: the first job has too little fuel": (
        hardness,
        "first_job",
        lambda total, target, m: hardness.SymbolicJob(m - target, m),
    ),
    "Later start: the longest rate": (
        later_start,
        "shortest_rate",
        lambda truth: max(truth.p, default=1),
    ),
    "Later start: slightly more than the shortest rate": (
        later_start,
        "shortest_rate",
        lambda truth: min(truth.p, default=1) + EPSILON,
    ),
}

WRONG_DEFINITIONS = {
    "Lemma 4: M is one too large": (Subproblem, "M", lambda call, j: true_m(call, j) + 1),
    "Lemma 5: each subinterval begins at t_o": (
        Subproblem,
        "within",
        lambda call, q, s: s < call.c(q + 1),
    ),
    "Lemma 7: nothing is banned": (Subproblem, "is_banned", lambda call, s: False),
    "Lemma 8: nothing is banned": (Subproblem, "is_banned", lambda call, s: False),
    "Theorem 3: nothing is banned": (Subproblem, "is_banned", lambda call, s: False),
}


def test_every_statement_has_a_near_miss():
    names = [*NEAR_MISSES, *test_scheme_near_misses.NEAR_MISSES]
    assert {name.partition(":")[0] for name in names} == set(CHECKS)


def reasons(name, change):
    """Why the named statement is refuted after the change, on each fleet where it is."""
    check = CHECKS[name.partition(":")[0]]
    for instance in chain(samples.tie_heavy_sample(0, 200), samples.grid()):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(*change)
            found = check(instance).counterexample
        truth_of.cache_clear()  # It may hold what a changed definition gave.
        if found:
            assert check(instance).status != "refuted"
            yield found.reason


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_the_near_miss_is_refuted(name):
    assert next(reasons(name, NEAR_MISSES[name]), None)


@pytest.mark.parametrize("name", WRONG_DEFINITIONS)
def test_a_wrong_definition_breaks_the_statement_and_not_only_the_comparison_with_the_code(name):
    assert any("the code has" not in reason for reason in reasons(name, WRONG_DEFINITIONS[name]))


@pytest.mark.parametrize("name", [name for name in NEAR_MISSES if name.startswith("Hardness")])
def test_a_near_miss_of_the_reduction_gives_a_wrong_answer_and_not_only_another_fleet(
    monkeypatch, name
):
    monkeypatch.setattr(*NEAR_MISSES[name])
    monkeypatch.setattr(hardness.subset_sum, "question_as_pairs", hardness.fleet)
    assert any(hardness.check(instance).counterexample for instance in samples.grid())
