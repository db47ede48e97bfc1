"""Draw a figure and write it whole, the same whatever the host's matplotlib settings are."""

import contextlib
import importlib
import io
import logging
import os
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from refsolver.errors import InvalidInput
from refsolver.extras import require
from refsolver.files import cannot_write, check_writable, write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Dates are left out of the files, so that the same input gives the same bytes.
_METADATA = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check_picture(path: Path) -> None:
    """Raise InvalidInput if no picture could be saved there. Call it before any long work."""
    require("matplotlib", "plot", "a picture")
    if path.suffix.lower() not in _METADATA:
        raise cannot_write(path, f"its name must end in one of {', '.join(_METADATA)}")
    check_writable(path)
    _import_matplotlib()


@contextlib.contextmanager
def _without_variable(name: str) -> Iterator[None]:
    """Hide an environment variable that we have no use for, but on which matplotlib could fail."""
    value = os.environ.pop(name, None)
    try:
        yield
    finally:
        if value is not None:
            os.environ[name] = value


def _import_matplotlib() -> None:
    """Import matplotlib's figures, or raise InvalidInput with the reason."""
    try:
        with _without_variable("MPLBACKEND"):
            importlib.import_module("matplotlib.figure")
    except Exception as error:  # Such as a matplotlibrc that it cannot read.
        raise InvalidInput(f"matplotlib cannot start: {type(error).__name__}: {error}") from error


def save_picture(path: Path, draw: Callable[["Figure"], None]) -> None:
    """Write what `draw` puts on an empty figure. Raises InvalidInput if that cannot be done."""
    _import_matplotlib()
    import matplotlib
    from matplotlib.figure import Figure

    # It would remark on each font that has no regular weight.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    suffix, data = path.suffix.lower(), io.BytesIO()
    with matplotlib.rc_context(), warnings.catch_warnings(), _without_variable("SOURCE_DATE_EPOCH"):
        matplotlib.rcdefaults()
        matplotlib.rcParams["svg.hashsalt"] = "refsolver"
        warnings.filterwarnings("ignore", "Data has no positive|No artists")
        figure = Figure(figsize=(9, 4.5), layout="constrained")
        draw(figure)
        # The layout varies in its last bits, which would show in the ids of an SVG file.
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        for axes in figure.axes:
            left, bottom, width, height = (round(x, 4) for x in axes.get_position().bounds)
            axes.set_position((left, bottom, width, height))
        figure.savefig(data, format=suffix[1:], dpi=110, metadata=_METADATA[suffix])
    write_whole(path, [data.getvalue()])
