"""Tables with an edge, or a vertex and its neighbours, in each row."""

import ast
import re
import warnings
from contextlib import suppress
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
from roundel.formats.tables.networks import refuse_alters_as_edges, require_one_network, typed_test
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN, SAMPLE_ROWS, Table, header_key, tidy
from roundel.formats.tables.tops import mark_tops
from roundel.formats.values import REQUIREMENT, is_missing, is_number
from roundel.model.errors import name_some, quote
from roundel.model.notes import OfOneGraph, note

# How SNAP and KONECT say, in a comment, that edges have a direction.
_SAYS_DIRECTED = re.compile(r"#\s*Directed graph|%\s*asym\b")
_FEWEST_LISTS = 4  # rows, of three lengths, that show a vertex and its neighbours in each
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}
# Before a second name in a cell; not among extras, nor before a marker such as python_version.
_SEVERAL = re.compile(r"(?:[,|]|;(?!\s*(?:\w+_\w+|extra)\b))\s*(?=[^\W\d])(?![\w, ]*\])")
_NO_LITERAL = (SyntaxError, ValueError, TypeError, AttributeError, MemoryError, RecursionError)
_NUMPY_SCALAR = re.compile(r"(?<=: )np\.\w+\(([^()]*)\)")


def edge_readings(profile: Profile, options: ReadOptions, contested: bool) -> list[Reading]:
    """A reading for each pair of columns that may be the ends. Other kinds make it `contested`."""
    if options.names_ends:
        chosen = Ends(profile.pair((0, 1)), two_modes=options.format == "incidence")
        return [_reading(profile, chosen, options)]
    if options.format != "edgelist" and _lists_neighbours(profile):
        build = partial(read_adjacency_list, profile.body, options, guessed=True)
        return [Reading("neighbours", (), POSSIBLE, build, {"format": "adjlist"}, general=True)]
    return [_reading(profile, ends, options) for ends in possible_ends(profile, contested)]


def _reading(profile: Profile, ends: Ends, options: ReadOptions) -> Reading:
    def build() -> Parsed:
        body, chosen = profile.body, options.names_ends and chosen_columns(profile, options)
        limits.require_at_most(len(body.rows), limits.MOST_EDGES, "edges", body.name)
        columns = chosen or guessed_columns(profile, ends.columns)
        if ends.two_modes is None:
            fix = "If each counts its own, give --format incidence with --source and --target."
            note(f"{body.name}: equal numbers in the two columns were read as one vertex. {fix}")
        return (_two_modes if ends.two_modes else _edge_list)(columns, options)

    source, target = (end.heading or end.index + 1 for end in ends.columns)
    about = f"edges between the columns {quote(source)} and {quote(target)}"
    keywords = {"source": source, "target": target}
    if ends.two_modes:
        about, keywords = f"{about}, each numbered by itself", keywords | {"format": "incidence"}
    structure = [end.index for end in ends.columns]
    return Reading(about, structure, ends.fit, build, keywords, ends.binding, general=True)


def _lists_neighbours(profile: Profile) -> bool:
    """Whether rows of many lengths hold names of one kind, and not names split at their spaces."""
    rows, (first, *later) = profile.body.rows, profile.columns
    if profile.header or len(later) < 3 or len(rows) < _FEWEST_LISTS or len({*map(len, rows)}) < 3:
        return False
    names = set[str]().union(*(column.sample for column in later))
    known = 4 * len(names & first.names) >= 3 * len(names) or any(" " in name for name in names)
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
    (header, body, *_), ends = columns, columns.ends
    if not options.names_ends:
        refuse_alters_as_edges(*ends)
        columns = _filled_down(columns, *ends)
    parsed = read_edges(_row_for_each_target(columns, options), options, says_directed(body))
    titles = [end.title for end in ends if header]
    others = [Column(body, i, title) for i, title in enumerate(header) if i not in columns[2:]]
    for end in ends:
        add_names(parsed, end, others, whole_row=False)
    # A matrix in long form has a row for each pair, tied or not.
    if (n := len(parsed.vertices)) > 2 and len(body.rows) in (n * n, n * n - n):
        for title in [c.title for c in others if "0" in c.sample and not c.is_text][:1]:
            test = typed_test(f"{title}!", 0)
            note(f"{body.name} joins all pairs. To drop those at 0, use --keep-edges {test}.")
    # The order of the ends says nothing where rows were merged, or where the user said so.
    in_order = options.directed is None and 2 * len(parsed.edges) > len(body.rows)
    mark_tops(parsed, titles, not options.names_ends, in_order and not parsed.directed)
    if in_order and titles and suggests_direction(*titles) and not _directions(columns):
        parsed.arrow_titles = titles
    return parsed


