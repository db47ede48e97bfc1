"""Which column or key is p, and which is w."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote

MEANINGS = {
    **dict.fromkeys(
        ("p", "processing time", "length", "rate", "consumption", "consumption rate", "c"), "p"
    ),
    **dict.fromkeys(("w", "weight", "tank", "volume", "tank volume", "fuel", "v"), "w"),
}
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


def meaning(header: str) -> str | None:
    return MEANINGS.get(normalise(header))


class Places(NamedTuple):
    """Where a row keeps p, w and perhaps a name."""

    p: int
    w: int
    name: int | None


@dataclass(frozen=True)
class Columns:
    """The --columns option: what it calls each column, and which of those are p and w."""

    words: tuple[str, ...]
    places: Places

    @classmethod
    def parse(cls, option: str) -> "Columns":
        """Read "p,w", "name,w,p", "burn,litres" (p first) or "w=litres,p=burn"."""
        parts = [part.partition("=") for part in option.split(",")]
        words = tuple((name if equals else role).strip() for role, equals, name in parts)
        roles = [meaning(role) for role, _, _ in parts]
        if len(roles) == 2 and None in roles and roles[0] != "w" and roles[1] != "p":
            roles = ["p", "w"]  # Names come p first. With "burn,length" we could not be sure.
        if roles.count("p") != 1 or roles.count("w") != 1:
            raise InvalidInput(
                f"--columns {quote(option)} must name one column for p and one for w, "
                "beyond doubt: write p,w or w,p or p=NAME,w=NAME"
            )
        return cls(words, Places(roles.index("p"), roles.index("w"), _name_place(words)))

    @property
    def positional(self) -> bool:
        """Whether the words say what the columns mean, and so can stand in for a header."""
        p, w, _ = self.places
        return (meaning(self.words[p]), meaning(self.words[w])) == ("p", "w")


def candidates(headers: Sequence[str], columns: Columns | None) -> tuple[list[int], list[int]]:
    """The places of the headers that could be p, and of those that could be w."""
    if columns:
        for keep_unit in (True, False):
            plain = [normalise(header, keep_unit=keep_unit) for header in headers]
            p, w = (
                _places_of(normalise(columns.words[k], keep_unit=keep_unit), plain)
                for k in columns.places[:2]
            )
            if p and w and p != w:
                return p, w
        if not columns.positional:
            return [], []
    meanings = [meaning(header) for header in headers]
    return _places_of("p", meanings), _places_of("w", meanings)


def locate(headers: Sequence[str], columns: Columns | None, noun: str) -> Places:
    """The one place of p and the one place of w among the headers, which `noun` describes."""
    found = candidates(headers, columns)
    for k, (role, places) in enumerate(zip("pw", found, strict=True)):
        if not places and columns and not columns.positional:
            wanted = " and ".join(quote(columns.words[k]) for k in columns.places[:2])
            raise InvalidInput(f"--columns asks for {noun}s {wanted}, which are not both here")
        if not places:
            known = ", ".join(word for word in MEANINGS if MEANINGS[word] == "pw"[k])
            raise InvalidInput(f"no {noun} gives {role}; call it one of {known}, or give --columns")
        if len(places) > 1:
            a, b = (quote(headers[place]) for place in places[:2])
            raise InvalidInput(f"{noun}s {a} and {b} both mean {role}; choose with --columns")
    return Places(found[0][0], found[1][0], _name_place(headers))


def _places_of(word: str, among: Sequence[str | None]) -> list[int]:
    return [k for k, other in enumerate(among) if other == word]


def _name_place(headers: Sequence[str]) -> int | None:
    plain = [normalise(header) for header in headers]
    return next((plain.index(name) for name in _NAMES if name in plain), None)
