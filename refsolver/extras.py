"""Optional libraries, and how to get them."""

import importlib.util

from refsolver.errors import InvalidInput


def missing(module: str, extra: str, purpose: str) -> str | None:
    """What to tell a user who lacks the module, which `purpose` needs; None if it is installed."""
    if importlib.util.find_spec(module):
        return None
    return (
        f"{purpose} needs {module}, which is not installed; run `pip install {module}`, "
        f'or `pip install ".[{extra}]"` in the refsolver checkout'
    )


def require(module: str, extra: str, purpose: str) -> None:
    """Raise InvalidInput, naming the extra to install, if the module is missing."""
    if message := missing(module, extra, purpose):
        raise InvalidInput(message)
