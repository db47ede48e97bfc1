"""The whole flight as CSV, and what each option of `solve` gives when another reaches its limit."""

import csv
import io
import json
import os
import subprocess
from fractions import Fraction
from itertools import accumulate, repeat
from pathlib import Path

import pytest
from hypothesis import example, given

from refsolver import Instance, Job, approximate, solve
from refsolver.exact import decimal_text
from refsolver.formats import flight_csv, flight_rows, instance_json
from refsolver.generate import concurrent_instance
from refsolver.objective import legs
from refsolver.strategies import rational_instances
from tests.helpers import REFSOLVER, from_pairs

FIGURE = "name,p,w\nscout,2,12\ntanker,9,162\n"
HARD = concurrent_instance(150, 0, max_rate=10**6)
MANY_SCHEDULES = concurrent_instance(20, 0, max_rate=10**6)


def table(text):
    return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


def name_cells(name):
    fleet = Instance([Job(p=1, w=1, name=name)], name=name)
    (row,) = table(flight_csv([(fleet, solve(fleet))]))
    assert flight_rows(fleet, solve(fleet))[0]["name"] == name
    return {row["name"], row["fleet"]}


def test_a_row_for_each_airplane_as_it_drops_out(cli):
    assert cli("solve", "-", "--csv", stdin=FIGURE) == (
        0,
        "instance,fleet,drops_out,job,name,p,w,distance,optimal\n"
        '1,,1,1,"tanker",9,162,14.7272727272727,true\n'
        '1,,2,0,"scout",2,12,20.7272727272727,true\n',
        "",
    )


@given(rational_instances(max_start=5))
@example(from_pairs((5, 118844990166721000 + Fraction(1, 10**90))))
def test_the_distances_are_the_exact_ones_rounded_and_python_gets_the_same(fleet):
    best = solve(fleet)
    printed, rows = table(flight_csv([(fleet, best)])), flight_rows(fleet, best)
    exact = accumulate(legs(fleet, best.drop_out_order))
    assert [Fraction(row["distance"]) for row in printed] == [
        Fraction(decimal_text(x)) for x in exact
    ]
    for key in "job", "distance":
        assert [float(row[key]) for row in printed] == [row[key] for row in rows]
    for key in "p", "w":  # Each is rounded once: the 40 digits may lie midway between two floats.
        exact = [getattr(fleet.jobs[j], key) for j in best.drop_out_order]
        assert [row[key] for row in printed] == [decimal_text(x, 40) for x in exact]
        assert [row[key] for row in rows] == [float(x) for x in exact]


@pytest.mark.parametrize(
    ("options", "status"), [(["--gap=0.1"], 0), (["--memory-limit=1", "--workers=2"], 3)]
)
def test_many_fleets_share_one_header_and_only_an_optimum_is_called_one(cli, options, status):
    fleets = [HARD, from_pairs(), from_pairs((1, 0))]
    done = cli("solve", "-", "--csv", *options, stdin="\n".join(map(instance_json, fleets)))
    seen = [(row["instance"], row["fleet"], row["optimal"]) for row in table(done.out)]
    assert (done.status, seen) == (status, [("1", HARD.name, "false")] * 150 + [("3", "", "true")])
    assert status or done.out == flight_csv((x, approximate(x, gap="0.1")) for x in fleets)


@pytest.mark.parametrize(
    "name", ["=1+1", "+A1", "-x", "@SUM(1)", " =1", "'a", "007", "1e5", "3/7", "MARCH1", "true"]
)
def test_what_a_spreadsheet_would_compute_or_convert_is_marked_as_text(name):
    assert name_cells(name) == {f"'{name}"}


@pytest.mark.parametrize("name", ["a=b", "747-8F", "T1", 'a,"b";c', "Möwe\xa01", "می\u200cرود"])
def test_other_names_are_unchanged(name):
    assert name_cells(name) == {name}


