"""Which column of a file or a frame, or which key in JSON, is p, which is w, and which a name."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote

STANDARD_WORDS = {
    "p": ("p", "processing time", "length", "rate", "consumption", "consumption rate", "c"),
    "w": ("w", "weight", "tank", "volume", "tank volume", "fuel", "v"),
}
_NAMES = ("name", "airplane", "aircraft", "plane", "label", "job", "id")  # The best first.
# A unit of fuel that follows the header without brackets, as in "tank in kg".
_AMOUNT = r"(?:_(?:in|,))?(?:_(?:kg|g|t|l|lbs?|gal(?:lon)?s?|lit(?:re|er)s?|tonnes?))?"
# The ways that we know to write p and w, the standard words among them.
_VARIANTS = {  # In these patterns a space may be left out, and _ is a space that may not.
    "p": r"(?:[pc]|(?:job )?(?:p(?:roc(?:ess(?:ing)?)?)? time|length|duration)"
    r"|(?:cruise )?(?:fuel flow|(?:fuel )?(?:(?:consumption|burn)(?: rate)?|rate)))s?(?:_[pc])?"
    rf"(?: [ij])?{_AMOUNT}(?:_per)?(?:_(?:h|hr|hour|s|min|(?:100 )?km|nm|mile|(?:k?g|l|p)ph))?",
    "w": r"(?:[wv]|(?:job )?weight|(?:max |usable )?fuel(?: load)?|(?:fuel )?(?:tank(?: size)?"
    rf"|(?:tank )?(?:volume|capacity)))s?(?:_[wv])?(?: [ij])?{_AMOUNT}",
}
_RELATED = re.compile(  # A header that may have to do with p or w.
    r"fuel|tank|burn|consum|capac|vol|weigh|\brate|durat|proc|length|lit(?:re|er)|gallon"
    r"|^(?:[pw]\b|time$|sfc|gph)"
)
# A header that has nothing to do with either.
_UNRELATED = re.compile(r"due|release|deadline|year|unnamed|ratio|.*speed|[dr] ?[ij]$")
_AVIATION = re.compile(r"(?i)aircraft|plane|fuel|tank|burn|consum|[(\[](?:m|ft|kg|lbs?)[)\]]")
_GROUP = re.compile(  # A column that may tell several fleets apart.
    r"(?:(?:problem )?inst(?:ance)?|problem|(?:test ?)?case|scenario|(?:data ?)?set|seed|run|trial"
    r"|fleet|file|experiment|replicate|sample|sigma|σ|spread|family) ?(?:id|no|nr|number|name|\d*)"
)
_GROUP_OR_INDEX = re.compile("n|(?:n |num )?jobs|index")
_QUANTITY = re.compile(r"count|qty|quantity|copies|multiplicity")
_START = re.compile(r"start(?:s|ing)?(?: ?time)?(?: [ij])?|t [0o]")
_NUMBER = re.compile(r"[-+.,]*\d[-+.,/'\s\deE]*")
_OPTION = "--columns p=NAME,w=NAME"
INDEX = re.compile(r"(?i)[ijkn]?|id|job|task|index|obs|no|nr")  # The header of row numbers.
UNIT = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")  # Anything in brackets.


@lru_cache(maxsize=1024)
def normalise(header: str, *, keep_unit: bool = False) -> str:
    """A header without its case, unit and stray spaces.

    >>> normalise(" Tank_Volume (kg) ")
    'tank volume'
    """
    text = header if keep_unit else UNIT.sub(" ", header)
    return " ".join(re.sub(r"[_\-\u200b\ufeff]", " ", text).casefold().split())


@lru_cache(maxsize=1024)
def _words(header: str) -> str:
    """The words, numbers, commas and semicolons of a normalised header, with spaces between."""
    text = unicodedata.normalize("NFKC", normalise(header))
    return " ".join(re.findall(r"[^\W\d]+|\d+|[,;]", text))


def standard(header: str) -> str | None:
    """What the header stands for, "p" or "w", if it is one of the STANDARD_WORDS; or else None."""
    return next((role for role in "pw" if normalise(header) in STANDARD_WORDS[role]), None)


@lru_cache(maxsize=1024)
def meaning(header: str) -> str | None:
    """What the header stands for, "p" or "w", if it is a standard word or a variant of one.

    >>> meaning("p_j"), meaning("ProcessingTime"), meaning("Fuel.capacity..L."), meaning("due")
    ('p', 'p', 'w', None)
    """
    for role, pattern in _VARIANTS.items():
        if re.fullmatch(pattern.replace(" ", " ?").replace("_", " "), _words(header)):
            return role
    return None


def is_name(header: str) -> bool:
    """Whether the header is one that stands above the airplanes' names."""
    return _words(header) in _NAMES


