"""The paper's statements, and those of the pivot method, as Hypothesis properties.

The numbers are those of the typeset paper, which has eight lemmas. Some count its seven technical
ones, Lemmas 2 to 8, as lemmas 3 to 9: their lemma 3 is test_lemma_2, and their lemma 9 is
test_lemma_8. Statements are as corrected in docs/errata.md, and terms are defined in
docs/library.md.

In each test, `assume` states the hypothesis and `assert` the conclusion. A fleet counts as
meeting the hypothesis only if the conclusion could have failed on it, and `non_vacuous` fails a
test in which too few do. To see the counts, run `pytest -rP tests/proofs/test_lemmas.py`.

`truth` answers from the definitions alone, and `truth.whole` holds α, the cut points, M and the
branches. `dominance` and `paper` are the code under test; `wrong_cuts` and `wrong_branches` list
where the code departs from those definitions. In a schedule, t[j] is the start of job j. A fleet
may start after 0, as the paper's subproblems do.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product
from math import floor

from hypothesis import assume, given
from hypothesis import strategies as st

from proofs_check.comparison import wrong_branches, wrong_cuts
from proofs_check.definitions import Truth
from proofs_check.statements import hardness
from proofs_check.statements.pivot_split import valid_splits
from refsolver import Instance, Job, dominance, objective, solve
from refsolver.families.ties import instance_of
from refsolver.scaling import scale
from refsolver.solvers import paper
from refsolver.solvers.budget import Budget
from refsolver.solvers.pivot.splits import Renumbered
from tests.proofs.brute_force import greedy, optimum, possible_starts, potential_schedules
from tests.proofs.fleets import any_fleets, crossing_fleets, fixed_order_fleets, split_fleets
from tests.proofs.vacuity import non_vacuous


@non_vacuous
@given(any_fleets(2, 8))
def test_objective_the_range_is_the_value_of_the_reversed_order(instance):
    """If the airplanes drop out in the reverse of a schedule, the range is its sum of w/C."""
    truth = Truth(instance)
    order, value = truth.jobs, truth.value(truth.jobs, truth.start)
    assume(value != truth.value(order[::-1], truth.start))
    assert objective.fleet_range(instance, order[::-1]) == value
    assert objective.schedule_value(instance, order) == value


@non_vacuous
@given(any_fleets(2, 8))
def test_lemma_1_phi_decides_an_adjacent_exchange(instance):
    """Of two neighbours that start at t, i is strictly better first iff φ_i(t) > φ_j(t)."""
    truth, jobs, t = Truth(instance), instance.jobs, instance.start
    assume(len(set(jobs)) > 1)
    for i, j in permutations(truth.jobs, 2):
        p_i, p_j = truth.p[i], truth.p[j]
        gain = truth.value([i, j], t) - truth.value([j, i], t)
        lead = dominance.phi(jobs[i], t) - dominance.phi(jobs[j], t)
        assert gain == lead * p_i * p_j / (p_i + p_j + t)
        assert dominance.dominates_locally(jobs[i], jobs[j], t) == (gain > 0)


@non_vacuous
@given(any_fleets(3, 10))
def test_theorem_1_local_dominance_is_global(instance):
    """In a schedule A j B i Z, let φ_i >= φ_j at t_j and at t_i - p_j, and not equal at both.

    Then one of i B j, B i j and i j B is strictly better than j B i. The schedule that we try is
    the order in which the jobs were drawn.
    """
    truth, jobs = Truth(instance), instance.jobs
    t = truth.schedule(truth.jobs, truth.start).t
    dominated = []
    for j, i in combinations(truth.jobs, 2):
        ends = t[j], t[i] - truth.p[j]
        leads = [truth.phi(i, end) - truth.phi(j, end) for end in ends]
        assert dominance.dominates_globally(jobs[i], jobs[j], *ends) == (min(leads) > 0)
        if min(leads) >= 0 and max(leads) > 0:
            dominated.append((j, range(j + 1, i), i))
    assume(any(between for _, between, _ in dominated))  # Neighbours are Lemma 1.
    for j, between, i in dominated:
        moves = [i, *between, j], [*between, i, j], [i, j, *between]
        assert max(truth.value(move, t[j]) for move in moves) > truth.value([j, *between, i], t[j])


@non_vacuous
@given(any_fleets(2, 8))
def test_corollary_1_the_lead_changes_at_most_once(instance):
    """One of two jobs always ranks above the other, or else j overtakes i at t* > 0.

    Then i has the smaller p and w, and ranks above j exactly until t*.
    """
    truth, jobs, epsilon = Truth(instance), instance.jobs, Fraction(1, 10**99)
    star = {(i, j): time for i, j, time in truth.overtakings()}
    assume(star)
    for i, j in permutations(truth.jobs, 2):
        times = [0, truth.start, truth.end, 1 / epsilon]
        if (i, j) in star:
            assert dominance.crossing_time(jobs[i], jobs[j]) == star[i, j]
            assert truth.p[i] < truth.p[j]
            assert truth.w[i] < truth.w[j]
            for t in *times, star[i, j] * (1 - epsilon), star[i, j]:
                assert dominance.ranks_above(jobs, i, j, t) == (t < star[i, j])
        elif (j, i) not in star:
            assert {dominance.ranks_above(jobs, i, j, t) for t in times} == {truth.above(i, j, 0)}


@non_vacuous
@given(any_fleets(3, 8) | crossing_fleets(4, 8))
def test_optimum_some_optimal_schedule_is_potential(instance):
    """The best of the potential schedules is the best of all schedules."""
    truth = Truth(instance)
    assume(any(truth.start <= star < truth.end for _, _, star in truth.overtakings()))
    potential = potential_schedules(truth, truth.jobs, truth.start)
    best = max(truth.value(schedule.order, truth.start) for schedule in potential)
    assert best == optimum(instance, truth.start).value


@non_vacuous
@given(any_fleets(2, 8))
def test_lemma_2_no_job_starts_in_its_banned_interval(instance):
    """If j overtakes i at t* > 0, no potential schedule starts i in [t*, t* + p_j)."""
    truth, jobs = Truth(instance), instance.jobs
    banned = {(i, j): (star, star + truth.p[j]) for i, j, star in truth.overtakings()}
    assume(  # Some schedule does start a job in its banned interval.
        any(
            low <= t < high
            for (i, _), (low, high) in banned.items()
            for t in possible_starts(truth, i, truth.jobs, truth.start)
        )
    )
    potential = potential_schedules(truth, truth.jobs, truth.start)
    for (i, j), (low, high) in banned.items():
        assert not any(low <= schedule.t[i] < high for schedule in potential)
        assert dominance.banned_interval(jobs[i], jobs[j]) == (low, high)


@non_vacuous
@given(any_fleets(3, 8) | crossing_fleets(3, 8))
def test_lemma_3_the_start_of_one_job_decides_the_side_of_the_other(instance):
    """Let j overtake i at t* > 0. In a potential schedule, j runs after i if t_i < t*, and
    before i if t_i >= t* + p_j.
    """
    truth = Truth(instance)
    potential = potential_schedules(truth, truth.jobs, truth.start)
    early, late = [], []
    for (i, j, star), (_, t, _) in product(truth.overtakings(), potential):
        if t[i] < star:
            early.append((t[i], t[j]))
        if t[i] >= star + truth.p[j]:
            late.append((t[i], t[j]))
    assume(early and late)
    assert all(t_i < t_j for t_i, t_j in early)
    assert all(t_j < t_i for t_i, t_j in late)


@non_vacuous
@given(any_fleets(3, 8) | split_fleets(4, 3))
def test_lemma_4_the_subinterval_of_alpha_decides_both_sides(instance):
    """If a potential schedule starts α in [c_q, c_(q+1)), then the jobs before α are exactly the
    other jobs with M(j) <= q.
    """
    truth = Truth(instance)
    whole, alpha = truth.whole, truth.whole.alpha
    assert list(wrong_cuts(truth, [whole])) == []
    potential = potential_schedules(truth, truth.jobs, truth.start)
    assume(any(schedule.before(alpha) for schedule in potential))  # α is not always first.
    for schedule in potential:
        (q,) = (q for q in whole.subintervals if whole.within(q, schedule.t[alpha]))
        assert schedule.before(alpha) == {j for j in whole.others if whole.M(j) <= q}


@non_vacuous
@given(any_fleets(3, 8) | split_fleets(4, 3))
def test_lemma_5_alpha_has_at_most_one_start_in_each_subinterval(instance):
    """Over all potential schedules, α has at most one start in each [c_q, c_(q+1)), and so at
    most as many starts as there are jobs.
    """
    truth = Truth(instance)
    whole = truth.whole
    assert list(wrong_cuts(truth, [whole])) == []
    starts = {s.t[whole.alpha] for s in potential_schedules(truth, truth.jobs, truth.start)}
    assume(len(starts) > 1)
    counts = [sum(whole.within(q, t) for t in starts) for q in whole.subintervals]
    assert max(counts) == 1
    assert len(starts) == sum(counts) <= len(counts) <= len(instance)


@non_vacuous
@given(any_fleets(2, 15) | crossing_fleets(2, 6))
def test_lemma_6_the_greedy_schedule_is_potential(instance):
    """Always running the top-ranked job next gives a potential schedule."""
    truth = Truth(instance)
    # If no curves cross while the jobs run, greedy only sorts them.
    assume(any(truth.start <= star < truth.end for _, _, star in truth.overtakings()))
    order, t, violations = truth.schedule(dominance.greedy_schedule(instance), truth.start)
    assert sorted(order) == list(truth.jobs)
    assert all(truth.above(j, later, t[j]) for j, later in combinations(order, 2))
    assert not violations


@non_vacuous
@given(split_fleets(6, 5) | crossing_fleets(5, 12))
def test_lemma_7_no_pair_violates_dominance_across_alpha(instance):
    """Split the jobs around α as a branch of Algorithm 1 does. Wherever a left job j and a right
    job k then start, no two of j, α and k violate dominance.
    """
    truth = Truth(instance)
    alpha, branches = truth.whole.alpha, truth.whole.branches
    assert list(wrong_branches(truth, [truth.whole])) == []
    assume(any(branch.left and branch.right for branch in branches))
    for _, left, s, right in branches:
        starts = {j: possible_starts(truth, j, left, truth.start) for j in left}
        starts |= {k: possible_starts(truth, k, right, s + truth.p[alpha]) for k in right}
        starts[alpha] = {s}
        for j, k in product([*left, alpha], [alpha, *right]):
            for t_j, t_k in product(starts[j], starts[k]):
                assert not (truth.above(k, j, t_j) and truth.above(k, j, t_k - truth.p[j]))


@non_vacuous
@given(split_fleets(6, 5) | crossing_fleets(5, 12))
def test_lemma_8_every_branch_holds_a_potential_schedule(instance):
    """Every branch of Algorithm 1 holds a potential schedule: run each side greedily."""
    truth = Truth(instance)
    alpha, branches = truth.whole.alpha, truth.whole.branches
    assert list(wrong_branches(truth, [truth.whole])) == []
    assume(any(branch.left for branch in branches))  # The branch with α first is Lemma 6.
    for _, left, s, right in branches:
        order = [
            *greedy(truth, left, truth.start),
            alpha,
            *greedy(truth, right, s + truth.p[alpha]),
        ]
        schedule = truth.schedule(order, truth.start)
        assert sorted(order) == list(truth.jobs)
        assert schedule.t[alpha] == s
        assert schedule.potential


@non_vacuous
@given(any_fleets(3, 8) | crossing_fleets(4, 8))
def test_theorem_2_algorithm_1_is_optimal(instance):
    """Algorithm 1 returns an optimal schedule, and its value."""
    truth = Truth(instance)
    assume(len(potential_schedules(truth, truth.jobs, truth.start)) > 1)  # There is a choice.
    best = paper.fast_schedule(instance.jobs, truth.start, Budget())
    assert sorted(best.order) == list(truth.jobs)
    assert best.value == truth.value(best.order, truth.start)
    assert best.value == optimum(instance, truth.start).value


@non_vacuous
@given(any_fleets(3, 8) | crossing_fleets(4, 8))
def test_theorem_3_algorithm_1_makes_at_most_n_k_calls(instance):
    """With K potential schedules, Algorithm 1 makes at most nK calls on non-empty sets.

    The paper's O(n²(log n + K)) is this count times the cost of a call, which is not tested.
    """
    truth, budget = Truth(instance), Budget()
    n, k = len(instance), len(potential_schedules(truth, truth.jobs, truth.start))
    assume(k > 1)
    paper.fast_schedule(instance.jobs, truth.start, budget)
    assert n < budget.subproblems <= n * k


@non_vacuous
@given(crossing_fleets(4, 8) | split_fleets(4, 3))
def test_pivot_split_a_shortest_job_splits_the_potential_schedules(instance):
    """Let k be any shortest job. The potential schedules are exactly these: a potential schedule
    of the jobs left of a valid start of k, then k, then a potential schedule of the rest.
    """
    truth = Truth(instance)
    shortest = [k for k in truth.jobs if truth.p[k] == min(truth.p)]
    potential = potential_schedules(truth, truth.jobs, truth.start)
    assume(any(len({schedule.t[k] for schedule in potential}) > 1 for k in shortest))
    for k in shortest:
        joined = [
            (*before.order, k, *after.order)
            for left, s, right in valid_splits(truth, frozenset(truth.jobs), k, truth.start)
            for before in potential_schedules(truth, left, truth.start)
            for after in potential_schedules(truth, right, s + truth.p[k])
        ]
        assert sorted(joined) == sorted(schedule.order for schedule in potential)


@non_vacuous
@given(any_fleets(4, 9) | crossing_fleets(5, 9))
def test_pivot_bound_two_pivots_fix_a_subproblem(instance):
    """Take the pivots in turn, by rising p. Let a subproblem lie between the pivot a, started at
    s_a, and the pivot b, started at s_b; either may be missing.

    Its jobs are exactly those whose turn is after both, that rank below a at s_a, and that rank
    above b at s_b. So the older pivots do not matter.
    """
    truth, solver = Truth(instance), Renumbered(scale(instance))
    turns = [solver.position[j] for j in solver.pivots]

    def subproblems(jobs, t, lefts, rights):
        """Each set of jobs, with the (pivot, start) pairs on either side, the nearest last."""
        yield jobs, lefts, rights
        if jobs:
            k = min(jobs, key=turns.index)
            for left, s, right in valid_splits(truth, jobs, k, t):
                yield from subproblems(left, t, lefts, [*rights, (k, s)])
                yield from subproblems(right, s + truth.p[k], [*lefts, (k, s)], rights)

    found = list(subproblems(frozenset(turns), truth.start, [], []))
    assume(any(jobs and max(len(lefts), len(rights)) > 1 for jobs, lefts, rights in found))
    for jobs, lefts, rights in found:
        assert jobs == {
            j
            for j in turns
            if all(turns.index(j) > turns.index(k) for k, _ in lefts[-1:] + rights[-1:])
            and all(truth.above(a, j, s_a) for a, s_a in lefts[-1:])
            and all(truth.above(j, b, s_b) for b, s_b in rights[-1:])
        }


@non_vacuous
@given(any_fleets(3, 7) | fixed_order_fleets(2, 8))
def test_fixed_order_a_constant_ranking_is_the_only_potential_schedule(instance):
    """If the jobs rank alike at the start and at the end, no other order is potential."""
    truth = Truth(instance)
    first, last = (
        tuple(sorted(truth.jobs, key=lambda j: truth.rank_key(j, t), reverse=True))
        for t in (truth.start, truth.end)
    )
    assume(first == last and len(set(instance.jobs)) > 1)
    assert [s.order for s in potential_schedules(truth, truth.jobs, truth.start)] == [first]


@non_vacuous
@given(any_fleets(2, 7) | crossing_fleets(3, 7))
def test_chord_bound_the_optimum_is_convex_in_the_start(instance):
    """Let V(t) be the optimum from the start t. For a < t < b, V(t) lies on or below the chord:
    (b - a) V(t) <= (b - t) V(a) + (t - a) V(b).
    """
    truth = Truth(instance)
    times = [truth.start + (truth.end - truth.start) * Fraction(k, 8) for k in (0, 1, 2, 4, 8)]
    best = {t: optimum(instance, t) for t in times}
    # The optimal order changes on the way, so V is not just the value of one order.
    assume(truth.value(best[truth.start].order, truth.end) < best[truth.end].value)
    for a, t, b in combinations(times, 3):
        assert (b - a) * best[t].value <= (b - t) * best[a].value + (t - a) * best[b].value


@non_vacuous
@given(any_fleets(1, 7) | crossing_fleets(3, 7))
def test_curvature_bound_the_optimum_lies_well_below_its_chord(instance):
    """Let the rates add up to P, none exceed q, and no w/p be below r. For a < t < b, V(t) lies
    below the chord by at least (t - a)(b - t) (r/2) (1/x² - 1/(x + P)²), where x = b + q.
    """
    rates = [job.p for job in instance.jobs]
    r, q, total = min(job.w / job.p for job in instance.jobs), max(rates), sum(rates)
    assume(r)  # Otherwise it is the chord bound.
    times = [instance.start + total * Fraction(k, 8) for k in (0, 1, 8, 800, 801, 803)]
    best = {t: optimum(instance, t).value for t in times}
    for a, t, b in combinations(times, 3):
        chord = ((b - t) * best[a] + (t - a) * best[b]) / (b - a)
        x = b + q
        assert chord - best[t] >= (t - a) * (b - t) * r / 2 * (1 / x**2 - 1 / (x + total) ** 2)


@non_vacuous
@given(any_fleets(2, 8) | crossing_fleets(3, 8), st.sets(st.fractions(0, 1, max_denominator=9)))
def test_layer_bound_layers_of_equal_ratio_bound_the_optimum(instance, shares):
    """Take levels 0 = r_0 < r_1 < ..., the last of which no w/p exceeds. Layer k has the jobs with
    w/p > r_(k-1), each with the tank (r_k - r_(k-1)) p.

    The optimum is at most the sum of the values of the layers, each run shortest first. We try the
    ratios themselves as levels, and any shares of the highest.
    """
    jobs = sorted(instance.jobs, key=lambda job: job.p)
    ratios = {job.w / job.p for job in jobs}
    assume(len(ratios - {0}) > 1)
    best = optimum(instance, instance.start).value
    for levels in ratios, {max(ratios) * share for share in {*shares, 1}}:
        bound = 0
        for below, level in pairwise(sorted({0, *levels})):
            layer = [Job(p=j.p, w=(level - below) * j.p) for j in jobs if j.w / j.p > below]
            bound += Truth(Instance(layer)).value(range(len(layer)), instance.start)
        assert best <= bound


@non_vacuous
@given(crossing_fleets(4, 8) | split_fleets(4, 3), st.integers(0, 40))
def test_split_bound_the_highest_split_bounds_the_optimum(instance, places):
    """In fixed point, give each valid start of a shortest job k a number: the optimum of each side
    plus k's term, rounded down. The optimum is below the highest number plus 1.
    """
    truth = Truth(instance)
    k = min(truth.jobs, key=truth.p.__getitem__)

    def best(jobs, t):
        return 2**places * optimum(Instance([instance.jobs[j] for j in jobs]), t).value

    numbers = [
        best(left, truth.start)
        + floor(2**places * truth.w[k] / (s + truth.p[k]))
        + best(right, s + truth.p[k])
        for left, s, right in valid_splits(truth, frozenset(truth.jobs), k, truth.start)
    ]
    assume(len(numbers) > 1)
    assert max(numbers) <= best(truth.jobs, truth.start) < max(numbers) + 1


@non_vacuous
@given(any_fleets(1, 7) | crossing_fleets(3, 7), st.fractions(0, 9, max_denominator=99))
def test_later_start_the_optimum_falls_no_faster_than_the_start_grows(instance, delta):
    """Let q be the shortest rate. Multiplying t + q by 1 + δ lowers the optimum from the start t,
    but divides it by at most 1 + δ.
    """
    q = min(job.p for job in instance.jobs)
    early = optimum(instance, instance.start).value
    late = optimum(instance, (instance.start + q) * (1 + delta) - q).value
    assume(early and delta)
    assert early / (1 + delta) <= late < early


def test_hardness_a_fleet_reaches_its_threshold_exactly_if_a_subset_hits_the_target():
    """Positive numbers with the total A, and a target B with 0 < B <= A, make a fleet. Its optimum
    reaches the threshold exactly if some of the numbers add up to B. Both answers must be common.
    """
    answers = Counter()

    @given(st.lists(st.integers(1, 9) | st.integers(1, 10**6), min_size=1, max_size=4), st.data())
    def holds(numbers, data):
        sums = {sum(some) for k in range(5) for some in combinations(numbers, k)}
        near = st.sampled_from(sorted({s + d for s in sums for d in (-1, 0, 1)}))
        target = data.draw(near | st.integers(1, sum(numbers)))
        assume(0 < target <= sum(numbers))
        best = solve(instance_of(hardness.fleet(numbers, target)), "exhaustive")
        assert (best.value >= hardness.threshold(numbers, target)) == (target in sums)
        answers[target in sums] += 1

    holds()
    assert min(answers[True], answers[False]) >= 20, answers
