"""List the layouts that a table might have."""

import contextlib
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice, takewhile, zip_longest

from refsolver.errors import InvalidInput, quote
from refsolver.formats.table.cells import REMARKS, TOP, Page, Row, Sheet, find_grid, split, trimmed
from refsolver.formats.table.numerals import looks_numeric
from refsolver.headers import INDEX, UNIT, Match, candidates, is_guess, match, meaning, standard

_SAMPLE = 20  # The rows by which a layout is first judged.
_LONGEST_HEADER = 20_000  # In characters.
# A word that shows a line to be a sentence or a title.
PROSE = re.compile(r"(?:^| )(?:and|by|data|each|for|in|of|per|the|vs|[|&/])(?: |$)", re.IGNORECASE)
# Headers of several words, which could also be a title.
_TITLE = r"(?:(?:fuel|tank) )+(?:burn|consumption|capacity|size)(?: rate)?|(?:due|release) date"
_STANDARD_PHRASE = re.compile("processing +time|consumption +rate|tank +volume", re.IGNORECASE)
_PHRASE = re.compile(f"{_TITLE}|{_STANDARD_PHRASE.pattern}", re.IGNORECASE)
_UNITS = "(?:k?g|l|t|h|s|%|lb|hour|min(?:ute)?|gal(?:lon)?|lit(?:re|er)|ton(?:ne)?|unit)"
_MEASURE = re.compile(rf"(?i)(?<=\d) ?{_UNITS}s?(?:/\w+)?(?!\w)")  # The unit after a number.
# A line that gives the number of jobs: "3", "n = 3", or the top of a table that R printed.
COUNT = re.compile(r"(?i)\s*(?:n\s*[=:]\s*|(#) A tibble: )?(?P<n>[0-9]+)(?(1).*)(?P<rest>[\s,;]*)")


@dataclass(eq=False)
class Layout:
    """One way to read a page as a table."""

    page: Page
    line: int  # The table's first line, counted from 0.
    separator: str
    headers: tuple[str, ...]  # Row labels have the header "".
    cut: Callable[[], Iterable[Row]]  # Gives the rows below the header, afresh at each call.
    has_header: bool = True  # If not, the words of --columns are the headers.
    is_aligned: bool = False  # Whether each header stands above its cells, as in a printed frame.
    is_sideways: bool = False  # Whether a job, and so a Row, is a column of the file.

    def __post_init__(self) -> None:
        p, w = candidates(self.headers, self.page.columns)
        self.p, self.w = p[0], w[0]  # Their columns.
        # Of rivals with the same shape, only the first that can be read counts.
        self.shape = self.separator, self.is_sideways, len(self.headers), p, w
        self.is_cut_at_spaces = self.has_header and self.separator == " " and not self.is_aligned
        self.row_noun, self.noun = ("column", "row") if self.is_sideways else ("line", "column")

    @cached_property
    def match(self) -> Match:
        """Which columns hold p, w and the name. Raises InvalidInput if that is in doubt."""
        return match(self.headers, self.page.columns, self.noun, by_number=not self.has_header)

    @cached_property
    def extent(self) -> slice:
        """The table's own columns. In a sheet, those past one with no header may hold notes."""
        gaps = [k for k, x in enumerate(self.headers) if not x and isinstance(self.page, Sheet)]
        left = max((k for k in gaps if k < min(self.p, self.w)), default=0)
        right = min((k for k in gaps if k > max(self.p, self.w)), default=len(self.headers))
        return slice(left, right)

    def rows(self) -> Iterable[Row]:
        """The table's rows, with comments but without blank lines."""
        return self._sheet_rows() if isinstance(self.page, Sheet) else self.cut()

    def _sheet_rows(self) -> Iterator[Row]:
        """The rows of a sheet, padded to the table's width. A note alone is no row."""
        gap = False
        for line, cells, after_gap, is_comment in self.cut():
            is_row = any(cells[self.extent])
            if is_row:
                padding = [""] * (len(self.headers) - len(cells))
                yield Row(line, cells + padding, gap or after_gap, is_comment)
            gap = not is_row

    @cached_property
    def sample(self) -> list[list[str]]:
        """The cells of the first rows."""
        found: list[list[str]] = []
        with contextlib.suppress(InvalidInput):  # It is raised again when the rows are read.
            rows = (row.cells for row in islice(self.rows(), TOP) if not row.is_comment)
            found.extend(islice(rows, _SAMPLE))
        return found

    @property
    def begins_with_job(self) -> bool:
        """Whether the first row has the table's width, and numbers for p and w."""
        if not self.sample:
            return False
        return self.holds_job(self.sample[0]) and self.fits(self.sample[0])

    def holds_job(self, row: list[str]) -> bool:
        """Whether the cells of p and w were meant as numbers."""
        return all(k < len(row) and looks_numeric(row[k]) for k in (self.p, self.w))

    def fits(self, row: list[str]) -> bool:
        """Whether a row has the table's width. A sheet may have a note beside it."""
        beyond = row[len(self.headers) :]
        if isinstance(self.page, Sheet):
            return self.has_header or not any(map(looks_numeric, beyond[:1]))
        return len(row) >= len(self.headers) and not any(beyond)

    def describe(self) -> str:
        """This reading in words, for a message that offers several."""
        p, w = quote(self.sample[0][self.p]), quote(self.sample[0][self.w])
        return f"with {self.match.origin} (first job: p = {p}, w = {w})"


