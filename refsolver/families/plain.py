"""Hard fleets with a simple recipe. Each begins with rates from 10⁴ to 10⁶."""

from collections.abc import Callable
from decimal import Decimal, localcontext

from refsolver.families.paper import DECIMAL_CONTEXT
from refsolver.families.seeded import SeededRandom
from refsolver.families.ties import Pairs, instance_of
from refsolver.model import Instance


def _minus(rates: list[int]) -> Pairs:
    """Each tank is its rate less a constant: for knapsacks, "inverse strongly correlated"."""
    return [(p, p - 5000) for p in rates]


def _power(rates: list[int]) -> Pairs:
    """Each tank grows as the rate to the power 1.01."""
    with localcontext(DECIMAL_CONTEXT):
        return [(p, round(1000 * p ** Decimal("1.01"))) for p in rates]


def _concurrent(rates: list[int]) -> Pairs:
    """Tanks with which all curves meet at half the total time."""
    total = sum(rates)
    return [(p, p * (2 * p + total)) for p in rates]


def _close(rates: list[int]) -> Pairs:
    """Concurrent jobs whose rates differ by less than a millionth."""
    return _concurrent([10**12 + p for p in rates])


def _nearly_concurrent(rates: list[int]) -> Pairs:
    """Jobs whose curves cross near one time, in so many orders that the sets are very many."""
    rates = [10**7 + p for p in rates]
    total = sum(rates)
    return [(p, p * (2 * p + total + 200 * (p % 1000))) for p in rates]


FAMILIES: dict[str, Callable[[list[int]], Pairs]] = {
    "minus": _minus,
    "power": _power,
    "concurrent-from-1e4": _concurrent,
    "close": _close,
    "nearly-concurrent": _nearly_concurrent,
}


def plain_instance(family: str, jobs: int, seed: int, index: int = 0) -> Instance:
    """One seeded fleet of one of the FAMILIES."""
    draw = SeededRandom(f"plain {jobs} {seed} {index}")
    return instance_of(FAMILIES[family]([draw(10**4, 10**6) for _ in range(jobs)]))
