"""Draw a figure and write it whole. matplotlib is imported only here, and only when needed."""

import io
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from refsolver.extras import require
from refsolver.formats.files import cannot_write, check_writable, write_whole

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Dates are left out of the files, so that the same input gives the same bytes.
_METADATA = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check_picture(path: Path) -> None:
    require("matplotlib", "plot", "a picture")
    if path.suffix.lower() not in _METADATA:
        raise cannot_write(path, f"its name must end in one of {', '.join(_METADATA)}")
    check_writable(path)


def save_picture(path: Path, draw: Callable[["Figure"], None]) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    suffix, data = path.suffix.lower(), io.BytesIO()
    with matplotlib.rc_context({"text.usetex": False, "svg.hashsalt": "refsolver"}):
        figure = Figure(figsize=(9, 4.5), layout="constrained")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph|Data has no positive|No artists")
            draw(figure)
            # The layout varies in its last bits, which would show in the ids of an SVG file.
            figure.draw_without_rendering()
            figure.set_layout_engine("none")
            for axes in figure.axes:
                left, bottom, width, height = (round(x, 4) for x in axes.get_position().bounds)
                axes.set_position((left, bottom, width, height))
            figure.savefig(data, format=suffix[1:], dpi=110, metadata=_METADATA[suffix])
    write_whole(path, [data.getvalue()])
