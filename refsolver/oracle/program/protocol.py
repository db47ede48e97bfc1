"""What a program is sent, and how what it prints is read."""

import io
import re
from fractions import Fraction

from refsolver.errors import InvalidInput, quote
from refsolver.exact import decimal_text, fraction_text, to_fraction
from refsolver.formats.decoding import decode
from refsolver.model import Instance
from refsolver.oracle.judge.answers import Answer, Outcome, UnreadableValue, is_json, parse_answers
from refsolver.oracle.reference import Reference

PROTOCOLS = ("json", "text")
_ROUGHLY = Fraction(1, 10)  # A number this near the optimum is meant as the value.
# How Python, NumPy, Java and their kin print a list or a mapping, where it is not JSON.
_NOT_JSON = re.compile(rb"\[\s*\d+\s+\d|\w\(\s*\[?\s*\d|^\s*\(\s*[\d\[)]|\{\s*'|^\s*\[I@")
_WHAT_TO_PRINT = (
    "print the order as plain integers, such as 0 1, or as JSON, such as [0, 1]; "
    "in Python, print(*order) does that, also for a NumPy array"
)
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
        assert not instance.start  # Refused before the run begins.
        lines = (f"{_number(job.p)} {_number(job.w)}\n" for job in instance.jobs)
        return f"{len(instance)}\n{''.join(lines)}"
    jobs = (f'{{"p": {_json_number(job.p)}, "w": {_json_number(job.w)}}}' for job in instance.jobs)
    start = f', "start": {_json_number(instance.start)}' if instance.start else ""
    return f'{{"jobs": [{", ".join(jobs)}]{start}}}\n'


def reply(output: bytes, instance: Instance, value_only: bool) -> Outcome:
    """The answer of a program that ended properly. All of its output must be that one answer."""
    try:
        return parse_answers(decode(output, None, lambda _: None), [instance], value_only)[0]
    except InvalidInput as error:
        printed = quote(output[:400].decode(errors="replace"), 100)
        advice = f"; {_WHAT_TO_PRINT}" if _NOT_JSON.search(output[:400]) and not value_only else ""
        return "malformed", f"{error}; it printed {printed}{advice}"


def whole_answers(
    output: bytes, instance: Instance, value_only: bool, is_cut: bool = False
) -> tuple[Outcome, ...]:
    """The different whole answers, right or wrong, of a program that ended badly.

    All of the output is read as one answer, or else each line by itself. `is_cut` says that our
    time limit ended the program, perhaps in the middle of a number.
    """
    try:
        text = decode(output, None, lambda _: None)
    except InvalidInput:  # A line of binary data does not hide the others.
        text = output.decode("utf-8-sig", errors="replace")
    if answer := _whole_answer(text, instance, value_only, is_cut):
        return (answer,)
    lines = dict.fromkeys(io.StringIO(text, newline=None))
    answers = (_whole_answer(line, instance, value_only, is_cut) for line in lines)
    return tuple(dict.fromkeys(filter(None, answers)))


def _whole_answer(text: str, instance: Instance, value_only: bool, is_cut: bool) -> Outcome | None:
    """The answer that the text is. None if it is only a part of one, or something else."""
    try:
        (answer,) = parse_answers(text, [instance], value_only)
    except UnreadableValue as error:
        return "malformed", str(error)
    except InvalidInput:
        return None
    if not isinstance(answer, Answer):
        return None
    order, jobs = answer.order, len(instance)
    if is_json(text, value_only):
        return None if order == () and jobs else answer
    may_lack_digits = is_cut and text[-1:].strip() != ""
    if order is None:
        return None if may_lack_digits else answer
    if may_lack_digits and len(order) == jobs and order[-1] in order[:-1]:
        return None  # A position that has lost a digit looks like an earlier one.
    return answer if len(order) >= jobs else None


def is_meant_for(case: Reference, output: bytes, value_only: bool) -> bool:
    """Whether the output is meant as an answer to this instance, right or wrong."""
    outcome = reply(output, case.instance, value_only)
    if not isinstance(outcome, Answer):
        return False
    if outcome.order is not None:
        return len(set(outcome.order)) == len(outcome.order) == len(case.instance)
    assert outcome.claim is not None
    best = case.found.best
    return best is not None and outcome.claim._replace(is_decimal=True).agrees(best.value, _ROUGHLY)
