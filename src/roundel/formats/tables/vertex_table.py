"""Joining a table with a row for each vertex to a graph."""

from collections import Counter
from collections.abc import Hashable

from roundel.formats import limits
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.tables.headers import ACCESSION, ID_WORDS
from roundel.formats.tables.networks import network_column, typed_test
from roundel.formats.tables.table import HEADER_REACH, Table, chosen_column, composed, header_key
from roundel.formats.tables.workbook import without_unsaved
from roundel.model.errors import RoundelError, count_of, name_some, quote
from roundel.model.notes import OfOneGraph, note

Lookup = dict[str, Hashable]

_SAYS_ID = (*ID_WORDS[:5], "alterid")
_MOSTLY = 0.9  # of the rows; a few may be empty or repeated


def add_vertex_table(
    parsed: Parsed, table: Table, id_column: str | None, options: ReadOptions
) -> None:
    """Give each vertex the attributes in its row. A row for an unknown vertex adds that vertex."""
    if not table.rows:
        raise RoundelError(f"{table.name} has no rows. Give --nodes a table of vertices.")
    lookups = _lookups(parsed)
    table = table.from_row(_first_row(table, id_column))
    if id_column is None:
        index, lookup = _best_column(table, lookups)
    else:
        index = chosen_column(table, id_column, "--nodes-id")
        lookup = max(lookups, key=lambda known: len(known.keys() & table.column(index)))
    if table.unit == "row":
        table = without_unsaved(table, 0, [index])
    title = table.column(index)[0]
    if title in lookup and title not in table.column(index)[1:] and title != id_column:
        header, body = list[str](), table
        table.remark([0], "there is no header, so attributes are named 'column 2' and so on.")
    else:
        header, body = table.under_header()
        index += len(header) > len(table.rows[0]) and id_column is not None  # R's row numbers
    body = body.without_summary(lambda last: "".join(last[index : index + 1]) in lookup)
    names = body.column(index)
    if parsed.vertices and body.rows and not lookup.keys() & names:
        example = f"vertices are named like {quote(next(iter(parsed.vertices)))}"
        problem = f"no row names a vertex of {parsed.name}: this has {quote(names[0])}, and"
        raise body.error(0, f"{problem} {example}. Choose the column with --nodes-id.")
    vertices = [lookup.get(name, name) for name in names]
    records, had_vertices = body.records(header, [index]), bool(parsed.vertices)
    row_of, new = dict[Hashable, int](), list[int]()
    for i in options.keep_vertices.narrow(vertices, records):
        if (vertex := vertices[i]) == "":
            continue
        earlier = row_of.setdefault(vertex, i)
        if records[earlier] != records[i]:
            problem = f"{quote(vertex)} has other values on {body.unit} {body.lines[earlier]}."
            fix = _fix_for_repeats(records[earlier], records[i], options)
            raise body.error(i, f"{problem} {fix}")
        if vertex not in parsed.vertices and vertex not in options.keep_edges.lost:
            new.append(i)
        parsed.vertices.setdefault(vertex, {}).update(records[i])
    limits.require_at_most(len(parsed.vertices), limits.MOST_VERTICES, "vertices", body.name)
    body.remark([i for i, v in enumerate(vertices) if v == ""], "skipped; it names no vertex.")
    if new and had_vertices:
        lone = quote(vertices[new[0]])
        body.remark(new, f"{lone} is in no edge, and was added as a lone vertex.", OfOneGraph)
    listed = row_of.keys() | options.keep_vertices.lost
    if absent := [vertex for vertex in parsed.vertices if vertex not in listed]:
        count = count_of(len(absent), "vertex", "vertices")
        note(f"{body.name} has no row for {count}: {name_some(absent)}.")


def lists_vertices(parsed: Parsed, table: Table) -> bool:
    """Whether a column tells the rows apart, and names most of the graph's vertices."""
    body = table.below(start := _first_row(table, None))
    columns = (set(body.column(i)) for i in range(min(table.usual_width(), HEADER_REACH)))
    apart = (cells for cells in columns if len(cells) >= _MOSTLY * len(body.rows))
    matches = max((len(cells & parsed.vertices.keys()) for cells in apart), default=0)
    is_matrix = len(parsed.vertices.keys() & table.rows[start]) >= matches
    return 2 * matches > len(parsed.vertices) and not is_matrix


def _fix_for_repeats(first: Attributes, second: Attributes, options: ReadOptions) -> str:
    column = network_column(name for name in first if first[name] != second.get(name))
    if column is None:
        others = "choose rows with --keep-vertices, or give the column of names with --nodes-id"
        return f"Keep one row for each vertex, {others}."
    test = typed_test(column, options.keep_edges.wanted(column) or first[column])
    return f"The table holds a network for each {quote(column)}: use --keep-vertices {test}."


def _lookups(parsed: Parsed) -> list[Lookup]:
    """The ways in which a table may name the vertices: by identifier, label, name or accession."""
    lookups = [{composed(str(vertex)): vertex for vertex in parsed.vertices}]
    for attribute in ("label", "name", ACCESSION):
        given = ((vertex, own.get(attribute)) for vertex, own in parsed.vertices.items())
        texts = {vertex: composed(text) for vertex, text in given if isinstance(text, str)}
        uses = Counter(texts.values())
        if unique := {text: vertex for vertex, text in texts.items() if uses[text] == 1}:
            lookups.append(unique)
    return lookups


def _first_row(table: Table, id_column: str | None) -> int:
    words = set(ID_WORDS) if id_column is None else {header_key(id_column) or id_column}
    width = table.usual_width()
    for i, row in enumerate(table.rows[:HEADER_REACH]):
        if len(row) >= width - 1 and len(row) >= min(width, 2):
            if any(words & {cell, header_key(cell)} for cell in row[:HEADER_REACH]):
                return i
            if len(row) - row.count("") >= width > 2:
                break  # a full row: what follows is data, even if it says "node" or "key"
    first = table.first_full_row()
    wide = (i for i, row in enumerate(table.rows) if i >= first and len(row) >= width)
    # A header that is one cell short stands right above its rows: R's, or one with a fault.
    start = next(wide, first)
    return first if start == first + 1 and table.lines[start] == table.lines[first] + 1 else start


def _best_column(table: Table, lookups: list[Lookup]) -> tuple[int, Lookup]:
    """The column that names the most vertices; of equals, the one whose header says so."""
    keys = [header_key(cell) for cell in table.rows[0]]
    width = min(max(map(len, table.rows)), HEADER_REACH)
    shift = int(table.usual_width() == len(keys) + 1)
    keys = [""] * shift + keys + [""] * width
    scores = {}
    for index in range(width):
        cells = set(table.column(index))
        rank = ID_WORDS.index(keys[index]) if keys[index] in ID_WORDS else len(ID_WORDS)
        # Without vertices to match, the names are in a column that tells the rows apart.
        apart = bool(lookups[0]) or len(cells - {""}) >= _MOSTLY * len(table.rows)
        usable = apart and network_column([keys[index]]) is None
        for way, lookup in enumerate(lookups):
            matches = len(lookup.keys() & cells)
            # Row numbers match numbered vertices by chance, so a header that says "id" comes first.
            says_so = (matches > 0 or not lookup) and keys[index] in _SAYS_ID
            unnamed = not keys[index] and any(keys)
            scores[index, way] = (says_so, matches, usable, -rank, not unnamed, -index, -way)
    index, way = max(scores, key=scores.__getitem__)
    return index, lookups[way]
