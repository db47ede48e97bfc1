"""`python -m proofs_check FILE --explain`."""

import json
from argparse import Namespace
from collections.abc import Sequence
from functools import partial
from typing import Any

from proofs_check.explaining import chosen, explain_each
from proofs_check.explanation import Explanation, WorkedStatement
from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS
from refsolver.errors import InvalidInput
from refsolver.formats.output import instance_json, instance_title
from refsolver.progress import Progress


def run(arguments: Namespace) -> int:
    """Print the worked cases of each fleet as soon as they are known, and return the status."""
    if arguments.file is None:
        raise InvalidInput("--explain needs a FILE; - is standard input")
    statements = chosen(arguments.statement)
    instances = options.read(arguments)
    statuses: list[set[str]] = []
    with Progress() as progress:

        def show(number: int, text: str) -> None:
            progress(f"instance {number:,} of {len(instances):,}: {text}")

        for number, instance in enumerate(instances, start=1):
            explanation = explain_each(statements, instance, partial(show, number))
            statuses.append({worked.status for worked in explanation.statements})
            progress.clear()
            if arguments.json:
                print(_as_json(explanation), flush=True)
                continue
            if number > 1:
                print()
            if len(instances) > 1 or instance.name:
                print(f"== {instance_title(instance, number)} ==\n")
            print(explanation, flush=True)
    return _exit_status(statuses)


def _exit_status(statuses: Sequence[set[str]]) -> int:
    """The status of the run, given the statuses of the statements on each fleet."""
    if any("refuted" in found for found in statuses):
        return NEGATIVE
    if any("checker failed" in found or found == {"too large"} for found in statuses):
        return NO_VERDICT
    return SUCCESS


def _as_json(explanation: Explanation) -> str:
    return json.dumps(
        {
            "instance": json.loads(instance_json(explanation.instance)),
            "errata_tried": explanation.errata_tried,
            "statements": [_fields(worked) for worked in explanation.statements],
        }
    )


def _fields(worked: WorkedStatement) -> dict[str, Any]:
    return {
        "name": worked.name,
        "claim": worked.claim,
        "note": worked.note,
        "status": worked.status,
        "corrected": worked.corrected,
        "cases": worked.cases,
        "hypothesis": worked.hypothesis,
        "conclusion": worked.conclusion,
        "reason": worked.reason,
        "example": None if worked.example is None else json.loads(instance_json(worked.example)),
        "errata": [change._asdict() for change in worked.errata],
    }
