"""What the benchmark compares our methods with: the floor, and DIDPPy."""

from fractions import Fraction
from itertools import accumulate
from typing import Any

from refsolver.model import Instance
from refsolver.objective import scaled_value, schedule_value
from refsolver.scaling import Scaled, by_ratio, scale

# The name of DIDPPy's runs. A folder may also hold runs of PLAIN_DIDPPY, a far weaker model
# with no rule for neighbours and no prices, so a different model must get a different name.
DIDPPY, PLAIN_DIDPPY = "didppy-priced", "didppy"
_LARGEST_TABLE = 2 * 10**7  # The most entries that the tables of priced_bound may have.


def floor(instance: Instance) -> Fraction:
    """The value of the order by w/p, summed exactly by the same code that solve() uses.

    Its time is the *floor* with which the benchmark compares each method.
    """
    scaled = scale(instance)
    return scaled_value(scaled, by_ratio(scaled.p, scaled.w))


def didppy(instance: Instance, time_limit: float) -> tuple[Fraction | None, int]:
    """The value that DIDPPy's complete beam search finds, and the number of states it expanded.

    A state is the waiting set, the time and the last job. A job may follow the last one only if
    exchanging them gains nothing, and the bound is priced_bound. DIDPPy computes in doubles. We
    return the exact value of its order if it claims optimality, and otherwise None.
    """
    import didppy

    dp: Any = didppy
    scaled = scale(instance)
    n, p, w = len(instance), list(map(float, scaled.p)), list(map(float, scaled.w))
    model = dp.Model(maximize=True, float_cost=True)
    waiting = model.add_set_var(model.add_object_type(number=n), target=list(range(n)))
    now = model.add_float_var(target=scaled.start)
    last = model.add_element_var(model.add_object_type(number=n + 1), target=n)  # n is nobody.
    last_p, last_w = model.add_float_table([*p, 0.0])[last], model.add_float_table([*w, 0.0])[last]
    effects = [[(waiting, waiting.remove(j)), (now, now + p[j]), (last, j)] for j in range(n)]
    if n * (total := sum(scaled.p)) <= _LARGEST_TABLE:
        elapsed = model.add_element_var(model.add_object_type(number=total + 1), target=0)
        for j in range(n):
            effects[j].append((elapsed, elapsed + scaled.p[j]))
        cost, profit = map(model.add_float_table, priced_bound(scaled))
        model.add_dual_bound(cost[elapsed] + profit[waiting, elapsed])
    else:  # There are too many moments to price each.
        model.add_dual_bound(model.add_float_table(w)[waiting] / (now + min(p)))
    for j in range(n):
        no_gain_by_exchange = last_w * p[j] * (now - last_p + p[j]) >= last_p * w[j] * now
        transition = dp.Transition(
            name=str(j),
            cost=w[j] / (now + p[j]) + dp.FloatExpr.state_cost(),
            preconditions=[waiting.contains(j), no_gain_by_exchange],
            effects=effects[j],
        )
        model.add_transition(transition)
    model.add_base_case([waiting.is_empty()])
    found = dp.CABS(model, time_limit=time_limit, quiet=True).search()
    order = [int(step.name) for step in found.transitions]
    return schedule_value(instance, order) if found.is_optimal else None, found.expanded


def priced_bound(scaled: Scaled) -> tuple[list[float], list[list[float]]]:
    """Tables g and h: after a time t, the waiting jobs j are worth at most g[t] + Σ h[j][t].

    Let g[t] be the price of all the time after t. Each job pays for the time that it takes, and
    the payments add up to g[t]. So h[j][t] is the best profit of j at any start from t on. Any
    prices give a bound. Good ones are the loss from delaying the rest of the greedy schedule.
    """
    p, w, start = scaled.p, scaled.w, scaled.start
    loss: list[float] = []  # From delaying each moment by one unit.
    waiting = list(range(len(p)))
    while waiting:
        t = start + len(loss)
        j = max(waiting, key=lambda j: w[j] / (p[j] * (p[j] + t)))
        waiting.remove(j)
        loss += [w[j] / p[j] / (y + p[j] / 2) ** 2 for y in range(t, t + p[j])]
    # From here on, lists run back from the end of the schedule.
    g = [0.0, *accumulate(accumulate(reversed(loss)))]
    ends = list(map(float, range(start + len(loss), start, -1)))
    h = []
    for rate, tank in zip(p, map(float, w), strict=True):
        best, profits = -g[-1], []
        for end, after, before in zip(ends, g, g[rate:], strict=False):
            profit = tank / end + after - before
            if profit > best:
                best = profit
            profits.append(best)
        h.append(profits[::-1] + [0.0] * rate)  # It cannot still be waiting so late.
    return g[::-1], h
