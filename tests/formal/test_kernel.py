"""The kernel reads a line for itself, decides alone, and is all the Python that must be trusted."""

import ast
import json
import os
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_check import kernel, verify_command
from proofs_check.formal.cache import proved_solver
from refsolver.formats import builder
from tests.formal.stand_ins import BY_ENUMERATION, bounding_by
from tests.helpers import linux_only

pytestmark = linux_only
ROOT = Path(os.environ.get("REFSOLVER_CHECKOUT", Path(__file__).parents[2]))
JOBS = '"jobs": [{"p": 2, "w": 12}, {"p": 9, "w": 162}]'
SOLVED = f'{{"version": 1, "id": "a", "instance": {{{JOBS}}}, "value": "228/11", "order": [0, 1]}}'
BOUNDED = (
    f'{{"version": 2, "id": "b", "instance": {{{JOBS}}}, '
    '"best": {"order": [1, 0], "value": "210/11"}, "bound": "23"}'
)


def run_alone(*arguments, python=()):
    command = [sys.executable, "-I", "-S", *python, kernel.__file__, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_manual_lists_just_the_python_that_the_kernel_loads(stand_in, tmp_path):
    manual = (ROOT / "docs/verify.md").read_text(encoding="utf-8")
    table = manual.split("## What you must trust")[1].split("\n\n|")[1].split("\n\n")[0]
    listed = re.findall(r"\]\(\.\./(proofs_check/[^)]+)\)", table)
    assert [name for name in listed if name.endswith(".py")] == ["proofs_check/kernel.py"]
    assert all((ROOT / name).is_file() for name in listed)
    # Every import statement, wherever it stands; and then all that a real run loads.
    nodes = list(ast.walk(ast.parse(Path(kernel.__file__).read_text(encoding="utf-8"))))
    names = [x.name for node in nodes if isinstance(node, ast.Import) for x in node.names]
    names += ["." * x.level + (x.module or "") for x in nodes if isinstance(x, ast.ImportFrom)]
    stand_in(BY_ENUMERATION)
    (tmp_path / "f").write_text(SOLVED)
    done = run_alone(proved_solver(print), tmp_path / "f", python=["-v"])
    loaded = re.findall(r"^import '([\w.]+)'", done.stderr, re.M)
    assert (done.returncode, "fractions" in loaded) == (0, True)
    assert {name.partition(".")[0] for name in names + loaded} <= sys.stdlib_module_names


def test_it_runs_by_itself_with_the_hints_that_were_kept(stand_in, verify):
    stand_in(BY_ENUMERATION)
    Path("f").write_text(f"{SOLVED}\n\n{BOUNDED}\n")
    assert verify(Path("f").read_text(), "--keep-hints=kept").status == 0
    assert sorted(os.listdir("kept")) == ["1.solve", "2.bound"]
    done = run_alone(proved_solver(print), "f", "kept")
    assert (done.returncode, done.stdout.count(": confirmed; ")) == (0, 2)


@pytest.mark.parametrize(
    ("text", "status"),
    [(BOUNDED.replace("23", "19"), 1), ("{", 2), ("", 3), (BOUNDED.replace("23", "21"), 3)],
)
def test_its_exit_statuses_are_those_of_verify(stand_in, tmp_path, text, status):
    stand_in(bounding_by("1.1"))
    (tmp_path / "f").write_text(text)
    (tmp_path / "1.bound").touch()
    done = run_alone(proved_solver(print), tmp_path / "f", tmp_path)
    assert (done.returncode, "confirmed" in done.stdout) == (status, False)
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"bound": "23"', '"bound": "1", "bound": "23"'),
        ('"order": [1, 0]', '"order": [1, 0], "order": [1, 0]'),
        ('"p": 2', '"p": 2, "p": 3'),
        ('"bound": "23"', '"bound": "23", "start": 4'),
        ('"p": 2', '"p": 0'),
        ('"p": 2, ', ""),
        ('"w": 12', '"w": -12'),
        ('"w": 12', '"w": true'),
        ("[1, 0]", "[1, 0.0]"),
        ("[1, 0]", "[true, false]"),
        ("[1, 0]", '"10"'),
        ("[1, 0]", f"[1, {'9' * 5000}]"),
        *(('"23"', bad) for bad in ("NaN", "Infinity", "1e99999", "[23]", '"1/0"', '"2_3"')),
        *(('"23"', f'"{bad}"') for bad in ("٢٣", "23\\n", " 23", "", "0x17")),
    ],
    ids=lambda text: text[:30],
)
def test_a_faulty_line_of_a_benchmark_is_refused_and_not_restated(stand_in, verify, old, new):
    builds, text = stand_in(BY_ENUMERATION), BOUNDED.replace(old, new)
    with pytest.raises(kernel.BadLine):
        kernel.read(text)
    assert (verify(text)[:2], builds) == ((2, ""), [])


