"""The files that a run writes."""

import contextlib
import os
from collections.abc import Iterable, Mapping, Sequence

from refsolver.errors import InvalidInput
from refsolver.files import Name, cannot_write, check_writable, is_ordinary, write_lines
from refsolver.formats.output import instance_json
from refsolver.oracle.report.junit import junit_xml
from refsolver.oracle.report.records import Record
from refsolver.oracle.report.report import Report


class ReportFiles:
    """Making this refuses a file that cannot be written, or that would replace one of `inputs`."""

    def __init__(
        self, suite: str, junit: Name | None, save: Name | None, inputs: Iterable[Name | None] = ()
    ) -> None:
        self._suite, self._junit, self._save = suite, junit, save
        taken = [os.path.realpath(path) for path in inputs if path and path != "-"]
        if junit is not None:
            _check(junit, taken)
            # However this run ends, the green report of an earlier one must not stand for it.
            if is_ordinary(junit):
                self.write_junit([], "the run did not finish")
            taken.append(os.path.realpath(junit))
        if save is not None:
            _check(save, taken)

    def write(self, report: Report) -> None:
        """If one file fails, the other is still written."""
        with contextlib.ExitStack() as steps:
            explained = None if report.is_table or not self._junit else report.failure
            texts = {explained.position: str(report)} if explained else {}
            steps.callback(self.write_junit, report.records, report.incomplete, texts)
            if self._save and report.failure:
                write_lines(self._save, [instance_json(report.failure.instance)])

    def write_junit(
        self,
        records: Sequence[Record],
        incomplete: str | None = None,
        texts: Mapping[int, str] | None = None,
    ) -> None:
        if self._junit:
            write_lines(self._junit, [junit_xml(self._suite, records, incomplete, texts or {})])


def _check(path: Name, taken: Sequence[str]) -> None:
    check_writable(path)
    if os.path.realpath(path) in taken and (is_ordinary(path) or os.path.isfile(path)):
        raise cannot_write(path, "this command uses that file for something else")


def withdraw_report(suite: str, path: Name) -> None:
    """After bad usage we cannot tell what else the file is for, so only a report is replaced."""
    with contextlib.suppress(OSError, InvalidInput):
        if is_ordinary(path):
            with open(path, "rb") as file:
                is_report = file.read(100).split(b"?>")[-1].lstrip().startswith(b"<testsuites")
            if is_report:
                ReportFiles(suite, path, None)
