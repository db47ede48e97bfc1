"""The line that the kernel gets for a fleet: the user's own if it can be, or else a plain one."""

import contextlib
import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from proofs_check import kernel
from proofs_check.claims import KEYS, Restated, order_text, our_key, restate
from proofs_check.rounding import may_be_rounded
from refsolver.errors import InvalidInput, quote
from refsolver.exact import fraction_text
from refsolver.formats.builder import Beside
from refsolver.formats.jsonfleet import field_of
from refsolver.formats.jsontext import Numeral
from refsolver.model import Instance


class Given(NamedTuple):
    """A line's text, and what the kernel read in it.

    `claims` tells where each of the kernel's claims came from. `asked_gap` and `unique` are what
    the fleet had under those keys.
    """

    text: str
    line: kernel.Line
    claims: list[Restated]
    asked_gap: Fraction | None = None
    unique: bool | None = None


def line_for(instance: Instance, beside: Beside, others: Sequence[str] = ()) -> Given:
    """The line for a fleet and what came with it. `others` names more that was not read."""
    given = _own_line(beside) or _plain_line(instance, beside, others)
    members = dict(beside.members)
    with contextlib.suppress(kernel.BadLine):  # It is only a hint.
        given = given._replace(asked_gap=kernel.number("asked_gap", members.get("asked_gap")))
    unique = members.get("unique")
    return given._replace(unique=unique) if isinstance(unique, bool) else given


def _own_line(beside: Beside) -> Given | None:
    """The fleet's own text, unless the kernel would miss or misread something in it."""
    if beside.text is None:
        return None
    try:
        line = kernel.read(beside.text)
    except kernel.BadLine as error:
        members = dict(beside.members)
        if members.get("version") in ("1", "2") and "instance" in json.loads(
            beside.text, parse_int=str, parse_float=str
        ):
            raise InvalidInput(f"the kernel refuses this line of a benchmark: {error}") from None
        return None
    left = [name.removeprefix("best.") for name in line.unchecked]
    if any(our_key(key) in KEYS or field_of(key) in ("jobs", "start") for key in left):
        return None
    if _has_rounded_value(beside.members):
        return None
    return Given(beside.text, line, list(map(_as_given, line.claims)))


def _has_rounded_value(members: Sequence[tuple[str, Any]]) -> bool:
    """Whether a value may be rounded. The kernel takes every number as exact."""
    for key, item in members:
        if key == "value" and isinstance(item, str):
            if may_be_rounded(item, isinstance(item, Numeral)):
                return True
        elif key == "best" and isinstance(item, tuple) and _has_rounded_value(item):
            return True
    return False


def _as_given(claim: kernel.Claim) -> Restated:
    """A claim of the user's own line, with its key and its item in words."""
    key = claim.kind.removeprefix("best.")
    given = order_text(claim.order) if key == "order" else quote(fraction_text(claim.most))
    return Restated(claim, key, given)


def _plain_line(instance: Instance, beside: Beside, others: Sequence[str]) -> Given:
    """A line with the fleet as refsolver read it, its claims restated, and the rest named."""
    jobs = [{"p": fraction_text(job.p), "w": fraction_text(job.w)} for job in instance.jobs]
    fields: dict[str, Any] = {} if instance.name is None else {"id": instance.name}
    fields["instance"] = {"jobs": jobs, "start": fraction_text(instance.start)}
    p, w = [job.p for job in instance.jobs], [job.w for job in instance.jobs]
    claims, unchecked = restate(beside.members, kernel.Line(p, w, instance.start, [], []))
    if claims:
        fields["restated"] = [_as_json(restated.claim) for restated in claims]
    if unchecked := [*unchecked, *beside.others, *others]:
        fields["unchecked"] = unchecked
    text = json.dumps(fields)
    try:
        return Given(text, kernel.read(text), claims)
    except kernel.BadLine as error:
        raise InvalidInput(str(error)) from None


def _as_json(claim: kernel.Claim) -> dict[str, Any]:
    ends = {"least": fraction_text(claim.least), "most": fraction_text(claim.most)}
    return {"kind": claim.kind, "order": claim.order, **ends}
