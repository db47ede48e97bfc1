"""Instances and results as text: JSON for programs, and a short account for people."""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, count
from operator import sub
from typing import Any

from refsolver.approximation import Approximation
from refsolver.errors import printable
from refsolver.exact import decimal_text, fraction_text, is_short, rounded_up, to_fraction
from refsolver.model import Instance, Order, Solution
from refsolver.objective import legs
from refsolver.solvers.budget import Budget

_SHOWN = 10  # Airplanes listed at each end of a long flight.
_LONGEST_NAME = 40
# A first gap takes about a second for so many jobs. It is shown once a search has taken longer.
_JOBS_A_SECOND = 20_000


def short_name(name: str) -> str:
    """A user's name for a job or a fleet, cut short and safe to print."""
    return printable(name[:_LONGEST_NAME]) + ("..." if len(name) > _LONGEST_NAME else "")


def instance_title(instance: Instance, number: int) -> str:
    """What a message calls a fleet: its number in the file, and any name."""
    return f"Instance {number}" + (f" ({short_name(instance.name)})" if instance.name else "")


def number_json(value: Fraction) -> str:
    """The value as a JSON number if a double would keep all its digits, or else as a string."""
    if value.denominator == 1 and value <= 2**53:
        return str(value)
    if 10**15 % value.denominator == 0 and is_short(value):
        if to_fraction(text := decimal_text(value)) == value:
            return text
    return f'"{fraction_text(value)}"'


def instance_json(instance: Instance) -> str:
    """One line of JSON that the reader turns back into the same instance."""

    def named(name: str | None) -> str:
        return "" if name is None else f', "name": {json.dumps(name)}'

    jobs = ", ".join(
        f'{{"p": {number_json(job.p)}, "w": {number_json(job.w)}{named(job.name)}}}'
        for job in instance.jobs
    )
    start = f', "start": {number_json(instance.start)}' if instance.start else ""
    return f'{{"jobs": [{jobs}]{start}{named(instance.name)}}}'


def solution_json(solution: Solution, name: str | None = None) -> str:
    """One line of JSON, with the fleet's `name` if given. It is an answer for `refsolver check`."""
    return json.dumps(fields_of(solution) | name_field(name))


def name_field(name: str | None) -> dict[str, str]:
    """The JSON member for a fleet's name, or none if it has no name."""
    return {} if name is None else {"name": name}


def fields_of(found: Solution | Approximation) -> dict[str, Any]:
    """The members of a result's JSON, with each exact number as text."""
    fields = {
        "value": fraction_text(found.value),
        "decimal": decimal_text(found.value),
        "order": found.order,
        "drop_out_order": found.drop_out_order,
    }
    if isinstance(found, Solution):
        return fields | {"unique": found.unique, "method": found.method}
    return fields | {
        "bound": fraction_text(found.bound),
        "gap": fraction_text(found.gap),
        "gap_decimal": gap_text(found.gap),
        "optimal": found.optimal,
    }


def gap_text(gap: Fraction) -> str:
    """A gap in three digits. It is rounded up, so as to claim no more than is proved."""
    return decimal_text(rounded_up(gap, 3))


def search_text(number: int, instances: int, budget: Budget) -> str:
    """The progress line's text: how far the search of one of so many instances has come."""
    text = f"instance {number:,} of {instances:,}: {budget.subproblems:,} subproblems"
    if (best := budget.best) and budget.seconds * _JOBS_A_SECOND > len(best.instance):
        text += f", gap {gap_text(best.gap())}"
    return text


def value_text(value: Fraction) -> str:
    """The value as a decimal and, when that is short and says more, as a fraction."""
    decimal = decimal_text(value)
    if not is_short(value):
        return f"{decimal} (rounded; --json gives the exact fraction)"
    return decimal if decimal == str(value) else f"{decimal} (exactly {value})"


def solution_text(instance: Instance, solution: Solution, remarks: Sequence[str] = ()) -> str:
    """A solution for people to read: the range, any remarks, and who drops out where."""
    lines = [
        f"Range: {value_text(solution.value)}",
        f"Proved optimal by the {solution.method} method. "
        + (
            "The order is unique, up to identical airplanes."
            if solution.unique
            else "Other orders reach the same range."
        ),
    ]
    return "\n".join([*lines, *remarks, *_flight_table(instance, solution)])


def approximation_text(instance: Instance, best: Approximation, remarks: Sequence[str] = ()) -> str:
    """Like solution_text, for an order that may not be optimal. Only an optimum is a "Range"."""
    if best.optimal:
        lines = [f"Range: {value_text(best.value)}", "Proved optimal."]
    else:
        lines = [
            f"Best range found: {value_text(best.value)}",
            f"NOT proved optimal. The optimum is at most {decimal_text(rounded_up(best.bound, 15))}"
            f", a gap of {gap_text(best.gap)}.",
        ]
    return "\n".join([*lines, *remarks, *_flight_table(instance, best)])


def _flight_table(instance: Instance, flight: Solution | Approximation) -> list[str]:
    """The lines that say who drops out at what distance. Of a long flight, only both ends."""
    n, leavers = len(instance), flight.drop_out_order
    # The k-th to leave gets as far as the legs up to its own. Count from whichever end is near.
    shown = _SHOWN if n > 3 * _SHOWN else n
    distances = dict(enumerate(accumulate(_next_legs(instance, leavers, shown))))
    if shown < n:
        last = _next_legs(instance, leavers[1 - shown :], shown - 1)
        distances |= zip(count(n - 1, -1), accumulate(last[::-1], sub, initial=flight.value))
    lines = ["", f"{'Drops out':>9}  {'At distance':<18}  Airplane"] if n else []
    for k, distance in sorted(distances.items()):
        if k and k - 1 not in distances:
            lines.append(f"{'...':>9}  {n - 2 * shown:,} more; --csv lists them all")
        name = instance.jobs[leavers[k]].name
        label = f"job {leavers[k]}" + (f" ({short_name(name)})" if name else "")
        lines.append(f"{k + 1:>9}  {decimal_text(distance, 12):<18}  {label}")
    return lines


def _next_legs(instance: Instance, aloft: Order, k: int) -> list[Fraction]:
    """The next k legs of the airplanes aloft. Those that stay longer act as a start time."""
    jobs = [instance.jobs[j] for j in aloft]
    return legs(Instance(jobs[:k], instance.start + sum(job.p for job in jobs[k:])), range(k))


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table, with its columns padded so that it also reads as plain text."""
    lines = [header, *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, cells)) for cells in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)
