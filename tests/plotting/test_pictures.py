import json
from pathlib import Path

import pytest
from matplotlib.figure import Figure

from refsolver import solve
from refsolver.plotting.flight import draw_solution
from tests.helpers import from_pairs


def test_the_picture_shows_the_flight_the_crossing_and_the_banned_interval():
    instance, figure = from_pairs((2, 12), (9, 162)), Figure()
    draw_solution(instance, solve(instance), figure)
    flight, curves, schedule = figure.axes
    assert [bar.get_width() for bar in flight.patches] == pytest.approx([228 / 11, 162 / 11])
    assert list(curves.lines[-1].get_xdata()) == [1.5]
    assert [(bar.get_x(), bar.get_width()) for bar in schedule.patches] == [
        (0, 2),
        (1.5, 9),
        (2, 9),
    ]


@pytest.mark.parametrize(
    "jobs",
    [
        [],
        [{"p": 1, "w": 0}],
        [{"p": "1e-900", "w": "1e900"}, {"p": "1e900", "w": 0}],
        [{"p": 1, "w": 1, "name": "$\\frac$ <script> \x1b 飛"}],
        [{"p": p, "w": 5} for p in range(1, 50)],
    ],
)
def test_any_fleet_is_drawn_and_the_same_each_time(cli, jobs):
    for name in "a.svg", "b.svg":
        assert cli("solve", "-", "--plot", name, stdin=json.dumps({"jobs": jobs}))[::2] == (0, "")
    drawn = Path("a.svg").read_text()
    assert drawn == Path("b.svg").read_text()
    assert "<script>" not in drawn