def letter(header: str) -> str:
    """The letter of a symbol such as w, C_j or t (min), in lower case; "" for other headers."""
    symbol = re.fullmatch(r"([a-z])(?:s?| ?[ij])(?: (?:kg|l|h|s|min))*", _words(header))
    return symbol[1] if symbol else ""


def is_guess(header: str) -> bool:
    """Whether the header is just the letter c or v, and so only may mean p or w.

    The paper calls p and w c and v, but elsewhere C is a completion time and v a speed.
    """
    return letter(header) in ("c", "v")


class Columns(NamedTuple):
    """The --columns option: what it calls each column, and which of those are p and w."""

    words: tuple[str, ...]
    p: int
    w: int
    positional: bool  # Whether the words say what the columns mean, and so can replace a header.
    name: int | None = None  # If it says name=HEADER.

    @classmethod
    def parse(cls, option: str) -> "Columns":
        """Read "p,w", "name,w,p", "burn,litres" (p first) or "w=litres,p=burn"."""
        parts = [part.partition("=") for part in option.split(",")]
        words = tuple((name if equals else role).strip() for role, equals, name in parts)
        roles = [standard(role) for role, _, _ in parts]
        name = None
        for k, (role, equals, _) in enumerate(parts):
            if equals and not roles[k]:
                if name is not None or not is_name(role):
                    raise InvalidInput(
                        f"--columns {quote(option)} cannot use {quote(role)}; write p=NAME,w=NAME, "
                        "and name=NAME if one column has the names"
                    )
                name = k
        others = [k for k in range(len(parts)) if k != name]
        pair = [roles[k] for k in others]
        if len(pair) == 2 and None in pair and pair[0] != "w" and pair[1] != "p":
            # Headers come p first. With "burn,length" we could not be sure.
            roles[others[0]], roles[others[1]] = "p", "w"
        if roles.count("p") != 1 or roles.count("w") != 1:
            raise InvalidInput(
                f"--columns {quote(option)} must name one column for p and one for w, "
                "beyond doubt: write p,w or w,p or p=NAME,w=NAME"
            )
        p, w = roles.index("p"), roles.index("w")
        positional = (standard(words[p]), standard(words[w])) == ("p", "w")
        return cls(words, p, w, positional, name)

    def find_name(self, headers: Sequence[str], noun: str) -> int | None:
        """The place of the header that the option gives for the names, if it gives one."""
        if self.name is None:
            return None
        wanted = self.words[self.name]
        for keep_unit in True, False:
            plain = [normalise(header, keep_unit=keep_unit) for header in headers]
            if plain.count(word := normalise(wanted, keep_unit=keep_unit)) == 1:
                return plain.index(word)
        raise InvalidInput(
            f"--columns takes names from the {noun} {quote(wanted)}, which is missing or repeated"
        )

    def find(self, headers: Sequence[str]) -> tuple[list[int], list[int]] | None:
        """The places of the headers that the option names for p and for w, if both are there."""
        for keep_unit in True, False:
            plain = [normalise(header, keep_unit=keep_unit) for header in headers]
            wanted = (normalise(self.words[k], keep_unit=keep_unit) for k in (self.p, self.w))
            p, w = ([k for k, header in enumerate(plain) if header == word] for word in wanted)
            if p and w and p != w:
                return p, w
        return None


