"""The build refuses each way of cheating. This needs Coq, so only `tox -e formal` collects it.

The real Makefile and audit run on a tiny development, which takes seconds where ours takes minutes.
"""

import shutil
import subprocess
from pathlib import Path

import pytest

from proofs_check import formal

STATEMENTS = """Definition Claim := forall n : nat, n = n.
Definition Proved_flip := { flip : bool -> bool | flip true = false }.
"""
FUNCTION = """Definition Proved_flip_proof : Proved_flip := exist _ negb eq_refl.
Example Proved_flip_example := proj1_sig Proved_flip_proof true.
"""
EXTRACT = """From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Refueling Require Import Examples.
Definition flip_function := let (f, _) := Proved_flip_proof in f.
Extraction "extracted.ml" flip_function.
"""
PROOF = "Theorem Claim_proof : Claim. Proof. now intros n. Qed.\n"
EXAMPLE = "Example Claim_example := Claim_proof 1.\n"
LOOP = "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking.\n"

# Each cheat's proofs, and what the build must say of them.
CHEATS = {
    "a wrong proof": (PROOF.replace("now intros n", "exact I") + EXAMPLE, "Error"),
    "an Admitted": ("Theorem Claim_proof : Claim. Admitted.\n" + EXAMPLE, "rests on Claim_proof"),
    "an axiom of ours": (
        "Axiom wish : Claim. Definition Claim_proof := wish.\n" + EXAMPLE,
        "rests on wish",
    ),
    "another axiom of the library": (
        "Require Import Classical_Prop. Theorem Claim_proof : Claim.\n"
        "Proof. intros n. now apply NNPP. Qed.\n" + EXAMPLE,
        "rests on Classical_Prop.classic",
    ),
    "an endless recursion": (
        LOOP + "Theorem Claim_proof : Claim. Proof. destruct (loop 0). Qed.\n" + EXAMPLE,
        "rests on loop",
    ),
    "an axiom that nothing uses": (PROOF + EXAMPLE + "Axiom wish : False.\n", "Examples.wish"),
    "an endless recursion that nothing uses": (PROOF + EXAMPLE + LOOP, "Examples.loop"),
    "an admitted example": (
        PROOF + "Example Claim_example : False. Admitted.\n",
        "Examples.Claim_example",
    ),
    "no example": (PROOF, "a proof or an example is missing"),
    "a proof of something else": (
        "Definition Claim := nat -> True.\n" + PROOF + EXAMPLE,
        "a proof or an example is missing",
    ),
    "an extraction directive": (
        PROOF + EXAMPLE + 'Require Extraction. Extract Constant Nat.pred => "Fun.id".\n',
        "Examples.v speaks of extraction",
    ),
}


def write_proofs(sources, proofs):
    (sources / "proofs/Examples.v").write_text(
        "From Refueling Require Export Statements.\n" + FUNCTION + proofs
    )


@pytest.fixture
def sources(tmp_path, monkeypatch):
    folder = tmp_path / "sources"
    for part in "proofs", "solver":
        (folder / part).mkdir(parents=True)
    for name in "Makefile", "audit.sh":
        shutil.copyfile(formal.SOURCES / name, folder / name)
    (folder / "Statements.v").write_text(STATEMENTS)
    (folder / "solver/Extract.v").write_text(EXTRACT)
    (folder / "solver/driver.ml").write_text("let _ = Extracted.flip_function\n")
    write_proofs(folder, PROOF + EXAMPLE)
    monkeypatch.setattr(formal, "SOURCES", folder)
    return folder


def test_honest_proofs_pass_and_their_folder_is_left_alone(sources, tmp_path):
    before = sorted(sources.rglob("*"))
    assert formal.build(tmp_path / "copy", print) == {"Claim": [], "Proved_flip": []}
    assert (tmp_path / "copy/proved-solver").exists()
    assert sorted(sources.rglob("*")) == before


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_cheat_fails_the_build(sources, tmp_path, monkeypatch, cheat):
    proofs, complaint = CHEATS[cheat]
    write_proofs(sources, proofs)
    monkeypatch.setenv("MAKEFLAGS", "--ignore-errors")
    with pytest.raises(formal.BuildFailed, match=complaint):
        formal.build(tmp_path / "copy", print)
    assert not (tmp_path / "copy/proved-solver").exists()


