"""What a real program prints, crossed with how it ends. The verdicts are the manual's."""

import json
import os
import time
from itertools import count, product
from pathlib import Path
from types import SimpleNamespace

import pytest

from refsolver import solve
from refsolver.oracle import conformance_cases, grade, run
from refsolver.oracle.program import batch as batch_module
from refsolver.oracle.program import process
from refsolver.oracle.run import climb

ROOT = Path(os.environ.get("REFSOLVER_CHECKOUT", Path(__file__).parents[2]))
(CASE,) = conformance_cases(deep=True, run="deep-000")
BEST = solve(CASE.instance)
RIGHT, WRONG = str(list(BEST.order)), str(list(BEST.drop_out_order))
PLAIN_RIGHT, PLAIN_WRONG = (" ".join(map(str, x)) for x in (BEST.order, BEST.drop_out_order))
WRONG_VALUE = json.dumps({"order": BEST.order, "value": "1/3"})
WITH_99 = str([99, *BEST.order[1:]])

# Each column of the table, as the ways in which a script can end so.
ENDINGS = {
    "And exited with 0": ["exit 0"],
    "And crashed, or exited otherwise": ["exit 1", "kill -KILL $$"],
    "And ran out of time": ["touch lingers; exec sleep 300"],
}
# Each row of the table, as outputs. Each comes with its status if it is accepted or rejected.
OUTPUTS = {
    "A right answer": [(f"{RIGHT}\n", "optimal"), (f"{PLAIN_RIGHT}\n", "optimal")],
    "A wrong answer": [
        (f"{WRONG}\n", "suboptimal"),
        (PLAIN_WRONG, "suboptimal"),
        (f"{WRONG_VALUE}\n", "wrong-value"),
        ("[0, 1]\n", "malformed"),
        (f"{WITH_99}\n", "malformed"),
    ],
    "A right answer, and a message on another line": [(f"solving\n{RIGHT}\n", None)],
    "A wrong answer, and a message on another line": [
        (f"solving\n{WRONG}\n", "suboptimal"),
        ("log\n" * 50 + f"{PLAIN_WRONG}\n" + "log\n" * 50, "suboptimal"),
        ("node limit\n[0, 1]\n", "malformed"),
        (f"node limit\n{WITH_99}\n", "malformed"),
    ],
    "A wrong answer, and another answer": [
        (f"{WRONG}\n{RIGHT}\n", None),
        (f"{PLAIN_WRONG}\n{PLAIN_RIGHT}\n", None),
    ],
    "No whole answer, as in `best so far: 0 1`": [
        (f"best so far: {PLAIN_WRONG}\n", None),
        (f"node limit 1000 {WRONG}\n", None),
        (f"{PLAIN_WRONG} giving up\n", None),
        (RIGHT[:8], None),
        ("", None),
    ],
}


def manual():
    """The table, as a cell for each pair of a row and a column."""
    text = (ROOT / "docs/oracle.md").read_text(encoding="utf-8")
    lines = text[text.index("| It printed |") :].partition("\n\n")[0].splitlines()
    (_, *columns), _, *rows = ([x.strip() for x in line.strip("|").split("|")] for line in lines)
    return {
        (row, column): cell
        for row, *cells in rows
        for column, cell in zip(columns, cells, strict=True)
    }


def status_by_manual(row, column, own_status):
    cell = manual()[row, column]
    if cell in ("Accepted", "Rejected"):
        assert (own_status == "optimal") == (cell == "Accepted")
        return own_status
    return cell.strip("`")


def status_in_batch(row, column, output, own_status):
    """The manual's rule for --batch, where the first line counts as soon as it ends."""
    exit_0, crash, _ = ENDINGS
    if not output:
        return status_by_manual(row, crash if column == exit_0 else column, None)
    is_whole = row in ("A right answer", "A wrong answer")
    if "\n" not in output or (column == crash and not is_whole):
        return status_by_manual(row, column, own_status)
    return status_by_manual(row, exit_0, own_status)


def runs():
    for row, column in product(OUTPUTS, ENDINGS):
        for (output, status), ending in product(OUTPUTS[row], ENDINGS[column]):
            yield output, ending, False, status_by_manual(row, column, status)
            if row != "A wrong answer, and another answer":  # Those would be for two cases.
                yield output, ending, True, status_in_batch(row, column, output, status)


def program(output, ending, batch=False):
    """It answers the fleet of one job, and acts out its part on any other."""
    one_job = (
        f"""case $line in *'}}, {{'*) ;; *) echo 0; {"continue" if batch else "exit"};; esac"""
    )
    script = f'while read -r line; do {one_job}; printf %s "$1"; {ending}; done'
    return ["sh", "-c", script, "sh", output]


@pytest.fixture(autouse=True)
def patient(monkeypatch, tmp_path):
    """Every wait is long, but time flies once a program says that it only lingers."""
    monkeypatch.chdir(tmp_path)
    flown = count(step=20)

    def monotonic():
        return time.monotonic() + (next(flown) if Path("lingers").exists() else 0)

    monkeypatch.setattr(process, "time", SimpleNamespace(monotonic=monotonic, sleep=time.sleep))
    monkeypatch.setattr(climb, "SLOW", 60)
    monkeypatch.setattr(batch_module, "_GRACE", 60)


