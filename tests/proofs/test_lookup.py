"""Asking for one statement by its name or its number."""

import re

import pytest

from proofs_check.lookup import find
from proofs_check.statements import OF_THE_PAPER
from refsolver import InvalidInput
from tests.docs import ROOT

PAGE = ROOT / "docs" / "proofs.md"


@pytest.mark.parametrize(
    ("name", "found"),
    [
        ("Lemma 3", "Lemma 3"),
        (" LEMMA_7 ", "Lemma 7"),
        ("theorem-2", "Theorem 2"),
        ("corollary1", "Corollary 1"),
        ("8", "Lemma 8"),
        (4, "Lemma 4"),
        ("banned interval", "Lemma 2"),
        ("both sides of alpha", "Lemma 4"),
        ("greedy", "Lemma 6"),
        ("optimum", "Optimum"),
    ],
)
def test_a_name_or_a_number(name, found):
    assert find(name).name == found


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("2", "could be Lemma 2 or Theorem 2"),
        (1, "could be Lemma 1 or Theorem 1 or Corollary 1"),
        ("Lemma 9", "has 8 lemmas; .* subtract one"),
        ("Theorem 4", "no statement 'Theorem 4'; it has Objective, Lemma 1 to 8"),
        ("lemma", "no statement"),
        ("", "no statement"),
        (-7, "no statement"),
        ("Lemma 4, Lemma 5", "no statement"),
        ("\x1b[2J", r"no statement '\\x1b"),
        ("chord bound", "of our own"),
        (True, "not a bool"),
        (["Lemma 1"], "not a list"),
    ],
)
def test_an_unknown_or_ambiguous_name_is_refused(name, message):
    with pytest.raises(InvalidInput, match=message):
        find(name)


@pytest.mark.skipif(not PAGE.exists(), reason="set REFSOLVER_CHECKOUT to find the docs")
def test_each_name_in_the_manual_s_table_finds_its_statement():
    table = re.search(r"^\|-.*\n((?:\|.*\n)+)", PAGE.read_text(encoding="utf-8"), re.M)[1]
    for row, statement in zip(table.splitlines(), OF_THE_PAPER, strict=True):
        cells = row.split("|")
        for name in *re.split(r" \(\d\): ", cells[1]), cells[-2].strip(" `"):
            assert find(name) == statement
