"""NodeXL's workbooks: sheets of edges, vertices and groups, with a band above each header."""

from itertools import pairwise

from roundel.formats.filters import drop_vertices
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.tables.edge_columns import EdgeColumns
from roundel.formats.tables.edge_list import read_edges
from roundel.formats.tables.names import note_odd_names
from roundel.formats.tables.table import HEADER_REACH, Table, column_named, header_key
from roundel.formats.tables.vertex_table import add_vertex_table
from roundel.formats.tables.workbook import Workbook, without_unsaved
from roundel.model.errors import count_of, name_some
from roundel.model.notes import note

_ENDS = ["vertex1", "vertex2"]
_BANDS = {"visualproperties", "labels", "layout", "graphmetrics", "donotedit", "othercolumns"}
# Visibility is given by a word or by its number.
_SKIP, _SHOW = ("skip", "0"), ("show", "4", "hide", "2")


def without_band(table: Table) -> Table:
    """A sheet, or its CSV, without the row that groups the columns."""
    for i, (band, header) in enumerate(pairwise(table.rows[:HEADER_REACH])):
        heads = header_key(header[0]) in ("vertex", _ENDS[0])
        if heads and not band[0] and _BANDS.intersection(map(header_key, band)):
            return table.from_row(i).below(0)
    return table


def is_nodexl(book: Workbook, edges: Table) -> bool:
    return _begins(edges, *_ENDS) and {"edges", "vertices"} <= set(map(header_key, book.sheets))


def _begins(table: Table, *keys: str) -> bool:
    return any(tuple(map(header_key, row[: len(keys)])) == keys for row in table.rows[:1])


def read_nodexl(book: Workbook, edges: Table, options: ReadOptions) -> Parsed:
    """The graph that NodeXL would lay out."""
    header, body = edges.under_header()
    skipped = [i for i, word in enumerate(_visibility(header, body)) if word in _SKIP]
    body.remark(skipped, "left out, since its Visibility is Skip.")
    columns, directed = EdgeColumns(header, body.without(skipped), 0, 1), _is_directed(book)
    note_odd_names(parsed := read_edges(columns, options, directed))
    note(
        f"{book.source.name} was read as a NodeXL workbook with its sheet of vertices, and is "
        + ("directed. For no arrows, use --undirected." if directed else "not said to be directed.")
    )
    _add_vertices(parsed, book, options)
    groups = book.named("groupvertices")
    for group, name in [*zip(groups.column(0), groups.column(1), strict=True)][1:]:
        if group and name in parsed.vertices and _begins(groups, "group", "vertex"):
            parsed.vertices[name].setdefault("group", group)
    return parsed


def _visibility(header: list[str], body: Table) -> list[str]:
    column = column_named(header, "Visibility")
    return [] if column is None else [cell.lower() for cell in body.column(column)]


def _is_directed(book: Workbook) -> bool:
    """The hidden sheet Misc holds the settings; Overall Metrics repeats this one."""
    for sheet, setting in (("misc", "Graph Directedness"), ("overallmetrics", "Graph Type")):
        for row in book.named(sheet).rows:
            if setting in row[:-1]:
                return row[row.index(setting) + 1] == "Directed"
    return False


def _add_vertices(parsed: Parsed, book: Workbook, options: ReadOptions) -> None:
    table = without_band(book.named("vertices"))
    if len(table.rows) < 2 or not _begins(table, "vertex"):
        return  # NodeXL fills this sheet only when it first draws
    table = without_unsaved(table, 0, [0])
    first = {row[0]: i for i, row in reversed([*enumerate(table.rows)][1:])}
    again = [i for i, row in enumerate(table.rows) if i and row[0] and first[row[0]] != i]
    table.remark(again, "skipped, since its vertex has an earlier row.")
    table = table.without(again)
    names, words = table.column(0)[1:], _visibility(table.rows[0], table.below(0))
    hidden = [row for row in zip(names, words, strict=False) if row[0] and row[1] not in _SHOW]
    unseen = [name for name, word in hidden if word in _SKIP or name not in parsed.vertices]
    drop_vertices(parsed, gone := set(unseen))
    if told := [name for name in unseen if name not in options.keep_edges.lost]:
        note(
            f"{table.name}: left out as in NodeXL, by Visibility or for having no edge: "
            f"{count_of(len(told), 'vertex', 'vertices')}, {name_some(told)}. To draw one, "
            "set its Visibility to Show."
        )
    shown = table.without(i for i, name in enumerate(names, 1) if name in gone)
    add_vertex_table(parsed, shown, table.rows[0][0], options)