def candidates(headers: Sequence[str], columns: Columns | None) -> tuple[list[int], list[int]]:
    """The places with the best claim to be p, and to be w.

    The best is what --columns names, then "p" or "w" itself, then a standard word if both p and w
    have one, then a variant, and last a guess from one letter.
    """
    if columns and ((named := columns.find(headers)) or not columns.positional):
        return named or ([], [])
    found = []
    for role in "pw":
        places = [k for k, header in enumerate(headers) if meaning(header) == role]
        exact = [k for k in places if headers[k] == role]
        found.append(exact or [k for k in places if not is_guess(headers[k])] or places)
    p, w = ([k for k in places if standard(headers[k])] for places in found)
    return (p, w) if p and w else (found[0], found[1])


class Match(NamedTuple):
    """Which columns hold p, w and perhaps a name."""

    p: int
    w: int
    name: int | None
    watched: tuple[int, ...]  # The other columns whose values may call for a warning.
    origin: str  # Where p and w are, in words.
    ignored: tuple[str, ...]  # The other columns, as a message calls them.


@lru_cache(maxsize=16)
def match(
    headers: tuple[str, ...],
    columns: Columns | None,
    noun: str = "column",
    *,
    by_number: bool = False,
    given: tuple[int | None, int | None] = (None, None),
    option: str = _OPTION,
) -> Match:
    """The one place of p and the one place of w, or an error that says to use `option`.

    Messages call a column a `noun`, and name it by its header or `by_number`. A caller that knows
    the place of p or of w has it `given`.
    """
    found = candidates(["" if k in given else x for k, x in enumerate(headers)], columns)
    claims = [places if k is None else [k] for places, k in zip(found, given, strict=True)]
    for role, places in zip("pw", claims, strict=True):
        if not places and columns and not columns.positional:
            wanted = " and ".join(quote(columns.words[k]) for k in (columns.p, columns.w))
            raise InvalidInput(f"--columns asks for {noun}s {wanted}, which are not both here")
        if not places:
            known = ", ".join(STANDARD_WORDS[role])
            raise InvalidInput(f"no {noun} gives {role}; call it one of {known}, or give {option}")
        if len(places) > 1:
            a, b = (quote(headers[place]) for place in places[:2])
            raise InvalidInput(f"{noun}s {a} and {b} both mean {role}; choose with {option}")
    (p,), (w,) = claims
    words = [_words(header) for header in headers]
    if (name := columns.find_name(headers, noun) if columns else None) is None:
        name = next((words.index(word) for word in _NAMES if word in words), None)
    others = {k: x for k, x in enumerate(headers) if x and k not in (p, w, name)}
    telling = _GROUP, _GROUP_OR_INDEX, _QUANTITY, _START  # See column_warnings.
    watched = [k for k in others if any(pattern.fullmatch(words[k]) for pattern in telling)]
    if None in given and not (columns and columns.find(headers)):
        taken = "p" if p in given else headers[p], "w" if w in given else headers[w]
        if pair := _other_pair(*taken, list(others.values())):
            both = (f"{quote(a)} and {quote(b)}" for a, b in ((headers[p], headers[w]), pair))
            raise InvalidInput(f"p and w could be {noun}s {', or '.join(both)}; give {option}")
        aviation = bool(_AVIATION.search(" ".join(headers)))
        watched += [k for k, x in others.items() if _could_be_meant(x, *taken, aviation)]
    called = [str(k + 1) if by_number else quote(header) for k, header in enumerate(headers)]
    origin = f"p from {noun} {called[p]} and w from {noun} {called[w]}"
    ignored = tuple(f"{noun} {called[k]}" if by_number else called[k] for k in others)
    return Match(p, w, name, tuple(watched), origin, ignored)


