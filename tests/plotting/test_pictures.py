import json
import os
import subprocess
from itertools import combinations
from pathlib import Path

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from matplotlib.text import Text

from refsolver import Instance, Job, solve
from refsolver.generate import concurrent_instance, paper_instance
from refsolver.plotting.flight import draw_solution
from tests.helpers import REFSOLVER, from_pairs


def laid_out(instance):
    figure = Figure(layout="constrained")
    draw_solution(instance, solve(instance), figure)
    FigureCanvasAgg(figure).draw()
    return figure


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
        [{"p": 1, "w": 1, "name": "$\\frac$ <script> \x1b Möwe"}],
        [{"p": 1, "w": 1}] * 5,
        [{"p": p, "w": 5} for p in range(1, 50)],
    ],
)
def test_any_fleet_is_drawn_and_the_same_each_time(cli, jobs):
    for name in "a.svg", "b.svg":
        assert cli("solve", "-", "--plot", name, stdin=json.dumps({"jobs": jobs}))[::2] == (0, "")
    drawn = Path("a.svg").read_text()
    assert drawn == Path("b.svg").read_text()
    assert "<script>" not in drawn


@pytest.mark.parametrize(
    "instance",
    [
        Instance([Job(p=1, w="1.2345e-99", name="W" * 99), Job(p=2, w=0, name="\U000e0001" * 99)]),
        Instance([Job(p=7, w="1.23456e900")]),
        paper_instance(30, "0.1", 0),
    ],
)
def test_every_label_fits(instance):
    figure = laid_out(instance)
    flight = figure.axes[0]
    assert len(flight.texts) == len(instance)
    assert max(text.get_window_extent().x1 for text in flight.texts) <= flight.bbox.x1
    assert min(text.get_window_extent().x0 for text in flight.get_yticklabels()) >= 0
    assert flight.bbox.width > figure.bbox.width / 2


def test_ten_curves_can_be_told_apart():
    curves = laid_out(paper_instance(10, "0.1", 1)).axes[1]
    *lines, _ = curves.lines
    pixels = [curves.transData.transform(line.get_xydata())[:, 1] for line in lines]
    assert len({line.get_color() for line in lines}) == 10
    assert min(abs(a - b)[100:].max() for a, b in combinations(pixels, 2)) > 4


@pytest.mark.parametrize("instance", [concurrent_instance(10, 1), from_pairs(*[(1, 1)] * 10)])
def test_each_curve_ends_at_its_jobs_number(instance):
    curves = laid_out(instance).axes[1]
    line_of = dict(zip(solve(instance).order, curves.lines, strict=False))
    assert len(curves.texts) == 10
    for text in curves.texts:
        line = line_of[int(text.get_text().removeprefix("job "))]
        assert same_color(text.get_color(), line.get_color())
        assert curves.transAxes.transform(text.xy) == pytest.approx(
            curves.transData.transform(line.get_xydata()[-1])
        )
    boxes = [Text.get_window_extent(text) for text in curves.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_the_ticks_of_the_curves_tell_their_values():
    curves = laid_out(from_pairs((2, 12), (9, 162))).axes[1]
    values = [float(label.get_text()) for label in curves.get_yticklabels()]
    assert len(values) >= 3
    assert values == pytest.approx(10 ** curves.get_yticks())
    assert 10 ** curves.lines[0].get_ydata()[0] == pytest.approx(3)


def test_a_late_start_leaves_the_jobs_their_lengths():
    schedule = laid_out(from_pairs((1, 1), (2, 3), start=10**30)).axes[2]
    assert [bar.get_width() for bar in schedule.patches if bar.get_zorder() == 2] == [2, 1]


def test_the_hosts_matplotlib_settings_do_not_matter(cli):
    Path("fleet").write_text("p,w\n2,12\n9,162\n")
    cli("solve", "fleet", "--plot", "usual.pdf")
    Path("matplotlibrc").write_text(
        "backend: module://absent\ntext.usetex: True\nfont.family: Absent\nsavefig.bbox: tight\n"
        "axes.prop_cycle: cycler(color='k')\npdf.fonttype: 42\n"
    )
    command = [*REFSOLVER, "solve", "fleet", "--plot", "odd.pdf"]
    settings = {"MPLBACKEND": "absent", "SOURCE_DATE_EPOCH": "never"}
    odd = subprocess.run(command, env=os.environ | settings, capture_output=True)
    assert (odd.returncode, odd.stderr) == (0, b"")
    assert Path("odd.pdf").read_bytes() == Path("usual.pdf").read_bytes()
    Path("matplotlibrc").write_bytes(b"\xff")
    broken = subprocess.run(command, capture_output=True)
    assert (broken.returncode, broken.stdout) == (2, b"")
    assert b"matplotlib cannot start" in broken.stderr
