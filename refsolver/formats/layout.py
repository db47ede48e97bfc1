"""Find the table in a text: its separator, its columns, and the line on which its rows begin.

Nothing that could be an airplane is ever skipped as a title.
"""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import (
    MEANINGS,
    UNIT,
    Columns,
    Places,
    candidates,
    locate,
    meaning,
)

_TOP = 200  # A header must be among so many lines that are not blank.
_SEPARATORS = "\t; ,"  # Spaces come before commas, so that "1,5 2,5" has two cells.
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_PHRASE = re.compile("|".join(w.replace(" ", " +") for w in MEANINGS if " " in w), re.IGNORECASE)
_CELL_ERROR = re.compile(r"#(?:#{2,}|N/?[ABDV]|\S+[!?])")
_BLANK = re.compile(r'[\s,;"]*')


class Layout(NamedTuple):
    separator: str
    places: Places
    width: int
    first_row: int
    """The index of the first line below the header."""
    job_count: tuple[int, str] | None
    """The line number and digits of a count of jobs above the table."""


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "//", "%"))


def prepared(line: str, separator: str) -> str:
    """The line as csv.reader needs it. Between spaces, a tab is one more space."""
    if separator == " ":
        return line.replace("\t", " ").strip(" ")
    if '" ' in line:  # Spaces after a closing quotation mark.
        return re.sub(f'" +(?={re.escape(separator)}|$)', '"', line)
    return line


def split(line: str, separator: str) -> list[str]:
    """The cells of one line, without the empty ones at its end."""
    try:
        row = next(
            csv.reader([prepared(line, separator)], delimiter=separator, skipinitialspace=True)
        )
    except csv.Error:
        return []
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_layout(lines: Sequence[str], columns: Columns | None) -> Layout:
    top = list(islice((k for k, line in enumerate(lines) if not _BLANK.fullmatch(line)), _TOP))
    separators = _SEPARATORS
    if top and (declared := _SEP_LINE.fullmatch(lines[top[0]])):
        separators, top = declared[1], top[1:]
        if separators == '"':
            raise InvalidInput("the sep= line gives a quotation mark as the separator")
    content = [k for k in top if not is_comment(lines[k])]
    layout = _with_header(lines, top, content, separators, columns)
    if layout is None:
        layout = _without_header(lines, content, separators, columns)
    for k in top:
        if k < layout.first_row and is_comment(lines[k]):
            check_comment(lines, k, layout)
    above = [k for k in content if k < layout.first_row]
    for k in above:
        if has_numbers(split(lines[k], layout.separator), layout.places[:2]):
            raise InvalidInput(f"line {k + 1}: this looks like a job, but it is above the header")
    counts = [(k + 1, lines[k].strip()) for k in above if re.fullmatch(r"\s*[0-9]+\s*", lines[k])]
    if len(counts) > 1:
        raise InvalidInput(f"line {counts[1][0]}: a row with one cell, where p and w are needed")
    return layout._replace(job_count=counts[0] if counts else None)


def has_numbers(cells: Sequence[str], places: Sequence[int]) -> bool:
    return all(k < len(cells) and looks_numeric(cells[k]) for k in places)


def check_comment(lines: Sequence[str], k: int, layout: Layout) -> None:
    """Refuse a comment that could be a job with a name such as #1, or a failed formula."""
    cells = split(lines[k], layout.separator)
    if not 1 < len(cells) <= layout.width or (
        layout.separator == " " and not cells[0].strip("#/%")
    ):
        return
    if _CELL_ERROR.fullmatch(cells[0]):
        raise InvalidInput(f"line {k + 1}: {quote(cells[0])} is a spreadsheet's error, not a value")
    if has_numbers(cells, layout.places[:2]):
        raise InvalidInput(
            f"line {k + 1}: {quote(cells[0])} could begin a comment or name a job; "
            "delete the row, or put the name in quotation marks"
        )


