"""What an explanation says, in a terminal and in a notebook."""

import unicodedata
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from hypothesis import given

from refsolver import Instance, Job, explain
from refsolver.generate import concurrent_instance
from refsolver.strategies import instances, rational_instances
from tests.helpers import from_pairs

FIVE = (4, 4), (5, 6), (8, 10), (9, 12), (10, 20)


def named(*names):
    return Instance([Job(p=p, w=w, name=x) for (p, w), x in zip(FIVE, names, strict=False)])


def words(fleet, **options):
    """The text on one line, with single spaces."""
    return " ".join(str(explain(fleet, **options)).split())


def columns(line):
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


@pytest.mark.parametrize(
    "sentence",
    [
        "Call 1: the whole fleet J = {A, B, C, D, E} runs from t = t_o = 0 to t_e = 36.",
        "Line 7: α is A, whose φ(t) is the largest.",
        "A 1/4 = 0.25 is α 1 B 6/25 = 0.24 1 [1, 6) 2 E 1/5 = 0.2 2 [2, 12) 3",
        "D 4/27 ≈ 0.148148 11 [11, 20) 4 Cut points†: c_1 = 0, c_2 = 6, c_3 = 12, c_4 = 20, c_5 =",
        "1 {} 0 yes: in [0, 6), and not banned 2 {B} 5 no: not in [6, 12)",
        "3 {B, E} 15 no: in [12, 20), but C bans [12, 20) 4 {B, C, D, E} 32 yes",
        "Line 14: J_l = {B, C, D, E} from 0 gives opt_l = 803/240 (call 5).",
        "Line 15†: J_r is empty, so opt_r = 0 (line 3).",
        "= 803/240 + 0 + 4/(4 + 32) = 2489/720 ≈ 3.45694.",
        "q = 4 wins, by 199/31920 ≈ 0.00623434. The call returns 2489/720, with the schedule B, E,",
        "Call 5: J_l of the branch q = 4 in call 1",
        "B 2/15 ≈ 0.133333 never 5",
        "J_r = {C} from 28 gives opt_r = 10/(8 + 28) = 5/18 (line 5).",
        "As printed, the sum over J_l counts α's own length.",
        "The range is 2489/720 ≈ 3.45694, which is optimal (Theorem 2). Schedule: B, E, D, C, A.",
        "the airplanes drop out in the order A, C, D, E, and B flies farthest.",
    ],
)
def test_five_airplanes(sentence):
    assert sentence in words(named(*"ABCDE"))


@pytest.mark.parametrize(
    ("fleet", "sentence"),
    [
        (from_pairs(), "Line 3: J is empty, so the value is 0. Result The range is 0,"),
        (from_pairs((2, "1/3"), start=1), "w/(p + t) = (1/3)/(2 + 1). Result The range is 1/9"),
        (from_pairs((1, 1), (1, 1)), "α is job 0, whose φ(t) is the largest. It ties with job 1."),
        (from_pairs((1, 1), (1, 1)), "job 1. φ(t_e) ties too, so the earlier job in the fleet"),
        (from_pairs((1, 1), (2, 4)), "It ties with job 0. It wins by its larger φ(t_e), which"),
        (from_pairs((1, 0), (2, 0)), "q = 1 is the only branch. The call returns 0, with the"),
        (from_pairs((1, 0), (2, 0)), "Other orders reach the same range."),
        (from_pairs((2, 1), (5, 4), (7, 12)), "q = 1 ties with q = 3, and is kept because it came"),
        (from_pairs(("0.4", 2), ("0.5", 3), start="0.05"), "t = t_o = 0.05 to t_e = 0.95."),
        (from_pairs(("0.4", 2), ("0.5", 3), start="0.05"), " 0.1 [0.1, 0.6) 2 "),
        (from_pairs((3, 2), (4, 3)), " 5 [5, 9) 3 Cut points†: c_1 = 0, c_2 = 7."),
        (from_pairs((3**200, 1), (1, 1)), "t_e = about 2.65613988875875e+95."),
    ],
)
def test_special_fleets(fleet, sentence):
    assert sentence in words(fleet)


@given(instances(max_jobs=5, max_start=9) | rational_instances(max_jobs=5, max_start=9))
def test_five_jobs_are_shown_whole_in_80_columns(instance):
    text = str(explain(instance))
    assert max(map(columns, text.splitlines())) <= 80
    assert "Left out" not in text


@pytest.mark.parametrize("name", ["x" * 500, "a long name " * 40, "給油機" * 40, "\x00" * 40])
@pytest.mark.parametrize("factor", [1, 1.1, 7**25])
def test_so_they_are_with_long_names_and_numbers(name, factor):
    fleet = Instance([Job(p=p * factor, w=w, name=name) for p, w in FIVE], name=name)
    assert max(map(columns, str(explain(fleet)).splitlines())) <= 80


@pytest.mark.parametrize(
    ("names", "shown"),
    [
        (("Möwe", None), "Möwe, job 1"),
        (("", " "), "job 0, job 1"),
        (("A", "A"), "job 0 (A), job 1 (A)"),
        (("é", "e\u0301"), "job 0 (é), job 1 (e\u0301)"),
        (("job 1", None), "job 0 (job 1), job 1"),
        (("A, B", "}"), "job 0 (A, B), job 1 (})"),
        (("א", "ב"), "job 0 (א), job 1 (ב)"),
        (("x" * 99 + "1", "y" * 30), f"job 0 ({'x' * 27}...), {'y' * 30}"),
        (("\x1b[2J\n", "\ud800"), r"job 0 (\x1b[2J\n), job 1 (\ud800)"),
    ],
)
def test_no_name_can_be_mistaken(names, shown):
    assert f"J = {{{shown}}} runs" in words(named(*names))


def test_a_notebook_gets_the_same_words_and_names_stay_text():
    fleet = named("<script>", "a&b", "$x$", '"', "\x00")
    explanation = explain(Instance(fleet.jobs, name="<i>"))
    page = ElementTree.fromstring(explanation._repr_html_())
    assert "mathjax_ignore" in page.get("class")
    assert not {"script", "i"} & {element.tag for element in page.iter()}
    assert sorted(" ".join(page.itertext()).split()) == sorted(str(explanation).split())
    assert repr(explanation) == str(explanation)


def test_a_large_fleet_shows_its_top_levels_and_says_so():
    fleet = concurrent_instance(8, 0)
    calls, text = explain(fleet).calls, words(fleet)
    shown = [call for call in calls if f"Call {call.number:,}:" in text]
    levels = max(call.level for call in shown)
    assert shown == [call for call in calls if call.level <= levels] != list(calls)
    assert f"This shows {len(shown)} of the {len(calls):,} calls" in text
    assert f"the top {levels} of {max(call.level for call in calls)} levels" in text
    assert ", not shown)" in text
    assert "not shown" not in words(fleet, levels=12)
    assert "Left out" not in words(fleet, levels=12)


def test_a_long_list_is_cut_short_and_says_so():
    overtakers = [(2, Fraction(2 * (2 + t), 1 + t)) for t in range(1, 40)]  # Job t, at t* = t.
    text = words(from_pairs((1, 1), *overtakers), levels=1)
    assert "job 8, job 9, and 30 more} runs" in text
    assert "... and 30 more jobs, which the JSON gives." in text
    assert "10 9 jobs, now with job 9 18 no: not in [11, 12) 40 39 jobs, now with job 39" in text
    assert "... and 29 more values of q, which the JSON gives." in text
