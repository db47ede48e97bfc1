"""The record of an extra case stays small, and loses nothing."""

import gc
import sys
from itertools import count

import pytest

from refsolver import solve
from refsolver.dominance import greedy_schedule
from refsolver.oracle import check, grade, reference
from refsolver.oracle.cases import plan
from refsolver.oracle.cases.drawn import extra_case


def bytes_held(root):
    seen, stack, total = set(), [root], 0
    while stack:
        item = stack.pop()
        if id(item) not in seen and not callable(item):
            seen.add(id(item))
            total += sys.getsizeof(item)
            stack += gc.get_referents(item)
    return total


@pytest.mark.parametrize(
    ("solver", "options"),
    [
        (solve, {}),
        (lambda fleet: [j + 1 for j in greedy_schedule(fleet)], {"gap": "0.9", "one_based": True}),
    ],
)
def test_an_extra_case_that_passed_is_small_and_loses_nothing(monkeypatch, solver, options):
    monkeypatch.setattr(plan, "monotonic", count().__next__)  # Each draw takes a second.
    report = grade(solver, run="extra-*", duration=150, **options)
    assert report.passed
    assert bytes_held(report.results[:-1]) < 1000 * len(report.results)
    cases = report.cases
    assert [case.instance for case in cases] == [extra_case(x.name).instance for x in report.rows]
    assert report.verdicts == [check(x.instance, solver(x.instance), **options) for x in cases]
    monkeypatch.setattr(reference, "solve_within", None)
    assert grade(solver, cases, **options).verdicts == report.verdicts
