"""The files that a run writes."""

import contextlib
import os
import re
from collections.abc import Iterable, Mapping, Sequence

from refsolver.errors import InvalidInput
from refsolver.files import Name, check_unused, is_ordinary, write_lines
from refsolver.formats.output import instance_json
from refsolver.oracle.report.junit import junit_xml
from refsolver.oracle.report.records import Record
from refsolver.oracle.report.report import Report

_UNFINISHED = "the run did not finish"
_OUR_SUITE = rb'\sname="refsolver( test| check)?"'


class ReportFiles:
    """The JUnit report and the saved failure of one run.

    Making it refuses a file that cannot be written, or that would replace one of `inputs`.
    """

    def __init__(
        self, suite: str, junit: Name | None, save: Name | None, inputs: Iterable[Name | None] = ()
    ) -> None:
        self._suite, self._junit, self._save = suite, junit, save
        inputs = list(inputs)
        if junit is not None:
            check_unused(junit, inputs)
            withdraw_report(suite, junit)
        if save is not None:
            check_unused(save, [*inputs, junit])

    def begin(self) -> None:
        """Mark the run as unfinished, so that no earlier report stands for it, however it ends."""
        if self._junit and is_ordinary(self._junit):
            self.write_junit([], _UNFINISHED)

    def write(self, report: Report) -> None:
        """Write both files. If one fails, the other is still written."""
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


def withdraw_report(suite: str, path: Name) -> None:
    """Mark a run as unfinished that may yet be refused. Only a report of ours is replaced."""
    with contextlib.suppress(OSError, InvalidInput):
        if is_ordinary(path) and (not os.path.exists(path) or _is_our_report(path)):
            write_lines(path, [junit_xml(suite, [], _UNFINISHED, {})])


def _is_our_report(path: Name) -> bool:
    with open(path, "rb") as file:
        content = file.read()
    suites = re.findall(rb"<testsuite\s[^>]*>", content)
    is_junit = re.match(rb"(<\?xml[^>]*>)?\s*<testsuites\b", content)
    return bool(is_junit and len(suites) == 1 and re.search(_OUR_SUITE, suites[0]))