def layouts(page: Page) -> Iterator[list[Layout]]:
    """The layouts in groups of rivals, the plainest first.

    A header of standard words is the plainest. Next is what --columns says, then a header of
    variant words, and last a table that runs sideways.
    """
    later, seen_header = [], False
    for k in page.top:
        groups = [list(filter(_may_be_header, group)) for group in _headed(page, k)]
        if any(_is_standard(layout) for group in groups for layout in group):
            seen_header = True
            yield from groups
        else:
            later += groups
    headerless = [] if seen_header else list(_headerless(page))
    sideways = [x for x in _sideways(page) if x.has_header or not (headerless or seen_header)]
    yield from [headerless + sideways, *later] if headerless else [*later, sideways]


def _is_standard(layout: Layout) -> bool:
    """Whether --columns or standard words, and not variants of them, name both p and w."""
    columns, p, w = layout.page.columns, layout.headers[layout.p], layout.headers[layout.w]
    is_overruled = columns is not None and is_guess(p) and layout.p != columns.p
    return layout.page.by_name or bool(standard(p) and standard(w) and not is_overruled)


def _may_be_header(layout: Layout) -> bool:
    """Whether the layout's first line may be taken as its header.

    A line that could be a comment, a row or a title is a header only if a job follows it.
    """
    page, k = layout.page, layout.line
    # Such as "fuel burn 2 9 4", with nothing below it.
    may_be_row = not layout.sample and bool(re.search("[0-9]", page.lines[k]))
    may_be_title = layout.separator in " |&" and bool(page.words)
    return layout.begins_with_job or not (page.is_comment(k) or may_be_row or may_be_title)


def _headed(page: Page, k: int) -> Iterator[list[Layout]]:
    """The layouts in which line k is the header: by a separator, by a grid, and by spaces."""
    line = page.lines[k]
    if len(line) > _LONGEST_HEADER or not (page.by_name or re.search("[A-Za-z]", line)):
        return
    if page.lines.index(line) < k:  # Rows may lie between two copies of a header.
        return
    for separator in page.separators.replace(" ", ""):
        yield _under(page, k, separator, *page.header(k, separator))
    header = page.uncommented(k)
    if " " in page.separators and (page.by_name or any(map(meaning, re.findall(r"\w+", header)))):
        yield from _spaced(page, k, header)


