"""`python -m proofs_check --verify FILE`."""

import json
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from proofs_check.verification import Verification, verify_with_progress
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS
from refsolver.errors import LimitReached, WorkerFailed
from refsolver.exact import fraction_text
from refsolver.formats.output import instance_title
from refsolver.model import Instance
from refsolver.progress import Progress


def run(
    instances: Sequence[Instance], time_limit: float | None, memory_limit: int, as_json: bool
) -> int:
    """Print a verdict on each fleet as soon as it is known, and return the exit status."""
    statuses, total = Counter[str](), len(instances)
    with Progress() as progress:

        def show(number: int, text: str) -> None:
            progress(f"instance {number:,} of {total:,}: {text}")

        for number, instance in enumerate(instances, start=1):
            try:
                found = verify_with_progress(
                    instance, time_limit, memory_limit, partial(show, number)
                )
                status, text = "confirmed" if found else "differs", str(found)
                details = _answers(found) if as_json else {}
            except (LimitReached, WorkerFailed) as error:
                status, text, details = "no verdict", f"No verdict: {error}.", {"error": str(error)}
            statuses[status] += 1
            progress.clear()
            if as_json:
                line = {"name": instance.name, "jobs": len(instance), "status": status}
                print(json.dumps(line | details), flush=True)
            else:
                print(f"{instance_title(instance, number)}: " * (total > 1) + text, flush=True)
    if total > 1 and not as_json:
        counts = ", ".join(f"{status} {count:,}" for status, count in statuses.items())
        print(f"Of {total:,} instances: {counts}.")
    return NEGATIVE if statuses["differs"] else NO_VERDICT if statuses["no verdict"] else SUCCESS


def _answers(found: Verification) -> dict[str, Any]:
    values = {name: getattr(found, name) for name in ("claimed_value", "value", "proved_value")}
    texts = {name: None if x is None else fraction_text(x) for name, x in values.items()}
    return texts | {"order": found.order, "proved_order": found.proved_order}
