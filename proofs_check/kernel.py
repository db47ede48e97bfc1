"""Decide whether a benchmark's line is confirmed, by running the program that is proved in Coq.

This is all the Python that must be trusted (docs/verify.md). It knows of the optimum only that
low <= optimum <= high, where low is the value of some order, and high comes from that program.
"""

import json
import math
import re
import subprocess
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

USAGE = "usage: python -I kernel.py PROVED-SOLVER FILE [FOLDER-OF-HINTS]"
KINDS = ("value", "order", "bound", "best.order", "best.value")
LABELS = ("version", "id", "name", "probes", "asked_gap")  # These keys claim nothing.
NUMBER = re.compile(r"(-?\d+)(?:/(0*[1-9]\d*)|(?:\.(\d+))?(?:[eE]([+-]?\d{1,4}))?)", re.ASCII)
Order = tuple[int, ...]


class BadLine(ValueError):
    """A line that the kernel refuses to read."""


class BadProgram(Exception):
    """What the program printed cannot have come from the proved one."""


class Claim(NamedTuple):
    """A claim of one of the KINDS. All but the two about an order say least <= a value <= most."""

    kind: str
    order: Order
    least: Fraction
    most: Fraction


class Line(NamedTuple):
    """A fleet, the claims that come with it, and the names of all else that does."""

    p: list[Fraction]
    w: list[Fraction]
    start: Fraction
    claims: list[Claim]
    unchecked: list[str]


class Run(NamedTuple):
    """How to run the proved program: for an optimal order, or for a bound only."""

    command: Sequence[str]
    hints: Path | None = None
    bound_only: bool = False
    seconds: float | None = None


class Verdict(NamedTuple):
    """What is known of a line. `truths` has True, False or None (undecided) for each claim."""

    status: str  # "confirmed", "differs" or "no verdict"
    truths: list[bool | None]
    low: Fraction
    high: Fraction | None
    proved_order: Order | None
    suggested_value: Fraction | None


def read(text: str) -> Line:
    """The line in this text. Each key is taken out as it is read, and the rest are unchecked."""
    top = json.loads(text, object_pairs_hook=_object, parse_int=str, parse_float=str)
    if not isinstance(top, dict) or top.get("version", "1") not in ("1", "2"):
        raise BadLine("a line must be an object, of version 1 or 2")
    fleet = top.pop("instance") if isinstance(top.get("instance"), dict) else top
    jobs, start = _list_of(dict, "jobs", fleet.pop("jobs", None)), fleet.pop("start", "0")
    if "jobs" in top or "start" in top:
        raise BadLine('"jobs" and "start" belong inside "instance"')
    p, w = ([number(key, job.pop(key, None)) for job in jobs] for key in "pw")
    if number("start", start) < 0 or any(rate <= 0 for rate in p) or any(tank < 0 for tank in w):
        raise BadLine("every p must be above 0, and no w or start below it")

    best = top.pop("best") if isinstance(top.get("best"), dict) else {}
    claims = [_claim("value", [], top["value"], top.pop("value"))] if "value" in top else []
    claims += [_claim("order", top.pop("order"))] if "order" in top else []
    if "order" in best:
        claims.append(_claim("best.order", order := best.pop("order")))
        if "value" in best:
            claims.append(_claim("best.value", order, best["value"], best.pop("value")))
    claims += [_claim("bound", [], "0", top.pop("bound"))] if "bound" in top else []
    for x in _list_of(dict, "restated", top.pop("restated", [])):  # From another format.
        if x.get("kind") not in KINDS or x.keys() != set(Claim._fields):
            raise BadLine(f'each entry of "restated" needs just the keys {Claim._fields}')
        claims.append(_claim(**x))

    unchecked = _list_of(str, "unchecked", top.pop("unchecked", []))
    for place, rest in ("", top), ("", fleet), ("best.", best), *(("jobs.", x) for x in jobs):
        unchecked += [place + k for k, x in rest.items() if k not in LABELS or type(x) is not str]
    return Line(p, w, number("start", start), claims, list(dict.fromkeys(unchecked)))


