"""From a JSON document to a graph: by its standard, or else by what accounts for most edges."""

import re
from dataclasses import replace
from itertools import combinations, islice
from typing import Any

from roundel.formats.graphs.json_graphs import edge_lists, keys, nesting, packages, records, tools
from roundel.formats.graphs.json_graphs.parts import BARE, Part, beside, parts_of, vertices_for
from roundel.formats.graphs.json_graphs.references import references
from roundel.formats.json_text import parse_json
from roundel.formats.options import ReadOptions
from roundel.formats.parent_columns import IDENTIFIES
from roundel.formats.parsed import Parsed
from roundel.formats.readings import Reading
from roundel.formats.source import Source
from roundel.formats.tables.header_row import read_profile
from roundel.formats.tables.kinds import kind_readings
from roundel.formats.tables.reading import graph_in
from roundel.formats.tables.table import HEADER_REACH, Table
from roundel.formats.tables.typed import typed_table
from roundel.formats.unused import note_unread, note_unused_references
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

# A fit is the evidence for a reading times its edges. The order of these means nothing.
RECOGNISERS = (edge_lists.edge_records, nesting.nested_tree, packages.dependency_lists, references)
_NOTABLE = 0.1  # of the vertices, or of the best fit; less may come about by chance
_CAPTION = re.compile(r"[^\W\d_][^/]{,40}")
_JGF, _LISTS = ("graph", "graphs"), (*keys.VERTEX_LISTS, "elements")
_LIKE_EDGES = (*keys.EDGE_LISTS, "matrix", "adjacency", "children")


def read_json(source: Source, shape: str, options: ReadOptions) -> Parsed:
    """A table's `shape`, or its ends in the options, make a table of the longest list."""
    document, parts = _with_keys(parse_json(source), source), []
    as_table = shape != "json" or options.names_ends
    for part in parts_of(document):
        parts.append(part)
        if not as_table and (parsed := _by_tool(part, parts, source)):
            return _finished(parsed, part)
    if as_table:
        return graph_in(_longest_list(parts, source), shape, replace(options, header=True))
    return _by_evidence(document, parts, source) or _without_edges(document, parts, source, options)


def _by_tool(part: Part, earlier: list[Part], source: Source) -> Parsed | None:
    """A graph that only some records of a list hold is a detail of one vertex."""
    first, readers = part.records[0], [*map(tools.reader_of, part.records[:3])]
    lists = (p for p in earlier if part.lies_in(p) and p.entries[0][0] is None)
    if not (readers[0] and all(readers)) or any(len(p.entries) > len(part.entries) for p in lists):
        return None
    if len(readers) > 1:
        source.note_next_graph()
    if readers[0] is tools.node_link:
        note_unread(source.name, _like_edges(first, keys.key_of(first, keys.EDGE_LISTS)))
    # JSON Graph Format is directed unless it says otherwise, and d3's "links" are not.
    usual = (part.entries[0][0] or part.name) in _JGF and "links" not in first
    outer = {"directed": True} if keys.says_directed(part.holder, usual) else {}
    return readers[0](outer | first, source)


def _with_keys(document: Any, source: Source) -> Any:
    """Cytoscape's elements, a row for each vertex, or vertices and edges, that lack their keys."""
    if type(document) is list and any(map(records.is_element, document[:1])):
        return {"elements": document}
    rows = [value for _, value in records.entries_of(document)]
    if not all(type(row) is list for row in rows):
        return document
    if type(document) is list and len(rows) == 2 and all(map(records.is_edge, rows[1] or [0])):
        return {"nodes": rows[0], "links": rows[1]}
    sizes, numbers = {*map(len, rows)}, all(type(n) in (int, float) for row in rows for n in row)
    square = numbers and sizes == {len(rows)} and len(rows) > 2
    if type(document) is dict:
        return {"nodes": [*document], "matrix": rows} if square else document
    if square and len(rows) == 3 and not any(row[i] for i, row in enumerate(rows)):
        edges = 'If it lists edges, put it in {"links": ...}'
        raise source.error(f'this looks like a matrix. Put it in {{"matrix": ...}}. {edges}.')
    places = numbers and len(sizes) > 1 and all(0 <= n < len(rows) for row in rows for n in row)
    return {"matrix": rows} if (square or places) and sizes - {2, 3} else document


def _by_evidence(document: Any, parts: list[Part], source: Source) -> Parsed | None:
    found = [(r, p) for p in parts for kind in RECOGNISERS if (r := kind(p, parts, source))]
    sure = [(reading, part) for reading, part in found if not reading.general]
    # Names that meet deep within an outline explain less than the whole of it.
    deep = all(p.path[2:] and r.description == "references" and not r.structure for r, p in sure)
    if deep and not any(part.name in keys.VERTEX_LISTS for part in parts):
        outlines = [(r, parts[0]) for r in [nesting.outline(document, source)] if r]
        (sure or found).extend(outlines)
    if not found:
        return None
    best, part = max(sure or found, key=_merit)
    parsed, others = best.build(), beside(part, parts)
    if best.description in ("references", "dependencies"):
        _describe(parsed, [other for other in others if BARE not in other.records[0]])
    rivals = (p for r, p in sure if r.fit >= _NOTABLE * best.fit and p in others)
    unread = [rival.place for rival in rivals if rival.place and not part.lies_in(rival)]
    read = set(map(id, part.records))
    holder = part.holder | (part.records[0] if len(part.entries) == 1 else {})
    holder = {k: v for k, v in holder.items() if id(records.several(v or 0)[0]) not in read}
    unread += _like_edges(holder, *best.structure, *part.path)
    note_unread(source.name, dict.fromkeys(unread))
    few = len(parsed.vertices) + len(parsed.edges) < _NOTABLE * (count := source.text.count("{"))
    if few and part.name not in (*keys.EDGE_LISTS, *keys.NEEDS):
        fix = "If those are not the graph, name two keys with --source and --target."
        note(f"{source.name}: {count:,} objects gave only {len(parsed.edges):,} edges. {fix}")
    return _finished(parsed, part)


