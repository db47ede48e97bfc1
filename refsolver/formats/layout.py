"""List the layouts that a table might have. Each is then tried as a Reading."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, takewhile, zip_longest
from typing import NamedTuple

from refsolver.errors import InvalidInput
from refsolver.formats import cells
from refsolver.formats.cells import Row, is_comment, split
from refsolver.formats.numerals import looks_numeric
from refsolver.formats.vocabulary import UNIT, Columns, candidates, locate, meaning, standard

_TOP = 200  # A header must be among so many lines that are not blank.
_SAMPLE = 20  # The rows that show whether there are row labels.
_LONGEST_HEADER = 20_000
_SEPARATORS = "\t; ,|&"  # Spaces come before commas, so that "1,5 2,5" has two cells.
_SEP_LINE = re.compile(r'"?sep=([^"])"?[,;\t ]*', re.IGNORECASE)
_BLANK = re.compile(r'[\s,;"]*')
_PROSE = re.compile(r"(?:^| )(?:and|by|data|each|for|in|of|per|the|vs|[|&/])(?: |$)", re.IGNORECASE)
_STANDARD = "processing +time|consumption +rate|tank +volume"
_OTHER = r"(?:(?:fuel|tank) )+(?:burn|consumption|capacity|size)(?: rate)?|(?:due|release) date"
_PHRASES = [re.compile(x, re.IGNORECASE) for x in (_STANDARD, f"{_OTHER}|{_STANDARD}")]
COUNT = re.compile(r"(?i)\s*(?:n\s*[=:]\s*|(#) A tibble: )?(?P<n>[0-9]+)(?(1).*)(?P<rest>[\s,;]*)")


class Layout(NamedTuple):
    """One way to read a table."""

    separator: str
    headers: tuple[str, ...]
    """Empty if --columns stands in for them. Row labels have the header ""."""
    line: int
    """The index of the table's first line."""
    rows: Callable[[], Iterable[Row]]
    sideways: bool = False
    """Whether a job is a column of the file. Then a Row is such a column, with its number."""
    tentative: bool = False
    """Whether the header may well be a title or a comment, if no job follows it."""
    is_aligned: bool = False
    """Whether spaces part the cells, and each header stands above its own."""


