"""What comes with a fleet is checked if it is under a key of ours, and is otherwise named."""

import json
from fractions import Fraction
from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

import proofs_check
from proofs_check.__main__ import main
from proofs_check.rounding import rounded_range
from refsolver.exact import decimal_text
from tests.formal.stand_ins import BY_ENUMERATION
from tests.helpers import from_pairs, linux_only

pytestmark = linux_only
JOBS = '"jobs": [{"p": 2, "w": 12}, {"p": 9, "w": 162}]'


@pytest.mark.parametrize("form", ["{%s, %s}", '{"instance": {%s}, %s}', '[{"instance": {%s, %s}}]'])
@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ('"value": "228/11", "order": [0, 1], "drop_out_order": [1, 0]', 0),
        (f'"value": "228{"0" * 20_000}/11{"0" * 20_000}"', 0),
        ('"value": 20.727272727272727', 0),
        ('"value": "20.72727273"', 0),
        ('"value": 2.072727272727272663e+01', 0),
        ('"value": 2.072727272727272664e+01', 1),
        ('"Drop-out order": [0, 1]', 1),
        ('"value": null', 0),
        ('"value": 999', 1),
        ('"Value": "210/11", "order": [0, 1]', 1),
        ('"value": 21', 1),
        ('"value": 20.7', 1),
        ('"value": 20.7272727272728', 1),
        (f'"value": "228{"0" * 20_000}1/11{"0" * 20_001}"', 1),
        ('"value": "228/11", "order": [1, 0]', 1),
        ('"order": [0, 0]', 1),
        ('"drop_out_order": [0, 1]', 1),
        ('"value": "228/11", "value": 3', 1),
        ('"value": "far"', 2),
        ('"value": [3]', 2),
        ('"order": [0, 1.5]', 2),
        ('"decimal": "20.7272727272727"', 0),
        ('"decimal": "20.8"', 1),
        ('"bound": "1"', 1),
        ('"bound": "228/11"', 0),
        ('"Bound": 20.7', 1),
        ('"bound": "high"', 2),
        ('"order": [1, 0], "optimal": false, "bound": "21"', 0),
        ('"order": [1, 0], "optimal": true, "bound": "21"', 1),
        ('"order": [1, 0], "bound": "21"', 1),
        ('"order": [1, 0], "optimal": "no"', 2),
        ('"order": [1, 0], "drop_out_order": [1, 0], "optimal": false', 1),
        ('"order": [1, 1], "optimal": false', 1),
        ('"best": {"order": [1, 0], "value": "210/11"}', 0),
        ('"best": {"order": [1, 0], "value": 19.090909090909090}', 0),
        ('"best": {"order": [1, 0], "value": "228/11"}', 1),
        ('"best": {"order": [1, 0], "optimal": true}', 1),
        ('"best": {"order": [1, 0], "bound": "20"}', 1),
        ('"value": "228/11", "bound": "22", "gap": "7/121", "gap_decimal": "0.0579"', 0),
        ('"value": "228/11", "bound": "22", "gap": "6/121"', 1),
        ('"value": "228/11", "bound": "22", "gap_decimal": "0.0578"', 1),
    ],
    ids=lambda item: str(item)[:50],
)
def test_a_value_or_an_order_in_the_file_is_checked_too(stand_in, verify, form, claim, status):
    stand_in("print(0, 1)")
    done = verify(form % (JOBS, claim))
    assert (done.status, "Confirmed" in done.out) == (status, status == 0)
    assert ("bears out" in done.out) == (status == 0 and "null" not in claim)
    assert ("standard input: instance 1: " in done.err) == (status == 2)


def test_the_verdict_lists_the_true_claims(stand_in, verify):
    stand_in("print(0, 1)")
    done = verify(f'{{{JOBS}, "value": "228/11", "order": [0, 1], "bound": "21"}}')
    assert "That bears out the value, the order and the bound given with the fleet." in done.out