# What each changes in Extract.v.
OTHER_EXTRACTIONS = {
    "an unproved function": ("let (f, _) := Proved_flip_proof in f", "fun b : bool => b"),
    "a wrapped function": ("in f.", "in fun b => f (f b)."),
    "one function more": ('ml" flip_function', 'ml" flip_function Nat.pred'),
    "a directive": ("Definition", 'Extract Constant negb => "Fun.id". Definition'),
    "another library of directives": ("ExtrOcamlBasic ExtrOcamlZBigInt", ""),
    "a second extraction": ("function.\n", 'function. Extraction "extracted.ml" negb.\n'),
    "a second file": ("function.\n", 'function. Extraction "more.ml" negb.\n'),
}


@pytest.mark.parametrize("cheat", OTHER_EXTRACTIONS)
def test_extracting_anything_but_the_proved_functions_fails_the_audit(sources, tmp_path, cheat):
    (sources / "solver/Extract.v").write_text(EXTRACT.replace(*OTHER_EXTRACTIONS[cheat]))
    with pytest.raises(formal.BuildFailed, match=r"audit failed: Extract\.v"):
        formal.build(tmp_path / "copy", print)
    assert not (tmp_path / "copy/proved-solver").exists()


def test_no_other_function_can_take_the_name_that_the_driver_calls(sources, tmp_path):
    proofs = sources / "proofs/Examples.v"
    function = "exist _ (fun b => negb (flip_function b)) eq_refl"
    text = proofs.read_text().replace("exist _ negb eq_refl", function)
    other = "Definition flip_function (b : bool) := b.\nDefinition Proved_flip_proof"
    proofs.write_text(text.replace("Definition Proved_flip_proof", other))
    with pytest.raises(formal.BuildFailed, match="two extracted things are called flip_function"):
        formal.build(tmp_path / "copy", print)


def test_cdpath_line_ends_and_the_locale_do_not_matter(sources, tmp_path, monkeypatch):
    (tmp_path / "elsewhere/build").mkdir(parents=True)
    monkeypatch.setenv("CDPATH", str(tmp_path / "elsewhere"))
    for path in filter(Path.is_file, sources.rglob("*")):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    # Few machines have the Turkish locale, so this sed fails in any but the plain one.
    real = shutil.which("sed")
    (tmp_path / "sed").write_text(f'#!/bin/sh\n[ "$LC_ALL" = C ] && exec {real} "$@"')
    (tmp_path / "sed").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    monkeypatch.setenv("LC_ALL", "tr_TR.UTF-8")
    assert "Claim" in formal.build(tmp_path / "copy", print)


REALS = "Reals.ClassicalDedekindReals.sig_not_dec"
INDICES = "* Inductives relying on indices not mattering:\n    Corelib.Init.Logic.eq\n"


@pytest.mark.parametrize(
    ("summary", "passes"),
    [
        (f"* Axioms:\n    Coq.{REALS}\n", True),
        (f"* Axioms:\n    Stdlib.{REALS}\n{INDICES}", True),
        (f"* Axioms:\n    Refueling.Stdlib.{REALS}\n", False),
        ("* Axioms:\n    Stdlib.Logic.Classical_Prop.classic\n", False),
        (f"* Axioms: <none>\n{INDICES}* Inductives relying on Definitional UIP:\n    M.i\n", False),
    ],
)
def test_the_summaries_of_later_versions_are_read_as_strictly(
    sources, tmp_path, monkeypatch, summary, passes
):
    (tmp_path / "coqchk").write_text(f"#!/bin/sh\necho '{summary}'")
    (tmp_path / "coqchk").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=":")
    assert (subprocess.run(["make"], cwd=sources).returncode == 0) == passes


def test_a_failed_rebuild_withdraws_the_solver_and_fails_again(sources):
    def make():
        return subprocess.run(["make"], cwd=sources).returncode, (
            sources / "proved-solver"
        ).exists()

    assert make() == (0, True)
    write_proofs(sources, CHEATS["an Admitted"][0])
    assert make() == make() == (2, False)
