"""`proofs_check.explain`: one worked case of each of the paper's statements."""

import re
from fractions import Fraction

import pytest
from hypothesis import given, settings

from proofs_check import explain
from proofs_check.errata import ERRATA, PSEUDOCODE
from proofs_check.statements import OF_THE_PAPER, STATEMENTS, banned_interval
from refsolver import Instance, InvalidInput, Job, dominance
from tests.helpers import from_pairs
from tests.proofs.fleets import any_fleets, split_fleets

TWINS = from_pairs((1, 1), (1, 1))
THREE = from_pairs((4, 2), (5, 3), (11, 11))
FIVE = Instance.from_columns(
    p={"Ada": 4, "Bo": 5, "Cy": 11, "Dot": 2, "Eve": 7},
    w={"Ada": 2, "Bo": 3, "Cy": 11, "Dot": "1/2", "Eve": 5},
)
# Its first call has one branch, and its second has two.
BIRDS = Instance.from_columns(
    p={"kite": 4, "lark": 5, "heron": 11, "swift": 1, "crane": 9},
    w={"kite": 2, "lark": 3, "heron": 11, "swift": 3, "crane": 7},
)
ABOUT_A_CALL = ["Lemma 4", "Lemma 5", "Lemma 7", "Lemma 8"]
# Some words of each statement's hypothesis on FIVE, and some of its conclusion.
ON_FIVE = {
    "Objective": ("5/29 + (1/2)/22 + 11/20 + 3/9 + 2/4 = 7553/4785", "5/29 = 7553/4785"),
    "Lemma 1": ("φ_i = 3/125 > 1/48 = φ_j", "(p_i + p_j + t) = 19/8700"),
    "Theorem 1": ("j = Ada at t_j = 18, and i = Bo at t_i = 24", "which gains 20791/3169584"),
    "Corollary 1": ("i = Ada and j = Bo cross", "at 2, Bo ranks above Ada (φ is 3/35 > 1/12)"),
    "Optimum": ("120 schedules", "(Bo, Cy, Eve, Dot, Ada), is worth 46/19575 less"),
    "Lemma 2": ("[4, 15). (Ada, Bo, Cy, Eve, Dot) starts i at 4", "runs Bo before Cy, although"),
    "Lemma 3": ("starts i at 15, which is after that interval", "(φ is 5/154 > 3/100)"),
    "Lemma 4": ("M(Bo) = 2, M(Cy) = 4, M(Dot) = 6, M(Eve) = 3", "M ≤ 4: {Bo, Cy, Eve}"),
    "Lemma 5": ("c_1 = 0, c_2 = 6, c_3 = 10, c_4 = 14, c_5 = 29", "[14, 29) has only 23"),
    "Lemma 6": ("This gives (Ada, Cy, Eve, Bo, Dot)", "(φ is 1/15 > 5/77)"),
    "Lemma 7": ("J_l = {Bo, Cy, Eve} and J_r = {Dot}", "Dot ranks above Bo (φ is 1/8 > 3/25)"),
    "Lemma 8": ("α starts at 23, which is in [c_4, c_5)", "6 schedules on that branch, 2 are"),
    "Theorem 2": ("returns (Bo, Cy, Eve, Ada, Dot)", "is worth 3961/546480 less"),
    "Theorem 3": ("n = 5 jobs, and K = 3", "11 ≤ nK = 15"),
}


def one(instance, name):
    (worked,) = explain(instance, name).statements
    return worked


def named(*names):
    return Instance(Job(p=j.p, w=j.w, name=name) for j, name in zip(THREE.jobs, names, strict=True))


@pytest.mark.parametrize("name", [statement.name for statement in OF_THE_PAPER])
def test_the_working_has_the_names_and_the_exact_numbers(name):
    worked = one(FIVE, name)
    assert ON_FIVE[name][0] in " ".join(worked.hypothesis)
    assert ON_FIVE[name][1] in " ".join(worked.conclusion)


@settings(max_examples=60)
@given(any_fleets(0, 4) | split_fleets(2, 1))
def test_each_statement_has_its_checker_s_outcome_and_a_working_or_a_reason(instance):
    explanation = explain(instance)
    for statement, worked in zip(OF_THE_PAPER, explanation.statements, strict=True):
        outcome = statement.check(instance)
        assert (worked.status, worked.cases) == (outcome.status, outcome.cases)
        holds = outcome.status == "holds"
        assert bool(worked.hypothesis) == bool(worked.conclusion) == (not worked.reason) == holds
    assert not re.search(r"\d\.\d|Fraction|None", str(explanation))


