import decimal
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsolver import InvalidInput
from refsolver.exact import brief_text, decimal_text, fraction_text, parse_ratio, to_fraction


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("12", 12),
        (" +0.10 ", Fraction(1, 10)),
        (".5", Fraction(1, 2)),
        ("5.", 5),
        ("-1E-3", Fraction(-1, 1000)),
        ("2.5e+002", 250),
        ("6 / 14", Fraction(3, 7)),
        (Decimal("1.10"), Fraction(11, 10)),
        (0.1, Fraction(3602879701896397, 2**55)),
        (np.float32(0.25), Fraction(1, 4)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Fraction(np.int64(3), np.int64(2)), Fraction(3, 2)),
    ],
)
def test_numbers_are_read_exactly_into_python_integers(number, expected):
    value = to_fraction(number)
    assert value == expected
    assert type(value.numerator) is type(value.denominator) is int


@pytest.mark.parametrize(
    ("number", "cause"),
    [
        *((text, "not a number") for text in ("", ".", "e5", "1_0", "0x10", "1.5/2", "١٢", "1 2")),
        (None, "not a number"),
        (1j, "not a number"),
        (np.True_, "not a number"),
        (True, "boolean"),
        ("1/0", "divides by zero"),
        *((x, "not a finite") for x in ("NaN", "-inf", float("nan"), float("inf"), Decimal("NaN"))),
        ("1e999999999", "exponent"),
        ("1e-10001", "exponent"),
        (Decimal("1e999999999"), "exponent"),
        pytest.param("1e" + "9" * 5000, "exponent", id="long exponent"),
        pytest.param("1" * 10_001, "10,000 digits", id="long number"),
    ],
)
def test_other_things_are_refused(number, cause):
    with pytest.raises(InvalidInput, match=cause):
        to_fraction(number)


def test_the_limits_themselves_are_allowed():
    assert to_fraction("1e10000") == 10**10000
    assert to_fraction("9" * 10_000) == 10**10000 - 1


@given(st.fractions() | st.integers(-(10**600), 10**600).map(Fraction))
def test_text_is_that_of_fraction(value):
    assert fraction_text(value) == str(value)
    assert to_fraction(str(value)) == value


def test_long_values_print_and_parse_under_the_strictest_limit():
    value, before = Fraction(7**30_000, 10**20_000), sys.get_int_max_str_digits()
    try:
        sys.set_int_max_str_digits(0)
        expected = str(value)
        sys.set_int_max_str_digits(640)
        assert fraction_text(value) == expected
        assert parse_ratio(expected, 10**6) == value.as_integer_ratio()
    finally:
        sys.set_int_max_str_digits(before)


def test_decimals_ignore_the_hosts_context():
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_DOWN, traps=[decimal.Inexact]):
        assert decimal_text(Fraction(2, 3)) == "0.666666666666667"
        assert decimal_text(0) == "0"
        assert decimal_text(10**5000) == "1e+5000"
        assert brief_text(Fraction(10**100, 3)) == "about 3.33333333333333e+99"
