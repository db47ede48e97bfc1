"""The two contestants of the benchmark that are not our exact methods."""

from fractions import Fraction
from typing import Any

from refsolver.model import Instance
from refsolver.objective import scaled_value, schedule_value
from refsolver.scaling import by_ratio, scale


def floor(instance: Instance) -> Fraction:
    """Sort by w/p and evaluate that one order exactly, with the same code that solve() uses."""
    scaled = scale(instance)
    return scaled_value(scaled, by_ratio(scaled.p, scaled.w))


def didppy(instance: Instance, time_limit: float) -> tuple[Fraction | None, int]:
    """DIDPPy's complete beam search on the subset model, and the states that it expanded.

    It computes in doubles. We return the exact value of its order, if it claims optimality.
    """
    import didppy

    dp: Any = didppy
    p, w = [float(job.p) for job in instance.jobs], [float(job.w) for job in instance.jobs]
    model = dp.Model(maximize=True, float_cost=True)
    waiting = model.add_set_var(model.add_object_type(number=len(p)), target=list(range(len(p))))
    now = float(instance.start) + sum(p) - model.add_float_table(p)[waiting]
    for j in range(len(p)):
        transition = dp.Transition(
            name=str(j),
            cost=w[j] / (now + p[j]) + dp.FloatExpr.state_cost(),
            preconditions=[waiting.contains(j)],
            effects=[(waiting, waiting.remove(j))],
        )
        model.add_transition(transition)
    model.add_base_case([waiting.is_empty()])
    model.add_dual_bound(model.add_float_table(w)[waiting] / (now + min(p)))
    found = dp.CABS(model, time_limit=time_limit, quiet=True).search()
    order = [int(step.name) for step in found.transitions]
    return schedule_value(instance, order) if found.is_optimal else None, found.expanded
