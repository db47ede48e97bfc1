"""Write seeded random instances as JSON Lines."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from refsolver.cli import options
from refsolver.cli.terminal import SUCCESS
from refsolver.errors import InvalidInput
from refsolver.families.named import FAMILIES, family_instance
from refsolver.families.paper import DATA_SETS, MAX_RATE, PLACES, data_set
from refsolver.formats.output import instance_json
from refsolver.model import Instance
from refsolver.progress import Progress


def configure(parser: ArgumentParser) -> None:
    """Add the options of `refsolver generate`."""
    add, natural = parser.add_argument, options.at_least(0)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--jobs", type=natural, metavar="N", help="jobs in each instance")
    source.add_argument("--data-set", choices=DATA_SETS, help="all of one of the paper's sets")
    add("--family", choices=FAMILIES, help="default: paper, w = p*2^N(0, sigma^2)")
    add("--sigma", metavar="S", help="the spread of the paper family; small is hard")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--count", type=options.at_least(1), metavar="N", help="how many instances (default: 1)")
    add("--places", type=natural, metavar="N", help=f"decimal places of w (default: {PLACES})")
    add("--max-rate", type=natural, metavar="N", help=f"the largest p (default: {MAX_RATE})")
    options.add_out(parser)


def _instances(arguments: Namespace) -> Iterator[Instance]:
    """The instances that the options ask for, drawn lazily."""
    if arguments.data_set:
        for name in "family", "sigma", "count", "max_rate":
            if getattr(arguments, name) is not None:
                raise InvalidInput(f"--{name.replace('_', '-')} does not go with --data-set")
        places = PLACES if arguments.places is None else arguments.places
        return data_set(arguments.data_set, arguments.seed, places=places)
    keywords = {name: getattr(arguments, name) for name in ("sigma", "places", "max_rate")}
    family, count = arguments.family or "paper", arguments.count or 1
    return (
        family_instance(family, arguments.jobs, arguments.seed, index=k, **keywords)
        for k in range(count)
    )


def run(arguments: Namespace) -> int:
    """Write the instances, and return the exit status."""
    progress = Progress()

    def lines() -> Iterator[str]:
        for number, instance in enumerate(_instances(arguments), start=1):
            yield instance_json(instance)
            if arguments.out != "-":
                progress(f"{number:,} instances")

    with progress:
        options.emit(arguments.out, lines())
    return SUCCESS
