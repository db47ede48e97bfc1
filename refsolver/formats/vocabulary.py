"""Which column or key is p, which is w, and which others could be."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.formats.numerals import looks_numeric
from refsolver.model import STANDARD_WORDS

MEANINGS = {word: role for role in "pw" for word in STANDARD_WORDS[role]}
_AMOUNT = r"(?:_(?:in|,))?(?:_(?:kg|g|t|l|lbs?|gal(?:lon)?s?|lit(?:re|er)s?|tonnes?))?"
_VARIANTS = {  # In these patterns a space may be left out, and _ is a space that may not.
    "p": r"(?:[pc]|(?:job )?(?:p(?:roc(?:ess(?:ing)?)?)? time|length|duration)"
    r"|(?:cruise )?(?:fuel flow|(?:fuel )?(?:(?:consumption|burn)(?: rate)?|rate)))s?(?:_[pc])?"
    rf"(?: [ij])?{_AMOUNT}(?:_per)?(?:_(?:h|hr|hour|s|min|(?:100 )?km|nm|mile|(?:k?g|l|p)ph))?",
    "w": r"(?:[wv]|(?:job )?weight|(?:max |usable )?fuel(?: load)?|(?:fuel )?(?:tank(?: size)?"
    rf"|(?:tank )?(?:volume|capacity)))s?(?:_[wv])?(?: [ij])?{_AMOUNT}",
}
_VARIANT = {
    role: re.compile(pattern.replace(" ", " ?").replace("_", " "))
    for role, pattern in _VARIANTS.items()
}
_RELATED = re.compile(
    r"fuel|tank|burn|consum|capac|vol|weigh|\brate|durat|proc|length|lit(?:re|er)|gallon"
    r"|^(?:[pw]\b|time$|sfc|gph)"
)
_AVIATION = re.compile(r"(?i)aircraft|plane|fuel|tank|burn|consum|[(\[](?:m|ft|kg|lbs?)[)\]]")
_GROUP = re.compile(
    r"(?:(?:problem )?inst(?:ance)?|problem|(?:test ?)?case|scenario|(?:data ?)?set|seed|run|trial"
    r"|fleet|file|experiment|replicate|sample) ?(?:id|no|nr|number|name|\d*)"
)
_QUANTITY = re.compile(r"count|qty|quantity|copies|multiplicity")
UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@lru_cache(maxsize=1024)
def normalise(header: str, *, keep_unit: bool = False) -> str:
    """A header without its case, unit and stray spaces.

    >>> normalise(" Tank_Volume (kg) ")
    'tank volume'
    """
    text = header if keep_unit else UNIT.sub(" ", header)
    return " ".join(re.sub(r"[_\-\u200b\ufeff]", " ", text).casefold().split())


def _words(header: str) -> str:
    return " ".join(
        re.findall(r"[^\W\d]+|\d+|[,;]", unicodedata.normalize("NFKC", normalise(header)))
    )


def standard(header: str) -> str | None:
    return MEANINGS.get(normalise(header))


@lru_cache(maxsize=1024)
def meaning(header: str) -> str | None:
    """What a standard word, or a variant of one, stands for.

    >>> meaning("p_j"), meaning("ProcessingTime"), meaning("Fuel.capacity..L."), meaning("due")
    ('p', 'p', 'w', None)
    """
    return next((role for role in "pw" if _VARIANT[role].fullmatch(_words(header))), None)


def is_name(header: str) -> bool:
    return normalise(header) in STANDARD_WORDS["names"]


class Places(NamedTuple):
    """Where a row keeps p, w and perhaps a name."""

    p: int
    w: int
    name: int | None
    watched: tuple[int, ...] = ()
    """The other columns that could bear on the fleet, to judge by their headers."""


@lru_cache(maxsize=16)
def origin(headers: tuple[str, ...] | None, p: int, w: int, noun: str) -> str:
    a, b = (quote(headers[k]) if headers else k + 1 for k in (p, w))
    return f"p from {noun} {a} and w from {noun} {b}"


class Columns(NamedTuple):
    """The --columns option: what it calls each column, and which of those are p and w."""

    words: tuple[str, ...]
    places: Places
    positional: bool
    """Whether the words say what the columns mean, and so can stand in for a header."""

    @classmethod
    def parse(cls, option: str) -> "Columns":
        """Read "p,w", "name,w,p", "burn,litres" (p first) or "w=litres,p=burn"."""
        parts = [part.partition("=") for part in option.split(",")]
        words = tuple((name if equals else role).strip() for role, equals, name in parts)
        roles = [standard(role) for role, _, _ in parts]
        if len(roles) == 2 and None in roles and roles[0] != "w" and roles[1] != "p":
            roles = ["p", "w"]  # Names come p first. With "burn,length" we could not be sure.
        if roles.count("p") != 1 or roles.count("w") != 1:
            raise InvalidInput(
                f"--columns {quote(option)} must name one column for p and one for w, "
                "beyond doubt: write p,w or w,p or p=NAME,w=NAME"
            )
        p, w = roles.index("p"), roles.index("w")
        positional = (standard(words[p]), standard(words[w])) == ("p", "w")
        return cls(words, Places(p, w, _name_place(words)), positional)


def candidates(headers: Sequence[str], columns: Columns | None) -> tuple[list[int], list[int]]:
    """The places that could be p, and w: by --columns, else by standard words, else by variants."""
    if columns and (named := _named(headers, columns)):
        return named
    if columns and not columns.positional:
        return [], []
    for sense in standard, meaning:
        p, w = ([k for k, header in enumerate(headers) if sense(header) == role] for role in "pw")
        if p and w:
            break
    return p, w


def _named(headers: Sequence[str], columns: Columns) -> tuple[list[int], list[int]] | None:
    for keep_unit in True, False:
        plain = [normalise(header, keep_unit=keep_unit) for header in headers]
        wanted = (normalise(columns.words[k], keep_unit=keep_unit) for k in columns.places[:2])
        p, w = ([k for k, header in enumerate(plain) if header == word] for word in wanted)
        if p and w and p != w:
            return p, w
    return None


@lru_cache(maxsize=16)
def locate(headers: tuple[str, ...], columns: Columns | None, noun: str) -> Places:
    """The one place of p and the one place of w among the headers, which `noun` describes."""
    found = candidates(headers, columns)
    for role, places in zip("pw", found, strict=True):
        if not places and columns and not columns.positional:
            wanted = " and ".join(quote(columns.words[k]) for k in columns.places[:2])
            raise InvalidInput(f"--columns asks for {noun}s {wanted}, which are not both here")
        if not places:
            known = ", ".join(STANDARD_WORDS[role])
            raise InvalidInput(f"no {noun} gives {role}; call it one of {known}, or give --columns")
        if len(places) > 1:
            a, b = (quote(headers[place]) for place in places[:2])
            raise InvalidInput(f"{noun}s {a} and {b} both mean {role}; choose with --columns")
    (p,), (w,) = found
    name = _name_place(headers)
    others = {k: _words(x) for k, x in enumerate(headers) if x and k not in (p, w, name)}
    watched = [k for k, x in others.items() if _GROUP.fullmatch(x) or _QUANTITY.fullmatch(x)]
    if columns and _named(headers, columns):
        return Places(p, w, name, tuple(watched))
    # On a sheet about aircraft, these two words may well describe the fuselage.
    fuselage = {"length", "weight"} & {_words(headers[p]), _words(headers[w])}
    fuel = {meaning(x): k for k, x in others.items() if re.search("fuel|tank|burn", x)}
    if len(fuselage) == 2 and "p" in fuel and "w" in fuel:
        raise InvalidInput(
            f"p and w could be {noun}s {quote(headers[p])} and {quote(headers[w])}, or "
            f"{quote(headers[fuel['p']])} and {quote(headers[fuel['w']])}; choose with --columns"
        )
    if fuselage and _AVIATION.search(" ".join(headers)):
        watched += [k for k, x in others.items() if not re.match("due|release|.$", x)]
    watched += [k for k, x in others.items() if meaning(x) or _RELATED.search(x)]
    return Places(p, w, name, tuple(watched))


def about_columns(passed_over: Mapping[str, set[str]], n: int, taken: str) -> Iterator[str]:
    """Doubts about the watched columns of n jobs, given the values in each."""
    rivals = []
    for header, cells in passed_over.items():
        values = cells - {""}
        if _GROUP.fullmatch(_words(header)):
            several = f"{quote(header)} seems to tell {len(values):,} instances apart"
            if "instance" in header.lower() and 1 < len(values) < n:
                raise InvalidInput(f"{several}, but a table holds one instance; split it")
            if len(values) > 1:
                yield f"{several}, but all the jobs were read as one instance"
        elif _QUANTITY.fullmatch(_words(header)):
            if values - {"1"}:
                yield f"{quote(header)} was ignored; give each airplane a row of its own"
        elif any(map(looks_numeric, values)):
            rivals.append(quote(header))
    if rivals:
        yield (
            f"{' or '.join(rivals)} could also be p or w, but we took {taken}; "
            "choose with --columns p=NAME,w=NAME"
        )


def _name_place(headers: Sequence[str]) -> int | None:
    plain = [normalise(header) for header in headers]
    return next((plain.index(name) for name in STANDARD_WORDS["names"] if name in plain), None)
