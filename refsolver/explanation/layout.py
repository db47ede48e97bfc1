"""Sections of paragraphs and tables, set as text for a terminal or as HTML for a notebook."""

import html
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

_WIDTH = 80
_INDENT = _GAP = "  "
_GLUE = "\N{NO-BREAK SPACE}"


class Paragraph(NamedTuple):
    text: str
    indent: int = 0


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


class Section(NamedTuple):
    title: str
    blocks: Sequence[Paragraph | Table]


def unbroken(text: str) -> str:
    """The text, marked so that no line of a terminal ends within it."""
    return text.replace(" ", _GLUE)


def as_text(sections: Sequence[Section]) -> str:
    """The sections in 80 columns."""
    lines: list[str] = []
    for title, blocks in sections:
        lines += ["", *_paragraph_lines(title, "")]
        for block in blocks:
            if isinstance(block, Table):
                lines += _table_lines(block, 2 * _INDENT)
            else:
                lines += _paragraph_lines(block.text, (1 + block.indent) * _INDENT)
    return "\n".join(line.rstrip() for line in lines[1:]).replace(_GLUE, " ")


def _columns(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Me"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def _wrapped(text: str, width: int) -> list[str]:
    """The text in lines of this width. Only a single word may be wider."""
    lines: list[str] = []
    used = 0  # Columns, in the last line.
    for word in text.split(" "):
        parts = word.split(_GLUE) if _columns(word) > width else [word]
        for part in parts:
            size = _columns(part)
            if lines and used + 1 + size <= width:
                lines[-1] += f" {part}"
                used += 1 + size
            else:
                lines.append(part)
                used = size
    return lines


def _paragraph_lines(text: str, indent: str) -> list[str]:
    first, *others = _wrapped(text, _WIDTH - len(indent + _INDENT))
    return [indent + first, *(indent + _INDENT + line for line in others)]


def _table_lines(table: Table, indent: str) -> Iterator[str]:
    """The table in columns; or, if they cannot be made to fit, with each cell on its own line."""
    widths = _fitting_widths(table, _WIDTH - len(indent))
    if widths is None:
        for row in table.rows:
            cells = [f"{name}: {x}" for name, x in zip(table.header, row, strict=True) if x]
            for k, cell in enumerate(cells):
                yield from _paragraph_lines(cell, indent + (_INDENT if k else ""))
        return
    for row in table.header, *table.rows:
        for parts in zip_longest(*map(_wrapped, row, widths), fillvalue=""):
            padded = (x + " " * (w - _columns(x)) for x, w in zip(parts, widths, strict=True))
            yield indent + _GAP.join(padded)


def _fitting_widths(table: Table, room: int) -> list[int] | None:
    """A width for each column. The one with most to spare is narrowed, until they all fit."""
    columns = list(zip(table.header, *table.rows, strict=True))
    widths = [max(map(_columns, column)) for column in columns]
    room -= len(_GAP) * (len(columns) - 1)
    least = [_widest_word(" ".join(column)) for column in columns]
    if sum(least) > room:  # Then even what is marked as unbroken may be broken at a space.
        least = [_widest_word(" ".join(column).replace(_GLUE, " ")) for column in columns]
    if sum(least) > room:
        return None
    while sum(widths) > room:
        widths[max(range(len(widths)), key=lambda k: widths[k] - least[k])] -= 1
    return widths


def _widest_word(text: str) -> int:
    return max(map(_columns, text.split(" ")))


def as_html(sections: Sequence[Section]) -> str:
    """The sections, each of which a reader can fold away."""
    parts = []
    for title, blocks in sections:
        parts.append(
            '<details open="open" style="margin: 0.8em 0">'
            f'<summary style="display: list-item"><b>{_escaped(title)}</b></summary>'
        )
        parts += [_table_html(x) if isinstance(x, Table) else _paragraph_html(x) for x in blocks]
        parts.append("</details>")
    # The classes keep a notebook from reading a name with $ in it as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _escaped(text: str) -> str:
    return html.escape(text.replace(_GLUE, " "))


def _paragraph_html(paragraph: Paragraph) -> str:
    margin = "0.1em 0 0.1em 3em" if paragraph.indent else "0.5em 0 0.1em 1.5em"
    return f'<p style="margin: {margin}; overflow-wrap: anywhere">{_escaped(paragraph.text)}</p>'


def _table_html(table: Table) -> str:
    def row_html(tag: str, row: Sequence[str]) -> str:
        style = "text-align: left; padding: 0.15em 0.8em"
        cells = (f'<{tag} style="{style}">{_escaped(cell)}</{tag}>' for cell in row)
        return f"<tr>{''.join(cells)}</tr>"

    body = "".join(row_html("td", row) for row in table.rows)
    return (
        '<table style="margin: 0.3em 0 0.3em 2.2em; table-layout: auto">'
        f"<thead>{row_html('th', table.header)}</thead><tbody>{body}</tbody></table>"
    )