def _spaced(page: Page, k: int, header: str) -> Iterator[list[Layout]]:
    """The layouts in which line k is a header whose cells are parted by spaces.

    Spaces part the words of a header as well as the headers, so there are several cuts.
    """
    phrases, commented = [_STANDARD_PHRASE, _PHRASE], page.is_comment(k)
    if (commented or page.words) and re.match(_TITLE, header.strip().lower()):
        phrases = [_PHRASE]  # We need no header, so "Fuel consumption" is a title and not w and p.
    elif not commented:
        yield list(_aligned(page, k))
    if not PROSE.search(words := UNIT.sub("", header)):
        cuts = [split(join_phrases(words, phrase), " ") for phrase in phrases]
        if len([word for word in cuts[0] if meaning(word)]) > 2:  # As in "Fuel burn", beside "w".
            cuts = cuts[-1:]
        cuts.append(re.split(r"\s\s+|\t", header.strip()))
        yield [layout for cut in cuts for layout in _under(page, k, " ", cut, k + 1)]


def join_phrases(text: str, phrase: re.Pattern[str] = _PHRASE) -> str:
    """The text with each known header of several words made one word."""
    return phrase.sub(lambda found: "_".join(found[0].split()), text)


def _under(page: Page, k: int, separator: str, headers: list[str], start: int) -> list[Layout]:
    """The layouts for one cut of a header: as it is, and above row labels, as R writes them."""
    if not (headers and all(candidates(headers, page.columns))):
        return []
    rows = partial(page.rows, start, separator)
    plain = Layout(page, k, separator, tuple(trimmed(headers)), rows)
    longer = [row for row in plain.sample if len(row) == len(headers) + 1]
    may_lack_one = headers[-1] and (headers[0] or isinstance(page, Sheet))
    if not (longer and may_lack_one) or re.match(r"# *[,;|\t]", page.lines[start]):
        return [plain]  # A line such as "#,p,w" is the true header of the longer rows.
    labelled = replace(plain, headers=("", *headers))
    numbered = counts_rows([row[0] for row in longer])
    if isinstance(page, Sheet) and plain.holds_job(longer[0]):  # The further cell may be a note.
        if longer != plain.sample or not (numbered or looks_numeric(longer[0][-1])):
            return [plain]
        is_index = numbered and not INDEX.fullmatch(headers[0])
        return [labelled, plain] if is_index else [plain, labelled]
    ends_in_number = all(looks_numeric(row[-2]) and not row[-1] for row in longer)
    if ends_in_number and REMARKS.fullmatch(headers[-1]):
        return [labelled] if numbered else [plain, labelled]  # A remark is seldom a number.
    if numbered or not plain.holds_job(longer[0]) or page.lines[k].startswith("# "):
        return [plain, labelled]
    return [plain]  # The cell without a header could as well be the last.


def _aligned(page: Page, k: int) -> Iterator[Layout]:
    """The layout in which each header stands above its cells, as pandas and R print them."""
    header, start = page.lines[k], k + 1
    index_name = "".join(page.lines[start : start + 1]).rstrip()  # pandas puts it underneath.
    if index_name and header[: len(index_name) + 1].isspace() and not COUNT.match(index_name):
        header, start = index_name + header[len(index_name) :], start + 1
    near = range(start, min(start + TOP, len(page.lines)))
    block = "\n".join(page.lines[j] for j in near if not page.is_comment(j))
    below = list(takewhile(str.strip, block.lstrip("\n").split("\n")))
    if not below or re.search('["\t]', header + block):
        return
    for tight in False, True:
        if grid := find_grid([header, *below], tight):
            fit = grid.fullmatch(header)
            headers = tuple(map(str.strip, fit.groups()) if fit else split(header, " "))
            if all(candidates(headers, page.columns)):
                rows = partial(page.rows, start, " ", grid)
                yield Layout(page, k, " ", headers, rows, is_aligned=True)


def _headerless(page: Page) -> Iterator[Layout]:
    """The layouts in which --columns says what the cells of a row are."""
    if not (page.columns and page.words):
        return
    width, p, w = len(page.words), page.columns.p, page.columns.w
    for separator in page.separators:
        start = None
        for k in page.content:
            line, row = page.lines[k], page.cells(k, separator)
            if COUNT.fullmatch(line) or (start is None and is_default_header(row)):
                continue
            # The table begins at the first line that is a job, or may be a job with a fault.
            shaped = len(row) == width or (separator != " " and len(row) > 1 and any(row[:width]))
            numeric = numeric_words(line)
            has_p_and_w = max(p, w) < len(numeric) and numeric[p] and numeric[w]
            like_job = all(numeric[-2:]) or has_p_and_w
            if start is None and (like_job or (shaped and re.search("[0-9]", line))):
                start = k
            fits = len(row) == width or (isinstance(page, Sheet) and len(row) > max(p, w))
            if fits and looks_numeric(row[p]) and looks_numeric(row[w]):
                if not (separator == " " and re.search(r"\s,|,\s", line)):
                    start = k if start is None else start
                    rows = partial(page.rows, start, separator)
                    yield Layout(page, start, separator, page.words, rows, has_header=False)
                    break


