import datetime
import io
import sys
import zipfile
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest

from refsolver import InputWarning, Instance, InvalidInput, Job
from refsolver.formats import limits, parse_instances
from tests.helpers import from_pairs

TABLE = [["p", "w"], [3, 20], [7, 150]]
SHEET = "xl/worksheets/sheet2.xml"


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def edited(data, old, new):
    """The workbook with some of its XML replaced, as another program would have written it."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        assert any(old in source.read(name) for name in source.namelist())
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as target:
            for name in source.namelist():
                target.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def test_a_frame_keeps_its_names_and_its_numbers_as_a_spreadsheet_shows_them():
    frame = pd.DataFrame({"name": ['A, "a"', "B"], "Rate\n(kg/h)": [0.1 + 0.7, 1.125], "w": 2})
    frame.to_excel(stream := io.BytesIO(), startrow=2, startcol=1)
    jobs = [Job(p="0.8", w=2, name='A, "a"'), Job(p=Fraction(9, 8), w=2, name="B")]
    assert parse_instances(stream.getvalue()) == [Instance(jobs)]


def test_each_sheet_with_a_table_is_an_instance():
    data = workbook(about=[["Our fleets"]], upright=TABLE, sideways=zip(*TABLE, strict=True))
    with pytest.warns(InputWarning, match="skipped sheet 'about'"):
        found = parse_instances(data)
    assert [(x.name, x.jobs) for x in found] == [
        (name, from_pairs(*TABLE[1:]).jobs) for name in ("upright", "sideways")
    ]


def test_a_row_may_end_in_empty_cells():
    data = workbook(fleet=[["p", "w", "note"], [3, 20], [7, 150, "on loan"]])
    assert parse_instances(data) == [from_pairs(*TABLE[1:])]


def test_a_formula_counts_only_if_its_result_was_saved():
    data = workbook(fleet=[*TABLE, ["=A2+1", "=A2+1"]])
    empty = b"<v />" if b"<v />" in zipfile.ZipFile(io.BytesIO(data)).read(SHEET) else b"<v></v>"
    assert parse_instances(edited(data, empty, b"<v>4</v>")) == [from_pairs(*TABLE[1:], (4, 4))]
    for unsaved in data, edited(data, empty, b"<v>0</v>"):
        with pytest.raises(InvalidInput, match="line 4: p: 'a formula with no saved result'"):
            parse_instances(unsaved)


def test_no_row_is_lost_if_the_sheet_understates_its_size():
    data = edited(workbook(fleet=TABLE), b'ref="A1:B3"', b'ref="A1:B2"')
    assert parse_instances(data) == [from_pairs(*TABLE[1:])]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (workbook(), "the workbook is empty"),
        (workbook(a=[[3, 20]]), "sheet 'a': line 1: .*--columns"),
        (workbook(a=TABLE, b=[*TABLE, [datetime.date(2024, 1, 2), 1]]), "'b': line 4: p: '2024"),
        (workbook(a=[*TABLE, [True, 1]]), "line 4: p: 'True' is not a number"),
        (workbook(a=[*TABLE, ["#DIV/0!", 1]]), "line 4: '#DIV/0!' is a spreadsheet's error"),
        (workbook(a=TABLE)[:-30], "damaged"),
        (edited(workbook(a=TABLE), b"</sheetData>", b"<"), "damaged"),
    ],
    ids=range(7),
)
def test_refusals(data, message):
    with pytest.raises(InvalidInput, match=message):
        parse_instances(data)


def test_the_size_limit_holds_for_the_unpacked_data(monkeypatch):
    data = edited(workbook(a=TABLE), b"<sheetData>", b"<sheetData>" + b" " * 2**21)
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    assert len(data) < limits.MAX_BYTES
    with pytest.raises(limits.TooLarge, match="size limit of 1 MiB"):
        parse_instances(data)


def test_without_the_extra_the_message_says_how_to_get_it(monkeypatch):
    data = workbook(a=TABLE)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InvalidInput, match=r"pip install .*xlsx"):
        parse_instances(data)
