"""Check the proofs, and hold refsolver to the proved solver.

This needs Coq, so only `tox -e formal` collects it. Without Coq it fails, and does not skip.
"""

import json
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from proofs_check import formal, verify
from proofs_check.__main__ import main
from proofs_check.formal.running import write_hints
from refsolver import Instance, LimitReached, solve, solvers
from refsolver.families import hard, plain, ties
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of
from refsolver.formats import instance_json
from refsolver.generate import concurrent_instance, family_instance, paper_instance
from refsolver.oracle.cases import OPTIONAL, optional_cases
from refsolver.solvers import pivot, solve_within
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.beam import Beam
from refsolver.solvers.pivot.bounds import Chords
from refsolver.solvers.result import Optimum
from tests.formal.built import value_of
from tests.solvers.thinning import THINNINGS


def test_every_statement_is_proved_from_the_real_numbers_alone(built, cli, monkeypatch):
    monkeypatch.setattr(formal, "build", lambda *_: built.proved)
    status, out, _ = cli("--formal", "--json", "-", stdin="p,w\n2,1\n5,5\n5,6\n", main=main)
    *rows, code = json.loads(out)["statements"]
    assert (status, code["verdict"]) == (0, "tested")
    assert {name for row in rows for name in row["coq"]} == set(built.proved)
    for row in rows:
        assert row["verdict"].startswith("proved for all n")
        assert "ClassicalDedekindReals.sig_forall_dec" in row["assumptions"]


def test_every_conformance_answer(built, cli):
    vectors = [json.loads(line) for line in cli("vectors").out.splitlines()]
    assert len(vectors) > 100
    for vector in vectors:
        jobs, start = vector["instance"]["jobs"], vector["instance"].get("start", 0)
        instance = instance_of([(job["p"], job["w"]) for job in jobs], start)
        parts = [int(Decimal(part)) for part in vector["value"].split("/")]  # Too long for int().
        built.confirm(instance, vector["order"], Fraction(*parts))
        assert vector["unique"] == built.seems_unique(instance), vector["id"]


def test_it_passes_refsolver_test(built, cli):
    status, out, _ = cli(
        "test", "--protocol", "text", "--max-jobs", 3000, "--time-limit", 600, "--", built.program
    )
    assert (status, out.split()[0]) == (0, "Passed")


def hold_pivot(built, instance):
    assert verify(instance), instance_json(instance)
    return solve(instance)


def test_pivot_on_10_000_tie_heavy_fleets(built):
    draw, unique = SeededRandom("formal ties"), []
    for number in range(10_000):
        start = draw(0, 1) * draw(1, 12)
        instance = instance_of(ties.tie_heavy(draw, draw(2, 10), start), start)
        best = hold_pivot(built, instance)
        if number % 10 == 0 or not best.unique:
            assert best.unique == built.seems_unique(instance), instance_json(instance)
            unique.append(best.unique)
    assert min(unique.count(True), unique.count(False)) > 100


HARD = {
    "σ = 0.1": lambda draw, seed: paper_instance(draw(20, 300), "0.1", seed),
    "σ = 0.01": lambda draw, seed: paper_instance(draw(20, 300), "0.01", seed),
    "long rates": lambda draw, seed: paper_instance(draw(20, 200), "0.1", seed, max_rate=10**15),
    "long rates, σ = 0.02": lambda draw, seed: paper_instance(
        draw(20, 100), "0.02", seed, max_rate=10**6
    ),
    "concurrent": lambda draw, seed: concurrent_instance(draw(20, 40), seed),
    "concurrent, short rates": lambda draw, seed: concurrent_instance(
        draw(20, 300), seed, max_rate=3
    ),
    "alike": lambda draw, _: instance_of(hard.few_small_rates(draw, draw(20, 50))),
    "crowded": lambda draw, _: instance_of(ties.crowded(draw, draw(20, 80), 7), 7),
    "near ties": lambda draw, _: instance_of(ties.near_ties(draw, draw(20, 60))),
    "power law": lambda draw, _: instance_of(ties.power_law(draw, draw(20, 300))),
}


