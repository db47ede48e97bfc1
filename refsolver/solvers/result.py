"""What a search returns, and the two ways in which methods learn that an optimum is unique."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from math import factorial, prod
from typing import NamedTuple

from refsolver.approximation import Approximation as Approximation  # Stored pickles name it here.
from refsolver.model import Order
from refsolver.scaling import Scaled


class Optimum(NamedTuple):
    """An optimal order, and whether it is the only one, apart from exchanging identical jobs.

    It has no value, since solve() computes that from the order alone.
    """

    order: Order
    unique: bool


def relabellings(scaled: Scaled) -> int:
    """How many orders any one order turns into by exchanging identical jobs."""
    return prod(map(factorial, Counter(scaled.jobs()).values()))


def free_exchanges(scaled: Scaled, order: Order) -> Iterator[Order]:
    """The orders of equal value that come from swapping two different neighbours (Lemma 1).

    The optimum is unique exactly when one potential schedule is optimal and it has none of these.
    """
    p, w, t = scaled.p, scaled.w, scaled.start
    for k, (i, j) in enumerate(pairwise(order)):
        # φ_i(t) = φ_j(t). With equal p, only identical jobs tie.
        if p[i] != p[j] and w[i] * p[j] * (p[j] + t) == w[j] * p[i] * (p[i] + t):
            yield (*order[:k], j, i, *order[k + 2 :])
        t += p[i]
