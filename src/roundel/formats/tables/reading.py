"""From a file to a table, and from a table to a graph."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from roundel.formats.detection import is_json
from roundel.formats.options import ReadOptions
from roundel.formats.parent_columns import PARENT
from roundel.formats.parsed import Parsed
from roundel.formats.readings import Reading, choose
from roundel.formats.source import Source
from roundel.formats.tables.delimited import read_delimited
from roundel.formats.tables.edge_list import edge_readings, read_adjacency_list, says_directed
from roundel.formats.tables.ends import declared_ends, leading_pair
from roundel.formats.tables.header_row import named_header, read_profile
from roundel.formats.tables.headers import ID_WORDS, describes, likely_ends
from roundel.formats.tables.kinds import FORCED, kind_readings, read_forced
from roundel.formats.tables.matrix import as_matrix, read_matrix, recognise_matrix
from roundel.formats.tables.names import note_odd_names
from roundel.formats.tables.nodexl import is_nodexl, read_nodexl, without_band
from roundel.formats.tables.profile import profile_of
from roundel.formats.tables.table import Table, header_key
from roundel.formats.tables.typed import json_table
from roundel.formats.tables.vertex_table import add_vertex_table, lists_vertices
from roundel.formats.tables.workbook import Workbook, is_workbook, note_padded, without_unsaved
from roundel.formats.unused import note_unused_references
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.notes import collect_notes, note

SHAPES = ("edgelist", "adjlist", "matrix", "incidence", *FORCED)
TABLE_FORMATS = ("csv", "tsv", "xlsx", "xls", "ods", *SHAPES)
_EDGE_SHEETS = ("edges", "edgelist", "links", "connections", "arcs", "ties")
_VERTEX_SHEETS = ("nodes", "nodelist", "vertices", "elements")


def read_table(source: Source, kind: str, options: ReadOptions) -> Parsed:
    """The graph in a table. The formats of files, such as csv, leave its shape open."""
    if not is_workbook(source):
        if options.sheet is not None:
            raise source.error("this is text, not a workbook. Leave --sheet out.")
        return graph_in(without_band(read_delimited(source, options)), kind, options)
    book = Workbook(source, options.decimal)
    table = without_band(book.choose(options.sheet, "--sheet", _merit_as_edges))
    plain = kind in SHAPES or options.names_ends or options.header is False
    if not plain and is_nodexl(book, table):
        parsed = read_nodexl(book, without_unsaved(table, 0, (0, 1)), options)
    else:
        start = table.first_full_row() if (named := named_header(table)) is None else named
        with collect_notes() as notes:  # they do not hold if a formula is refused after all
            parsed = graph_in(without_unsaved(table, start), kind, options)
        for text in notes:
            note(text)
        if options.sheet is None and not options.has_nodes:
            _join_other_sheet(parsed, book, table, options)
    note_padded(table, parsed.vertices)
    return parsed


def open_vertex_table(source: Source, options: ReadOptions) -> Table:
    """The table that was given to --nodes."""
    if is_workbook(source):
        book = Workbook(source, options.decimal)
        return book.choose(options.nodes_sheet, "--nodes-sheet", _merit_as_vertices)
    if options.nodes_sheet is not None:
        raise source.error("this is text, not a workbook. Leave --nodes-sheet out.")
    own = ReadOptions(decimal=options.decimal, delimiter=options.nodes_delimiter)
    return json_table(source) if is_json(source) else read_delimited(source, own, of_vertices=True)


def join_vertex_table(parsed: Parsed, table: Table, options: ReadOptions) -> None:
    """Add the attributes in a table of vertices to a graph."""
    table = replace(without_band(table), of_vertices=True)
    add_vertex_table(parsed, table, options.nodes_id, options)
    note_padded(table, parsed.vertices)
    note_unused_references(parsed)


def _join_other_sheet(parsed: Parsed, book: Workbook, edges: Table, options: ReadOptions) -> None:
    """Beside the sheet of edges, the one with a row for most vertices describes them."""
    others = {name: table for name, table in book.filled.items() if table.name != edges.name}
    listing = (name for name, table in others.items() if lists_vertices(parsed, table))
    merits = {name: _merit_as_vertices(header_key(name), others[name]) for name in listing}
    best = [name for name in merits if merits[name] == max(0, *merits.values())]
    if len(best) > 1:
        note(f"{book.source.name}: {name_some(best)} list the vertices. Choose one with --nodes.")
    elif best:
        with_table = replace(parsed, vertices={v: dict(own) for v, own in parsed.vertices.items()})
        try:
            join_vertex_table(with_table, others[best[0]], options)
            parsed.vertices = with_table.vertices
            note(f"{book.source.name}: the sheet {quote(best[0])} describes the vertices.")
        except RoundelError as error:
            note(f"A sheet of vertices was not used. {error}")


def graph_in(table: Table, kind: str, options: ReadOptions) -> Parsed:
    """The graph in a table of the shape `kind`, or of whichever shape accounts best for it."""
    if kind in ("adjlist", "matrix", "incidence"):
        table.require_saved()
    if kind == "adjlist":
        return read_adjacency_list(table.below(0) if options.header else table, options)
    if not table.rows:
        note(f"{table.name} has only comments or empty rows, so the graph is empty.")
        return Parsed(table.name, directed=says_directed(table))
    if kind == "matrix" or (kind == "incidence" and not options.names_ends):
        return read_matrix(as_matrix(table), kind == "incidence")
    if kind in FORCED:
        return read_forced(kind, read_profile(table, options, as_edges=False), options)
    start, readings = named_header(table), list[Reading]()
    named = start is not None and declared_ends(table.below(start), table.rows[start])
    if is_open := not (named or kind == "edgelist" or options.names_ends):
        readings += filter(None, [recognise_matrix(table)] if start is None else [])
        with suppress(RoundelError):  # a fault that the edge list will point at
            readings += _readings(table, options, False, kind_readings)
    try:
        as_edges = partial(edge_readings, contested=bool(readings))
        readings += _readings(table, options, True, as_edges)
    except RoundelError:
        if not readings:
            raise
    best = choose(readings, table.name)
    if best.general and is_open and not likely_ends(table.rows[table.first_full_row()]):
        table.require_saved()  # with their values, the table might be of another kind
    note_odd_names(parsed := best.build())
    note_unused_references(parsed)
    return parsed


def _readings(
    table: Table, options: ReadOptions, as_edges: bool, recognise: Callable[..., list[Reading]]
) -> list[Reading]:
    """What is noted about the header and the last rows holds only for the chosen reading."""
    with collect_notes() as notes:
        profile = read_profile(table, options, as_edges)

    def build(reading: Reading) -> Parsed:
        for text in notes:
            note(text)
        return reading.build()

    return [replace(found, build=partial(build, found)) for found in recognise(profile, options)]


def _merit_as_edges(name: str, table: Table) -> int:
    if name in _VERTEX_SHEETS or (table.usual_width() < 2 and name not in _EDGE_SHEETS):
        return -1
    header = table.rows[table.first_full_row()]
    has_parents = any(PARENT.match(header_key(cell)) for cell in header)
    named = named_header(table) is not None or likely_ends(header)
    body = table.below(table.first_full_row())
    first, second = profile_of(header, body).pair(leading_pair(header))
    shown = 3 * (first.shares_names(second) or {*header[1:]} == {*body.column(0)})  # as in a matrix
    repeats = len(set(body.column(0))) < len(body.rows) and not describes(header[0])
    return 8 * (name in _EDGE_SHEETS) + max(4 * bool(named), shown, 2 * has_parents, repeats)


def _merit_as_vertices(name: str, table: Table) -> int:
    narrow = table.usual_width() < 2 and name not in _VERTEX_SHEETS
    if narrow or name in _EDGE_SHEETS or named_header(table) is not None:
        return -1
    header = table.rows[table.first_full_row()]
    names_vertices = any(header_key(cell) in ID_WORDS for cell in header)
    return 4 * (name in _VERTEX_SHEETS) + 2 * names_vertices + (likely_ends(header) is None)
