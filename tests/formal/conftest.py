import sys

import pytest

from proofs_check import formal
from proofs_check.__main__ import main
from proofs_check.formal.cache import proved_solver
from tests.formal.built import Built
from tests.oracle.programs import SOLVE


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Set the code of the program that the build makes. Returns the list of builds."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def use(code):
        def build(folder, progress):
            builds.append(folder)
            (folder / "proved-solver").write_text(f"#!{sys.executable} -S\n{SOLVE}{code}")

        builds = []
        monkeypatch.setattr(formal, "build", build)
        return builds

    return use


@pytest.fixture
def verify(cli):
    """Run --verify on a text."""
    return lambda text, *options: cli("--verify", "-", *options, stdin=text, main=main)


@pytest.fixture(scope="session")
def real_build(tmp_path_factory):
    """One real build, into an empty cache: that cache, and what was built."""
    proved, build, cache = {}, formal.build, tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(cache))
        patch.setattr(formal, "build", lambda *given: proved.update(build(*given)))
        return cache, Built(str(proved_solver(lambda _: None)), proved)


@pytest.fixture
def built(real_build, monkeypatch):
    """The real proved program, which --verify then finds in its cache."""
    cache, program = real_build
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache))
    return program
