"""Files to instances, and results to text (docs/formats.md)."""

from refsolver.formats.flight import flight_csv, flight_rows
from refsolver.formats.output import instance_json, solution_json
from refsolver.formats.reading import parse_instances, read_instances

__all__ = [
    "flight_csv",
    "flight_rows",
    "instance_json",
    "parse_instances",
    "read_instances",
    "solution_json",
]
