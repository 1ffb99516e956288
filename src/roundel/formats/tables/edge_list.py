"""Tables with an edge, or a vertex and its neighbours, in each row."""

import ast
import re
import warnings
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import Any

from roundel.formats import limits
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import MODE, Attributes, Parsed
from roundel.formats.readings import POSSIBLE, Reading
from roundel.formats.tables.both_ways import merge_both_ways
from roundel.formats.tables.edge_columns import EdgeColumns, chosen_columns, guessed_columns
from roundel.formats.tables.ends import Ends, possible_ends
from roundel.formats.tables.headers import ARROWS, suggests_direction
from roundel.formats.tables.names import add_names
from roundel.formats.tables.networks import refuse_alters_as_edges, require_one_network
from roundel.formats.tables.profile import Profile, profile_of
from roundel.formats.tables.table import FOR_PLAIN, Table, header_key, tidy
from roundel.formats.tables.tops import mark_named_tops, mark_top_by_order
from roundel.formats.values import REQUIREMENT, is_missing, is_number
from roundel.model.errors import name_some, quote
from roundel.model.notes import OfOneGraph, note

# How SNAP and KONECT say, in a comment, that edges have a direction.
_SAYS_DIRECTED = re.compile(r"#\s*Directed graph|%\s*asym\b")
_FEWEST_LISTS = 4  # rows, of three lengths, that show a vertex and its neighbours in each
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}
# Before a second name in a cell; not among extras, nor before a marker such as python_version.
_SEVERAL = re.compile(r"(?:[,|]|;(?!\s*(?:\w+_\w+|extra)\b))\s*(?=[^\W\d])(?![\w, ]*\])")
_NUMPY_SCALAR = re.compile(r"(?<=: )np\.\w+\(([^()]*)\)")


def edge_readings(profile: Profile, options: ReadOptions, contested: bool) -> list[Reading]:
    """A reading for each pair of columns that may be the ends. Other kinds make it `contested`."""
    if options.names_ends:
        found = [Ends(profile.pair((0, 1)), two_modes=options.format == "incidence")]
    elif options.format != "edgelist" and _lists_neighbours(profile):
        build = partial(read_adjacency_list, profile.body, options, guessed=True)
        return [Reading("neighbours", (), POSSIBLE, build, {"format": "adjlist"}, general=True)]
    else:
        found = possible_ends(profile, contested)
    return [_reading(profile, ends, options) for ends in found]


def _reading(profile: Profile, ends: Ends, options: ReadOptions) -> Reading:
    def build() -> Parsed:
        limits.require_at_most(
            len(profile.body.rows), limits.MOST_EDGES, "edges", profile.body.name
        )
        if options.names_ends:
            columns = chosen_columns(profile, options)
        else:
            columns = guessed_columns(profile, ends.columns)
        return (_two_modes if ends.two_modes else _edge_list)(columns, options)

    source, target = (end.heading or end.index + 1 for end in ends.columns)
    about = f"edges between the columns {quote(source)} and {quote(target)}"
    keywords = {"source": source, "target": target}
    if ends.two_modes:
        about += ", each numbered by itself"
        keywords["format"] = "incidence"
    structure = [end.index for end in ends.columns]
    return Reading(about, structure, ends.fit, build, keywords, ends.binding, general=True)


def _lists_neighbours(profile: Profile) -> bool:
    """Whether rows of many lengths hold names of one kind, and not names split at their spaces."""
    rows, (first, *later) = profile.body.rows, profile.columns
    if profile.header or len(later) < 3 or len(rows) < _FEWEST_LISTS or len({*map(len, rows)}) < 3:
        return False
    names = set[str]().union(*(column.sample for column in later))
    known = 3 * len(names & first.names) >= 2 * len(names) or any(" " in name for name in names)
    alike = all(c.is_text == first.is_text and not c.is_measure for c in later if c.sample)
    return known and alike and 2 * len(first.names) > len(rows) and all(map(all, rows))


def _two_modes(columns: EdgeColumns, options: ReadOptions) -> Parsed:
    """Each name gets its column's title before it, so that user 1 is not film 1."""
    sides = {c.index: [cell and f"{c.title} {cell}" for cell in c.cells] for c in columns.ends}
    note(
        f"{columns.body.name}: {name_some([end.title for end in columns.ends])} were read as two "
        "kinds of vertex. If equal names are one, give --source and --target without --format."
    )
    parsed = read_edges(columns._replace(body=columns.body.with_columns(sides)), options)
    for mode, names in enumerate(sides.values()):
        for name in parsed.vertices.keys() & names:
            parsed.vertices[name][MODE] = mode
    return parsed


