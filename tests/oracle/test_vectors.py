import hashlib
import json
from fractions import Fraction
from itertools import islice
from pathlib import Path

import pytest

from proofs_check.definitions import Truth
from refsolver import InvalidInput, count_potential_schedules, solve
from refsolver.cuts import cuts
from refsolver.dominance import crossing_time
from refsolver.families.ties import instance_of
from refsolver.formats import instance_json, parse_instances
from refsolver.oracle import check
from refsolver.oracle.cases import (
    OPTIONAL,
    Plan,
    conformance_cases,
    optional_cases,
    random_case,
    vector_lines,
)
from refsolver.oracle.cases.case import MOST_WORK
from refsolver.oracle.cases.conformance import stored_cases
from refsolver.oracle.cases.drawn import extra_case, extra_ids
from tests.helpers import DEEP
from tests.oracle import gallery
from tests.oracle.miner import tiny
from tests.oracle.miner.study import Study

PINS = Path(__file__).with_name("vectors.sha256")


def pin(vector):
    meaning = json.dumps([vector[key] for key in ("version", "instance", "value", "unique")])
    return f"{vector['id']} {hashlib.sha256(meaning.encode()).hexdigest()[:16]}"


def test_an_id_never_changes_its_meaning(cli):
    """A new case adds a line to the pins. No line may change."""
    vectors = map(json.loads, cli("vectors").out.splitlines())
    assert sorted(map(pin, vectors)) == PINS.read_text().splitlines()


def test_a_seeded_or_a_deep_case_never_changes():
    def checksum(cases):
        text = "".join(instance_json(case.instance) for case in cases)
        return hashlib.sha256(text.encode()).hexdigest()[:16]

    assert checksum(random_case(0, number, 65) for number in range(200)) == "40dfc54af4d0add1"
    assert (
        checksum(case for kind in OPTIONAL for case in optional_cases(kind, 0, 20))
        == "e8f63a37a25ef81b"
    )
    assert checksum(map(extra_case, islice(extra_ids(0, 30), 50))) == "34dee74aa3e91c65"
    assert checksum(stored_cases("deep")) == "5623c3e7c2f93dec"


def test_the_tiny_cases_are_each_of_another_kind_and_leave_none_out_in_small_numbers():
    fleets = [tuple(sorted(x.pairs)) for x in stored_cases("tiny") if "reversed" not in x.id]
    kinds = set(map(tiny.kind, fleets))
    assert len(kinds) == len(fleets)
    for search in (2, 4, 20, 0), (3, 4, 12, 0), (4, 3, 8, 0):
        assert set(map(tiny.kind, tiny.fleets(*search))) - kinds <= {None}


def test_a_second_method_confirms_each_answer():
    for line in vector_lines():
        (instance,), vector = parse_instances(line), json.loads(line)
        assert check(instance, vector)
        if len(instance) <= 1000 or DEEP:
            second = solve(instance, "subset-dp" if len(instance) <= 12 else "paper")
            assert check(instance, {"order": second.order, "value": vector["value"]})
            assert second.unique == vector["unique"]


def random_cases(max_jobs):
    return [random_case(1, number, max_jobs) for number in range(5000 if DEEP else 200)]


@pytest.mark.parametrize("max_jobs", [1, 2, 9, 65])
def test_random_cases_keep_to_their_size_and_repeat(max_jobs):
    cases = random_cases(max_jobs)
    assert max(len(case.pairs) for case in cases) == max_jobs
    assert cases == random_cases(max_jobs)


def test_every_number_is_an_integer_that_fits_a_double():
    cases = conformance_cases() + random_cases(65) + optional_cases("hard", 1, 65)
    assert not any(case.instance.start for case in cases)
    cases += optional_cases("starts", 1, 65)
    numbers = [x for case in cases for job in case.instance.jobs for x in (job.p, job.w)]
    numbers += [case.instance.start for case in cases]
    assert all(x.denominator == 1 and 0 <= x < 2**53 for x in numbers)
    assert max(len(case.pairs) for case in cases) == 3000


def test_algorithm_1_has_little_work_in_each_new_case():
    mined = [
        x
        for kind in ("mined", "lopsided", "chains", "equal-sums", "late-times", "small-values")
        for x in stored_cases(kind)
    ]
    for case in mined + random_cases(65):
        assert Study(case.pairs).work <= MOST_WORK * (1 if len(case.pairs) <= 65 else 3)


@pytest.mark.parametrize("kind", OPTIONAL)
@pytest.mark.parametrize("max_jobs", [1, 12, 65])
def test_optional_cases_are_of_their_kind(kind, max_jobs):
    cases = optional_cases(kind, 0, max_jobs)
    sizes = [len(case.pairs) for case in cases]
    assert sizes == sorted(sizes)
    assert 1 <= sizes[0] <= sizes[-1] <= max_jobs
    assert cases == optional_cases(kind, 0, max_jobs) != optional_cases(kind, 1, max_jobs)
    for case in cases:
        assert (case.instance.start > 0) == (kind == "starts")
        assert any(job.p.denominator > 1 for job in case.instance.jobs) == (kind == "fractions")
    if kind == "hard" and max_jobs == 65:
        assert all(count_potential_schedules(case.instance) > 10**6 for case in cases[-5:])


def test_an_unknown_kind_is_refused():
    with pytest.raises(InvalidInput, match="use hard, starts, fractions"):
        Plan(with_cases="easy")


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
