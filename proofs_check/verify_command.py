"""`python -m proofs_check --verify FILE`."""

import json
import re
from argparse import ArgumentParser, Namespace
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

from proofs_check.feeding import Settings
from proofs_check.formal import BuildFailed
from proofs_check.formal.cache import proved_solver
from proofs_check.lines import Given, line_for
from proofs_check.verification import Verification, verify_line
from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS
from refsolver.errors import InvalidInput, LimitReached, WorkerFailed
from refsolver.exact import fraction_text
from refsolver.files import cannot_write, check_writable
from refsolver.formats.builder import Builder, located
from refsolver.formats.output import instance_title
from refsolver.formats.reading import read_file, reading_options
from refsolver.model import Instance
from refsolver.progress import Progress
from refsolver.solvers import checked_gap
from refsolver.solvers.budget import DEFAULT_MEMORY_LIMIT, MEGABYTE

_OPTIONS = "time_limit", "memory_limit", "gap", "plain", "keep_hints"


def add_options(parser: ArgumentParser) -> None:
    """Add the options that go with --verify."""
    add = parser.add_argument_group("with --verify, for each instance").add_argument
    add("--gap", metavar="G", help="for a fleet with no claim: settle for a bound within this gap")
    add("--time-limit", type=options.seconds, metavar="S", help="for both solvers together")
    add(
        "--memory-limit",
        type=options.at_least(1),
        metavar="MB",
        help=f"for each solver (default: {DEFAULT_MEMORY_LIMIT // MEGABYTE})",
    )
    add("--plain", action="store_true", help="only print the line that the kernel would get")
    add("--keep-hints", type=Path, metavar="FOLDER", help="for running the kernel by itself")


def refuse_options(arguments: Namespace) -> None:
    """Raise InvalidInput if one of those options is given. This is for a run without --verify."""
    for name in _OPTIONS:
        if getattr(arguments, name) not in (None, False):
            raise InvalidInput(f"--{name.replace('_', '-')} goes only with --verify")


def run(arguments: Namespace) -> int:
    """Verify each fleet of the file, and return the exit status."""
    if arguments.file is None:
        raise InvalidInput("--verify needs a FILE; - is standard input")
    gap = None if arguments.gap is None else checked_gap(arguments.gap)
    file = read_file(arguments.file, reading_options(vars(arguments)))
    lines = [_line(file, place) for place in range(len(file.instances))]
    if arguments.plain:
        for given in lines:
            print(_on_one_line(given.text))
        return SUCCESS
    if arguments.keep_hints:
        _make_folder(arguments.keep_hints)
    with Progress() as progress:
        try:
            program = proved_solver(progress)
        except BuildFailed as error:
            progress.clear()
            for instance in file.instances if arguments.json else ():
                _print_json(instance, "no verdict", {"error": str(error)})
            raise
        memory_limit = (arguments.memory_limit or 0) * MEGABYTE or DEFAULT_MEMORY_LIMIT
        settings = Settings(program, gap, arguments.time_limit, memory_limit)
        statuses = _verify_all(file.instances, lines, settings, arguments, progress)
    if len(lines) > 1 and not arguments.json:
        counts = ", ".join(f"{status} {count:,}" for status, count in statuses.items())
        print(f"Of {len(lines):,} instances: {counts}.")
    return NEGATIVE if statuses["differs"] else NO_VERDICT if statuses["no verdict"] else SUCCESS


def _line(file: Builder, place: int) -> Given:
    beside = file.beside[place]
    if file.columns:  # The kernel knows only the keys p and w.
        beside.text = None
    with located(f"{file.source}: instance {place + 1}"):
        return line_for(file.instances[place], beside, file.others)


def _on_one_line(text: str) -> str:
    """The same JSON on one line of printable ASCII. Line ends and tabs can only be spacing."""
    text = text.replace("\n", " ").replace("\t", " ")
    return re.sub(r"[^ -~]", lambda found: json.dumps(found[0])[1:-1], text)


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error.strerror or str(error)) from None
    check_writable(folder / "1.solve")


def _verify_all(
    instances: list[Instance],
    lines: list[Given],
    settings: Settings,
    arguments: Namespace,
    progress: Progress,
) -> Counter[str]:
    """Print a verdict on each fleet as soon as it is known, and count the statuses."""
    statuses, total = Counter[str](), len(lines)

    def show(number: int, text: str) -> None:
        progress(f"instance {number:,} of {total:,}: {text}")

    for number, (instance, given) in enumerate(zip(instances, lines, strict=True), 1):
        keep = arguments.keep_hints / str(number) if arguments.keep_hints else None
        try:
            found = verify_line(given, settings, partial(show, number), keep)
            status, text = "confirmed" if found else "differs", str(found)
            details = _answers(found) if arguments.json else {}
        except (LimitReached, WorkerFailed) as error:
            status, text, details = "no verdict", f"No verdict: {error}.", {"error": str(error)}
        statuses[status] += 1
        progress.clear()
        if arguments.json:
            _print_json(instance, status, details)
        else:
            title = f"{instance_title(instance, number)}: " if total > 1 else ""
            print(title + text, flush=True)
    return statuses


def _print_json(instance: Instance, status: str, details: dict[str, Any]) -> None:
    line = {"name": instance.name, "jobs": len(instance), "status": status}
    print(json.dumps(line | details), flush=True)


def _answers(found: Verification) -> dict[str, Any]:
    """The fields of a verification, for --json."""
    numbers = "claimed_value", "value", "proved_value", "reached", "proved_bound"
    values = {name: getattr(found, name) for name in numbers}
    texts = {name: None if x is None else fraction_text(x) for name, x in values.items()}
    others = "order", "proved_order", "true_claims", "false_claims", "not_checked"
    return texts | {name: getattr(found, name) for name in others}