@pytest.mark.parametrize("family", HARD)
def test_pivot_on_500_hard_fleets(built, family):
    draw = SeededRandom(f"formal {family}")
    for seed in range(500 // len(HARD)):
        hold_pivot(built, HARD[family](draw, seed))


@pytest.mark.parametrize("thinning", THINNINGS, ids=str)
def test_forced_chords_on_tie_heavy_fleets(built, thinning):
    draw = SeededRandom(f"thinned {thinning}")
    for _ in range(250):
        start = draw(0, 1) * draw(1, 12)
        instance = instance_of(ties.tie_heavy(draw, draw(6, 16), start), start)
        with thinning.forced():
            best = hold_pivot(built, instance)
        if not best.unique:
            assert not built.seems_unique(instance), instance_json(instance)


@pytest.mark.parametrize(
    "thinning", [t for t in THINNINGS if t.grows and t.places is None], ids=str
)
def test_forced_chords_on_hard_fleets(built, thinning):
    draw = SeededRandom(f"thinned and hard {thinning}")
    for seed in range(5):
        fleets = [family(draw, seed) for family in HARD.values()]
        for instance in *fleets, concurrent_instance(16, seed, max_rate=10**15):
            with thinning.forced():
                hold_pivot(built, instance)


@pytest.mark.parametrize("kind", OPTIONAL)
def test_pivot_on_the_optional_cases(built, kind):
    for case in optional_cases(kind, 0, 65):
        hold_pivot(built, case.instance)


@pytest.mark.parametrize("sigma", ["0.1", "0.5", "1"])
@pytest.mark.parametrize("jobs", [100, 500, 1000, 2000, 3000])
def test_a_sample_of_the_papers_fleets(built, cli, jobs, sigma):
    fleet = instance_json(paper_instance(jobs, sigma, seed=1))
    status, out, _ = cli("--verify", "-", stdin=fleet, main=main)
    assert (status, out[:9]) == (0, "Confirmed")


@pytest.mark.parametrize("thinning", [t for t in THINNINGS if t.widest], ids=str)
@pytest.mark.parametrize("family", plain.FAMILIES)
def test_a_forced_beam_on_the_plain_families(built, family, thinning):
    with thinning.forced():
        assert verify(plain.plain_instance(family, 16, 0))


def test_a_sabotaged_solver_gives_status_1(built, cli, monkeypatch):
    monkeypatch.setitem(solvers.METHODS, "pivot", lambda *_: Optimum((0, 2, 1), True))
    status, out, _ = cli("--verify", "-", stdin="p,w\n2,1\n5,5\n5,6\n", main=main)
    assert (status, "[0, 2, 1]" in out, "[2, 1, 0]" in out) == (1, True, True)


def test_numbers_may_be_longer_than_python_prints(built):
    assert verify(Instance.from_columns(p=["1e-5000", 3], w=["1e5000", "1/7"], start="1/3"))


def test_a_start_may_be_longer_than_an_argument(built):
    assert verify(Instance.from_columns(p=[2, 9], w=[12, 162], start=10**140_000 + 1))


@pytest.mark.parametrize("limit", [{"time_limit": 2}, {"memory_limit": 50 * 10**6}])
def test_without_hints_the_proved_solver_keeps_to_its_limits(built, monkeypatch, limit):
    monkeypatch.setattr(pivot, "hint_lines", lambda *_: [])
    with pytest.raises(LimitReached, match="the proved solver"):
        verify(concurrent_instance(60, 0, max_rate=10**6), **limit)


# Without hints, each of these is far beyond the proved solver.
BEAM_FLEETS = {"minus": 300, "power": 300, "concurrent-from-1e4": 150, "close": 100}
BEAM_FLEETS |= {"subset-sum": 24}


@pytest.mark.parametrize("family", BEAM_FLEETS)
def test_a_hard_fleet_that_reaches_the_beam_unforced(built, monkeypatch, family):
    beams, sample = [], Beam.sample
    monkeypatch.setattr(Beam, "sample", lambda *given: beams.append(1) or sample(*given))
    assert verify(family_instance(family, BEAM_FLEETS[family], 0), time_limit=600)
    assert beams


def test_a_nearly_concurrent_fleet(built):
    """Its cost is its many sets. Even at 200 jobs it does not reach the beam."""
    assert verify(family_instance("nearly-concurrent", 120, 0), time_limit=600)


def test_a_hard_fleet_with_empty_tanks_fractions_and_a_start(built):
    jobs = concurrent_instance(150, 0, max_rate=10**6).jobs
    pairs = [(job.p * 6 / 7, job.w * 10) for job in jobs] + [(6, 0), (6 * 10**7, 0)]
    assert verify(instance_of(pairs[::-1], start=600), time_limit=600)


@pytest.mark.parametrize(
    ("family", "jobs"),
    [("minus", 200), ("concurrent-from-1e4", 100), ("nearly-concurrent", 80), ("subset-sum", 24)],
)
def test_bounds_that_are_too_low_give_status_1(built, cli, monkeypatch, family, jobs):
    """The search then ends too soon, so the proved solver must make its hints denser."""

    def low(bound):
        return bound - bound // 100_000

    fleet = family_instance(family, jobs, 0)
    optimum, at, along = solve(fleet).value, Chords.at, Chords.along
    monkeypatch.setattr(Chords, "at", lambda *given: low(at(*given)))
    monkeypatch.setattr(Chords, "along", lambda *given: list(map(low, along(*given))))
    assert solve(fleet).value < optimum
    status, out, _ = cli("--verify", "-", "--json", stdin=instance_json(fleet), main=main)
    assert (status, Fraction(json.loads(out)["proved_value"])) == (1, optimum)


def hints_for(instance):
    budget, lines = Budget(), []
    budget.take_hints = lines.extend
    solve_within(instance, "pivot", budget)
    return lines


SPOILED = {
    "empty": lambda lines, draw: [],
    "shuffled lines": lambda lines, draw: draw.sample(lines, len(lines)),
    "shuffled starts": lambda lines, draw: (
        lines[:1] + [[*x[:2], *draw.sample(x[2:-1], len(x[2:-1])), *x[-1:]] for x in lines[1:]]
    ),
    "cut short": lambda lines, draw: lines[: draw.randrange(len(lines))],
    "lines left out": lambda lines, draw: lines[:1] + [x for x in lines[1:] if draw.random() < 0.8],
    "starts left out": lambda lines, draw: lines[:1] + [[*x[:2], x[-1]] for x in lines[1:]],
    "moved starts": lambda lines, draw: (
        lines[:1] + [[x[0], 0, *(t + draw.randrange(9) for t in x[1:])] for x in lines[1:]]
    ),
    "one name for all": lambda lines, draw: [[], [0, 0, *draw.sample(range(10**7), 9), 10**40]],
    "another fleet's": lambda lines, draw: hints_for(plain.plain_instance("close", 12, 99)),
    "nonsense": lambda lines, draw: [
        [draw.randrange(10 ** draw.randrange(30)) for _ in range(draw.randrange(20))] for _ in lines
    ],
}


@pytest.mark.parametrize("spoil", SPOILED)
def test_no_hints_change_the_optimum(built, tmp_path, spoil):
    draw, path = random.Random(spoil), tmp_path / "hints"
    fleets = [plain.plain_instance(family, 12, k) for family in plain.FAMILIES for k in range(4)]
    fleets += [instance_of(ties.tie_heavy(SeededRandom(f"hints {k}"), 10)) for k in range(60)]
    for fleet in fleets:
        write_hints(path, SPOILED[spoil](hints_for(fleet), draw))
        proved = built.prove(fleet, path)
        assert value_of(fleet, proved) == solve(fleet, "subset-dp").value, instance_json(fleet)


@pytest.mark.parametrize("hints", ["1 -2", "1.5", "words", "\0", None])
def test_hints_that_cannot_be_read_are_refused(built, tmp_path, hints):
    if hints:
        (tmp_path / "hints").write_text(hints)
    done = built.run("1\n1 1\n", "--hints", tmp_path / "hints")
    assert (done.returncode, done.stdout, "hint" in done.stderr) == (2, "", True)


def test_a_worse_order_is_not_confirmed(built):
    instance = Instance.from_columns(p=[2, 5, 5], w=[1, 5, 6])
    built.confirm(instance, (2, 1, 0), Fraction(107, 60))
    with pytest.raises(AssertionError):
        built.confirm(instance, (0, 2, 1), Fraction(149, 84))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("", "n is missing"),
        ("2\n1 1\n", "p of job 1 is missing"),
        ("1\n1 1\n2 2\n", "goes on after its n jobs"),
        ("1\n0 1\n", "every p must be above 0"),
        ("1\n1 -1\n", "w of job 0 must be a whole number"),
        ("1\n1.5 1\n", "p of job 0 must be a whole number"),
        ("1\n0x10 1\n", "p of job 0 must be a whole number"),
    ],
)
def test_the_driver_refuses_bad_input(built, text, complaint):
    done = built.run(text)
    assert (done.returncode, done.stdout) == (2, "")
    assert complaint in done.stderr
