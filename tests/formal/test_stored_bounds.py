"""`--verify` on bounds, with a stand-in for the proved program. bounds.py has the real one."""

import json
from fractions import Fraction

import pytest

import proofs_check
from proofs_check import feeding
from refsolver import Approximation, LimitReached, approximate
from refsolver.formats import instance_json
from refsolver.generate import family_instance
from refsolver.solvers import provable
from tests.formal.stand_ins import BY_ENUMERATION, bounding_by
from tests.helpers import from_pairs, linux_only

pytestmark = linux_only
FIGURE = from_pairs((2, 12), (9, 162))
OPTIMUM, HAIR = Fraction(228, 11), Fraction(1, 10**40)
HARD = family_instance("close", 100, 0)


def with_bound(fleet, bound):
    return json.dumps({"instance": json.loads(instance_json(fleet)), "bound": str(bound)})


@pytest.mark.parametrize("bound", [1, OPTIMUM - HAIR, OPTIMUM, OPTIMUM + HAIR, 23, 10**30])
@pytest.mark.parametrize("looseness", [1, 2])
def test_a_bound_is_confirmed_exactly_if_it_is_true(stand_in, bound, looseness):
    stand_in(bounding_by(looseness))
    found = proofs_check.verify(FIGURE, bound=bound, order=[1, 0], value="210/11")
    assert (found.confirmed, len(found.false_claims)) == (bound >= OPTIMUM, bound < OPTIMUM)
    assert found.true_claims[:2] == ("feasible value", "feasible order")


def test_a_bound_is_brought_back_to_the_fleets_own_units(stand_in):
    stand_in(BY_ENUMERATION)
    fleet = from_pairs(("2/7", "12/5"), ("9/7", "162/5"))
    found = proofs_check.verify(fleet, bound=100)
    assert (found.proved_bound, found.proved_order) == (OPTIMUM * 7 / 5, ())


@pytest.mark.parametrize("code", ["print('1/2')", "print('-1')", "print()", "print(0, 1)"])
def test_a_proved_bound_that_cannot_be_true_gives_no_verdict(stand_in, verify, code):
    stand_in(code)
    status, out, _ = verify(with_bound(FIGURE, 30))
    assert (status, "is at fault" in out) == (3, True)


def test_at_a_limit_a_bound_differs_if_it_is_beaten_and_else_has_no_verdict(stand_in, verify):
    stand_in("sys.exit('not to be run')")
    best = approximate(HARD, gap="0.5")
    assert verify(with_bound(HARD, best.value - HAIR), "--time-limit=1e-9").status == 1
    status, out, _ = verify(with_bound(HARD, best.value + HAIR), "--memory-limit=1")
    assert (status, out) == (3, out.replace("onfirmed", ""))
    with pytest.raises(LimitReached):
        proofs_check.verify(HARD, bound=best.value + HAIR, time_limit=1e-9)


def test_a_search_that_claims_too_low_a_bound_gets_no_confirmation(stand_in, monkeypatch):
    stand_in(BY_ENUMERATION)
    best = approximate(FIGURE, gap="0.5")
    false = type(best)((1, 0), Fraction(210, 11), Fraction(20))
    search = feeding.provable_within
    answers = [false]
    monkeypatch.setattr(
        feeding, "provable_within", lambda *x: search(*x) and (answers or [search(*x)]).pop()
    )
    assert not proofs_check.verify(FIGURE, bound=20)


@pytest.mark.parametrize("claimed", [20, Fraction(210, 11), 19])
def test_a_faulty_search_that_never_improves_still_ends_in_a_verdict(
    stand_in, monkeypatch, claimed
):
    stand_in(BY_ENUMERATION)
    false = Approximation((1, 0), Fraction(210, 11), Fraction(claimed))
    search, searches = feeding.provable_within, []

    def faulty(*given):
        searches.append(search(*given))
        assert len(searches) < 50
        return false

    monkeypatch.setattr(feeding, "provable_within", faulty)
    assert len(proofs_check.verify(FIGURE, bound=20).false_claims) == 1


@pytest.mark.parametrize(("looseness", "words"), [("1.1", "is between"), (3, "is 228/11")])
def test_a_gap_is_for_a_fleet_with_no_claim(stand_in, verify, monkeypatch, looseness, words):
    stand_in(bounding_by(looseness))
    monkeypatch.setattr(provable, "_SHORT_SEARCH", 0)
    status, out, _ = verify(instance_json(FIGURE), "--gap=0.5")
    assert (status, words in out) == (0, True)
    assert proofs_check.verify(FIGURE, gap="0.5", value=OPTIMUM).proved_value == OPTIMUM
    assert not proofs_check.verify(FIGURE, gap="0.5", order=[1, 0])


def test_the_ends_of_the_range_are_rounded_outwards(stand_in, verify, monkeypatch):
    stand_in(bounding_by("1.01"))
    monkeypatch.setattr(provable, "_SHORT_SEARCH", 0)
    assert verify(instance_json(FIGURE), "--gap=0.5").out == (
        "Confirmed: the optimum is between 20.7272727272727 and 20.9345454545455.\n"
    )