def test_the_smallest_gain_is_shown_and_not_a_tie_of_identical_jobs():
    worked = one(from_pairs((1, 1), (1, 1), (1, 9), (1, 1000), (1, "1000.001")), "Lemma 1")
    assert (
        worked.hypothesis[0]
        == "i = job 4 and j = job 3 are neighbours, and the first of them starts at t = 3."
    )
    assert "= 1/20000." in worked.conclusion[1]


def test_the_case_is_one_that_the_checker_tested(monkeypatch):
    assert "starts i at 4," in one(THREE, "Lemma 2").hypothesis[1]
    monkeypatch.setattr(banned_interval, "is_banned", lambda t, star, p: t == 11 and p == 11)
    assert "starts i at 11," in one(THREE, "Lemma 2").hypothesis[1]


def test_a_later_start_is_part_of_the_working():
    late = Instance(THREE.jobs, Fraction(1, 2))
    assert "from the time 1/2 to T = 41/2" in str(explain(late, "Objective"))
    assert "11/(41/2) + 3/(19/2) + 2/(9/2)" in one(late, "Objective").hypothesis[1]


@pytest.mark.parametrize("name", ABOUT_A_CALL)
def test_a_later_call_gives_the_case_if_the_first_has_none(name):
    call = "A later call orders J = {kite, lark, heron, crane} from t_o = 1 to t_e = 30."
    assert one(BIRDS, name).hypothesis[0] == call


@settings(max_examples=30)
@given(split_fleets(3, 1))
def test_the_first_call_gives_the_case_if_it_has_one(instance):
    for name in "Lemma 4", "Lemma 7", "Lemma 8":
        assert one(instance, name).hypothesis[0].startswith("The first call orders")


def test_a_statement_that_is_false_as_printed_holds_only_as_corrected():
    assert "  Holds as corrected in the 268 cases checked." in str(one(BIRDS, "Theorem 1"))
    assert "  Holds in the 40 cases checked." in str(one(BIRDS, "Lemma 1"))


def test_theorem_3_gives_the_paper_s_bound_and_the_calls_on_one_job():
    assert "O(n²(log n + K)) time" in str(one(TWINS, "Theorem 3"))
    assert "Of the 8, 3 are on a single job" in one(BIRDS, "Theorem 3").conclusion[1]


def test_one_statement_alone_comes_after_the_notes_and_the_terms():
    preamble, _ = " ".join(str(explain(BIRDS, "Lemma 8")).split()).split("Lemma 8: ")
    for words in "add one", "T = 30", "starts at t_i", "α is", "cut points", "is a branch if":
        assert words in preamble


def test_a_vacuous_statement_says_what_it_needs():
    worked = one(THREE, "Lemma 7")
    assert worked.status == "vacuous"
    assert "jobs on both sides of α" in worked.reason
    assert "(p, w) = (1, 1), (1, 1), (2, 3), (2, 3)" in str(worked)
    assert one(worked.example, "Lemma 7").status == "holds"


@pytest.mark.parametrize("statement", [s for s in STATEMENTS if s.needs], ids=lambda s: s.name)
def test_the_small_fleet_has_what_the_statement_needs(statement):
    assert statement.check(from_pairs(*statement.needs.example)).status == "holds"


def test_the_misprint_on_two_identical_jobs():
    worked = one(TWINS, "Theorem 2")
    results = "5/6 with order [0, 1], but that order is worth 3/2", "3/2 with order [0, 1]"
    assert [(change.place, change.printed, change.corrected) for change in worked.errata] == [
        ("Algorithm 1", *results),
        ("Algorithm 1: the start of α", *results),
    ]


def test_lost_jobs_are_named():
    change = one(from_pairs((1, 0), (1, 0)), "Theorem 2").errata[-1]
    assert change.printed == "0 with order [], which lacks {0, 1} because a call kept no branch"