class Top:
    """The first lines of a text. `content` indexes those that are not blank or comments."""

    def __init__(self, lines: Sequence[str], columns: Columns | None, separators: str) -> None:
        self.lines, self.columns = lines, columns
        self.words = columns.words if columns and columns.positional else ()
        self.used = list(islice((k for k, x in enumerate(lines) if not _BLANK.fullmatch(x)), _TOP))
        self.separators = separators or _SEPARATORS
        if self.used and (declared := _SEP_LINE.fullmatch(lines[self.used[0]])):
            self.separators, self.used = declared[1], self.used[1:]
        self.content = [k for k in self.used if not is_comment(lines[k])]

    def headed(self, k: int) -> Iterator[Layout]:
        """The layouts in which line k is the header. A comment may be one, as NumPy writes it."""
        line = self.lines[k]
        if len(line) > _LONGEST_HEADER or not (self.columns or re.search("[A-Za-z]", line)):
            return
        if self.lines.index(line) < k:  # Rows may lie between two copies of a header.
            return
        bare = line.lstrip().lstrip("#%/ ") if is_comment(line) else line
        wrapped = [bare, *self.lines[k + 1 : k + 9]]  # A quoted header may hold line breaks.
        for separator in self.separators.replace(" ", ""):
            if separator in bare:
                try:
                    headers, end = cells.record(wrapped, 0, separator, strict=True)
                except InvalidInput:
                    headers, end = split(bare, separator), 1
                yield from self._under(headers, k, k + end, separator)
        named = self.columns and not self.words
        if " " in self.separators and (named or any(map(meaning, re.findall(r"\w+", bare)))):
            yield from self._spaced(bare, k)

    def _spaced(self, header: str, k: int) -> Iterator[Layout]:
        """Spaces part the words of a header as well as the headers, so there are several cuts."""
        start = k + 1
        index_name = "".join(self.lines[start : start + 1]).rstrip()  # pandas puts it underneath.
        if index_name and header[: len(index_name) + 1].isspace() and not COUNT.match(index_name):
            header, start = index_name + header[len(index_name) :], start + 1
        tentative, layouts = is_comment(self.lines[k]) or bool(self.words), []
        # In a line that may be a title, "Fuel consumption" is one phrase and not two headers.
        title = tentative and re.match(_OTHER, header.strip(), re.IGNORECASE)
        if not _PROSE.search(words := UNIT.sub("", header)):
            phrases = _PHRASES[1:] if title else _PHRASES
            cuts = [split(x.sub(lambda m: "_".join(m[0].split()), words), " ") for x in phrases]
            for cut in dict.fromkeys(map(tuple, [*cuts, re.split(r"\s\s+|\t", header.strip())])):
                layouts += self._under(cut, k, start, " ")
        if not title and (aligned := self._aligned(header, k, start)):
            # A header that stands above its numbers rules out any cut that moves it. But if it
            # begins above row numbers, it may have lost its indent, and then nothing is ruled out.
            sample = [row for row in islice(aligned.rows(), _SAMPLE) if not row.is_comment]
            if header[0] == " " or not counts_rows([row.cells[0] for row in sample]):
                by_word = all(row.cells == split(self.lines[row.line - 1], " ") for row in sample)
                same = (x for x in layouts if by_word and self._shape(x) == self._shape(aligned))
                layouts = [x._replace(is_aligned=True) for x in same]
            layouts.append(aligned._replace(tentative=tentative))
        yield from layouts

    def is_standard(self, layout: Layout) -> bool:
        """Whether --columns or standard words, and not variants of them, give both p and w."""
        p, w = candidates(layout.headers, self.columns)
        named = self.columns and not self.words
        return bool(named or (standard(layout.headers[p[0]]) and standard(layout.headers[w[0]])))

    def _shape(self, layout: Layout) -> object:
        return len(layout.headers), candidates(layout.headers, self.columns)

    def _aligned(self, header: str, k: int, start: int) -> Layout | None:
        """The layout in which each header stands above its cells, if there is one."""
        block = (x for x in self.lines[start : start + _TOP] if not is_comment(x))
        below = list(takewhile(str.strip, "\n".join(block).lstrip("\n").split("\n")))
        if not below or is_comment(self.lines[k]) or re.search('["\t|&]', header):
            return None
        if not (cut := cells.aligned(header, below)):
            return None
        p, w = candidates(cut(header), self.columns)
        one_word_each = all(len(cut(x)[j].split()) == 1 for x in below for j in p + w)
        if not (len(p) == len(w) == 1 and one_word_each):
            return None
        rows = partial(cells.rows, self.lines, start, " ", cut)
        return Layout(" ", tuple(cut(header)), k, rows, is_aligned=True)

    def _under(self, headers: Sequence[str], k: int, start: int, separator: str) -> list[Layout]:
        """The layouts for one cut of a header: as it is, and above a column of row labels."""
        p, w = candidates(headers, self.columns)
        tentative = is_comment(self.lines[k]) or (separator in " |&" and bool(self.words))
        if not (p and w):
            return []
        rows = partial(cells.rows, self.lines, start, separator)
        layout = Layout(
            separator, tuple(cells.trimmed(list(headers))), k, rows, tentative=tentative
        )
        below = [self.lines[j] for j in self.content if j >= start][:_SAMPLE]
        sample = [cells.record([line], 0, separator, strict=False)[0] for line in below]
        sample = [row for row in sample if len(row) == len(headers) + 1]
        if not (sample and headers[0] and headers[-1]):
            return [layout]
        labels = [row[0] for row in sample]
        # If the first cells do not count the rows, the cell without a header may be the last.
        if not counts_rows(labels) and looks_numeric(sample[0][min(p[0], w[0])]):
            return [layout]
        labelled = layout._replace(headers=("", *headers))
        if cells.REMARKS.fullmatch(headers[-1]) and all(looks_numeric(r[-2]) for r in sample):
            return [labelled]
        return [layout, labelled]

    def headerless(self) -> Iterator[Layout]:
        """The layouts in which --columns says what the cells of a row are."""
        for separator in self.separators if self.words else "":
            if any(self._is_job(k, separator) for k in self.content):
                start = next(k for k in self.content if not self._is_title(k, separator))
                rows = partial(cells.rows, self.lines, start, separator)
                yield Layout(separator, (), start, rows)

    def _is_job(self, k: int, separator: str) -> bool:
        assert self.columns
        row = split(self.lines[k], separator)
        return (
            len(row) == len(self.words)
            and all(looks_numeric(row[place]) for place in self.columns.places[:2])
            and not (separator == " " and re.search(r"\s,|,\s", self.lines[k]))
            and not (k == self.content[0] and is_default_header(row))
        )

    def _is_title(self, k: int, separator: str) -> bool:
        """Whether a line above a table with no header is a count or a title, not a broken row."""
        line, row = self.lines[k], split(self.lines[k], separator)
        if self._is_job(k, separator):
            return False
        shaped = len(row) == len(self.words) or (separator != " " and len(row) > 1)
        numbers_last = all(map(looks_numeric, re.split(r"[\s,;]+", line.strip())[-2:]))
        broken = numbers_last or (shaped and re.search("[0-9]", line))
        return not broken or is_default_header(row) or bool(COUNT.fullmatch(line))

    def sideways(self, *, unlabelled: bool) -> Iterator[Layout]:
        """The layouts in which a row of the file holds every p, and another every w."""
        content = [k for k in self.content if not COUNT.fullmatch(self.lines[k])]
        for separator in self.separators if content and len(self.used) < _TOP else "":
            parts = [_labelled(self.lines[k], separator) for k in content]
            labels, values = zip(*parts, strict=True)
            p, w = candidates(labels, self.columns)
            first = 0
            headers: tuple[str, ...] = ()
            if p and w and values[p[0]] and looks_numeric(values[p[0]][0]):
                first, n = min(p[0], w[0]), len(values[p[0]])
                if not all(labels[first:]):
                    continue  # The numbers of a row go on in the next line.
                while first and len(values[first - 1]) == n:
                    first -= 1
                kept = [k for k in range(first, len(content)) if k in p + w or len(values[k]) == n]
                headers, values = tuple(labels[k] for k in kept), tuple(values[k] for k in kept)
            else:
                square = len(values) == len(self.words) and len(set(map(len, values))) == 1
                if not (unlabelled and square and not any(labels) and len(values[0]) > 1):
                    continue
            jobs = enumerate(zip_longest(*values, fillvalue=""), start=2 if headers else 1)
            rows = [Row(number, list(job)) for number, job in jobs]
            yield Layout(separator, headers, content[first], rows.copy, sideways=True)

    def lack(self) -> str:
        """The most helpful thing to say if there is no layout."""
        if not self.content:
            return "the file is empty, apart from comments or blank rows"
        first, widest = self.content[0], 0
        if self.words:
            return (
                f"line {first + 1}: no row has the {len(self.words)} cells that --columns names, "
                "with numbers for p and w; name every column, as in --columns name,p,w"
            )
        for k in self.content[:_SAMPLE]:
            cuts = (split(self.lines[k][:_LONGEST_HEADER], x) for x in self.separators)
            row = max(cuts, key=lambda cut: (any(map(meaning, cut)) and len(cut) > 1, len(cut)))
            widest = max(widest, len(row))
            if len(row) > 1 and (any(map(meaning, row)) or (self.columns and k == first)):
                try:
                    locate(tuple(row), self.columns, "column")
                except InvalidInput as error:
                    return f"line {k + 1}: {error}"
        if widest == 1:
            return f"line {first + 1}: a table needs two columns, for p and for w"
        return (
            f"line {first + 1}: no header says which column is p and which is w, so --columns is "
            "needed: p,w or w,p, or the names of the two columns, p first"
        )


def _labelled(line: str, separator: str) -> tuple[str, list[str]]:
    """The label of a row such as "p,2,9", "p: 2, 9" or "processing time 2 9", and its values."""
    row = split(re.sub(r"^([\w ]+)[:=]", lambda m: m[1] + separator, line), separator)
    row = row[next((k for k, cell in enumerate(row) if cell), 0) :]
    end = next((k for k, cell in enumerate(row) if looks_numeric(cell)), 1)
    end = end if separator == " " else min(end, 1)
    return " ".join(row[:end]), row[end:]


def counts_rows(column: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    counting = [str(k) for k in range(len(column) + 1)]
    return column == counting[:-1] or (len(column) > 1 and column == counting[1:])


def is_default_header(row: list[str]) -> bool:
    """pandas writes ",0,1" above columns that have no names."""
    return row[:2] == ["", "0"] and counts_rows(row[1:])