def test_it_refuses_a_version_that_it_does_not_know():
    with pytest.raises(kernel.BadLine, match="version"):
        kernel.read(BOUNDED.replace('"version": 2', '"version": 3'))


@pytest.mark.parametrize("text", ["12", "-0.250", "1e-3", "2.5E+07", "3/007", "-3/7"])
def test_its_numbers_are_exact(text):
    assert kernel.number("x", text) == Fraction(text)


def test_its_numbers_may_be_longer_than_python_reads():
    assert kernel.number("x", f"1{'0' * 9000}7/1{'0' * 9000}") == 10 + Fraction(7, 10**9000)


def test_nothing_is_confirmed_without_the_proved_program():
    for text in SOLVED, BOUNDED, f"{{{JOBS}}}", '{"jobs": []}':
        assert kernel.decide(kernel.read(text), None, (0, 1)).status == "no verdict"


def test_a_fault_in_the_reader_cannot_confirm_a_benchmarks_line(stand_in, verify, monkeypatch):
    stand_in(BY_ENUMERATION)
    add = builder.Draft.add
    monkeypatch.setattr(builder.Draft, "add", lambda draft, p, w, name: add(draft, p, "1", name))
    assert verify(SOLVED).status == verify(BOUNDED).status == 0
    assert verify(SOLVED.replace("228/11", "13/22")).status == 1
    assert verify(f'{{{JOBS}, "bound": "1"}}').status == 1


def test_only_the_kernels_word_confirms(stand_in, verify, monkeypatch):
    stand_in(BY_ENUMERATION)
    decide = kernel.decide
    monkeypatch.setattr(kernel, "decide", lambda *x: decide(*x)._replace(status="differs"))
    assert (verify(SOLVED).status, verify(BOUNDED).status) == (1, 1)


def test_plain_prints_the_users_own_lines_and_builds_nothing(verify, monkeypatch):
    monkeypatch.setattr(verify_command, "proved_solver", None)
    assert verify(f"{SOLVED}\n{BOUNDED}", "--plain")[:2] == (0, f"{SOLVED}\n{BOUNDED}\n")
    spread = json.dumps({"jobs": [], "name": "\x9b\u202e😀"}, indent="\t", ensure_ascii=False)
    (line,) = verify(spread, "--plain").out.splitlines()
    assert (line.isascii(), json.loads(line)) == (True, json.loads(spread))


def test_plain_prints_a_line_for_any_other_format(verify):
    line = kernel.read(verify("w;p;due\n12;0,5;1\n", "--plain").out)
    assert line == kernel.Line([Fraction(1, 2)], [12], 0, [], ["column due"])
    swapped = kernel.read(verify(SOLVED, "--plain", "--columns=p=w,w=p").out)
    assert (swapped.p, len(swapped.claims)) == ([12, 162], 2)
    assert kernel.read(verify(f'{{{JOBS}, "Start time": 4}}', "--plain").out).start == 4
