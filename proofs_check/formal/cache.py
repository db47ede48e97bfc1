"""Build and audit the proved solver once, and keep it in the user's cache folder."""

import hashlib
import os
import platform
import tempfile
from collections.abc import Callable
from pathlib import Path

from proofs_check import formal


def proved_solver(progress: Callable[[str], None]) -> Path:
    """The program. It appears under its name only when it is whole, and has passed the audit."""
    folder = _folder()
    program = folder / f"proved-solver-{_hash_of_sources()}"
    if not program.exists():
        import fcntl  # Windows has none, and can still use the rest of proofs_check.

        with open(folder / "lock", "wb") as lock:
            progress("waiting for another run to build the proved solver")
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not program.exists():
                _build(program, progress)
    return program


def _folder() -> Path:
    """We run what is in it, so no one else may write there."""
    given = os.environ.get("XDG_CACHE_HOME", "")
    folder = (Path(given) if os.path.isabs(given) else Path.home() / ".cache") / "refsolver"
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        status = folder.stat()
        if status.st_uid != os.geteuid() or status.st_mode & 0o022:
            raise OSError("other users can write to it")
    except OSError as error:
        why = f"{error.strerror or error}; XDG_CACHE_HOME says where the cache is"
        raise formal.BuildFailed(f"cannot keep the proved solver in {folder}: {why}") from None
    return folder


def _hash_of_sources() -> str:
    digest = hashlib.sha256(platform.machine().encode())  # Several machines may share one home.
    for name, content in formal.sources().items():
        digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()[:32]


def _build(program: Path, progress: Callable[[str], None]) -> None:
    with tempfile.TemporaryDirectory(prefix="proofs_check-") as folder:
        formal.build(Path(folder), progress)
        content = Path(folder, "proved-solver").read_bytes()
    draft = program.with_name("draft")  # Only the holder of the lock writes to it.
    with open(draft, "wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    draft.chmod(0o700)
    draft.replace(program)
