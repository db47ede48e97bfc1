import re
from fractions import Fraction

import pytest
from hypothesis import assume, given

from proofs_check.definitions import Truth
from proofs_check.errata import ERRATA
from proofs_check.errata.printed import algorithm1
from refsolver import solve
from refsolver.strategies import instances
from tests.docs import ROOT
from tests.helpers import DEEP, from_pairs
from tests.proofs.fleets import any_fleets
from tests.proofs.vacuity import non_vacuous

PAGE = ROOT / "docs" / "errata.md"
each_erratum = pytest.mark.parametrize("erratum", ERRATA, ids=lambda erratum: erratum.place)


def fleets(total, least=(1, 1)):
    """Every fleet of positive integers whose p and w add up to `total`."""
    if total == 0:
        yield []
    for p in range(least[0], total):
        for w in range(least[1] if p == least[0] else 1, total - p + 1):
            yield from ([(p, w), *rest] for rest in fleets(total - p - w, (p, w)))


# The printed and the corrected answer on each witness.
ANSWERS = {
    "The scheduling objective": ([2, 1], [1, 2]),
    "Global dominance": (
        ("exchanging {i} and {j}", (2, 0, 1)),
        ("moving {j} to just after {i}", (0, 2, 1)),
    ),
    "Corollary 1: the early leader": (1, 0),
    "Corollary 1: at t*": ([(2, 0)], [(0, 2), (2, 0)]),
    "After Lemma 2": (("before 1 or in [3, 3)", [(0, 2, 1)]), ("before 1 or in [3, 3]", [])),
    "Lemma 3": (("t_j = 1", None), ("t_i = 0", 0)),
    "The cut points": ([1, 2, 4], [1, 4]),
    "The map M: no rank": (None, 3),
    "The map M: a shared rank": ((Fraction(13, 7), [0, 1, 2]), (Fraction(113, 60), [1, 2, 0])),
    "Algorithm 1: the start of α": ((Fraction(5, 6), [0, 1]), (Fraction(3, 2), [0, 1])),
    "Algorithm 1: α's term": ((Fraction(7, 3), [0, 1, 2]), (Fraction(11, 6), [0, 1, 2])),
    "Algorithm 1: empty tanks": ((0, []), (0, [0, 1])),
    "Proof of Lemma 6": ([(0, 1), (1, 0)], [(1, 0)]),
}


@each_erratum
def test_both_answers_on_the_witness(erratum):
    found = erratum.fault(Truth(from_pairs(*erratum.witness)))
    assert (found.printed, found.corrected) == ANSWERS[erratum.place]


def on_witness(place):
    (erratum,) = (erratum for erratum in ERRATA if erratum.place == place)
    return erratum.run()


def test_the_objective_shows_both_sums():
    _, printed, corrected = on_witness("The scheduling objective")
    assert (printed, corrected) == ("it is worth 2/2 + 1/1 = 2", "it is worth 2/1 + 1/2 = 5/2")


def test_the_tie_at_a_crossing_does_not_credit_the_text_with_the_corrected_leader():
    _, printed, corrected = on_witness("Corollary 1: at t*")
    assert printed == "one of their two orders is strictly better"
    assert corrected == "(0, 2) and (2, 0) tie"


@each_erratum
def test_no_smaller_fleet_is_a_witness(erratum):
    """The deep run tries them all. Other runs stop at a sum of 14."""
    size = sum(map(sum, erratum.witness))
    for total in range(2, size if DEEP else min(size, 15)):
        for pairs in fleets(total):
            for answers in erratum.question(Truth(from_pairs(*pairs))):
                agree = answers.printed == answers.corrected
                assert agree or answers.is_right(answers.printed), pairs


@each_erratum
@non_vacuous
@given(instance=any_fleets(2, 5))
def test_the_corrected_text_is_right_on_every_fleet(erratum, instance):
    found = list(erratum.question(Truth(instance)))
    assume(found)
    assert [answers for answers in found if not answers.is_right(answers.corrected)] == []


@each_erratum
def test_a_correction_that_is_wrong_or_needless_overturns_the_erratum(erratum):
    def run_with(change):
        return erratum._replace(question=lambda truth: map(change, erratum.question(truth))).run()

    assert run_with(lambda answers: answers) is not None
    assert run_with(lambda answers: answers._replace(corrected=answers.printed)) is None
    assert run_with(lambda answers: answers._replace(printed=answers.corrected)) is None


@pytest.mark.skipif(not PAGE.exists(), reason="set REFSOLVER_CHECKOUT to find the docs")
def test_the_witnesses_and_values_in_the_docs():
    """The page's first table has a row for each erratum, in order, and ends with the witness."""

    def numbers(text):
        return re.findall(r"\d+(?:/\d+)?", re.sub(r"[(\[].*?[)\]]", "", text))

    table = re.search(r"^\|-.*\n((?:\|.*\n)+)", PAGE.read_text(encoding="utf-8"), re.M)[1]
    for row, erratum in zip(table.splitlines(), ERRATA, strict=True):
        cell = row.split("|")[-2]
        pairs = {(int(p), int(w)) for p, w in re.findall(r"\((\d+), ?(\d+)\)", cell)}
        assert pairs == set(erratum.witness), row
        computed = iter(numbers(" ".join(erratum.run())))
        assert all(number in computed for number in numbers(cell)), row  # In the same order.


@given(instances(max_start=9))
def test_with_no_misprint_the_algorithm_is_sound(instance):
    value, order = algorithm1(Truth(instance), [])
    assert value == Truth(instance).value(order, instance.start) == solve(instance).value
