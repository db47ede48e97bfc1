"""Which parts of an output are judged, when a program did not end as it should."""

import pytest

from refsolver.oracle.program.protocol import whole_answers
from tests.helpers import from_pairs

ELEVEN = from_pairs(*[(1, 1)] * 11)
ORDER = "0 1 2 3 4 5 6 7 8 9 10"


@pytest.mark.parametrize(
    ("output", "value_only", "whole_if_cut", "whole_if_crashed"),
    [
        (ORDER, False, True, True),
        (f"{ORDER} 99", False, True, True),
        ("0 1 2 3 4 5 6 7 8 9 1", False, False, True),
        ("0 0 2 3 4 5 6 7 8 9 10", False, True, True),
        ("0 1 2 3 4 5 6 7 8 9 1\n", False, True, True),
        ("0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n", False, False, False),
        ("0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n", False, True, True),
        ("[0, 1]", False, True, True),
        ('{"Order": [0, 1], "value": NaN}', False, True, True),
        ('{"order": [], "value": NaN}', False, False, False),
        ('{"order": [0, 1], "value": "1/', False, False, False),
        ('{"order": null, "error": "node limit"}', False, False, False),
        ('{"order": null, "status": "node limit"}', False, False, False),
        ("[]", False, False, False),
        ("-1\n", False, False, False),
        (f"limit 300\n{ORDER}", False, True, True),
        (f"limit 300\r\n{ORDER}\r\n", False, True, True),
        (f"10%\r20%\r{ORDER}\n", False, True, True),
        (f"\0\x01\n{ORDER}\n", False, True, True),
        (f"{ORDER} giving up", False, False, False),
        (f"best: {ORDER}\n", False, False, False),
        ("nodes per depth: 1 3 5 6 4 2 1 1 1 1 1\n", False, False, False),
        ("[0,1,2,3,4,5,6,7,8,9,10] out of memory", False, False, False),
        ('{"error": "limit", "best": {"order": [0,1,2,3,4,5,6,7,8,9,10]}}', False, False, False),
        ("gave up after 300 nodes\n", True, False, False),
        ("2026-12-24\n", True, False, False),
        ("3.01\ngave up\n", True, True, True),
        ("3.01", True, False, True),
        ("3.01\n", True, True, True),
        ('{"value": 3}', True, True, True),
        ('"gave up"', True, False, False),
    ],
)
def test_what_is_a_whole_answer(output, value_only, whole_if_cut, whole_if_crashed):
    for is_cut, is_whole in (True, whole_if_cut), (False, whole_if_crashed):
        assert bool(whole_answers(output.encode(), ELEVEN, value_only, is_cut)) == is_whole


def test_the_lines_of_one_answer_are_not_further_answers():
    (answer,) = whole_answers(b'{"order":\n[1, 0],\n"depths":\n[5, 5]\n}', ELEVEN, False)
    assert answer.order == (1, 0)


def test_an_answer_that_is_repeated_counts_once():
    assert len(whole_answers(b"[1, 0]\n[1,0]\n[1, 0]", ELEVEN, False)) == 1


def test_an_answer_in_utf_16_is_found():
    (answer,) = whole_answers("limit\r\n[1, 0]\r\n".encode("utf-16"), ELEVEN, False)
    assert answer.order == (1, 0)
