"""The instances that a solver is tested on, their tags, and which of them a run takes."""

from refsolver.oracle.cases.benchmark import read_benchmark
from refsolver.oracle.cases.case import Case
from refsolver.oracle.cases.drawn import OPTIONAL, optional_cases, random_case
from refsolver.oracle.cases.plan import Plan, conformance_cases
from refsolver.oracle.cases.vectors import vector_lines

__all__ = [
    "OPTIONAL",
    "Case",
    "Plan",
    "conformance_cases",
    "optional_cases",
    "random_case",
    "read_benchmark",
    "vector_lines",
]