def read_edges(columns: EdgeColumns, options: ReadOptions, directed: bool = False) -> Parsed:
    """The same, once the columns are settled. Rows are tested first, and merged after."""
    (header, body, *used), keep = columns, options.keep_edges
    sources, targets = map(body.column, used)
    _check_rows(columns, sources, targets)
    directions = _directions(columns)
    records = _records(header, body, used := [*used, *directions])
    rows: list[list[Any]] = [sources, targets, records, *directions.values()]
    parsed = whole = _joined(Parsed(body.name, directed=directed), rows)
    if keep.pending:
        named = {header[i]: body.column(i) for i in used if header}
        passed = keep.choose(records, {"source": sources, "target": targets} | named)
        rows = [[*compress(column, passed)] for column in rows]
        parsed = _joined(Parsed(body.name, directed=whole.directed), rows)
    require_one_network(parsed, header, options.names_ends, options.keep_vertices)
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
    merge_both_ways(parsed, options, parsed.edges)
    return parsed


def _joined(parsed: Parsed, columns: list[list[Any]]) -> Parsed:
    """Add the edges in these columns: sources, targets, attributes and perhaps directions."""
    names: dict[str, str] = {}  # one copy of each, which makes every later look-up quicker
    directions = columns[3] if len(columns) > 3 else None
    for i, (source, target, own) in enumerate(zip(*columns[:3], strict=True)):
        source, target = names.setdefault(source, source), names.setdefault(target, target)
        if source and target and directions:
            parsed.join(source, target, own, directions[i])
        elif source and target:
            parsed.edges.append((source, target, own))
    parsed.vertices, parsed.ends_listed = {name: {} for name in names if name}, True
    return parsed


def _filled_down(columns: EdgeColumns, sources: Column, targets: Column) -> EdgeColumns:
    """People write a source once, beside the first of its targets."""
    early = all(map(sources.cell, columns.body.rows[:SAMPLE_ROWS]))  # spares most tables a pass
    gaps = [] if early else [i for i, cell in enumerate(sources.cells) if not cell]
    once = gaps and len(gaps) + len(sources.names) == len(sources.cells) and all(targets.cells)
    if not once or len(gaps) < max(_FEWEST_LISTS, len(sources.names) / 2) or gaps[0] == 0:
        return columns
    columns.body.remark(gaps, f"the source is empty, and was taken from above. {FOR_PLAIN}")
    filled = list(sources.cells)
    for i in gaps:
        filled[i] = filled[i - 1]
    return columns._replace(body=columns.body.with_columns({sources.index: filled}))


