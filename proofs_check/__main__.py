"""Check the paper's statements: in general, or on the instances of one file."""

import sys
from argparse import Namespace
from collections.abc import Sequence
from itertools import chain

from proofs_check import samples
from proofs_check.errata import ERRATA
from proofs_check.findings import in_general, on_instances, tie_to_code
from proofs_check.report import as_json, as_text
from refsolver.cli import options
from refsolver.cli.terminal import NEGATIVE, NO_VERDICT, SUCCESS, Parser, Progress, guarded


def main(argv: Sequence[str] | None = None) -> int:
    parser = Parser(
        prog="python -m proofs_check",
        description=__doc__,
        epilog="Exit status: 0 nothing was refuted; 1 something was; 2 bad input; 3 no verdict.",
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="check on these instances only")
    parser.add_argument("--json", action="store_true", help="the same, with every certificate")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument(
        "--random",
        type=options.at_least(0),
        default=samples.RANDOM_INSTANCES,
        metavar="N",
        help="how many random instances (default: %(default)s)",
    )
    options.add_reading(parser)
    return guarded("proofs_check", lambda: _run(parser.parse_args(argv)))


def _run(arguments: Namespace) -> int:
    errata = []
    with Progress() as progress:
        if arguments.file is not None:
            findings = on_instances(options.read(arguments), progress)
            basis = "Checked on the instances of the file alone."
        else:
            sample = samples.tie_heavy_sample(arguments.seed, arguments.random)
            findings = in_general(chain(samples.grid(), sample), progress)
            basis = (
                f"Checked by enumeration on {samples.GRID},\nand on {arguments.random:,} "
                f"tie-heavy instances of 3 to 6 jobs (seed {arguments.seed})."
            )
        findings.append(tie_to_code())
    statuses = {finding.status for finding in findings}
    if arguments.file is None and "refuted" not in statuses:  # The errata run on the same code.
        errata = [(erratum, erratum.run()) for erratum in ERRATA]
    print((as_json if arguments.json else as_text)(findings, errata, basis))
    if "refuted" in statuses or any(difference is None for _, difference in errata):
        return NEGATIVE
    unchecked = all(finding.too_large for finding in findings[:-1])
    return NO_VERDICT if unchecked or statuses & {"unproved", "hardly met"} else SUCCESS


if __name__ == "__main__":
    sys.exit(main())