def test_each_claim_goes_with_its_own_fleet(stand_in, verify, cli):
    stand_in(BY_ENUMERATION)
    vectors = [json.loads(line) for line in cli("vectors").out.splitlines()[:4]]
    vectors[2]["value"] = "999"
    del vectors[1]["value"], vectors[1]["order"]
    status, out, _ = verify("\n".join(map(json.dumps, vectors)), "--json")
    lines = list(map(json.loads, out.splitlines()))
    assert (status, [len(line["false_claims"]) for line in lines]) == (1, [0, 0, 1, 0])
    assert (lines[2]["status"], lines[1]["true_claims"]) == ("differs", [])


def test_a_column_of_a_frame_is_no_claim(stand_in, verify):
    stand_in("print(0, 1)")
    assert verify('{"p": [2, 9], "w": [12, 162], "value": [5, 6]}').status == 0
    assert verify('{"p": [2, 9], "w": [12, 162], "value": 5}').status == 1


def test_claims_in_python(stand_in):
    stand_in("print(0, 1)")
    check = partial(proofs_check.verify, from_pairs((2, 12), (9, 162)))
    assert check(value=Fraction(228, 11), order=range(2)).true_claims == ("value", "order")
    assert check(value=228 / 11)
    assert check(order=[1, 0]).false_claims == (
        "the order [1, 0] has the value 210/11, but the optimum is 228/11",
    )


def test_a_false_claim_is_quoted_as_it_was_given(stand_in, verify):
    stand_in(BY_ENUMERATION)
    assert verify(f'{{{JOBS}, "drop_out_order": [0, 1]}}').out == (
        "A claim is false: the drop_out_order [0, 1] has the value 210/11, "
        "but the optimum is 228/11.\n"
    )
    assert verify(f'{{{JOBS}, "best": {{"order": [1, 0], "value": "19"}}, "bound": 30}}').out == (
        "A claim is false: the value '19' was given, but its order has the value 210/11.\n"
    )


@pytest.mark.parametrize("options", ["", "--gap=0.5", "--gap=0", "--time-limit=1e-9"])
@pytest.mark.parametrize("fleet", [JOBS, '"jobs": []', '"jobs": [{"p": 1, "w": 0}]'])
def test_all_that_solve_prints_is_checked(stand_in, verify, cli, fleet, options):
    stand_in(BY_ENUMERATION)
    printed = json.loads(cli("solve", "-", "--json", *options.split(), stdin=f"{{{fleet}}}").out)
    line = json.loads(f"{{{fleet}}}") | printed
    found = json.loads(verify(json.dumps(line), "--json").out)
    assert found["status"] == "confirmed"
    assert set(found["not_checked"]) <= {"unique", "method", "error"}
    answer = line.get("best", line)
    for key in answer.keys() & {"value", "decimal", "bound", "gap", "gap_decimal"}:
        right, answer[key] = answer[key], "-1/1000"
        assert verify(json.dumps(line)).status == 1, key
        answer[key] = right


def test_uniqueness_is_not_proved_but_must_be_as_refsolver_finds_it(stand_in, verify):
    stand_in(BY_ENUMERATION)
    assert verify(f'{{{JOBS}, "unique": true}}').out.endswith("Not checked: 'unique'.\n")
    assert verify(f'{{{JOBS}, "unique": false}}').status == 1


@pytest.mark.parametrize(
    ("p", "w", "value", "status"),
    [
        (3, "1e15", "333333333333333", 0),
        (3, "1e15", '"333333333333333"', 1),
        (3, "1e15", "333333333333334", 1),
        (3, "1e17", "33333333333333332", 0),
        (3, "1e21", "333333333333333300000", 0),
        (3, "1000", "333", 1),
        (1, "0.9999999996", '"1.000000000"', 1),
        (1, "0.99999999996", '"1.000000000"', 0),
        (3, "1e400", "3.333333333e399", 0),
        (3, "1e-400", "0.0", 1),
    ],
)
def test_a_bare_number_or_a_decimal_may_be_rounded(stand_in, verify, p, w, value, status):
    stand_in("print(0)")
    assert verify(f'{{"jobs": [{{"p": {p}, "w": {w}}}], "value": {value}}}').status == status