def _row_for_each_target(columns: EdgeColumns, options: ReadOptions) -> EdgeColumns:
    """A cell that lists targets gives a row for each. Among requirements, b>=1.0 names b."""
    others, cells = sorted(columns.ends, key=lambda end: bool(end.separator))
    header, body, target = columns.header, columns.body, cells.index
    versioned = cells.key.startswith(("require", "depend")) and bool(header)
    lists = cells.separator and not options.names_ends
    if not versioned and not lists:
        return columns
    rows, lines = [], []
    for row, line, cell in zip(body.rows, body.lines, cells.cells, strict=True):
        parts = _SEVERAL.split(cell)
        if not (required := versioned and any(map(REQUIREMENT.fullmatch, parts))):
            parts = (cells.items(cell, others.names) or [""]) if lists else [cell]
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
    lone, bare, broken = list[int](), list[int](), list[int]()
    for i, (source, target) in enumerate(zip(sources, targets, strict=True)):
        if not (source and target):
            (lone if source or target else bare).append(i)
        elif "\n" in source or "\n" in target:
            broken.append(i)
    short = body.ends_abruptly and len(body.rows[-1]) < body.usual_width()
    if short and lone + bare == [len(sources) - 1]:
        fix = "Complete it, or get the whole file."
        raise body.error(-1, f"the file stops in the middle of an edge. {fix}")
    if not columns.header:
        _check_widths(body)
    name = quote(sources[lone[0]] or targets[lone[0]]) if lone else ""
    text = f"an end is missing, so the row gave a vertex ({name}) and no edge."
    body.remark(lone, text, OfOneGraph)
    body.remark(bare, "skipped, since both ends are missing.")
    body.remark(broken, "a name runs over several lines. If it should not, close its quote.")


def _check_widths(body: Table) -> None:
    """Without a header, rows of uneven length may be neighbours or names split at their spaces."""
    shortest = min((len(row) for row in body.rows if len(row) > 1), default=1)
    longer = {i: row for i, row in enumerate(body.rows) if len(row) > shortest}
    if {*body.headings.values()} == {shortest + 1} == {*map(len, longer.values())}:
        return  # the other rows end in an empty cell
    for i, row in longer.items():
        if len(row) > shortest + 1 or not (is_number(row[-1]) or is_missing(row[-1])):
            problem = f"this row has {len(row)} cells, and others {shortest}."
            if len(body.rows[0]) == max(map(len, body.rows)):
                problem += " If the first row is a header, use --header."
            fix = "If all rows list a vertex and its neighbours, use --format adjlist"
            raise body.error(i, f"{problem} {fix}; else add a header or quote the names.")
    fix = "If it is a vertex, use --format adjlist."
    body.remark([*longer] if shortest == 2 else [], f"the third cell was read as a weight. {fix}")


def _directions(columns: EdgeColumns) -> dict[int, list[bool]]:
    """The column with each edge's direction (Gephi's, Kumu's or an arrow), and what it says."""
    keys = [header_key(cell) for cell in columns.header]
    tried = [(keys.index(key), _DIRECTIONS) for key in ("type", "direction") if key in keys]
    for index, meanings in tried + [(1, ARROWS)] * (columns[2:] == (0, 2)):
        words = [cell.lower() for cell in columns.body.column(index)]
        if any(words) and all(word in meanings for word in words if word):
            return {index: [meanings.get(word, False) for word in words]}
    return {}


def _records(header: list[str], body: Table, used: list[int]) -> list[Attributes]:
    if not header and all(len(row) == 3 and row[2][0] == "{" for row in body.rows):
        return [_python_dict(body, i) for i in range(len(body.rows))]
    if not header:
        spare = next(i for i in range(4) if i not in used)
        numbers = all(is_number(cell) or is_missing(cell) for cell in set(body.column(spare)))
        header = ["end"] * spare + ["weight"] if numbers else []
    return body.records(header, used)


def _python_dict(body: Table, row: int) -> Attributes:
    """The attributes as networkx's write_edgelist writes them."""
    if (text := body.rows[row][2]) == "{}":
        return {}
    with suppress(*_NO_LITERAL), warnings.catch_warnings(action="ignore"):
        return {str(k): v for k, v in ast.literal_eval(_NUMPY_SCALAR.sub(r"\1", text)).items()}
    raise body.error(row, f"{quote(text)} is not a dict of plain values. Repair or remove it.")
