"""Joining a table with a row for each vertex to a graph."""

from collections import Counter
from collections.abc import Hashable

from roundel.formats.parsed import Parsed
from roundel.formats.tables.headers import ID_WORDS
from roundel.formats.tables.table import (
    HEADER_REACH,
    Table,
    chosen_column,
    column_named,
    composed,
    header_key,
    is_total,
)
from roundel.model.errors import RoundelError, count_of, name_some, quote
from roundel.model.notes import note

Lookup = dict[str, Hashable]


def add_vertex_table(parsed: Parsed, table: Table, id_column: str | None) -> None:
    """Give each vertex the attributes in its row. A row for an unknown vertex adds that vertex."""
    if not table.rows:
        raise RoundelError(f"{table.name} has no rows. Give --nodes a table of vertices.")
    lookups = _lookups(parsed)
    table = table.from_row(_first_row(table, id_column))
    if id_column is None:
        index, lookup = _best_column(table, lookups)
    else:
        index = chosen_column(table, 0, id_column, "--nodes-id")
        lookup = max(lookups, key=lambda known: len(known.keys() & table.column(index)))
    title = table.column(index)[0]
    if title in lookup and title not in table.column(index)[1:] and title != id_column:
        header, body = list[str](), table
        table.remark([0], "there is no header, so attributes are named 'column 2' and so on.")
    else:
        header, body = table.under_header()
        if len(header) > len(table.rows[0]) and id_column is not None:
            index += 1  # past R's row numbers
    if body.rows and is_total(body.rows[-1][0]) and body.column(index)[-1] not in lookup:
        body.remark([-1], "skipped as the total of the rows above.")
        body = body.without([len(body.rows) - 1])
    names = body.column(index)
    if parsed.vertices and body.rows and not lookup.keys() & names:
        raise body.error(
            0,
            f"no row names a vertex of {parsed.name}: this has {quote(names[0])}, and vertices are "
            f"named like {quote(next(iter(parsed.vertices)))}. Choose the column with --nodes-id.",
        )
    used = {index, 0} if header and not header[0] else {index}
    _merge(parsed, body, names, lookup, body.records(header, used))


def _merge(
    parsed: Parsed, body: Table, names: list[str], lookup: Lookup, records: list[dict[str, object]]
) -> None:
    row_of: dict[Hashable, int] = {}
    had_vertices, new = bool(parsed.vertices), []
    for i, (name, own) in enumerate(zip(names, records, strict=True)):
        if not name:
            continue
        vertex = lookup.get(name, name)
        earlier = row_of.setdefault(vertex, i)
        if records[earlier] != own:
            raise body.error(
                i,
                f"{quote(name)} has other values on {body.unit} {body.lines[earlier]}. "
                "Keep one row for each vertex.",
            )
        if vertex not in parsed.vertices:
            new.append(i)
        parsed.vertices.setdefault(vertex, {}).update(own)
    body.remark([i for i, name in enumerate(names) if not name], "skipped; it names no vertex.")
    if new and had_vertices:
        body.remark(new, f"{quote(names[new[0]])} is in no edge, and was added as a lone vertex.")
    if absent := [vertex for vertex in parsed.vertices if vertex not in row_of]:
        count = count_of(len(absent), "vertex", "vertices")
        note(f"{body.name} has no row for {count}: {name_some(absent)}.")


def _lookups(parsed: Parsed) -> list[Lookup]:
    """The ways in which a table may name the vertices: by identifier, label or name."""
    lookups = [{composed(str(vertex)): vertex for vertex in parsed.vertices}]
    for attribute in ("label", "name"):
        texts = {
            vertex: composed(own[attribute])
            for vertex, own in parsed.vertices.items()
            if isinstance(own.get(attribute), str)
        }
        uses = Counter(texts.values())
        if unique := {text: vertex for vertex, text in texts.items() if uses[text] == 1}:
            lookups.append(unique)
    return lookups


def _first_row(table: Table, id_column: str | None) -> int:
    words = ID_WORDS if id_column is None else (id_column,)
    width = table.usual_width()
    for i, row in enumerate(table.rows[:HEADER_REACH]):
        if len(row) >= width - 1 and len(row) >= min(width, 2):
            if any(column_named(row[:HEADER_REACH], word) is not None for word in words):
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
        for way, lookup in enumerate(lookups):
            matches = len(lookup.keys() & cells)
            # Row numbers match numbered vertices by chance, so a header that says "id" comes first.
            says_so = matches > 0 and keys[index] in ID_WORDS[:5]
            unnamed = not keys[index] and any(keys)
            scores[index, way] = (says_so, matches, -rank, not unnamed, -index, -way)
    index, way = max(scores, key=scores.__getitem__)
    return index, lookups[way]
