"""Seeded random instances: the paper's family, its data sets, and the concurrent family."""

import decimal
import math
from collections.abc import Iterator
from fractions import Fraction
from numbers import Integral
from typing import NamedTuple

from refsolver.arguments import non_negative
from refsolver.errors import InvalidInput, quote
from refsolver.exact import Number, decimal_text, fraction_text, is_plain, to_fraction
from refsolver.families.seeded import SeededRandom
from refsolver.model import Instance

PLACES = 6
MAX_RATE = 100
_LIMITS = {  # The least and the most that each argument may be.
    "sigma": (0, 20),
    "places": (0, 30),
    "max_rate": (1, 2**53),
    "jobs": (0, 10**7),
    "index": (0, 10**18),
}
# Every field is given, since one that is left out is taken from the host's DefaultContext.
DECIMAL_CONTEXT = decimal.Context(
    60, decimal.ROUND_HALF_EVEN, -999_999, 999_999, capitals=1, clamp=0, flags=[], traps=[]
)


def paper_instance(
    jobs: int,
    sigma: Number,
    seed: int,
    *,
    index: int = 0,
    places: int = PLACES,
    max_rate: int = MAX_RATE,
) -> Instance:
    """A fleet of the paper's family: p is uniform on 1..max_rate, and w = p·2^N(0, σ²).

    The recipe is Höhn and Jacobs's. Each w is rounded to so many decimal places. `index` picks one
    of the seed's instances. A float σ is taken as printed, so that 0.1 here is `--sigma 0.1`.
    Raises InvalidInput if an argument is out of range.

    >>> paper_instance(2, "0.1", seed=1).jobs
    (Job(p=45, w='19281893/500000'), Job(p=49, w='45841707/1000000'))
    """
    spread = non_negative("sigma", str(sigma) if isinstance(sigma, float) else sigma)
    check_ranges(jobs=jobs, sigma=spread, places=places, max_rate=max_rate)
    draw = SeededRandom(f"paper {jobs} {fraction_text(spread)} {seed} {index}")
    p = [draw(1, max_rate) for _ in range(jobs)]
    w = [Fraction(_log_normal(draw, rate * 10**places, spread), 10**places) for rate in p]
    name = f"n={jobs} sigma={decimal_text(spread)} seed={seed} index={index}"
    return Instance.from_columns(p=p, w=w, name=name)


def _log_normal(draw: SeededRandom, median: int, sigma: Fraction) -> int:
    """median·2^N(0, σ²), rounded to an integer, by Marsaglia's polar method."""
    s = 0.0
    while not 0 < s < 1:
        u, v = 2 * draw.random() - 1, 2 * draw.random() - 1
        s = u * u + v * v
    x = median * math.exp2(float(sigma) * u * math.sqrt(-2 * math.log(s) / s))
    # Platforms differ in the last bits of log and exp2. Where that could change the rounding,
    # use Decimal, whose results are the same everywhere.
    if abs(x % 1 - 0.5) > x * 1e-12:
        return round(x)
    with decimal.localcontext(DECIMAL_CONTEXT):
        d = decimal.Decimal
        normal = d(u) * (-2 * d(s).ln() / d(s)).sqrt() * sigma.numerator / sigma.denominator
        return round(median * (normal * d(2).ln()).exp())


def concurrent_instance(
    jobs: int, seed: int, *, index: int = 0, max_rate: int = MAX_RATE
) -> Instance:
    """A hard fleet with w = p(p + τ), so that all curves meet at τ, half the total time.

    The parameters and errors are those of `paper_instance`.
    """
    check_ranges(jobs=jobs, max_rate=max_rate)
    draw = SeededRandom(f"concurrent {jobs} {seed} {index}")
    p = [draw(1, max_rate) for _ in range(jobs)]
    tau = Fraction(sum(p), 2)
    name = f"concurrent n={jobs} seed={seed} index={index}"
    return Instance.from_columns(p=p, w=[rate * (rate + tau) for rate in p], name=name)


def check_ranges(**values: int | Fraction) -> None:
    """Raise InvalidInput unless each keyword is in its range, and is whole if it must be."""
    for name, value in values.items():
        low, high = _LIMITS[name]
        if name != "sigma" and not is_plain(value, Integral):
            raise InvalidInput(f"{name} must be a whole number, not a {type(value).__name__}")
        if not low <= value <= high:
            raise InvalidInput(
                f"{name} must be from {low} to {high:,}, not {decimal_text(to_fraction(value))}"
            )


class Member(NamedTuple):
    """One instance of a data set, before it is drawn."""

    jobs: int
    sigma: Fraction
    replicate: int

    def instance(self, seed: int, places: int = PLACES) -> Instance:
        return paper_instance(self.jobs, self.sigma, seed, index=self.replicate, places=places)


_SIGMAS = [Fraction(k, 1000) for k in range(100, 1001)]
DATA_SETS = {  # The sizes, the values of σ, and the instances of each pair.
    "S1": (range(10, 141, 10), _SIGMAS[:1], 50),
    "S2": ((100, 500, 1000, 2000, 3000), _SIGMAS, 5),
    "S3": ((500,), _SIGMAS, 5),
}


def members(name: str) -> list[Member]:
    """The instances of a data set, not yet drawn. Raises InvalidInput for an unknown name."""
    if name not in DATA_SETS:
        raise InvalidInput(f"no data set is called {quote(name)}; use {', '.join(DATA_SETS)}")
    sizes, sigmas, copies = DATA_SETS[name]
    return [Member(n, sigma, k) for n in sizes for sigma in sigmas for k in range(copies)]


def data_set(name: str, seed: int, *, places: int = PLACES) -> Iterator[Instance]:
    """The data set "S1", "S2" or "S3", drawn lazily by the paper's recipe, with `paper_instance`.

    The paper's own instances are not published. Raises InvalidInput for any other `name`.
    """
    return (member.instance(seed, places) for member in members(name))
