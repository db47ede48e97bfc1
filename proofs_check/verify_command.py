"""`python -m proofs_check --verify FILE`."""

import json
from argparse import ArgumentParser, Namespace
from collections import Counter
from functools import partial
from typing import Any

from proofs_check.claims import Claim, claim_from_json
from proofs_check.formal import BuildFailed
from proofs_check.formal.cache import proved_solver
from proofs_check.verification import Verification, verify_by
from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS
from refsolver.errors import InvalidInput, LimitReached, WorkerFailed
from refsolver.exact import fraction_text
from refsolver.formats.builder import Builder, located
from refsolver.formats.output import instance_title
from refsolver.formats.reading import read_file, reading_options
from refsolver.model import Instance
from refsolver.progress import Progress
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, MEGABYTE


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("with --verify, for each instance").add_argument
    add("--time-limit", type=options.seconds, metavar="S", help="for both solvers together")
    add(
        "--memory-limit",
        type=options.at_least(1),
        metavar="MB",
        help=f"for each solver (default: {DEFAULT_MEMORY_LIMIT // MEGABYTE})",
    )


def refuse_options(arguments: Namespace) -> None:
    """Raise InvalidInput if one of those options is given. This is for a run without --verify."""
    if arguments.time_limit or arguments.memory_limit:
        raise InvalidInput("--time-limit and --memory-limit go only with --verify")


def run(arguments: Namespace) -> int:
    if arguments.file is None:
        raise InvalidInput("--verify needs a FILE; - is standard input")
    memory_limit = (arguments.memory_limit or 0) * MEGABYTE or DEFAULT_MEMORY_LIMIT
    file = read_file(arguments.file, reading_options(vars(arguments)))
    return _verify_all(file, arguments.time_limit, memory_limit, arguments.json)


def _verify_all(file: Builder, time_limit: float | None, memory_limit: int, as_json: bool) -> int:
    """Print a verdict on each fleet as soon as it is known, and return the exit status."""
    statuses, total = Counter[str](), len(file.instances)
    claims = [_claims(file, place) for place in range(total)]
    with Progress() as progress:

        def show(number: int, text: str) -> None:
            progress(f"instance {number:,} of {total:,}: {text}")

        try:
            program = proved_solver(progress)
        except BuildFailed as error:
            progress.clear()
            for instance in file.instances if as_json else ():
                _print_json(instance, "no verdict", {"error": str(error)})
            raise
        for number, (instance, given) in enumerate(zip(file.instances, claims, strict=True), 1):
            try:
                limits = time_limit, memory_limit
                found = verify_by(program, instance, given, *limits, partial(show, number))
                status, text = "confirmed" if found else "differs", str(found)
                details = _answers(found) if as_json else {}
            except (LimitReached, WorkerFailed) as error:
                status, text, details = "no verdict", f"No verdict: {error}.", {"error": str(error)}
            statuses[status] += 1
            progress.clear()
            if as_json:
                _print_json(instance, status, details)
            else:
                print(f"{instance_title(instance, number)}: " * (total > 1) + text, flush=True)
    if total > 1 and not as_json:
        counts = ", ".join(f"{status} {count:,}" for status, count in statuses.items())
        print(f"Of {total:,} instances: {counts}.")
    return NEGATIVE if statuses["differs"] else NO_VERDICT if statuses["no verdict"] else SUCCESS


def _claims(file: Builder, place: int) -> list[Claim]:
    with located(f"{file.source}: instance {place + 1}"):
        return [claim_from_json(key, item) for key, item in file.answers[place]]


def _print_json(instance: Instance, status: str, details: dict[str, Any]) -> None:
    line = {"name": instance.name, "jobs": len(instance), "status": status}
    print(json.dumps(line | details), flush=True)


def _answers(found: Verification) -> dict[str, Any]:
    values = {name: getattr(found, name) for name in ("claimed_value", "value", "proved_value")}
    texts = {name: None if x is None else fraction_text(x) for name, x in values.items()}
    others = "order", "proved_order", "true_claims", "false_claims"
    return texts | {name: getattr(found, name) for name in others}
