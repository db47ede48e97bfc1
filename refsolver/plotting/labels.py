"""The labels of jobs: in fonts that have their letters, and short enough to leave room."""

import contextlib
import unicodedata
import warnings
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from refsolver.formats.output import short_name
from refsolver.model import Instance

_USUAL_FONT = "DejaVu Sans"  # It comes with matplotlib.
_REGULAR = 400  # The weight of a font that is neither light nor bold.
_WIDEST_NAME = 150  # In points.


class Label(NamedTuple):
    """The text that names a job in a plot, and the font families that it needs."""

    text: str
    fonts: list[str]


def job_labels(instance: Instance) -> list[Label]:
    """A label for each job. A name that cannot be drawn gives way to the number, with a warning."""
    names = [short_name(job.name or "") for job in instance.jobs]
    font_of = _fonts_for(set("".join(names)))
    labels = [Label(f"job {j}", [_USUAL_FONT]) for j in range(len(names))]
    left_out = defaultdict(list)
    for j, name in enumerate(names):
        if not set(name) <= font_of.keys():
            left_out["no installed font has the letters"].append(f"job {j} ({name})")
        elif not _can_be_shaped(name):
            left_out["the script needs matplotlib 3.11 or later"].append(f"job {j} ({name})")
        elif name:
            fonts = list(dict.fromkeys([_USUAL_FONT, *(font_of[c] for c in name)]))
            labels[j] = Label(f"job {j} ({_shortened(name, fonts)})", fonts)
    for why, jobs in left_out.items():
        warnings.warn(f"the plot shows only the number of {', '.join(jobs)}: {why}", stacklevel=1)
    return labels


def _fonts_for(letters: set[str]) -> dict[str, str]:
    """For each letter that an installed font has, the first such font."""
    from matplotlib.font_manager import FontProperties, findfont, get_font

    font_of: dict[str, str] = {}
    for family in _families():
        with contextlib.suppress(OSError, RuntimeError, ValueError):  # A damaged or missing file.
            font = get_font(findfont(FontProperties(family=[family]), fallback_to_default=False))
            font_of = {c: family for c in letters if font.get_char_index(ord(c))} | font_of
        if len(font_of) == len(letters):
            break
    return font_of


def _families() -> Iterator[str]:
    """The usual font, and then the system's upright fonts, the most like it first."""
    from matplotlib.font_manager import findSystemFonts, fontManager

    yield _USUAL_FONT
    files = set(findSystemFonts())
    # matplotlib lists the fonts once, so it misses any that were installed after its first run.
    for file in sorted(files - {font.fname for font in fontManager.ttflist}):
        with contextlib.suppress(Exception):  # It cannot draw with every kind of font.
            fontManager.addfont(file)
    fonts = sorted(
        (abs(int(font.weight) - _REGULAR), "Sans" not in font.name, font.name)
        for font in fontManager.ttflist
        if font.fname in files and font.style == "normal"
        if "lastresort" not in font.name.lower().replace(" ", "")  # It has a box for every letter.
    )
    yield from dict.fromkeys(family for _, _, family in fonts)


def _can_be_shaped(name: str) -> bool:
    """Whether this matplotlib can lay out the name's script.

    Before 3.11 it set letters one by one from the left, garbling Hindi and Arabic.
    """
    import matplotlib

    return matplotlib.__version_info__ >= (3, 11) or not any(
        unicodedata.category(c).startswith("M") or unicodedata.bidirectional(c) in ("R", "AL")
        for c in name
    )


def _shortened(name: str, fonts: list[str]) -> str:
    """The name, cut off with dots if it would be too wide in these fonts."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font, text, kept = FontProperties(family=fonts), name, len(name)
    while (
        kept
        and text_to_path.get_text_width_height_descent(text, font, ismath=False)[0] > _WIDEST_NAME
    ):
        kept -= 1
        text = name[:kept] + "..."
    return text
