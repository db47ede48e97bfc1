"""The keys of an answer are read alike in Python and by the command."""

import json
from pathlib import Path

import pytest

from refsolver.oracle import check
from tests.helpers import from_pairs

FIGURE = from_pairs((2, 12), (9, 162))


@pytest.mark.parametrize("key", ["Value", " value", "VALUE"])
def test_a_key_is_read_alike_in_python_and_by_the_command(cli, key):
    Path("f.csv").write_text("p,w\n2,12\n9,162\n")
    answer = {"Order": [0, 1], key: 3}
    assert (
        json.loads(cli("check", "f.csv", "-", "--json", stdin=json.dumps(answer)).out)["status"]
        == check(FIGURE, answer).status
        == "wrong-value"
    )
    assert "given twice" in check(FIGURE, answer | {"value": 3}).message
