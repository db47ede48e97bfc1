"""A run in JUnit's XML, which CI services show as a list of tests."""

from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from refsolver.errors import printable
from refsolver.oracle.cases.left_out import LeftOut, reason_text
from refsolver.oracle.report.quoting import output_lines
from refsolver.oracle.report.records import Record
from refsolver.oracle.report.summary import TRUSTED


def junit_xml(
    suite: str, records: Sequence[Record], incomplete: str | None, texts: Mapping[int, str]
) -> str:
    """One testcase a record, and one more, with an error, if the run is `incomplete`.

    `texts` stand in for the verdicts at some positions. XML cannot hold most control characters,
    even escaped, so they are spelled out.
    """
    cases = Element("testsuite", name=suite)
    names: dict[str, int] = {}

    def add(name: str, seconds: float | None) -> Element:
        # CI services merge the testcases of one name, and may then hide a failure.
        unique = name
        while unique in names:
            names[name] += 1
            unique = f"{name} ({names[name]})"
        names[unique] = 1
        return SubElement(
            cases, "testcase", name=unique, classname=suite, time=f"{seconds or 0:.6f}"
        )

    seconds = 0.0
    for position, record in enumerate(records):
        if isinstance(record, LeftOut):
            why = ": ".join(filter(None, ("left out", reason_text(record.reason), record.detail)))
            skipped = SubElement(add(printable(record.name), 0), "skipped", message=printable(why))
            skipped.text = "\n".join(output_lines(record.stdout, record.stderr))
            continue
        case, verdict = add(printable(record.name), record.seconds), record.verdict
        seconds += record.seconds or 0
        if not verdict:
            kind = "failure" if verdict.rejected else "error"
            detail = SubElement(case, kind, type=verdict.status, message=printable(verdict.message))
            text = texts.get(position) or str(verdict)
            detail.text = "\n".join(map(printable, text.split("\n")))
        if record.is_by_file:
            SubElement(case, "system-out").text = TRUSTED
    if incomplete:
        SubElement(
            add("the whole run", 0), "error", type="incomplete", message=printable(incomplete)
        )
    totals = {
        "tests": str(len(cases)),
        "failures": str(len(cases.findall("*/failure"))),
        "errors": str(len(cases.findall("*/error"))),
        "time": f"{seconds:.3f}",  # The schema of Jenkins' xUnit plugin allows no more places.
    }
    root = Element("testsuites", totals)
    cases.attrib |= totals | {"skipped": str(len(cases.findall("*/skipped")))}
    root.append(cases)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}'
