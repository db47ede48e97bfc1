"""From the lines of a table to its cells."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats import limits
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import UNIT, is_name

_FURNITURE = re.compile(  # Lines that hold no data, and so count as blank.
    r"[-=+:|\u2500-\u257f\s]*"  # A rule.
    r"|[\s,;|]*(?:(?:\([^\d()]+\)|\[[^\d\[\]]+\]|<[a-z]+>|[iuf](?:32|64)|str)[\s,;|]*)+"  # Units.
    r"|\s*\\(?:begin|end|hline|cline|[a-z]+rule|caption|label|centering)\b[^&]*"  # LaTeX.
    r"|\[\d+ rows x \d+ columns\]|\(\d+ rows?\)"  # Below a printed frame or query.
)
_FRAMED = re.compile(r"\s*[|│┃](.*)[|│┃]\s*")
_MARKUP = re.compile(r"\\(?:text|math)[a-z]+\{([^{}]*)\}|\*\*|[$`]|\\hline|\\\\.*")
REMARKS = re.compile(r"(?:note|comment|remark|description)s?", re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]
    after_gap: bool = False
    is_comment: bool = False


def lines_of(text: str) -> list[str]:
    """The lines, without the rules and the frame of a drawn table."""
    limits.check_jobs(text.count("\n"))
    lines, declared = text.split("\n"), "sep=|" in text[:1000].lower()
    for k, line in enumerate(lines):
        if len(line) > limits.MAX_LINE:
            raise limits.TooLarge(f"line {k + 1}: past the limit of {limits.MAX_LINE:,} characters")
        if not line[-1:].isdigit():
            if not declared and (framed := _FRAMED.fullmatch(line)):
                line = _MARKUP.sub(r"\1", re.sub("[│┃┆]", "|", framed[1]))
            lines[k] = "" if _FURNITURE.fullmatch(line) else line
    return lines


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def _prepared(line: str, separator: str) -> str:
    if separator == " ":
        return line.replace("\t", " ").strip(" ")
    if separator == "&":
        line = _MARKUP.sub(r"\1", line)
    if '" ' in line:  # Spaces after a closing quotation mark.
        return re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
    return line


def record(lines: Sequence[str], k: int, separator: str, strict: bool) -> tuple[list[str], int]:
    """The cells that begin on line k, and the line after them. A quoted cell may span lines."""
    if '"' not in lines[k]:
        cells = _prepared(lines[k], separator).split(separator)
        return list(map(str.strip, filter(None, cells) if separator == " " else cells)), k + 1
    rest = (_prepared(lines[j], separator) + "\n" for j in range(k, len(lines)))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=strict)
    try:
        return [cell.strip() for cell in next(reader)], k + reader.line_num
    except csv.Error as error:
        raise InvalidInput(
            f"line {k + 1}: a quotation mark is never closed, or is out of place ({error})"
        ) from None


def trimmed(cells: list[str]) -> list[str]:
    return cells[: max((k + 1 for k, cell in enumerate(cells) if cell), default=0)]


def split(line: str, separator: str) -> list[str]:
    """A first look at one line: its cells, without the empty ones at its end."""
    return trimmed(record([line], 0, separator, strict=False)[0])


def rows(
    lines: Sequence[str], k: int, separator: str, cut: Callable[[str], list[str]] | None = None
) -> Iterator[Row]:
    """The rows from line k on that are not blank. `cut` takes the place of the separator."""
    gap = False
    while k < len(lines):
        if is_comment(lines[k]):
            yield Row(k + 1, split(lines[k], separator), is_comment=True)
            k += 1
            continue
        cells, after = (cut(lines[k]), k + 1) if cut else record(lines, k, separator, strict=True)
        if filled := any(cells):
            yield Row(k + 1, cells, gap)
        k, gap = after, not filled


def aligned(header: str, below: Sequence[str]) -> Callable[[str], list[str]] | None:
    """How to cut lines that stand in columns under their header, as pandas and R print them."""
    ink = "".join(" x"[any(map(str.strip, c))] for c in zip_longest(header, *below, fillvalue=""))
    spans = [slice(*found.span()) for found in re.finditer("x+", ink)]

    def titled(span: slice) -> bool:
        return bool(header[span].strip())

    def filled(span: slice) -> bool:
        return any(line[span].strip() for line in below) or bool(REMARKS.fullmatch(header[span]))

    def continues(part: slice, whole: slice) -> bool:
        """Whether `part` is one more word of the header of `whole`, or of the text below it."""
        is_text = is_name(header[whole]) or any(line[whole].lower().islower() for line in below)
        is_index = part == spans[0] and below[0][part].strip().isdigit()
        return not filled(part) or (not titled(part) and is_text and not is_index)

    for k in reversed(range(len(spans) - 1)):  # Most columns are flush right, so try that first.
        if spans[k].stop + 1 == spans[k + 1].start and continues(spans[k], spans[k + 1]):
            spans[k : k + 2] = [slice(spans[k].start, spans[k + 1].stop)]
    for span in spans[1:]:
        k = spans.index(span)
        if spans[k - 1].stop + 1 == span.start and continues(span, spans[k - 1]):
            spans[k - 1 : k + 1] = [slice(spans[k - 1].start, span.stop)]
    for k, span in enumerate(spans):
        stray = not titled(span) and any(map(titled, spans[:k]))
        if stray or not filled(span) or UNIT.fullmatch(header[span].strip()):
            return None
        column = [line[span].strip() for line in below]
        if any("  " in cell or sum(map(looks_numeric, cell.split())) > 1 for cell in column):
            return None  # Two columns overlap.
        if not all(column) and any(map(looks_numeric, column)):
            return None  # One column is ragged, and looks like two.
    ends = [span.stop for span in spans[:-1]]

    def cut(line: str) -> list[str]:
        if any(line[end : end + 1].strip() for end in ends):  # This line is out of step.
            return split(line, " ")
        return [line[a:b].strip() for a, b in pairwise([0, *ends, len(line)])]

    return cut
