import io
import zipfile

import openpyxl
import pytest

import roundel
from roundel import RoundelError

EDGES = [["From", "To", "Weight"], [1, "007", 0.5], ["007", "NA", 2]]
READ = [("1", "007", {"weight": 0.5}), ("007", "NA", {"weight": 2})]


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_whole_numbers_are_names_without_a_point(read):
    assert list(read(workbook(Sheet=EDGES), "g.xlsx").edges(data=True)) == READ


def test_a_table_may_stand_anywhere_under_a_title(read, notes):
    rows = [[], [], ["Friends"], [], *([None, None, *row] for row in EDGES)]
    assert list(read(workbook(Sheet=rows), "g").edges(data=True)) == READ
    assert "sheet 'Sheet', row 3: skipped as a title" in notes[0]


def test_one_workbook_holds_edges_and_vertices(write):
    people = [["id", "ring"], [1, 0], ["007", 1], ["NA", 2.0]]
    path = write("g.xlsx", workbook(About=[["Read me"]], People=people, Ties=EDGES, Spare=[]))
    assert dict(roundel.read(path, path).nodes(data="ring")) == {"1": 0, "007": 1, "NA": 2}


def test_sheets_that_are_alike_need_a_choice(read):
    content = workbook(May=EDGES, June=[["from", "to"], ["a", "b"]])
    with pytest.raises(RoundelError, match=r"'May', 'June' could each be meant\. .* --sheet"):
        read(content)
    with pytest.raises(RoundelError, match="Did you mean 'June'"):
        read(content, sheet="Juen")
    assert list(read(content, sheet="june")) == list(read(content, sheet=2)) == ["a", "b"]


def test_a_cell_in_the_far_corner_is_refused_before_it_fills_the_memory(read):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "a", "b"
    book.save(content := io.BytesIO())
    with pytest.raises(RoundelError, match=r"limit of .* cells"):
        read(content.getvalue())


def test_other_and_damaged_archives_are_refused(read):
    with zipfile.ZipFile(other := io.BytesIO(), "w") as archive:
        archive.writestr("edges.csv", "a,b")
    with pytest.raises(RoundelError, match="Unzip it"):
        read(other.getvalue())
    with pytest.raises(RoundelError, match="cut off"):
        read(workbook(Sheet=EDGES)[:-200])