@pytest.mark.parametrize(
    ("name", "printed", "corrected"),
    [
        (
            "Theorem 1",
            "exchanging crane and lark gives (kite, heron, crane, swift, lark), which is worse",
            "moving lark to just after crane gives (kite, heron, swift, crane, lark), which is bet",
        ),
        ("Lemma 2", "[6, 26), which excludes the potential", "[6, 26], which excludes no"),
        ("Lemma 3", "t_j = 1 is in that interval", "t_i = 26 is outside it"),
        ("Lemma 4", "are 1, 5, 15, 35/2, 30; but", "are 1, 15, 35/2, 30"),
        ("Lemma 6", "(swift, kite, heron, crane, lark), which is not", "kite), which is potential"),
        ("Theorem 2", "but that order is worth 3457/780", "14861/3315"),
    ],
)
def test_an_erratum_shows_what_is_wrong_with_the_printed_result(name, printed, corrected):
    change = one(BIRDS, name).errata[0]
    assert printed in change.printed
    assert corrected in change.corrected


def test_no_erratum_reports_the_printed_text_as_true():
    assert all(erratum.summary.startswith("As printed, ") for erratum in (PSEUDOCODE, *ERRATA))


@pytest.mark.parametrize("erratum", ERRATA, ids=lambda erratum: erratum.place)
def test_each_erratum_is_shown_on_its_witness_and_not_on_one_job(erratum):
    shown = one(from_pairs(*erratum.witness), erratum.statement).errata
    assert (erratum.place, erratum.summary, *erratum.run()) in shown
    assert one(from_pairs((2, 3)), erratum.statement).errata == ()


def test_a_large_fleet_gets_the_statements_that_need_no_enumeration():
    explanation = explain(from_pairs(*[(p, p * (p + 3)) for p in range(1, 31)]))
    held = [worked.name for worked in explanation.statements if worked.status == "holds"]
    assert held == ["Objective", "Lemma 1", "Corollary 1", "Lemma 6"]
    assert explanation.statements[-1].reason.startswith("This fleet has 30 jobs, and it is checked")
    assert "errata were not tried" in " ".join(str(explanation).split())


def test_numbers_past_python_s_limit_on_digits_are_shown_whole():
    explanation = explain(Instance(Job(p=j.p * 10**5000, w=j.w) for j in THREE.jobs))
    assert {worked.status for worked in explanation.statements} == {"holds", "vacuous"}
    assert f"111/8{'0' * 5001}" in str(explanation)


def test_a_refuted_statement_has_its_reason_and_no_working(monkeypatch):
    monkeypatch.setattr(dominance, "greedy_schedule", lambda instance: (1, 2, 0))
    worked = one(THREE, "Lemma 6")
    assert (worked.status, worked.hypothesis) == ("refuted", ())
    assert "(1, 2, 0) does not always run the top-ranked job" in worked.reason


@pytest.mark.parametrize(
    ("names", "order"),
    [
        (("Möwe", "Red Baron", "B-52"), "(Red Baron, B-52, Möwe)"),
        (("j", "α", "k"), "(1 (α), k, 0 (j))"),
        (("A", "A", None), "(1 (A), 2, 0 (A))"),
        (("2", "job 0", "a, b"), "(1 (job 0), 2 (a, b), 0 (2))"),
        (("", "x\n", "\x1b[2J"), r"(1 (x\n), 2 (\x1b[2J), 0)"),
        (("x" * 40 + "a", "x" * 40 + "b", "C"), f"(1 ({'x' * 40}...), C, 0 ({'x' * 40}...))"),
    ],
)
def test_a_name_stands_alone_only_if_it_cannot_be_mistaken(names, order):
    assert f"returns {order}," in one(named(*names), "Theorem 2").hypothesis[0]
    assert all(line.isprintable() for line in str(explain(named(*names))).split("\n"))


def test_a_prompt_and_a_notebook_show_the_same_text():
    explanation = explain(named("<script>", "$x$", "C"))
    assert repr(explanation) == str(explanation)
    assert "&lt;script&gt;" in explanation._repr_html_()
    assert explanation._repr_html_().count("<") == 2


def test_five_jobs_fit_a_terminal():
    assert max(map(len, str(explain(FIVE)).splitlines())) < 80


def test_only_an_instance_is_explained():
    with pytest.raises(InvalidInput, match="expected an Instance, not a list"):
        explain([(1, 1)])
