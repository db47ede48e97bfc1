"""Each test says which fonts are installed, so the machine's own fonts do not matter."""

import json
from pathlib import Path

import matplotlib
import pytest
from fontTools.ttLib import TTFont
from matplotlib import font_manager

from refsolver import Instance, Job
from refsolver.plotting.labels import job_labels

NAMES = ["加油机", "हिन्दी", "Möwe"]
FLEET = json.dumps({"jobs": [{"p": 1, "w": 1, "name": name} for name in NAMES]})


@pytest.fixture
def install(monkeypatch, tmp_path):
    """Begin with no fonts but matplotlib's own, and install fonts that it has not listed."""
    files, manager = [], font_manager.fontManager
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: files)
    monkeypatch.setattr(manager, "ttflist", list(manager.ttflist))

    def install(family, letters, weight=400):
        font = TTFont(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSansMono.ttf"))
        font["OS/2"].usWeightClass = weight
        for table in font["cmap"].tables:
            if table.isUnicode():
                table.cmap.update(dict.fromkeys(map(ord, letters), "A"))
        for record in font["name"].names:
            if record.nameID in (1, 4, 6, 16):
                record.string = family
        files.append(str(tmp_path / f"{family}.ttf"))
        font.save(files[-1])
        return Path(files[-1])

    return install


def test_a_name_that_no_font_has_gives_way_to_the_number(cli, install):
    install("Damaged", NAMES[0]).write_bytes(b"no font")
    status, _, err = cli("solve", "-", "--plot", "f.svg", stdin=FLEET)
    assert (status, err) == (
        0,
        "refsolver: warning: the plot shows only the number of job 0 (加油机), job 1 (हिन्दी): "
        "no installed font has the letters\n",
    )
    drawn = Path("f.svg").read_text(encoding="utf-8")
    assert [name in drawn for name in NAMES] == [False, False, True]


@pytest.mark.skipif(matplotlib.__version_info__ < (3, 11), reason="it cannot set Hindi")
def test_installed_fonts_are_used(cli, install, caplog):
    install("Chinese", NAMES[0], weight=500)
    install("Hindi", NAMES[1])
    for name in "f.png", "f.pdf", "f.svg":
        assert cli("solve", "-", "--plot", name, stdin=FLEET)[::2] == (0, "")
    drawn = Path("f.svg").read_text(encoding="utf-8")
    assert all(word in drawn for word in [*NAMES, "#Chinese-", "#Hindi-"])
    assert not caplog.records


def test_an_old_matplotlib_is_not_given_a_script_that_it_would_garble(install, monkeypatch):
    install("Both", NAMES[0] + NAMES[1])
    monkeypatch.setattr(matplotlib, "__version_info__", (3, 10), raising=False)
    with pytest.warns(UserWarning, match=r"job 1 .*needs matplotlib 3\.11"):
        labels = job_labels(Instance(Job(p=1, w=1, name=name) for name in NAMES))
    assert [label.text for label in labels] == ["job 0 (加油机)", "job 1", "job 2 (Möwe)"]
