"""Explain the lines above a table: a count of the jobs, titles and comments."""

import re
from collections.abc import Iterator

from refsolver.errors import InvalidInput, quote
from refsolver.formats.builder import Draft
from refsolver.formats.table.cells import Row
from refsolver.formats.table.layouts import (
    COUNT,
    PROSE,
    Layout,
    is_default_header,
    join_phrases,
    numeric_words,
)
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import UNIT, candidates, is_guess, letter, meaning, standard

_CELL_ERROR = re.compile(r"#(?:#{2,}|N/?[ABDV]|\S+[!?])")  # Such as ###, #N/A or #DIV/0!.
_FORMULA = re.compile(r"\b[pw] ?= ?[pw]\b|\b\w+ ?[/*] ?\w+")


def read_preamble(layout: Layout, draft: Draft) -> tuple[str, str] | None:
    """Account for each line above the table, or raise InvalidInput at one that may be a job.

    If a line counts the jobs, this returns its place and its digits.
    """
    count, page = None, layout.page
    for k in page.top[: page.top.index(layout.line) + 1]:
        line, cells, where = page.lines[k], page.cells(k, layout.separator), f"line {k + 1}"
        if stated := COUNT.fullmatch(line):
            if count:
                raise InvalidInput(f"{where}: a row with one cell, where p and w are needed")
            count = where, stated["n"]
            if stated["rest"].strip() and not layout.has_header:
                draft.warnings.append(f"{where} was read as a count, not a row with an empty cell")
        elif page.is_comment(k):
            check_comment(layout, Row(k + 1, cells))
        elif k == layout.line or is_default_header(cells):
            continue
        elif layout.has_header and not layout.is_sideways and layout.holds_job(cells):
            raise InvalidInput(
                f"{where}: this looks like a job, but it is above the header; "
                "delete it if it counts the rows and columns"
            )
        elif _is_worth_a_warning(layout, k, cells):
            draft.warnings.append(f"{where} was skipped as a title: {quote(line)}")
    if not layout.has_header:
        draft.warnings += _comments_against_columns(layout)
    elif page.is_comment(layout.line):
        _names_columns(layout, layout.line, list(layout.headers))
    return count


def _is_worth_a_warning(layout: Layout, k: int, cells: list[str]) -> bool:
    """Whether the owner should be told that line k was skipped as a title."""
    if layout.has_header:
        return _may_matter(layout, layout.page.lines[k])
    return not _is_header(layout, k, cells)


def _may_matter(layout: Layout, line: str) -> bool:
    """Whether a line is like a row, or has a number in a cell of its own, unlike most titles."""
    numeric = numeric_words(line)
    like_row = len(numeric) == len(layout.headers) and numeric.count(True) > 1
    return like_row or all(numeric) or any(map(looks_numeric, re.split(r"[,;\t]", line)))


def _is_header(layout: Layout, k: int, cells: list[str]) -> bool:
    """Whether a line says what --columns says. It is an error if it says the opposite."""
    if word := _misplaced(layout, cells):
        raise InvalidInput(f"line {k + 1}: {quote(word)} disagrees with --columns")
    return _names_columns(layout, k, cells)


def _could_be_headers(layout: Layout, words: list[str]) -> bool:
    """Whether there is a word for each of --columns, and together they are no phrase or title."""
    text = " ".join(words)
    return len(words) == len(layout.page.words) and not (meaning(text) or PROSE.search(text))


def _misplaced(layout: Layout, words: list[str]) -> str | None:
    """A word for w where --columns has p, or the reverse."""
    if not _could_be_headers(layout, words):
        return None
    for other, k in ("w", layout.p), ("p", layout.w):
        if other in (standard(words[k]), letter(words[k])):
            return words[k]
    return None


def _names_columns(layout: Layout, k: int, words: list[str]) -> bool:
    """Whether the words of line k name both p and w. It is an error if --columns differs."""
    columns = layout.page.columns
    if not (columns and _could_be_headers(layout, words)):
        return False
    taken = columns.p, columns.w  # A guess in any other place is no objection.
    words = ["" if is_guess(x) and j not in taken else x for j, x in enumerate(words)]
    p, w = candidates(words, columns)
    if p and w and (columns.p not in p or columns.w not in w):
        kind = "comment" if layout.page.is_comment(k) else "header"
        raise InvalidInput(f"line {k + 1}: this {kind} disagrees with --columns")
    return bool(p and w)


def _comments_against_columns(layout: Layout) -> Iterator[str]:
    """Refuse a comment that names the columns otherwise, and warn of one that only seems to."""
    page, agreed, suspects = layout.page, False, []
    mentions: dict[str | None, int] = {}  # The line on which p, and w, is first spoken of.
    for k in filter(page.is_comment, page.top):
        comment = UNIT.sub("", page.uncommented(k)).strip() or page.uncommented(k)
        listed = comment.rpartition(":")[2]  # As in "# columns: w, p".
        for cut in re.split(r"[,;|&/\t]|\s\s+", listed.strip()), _words(listed):
            if _names_columns(layout, k, cut):
                agreed = True
            if _misplaced(layout, cut):
                suspects.append(k)
        for word in _words(comment):
            if meaning(word) and not is_guess(word):
                mentions.setdefault(meaning(word), k)
    if list(mentions) == (["w", "p"] if layout.p < layout.w else ["p", "w"]):
        suspects += mentions.values()
    if suspects and not agreed:
        taken = layout.match.origin
        yield f"line {suspects[0] + 1}: this comment may disagree with --columns; we took {taken}"


def _words(comment: str) -> list[str]:
    """The words outside formulas such as w/p. A known header of several words counts as one."""
    return re.findall(r"\w+", join_phrases(_FORMULA.sub("", comment)))


def check_comment(layout: Layout, row: Row) -> None:
    """Refuse a comment that could be a job with a name such as #1, or a failed formula."""
    if not 1 < len(row.cells) <= len(layout.headers):
        return
    where = f"line {row.line}: {quote(row.cells[0])}"
    if _CELL_ERROR.fullmatch(row.cells[0]):
        raise InvalidInput(f"{where} is a spreadsheet's error, not a value")
    bare_mark = layout.separator == " " and not row.cells[0].strip("#/%")
    if layout.holds_job(row.cells) and not bare_mark:
        raise InvalidInput(
            f"{where} could begin a comment or name a job; "
            "delete the row, or put the name in quotation marks"
        )
