"""Numbers and labels of other libraries are read into plain integers, or refused."""

from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pandas as pd
import pytest
import sympy

from refsolver import Instance, InvalidInput, Job, solve
from refsolver.exact import to_fraction
from refsolver.oracle import check, grade
from tests.helpers import from_pairs

FIGURE = from_pairs((2, 12), (9, 162))


@pytest.mark.parametrize(
    "number",
    [
        gmpy2.mpfr(1.5),
        gmpy2.mpq(3, 2),
        Fraction(gmpy2.mpz(3), gmpy2.mpz(2)),
        Fraction(np.int8(3), np.int8(2)),
        np.float16(1.5),
        np.longdouble(1.5),
        np.array(1.5),
        np.array(Decimal("1.5")),
        sympy.Rational(3, 2),
    ],
    ids=repr,
)
def test_a_fraction_holds_two_plain_integers(number):
    value = to_fraction(number)
    assert (value, type(value.numerator), type(value.denominator)) == (Fraction(3, 2), int, int)


def test_gmpy2_floats_make_a_fleet_and_a_claim():
    fleet = Instance.from_columns(p=map(gmpy2.mpfr, (2, 9)), w=map(gmpy2.mpfr, (12, 162)))
    assert "228/11" in repr(solve(fleet))
    assert check(fleet, ([0, 1], gmpy2.mpfr(228 / 11)))


@pytest.mark.parametrize(
    "item",
    [
        *(np.timedelta64(1, unit) for unit in ("h", "ns")),
        np.array(np.timedelta64(1, "ns")),
        np.datetime64(1, "ns"),
        np.bool_(True),
        pd.NA,
        pd.Timedelta(1),
        gmpy2.mpfr("inf"),
        gmpy2.mpfr("nan"),
        gmpy2.mpc(1),
    ],
    ids=repr,
)
def test_what_is_no_number_is_refused_wherever_one_is_wanted(item):
    with pytest.raises(InvalidInput, match=r"p: .* not a (finite )?number"):
        Job(p=item, w=1)
    with pytest.raises(InvalidInput, match="max_jobs must be"):
        grade(solve, [FIGURE], max_jobs=item)
    for answer in [0, item], {"order": [0, 1], "value": item}:
        assert check(FIGURE, answer).status == "malformed"
    assert check(FIGURE, {"order": [0, item], "drop_out_order": [1, 0]}).status == "malformed"


@pytest.mark.parametrize(
    "keys",
    [
        (["a", pd.NA], [pd.NA, "a"]),
        (["a", "b", pd.NA], ["b", pd.NA, "a"]),
        ([(1, pd.NA), (1, 2)], [(1, 2), (1, pd.NA)]),
    ],
)
def test_missing_labels_pair_only_where_they_stand_alike(keys):
    p, w = (pd.Series(1, pd.Index(x, dtype=object, tupleize_cols=False)) for x in keys)
    assert len(Instance.from_columns(p=p, w=p)) == len(p)
    with pytest.raises(InvalidInput, match="the same keys"):
        Instance.from_columns(p=p, w=w)


def test_a_column_may_have_a_missing_label():
    frame = pd.DataFrame([[0, 2, 12]], columns=pd.Index([pd.NA, "a", "b"], dtype=object))
    assert Instance.from_frame(frame, p="a", w="b") == from_pairs((2, 12))