def _header_readings(line: str, separators: str) -> Iterator[tuple[str, list[str]]]:
    """The ways to cut a line into headers. A comment may be one, as NumPy writes it."""
    bare = line.lstrip().lstrip("#%/ ") if is_comment(line) else line
    for separator in sorted(separators, key=" ".__eq__):
        if separator != " ":
            yield separator, split(bare, separator)
        else:  # "tank volume (kg)" may be one header.
            words = UNIT.sub("", bare)
            yield separator, split(_PHRASE.sub(lambda m: "_".join(m[0].split()), words), separator)
            if bare != line:  # "#" may be the header of a column of numbers.
                yield separator, split("# " + words, separator)


def _with_header(
    lines: Sequence[str],
    top: list[int],
    content: list[int],
    separators: str,
    columns: Columns | None,
) -> Layout | None:
    """The first header with a fitting row below it; failing that, the first header."""
    found = []
    for k in top:
        below = next((lines[row] for row in content if row > k), "")
        for separator, headers in _header_readings(lines[k], separators):
            p, w = candidates(headers, columns)
            if p and w:
                row = split(below, separator)
                fits = len(row) <= len(headers) and has_numbers(row, (p[0], w[0]))
                if is_comment(lines[k]) and not (fits and len(row) == len(headers)):
                    continue
                found.append((not fits, lines.index(lines[k]), separator, headers))
        if found and not found[-1][0]:
            break
    if not found:
        return None
    _, k, separator, headers = min(found, key=lambda header: header[:2])
    try:
        places = locate(headers, columns, "column")
        # "Fuel consumption" may be a title. We cannot tell, so it may not overrule the option.
        if columns and separator == " " and len(headers) == len(columns.words):
            named = {word.casefold() for word in columns.words} >= set(map(str.casefold, headers))
            if not named and places[:2] != columns.places[:2]:
                raise InvalidInput("this header disagrees with --columns")
    except InvalidInput as error:
        raise InvalidInput(f"line {k + 1}: {error}") from None
    return Layout(separator, places, len(headers), k + 1, None)


def _without_header(
    lines: Sequence[str], content: list[int], separators: str, columns: Columns | None
) -> Layout:
    if not content:
        raise InvalidInput("the file is empty, apart from comments or blank rows")
    readings = [(k, sep, split(lines[k], sep)) for k in content for sep in separators]
    if all(len(cells) < 2 for _, _, cells in readings):
        raise InvalidInput(f"line {content[0] + 1}: a table needs two columns, for p and for w")
    if not (columns and columns.positional):
        for k, _, cells in readings:
            if len(cells) > 1 and (any(map(meaning, cells)) or (columns and k == content[0])):
                try:
                    locate(cells, columns, "column")
                except InvalidInput as error:
                    raise InvalidInput(f"line {k + 1}: {error}") from None
        raise InvalidInput(
            f"line {content[0] + 1}: no header says which column is p and which is w, so "
            "--columns is needed: p,w or w,p, or the names of the two columns, p first"
        )
    width, places = len(columns.words), columns.places
    row = next(
        (
            (k, s)
            for k, s, cells in readings
            if len(cells) == width and has_numbers(cells, places[:2])
        ),
        None,
    )
    if row is None:
        raise InvalidInput(
            f"line {content[0] + 1}: no row has the {width} cells that --columns names, with "
            "numbers for p and w; name every column, as in --columns name,p,w"
        )
    first, separator = row
    for k in content[: content.index(first)]:
        cells = split(lines[k], separator)
        if re.fullmatch(r"\s*[0-9]+\s*", lines[k]):
            continue
        starts_as_number = re.match(r"[\s\",;]*[+-]?\.?[0-9]", lines[k])
        if (
            starts_as_number
            or (len(cells) > 1 and separator != " " and any(map(looks_numeric, cells)))
            or (len(cells) == width and any(map(looks_numeric, cells)))
        ):
            first = k  # A broken row, not a title. Reading it will say what is wrong.
            break
        for role, place in ("p", places.p), ("w", places.w):
            if len(cells) == width and meaning(cells[place]) not in (None, role):
                raise InvalidInput(f"line {k + 1}: {quote(cells[place])} disagrees with --columns")
    return Layout(separator, places, width, first, None)
