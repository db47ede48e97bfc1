"""Judge other people's answers, functions and programs (docs/testing.md)."""

from refsolver.oracle.cases import Case, conformance_cases, read_benchmark, vector_lines
from refsolver.oracle.checking import check
from refsolver.oracle.grading import assert_solver, grade
from refsolver.oracle.judge import Verdict
from refsolver.oracle.judge.violation import Violation
from refsolver.oracle.report import Failure, Report, Row

__all__ = [
    "Case",
    "Failure",
    "Report",
    "Row",
    "Verdict",
    "Violation",
    "assert_solver",
    "check",
    "conformance_cases",
    "grade",
    "read_benchmark",
    "vector_lines",
]
