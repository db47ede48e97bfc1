"""An outcome as text, as JSON and as CSV. Optimal orders are printed as they are found."""

import json
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from refsolver.approximation import Approximation
from refsolver.cli.solving.task import Outcome
from refsolver.exact import brief_text, fraction_text
from refsolver.formats import flight, output
from refsolver.model import Instance, Order, Solution
from refsolver.number_text import counted


def print_json(
    name: str | None, outcome: Outcome, orders: Iterator[Order] | None, errors: list[str]
) -> None:
    """Print the outcome as one line of JSON.

    A limit that ends `orders` adds to `errors` while they are printed. The line is still valid.
    """
    found = outcome.found
    fields: dict[str, Any]
    if errors or not found:  # With no value at the top, no script takes this for an optimum.
        if isinstance(found, Solution):
            found = Approximation(found.order, found.value, found.value)
        fields = {"best": found and output.fields_of(found)}
    else:
        fields = output.fields_of(found)
    if (k := outcome.potential_schedules) is not None:
        fields["potential_schedules"] = k if k <= 2**53 else fraction_text(k)
    fields |= output.name_field(name)
    if orders is None:
        print(json.dumps(({"error": "; ".join(errors)} if errors else {}) | fields), flush=True)
        return
    members = "".join(f"{json.dumps(key)}: {json.dumps(item)}, " for key, item in fields.items())
    print("{", members, '"optimal_orders": [', sep="", end="")
    for position, order in enumerate(orders):
        print(", " if position else "", json.dumps(order), sep="", end="", flush=True)
    error = f', "error": {json.dumps("; ".join(errors))}' if errors else ""
    print("]", error, "}", sep="", flush=True)


def print_csv(instances: Sequence[Instance], k: int, outcome: Outcome) -> None:
    """Print the flight of instance k as rows, and the header before those of the first."""
    if k == 0:
        if hasattr(sys.stdout, "reconfigure"):  # A name must come through whatever the locale.
            sys.stdout.reconfigure(encoding="utf-8")
        print(flight.csv_header(instances), end="")
    rows = flight.csv_rows(instances[k], outcome.found, k + 1) if outcome.found else ""
    print(rows, end="", flush=True)


def print_text(
    title: str | None,
    instance: Instance,
    origin: str,
    outcome: Outcome,
    orders: Iterator[Order] | None,
) -> None:
    """Print the outcome for a person. `origin` says which columns gave p and w."""
    airplanes = counted(len(instance), "airplane", ",")
    remarks = [f"Read {airplanes}, with {origin}." if origin else f"Read {airplanes}."]
    if outcome.potential_schedules is not None:
        remarks.append(f"Potential schedules (K): {brief_text(outcome.potential_schedules)}")
    if title:
        print(title)
    if isinstance(outcome.found, Solution):
        print(output.solution_text(instance, outcome.found, remarks), flush=True)
    elif outcome.found:
        print(output.approximation_text(instance, outcome.found, remarks), flush=True)
    if orders is not None:
        print("\nOptimal orders, each from the job that flies farthest to the first to drop out:")
        for order in orders:
            print(*order, flush=True)
    if title:
        print(flush=True)
