"""The pivot method's work and memory stay under ceilings, and are the same on every run."""

import pytest

from refsolver import Instance
from refsolver.families.plain import plain_instance
from refsolver.generate import concurrent_instance, paper_instance
from refsolver.scaling import scale
from refsolver.solvers import pivot
from refsolver.solvers.budget import Budget
from tests.helpers import from_pairs
from tests.solvers.test_pivot import gadgets, head_in_two_sets, tied_gadget

HEAD = [(p, p * 2**p) for p in range(6, 140)]
INSTANCES = {
    "small": lambda: paper_instance(25, "0.1", 1),
    "late": lambda: Instance(paper_instance(200, "0.1", 0).jobs, start=500),
    "wide masks": lambda: paper_instance(500, "0.08", 0),
    "long rates": lambda: paper_instance(120, "0.05", 0, max_rate=10**15),
    "denser samples": lambda: concurrent_instance(45, 1, max_rate=10**6),
    "whole at last": lambda: concurrent_instance(70, 0),
    "beam": lambda: plain_instance("concurrent-from-1e4", 150, 0),
    "close rates": lambda: plain_instance("close", 60, 0),
    "ties": lambda: from_pairs(*gadgets(6)),
    "overlapping head": lambda: head_in_two_sets(7),
    "split from the right": lambda: from_pairs(*HEAD, *tied_gadget(sum(p for p, _ in HEAD))),
}


@pytest.mark.parametrize(
    ("name", "task", "most_subproblems", "most_bytes"),
    [
        ("small", "search", 50, 25_000),
        ("late", "search", 200, 120_000),
        ("wide masks", "search", 25_000, 2_500_000),
        ("long rates", "search", 22_000, 3_000_000),
        ("denser samples", "search", 36_000, 3_000_000),
        ("whole at last", "search", 80_000, 4_000_000),
        ("beam", "search", 85_000, 6_000_000),
        ("close rates", "search", 13_000, 1_300_000),
        ("ties", "search", 200, 60_000),
        ("overlapping head", "search", 400, 110_000),
        ("split from the right", "search", 200, 80_000),
        ("small", "count", 65, 25_000),
        ("whole at last", "count", 190_000, 25_000_000),
    ],
)
def test_the_work_is_bounded_and_repeatable(name, task, most_subproblems, most_bytes):
    """So a fleet has the same fate at a memory limit on every run."""
    spent = work(name, task)
    assert spent == work(name, task)
    subproblems, memory = spent[-1]
    assert 0 < subproblems <= most_subproblems
    assert 0 < memory <= most_bytes
    assert type(memory) is type(subproblems) is int


def work(name, task):
    """The subproblems and bytes, at each time that the limits were looked at."""
    spent = []
    budget = Budget(progress=lambda subproblems: spent.append((subproblems, budget.memory)))
    getattr(pivot, task)(scale(INSTANCES[name]()), budget)
    return spent
