import io
import os
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

from refsolver.cli import main
from tests.helpers import DEEP

settings.register_profile(
    "refsolver",
    max_examples=5000 if DEEP else 100,
    derandomize=True,
    database=None,
    deadline=None,
    # A mutant need only fail, so do not spend time on the smallest example.
    phases=[Phase.generate] if "MUTANT_UNDER_TEST" in os.environ else list(Phase),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("refsolver")


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Run a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, stdin="", main=main):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Result(status, *capsys.readouterr())

    return run
