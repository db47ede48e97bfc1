"""The calls that explain() gives are those of the real run, in the fleet's own units."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given

from refsolver import Instance, InvalidInput, explain, potential_schedules, solve
from refsolver.explanation import recorder
from refsolver.families.ties import instance_of, tie_heavy
from refsolver.generate import Dice, concurrent_instance
from refsolver.solvers import paper
from refsolver.strategies import instances, rational_instances
from tests.helpers import from_pairs

THREE = from_pairs((4, 2), (5, 3), (11, 11))


def phi(job, t):
    return job.w / (job.p * (job.p + t))


def value_of(jobs, order, t):
    total = 0
    for j in order:
        t += jobs[j].p
        total += jobs[j].w / t
    return total


def hold_the_view_of_alpha_to_its_definition(jobs, call):
    alpha, end = jobs[call.alpha], call.start + sum(jobs[j].p for j in call.jobs)
    assert call.phi == tuple(phi(jobs[j], call.start) for j in call.jobs)
    assert phi(alpha, call.start) == max(call.phi)
    steeper = [j for j in call.jobs if jobs[j].w / jobs[j].p > alpha.w / alpha.p]
    assert [overtaker.job for overtaker in call.overtakers] == steeper
    for j, t_star, until in call.overtakers:
        assert (phi(jobs[j], t_star), until) == (phi(alpha, t_star), t_star + jobs[j].p)
    ends = {j: until for j, _, until in call.overtakers if until < end}
    assert call.cut_points == (call.start, *sorted(set(ends.values())), end)
    ranks = {j: call.cut_points.index(until) + 1 for j, until in ends.items()} | {call.alpha: 1}
    assert list(call.M) == [ranks.get(j, len(call.jobs) + 1) for j in call.jobs]


def hold_the_steps_to_their_definition(jobs, call, calls):
    assert [step.q for step in call.steps] == list(range(1, len(call.cut_points)))
    for step in call.steps:
        left = tuple(j for j, m in zip(call.jobs, call.M, strict=True) if 1 < m <= step.q)
        start = call.start + sum(jobs[j].p for j in left)
        inside = call.cut_points[step.q - 1] <= start < call.cut_points[step.q]
        bans = [j for j, low, high in call.overtakers if inside and low <= start < high]
        assert step[1:6] == (left, start, inside, min(bans, default=None), inside and not bans)
        if not step.is_branch:
            assert step[6:] == (None, None, None)
            continue
        right = tuple(j for j in call.jobs if j not in (*left, call.alpha))
        assert step.before[:2] == (left, call.start)
        assert step.after[:2] == (right, start + jobs[call.alpha].p)
        for side in step.before, step.after:
            assert side.value == value_of(jobs, side.order, side.start)
            assert (side.call is None) == (len(side.jobs) < 2)
            if side.call:
                made = calls[side.call - 1]
                assert side == (made.jobs, made.start, made.number, made.value, made.order)
                assert made.level == call.level + 1
        order = (*step.before.order, call.alpha, *step.after.order)
        assert step.value == value_of(jobs, order, call.start)
        assert (order == call.order) == (step.q == call.winner)
    best = max((step for step in call.steps if step.is_branch), key=lambda step: step.value)
    assert (call.winner, call.value) == (best.q, best.value)


def hold_to_the_definitions(instance):
    explanation = explain(instance)
    assert explanation.solution == solve(instance, "paper")
    calls = explanation.calls
    assert [call.number for call in calls] == list(range(1, len(calls) + 1))
    for call in calls:
        hold_the_view_of_alpha_to_its_definition(instance.jobs, call)
        hold_the_steps_to_their_definition(instance.jobs, call, calls)
    if len(instance) > 1:
        assert calls[0].value == explanation.solution.value
        assert sorted(schedules_of(calls[0], calls)) == sorted(potential_schedules(instance))
    return [step for call in calls for step in call.steps]


def schedules_of(call, calls):
    def of_side(side):
        return list(schedules_of(calls[side.call - 1], calls)) if side.call else [side.jobs]

    for step in (step for step in call.steps if step.is_branch):
        for before in of_side(step.before):
            yield from ((*before, call.alpha, *after) for after in of_side(step.after))


@given(instances(max_jobs=7, max_start=9) | rational_instances(max_jobs=5, max_start=9))
def test_every_number_is_what_the_paper_defines(instance):
    hold_to_the_definitions(instance)


def test_so_it_is_with_ties_and_in_other_units():
    dice, steps = Dice("explain"), []
    for _ in range(60):
        start = dice(0, 3)
        pairs = [(Fraction(p * 3, 7), Fraction(w, 10)) for p, w in tie_heavy(dice, 6, start)]
        steps += hold_to_the_definitions(instance_of(pairs, Fraction(start * 3, 7)))
    assert sum(step.banned_by is not None for step in steps) > 5
    assert sum(not step.in_subinterval for step in steps) > 5
    assert sum(step.is_branch and step.q > 1 for step in steps) > 5


def test_a_change_to_the_solver_changes_the_explanation(monkeypatch):
    branches = paper.branches
    monkeypatch.setattr(paper, "branches", lambda *arguments: [next(branches(*arguments))])
    call = explain(THREE).calls[0]
    assert ([step.q for step in call.steps], call.value) == ([1], Fraction(83, 60))


def test_of_branches_that_tie_the_first_wins():
    explanation = explain(from_pairs((2, 1), (5, 4), (7, 12)))
    call = explanation.calls[0]
    tied = [step.q for step in call.steps if step.value == call.value]
    assert (len(tied), call.winner, explanation.solution.unique) == (2, tied[0], False)


@pytest.mark.parametrize("levels", [1, 2, 3, 10**30])
def test_fewer_levels_are_the_top_of_the_same_tree(levels):
    fleet = concurrent_instance(7, 0)
    top = tuple(call for call in explain(fleet).calls if call.level <= levels)
    assert explain(fleet, levels=levels).calls == top


@pytest.mark.parametrize("room", [1, 30_000, 100_000])
def test_only_whole_levels_are_given_up_for_room(monkeypatch, room):
    fleet = concurrent_instance(8, 0)
    whole = explain(fleet).calls
    monkeypatch.setattr(recorder, "_ROOM", room)
    kept = explain(fleet).calls
    levels = max(call.level for call in kept)
    assert kept == tuple(call for call in whole if call.level <= levels) != whole


@pytest.mark.parametrize("levels", [0, -1, 1.5, "2", True])
def test_levels_must_be_a_whole_number(levels):
    with pytest.raises(InvalidInput, match="levels must be a whole number of at least 1"):
        explain(THREE, levels=levels)


def test_only_an_instance_is_explained():
    with pytest.raises(InvalidInput, match="expected an Instance, not a list"):
        explain([(1, 1)])


@pytest.mark.parametrize("fleet", [Instance([]), from_pairs((2, 3))])
def test_fewer_than_two_jobs_need_no_call(fleet):
    assert (explain(fleet).calls, explain(fleet).solution) == ((), solve(fleet, "paper"))


def test_it_can_be_sent_to_another_process():
    assert str(pickle.loads(pickle.dumps(explain(THREE)))) == str(explain(THREE))
