"""Judge other people's answers, functions and programs (docs/oracle.md)."""

from refsolver.oracle.campaign import assert_solver
from refsolver.oracle.diagnosis import Violation
from refsolver.oracle.judge import Verdict, check

__all__ = ["Verdict", "Violation", "assert_solver", "check"]