def says_directed(table: Table) -> bool:
    return any(map(_SAYS_DIRECTED.match, table.comments))


def _edge_list(columns: EdgeColumns, options: ReadOptions) -> Parsed:
    """An edge for each row, with the other columns as its attributes."""
    if not options.names_ends:
        refuse_alters_as_edges(*columns.ends)
    ends, titles = columns.ends, [end.title for end in columns.ends if columns.header]
    parsed = read_edges(
        _row_for_each_target(columns, options), options, says_directed(columns.body)
    )
    for end in ends if titles else ():
        others = profile_of(columns.header, columns.body).columns
        add_names(parsed, end, [c for c in others if c.index not in columns[2:]], whole_row=False)
    if not options.names_ends:
        mark_named_tops(parsed, *titles)
    # The order of the ends says nothing where rows were merged, or where the user said so.
    in_order = options.directed is None and 2 * len(parsed.edges) > len(columns.body.rows)
    if in_order and not parsed.directed and "root" not in parsed.attributes:
        mark_top_by_order(parsed, titles)
    if in_order and titles and suggests_direction(*titles) and _directions(columns)[0] is None:
        parsed.arrow_titles = titles
    return parsed


def read_edges(columns: EdgeColumns, options: ReadOptions, directed: bool = False) -> Parsed:
    """The same, once the columns are settled. Rows are tested first, and merged after."""
    body, keep = columns.body, options.keep_edges
    sources, targets = body.column(columns.source), body.column(columns.target)
    _check_rows(columns, sources, targets)
    direction_column, directions = _directions(columns)
    records = _records(columns, direction_column)
    rows = (sources, targets, records, directions)
    parsed = whole = _joined(Parsed(body.name, directed=directed), *rows)
    if keep.pending:
        used = (columns.source, columns.target, direction_column) if columns.header else ()
        named = {columns.header[i]: body.column(i) for i in used if i is not None}
        passed = keep.choose(records, {"source": sources, "target": targets} | named)
        kept: list[Any] = [list(compress(column, passed)) for column in rows]
        parsed = _joined(Parsed(body.name, directed=whole.directed), *kept)
    require_one_network(parsed, columns.header, options.names_ends, options.keep_vertices)
    total = merge_both_ways(parsed, options, whole.edges)
    if whole is not parsed:
        keep.tally(len(parsed.edges), total, "edge")
        keep.lost |= whole.vertices.keys() - parsed.vertices.keys()
    return parsed


def read_adjacency_list(table: Table, options: ReadOptions, guessed: bool = False) -> Parsed:
    """Edges from the first cell of each row to each of its other cells."""
    if guessed:
        note(f"{table.name} was read as lists of neighbours: a vertex, and those joined to it.")
    limits.require_at_most(sum(map(len, table.rows)), 2 * limits.MOST_EDGES, "cells", table.name)
    parsed = Parsed(table.name)
    colons = all(row[0].endswith(":") for row in table.rows)  # Ann: Bo Cy
    for i, (source, *targets) in enumerate(table.rows):
        if not (source := source[:-1] if colons else source):
            raise table.error(i, "the first cell is empty. Begin each row with a vertex.")
        parsed.edges += [(source, target, {}) for target in targets if target]
        parsed.vertices.update((name, {}) for name in (source, *targets) if name)
    merge_both_ways(parsed, options)
    return parsed


def _joined(
    parsed: Parsed,
    sources: list[str],
    targets: list[str],
    records: list[Attributes],
    directions: list[bool],
) -> Parsed:
    names: dict[str, str] = {}  # one copy of each, which makes every later look-up quicker
    for i, (source, target, own) in enumerate(zip(sources, targets, records, strict=True)):
        source, target = names.setdefault(source, source), names.setdefault(target, target)
        if not (source and target):
            continue
        if directions:
            parsed.join(source, target, own, directions[i])
        else:
            parsed.edges.append((source, target, own))
    parsed.vertices = {name: {} for name in names if name}
    parsed.ends_listed = True
    return parsed


