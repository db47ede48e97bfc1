"""The proofs in Coq, and the way to run their build from Python (docs/proofs.md)."""

import contextlib
import os
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from refsolver.errors import RefsolverError

SOURCES = Path(__file__).parent
_PATTERNS = ("Makefile", "audit.sh", "*.v", "proofs/*.v", "solver/*.v", "solver/*.ml")
_WITH_APT = "apt-get install make coq libzarith-ocaml-dev ocaml-findlib libcoq-stdlib"
_WITH_OPAM = "opam install rocq-prover coq-core zarith"
_ACCEPTED = "coqchk accepts every module"
_LINES_SHOWN = 25


class BuildFailed(RefsolverError):
    """Nothing was proved, because a tool is missing or the build did not pass."""


def sources() -> dict[Path, bytes]:
    """All that the build reads of ours, by its place under SOURCES, with Unix's line ends."""
    paths = sorted(path for pattern in _PATTERNS for path in SOURCES.glob(pattern))
    return {x.relative_to(SOURCES): x.read_bytes().replace(b"\r\n", b"\n") for x in paths}


def build(folder: Path, progress: Callable[[str], None]) -> dict[str, list[str]]:
    """Check every proof in a copy of the sources, made in `folder`, and leave proved-solver there.

    Returns the name of each statement that was proved, with the axioms that it rests on.
    """
    if missing := _missing_tools():
        raise BuildFailed(
            f"the formal proofs need Coq and Zarith; not found: {', '.join(missing)}.\n"
            f"On Debian or Ubuntu, install them as root with: {_WITH_APT}\n"
            f"With opam: {_WITH_OPAM}"
        )
    for path, content in sources().items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(content)
    status, lines = _make(folder, progress)
    if status != 0 or _ACCEPTED not in lines:
        raise BuildFailed("\n".join(["the formal build failed:", *lines[-_LINES_SHOWN:]]))
    proved: dict[str, list[str]] = {}
    for line in lines:
        match line.split():
            case ["proved", name]:
                axioms = proved[name] = []
            case ["assuming", axiom]:
                axioms.append(axiom)
    return proved


def _missing_tools() -> list[str]:
    tools = ("make", "coqc", "coqdep", "coqchk", "ocamlfind")
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        return missing
    with tempfile.TemporaryDirectory(prefix="proofs_check-") as folder:
        Path(folder, "Probe.v").write_text("From Coq Require ZArith.\n", encoding="ascii")
        probes = {
            "zarith": ["ocamlfind", "query", "zarith"],
            "Coq's standard library": ["coqc", "Probe.v"],
        }
        return [
            name
            for name, probe in probes.items()
            if subprocess.run(probe, cwd=folder, capture_output=True, check=False).returncode
        ]


def _make(folder: Path, progress: Callable[[str], None]) -> tuple[int, list[str]]:
    # An outer make hands down its flags, and one of them means "ignore errors".
    environment = os.environ | {"MAKEFLAGS": "", "GNUMAKEFLAGS": ""}
    lines = []
    with subprocess.Popen(
        ["make"],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as make:
        try:
            for line in make.stdout or ():
                lines.append(line.rstrip())
                progress(f"Coq: step {len(lines)} of the build")
        except BaseException:  # Interrupted: leave no Coq running.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(make.pid, signal.SIGKILL)
            raise
    return make.returncode, lines