def _other_pair(p: str, w: str, others: list[str]) -> tuple[str, str] | None:
    """Two headers that are as likely meant as p and w, so that only the owner can choose."""
    symbols = {letter(x) or _words(x): x for x in (*others, p, w)}
    time, c, v = symbols.get("t", symbols.get("time")), symbols.get("c"), symbols.get("v")
    if time and _is_completion_time(p) and w != v:
        return time, w
    if c and v and (p == c) != (w == v) and not _is_completion_time(c):
        if letter(p) != "p" and letter(w) != "w":
            return c, v  # Together they are the paper's own notation, and more than a guess.
    fuel = {meaning(x): x for x in others if re.search("fuel|tank|burn", _words(x))}
    if (_words(p), _words(w)) == ("length", "weight") and "p" in fuel and "w" in fuel:
        return fuel["p"], fuel["w"]
    return None


def _is_completion_time(header: str) -> bool:
    """Whether the header is a capital C, which in scheduling is the time when a job ends."""
    return letter(header) == "c" and "C" in header


def _could_be_meant(other: str, p: str, w: str, aviation: bool) -> bool:
    """Whether another column, if it holds numbers, could be meant in place of p or w.

    `aviation` says whether the table's headers speak of aircraft.
    """
    words = _words(other)
    used, taken = {*words.split()}, {*_words(p).split(), *_words(w).split()}
    is_formula = bool(re.search("[/*×]|per|ratio", normalise(other)))
    is_derived = is_formula and used >= taken  # As "tank/rate" is.
    if is_derived or used >= {"p", "w"} or _is_completion_time(other) or INDEX.fullmatch(words):
        return False
    if (letter(p), letter(w)) == ("p", "w"):
        return bool(meaning(other)) and not is_guess(other)
    # On a sheet about aircraft, these two words may well describe the fuselage.
    took_length_or_weight = bool({"length", "weight"} & {_words(p), _words(w)})
    fuselage = aviation and len(words) > 1 and took_length_or_weight
    if (is_guess(p) or is_guess(w) or fuselage) and not _UNRELATED.match(words):
        return True
    return bool(meaning(other) or _RELATED.search(words))


def column_warnings(
    watched: Mapping[str, set[str]], n: int, origin: str, option: str = _OPTION
) -> Iterator[str]:
    """Warnings about the watched columns of n jobs, given the values under each header."""
    rivals = []
    for header, cells in watched.items():
        words, values = _words(header), cells - {""}
        repeats = 1 < len(values) < n
        if _GROUP.fullmatch(words) or _GROUP_OR_INDEX.fullmatch(words):
            several = f"{quote(header)} seems to tell {len(values):,} instances apart"
            if "instance" in words and repeats:
                raise InvalidInput(f"{several}, but a table holds one instance; split it")
            if repeats or (len(values) > 1 and _GROUP.fullmatch(words)):
                yield f"{several}, but all the jobs were read as one instance"
            elif words in ("n", "jobs") and len(values) == 1 and n > 1 and values != {str(n)}:
                yield f"{quote(header)} is {quote(min(values))}, but {n:,} jobs were read"
        elif _QUANTITY.fullmatch(words):
            if values - {"1", "1.0"}:
                yield f"{quote(header)} was ignored; give each airplane a row of its own"
        elif _START.fullmatch(words):
            if re.search("[1-9]", "".join(values)):
                yield f'{quote(header)} was ignored; give a start time as "start" in JSON or Python'
        elif any(map(_NUMBER.fullmatch, values)):
            rivals.append(quote(header))
    if rivals:
        yield (
            f"{' or '.join(rivals)} could also be p or w, but we took {origin}; "
            f"choose with {option}"
        )
