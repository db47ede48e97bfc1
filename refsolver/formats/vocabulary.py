"""Which column or key is p, which is w, and which others could be."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote

_P = ("p", "processing time", "length", "rate", "consumption", "consumption rate", "c")
_W = ("w", "weight", "tank", "volume", "tank volume", "fuel", "v")
MEANINGS = dict.fromkeys(_P, "p") | dict.fromkeys(_W, "w")  # The standard words.
_AMOUNT = r"(?:kg|g|t|l|lbs?|gal(?:lon)?s?|lit(?:re|er)s?|tonnes?)"
_VARIANTS = {  # In these patterns a space may be left out, and _ is a space that may not.
    "p": r"(?:[pc]|(?:job )?(?:proc(?:ess(?:ing)?)? time|length|duration)|fuel flow"
    r"|(?:fuel )?(?:(?:consumption|burn)(?: rate)?|rate))"
    rf"s?(?: [ij])?(?:_in)?(?:_{_AMOUNT})?(?:_per)?(?:_(?:h|hr|hour|s|min|km|nm|mile))?",
    "w": r"(?:[wv]|(?:job )?weight|fuel|(?:fuel )?(?:tank(?: size)?|(?:tank )?(?:volume|capacity)))"
    rf"s?(?: [ij])?(?:_in)?(?:_{_AMOUNT})?",
}
_VARIANT = {
    role: re.compile(pattern.replace(" ", " ?").replace("_", " "))
    for role, pattern in _VARIANTS.items()
}
_RELATED = re.compile(
    r"fuel|tank|burn|consum|capac|vol|weigh|\brate|durat|proc|length|lit(?:re|er)|gallon"
    r"|^(?:[pw]\b|time$)"
)
_GROUP = re.compile(
    r"(?:(?:problem )?inst(?:ance)?|problem|(?:test ?)?case|scenario|(?:data ?)?set|seed|run|trial"
    r"|fleet) ?(?:id|no|nr|number|name|\d*)"
)
_NAMES = ("name", "airplane", "aircraft", "plane", "label", "job", "id")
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
    return normalise(header) in _NAMES


class Places(NamedTuple):
    """Where a row keeps p, w and perhaps a name."""

    p: int
    w: int
    name: int | None
    groups: tuple[int, ...] = ()
    """The columns that might say to which instance a job belongs."""
    rivals: tuple[int, ...] = ()
    """The other columns whose headers suggest p or w."""

    def origin(self, headers: Sequence[str], noun: str) -> str:
        return f"p from {noun} {quote(headers[self.p])} and w from {noun} {quote(headers[self.w])}"

    def doubt(self, headers: Sequence[str], noun: str, rival: int) -> str:
        return (
            f"{noun} {quote(headers[rival])} could also be {meaning(headers[rival]) or 'p or w'}, "
            f"but we took {self.origin(headers, noun)}; choose with --columns p=NAME,w=NAME"
        )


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
    for role, places, known in zip("pw", found, (_P, _W), strict=True):
        if not places and columns and not columns.positional:
            wanted = " and ".join(quote(columns.words[k]) for k in columns.places[:2])
            raise InvalidInput(f"--columns asks for {noun}s {wanted}, which are not both here")
        if not places:
            raise InvalidInput(
                f"no {noun} gives {role}; call it one of {', '.join(known)}, or give --columns"
            )
        if len(places) > 1:
            a, b = (quote(headers[place]) for place in places[:2])
            raise InvalidInput(f"{noun}s {a} and {b} both mean {role}; choose with --columns")
    (p,), (w,) = found
    others = {k: _words(header) for k, header in enumerate(headers) if k not in (p, w)}
    groups = tuple(k for k in others if _GROUP.fullmatch(others[k]))
    if columns and _named(headers, columns):
        return Places(p, w, _name_place(headers), groups)
    # On a sheet about aircraft, these two words are likely to describe the fuselage.
    fuselage = (_words(headers[p]), _words(headers[w])) == ("length", "weight")
    suspect = fuselage and {"aircraft", "airplane", "plane"} & set(others.values())
    rivals = [k for k in others if suspect or meaning(headers[k]) or _RELATED.search(others[k])]
    fuel = {meaning(headers[k]): k for k in rivals if re.search("fuel|tank|burn", others[k])}
    if fuselage and "p" in fuel and "w" in fuel:
        raise InvalidInput(
            f"p and w could be {noun}s {quote(headers[p])} and {quote(headers[w])}, or "
            f"{quote(headers[fuel['p']])} and {quote(headers[fuel['w']])}; choose with --columns"
        )
    return Places(p, w, _name_place(headers), groups, tuple(rivals))


def _name_place(headers: Sequence[str]) -> int | None:
    plain = [normalise(header) for header in headers]
    return next((plain.index(name) for name in _NAMES if name in plain), None)