def test_control_characters_are_spelled_out():
    assert name_cells("\t=a\r\n\x1b[2J\ud800") == {"\\t=a\\r\\n\\x1b[2J\\ud800"}


def test_names_beyond_ascii_come_in_marked_utf_8_whatever_the_locale():
    text, locale = "name,p,w\n飛行機,1,1\n".encode(), os.environ | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output([*REFSOLVER, "solve", "-", "--csv"], input=text, env=locale)
    assert (out[:3], table(out.decode())[0]["name"]) == (b"\xef\xbb\xbf", "飛行機")


@pytest.mark.parametrize("option", ["--json", "--count", "--all-orders"])
def test_what_has_no_place_in_it_is_refused(cli, option):
    assert cli("solve", "-", "--csv", option, stdin=FIGURE)[:2] == (2, "")


def test_a_limit_while_counting_spares_the_orders_and_the_plot(cli):
    options = "solve", "-", "--count", "--all-orders", "--plot=f.png", "--memory-limit=1"
    status, out, err = cli(*options, "--json", stdin=instance_json(MANY_SCHEDULES))
    line, order = json.loads(out), solve(MANY_SCHEDULES).order
    assert (status, line["optimal_orders"], line["error"] in err) == (3, [list(order)], True)
    assert Path("f.png").read_bytes().startswith(b"\x89PNG")
    out = cli(*options, stdin=instance_json(MANY_SCHEDULES)).out
    assert ("is unique" in out, out.splitlines()[-1]) == (True, " ".join(map(str, order)))


def test_a_limit_while_listing_spares_the_count_and_the_plot(cli, monkeypatch):
    monkeypatch.setattr("refsolver.cli.solving.task.optimal_orders", lambda *_, **__: repeat((0,)))
    options = "--count", "--all-orders", "--plot=f.png", "--memory-limit=1", "--json"
    status, out, _ = cli("solve", "-", *options, stdin=FIGURE)
    assert (status, json.loads(out)["potential_schedules"], Path("f.png").exists()) == (3, 1, True)


def test_a_limit_while_solving_spares_the_count_and_says_that_there_is_no_plot(cli):
    options = "--count", "--plot=f.png", "--method=exhaustive", "--json"
    status, out, err = cli("solve", "-", *options, stdin="p,w\n" + "1,1\n" * 11)
    assert (status, json.loads(out)["potential_schedules"], Path("f.png").exists()) == (3, 1, False)
    assert "f.png was not written" in err


def test_a_plot_that_fails_spares_the_result(cli, monkeypatch):
    monkeypatch.setattr("refsolver.cli.solve.draw_solution", lambda *_: bytes(2**62))
    status, out, err = cli("solve", "-", "--plot=f.png", stdin=FIGURE)
    assert (status, out[:6], "f.png was not written" in err) == (3, "Range:", True)


@pytest.mark.parametrize("name", ["a;=1+1;b", "a; +1", 'a;"@b', ";-1;=2", "=1;=2"])
@pytest.mark.parametrize("separator", [",", ";"])
def test_no_name_makes_a_formula_under_either_separator(name, separator):
    fleet = Instance([Job(p=1, w=1, name=name)], name=name)
    rows = csv.reader(io.StringIO(flight_csv([(fleet, solve(fleet))])), delimiter=separator)
    assert not any(cell.lstrip(' "').startswith(tuple("=+-@")) for row in rows for cell in row)


@pytest.mark.parametrize(
    "name", ["Junkers 52", "Marauder 26", "Decathlon 8", "a;b", " " * 10**6 + "a"], ids=len
)
def test_a_name_that_only_looks_like_trouble_is_unchanged(name):
    fleet = Instance([Job(p=1, w=1, name=name)])
    assert f',"{name}",' in flight_csv([(fleet, solve(fleet))])


@pytest.mark.parametrize("name", ["June 5", "5 Sept", "September 2020", "1-dec"])
def test_a_date_in_words_is_marked_as_text(name):
    assert name_cells(name) == {f"'{name}"}
