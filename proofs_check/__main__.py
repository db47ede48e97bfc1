"""Check the paper's statements, in general or on a file; show them at work; or verify answers."""

import sys
import tempfile
from argparse import SUPPRESS, Namespace
from collections.abc import Sequence
from itertools import chain
from pathlib import Path

from proofs_check import explain_command, formal, samples, verify_command
from proofs_check.errata import ERRATA
from proofs_check.findings import (
    add_algebra,
    first_misprint,
    in_general,
    on_code,
    on_instances,
    with_coq,
)
from proofs_check.report import as_json, as_text
from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS, Parser, guarded, tell
from refsolver.errors import InvalidInput
from refsolver.progress import Progress

_PROGRAM = "proofs_check"


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        prog="python -m proofs_check",
        description=__doc__,
        epilog="Exit status: 0 success; 1 a refutation or a difference; 2 bad input; 3 no verdict.",
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="check on these instances only")
    parser.add_argument("--json", action="store_true", help="the same, with every certificate")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--formal", action="store_true", help="also check the proofs in Coq")
    mode.add_argument(
        "--verify",
        action="store_true",
        help="instead, confirm refsolver's optimum of each instance with the proved solver",
    )
    mode.add_argument(
        "--explain",
        action="store_true",
        help="instead, work one case of each of the paper's statements on each instance",
    )
    parser.add_argument(
        "--statement",
        metavar="NAME",
        help="explain this one alone, such as 'Lemma 7' or 'banned interval'",
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument(
        "--random",
        type=options.at_least(0),
        default=samples.RANDOM_INSTANCES,
        metavar="N",
        help="how many random instances (default: %(default)s)",
    )
    verify_command.add_options(parser)
    options.add_reading(parser)
    # --explain and --statement would make these released abbreviations ambiguous.
    parser.add_argument("--e", dest="encoding", help=SUPPRESS)
    parser.add_argument("--s", dest="seed", type=int, default=SUPPRESS, help=SUPPRESS)
    return guarded(_PROGRAM, lambda: _run(_parse(parser, argv)))


def _parse(parser: Parser, argv: Sequence[str] | None) -> Namespace:
    """The arguments. A word too many after --explain is most likely a statement's name."""
    arguments, unknown = parser.parse_known_args(argv)
    if unknown:
        advice = "; ask for one statement as in --statement 'Lemma 7'" if arguments.explain else ""
        parser.error(f"unrecognized arguments: {' '.join(unknown)}{advice}")
    return arguments


def _run(arguments: Namespace) -> int:
    if arguments.statement is not None and (arguments.formal or arguments.verify):
        raise InvalidInput("--statement does not go with --formal or --verify")
    try:
        if arguments.verify:
            return verify_command.run(arguments)
        verify_command.refuse_options(arguments)
        if arguments.explain or arguments.statement is not None:
            return explain_command.run(arguments)
        return _check_statements(arguments)
    except formal.BuildFailed as error:
        for line in str(error).splitlines():
            tell(line, _PROGRAM)
        return NO_VERDICT


def _check_statements(arguments: Namespace) -> int:
    instances = None if arguments.file is None else list(options.read(arguments))
    proved = _build() if arguments.formal else None
    without_sympy = False
    with Progress() as progress:
        if instances is not None:
            findings = on_instances(instances, progress)
            basis = (
                "Checked on the instances of the file alone. The row Code has points of its own."
            )
        else:
            sample = samples.tie_heavy_sample(arguments.seed, arguments.random)
            findings = in_general(chain(samples.grid(), sample), progress)
            basis = (
                f"Checked by enumeration on {samples.GRID},\nand on {arguments.random:,} "
                f"tie-heavy instances of 3 to 6 jobs (seed {arguments.seed})."
            )
            try:
                add_algebra(findings, progress)
            except ImportError:
                without_sympy = True
                basis += "\nThe algebra was not checked."
        unchecked = all(finding.too_large for finding in findings)
        if proved is not None:
            findings = with_coq(findings, proved)
        findings.append(on_code())
    statuses = {finding.status for finding in findings}
    errata, misprint = [], None
    if not statuses & {"refuted", "checker failed"}:  # The errata rest on the same definitions.
        if instances is None:
            errata = [(erratum, erratum.run()) for erratum in ERRATA]
        else:
            misprint = first_misprint(instances)
    print((as_json if arguments.json else as_text)(findings, errata, misprint, basis))
    if without_sympy:
        tell("the algebra needs sympy, which cannot be imported; run `pip install sympy`", _PROGRAM)
    if "refuted" in statuses or any(difference is None for _, difference in errata):
        return NEGATIVE
    undecided = statuses & {"checker failed", "unproved", "hardly met"}
    return NO_VERDICT if unchecked or undecided or without_sympy else SUCCESS


def _build() -> dict[str, list[str]]:
    with tempfile.TemporaryDirectory(prefix="proofs_check-") as folder, Progress() as progress:
        return formal.build(Path(folder), progress)


if __name__ == "__main__":
    sys.exit(main())