def _row_for_each_target(columns: EdgeColumns, options: ReadOptions) -> EdgeColumns:
    """A cell that lists targets gives a row for each. Among requirements, b>=1.0 names b."""
    (header, body, _, target), (sources, cells) = columns, columns.ends
    versioned = cells.key.startswith(("require", "depend")) and bool(header)
    lists = cells.separator and not options.names_ends
    if not versioned and not lists:
        return columns
    rows, lines = [], []
    for row, line, cell in zip(body.rows, body.lines, cells.cells, strict=True):
        parts = _SEVERAL.split(cell)
        if not (required := versioned and any(map(REQUIREMENT.fullmatch, parts))):
            parts = (cells.items(cell, sources.names) or [""]) if lists else [cell]
        for part in parts:
            rows.append(own := row + [""] * (max(len(header), target + 1) - len(row)))
            lines.append(line)
            own[target] = found[1] if required and (found := REQUIREMENT.fullmatch(part)) else part
            own.append(part.removeprefix(own[target]))
    if lists:
        note(f"{body.name}: the cells of {quote(cells.title)} were read as lists. {FOR_PLAIN}")
    body = replace(body, rows=[*map(tidy, rows)], lines=lines)
    return columns._replace(header=header + ["required_version"] * versioned, body=body)


def _check_rows(columns: EdgeColumns, sources: list[str], targets: list[str]) -> None:
    body = columns.body
    if not body.rows:
        note(f"{body.name} has a header and no rows, so there are no edges.")
        return
    width = body.usual_width()
    if body.ends_abruptly and not (sources[-1] and targets[-1]) and len(body.rows[-1]) < width:
        others = zip(sources[:-1], targets[:-1], strict=True)
        if all(source and target for source, target in others):
            raise body.error(
                -1, "the file stops in the middle of an edge. Complete it, or get the whole file."
            )
    if not columns.header:
        _check_widths(body)
    lone, bare, broken = list[int](), list[int](), list[int]()
    for i, (source, target) in enumerate(zip(sources, targets, strict=True)):
        if not (source and target):
            (lone if source or target else bare).append(i)
        elif "\n" in source or "\n" in target:
            broken.append(i)
    if lone:
        name = quote(sources[lone[0]] or targets[lone[0]])
        text = f"an end is missing, so the row gave a vertex ({name}) and no edge."
        body.remark(lone, text, OfOneGraph)
    body.remark(bare, "skipped, since both ends are missing.")
    body.remark(broken, "a name runs over several lines. If it should not, close its quote.")


def _check_widths(body: Table) -> None:
    """Without a header, rows of uneven length may be neighbours or names split at their spaces."""
    shortest = min((len(row) for row in body.rows if len(row) > 1), default=0)
    for i, row in enumerate(body.rows):
        if len(row) > shortest > 0 and not (
            len(row) == shortest + 1 and (is_number(row[-1]) or is_missing(row[-1]))
        ):
            may_head = len(body.rows[0]) == max(map(len, body.rows))
            raise body.error(
                i,
                f"this row has {len(row)} cells, and others {shortest}. "
                + ("If the first row is a header, use --header. " if may_head else "")
                + "If all rows list a vertex and its neighbours, use --format adjlist; else add a "
                "header or quote the names.",
            )
    uneven = [i for i, row in enumerate(body.rows) if len(row) > shortest == 2]
    body.remark(
        uneven, "the third cell was read as a weight. If it is a vertex, use --format adjlist."
    )


def _directions(columns: EdgeColumns) -> tuple[int | None, list[bool]]:
    """The column with each edge's direction (Gephi's, Kumu's or an arrow), and what it says."""
    keys = [header_key(cell) for cell in columns.header]
    tried = [(keys.index(key), _DIRECTIONS) for key in ("type", "direction") if key in keys]
    tried += [(1, ARROWS)] if (columns.source, columns.target) == (0, 2) else []
    for index, meanings in tried:
        words = [cell.lower() for cell in columns.body.column(index)]
        if any(words) and all(word in meanings for word in words if word):
            return index, [meanings.get(word, False) for word in words]
    return None, []


def _records(columns: EdgeColumns, direction_column: int | None) -> list[Attributes]:
    header, body = columns.header, columns.body
    used = {columns.source, columns.target}
    if direction_column is not None:
        used.add(direction_column)
    if not header and all(len(row) == 3 and row[2][0] == "{" for row in body.rows):
        return [_python_dict(body, i) for i in range(len(body.rows))]
    if not header:
        spare = next(i for i in range(4) if i not in used)
        cells = [cell for cell in dict.fromkeys(body.column(spare)) if not is_missing(cell)]
        header = ["end"] * spare + ["weight"] if all(map(is_number, cells)) else []
    return body.records(header, used)


def _python_dict(body: Table, row: int) -> Attributes:
    """The attributes as networkx's write_edgelist writes them."""
    text = body.rows[row][2]
    if text == "{}":
        return {}
    try:
        with warnings.catch_warnings(action="ignore"):
            found = ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text))
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        found = None
    if not isinstance(found, dict):
        raise body.error(row, f"{quote(text)} is not a dict of plain values. Repair or remove it.")
    return {str(name): value for name, value in found.items()}
