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


def merged(content, *ranges):
    book = openpyxl.load_workbook(io.BytesIO(content))
    for cells in ranges:
        book.active.merge_cells(cells)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def test_a_cell_merged_down_a_column_holds_for_each_row(read, notes):
    rows = [["Ties"], ["From", "To"], ["A", "B"], [None, "C"], [None, "D"], ["B", "C"]]
    content = merged(workbook(Sheet=[[], *([None, *row] for row in rows)]), "B2:C2", "B4:B6")
    assert sorted(map("".join, read(content, "g.xlsx").edges)) == ["AB", "AC", "AD", "BC"]
    assert len(notes) == 1 and "title" in notes[0]


def test_a_merged_group_holds_for_each_vertex(read):
    people = merged(workbook(Sheet=[["id", "tier"], ["a", 1], ["b", 2], ["c"]]), "B3:B4")
    assert dict(read("a,b\nb,c\n", nodes=people).nodes(data="tier")) == {"a": 1, "b": 2, "c": 2}


def test_the_sheet_of_edges_is_not_taken_for_the_vertices(write):
    pairs, genes = [["Gene 1", "Gene 2"], ["TP53", "ATM"]], [["Gene", "Tier"], ["ATM", 2]]
    path = write("g.xlsx", workbook(S1=pairs, S2=genes))
    assert roundel.read(path, path).nodes["ATM"] == {"Tier": 2}


def test_a_header_two_rows_high_gives_no_edge(read):
    rows = [["From", "To", "Scores"], [None, None, "p", "q"], ["a", "b", 1, 2]]
    content = merged(workbook(Sheet=rows), "A1:A2", "B1:B2", "C1:D1")
    assert list(read(content, "g.xlsx").edges(data=True)) == [
        ("a", "b", {"Scores p": 1, "Scores q": 2})
    ]
