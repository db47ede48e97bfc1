"""A refused command replaces no file but a report of ours."""

from pathlib import Path

import pytest

THEIRS = '<?xml version="1.0"?><testsuites><testsuite name="pytest" tests="1"/></testsuites>'


@pytest.mark.parametrize("content", [THEIRS, "notes"])
@pytest.mark.parametrize(
    "command",
    [
        "solve f.csv --junit theirs",
        "check f.csv absent --junit theirs",
        "check f.csv f.csv --junit theirs --gap 2",
        "test --junit theirs --nonsense -- true",
        "test --junit theirs --run typo -- true",
        "test --junit theirs --run no-jobs --skip no-jobs -- true",
        "test --junit theirs -- ./absent",
        "test --save theirs -- ./absent",
        "generate --jobs 3 --sigma=-1 --out theirs",
    ],
)
def test_a_refused_command_leaves_a_file_that_is_not_our_report(cli, command, content):
    Path("f.csv").write_text("p,w\n2,12\n")
    Path("theirs").write_text(content)
    assert (cli(*command.split()).status, Path("theirs").read_text()) == (2, content)
