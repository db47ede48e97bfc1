import json
from functools import partial

import pytest

from proofs_check import samples
from proofs_check.__main__ import main
from proofs_check.algebra import PROOFS
from proofs_check.algebra.formulas import x
from proofs_check.algebra.prover import Step
from refsolver import dominance
from refsolver.dominance import crossing_time, phi


@pytest.fixture
def proofs(cli, monkeypatch):
    """The command, without the grid and the slowest proof. `tox -e proofs` runs it whole."""
    monkeypatch.setattr(samples, "grid", list)
    monkeypatch.delitem(PROOFS, "Theorem 1")
    return partial(cli, main=main)


def statuses(out):
    return {row["name"]: row["status"] for row in json.loads(out)["statements"]}


def test_a_hypothesis_that_is_hardly_met_fails_the_run(proofs):
    status, out, _ = proofs("--random", 25, "--json")
    assert (status, statuses(out)["Lemma 1"], statuses(out)["Lemma 7"]) == (
        3,
        "holds",
        "hardly met",
    )
    assert all(erratum["confirmed"] for erratum in json.loads(out)["errata"])


def test_a_step_without_a_certificate_is_named(proofs, monkeypatch):
    monkeypatch.setitem(PROOFS, "Lemma 1", lambda: [Step("wishful", -x, ">")])
    status, out, _ = proofs("--random", 1)
    assert status == 3
    assert "Lemma 1: not proved: wishful" in out


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("phi", lambda job, t: phi(job, t) + 1),
        ("phi", lambda job, t: float(phi(job, t))),
        ("phi", lambda job, t: job.weight),
        ("crossing_time", lambda i, j: (t := crossing_time(i, j)) and t + 1),
        ("crossing_time", lambda i, j: crossing_time(i, j) or None),
        ("crossing_time", lambda i, j: None),
    ],
)
def test_wrong_code_is_refuted_with_an_instance_that_solve_reads(
    proofs, cli, monkeypatch, name, wrong
):
    monkeypatch.setattr(dominance, name, wrong)
    status, out, _ = proofs("--random", 3)
    assert status == 1
    assert f"Code is refuted: {name} differs" in out
    assert cli("solve", "-", stdin=out.splitlines()[-1]).status == 0


def test_one_instance(proofs):
    status, out, _ = proofs("-", "--json", stdin="p,w\n2,1\n5,5\n5,6\n")
    assert (status, statuses(out)["Theorem 2"], statuses(out)["Lemma 7"]) == (0, "holds", "vacuous")


def test_statements_that_an_instance_is_too_large_for_are_named(proofs):
    status, out, _ = proofs("-", stdin="p,w\n" + "1,1\n2,3\n" * 5)
    assert status == 0
    assert "Theorem 2 was not checked: instance 1 has 10 jobs" in out
    assert "Lemma 6 was not checked" not in out
    assert proofs("-", stdin="p,w\n" + "1,1\n" * 201).status == 3


def test_bad_input(proofs):
    assert proofs("missing.csv").status == 2
