import json
import subprocess
import sys
from functools import partial

import pytest

from proofs_check import CheckerFault, formal, samples
from proofs_check.__main__ import main
from proofs_check.algebra import PROOFS
from proofs_check.algebra.prover import Step
from proofs_check.algebra.symbols import x
from proofs_check.only_in_coq import ONLY_IN_COQ
from proofs_check.statements import STATEMENTS, greedy
from refsolver import Instance, InvalidInput, LimitReached, dominance
from refsolver.dominance import crossing_time, phi


@pytest.fixture
def proofs(cli, monkeypatch):
    """The command, without the grid and the slowest proof. `tox -e proofs` runs it whole."""
    monkeypatch.setattr(samples, "grid", list)
    monkeypatch.delitem(PROOFS, "Theorem 1")
    return partial(cli, main=main)


FLEET = "p,w\n2,1\n5,5\n5,6\n"


def statuses(out, key="status"):
    return {row["name"]: row[key] for row in json.loads(out)["statements"]}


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


def test_code_that_raises_refutes_nothing(proofs, monkeypatch):
    monkeypatch.setattr(dominance, "phi", lambda job, t: job.weight)
    status, out, _ = proofs("-", "--json", stdin=FLEET)
    assert (status, statuses(out)["Code"]) == (3, "checker failed")


def test_one_instance(proofs):
    status, out, _ = proofs("-", "--json", stdin=FLEET)
    assert (status, statuses(out)["Theorem 2"], statuses(out)["Lemma 7"]) == (0, "holds", "vacuous")


def test_a_vacuous_statement_says_what_it_needs(proofs):
    out = proofs("-", stdin=FLEET).out
    assert "Lemma 7 needs a branch of Algorithm 1 with jobs on both sides of α" in out
    assert "Theorem 2 needs" not in out
    needs = statuses(proofs("-", "--json", stdin=FLEET).out, "needs")
    assert ("both sides of α" in needs["Lemma 7"], needs["Theorem 2"]) == (True, None)


def test_the_first_wrong_result_of_the_printed_pseudocode_is_shown(proofs):
    fleets = '{"p": [1], "w": [1]}\n{"p": [1, 1], "w": [1, 1]}\n'
    status, out, _ = proofs("-", stdin=fleets)
    assert status == 0
    assert "on instance 2:\n    printed: 5/6 with order [0, 1], but that order is worth" in out
    assert " 3/2; corrected: 3/2 with order [0, 1]" in out
    assert json.loads(proofs("-", "--json", stdin=fleets).out)["wrong_as_printed"]["instance"] == 2
    assert "wrong as printed" not in proofs("-", stdin="p,w\n1,1\n").out


def test_the_seed_keeps_its_released_abbreviation(proofs):
    assert "(seed 5)" in proofs("--s", 5, "--random", 1).out


def test_statements_that_an_instance_is_too_large_for_are_named(proofs):
    status, out, _ = proofs("-", stdin="p,w\n" + "1,1\n2,3\n" * 5)
    assert status == 0
    assert "Theorem 2 was not checked: instance 1 has 10 jobs" in out
    assert "Lemma 6 was not checked" not in out
    assert proofs("-", stdin="p,w\n" + "1,1\n" * 201).status == 3


def without_sympy(*arguments, setup=""):
    script = (
        "import sys; sys.modules['sympy'] = None; import runpy\n"
        "from proofs_check import samples, findings; samples.grid = list; findings.ENOUGH = 0\n"
        f"{setup}\nrunpy.run_module('proofs_check', run_name='__main__')"
    )
    command = [sys.executable, "-c", script, "--json", *arguments]
    return subprocess.run(command, input=FLEET, capture_output=True, text=True)


def test_without_sympy_the_rest_is_checked_and_there_is_no_verdict():
    run = without_sympy("--random=3")
    assert (run.returncode, statuses(run.stdout)["Optimum"]) == (3, "holds")
    assert "The algebra was not checked" in json.loads(run.stdout)["basis"]
    assert (run.stderr.count("\n"), "pip install sympy" in run.stderr) == (1, True)


