"""What a program is sent, and how what it prints is read."""

from fractions import Fraction

from refsolver.errors import InvalidInput, quote
from refsolver.exact import decimal_text, fraction_text, to_fraction
from refsolver.formats.decoding import decode
from refsolver.model import Instance
from refsolver.oracle.answers import Answer, parse_answers
from refsolver.oracle.attempt import Trouble

PROTOCOLS = ("json", "text")
NO_START = "the text protocol has no place for a start time; use --protocol json"
_DIGITS = 100


def _number(value: Fraction) -> str:
    """The number in a form that any language reads, if it has one: an integer or a decimal."""
    if value.denominator > 1 and 10**_DIGITS % value.denominator == 0:
        if to_fraction(text := decimal_text(value, _DIGITS)) == value:
            return text
    return fraction_text(value)


def _json_number(value: Fraction) -> str:
    text = _number(value)
    return f'"{text}"' if "/" in text else text


def request(instance: Instance, protocol: str) -> str:
    """The instance, exactly and without its names."""
    if protocol == "text":
        if instance.start:
            raise InvalidInput(NO_START)
        lines = (f"{_number(job.p)} {_number(job.w)}\n" for job in instance.jobs)
        return f"{len(instance)}\n{''.join(lines)}"
    jobs = (f'{{"p": {_json_number(job.p)}, "w": {_json_number(job.w)}}}' for job in instance.jobs)
    start = f', "start": {_json_number(instance.start)}' if instance.start else ""
    return f'{{"jobs": [{", ".join(jobs)}]{start}}}\n'


def reply(output: bytes, instance: Instance, value_only: bool) -> Answer | Trouble:
    try:
        return parse_answers(decode(output, None, lambda _: None), [instance], value_only)[0]
    except InvalidInput as error:
        printed = quote(output[:400].decode(errors="replace"), 100)
        return "malformed", f"{error}; it printed {printed}"
