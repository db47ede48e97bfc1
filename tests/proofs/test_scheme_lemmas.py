"""The statements behind the approximation scheme, as Hypothesis properties.

They follow the rules of test_lemmas.py. `truth` answers from the definitions alone, whereas
`scheme` is the code under test. Terms are defined in docs/complexity.md.
"""

from fractions import Fraction
from itertools import pairwise, product

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from proofs_check import scheme
from proofs_check.definitions import Truth
from proofs_check.statements.allowed_optimum import allowed_orders
from proofs_check.statements.scheme_loss import rounded_value, unit
from tests.proofs.brute_force import optimum, potential_schedules
from tests.proofs.fleets import any_fleets, crossing_fleets, split_fleets
from tests.proofs.vacuity import non_vacuous


@non_vacuous
@given(any_fleets(3, 7) | crossing_fleets(4, 7) | split_fleets(3, 3))
def test_allowed_optimum_every_potential_schedule_is_allowed_and_so_is_an_optimum(instance):
    """Cut a potential schedule at its lowest-numbered job, and go on so with both sides. Each
    stretch is a candidate, and each cut is by a prefix.
    """
    truth, cuts = Truth(instance), scheme.allowed_cuts(instance)

    def is_allowed(order):
        if not order:
            return True
        at = order.index(min(order, key=lambda j: (truth.p[j], j)))
        left, k, right = order[:at], order[at], order[at + 1 :]
        is_cut = (set(left), k, set(right)) in cuts.get(frozenset(order), [])
        return is_cut and is_allowed(left) and is_allowed(right)

    orders = [s.order for s in potential_schedules(truth, truth.jobs, truth.start)]
    assume(len(orders) > 1 and not all(is_allowed(order[::-1]) for order in orders))
    assert all(is_allowed(order) for order in orders)
    best = max(truth.value(order, truth.start) for order in orders)
    assert best == optimum(instance, instance.start).value


@non_vacuous
@settings(max_examples=settings().max_examples // 2)
@given(any_fleets(17, 18) | crossing_fleets(17, 18))
def test_set_count_few_prefixes_give_few_candidates(instance):
    """At any time, the higher jobs that rank above k are one of at most n prefixes of k. So there
    are at most (n² + 1)² candidates. From 17 jobs on, that is fewer than all the subsets.
    """
    truth, n = Truth(instance), len(instance)
    prefixes = [scheme.prefixes(instance, k) for k in truth.jobs]
    assume(max(map(len, prefixes)) > 1)
    for k, s in product(truth.jobs, [truth.start, Fraction(truth.end, 3), truth.end]):
        higher = [j for j in truth.jobs if (truth.p[j], j) > (truth.p[k], k)]
        assert {j for j in higher if truth.above(j, k, s)} in prefixes[k]
    assert max(map(len, prefixes)) <= n
    assert len(scheme.candidates(instance)) <= (n * n + 1) ** 2 < 2**n


@non_vacuous
@given(crossing_fleets(3, 7) | split_fleets(3, 3), st.integers(1, 99))
def test_scheme_loss_the_best_allowed_order_by_rounded_value_is_within_epsilon(instance, percent):
    """Round what each job earns down to whole units of ερ/n. An allowed order with the most units
    is worth at least 1 - ε times the optimum. We take ε below the loss of the worst allowed order.
    """
    truth = Truth(instance)
    orders = allowed_orders(truth)[frozenset(truth.jobs)]
    values = {order: truth.value(order, truth.start) for order in orders}
    best = optimum(instance, instance.start).value
    assume(min(values.values()) < best)
    epsilon = (1 - min(values.values()) / best) * Fraction(percent, 100)
    u = scheme.unit(instance, epsilon)
    units = {order: rounded_value(truth, order, truth.start, u) for order in orders}
    for order in orders:
        if units[order] == max(units.values()):
            assert values[order] >= (1 - epsilon) * best


@non_vacuous
@given(any_fleets(1, 4) | crossing_fleets(3, 4), st.fractions("1/4", 1, max_denominator=9))
def test_step_count_a_set_s_rounded_value_falls_in_few_steps(instance, epsilon):
    """The best rounded value of a set, as a function of its start, counts the entries of a list
    that are no earlier than the start. The list has at most n²/ε entries.
    """
    truth = Truth(instance)
    assume(any(truth.w))
    u = unit(truth, epsilon)
    lists = scheme.steps_of_sets(instance, u, scheme.allowed_cuts(instance))
    for jobs, orders in allowed_orders(truth).items():
        steps = lists[jobs]
        assert len(steps) <= len(instance) ** 2 / epsilon
        # Try each step, a start between each two, and one beyond the last.
        times = sorted({instance.start, *steps})
        for s in [*times, *((a + b) / 2 for a, b in pairwise(times)), times[-1] + 1]:
            best = max(rounded_value(truth, order, s, u) for order in orders)
            assert best == sum(step >= s for step in steps)
