import subprocess
import sys
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_check.definitions import Truth
from refsolver import Instance, InvalidInput
from refsolver.dominance import is_potential, violations
from refsolver.objective import fleet_range, legs, schedule_value
from refsolver.scaling import Scaled, by_ratio, scale
from refsolver.strategies import rational_instances
from refsolver.summation import exact_sum, sum_by_primes, sum_with_gmpy2
from tests.helpers import from_pairs


@given(rational_instances(max_start=9), st.data())
def test_both_forms_equal_the_definition(instance, data):
    order = data.draw(st.permutations(range(len(instance))))
    expected = Truth(instance).value(order, instance.start)
    assert schedule_value(instance, order) == fleet_range(instance, order[::-1]) == expected


@given(rational_instances(min_jobs=1), st.data())
def test_each_leg_burns_one_tank(instance, data):
    order = data.draw(st.permutations(range(len(instance))))
    flying = [instance.jobs[j] for j in order]
    for leg in legs(instance, order):
        assert leg * sum(job.p for job in flying) == flying[0].w
        del flying[0]
    assert flying == []


def test_the_legs_of_the_papers_figure():
    assert legs(from_pairs((2, 12), (9, 162)), [1, 0]) == [Fraction(162, 11), 6]


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ([0, 0, 1], "names job 0 twice"),
        ([0, 2], "leaves out job 1"),
        ([0, 1, 3], "names job 3, but the 3 jobs count from 0"),
        ([-1, 0, 1], "names job -1"),
        ([0, 1, 2.0], "holds a float"),
        ([0, True, 2], "holds a bool"),
    ],
)
def test_an_order_must_be_a_permutation(order, message):
    with pytest.raises(InvalidInput, match=message):
        schedule_value(from_pairs((1, 1), (2, 2), (3, 3)), order)


@pytest.mark.parametrize("order", [{1: 0, 0: 1}, {0, 1}], ids=["mapping", "set"])
@pytest.mark.parametrize("use", [schedule_value, legs, fleet_range, violations, is_potential])
def test_a_collection_with_no_order_of_its_own_is_refused(use, order):
    with pytest.raises(InvalidInput, match=r"^the order must be a sequence"):
        list(use(from_pairs((1, 1), (2, 2)), order))


def test_scaling_gives_the_smallest_integers():
    instance = Instance.from_columns(p=["1/2", "1/3"], w=[10, 15], start=1)
    assert scale(instance) == Scaled([3, 2], [2, 3], 6, Fraction(30))
    assert scale(from_pairs((4, 0))) == Scaled([1], [0], 0, Fraction(1, 4))


@given(st.lists(st.tuples(st.integers(1, 12), st.integers(0, 12))))
def test_ratio_order_is_exact(pairs):
    p, w = [p for p, _ in pairs], [w for _, w in pairs]
    assert by_ratio(p, w) == sorted(range(len(p)), key=lambda j: (-Fraction(w[j], p[j]), p[j]))


@pytest.mark.parametrize("n", [1000, 10**30])  # Floats cannot tell the second kind apart.
def test_ratios_as_close_as_they_can_be(n):
    assert by_ratio([n, n + 1, n - 1], [n - 1, n, n - 2]) == [1, 0, 2]


@given(
    st.lists(st.tuples(st.integers(-30, 30), st.integers(1, 30) | st.integers(1, 999)), min_size=1)
)
def test_every_way_of_summing_gives_lowest_terms(terms):
    expected = sum(Fraction(*term) for term in terms).as_integer_ratio()
    for way in exact_sum, sum_by_primes, sum_with_gmpy2:
        total = way(*zip(*terms, strict=True))
        assert (type(total), type(total.numerator), type(total.denominator)) == (Fraction, int, int)
        assert total.as_integer_ratio() == expected


def test_summing_by_primes_gives_lowest_terms_for_every_pair_of_small_bottoms():
    for a, b in product(range(1, 65), repeat=2):
        expected = Fraction(1, a) + Fraction(1, b)
        assert sum_by_primes([1, 1], [a, b]).as_integer_ratio() == expected.as_integer_ratio()


@pytest.mark.parametrize("step", [1, 10**30])
def test_long_sums(step):
    bottoms = range(step, 2500 * step, step)
    assert exact_sum([3] * len(bottoms), bottoms) == sum(Fraction(3, b) for b in bottoms)


def test_gmpy2_changes_no_sum(monkeypatch):
    tops, bottoms = range(-1500, 1500), range(2**100, 2**100 + 3000)
    with_it = exact_sum(tops, bottoms)
    monkeypatch.setitem(sys.modules, "gmpy2", None)
    assert exact_sum(tops, bottoms).as_integer_ratio() == with_it.as_integer_ratio()


def test_gmpy2_is_imported_only_for_a_long_sum():
    script = """
import sys
from refsolver.summation import exact_sum
for terms in 1000, 3000:
    exact_sum([1] * terms, range(2**100, 2**100 + terms))
    print("gmpy2" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"False", b"True"]
