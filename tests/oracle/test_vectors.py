import hashlib
import json
from fractions import Fraction
from pathlib import Path

from proofs_check.definitions import Truth
from refsolver import solve
from refsolver.cuts import cuts
from refsolver.dominance import crossing_time
from refsolver.families.ties import instance_of
from refsolver.formats import parse_instances
from refsolver.oracle import check
from refsolver.oracle.cases import conformance_cases, random_case, vector_lines
from tests.helpers import DEEP
from tests.oracle import gallery

PINS = Path(__file__).with_name("vectors.sha256")


def pin(vector):
    meaning = json.dumps([vector[key] for key in ("version", "instance", "value", "unique")])
    return f"{vector['id']} {hashlib.sha256(meaning.encode()).hexdigest()[:16]}"


def test_an_id_never_changes_its_meaning(cli):
    """A new case adds a line to the pins. No line may change."""
    vectors = map(json.loads, cli("vectors").out.splitlines())
    assert sorted(map(pin, vectors)) == PINS.read_text().splitlines()


def test_a_second_method_confirms_each_answer():
    for line in vector_lines():
        (instance,), vector = parse_instances(line), json.loads(line)
        assert check(instance, vector)
        if len(instance) <= 1000 or DEEP:
            second = solve(instance, "subset-dp" if len(instance) <= 12 else "paper")
            assert check(instance, {"order": second.order, "value": vector["value"]})
            assert second.unique == vector["unique"]


def test_every_number_fits_a_double():
    cases = conformance_cases() + [random_case(1, number, 30) for number in range(300)]
    assert all(0 <= x < 2**53 for case in cases for pair in case.pairs for x in pair)
    assert max(len(case.pairs) for case in cases) == 3000


def test_the_cases_probe_what_they_say():
    case = {case.id: instance_of(case.pairs) for case in conformance_cases(12)}
    assert not check(case["ratio-trap"], gallery.ratio_rule(case["ratio-trap"]))
    assert not check(case["greedy-trap"], gallery.greedy_schedule(case["greedy-trap"]))
    assert not all(
        check(case[id], gallery.doubles(case[id])) for id in ("doubles-low", "doubles-high")
    )
    assert crossing_time(*case["start-at-crossing"].jobs[1:]) == Fraction(1)
    at_cut = case["start-at-cut"]
    assert Truth(at_cut).potential[0].t[1] == crossing_time(*at_cut.jobs[1:]) + at_cut.jobs[2].p
    for id in "shared-cut", "shared-cut-distinct":
        assert cuts(case[id].jobs, range(3), 0).rank == {0: 1, 1: 2, 2: 2}