def test_each_cell_of_the_table_is_tried():
    assert set(manual()) == set(product(OUTPUTS, ENDINGS))


@pytest.mark.parametrize("is_deep", [False, True], ids=["ordinary", "deep"])
@pytest.mark.parametrize(
    ("output", "ending", "batch", "status"), list(runs()), ids=lambda x: str(x)[:24]
)
def test_the_verdict_on_what_was_printed_and_how_it_ended(
    monkeypatch, output, ending, batch, status, is_deep
):
    monkeypatch.setattr(run.Diagnosis, "run", lambda _: None)  # It changes no record.
    report = grade(
        program(output, ending, batch),
        run=["one-job", "deep-00[0]" if is_deep else "deep-000"],
        batch=batch,
        time_limit=60,
    )
    gives_up = is_deep and status in ("crashed", "timed-out")
    assert [row.status for row in report.rows] == ["optimal"] + [status] * (not gives_up)
    assert report.as_json()["left_out"].get("no-answer", 0) == gives_up
    assert report.passed == (gives_up or status == "optimal")


@pytest.mark.parametrize("batch", [False, True])
def test_a_wrong_order_before_a_crash_is_tried_again_and_explained(batch):
    command = program(f"{PLAIN_WRONG}" if batch else f"{WRONG}\nnode limit", "exit 1", batch)
    failure = grade(command, None, True, run=["one-job", "deep-00[0]"], batch=batch).failure
    assert (failure.repeated, failure.verdict.order) == (True, BEST.drop_out_order)
    assert failure.verdict.message == "another order reaches farther; it also crashed"


@pytest.mark.parametrize("batch", [False, True])
def test_the_report_quotes_a_solver_that_gives_up(batch):
    said = f"node limit 1000 {PLAIN_WRONG}"
    command = program(f"{said}\x1b[2J\n", "echo too deep >&2; exit 1", batch)
    report = grade(command, run="one-job,deep-00[0]", batch=batch, junit="report.xml")
    quotation = f"Its standard output:\n  | {said}\\x1b[2J\nIts standard error:\n  | too deep"
    assert report.passed
    assert quotation in str(report)
    assert quotation in Path("report.xml").read_text(encoding="utf-8")
    assert report.as_json()["gave_up"][0]["stdout"] == f"{said}\x1b[2J"


def test_the_report_quotes_a_function_that_gives_up():
    def solver(fleet):
        if len(fleet) > 1:
            raise RuntimeError("out of nodes")
        return [0]

    assert "  | RuntimeError: out of nodes" in str(grade(solver, run="one-job,deep-00[0]"))


def test_a_long_quotation_keeps_both_ends():
    report = grade(program(f"first{'.' * 50_000}last", "exit 1"), run="one-job,deep-00[0]")
    assert "| first.." in str(report)
    assert "..last\n" in str(report)
    assert len(str(report)) < 3000


def test_a_crash_on_an_ordinary_case_is_quoted_too():
    report = grade(program("no idea\n", "exit 1"), [CASE])
    assert "Its standard output:\n  | no idea\n" in str(report)


def test_a_solver_that_prints_as_it_improves_gets_no_gap():
    (lingers,) = ENDINGS["And ran out of time"]
    report = grade(program(f"{WRONG}\n{RIGHT}\n", lingers), [CASE], True, time_limit=60)
    assert (report.rows[0].value, report.rows[0].relative_gap) == (None, None)
    assert "it printed 2 different answers" in str(report)
    assert f"  | {WRONG}\n  | {RIGHT}\n" in str(report)


def test_a_batch_that_crashes_only_when_its_input_ends_has_not_given_up(monkeypatch):
    monkeypatch.setattr(batch_module, "_GRACE", 0.1)
    script = "while read -r line; do echo 'no idea'; done; exit 1"
    report = grade(["sh", "-c", script], None, True, run="deep-00[0]", batch=True)
    assert [row.status for row in report.rows] == ["malformed"]


@pytest.mark.parametrize("empty", ["[]", '{"order": []}', ""])
def test_the_answer_to_the_empty_fleet_is_no_message(monkeypatch, empty):
    monkeypatch.setattr(batch_module, "_GRACE", 3)  # A list may yet follow a blank line.
    script = 'read -r line; echo "$1"; read -r line; echo "node limit"; exit 1'
    report = grade(["sh", "-c", script, "sh", empty], run="no-jobs,deep-00[0]", batch=True)
    assert (report.passed, report.as_json()["left_out"]["no-answer"]) == (True, 1)


def test_a_flood_is_not_searched_for_hints(monkeypatch):
    monkeypatch.setattr("refsolver.oracle.program.options._parts", None)
    monkeypatch.setattr("refsolver.oracle.program.single._LATER_LINES", 30)
    report = grade(["yes"], run="one-job", batch=True)
    assert (report.failure.verdict.status, report.failure.verdict.hints) == ("malformed", ())
