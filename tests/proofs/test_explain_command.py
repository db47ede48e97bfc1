"""`python -m proofs_check FILE --explain`."""

import json
from functools import partial

import pytest

from proofs_check import explain
from proofs_check.__main__ import main
from refsolver import dominance
from tests.helpers import from_pairs

THREE = "p,w\n4,2\n5,3\n11,11\n"
NINE = "p,w\n" + "1,1\n" * 9
TWO_FLEETS = (
    '{"p": [1, 1], "w": [1, 1], "name": "twins\\u001b"}\n'
    '{"p": [4, 5, 11], "w": [2, 3, 11], "start": "1/3"}\n'
)


@pytest.fixture
def proofs(cli):
    return partial(cli, main=main)


@pytest.mark.parametrize("arguments", [["-", "--explain"], ["--explain", "-"]])
def test_it_prints_what_python_gives(proofs, arguments):
    expected = explain(from_pairs((4, 2), (5, 3), (11, 11)))
    assert proofs(*arguments, stdin=THREE) == (0, f"{expected}\n", "")


@pytest.mark.parametrize("arguments", [["--explain"], []])
def test_one_statement_alone(proofs, arguments):
    expected = explain(from_pairs((4, 2), (5, 3), (11, 11)), "Lemma 2")
    assert proofs("--statement", "lemma 2", *arguments, "-", stdin=THREE).out == f"{expected}\n"


def test_each_fleet_of_a_file_has_a_title(proofs):
    lines = proofs("-", "--explain", stdin=TWO_FLEETS).out.splitlines()
    titles = [line for line in lines if line.startswith("==")]
    assert titles == [r"== Instance 1 (twins\x1b) ==", "== Instance 2 =="]


def test_json_has_a_line_for_each_fleet(proofs, cli):
    out = proofs("-", "--statement", "Theorem 2", "--json", stdin=TWO_FLEETS).out
    twins, three = map(json.loads, out.splitlines())
    (vacuous,), (holds,) = twins["statements"], three["statements"]
    assert (three["instance"]["start"], holds["status"], holds["cases"]) == ("1/3", "holds", 1)
    assert "2 potential schedules" in holds["hypothesis"][0]
    assert vacuous["errata"][0]["printed"] == "5/6 with order [0, 1], but that order is worth 3/2"
    assert holds["corrected"] is True
    assert "111/80" in cli("solve", "-", stdin=json.dumps(vacuous["example"])).out


def test_the_status_is_3_only_if_nothing_could_be_checked_on_a_fleet(proofs):
    assert proofs("-", "--explain", stdin=NINE).status == 0
    status, out, _ = proofs("-", "--statement", 7, stdin=NINE)
    assert (status, "Too large" in out) == (3, True)


def test_a_refutation_gives_1(proofs, monkeypatch):
    monkeypatch.setattr(dominance, "greedy_schedule", lambda instance: (1, 2, 0))
    status, out, _ = proofs("-", "--explain", stdin=THREE)
    assert (status, out.count("  Refuted"), "Theorem 3: " in out) == (1, 1, True)


def test_a_checker_that_fails_gives_3_and_refutes_nothing(proofs, monkeypatch):
    monkeypatch.setattr(dominance, "greedy_schedule", lambda instance: instance.order)
    status, out, _ = proofs("-", "--explain", stdin=THREE)
    assert (status, "failed: AttributeError" in out, "Refuted" in out) == (3, True, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--explain"], "needs a FILE"),
        (["missing.csv", "--explain"], "missing.csv"),
        (["-", "--explain", "Lemma 7"], "--statement 'Lemma 7'"),
        (["--explain", "Lemma 7", "-"], "--statement 'Lemma 7'"),
        (["-", "--statement", "3"], "Lemma 3 or Theorem 3"),
        (["-", "--statement", ""], "no statement"),
        (["-", "--explain", "--verify"], "not allowed with"),
        (["-", "--explain", "--formal"], "not allowed with"),
        (["-", "--statement", "7", "--verify"], "does not go with"),
        (["-", "--explain", "--time-limit", "1"], "only with --verify"),
    ],
)
def test_bad_usage(proofs, arguments, message):
    status, out, err = proofs(*arguments, stdin=THREE)
    assert (status, out, message in err) == (2, "", True)


def test_the_released_abbreviations_still_work(proofs, tmp_path):
    (tmp_path / "fleet.csv").write_bytes("name,p,w\nЧайка,1,1\nОрёл,1,2\n".encode("cp1251"))
    status, out, _ = proofs("fleet.csv", "--e", "cp1251", "--s", 5, "--explain")
    assert (status, "(Орёл, Чайка)" in out) == (0, True)
