import pytest
from hypothesis import given

from proofs_check.definitions import Truth
from proofs_check.errata import ERRATA
from proofs_check.errata.printed import algorithm1
from refsolver import solve
from refsolver.strategies import instances
from tests.helpers import DEEP, from_pairs

each_erratum = pytest.mark.parametrize("erratum", ERRATA, ids=lambda erratum: erratum.place)


def fleets(total, least=(1, 1)):
    """Every fleet of positive integers whose p and w add up to `total`."""
    if total == 0:
        yield []
    for p in range(least[0], total):
        for w in range(least[1] if p == least[0] else 1, total - p + 1):
            yield from ([(p, w), *rest] for rest in fleets(total - p - w, (p, w)))


@each_erratum
def test_the_witness_shows_the_difference_and_no_smaller_fleet_does(erratum):
    printed, corrected = erratum.run()
    assert printed != corrected
    size = sum(map(sum, erratum.witness))
    for total in range(2, size if DEEP else min(size, 15)):
        for pairs in fleets(total):
            assert erratum.reading(Truth(from_pairs(*pairs))) is None, pairs


@pytest.mark.parametrize(
    ("place", "printed", "corrected"),
    [
        ("Global dominance", "takes 5/6 to 33/40", "61/40"),
        ("Algorithm 1: the start of α", "5/6", "3/2"),
        ("Algorithm 1: α's term", "7/3", "11/6"),
        ("The map M: a shared rank", "13/7", "113/60"),
    ],
)
def test_the_values_in_the_docs(place, printed, corrected):
    ((found_printed, found_corrected),) = (e.run() for e in ERRATA if e.place == place)
    assert printed in found_printed
    assert corrected in found_corrected


@given(instances(max_start=9))
def test_with_no_misprint_the_algorithm_is_sound(instance):
    value, order = algorithm1(instance, [])
    assert value == Truth(instance).value(order, instance.start) == solve(instance).value
