"""An option that names a file takes one, since a second would displace the first in silence."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "command",
    [
        "test --instances a --instances b -- true",
        "test --inst a --instances=b -- true",
        "test --junit x --junit y -- true",
        "test --save x --save y -- true",
        "check a b --junit x --junit y",
        "vectors --instances a --instances b",
        "vectors --out x --out y",
        "generate --jobs 3 --out x --out y",
        "solve a --plot x --plot y",
        "experiment speedup --out x --out y",
    ],
)
def test_two_files_are_refused(cli, command):
    for name in "ab":
        Path(name).write_text("p,w\n2,12\n")
    status, out, err = cli(*command.split())
    assert (status, out) == (2, "")
    assert "takes one name, but got" in err
    assert sorted(path.name for path in Path().iterdir()) == ["a", "b"]


def test_the_same_file_twice_and_any_other_repeated_option_are_taken(cli):
    Path("a").write_text("p,w\n2,12\n")
    words = "test --instances a --instances a --gap 2 --gap 0 -- echo 0"
    assert cli(*words.split()).status == 0
