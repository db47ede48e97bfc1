"""The `refsolver` command. Each subcommand is a module with `configure` and `run`."""

from collections.abc import Sequence

from refsolver import __version__
from refsolver.cli.terminal import Parser, guarded

_EPILOG = "Exit status: 0 success; 1 a negative verdict; 2 bad input or usage; 3 no verdict."


def main(argv: Sequence[str] | None = None) -> int:
    return guarded("refsolver", lambda: _run(argv))


def _run(argv: Sequence[str] | None) -> int:
    # Imported under the guard, so that a broken installation does not give status 1.
    from refsolver.cli import check, experiment, explain, generate, judging, solve, test, vectors

    parser = Parser(
        prog="refsolver",
        description="Exact ground truth for the airplane refueling problem.",
        epilog=_EPILOG,
    )
    parser.add_argument("--version", action="version", version=f"refsolver {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in solve, explain, check, test, vectors, generate, experiment:
        name, about = module.__name__.rpartition(".")[2], module.__doc__
        command = commands.add_parser(name, help=about, description=about, epilog=_EPILOG)
        module.configure(command)
        command.set_defaults(run=module.run)
    try:
        arguments = parser.parse_args(argv)
    except SystemExit as stop:
        if stop.code:
            judging.withdraw_named_report(argv)
        raise
    return int(arguments.run(arguments))