def numeric_words(line: str) -> list[bool]:
    """Which words of a line are numbers, however they are separated, and with or without a unit."""
    return [looks_numeric(x) for x in re.split(r"[\s,;|]+", _MEASURE.sub("", line).strip())]


def _sideways(page: Page) -> Iterator[Layout]:
    """The layouts in which one line holds every p, and another every w."""
    content = [k for k in page.content if not COUNT.fullmatch(page.lines[k])]
    if not content or len(page.top) >= TOP:
        return
    for separator in page.separators:
        labels, values = zip(*(_labelled(page, k, separator) for k in content), strict=True)
        p, w = candidates(labels, page.columns)
        if p and w and all(labels[p[0] :]) and any(map(looks_numeric, values[p[0]][:1])):
            kept = [k for k, x in enumerate(values) if k in p + w or len(x) == len(values[p[0]])]
            headers = tuple(labels[k] for k in kept)
        elif len(values) == len(page.words) and not any(labels) and len({*map(len, values)}) == 1:
            kept, headers = list(range(len(values))), page.words
        else:
            continue
        jobs = zip_longest(*(values[k] for k in kept), fillvalue="")
        first_column = 2 if any(labels) else 1
        rows = [Row(k, list(job)) for k, job in enumerate(jobs, start=first_column)]
        if any(labels) or len(rows) > 1:
            line = content[kept[0]]
            yield Layout(page, line, separator, headers, rows.copy, any(labels), is_sideways=True)


def _labelled(page: Page, k: int, separator: str) -> tuple[str, list[str]]:
    """The label of a line such as "p,2,9", "p: 2, 9" or "processing time 2 9", and its values."""
    row = page.series(k, separator)
    row = row[next((k for k, cell in enumerate(row) if cell), 0) :]
    end = next((k for k, cell in enumerate(row) if looks_numeric(cell)), 1)
    end = end if separator == " " else min(end, 1)
    return " ".join(row[:end]), row[end:]


def why_no_layout(page: Page) -> str:
    """The message for a page that has no layout at all: the likeliest cause, and its line."""
    if not page.content:
        return "the file is empty, apart from comments or blank rows"
    first, widest = page.content[0], 0
    if page.words:
        return (
            f"line {first + 1}: no row has the {len(page.words)} cells that --columns "
            "names, with numbers for p and w; name every column, as in --columns name,p,w"
        )
    for k in page.content[:_SAMPLE]:
        cuts = (page.cells(k, x) for x in page.separators)
        row = max(cuts, key=lambda cut: (any(map(meaning, cut)) and len(cut) > 1, len(cut)))
        widest = max(widest, len(row))
        if len(row) > 1 and (any(map(meaning, row)) or (page.columns and k == first)):
            try:
                match(tuple(row), page.columns)
            except InvalidInput as error:
                return f"line {k + 1}: {error}"
    if widest == 1:
        return f"line {first + 1}: a table needs two columns, for p and for w"
    return (
        f"line {first + 1}: no header says which column is p and which is w, so --columns is "
        "needed: p,w or w,p, or the names of the two columns, p first"
    )


def counts_rows(column: list[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    counting = [str(k) for k in range(len(column) + 1)]
    return column == counting[:-1] or (len(column) > 1 and column == counting[1:])


def is_default_header(row: list[str]) -> bool:
    """Whether the row only numbers the columns.

    pandas writes ",0,1" above columns that have no names.
    """
    return row[:2] == ["", "0"] and counts_rows(row[1:])