@given(st.fractions(Fraction(1, 10**9), 10**20, max_denominator=10**9), st.integers(10, 25))
def test_a_value_is_in_the_range_of_each_way_to_print_it_and_the_range_is_narrow(value, digits):
    for text in repr(float(value)), f"{float(value):.{digits}g}", decimal_text(value, digits):
        least, most = rounded_range(text)
        assert least <= value <= most <= least * (1 + Fraction(11, 10**10))


def not_checked(done):
    assert done.status == 0
    return json.loads(done.out.splitlines()[0])["not_checked"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (f'{{{JOBS}, "optimum": "229/11", "solution": [1]}}', ["optimum", "solution"]),
        (f'[{{"instance": {{{JOBS}, "objective": 3}}, "id": "a", "x": 1}}]', ["x", "objective"]),
        (f'{{{JOBS}, "best": 21, "id": {{"optimum": 21}}}}', ["best", "id"]),
        (f'{{{JOBS}, "best": {{"value": "99", "by": "me"}}}}', ["best.value", "best.by"]),
        (f'{{{JOBS}, "value": "99", "optimal": false, "gap": 0}}', ["value", "gap"]),
        ('{"jobs": [{"p": 2, "w": 12, "value": 3}, {"p": 9, "w": 162}]}', ["jobs.value"]),
        ('{"p": 2, "w": 12}\n{"p": 9, "w": 162, "value": 3}', ["jobs.value"]),
        ('{"p": [2, 9], "w": [12, 162], "value": ["229/11"]}', ["value"]),
        ('{"p": [2, 9], "w": [12, 162], "bound": [1, 1], "order": [0, 1]}', ["bound"]),
        ('{"p": {"0": 2}, "w": {"0": 12}, "order": {"0": 5}}', ["order"]),
        ('{"columns": ["p", "w", "x"], "data": [[2, 12, 0]], "y": 1}', ["y", "jobs.x"]),
        ("name,p,w\na,2,12\nb,9,162", []),
        ("2\np w\n2 12\n9 162", []),
        ("p,w,value\n2,12,229/11\n9,162,", ["column value"]),
        ("p,,w\n2,21,12\n9,,162", ["column 2"]),
        ("# optimum: 21\np,w\n2,12\n9,162", ["text outside the table"]),
        ("The optimum is far\np,w\n2,12\n9,162", ["text outside the table"]),
        ("p,w\n2,12\n9,162\n# optimum: 21", ["text outside the table"]),
        ("p,2,9\nw,12,162\nvalue,21", ["text outside the table"]),
    ],
)
def test_all_else_is_named_as_not_checked(stand_in, verify, text, names):
    stand_in(BY_ENUMERATION)
    assert not_checked(verify(text, "--json")) == names
    assert ("Not checked: " in verify(text).out) == bool(names)


def test_so_is_the_rest_of_a_workbook_and_of_or_library(stand_in, verify, cli):
    stand_in(BY_ENUMERATION)
    book = Workbook()
    for row in ["p", "w"], [2, 12, None, "optimum", 21], [9, 162]:
        book.active.append(row)
    book.create_sheet("Results").append(["The optimum is far"])
    book.save("f.xlsx")
    done = cli("--verify", "f.xlsx", "--json", main=main)
    assert not_checked(done) == ["text outside the table", "a sheet with no table"]
    done = verify("2 9 12 162 0 0", "--json", "--format=orlib", "--jobs=2")
    assert not_checked(done) == ["due dates"]


def test_the_names_stay_text_and_a_long_list_is_cut_short(stand_in, verify):
    stand_in(BY_ENUMERATION)
    out = verify(json.dumps({"jobs": []} | {f"\x1b{k}": 1 for k in range(25)})).out
    assert ("\x1b" in out, out.endswith("'\\x1b19' and 5 more.\n")) == (False, True)
