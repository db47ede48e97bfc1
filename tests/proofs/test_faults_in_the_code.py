"""The checkers notice a fault in the code for α, the cut points, M or the branches."""

from dataclasses import replace
from itertools import chain

import pytest

from proofs_check import samples
from proofs_check.definitions import Branch, Truth
from proofs_check.statements import STATEMENTS
from refsolver import cuts
from refsolver.dominance import Interval, banned_interval, phi
from refsolver.solvers import paper
from tests.helpers import from_pairs

true_cuts, true_branches = cuts.cuts, paper.branches
CHECKS = {statement.name: statement.check for statement in STATEMENTS}


def cut_point_at_the_end(jobs, subset, start):
    """As if cuts.py had `<= end` for `< end`."""
    found = true_cuts(jobs, subset, start)
    end = found.points[-1]
    bans = {j: banned_interval(jobs[found.alpha], jobs[j]) for j in subset}
    last = {j: len(found.points) for j, ban in bans.items() if ban and ban.high == end}
    return replace(found, points=(*found.points, end), rank=found.rank | last) if last else found


def shared_cut_point_twice(jobs, subset, start):
    found = true_cuts(jobs, subset, start)
    inner = sorted(ban.high for ban in found.banned if ban.high < found.points[-1])
    return replace(found, points=(start, *inner, found.points[-1]))


def m_from_the_whole_fleet(jobs, subset, start):
    """It is right in the first call, and wrong only in later ones."""
    found = true_cuts(jobs, subset, start)
    none = {j: len(jobs) + 1 for j, q in found.rank.items() if q > len(subset)}
    return replace(found, rank=found.rank | none)


def no_ban_past_the_end(jobs, subset, start):
    found = true_cuts(jobs, subset, start)
    return replace(found, banned=tuple(b for b in found.banned if b.high < found.points[-1]))


def m_of_alpha_is_0(*arguments):
    found = true_cuts(*arguments)
    return replace(found, rank=found.rank | {found.alpha: 0})


def first_of_a_tie(jobs, subset, t):
    return max(subset, key=lambda j: phi(jobs[j], t))


def first_call_only(jobs, subset, *rest):
    found = list(true_branches(jobs, subset, *rest))
    return found if len(subset) == len(jobs) else found[:1]


FAULTS_IN_CUTS = {
    "a cut point at t_e": (cuts, "cuts", cut_point_at_the_end),
    "a shared cut point counts twice": (cuts, "cuts", shared_cut_point_twice),
    "M takes |J| from the whole fleet": (cuts, "cuts", m_from_the_whole_fleet),
    "a ban that ends late is dropped": (cuts, "cuts", no_ban_past_the_end),
    "M of α is 0": (cuts, "cuts", m_of_alpha_is_0),
    "a tie for α goes to the first": (cuts, "top_ranked", first_of_a_tie),
    "each subinterval begins at t_o": (
        cuts.Cuts,
        "subinterval",
        lambda found, q: Interval(found.points[0], found.points[q]),
    ),
}
FAULTS_IN_BRANCHES = {
    "there is none": (paper, "branches", lambda *a: []),
    "the first is lost": (paper, "branches", lambda *a: list(true_branches(*a))[1:]),
    "only the first is kept": (paper, "branches", lambda *a: list(true_branches(*a))[:1]),
    "later calls keep only the first": (paper, "branches", first_call_only),
    "each comes twice": (paper, "branches", lambda *a: list(true_branches(*a)) * 2),
    "α starts at t": (
        paper,
        "branches",
        lambda jobs, subset, t, *_: [b._replace(start=t) for b in true_branches(jobs, subset, t)],
    ),
    "a right job is lost": (
        paper,
        "branches",
        lambda *a: [b._replace(right=b.right[1:]) for b in true_branches(*a)],
    ),
    "an interval has its upper end": (Interval, "covers", lambda b, t: b.low <= t <= b.high),
    "an interval lacks its lower end": (Interval, "covers", lambda b, t: b.low < t < b.high),
}


def first_refutation(lemma, fault):
    instances = chain(samples.tie_heavy_sample(0, 200), samples.grid())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(*fault)
        found = next(filter(None, (CHECKS[lemma](each).counterexample for each in instances)))
    assert CHECKS[lemma](found.instance).status != "refuted"
    return found.reason


@pytest.mark.parametrize("lemma", ["Lemma 4", "Lemma 5", "Lemma 7", "Lemma 8"])
@pytest.mark.parametrize("fault", FAULTS_IN_CUTS)
def test_a_fault_in_the_cuts_is_refuted(lemma, fault):
    assert "than the definitions" in first_refutation(lemma, FAULTS_IN_CUTS[fault])


@pytest.mark.parametrize("lemma", ["Lemma 7", "Lemma 8", "Theorem 3"])
@pytest.mark.parametrize("fault", FAULTS_IN_BRANCHES)
def test_a_fault_in_the_branches_is_refuted(lemma, fault):
    assert "the code has other branches" in first_refutation(lemma, FAULTS_IN_BRANCHES[fault])


def test_the_definitions_on_the_manual_s_three_jobs():
    whole = Truth(from_pairs((4, 2), (5, 3), (11, 11))).whole
    assert (whole.alpha, whole.banned) == (0, {1: (1, 6), 2: (3, 14)})
    assert (whole.cut_points, [whole.M(j) for j in range(3)]) == ([0, 6, 14, 20], [1, 2, 3])
    assert whole.branches == [Branch(1, (), 0, (1, 2)), Branch(3, (1, 2), 16, ())]


def test_a_ban_that_ends_at_t_e_makes_no_cut_point():
    whole = Truth(from_pairs((1, 1), (2, 3))).whole
    assert (whole.banned, whole.cut_points, whole.M(1)) == ({1: (1, 3)}, [0, 3], 3)
