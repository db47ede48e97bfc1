"""Every family that has a name, for `refsolver generate` and for the benchmark."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from refsolver.errors import InvalidInput, quote
from refsolver.exact import Number
from refsolver.families import plain, subset_sum
from refsolver.families.paper import check_ranges, concurrent_instance, paper_instance
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import instance_of
from refsolver.model import Instance


def _doubles(jobs: int, seed: int, index: int, sigma: Number) -> Instance:
    """The paper's family, with each tank rounded to a double."""
    exact = paper_instance(jobs, sigma, seed, index=index, places=20).jobs
    return Instance.from_columns(p=[job.p for job in exact], w=[float(job.w) for job in exact])


def _rates_of_53_bits(jobs: int, seed: int, index: int, sigma: Number) -> Instance:
    """The paper's ratios w/p, with rates up to 2^53."""
    ratios = paper_instance(jobs, sigma, seed, index=index, places=20, max_rate=1)
    draw = SeededRandom(f"53 bits {jobs} {seed} {index}")
    rates = [draw(1, 2**53) for _ in range(jobs)]
    tanks = [round(p * job.w, 6) for p, job in zip(rates, ratios.jobs, strict=True)]
    return Instance.from_columns(p=rates, w=tanks)


def _identical(jobs: int, seed: int, index: int) -> Instance:
    """Copies of one job, whose rate depends on the index alone."""
    return Instance.from_columns(p=[index + 2] * jobs, w=[7] * jobs)


def _equal_ratio(jobs: int, seed: int, index: int) -> Instance:
    """The rates 1..n in a random order, all with the same w/p."""
    tanks = [job.w for job in paper_instance(jobs, 1, seed, index=index).jobs]
    rates = sorted(range(1, jobs + 1), key=lambda p: tanks[p - 1])
    return Instance.from_columns(p=rates, w=[3 * p for p in rates])


def _subset_sum(jobs: int, seed: int, index: int) -> Instance:
    """The fleet of a random question of subset sum."""
    return instance_of(subset_sum.question_as_pairs(*subset_sum.drawn_question(jobs, seed, index)))


class Family(NamedTuple):
    """A named way to draw instances."""

    draw: Callable[..., Instance]
    options: tuple[str, ...] = ()
    """What it takes beside the number of jobs, the seed and the index."""


FAMILIES = {
    "paper": Family(paper_instance, ("sigma", "places", "max_rate")),
    "concurrent": Family(concurrent_instance, ("max_rate",)),
    **{name: Family(partial(plain.plain_instance, name)) for name in plain.FAMILIES},
    "subset-sum": Family(_subset_sum),
    "doubles": Family(_doubles, ("sigma",)),
    "rates-of-53-bits": Family(_rates_of_53_bits, ("sigma",)),
    "identical": Family(_identical),
    "equal-ratio": Family(_equal_ratio),
}


def family_instance(
    family: str,
    jobs: int,
    seed: int,
    *,
    index: int = 0,
    sigma: Number | None = None,
    places: int | None = None,
    max_rate: int | None = None,
) -> Instance:
    """One fleet of `refsolver generate --family`, such as "minus" or "subset-sum".

    `index` picks one of the seed's fleets. The other keywords are those of `paper_instance`.
    Raises InvalidInput for an unknown family, an argument that is out of range, and a keyword that
    the family does not take or needs.

    >>> family_instance("minus", 2, seed=0).name
    'minus n=2 seed=0 index=0'
    """
    if not isinstance(family, str) or family not in FAMILIES:
        raise InvalidInput(f"no family is called {quote(str(family))}; use {', '.join(FAMILIES)}")
    draw, options = FAMILIES[family]
    keywords = {"sigma": sigma, "places": places, "max_rate": max_rate}
    given = {keyword: value for keyword, value in keywords.items() if value is not None}
    for keyword in given:
        if keyword not in options:
            raise InvalidInput(f"--{keyword.replace('_', '-')} does not go with --family {family}")
    if "sigma" in options and sigma is None:
        raise InvalidInput(f"the {family} family needs --sigma; the paper uses 0.1 to 1")
    check_ranges(jobs=jobs, index=index)
    drawn = draw(jobs=jobs, seed=seed, index=index, **given)
    sigma_text = "" if sigma is None else f" sigma={sigma}"
    name = drawn.name or f"{family} n={jobs}{sigma_text} seed={seed} index={index}"
    return Instance(drawn.jobs, name=name)
