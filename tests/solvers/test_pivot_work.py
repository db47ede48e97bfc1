"""The pivot method's work and memory are the same on every run, and so is its fate at a limit.

A change that prunes more may lower these figures.
"""

import pytest

from refsolver import Instance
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
    "ties": lambda: from_pairs(*gadgets(6)),
    "overlapping head": lambda: head_in_two_sets(7),
    "peeled from the right": lambda: from_pairs(*HEAD, *tied_gadget(sum(p for p, _ in HEAD))),
}


@pytest.mark.parametrize(
    ("name", "task", "subproblems", "memory", "checks"),
    [
        ("small", "search", 33, 15149, 31),
        ("late", "search", 120, 81591, 110),
        ("wide masks", "search", 17202, 1605510, 1423),
        ("long rates", "search", 14921, 2002597, 642),
        ("denser samples", "search", 24127, 2016763, 1728),
        ("whole at last", "search", 53223, 2494689, 2682),
        ("ties", "search", 139, 37766, 128),
        ("overlapping head", "search", 257, 73118, 228),
        ("peeled from the right", "search", 140, 54965, 142),
        ("small", "count", 43, 16362, 43),
        ("whole at last", "count", 124871, 16657816, 398),
    ],
)
def test_the_work_is_pinned(name, task, subproblems, memory, checks):
    """`checks` is how often the limits were looked at."""
    assert work(name, task) == (subproblems, memory, checks)


def work(name, task):
    seen = []
    budget = Budget(progress=seen.append)
    getattr(pivot, task)(scale(INSTANCES[name]()), budget)
    assert type(budget.memory) is type(budget.subproblems) is int
    return budget.subproblems, budget.memory, len(seen)
