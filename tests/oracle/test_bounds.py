"""When our own search reaches a limit, the judge uses its best order and its bound."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from refsolver import LimitReached, solve
from refsolver.formats import instance_json
from refsolver.generate import concurrent_instance
from refsolver.objective import schedule_value
from refsolver.oracle import assert_solver, check, grade
from refsolver.solvers.best_known import BestKnown
from refsolver.strategies import instances
from tests.oracle import gallery

HARD = concurrent_instance(60, 0, max_rate=10**6)
CUT = {"memory_limit": 1}
with pytest.raises(LimitReached) as _caught:
    solve(HARD, **CUT)
BEST = _caught.value.best


def verdict_on(answer, instance=HARD, **options):
    return grade(lambda _: answer, [instance], True, **CUT, **options).verdicts[0]


@given(instances(min_jobs=2, max_start=5), st.sampled_from([0, "0.01", "0.2"]), st.data())
def test_a_verdict_by_bounds_is_the_true_one_or_none(instance, gap, data):
    order = data.draw(st.permutations(range(len(instance))))
    value_only = data.draw(st.booleans())
    answer = schedule_value(instance, order) * data.draw(st.sampled_from([1, Fraction(101, 100)]))
    answer = answer if value_only else order
    truth = check(instance, answer, gap=gap, value_only=value_only, method="subset-dp")
    verdict = verdict_on(answer, instance, gap=gap, value_only=value_only)
    assert verdict.status == "unjudged" or verdict.accepted == truth.accepted
    assert verdict.status != "optimal" or truth.status == "optimal"
    low, high = verdict.optimum_between or (verdict.optimum,) * 2
    assert low <= truth.optimum <= high


def test_an_answer_below_our_best_order_is_suboptimal_by_at_least_that():
    verdict = check(HARD, gallery.ratio_rule(HARD), **CUT)
    assert (verdict.status, verdict.better_order) == ("suboptimal", BEST.order)
    assert (verdict.optimum, verdict.gap) == (None, None)
    assert verdict.optimum_between == (BEST.value, BEST.bound)
    low, high = verdict.relative_gap_between
    assert low == 1 - verdict.value / BEST.value
    assert low <= check(HARD, gallery.ratio_rule(HARD)).relative_gap <= high
    assert "relative gap: at least 0." in str(verdict)


def test_an_answer_near_the_bound_is_within_the_gap():
    assert verdict_on(BEST.order, gap=BEST.gap).status == "within-gap"
    assert verdict_on(BEST.order, gap=BEST.gap * Fraction(999, 1000)).status == "unjudged"


def test_what_lies_between_is_unjudged_and_the_report_has_the_interval():
    optimum = solve(HARD)
    assert verdict_on(optimum).optimum_between == (optimum.value, BEST.bound)
    with pytest.raises(LimitReached, match=r"No verdict.*relative gap is at least 0, and at most"):
        assert_solver(lambda _: optimum, [HARD], **CUT)
    with pytest.raises(LimitReached) as caught:
        check(HARD, optimum, **CUT)
    assert caught.value.best == BEST


@pytest.mark.parametrize(
    ("answer", "status"),
    [({"order": BEST.order, "value": 1}, "wrong-value"), ([0], "malformed"), (None, "malformed")],
)
def test_what_is_wrong_whatever_the_optimum_is_rejected(answer, status):
    assert verdict_on(answer).status == status


@pytest.mark.parametrize(
    ("value", "gap", "status"),
    [
        (BEST.value / 2, 0, "wrong-value"),
        (BEST.bound + 1, "0.5", "wrong-value"),
        (BEST.value, 0, "unjudged"),
        (float(BEST.value) * (1 - 1e-12), 0, "unjudged"),
        (BEST.value, "0.5", "within-gap"),
        (BEST.value * Fraction(9, 10), "0.5", "within-gap"),
        (float(BEST.value) * (1 + 1e-12), "0.5", "within-gap"),
        (BEST.bound, "0.5", "unjudged"),
    ],
)
def test_a_value_alone(value, gap, status):
    verdict = verdict_on(value, value_only=True, gap=gap)
    assert verdict.status == status
    assert verdict.message.endswith("no order was checked") == (status != "unjudged")
    assert verdict.optimum_between == (BEST.value, BEST.bound)  # A mere claim moves neither end.
    assert verdict.value == (None if value > BEST.bound else pytest.approx(value))


def test_with_no_memory_left_even_for_bounds_there_is_no_verdict(monkeypatch):
    def no_memory(_):
        raise MemoryError

    monkeypatch.setattr(BestKnown, "approximation", no_memory)
    verdict = verdict_on(BEST.order)
    assert (verdict.status, verdict.optimum_between) == ("unjudged", None)


def test_the_commands_limit_our_search(cli):
    Path("f.json").write_text(instance_json(HARD))
    order = " ".join(map(str, gallery.ratio_rule(HARD)))
    options = "--instances=f.json", "--keep-going", "--json", "--reference-time-limit=1e-9"
    status, out, _ = cli("test", *options, "--", "echo", order)
    (row,) = json.loads(out)["instances"]
    assert (status, row["status"], row["optimum"]) == (1, "suboptimal", None)
    low, high = map(Fraction, row["optimum_between"])
    assert low <= solve(HARD).value <= high
    status, out, _ = cli("check", "f.json", "-", "--time-limit=1e-9", "--json", stdin=order)
    assert (status, json.loads(out)["optimum_between"]) == (1, row["optimum_between"])


def test_a_case_whose_tag_is_beyond_our_limits_is_not_skipped_in_silence():
    report = grade(solve, run="paper-family-25", method="subset-dp", skip="near-ties")
    assert [row.status for row in report.rows] == ["unjudged"]