def test_without_sympy_a_refutation_stands():
    wrong = "from refsolver import dominance; dominance.phi = lambda job, t: job.w"
    assert without_sympy("--random=3", setup=wrong).returncode == 1


def test_a_file_needs_no_sympy():
    run = without_sympy("-")
    assert (run.returncode, run.stderr, statuses(run.stdout)["Code"]) == (0, "", "holds")


def test_bad_input(proofs):
    assert proofs("missing.csv").status == 2


@pytest.mark.parametrize("fault", [KeyError, MemoryError, LimitReached, InvalidInput])
def test_a_fault_in_a_checker_is_our_failure_and_no_refutation(proofs, monkeypatch, fault):
    def broken(instance):
        raise fault("oops")

    monkeypatch.setattr(dominance, "greedy_schedule", broken)
    with pytest.raises(CheckerFault, match=fault.__name__):
        greedy.check(Instance([]))
    status, out, _ = proofs("-", stdin=FLEET)
    assert status == 3
    assert f"Lemma 6 has no verdict, as its checker failed on instance 1, {fault.__name__}" in out
    assert "refuted" not in out
    status, out, _ = proofs("--random", 3, "--json")
    assert (status, statuses(out)["Lemma 6"]) == (3, "checker failed")


def test_without_coq_s_build_nothing_is_called_proved(proofs):
    verdicts = statuses(proofs("-", "--json", stdin=FLEET).out, "verdict")
    assert verdicts["Lemma 1"] == "tested"
    assert verdicts["Theorem 2"] == "tested; holds only as corrected"
    assert verdicts["Lemma 7"] == "vacuous"
    assert "proved for all n" not in proofs("--random", 3).out


@pytest.fixture
def proved(monkeypatch):
    """What a stand-in for the Coq build reports. `tox -e formal` runs the real one."""
    names = [name for s in STATEMENTS for name in s.coq] + [coq for _, _, coq in ONLY_IN_COQ]
    report = {name: ["reals"] for name in names}
    monkeypatch.setattr(formal, "build", lambda *_: report)
    return report


def test_what_the_build_proves_is_proved_for_all_n(proofs, proved):
    status, out, _ = proofs("-", "--formal", "--json", stdin=FLEET)
    verdicts = statuses(out, "verdict")
    assert (status, statuses(out)["Lemma 1"], verdicts["Code"]) == (0, "holds", "tested")
    assert verdicts["Lemma 1"] == verdicts["Proved solver"] == "proved for all n"
    assert verdicts["Shared places"] == verdicts["Rounding"] == "proved for all n"
    assert verdicts["Theorem 2"] == "proved for all n; holds only as corrected"
    assert statuses(out, "prose")["Theorem 2"] == "none"


@pytest.mark.parametrize(
    ("name", "coq"), [("Theorem 1", "Theorem_1_with_ties"), ("Shared places", "Shared_places")]
)
def test_what_the_build_leaves_out_is_unproved(proofs, proved, name, coq):
    del proved[coq]
    status, out, _ = proofs("-", "--formal", "--json", stdin=FLEET)
    assert (status, statuses(out, "verdict")[name]) == (3, "unproved")


def test_a_proof_does_not_hide_wrong_code(proofs, proved, monkeypatch):
    monkeypatch.setattr(dominance, "greedy_schedule", lambda instance: (1, 2, 0))
    status, out, _ = proofs("-", "--formal", "--json", stdin=FLEET)
    assert (status, statuses(out, "verdict")["Lemma 6"]) == (1, "refuted")


def test_without_coq_it_says_how_to_get_it(proofs, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    status, out, err = proofs("--formal")
    assert (status, out) == (3, "")
    assert "apt-get install make coq libzarith-ocaml-dev ocaml-findlib libcoq-stdlib" in err
