"""What a run came to, as text, as a table, in JSON and in JUnit's XML."""

from refsolver.oracle.report.failure import Failure
from refsolver.oracle.report.records import Record, Result
from refsolver.oracle.report.report import Report
from refsolver.oracle.report.rows import Row

__all__ = ["Failure", "Record", "Report", "Result", "Row"]
