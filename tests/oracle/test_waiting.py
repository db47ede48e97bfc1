"""A run says what it waits for: in its progress line, and after Ctrl-C."""

import io
import sys
from itertools import count

import pytest

from refsolver import progress
from refsolver.generate import concurrent_instance
from refsolver.oracle import grade
from refsolver.oracle.run import waiting
from refsolver.solvers import METHODS
from tests.helpers import from_pairs
from tests.oracle.gallery import ratio_rule

FIGURE, HARD = from_pairs((2, 12), (9, 162)), concurrent_instance(60, 0, max_rate=10**6)


@pytest.mark.parametrize(("module", "is_terminal"), [("ipykernel.iostream", False), ("io", True)])
def test_the_progress_line_says_whose_search_it_waits_for(monkeypatch, module, is_terminal):
    def heuristic(fleet):
        shown.append(stream.getvalue().rstrip("\r").rpartition("\r")[2])
        return ratio_rule(fleet)

    members = {"__module__": module, "isatty": lambda _: is_terminal}
    stream, shown, ticks = type("Stream", (io.StringIO,), members)(), [], count(step=0.01)
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress.time, "monotonic", ticks.__next__)
    monkeypatch.setattr(waiting, "monotonic", ticks.__next__)
    grade(heuristic, [HARD, FIGURE], True)
    assert "case 1 of 2: our own search, which reference_time_limit limits" in stream.getvalue()
    assert shown[1].startswith("case 2 of 2 (")
    assert ("\x1b" in stream.getvalue()) == is_terminal


def test_redirected_output_gets_no_progress(capsys, monkeypatch):
    monkeypatch.setattr(progress.time, "monotonic", count().__next__)
    grade(ratio_rule, [HARD], True)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("is_ours", [False, True])
def test_the_note_after_ctrl_c_says_whether_the_search_was_ours(monkeypatch, is_ours):
    def interrupted(*given):
        if is_ours:
            given[1].spend()
        raise KeyboardInterrupt

    def heuristic(fleet):
        if len(fleet) > 2 and is_ours:
            monkeypatch.setitem(METHODS, "pivot", interrupted)
        return ratio_rule(fleet) if is_ours or len(fleet) == 2 else interrupted()

    with pytest.raises(KeyboardInterrupt) as caught:
        grade(heuristic, [FIGURE, HARD], True)
    assert ("reference_time_limit" in caught.value.__notes__[0]) == is_ours
