"""From a file to a table, and from a table to a graph."""

from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.source import Source
from roundel.formats.tables.delimited import read_delimited
from roundel.formats.tables.edge_columns import named_header
from roundel.formats.tables.edge_list import read_adjacency_list, read_edge_list
from roundel.formats.tables.headers import ID_WORDS, likely_ends
from roundel.formats.tables.matrix import as_matrix, read_matrix, recognise_matrix
from roundel.formats.tables.table import Table, header_key
from roundel.formats.tables.vertex_table import add_vertex_table
from roundel.formats.tables.workbook import is_workbook, read_sheet

TABLE_FORMATS = ("csv", "tsv", "xlsx", "edgelist", "adjlist", "matrix", "incidence")
_EDGE_SHEETS = ("edges", "edgelist", "links", "connections", "arcs", "ties")
_VERTEX_SHEETS = ("nodes", "nodelist", "vertices", "elements")


def read_table(source: Source, kind: str, options: ReadOptions) -> Parsed:
    """The graph in a table. The formats csv, tsv and xlsx leave its shape open."""
    if is_workbook(source):
        table = read_sheet(source, options.sheet, options.decimal, "--sheet", _merit_as_edges)
    elif options.sheet is not None:
        raise source.error("this is text, not a workbook. Leave --sheet out.")
    else:
        table = read_delimited(source, options)
    if kind == "adjlist":
        return read_adjacency_list(table.below(0) if options.header else table)
    if kind in ("matrix", "incidence") and table.rows:
        return read_matrix(as_matrix(table), kind == "incidence", options.directed)
    lists_edges = kind == "edgelist" or options.source or options.target
    if not lists_edges and named_header(table) is None and (matrix := recognise_matrix(table)):
        return read_matrix(matrix, None, options.directed)
    return read_edge_list(table, options)


def read_vertex_table(parsed: Parsed, source: Source, options: ReadOptions) -> None:
    """Add the attributes in a table of vertices to a graph."""
    if is_workbook(source):
        sheet = options.nodes_sheet
        table = read_sheet(source, sheet, options.decimal, "--nodes-sheet", _merit_as_vertices)
    elif options.nodes_sheet is not None:
        raise source.error("this is text, not a workbook. Leave --nodes-sheet out.")
    else:
        table = read_delimited(source, ReadOptions(decimal=options.decimal), lone_column=True)
    add_vertex_table(parsed, table, options.nodes_id)


def _merit_as_edges(name: str, table: Table) -> int:
    if name in _VERTEX_SHEETS or table.usual_width() < 2:
        return -1
    named = named_header(table) is not None or likely_ends(table.rows[table.first_full_row()])
    return 2 * (name in _EDGE_SHEETS) + bool(named)


def _merit_as_vertices(name: str, table: Table) -> int:
    if name in _EDGE_SHEETS or named_header(table) is not None or table.usual_width() < 2:
        return -1
    header = table.rows[table.first_full_row()]
    names_vertices = any(header_key(cell) in ID_WORDS for cell in header)
    return 4 * (name in _VERTEX_SHEETS) + 2 * names_vertices + (likely_ends(header) is None)