def _merit(found: tuple[Reading, Part]) -> tuple[float, int, str]:
    """What lies deeper is more likely to be a detail of the graph than the graph."""
    reading, part = found
    return reading.fit / (1 + len(part.path)), len(part.entries), reading.description


def _describe(parsed: Parsed, others: list[Part]) -> None:
    """Add what other parts say of vertices that are only names, as in a bill of materials."""
    ends = {end for edge in parsed.edges for end in edge[:2]} | parsed.vertices.keys()
    bare = {v for v in ends if type(v) is str and not keys.title_among(*parsed.vertices.get(v, ()))}
    for part, column in vertices_for(bare, others, _NOTABLE):
        if column != next(iter(part.columns)) and IDENTIFIES.search(keys.plain(column)):
            continue  # a reference, as from a department to its head
        for name, own in zip(part.columns[column], part.records, strict=True):
            parsed.vertices[name] = records.scalars(own) | parsed.vertices.get(name, {})


def _longest_list(parts: list[Part], source: Source) -> Table:
    lists = [part.records for part in parts if not any(BARE in own for own in part.records)]
    rows = [records.flat(own) for own in max([[], *lists], key=len)]
    titles = [*records.all_keys(map(records.scalars, rows[: records.SAMPLE]))][: records.SAMPLE]
    return typed_table(source.name, [(key, [own.get(key) for own in rows]) for key in titles])


def _without_edges(
    document: Any, parts: list[Part], source: Source, options: ReadOptions
) -> Parsed:
    """Records may still be vertices alone; or a table, as of levels, paths or two modes."""
    holders = (p.holder for name in _LISTS for p in parts if p.name == name)
    holder = next(holders, outer := records.without_nulls(document))
    nodes, unread = keys.member(holder, *_LISTS), _like_edges(holder)
    if not unread and (type(nodes) in (list, dict) or [] in (document, holder.get("links"))):
        note(f'{source.name} has no list "links" or "edges", so there are no edges.')
        listed = {"directed": outer.get("directed"), **holder, "nodes": nodes}
        return tools.node_link(listed, source)
    table, options = _longest_list(parts, source), replace(options, header=True)
    titles = table.rows[0] if table.rows else []
    # A list of edges is a table like any other, if no list of vertices has to agree with it.
    edges = [] if nodes else keys.member(holder, *keys.EDGE_LISTS)
    alone = len(unread) == 1 and records.are_objects(edges) and len(edges) == len(table.rows) - 1
    if len(table.rows) > 2 and (alone or not unread):
        named = keys.key_of(dict.fromkeys(titles), keys.NAMING)
        pairs = titles[1:] and not named and records.holds_names(table.rows[1][:1])
        profile = read_profile(table, options, as_edges=False)
        texts = [column for column in profile.columns[:HEADER_REACH] if column.is_text]
        pairs = pairs or any(u.shares_names(v) for u, v in combinations(texts, 2))
        if alone or pairs or kind_readings(profile, options):
            return graph_in(table, "json", options)
    problem = f"this JSON holds no graph{f', only {name_some(titles)}' * bool(titles)}"
    if unread:
        problem = f"{name_some(unread)} seems to relate the vertices, but not as edges"
    raise source.error(
        f'{problem}. Give it a list "links", each with a "source" and a "target"; or give each '
        'vertex a "parent"; or name two keys with --source and --target.'
    )


def _like_edges(holder: dict[str, Any], *used: Any) -> list[str]:
    """The keys that are called so, or hold records with two ends, and were not `used`."""
    taken, found = {keys.plain(str(key)) for key in used}, []
    for key, value in islice(holder.items(), records.SAMPLE):
        if value and isinstance(value, list | dict) and (name := keys.plain(key)) not in taken:
            has_ends = isinstance(value, list) and keys.ends_of(value[0])
            found += [key] * bool(name in _LIKE_EDGES or keys.NEEDED.fullmatch(name) or has_ends)
    return found


def _finished(parsed: Parsed, part: Part) -> Parsed:
    """Say where the graph was, and label its vertices by a key such as "title"."""
    if keys.plain(part.place) not in ("", *_JGF, *_LISTS, *keys.EDGE_LISTS, *keys.NEEDS):
        note(f"{parsed.name}: the graph was taken from {quote(part.place)}.")
    rows = [*islice(parsed.vertices.values(), records.SAMPLE)]
    title = keys.title_among(*map(str, records.all_keys(rows)))
    if not title and rows[2:] and all(type(vertex) is int for vertex in parsed.vertices):
        texts = {k: {str(own.get(k, "")) for own in rows} for k in rows[0] if not keys.measures(k)}
        distinct = (key for key in texts if len(texts[key]) == len(rows))
        title = next((key for key in distinct if all(map(_CAPTION.fullmatch, texts[key]))), None)
    if title and title not in keys.NAMES:
        for own in parsed.vertices.values():
            own |= {"label": own[title]} if records.is_name(own.get(title)) else {}
    note_unused_references(parsed)
    return parsed
