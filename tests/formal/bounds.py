"""Hold the bounds of `vectors --gap` to the proved program.

This needs Coq, so only `tox -e formal` collects it.
"""

import json
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

from proofs_check import kernel
from proofs_check.formal.running import write_hints
from refsolver import Instance, Job, solve
from refsolver.families import plain, ties
from refsolver.families.seeded import SeededRandom
from refsolver.generate import family_instance
from refsolver.oracle import vector_lines
from refsolver.solvers import provable
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.bounds import Chords

FLEETS = [
    ("minus", 300, "1e-3"),
    ("power", 200, "1e-6"),
    ("concurrent-from-1e4", 300, "1e-6"),
    ("concurrent", 150, "1e-7"),
    ("concurrent", 3000, "1e-3"),
    ("close", 100, "1e-10"),
    ("nearly-concurrent", 60, "1e-4"),
    ("nearly-concurrent", 400, "1e-3"),
    ("subset-sum", 40, "1e-6"),
]


def awkward(fleet):
    """The fleet in other units, with a start and two empty tanks."""
    jobs = [Job(p=job.p * 6 / 7, w=job.w / 3) for job in fleet.jobs]
    return Instance([Job(p=10**9, w=0), *jobs, Job(p="1/2", w=0)], start="601/5")


@pytest.mark.parametrize("change", [lambda fleet: fleet, awkward], ids=["plain", "awkward"])
@pytest.mark.parametrize(("family", "jobs", "gap"), FLEETS)
def test_a_written_bound_is_proved_at_the_first_attempt(
    built, verify, monkeypatch, family, jobs, gap, change
):
    (line,) = vector_lines(instances=[change(family_instance(family, jobs, 1))], gap=gap)
    runs, prove = [], kernel.prove
    monkeypatch.setattr(kernel, "prove", lambda *x: runs.append(x[1].bound_only) or prove(*x))
    status, out, _ = verify(line, "--keep-hints=kept")
    assert (status, "the bound given" in out, runs) == (0, True, [True])
    Path("f").write_text(line)
    alone = subprocess.run([sys.executable, "-I", kernel.__file__, built.program, "f", "kept"])
    assert alone.returncode == 0


def small_fleets(count):
    for k in range(count):
        draw = SeededRandom(f"bounds {k}")
        start = draw(0, 1) * draw(1, 12)
        yield ties.instance_of(ties.tie_heavy(draw, draw(2, 10), start), start)
        yield plain.plain_instance([*plain.FAMILIES][k % len(plain.FAMILIES)], 11, k)


def hints_for(fleet, gap):
    """The hints of a search for this gap, and the bound that it would write."""
    budget, lines = Budget(), []
    budget.take_hints = lines.extend
    found = provable.provable_within(fleet, Fraction(gap), budget)
    return [[1 << budget.best.shift, *budget.best.levels], *lines], getattr(found, "bound", None)


def test_the_margin_covers_the_rounding(built, monkeypatch, tmp_path):
    monkeypatch.setattr(provable, "_SHORT_SEARCH", 0)
    monkeypatch.setattr(provable, "MARGIN", 0)
    bounded = 0
    for fleet in small_fleets(150):
        for gap in "0.5", "1e-6":
            lines, written = hints_for(fleet, gap)
            if written is not None:
                write_hints(tmp_path / "hints", lines)
                assert built.prove(fleet, tmp_path / "hints", bound_only=True) <= written
                bounded += 1
    assert bounded > 300


def nonsense(draw):
    return [draw.randrange(10 ** draw.randrange(1, 30)) for _ in range(draw.randrange(20))]


SPOILED = {
    "not at all": lambda lines, draw: lines,
    "empty": lambda lines, draw: [],
    "nonsense": lambda lines, draw: [nonsense(draw) for _ in range(9)],
    "a scale of 0": lambda lines, draw: [[0, *lines[0][1:]], *lines[1:]],
    "a scale of 1": lambda lines, draw: [[1, 1, 2, 3], *lines[1:]],
    "low levels": lambda lines, draw: [[lines[0][0], *(x // 2 for x in lines[0][1:])]],
    "no top level": lambda lines, draw: [lines[0][:-1]],
    "falling levels": lambda lines, draw: [[lines[0][0], *lines[0][:0:-1]]],
    "shuffled lines": lambda lines, draw: draw.sample(lines, len(lines)),
    "shuffled starts": lambda lines, draw: (
        lines[:2] + [[*x[:2], *draw.sample(x[2:-1], len(x[2:-1])), *x[-1:]] for x in lines[2:]]
    ),
    "starts left out": lambda lines, draw: lines[:2] + [[*x[:2], x[-1]] for x in lines[2:]],
}


@pytest.mark.parametrize("spoil", SPOILED)
def test_no_hints_bring_the_bound_below_the_optimum(built, monkeypatch, tmp_path, spoil):
    monkeypatch.setattr(provable, "_SHORT_SEARCH", 0)
    draw = random.Random(spoil)
    for fleet in small_fleets(25):
        write_hints(tmp_path / "hints", SPOILED[spoil](hints_for(fleet, "1e-6")[0], draw))
        bound = built.prove(fleet, tmp_path / "hints", bound_only=True)
        assert bound >= solve(fleet, "subset-dp").value


@pytest.mark.parametrize(("family", "jobs"), [("minus", 150), ("close", 60), ("power", 150)])
def test_a_bound_that_is_a_little_too_low_differs(built, verify, family, jobs):
    fleet = family_instance(family, jobs, 0)
    line, optimum = json.loads(*vector_lines(instances=[fleet], gap="0.01")), solve(fleet).value
    for bound, status in (optimum * (1 - Fraction(1, 10**30)), 1), (optimum, 0):
        assert verify(json.dumps(line | {"bound": str(bound)})).status == status


def test_a_false_bound_from_a_faulty_search_is_not_confirmed(built, verify, monkeypatch):
    def low(bound):
        return bound - bound // 10_000

    fleet = family_instance("concurrent-from-1e4", 100, 0)
    optimum, at, along = solve(fleet).value, Chords.at, Chords.along
    monkeypatch.setattr(Chords, "at", lambda *given: low(at(*given)))
    monkeypatch.setattr(Chords, "along", lambda *given: list(map(low, along(*given))))
    line = json.loads(*vector_lines(instances=[fleet], gap="1e-3"))
    line |= {"best": None, "bound": str(optimum * (1 - Fraction(1, 10**20)))}
    assert verify(json.dumps(line)).status == 1


def test_a_bound_with_no_margin_and_no_asked_gap_is_confirmed_too(built, verify, cli):
    fleet = cli("generate", "--family=minus", "--jobs=300").out
    answer = cli("solve", "-", "--json", "--gap=0.001", stdin=fleet).out
    status, out, _ = verify(json.dumps(json.loads(fleet) | json.loads(answer)))
    assert (status, "is between" in out, "Not checked" in out) == (0, True, False)
    assert "is between" in verify(fleet, "--gap=0.001").out