def _object(members: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object, without its nulls."""
    for key, following in pairwise(sorted(key for key, _ in members)):
        if key == following:
            raise BadLine(f"the key {key[:40]!r} is given twice")
    return {key: item for key, item in members if item is not None}


def _list_of(kind: type, key: str, item: Any) -> list[Any]:
    if not isinstance(item, list) or not all(isinstance(entry, kind) for entry in item):
        raise BadLine(f'"{key}" is missing, or is not the right kind of list')
    return item


def _claim(kind: str, order: Any, least: Any = "0", most: Any = "0") -> Claim:
    if not all(re.fullmatch("-?[0-9]{1,18}", entry) for entry in _list_of(str, "order", order)):
        raise BadLine('"order" must be a list of whole numbers')
    return Claim(kind, tuple(map(int, order)), number(kind, least), number(kind, most))


def number(key: str, item: Any) -> Fraction:
    """The exact value of a number such as 12, 0.5, 1e-3 or "3/7"."""
    if not (isinstance(item, str) and len(item) < 10**7 and (match := NUMBER.fullmatch(item))):
        raise BadLine(f'"{key}" is no number such as 12, 0.5, 1e-3 or "3/7", or is too large')
    whole, bottom, places, exponent = match.groups("")
    size = Fraction(_integer(whole.lstrip("-") + places), _integer(bottom or "1"))
    return (-size if item[0] == "-" else size) * Fraction(10) ** (int(exponent or 0) - len(places))


def _integer(digits: str) -> int:
    """int(digits), which Python itself refuses for a long number."""
    if (half := len(digits) // 2) < 300:
        return int(digits)
    return int(_integer(digits[:-half]) * 10**half + _integer(digits[-half:]))


def value_of(line: Line, order: Order) -> Fraction | None:
    """The sum of w/C. None unless the order has each job once."""
    if sorted(order) != list(range(len(line.p))):
        return None
    _, *ends = accumulate((line.p[j] for j in order), initial=line.start)
    terms = [line.w[j] / end for j, end in zip(order, ends, strict=True)]
    while len(terms) > 2:  # Adding neighbours keeps most of the numbers short.
        terms = [sum(terms[k : k + 2], Fraction(0)) for k in range(0, len(terms), 2)]
    return sum(terms, Fraction(0))


def _in_whole_units(numbers: list[Fraction]) -> tuple[list[str], Fraction]:
    """The least whole numbers in the same proportions, and the unit in which they count."""
    common = math.lcm(*{x.denominator for x in numbers})
    whole = [x.numerator * (common // x.denominator) for x in numbers]
    divisor = math.gcd(*whole) or 1
    return [str(Decimal(x // divisor)) for x in whole], Fraction(divisor, common)


def prove(line: Line, run: Run) -> Order | Fraction:
    """An optimal order, or a bound: see Proved_solver, Proved_bound and Scaled_value in Coq."""
    (start, *p), time_unit = _in_whole_units([line.start, *line.p])
    w, fuel_unit = _in_whole_units(line.w)
    rows = [str(len(p)), *map(" ".join, zip(p, w, strict=True))]
    if len(start) > 100_000:  # Too long for an argument.
        start, rows = "-", [start, *rows]
    command = [*run.command, "--start", start, *(["--hints", str(run.hints)] if run.hints else [])]
    command += ["--bound"] if run.bound_only else []
    fleet = "\n".join(rows).encode()
    done = subprocess.run(command, input=fleet, capture_output=True, timeout=run.seconds)
    done.check_returncode()
    printed = done.stdout.decode("ascii", "replace").strip()
    try:
        if run.bound_only:
            return number("bound", printed) * fuel_unit / time_unit
        return _claim("order", printed.split()).order
    except BadLine:
        raise BadProgram(f"it ran, and said {printed[:400]!r}") from None


def decide(line: Line, run: Run | None, suggested: Order = (), gap: Fraction | int = 1) -> Verdict:
    """Whether every claim is true, and the best known order is within `gap` of the optimum.

    A `suggested` order can only raise low. With no `run`, nothing is confirmed.
    """
    worth = cache(partial(value_of, line))
    proved = prove(line, run) if run else None
    high = worth(proved) if isinstance(proved, tuple) else proved
    proved_order = proved if isinstance(proved, tuple) else None
    orders = suggested, proved_order or (), *(claim.order for claim in line.claims)
    low = max(worth(order) or Fraction(0) for order in orders)
    if run and (high is None or high < low):
        what = "is no order of the jobs" if high is None else "another order beats"
        raise BadProgram(f"it printed what {what}")
    truths = [_truth(claim, worth(claim.order), low, high) for claim in line.claims]
    is_proved = high is not None and all(truths) and low >= (1 - gap) * high
    status = "differs" if False in truths else "confirmed" if is_proved else "no verdict"
    return Verdict(status, truths, low, high, proved_order, worth(suggested))


def _truth(
    claim: Claim, value: Fraction | None, low: Fraction, high: Fraction | None
) -> bool | None:
    """Whether the claim, whose order has this value, is true. None if low and high do not say."""
    kind, _, least, most = claim
    if kind not in ("value", "bound"):
        if value is None:
            return False
        if kind != "order":  # These do not say that the order is optimal.
            return kind == "best.order" or least <= value <= most
        least = most = value
    # What remains is that least <= optimum <= most.
    if most < low or (high is not None and high < least):
        return False
    return True if high is not None and least <= low and high <= most else None


def main(program: str, file: str, folder: str = "") -> int:
    """Print a verdict on each line. The hints for line k are in k.bound or k.solve."""
    statuses = set()
    for k, text in enumerate(filter(str.strip, Path(file).read_text("utf-8-sig").split("\n")), 1):
        print(f"Instance {k}:", end=" ", flush=True)
        paths = [Path(folder, f"{k}.bound"), Path(folder, f"{k}.solve")] if folder else []
        hints = next(filter(Path.exists, paths), None)
        run = Run([str(Path(program).absolute())], hints, hints in paths[:1])
        verdict = decide(line := read(text), run)
        low, high = (Decimal(x.numerator) / x.denominator for x in (verdict.low, verdict.high or 0))
        print(f"{verdict.status}; the optimum is from about {low:.15g} to about {high:.15g}")
        for claim, truth in zip(line.claims, verdict.truths, strict=True):
            print(f"  {claim.kind}: {'undecided' if truth is None else truth}")
        print(f"  not checked: {line.unchecked!a}", flush=True)
        statuses.add(verdict.status)
    return 1 if "differs" in statuses else 0 if statuses == {"confirmed"} else 3


if __name__ == "__main__":
    try:
        if len(sys.argv) not in (3, 4):
            raise ValueError(USAGE)
        sys.exit(main(*sys.argv[1:]))
    except Exception as failure:  # A traceback's status would be 1, which means "differs".
        print(f"kernel: {failure}", file=sys.stderr)
        sys.exit(2 if isinstance(failure, ValueError | OSError) else 3)
