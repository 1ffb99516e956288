"""The kinds of JSON that one tool or standard defines."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from roundel.formats import limits
from roundel.formats.drawing_file import FORMAT
from roundel.formats.graphs.json_graphs import keys, packages, records
from roundel.formats.graphs.json_graphs.assembly import Assembly, assemble, links_of
from roundel.formats.graphs.json_graphs.keys import EDGE_LISTS, VERTEX_LISTS, member
from roundel.formats.graphs.json_graphs.parts import Part
from roundel.formats.graphs.json_graphs.records import are_objects, flat, scalars, without_nulls
from roundel.formats.loading import drawing_of
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.source import Source
from roundel.model.errors import count_of
from roundel.model.notes import note

_SIDES = ("nodes", "source", "target")  # of a hyperedge
_ROWS = ("adjacency", "adjacencylist", "adjacencymatrix", "matrix")


def reader_of(document: Attributes) -> Callable[[Attributes, Source], Parsed] | None:
    """The reader for an object that shows which tool wrote it."""
    nodes, rows = member(document, *VERTEX_LISTS), member(document, *_ROWS)
    keyed = are_objects(nodes) and "edges" in document and all("key" in node for node in nodes)
    mixed = member(document.get("options"), "type") == "mixed"
    lists = sum(type(value) in (dict, list) for value in document.values())
    alone = lists == 1 and not keys.key_of(document, keys.NAMING)
    sample = _items(member(document, *EDGE_LISTS))[: records.SAMPLE]
    count = sum(len(one) in (2, 3) if type(one) is list else records.is_edge(one) for one in sample)
    linked = 2 * count > len(sample) or "hyperedges" in document
    empty = nodes == [] and member(document, *EDGE_LISTS) == []
    signs = {  # the more particular first
        _drawing: document.get("format") == FORMAT,
        packages.package_lock: "lockfileVersion" in document,
        _graphviz: "_subgraph_cnt" in document,
        _graphology: keyed and (mixed or all(n.keys() <= {"key", "attributes"} for n in nodes)),
        _kumu: linked and "connections" in document and (alone or "elements" in document),
        _elk: nodes is None and are_objects(document.get("children")) and _is_elk(document),
        node_link: empty or (linked and (alone or type(nodes) in (list, dict))),
        _by_rows: type(rows) is list and {*map(type, rows)} == {list},
    }
    return next((reader for reader, sign in signs.items() if sign), None)


def _items(items: Any) -> list[Any]:
    """What a list holds, or an object that files it by row, or in a list for each source."""
    values = [*items.values()] if isinstance(items, dict) else items
    if isinstance(items, dict) and any(map(are_objects, values)):
        return [item for row in values for item in records.several(row)]
    return values if isinstance(values, list) else []


def node_link(document: Attributes, source: Source) -> Parsed:
    """d3, networkx, vis.js, Cytoscape and JSON Graph Format. Ends may name any key of the nodes."""
    links = links_of(items := _items(records.rows_of(member(document, *EDGE_LISTS))), source)
    part = Part((), records.entries_of(records.rows_of(member(document, *VERTEX_LISTS)) or []), {})
    ends = {records.as_text(end) for link in links[:: part.step] for end in link[:2]}
    nodes = part.named_by(part.column_for(ends)[1]) if part.entries else []
    groups = [*map(without_nulls, _items(document.get("hyperedges")))]
    directed = keys.says_directed(document) and bool(links or not groups)
    parsed, hyperedges = assemble(source, nodes, links, directed), []
    parsed.attributes = without_nulls(document.get("graph"))
    meant = {str(vertex): vertex for vertex in parsed.vertices} if groups else {}
    for own in groups:
        members = [meant.get(str(v), str(v)) for key in _SIDES for v in _items(own.pop(key, None))]
        hyperedges.append((flat(own), members))
    parsed.add_hyperedges(hyperedges)
    titles = keys.ends_of(items and items[0]) or ()
    # d3 calls the ends of any edge source and target.
    if "directed" not in document and not (nodes and titles == ("source", "target")):
        parsed.arrow_titles = titles
    return parsed


def _drawing(document: Attributes, source: Source) -> Parsed:
    drawing = drawing_of(document, source)
    if len(panels := _items(document.get("panels"))) > 1:
        note(f"{source.name}: of {len(panels)} panels, the first was read. For all, use render.")
    network, names = drawing.network, drawing.network.vertices
    rows = zip(names, network.attributes, drawing.geometry.ring.tolist(), strict=True)
    vertices = {vertex: {"ring": ring} | own for vertex, own, ring in rows}
    edges = [(names[u], names[v], own) for u, v, _, own in network.links]
    return Parsed(source.name, vertices, edges, directed=network.directed)


def _graphology(document: Attributes, source: Source) -> Parsed:
    """A "key" names a vertex, all else is in "attributes", and edges are directed unless marked."""
    directed = keys.says_directed(document, member(document.get("options"), "type") != "undirected")
    nodes, links = member(document, *VERTEX_LISTS), links_of(_items(document["edges"]), source)
    for _, _, own in links:
        if str(own.get("key")).startswith("geid_"):  # made up by graphology
            del own["key"]
        if own.pop("undirected", False) is True and directed:
            own["directed"] = False
    parsed = assemble(source, [{"id": node["key"]} for node in nodes], links, directed)
    by_key = {str(node["key"]): node for node in nodes}
    for own, node in zip(parsed.vertices.values(), by_key.values(), strict=False):
        own |= flat(node | {"key": None}) | without_nulls(node.get("attributes"))
    parsed.attributes = without_nulls(document.get("attributes"))
    return parsed


def _kumu(document: Attributes, source: Source) -> Parsed:
    """A blueprint or an exported project. A connection names an element by its id or label."""
    nodes = [flat(records.as_record(element)) for element in _items(document.get("elements"))]
    for own in nodes:
        if label := keys.key_of(own, ("label",)):
            own["label"] = own.pop(label)
        own["id"] = own.pop(keys.key_of(own, ("_id", "id")) or "", own.get("label"))
    links = links_of(_items(document["connections"]), source)
    for _, _, own in links:
        way = str(member(own, "direction")).lower()
        own |= {"directed": {"arrows": "to"}, "mutual": {"arrows": "from, to"}}.get(way, {})
    if flipped := sum(own.get("reversed") is True for _, _, own in links):
        note(
            f'{source.name}: {count_of(flipped, "connection")} marked "reversed" still run from '
            '"from" to "to". Compare them with the map, or use --undirected.'
        )
    return assemble(source, nodes, links, keys.says_directed(document))


def _boxes(document: Attributes) -> list[Attributes]:
    """ELK's boxes, each with the id of the one that holds it."""
    boxes = [document]
    for box in boxes:
        holder = {"parent": None if box is document else box.get("id")}
        boxes += [without_nulls(child) | holder for child in _items(box.get("children"))]
    return boxes


def _is_elk(document: Attributes) -> bool:
    boxes = _boxes(document) if "id" in document["children"][0] else []
    bare = bool(boxes) and document.get("id") == "root" and document.get("edges") == []
    held = bare or any(are_objects(box.get("edges")) for box in boxes)
    return held and all("id" in box for box in boxes[1:])


def _elk(document: Attributes, source: Source) -> Parsed:
    """Boxes within boxes, any of which may hold edges. An edge may end at a box's port."""

    def described(own: Attributes) -> Attributes:
        return scalars({"label": member([*_items(own.get("labels")), {}][0], "text")} | own)

    boxes, links = _boxes(document), []
    box_of = {str(member(p, "id")): b["id"] for b in boxes[1:] for p in _items(b.get("ports"))}
    for edge in (without_nulls(edge) for box in boxes for edge in _items(box.get("edges"))):
        own = described(edge)
        us, vs = (_items(edge.get(f"{end}s")) or [own.pop(end, None)] for end in _SIDES[1:])
        limits.require_at_most(len(us) * len(vs), limits.MOST_EDGES, "edges", source.name)
        links += [(box_of.get(str(u), u), box_of.get(str(v), v), dict(own)) for u in us for v in vs]
    return assemble(source, [*map(described, boxes[1:])], links, directed=True)


def _graphviz(document: Attributes, source: Source) -> Parsed:
    """From dot -Tjson. The first "objects" are subgraphs, and ends are places among them all."""
    objects = [*map(without_nulls, _items(document.get("objects")))]
    count = document["_subgraph_cnt"] if type(document["_subgraph_cnt"]) is int else 0
    groups = (own for own in objects[:count] if str(own.get("name")).startswith("cluster"))
    cluster = {str(v): g.get("label") or g["name"] for g in groups for v in _items(g.get("nodes"))}
    nodes = []
    for place, own in enumerate(objects[count:], count):
        label = str(own.get("label", r"\N")).replace(r"\N", str(own.get("name")))
        own |= {"id": place, "label": label.replace(r"\n", "\n")}
        nodes.append(scalars(own | {"cluster": cluster.get(str(place))}))
    edges = (scalars(without_nulls(edge)) for edge in _items(document.get("edges")))
    links = links_of(edges, source, ("tail", "head"))
    (parsed := assemble(source, nodes, links, keys.says_directed(document))).name_by("name")
    return parsed


def _by_rows(document: Attributes, source: Source) -> Parsed:
    """A row for each vertex: of a matrix, of its neighbours' places, or of networkx's objects."""
    rows, directed = member(document, *_ROWS), member(document, "directed")
    lists = [v for v in document.values() if type(v) is list and len(v) == len(rows) and v != rows]
    nodes = _items(member(document, *VERTEX_LISTS)) or [*lists, range(len(rows))][0]
    listed = Assembly(source, [*map(records.as_record, nodes)])
    if len(names := listed.vertices) != len(rows):
        raise source.error(f"{len(names):,} nodes have {len(rows):,} rows. Give each node one.")
    if all(len(row) == len(rows) and all(map(records.is_name, row)) for row in rows):
        rows = [[{"id": v, "weight": w} for v, w in zip(names, r, strict=True) if w] for r in rows]
    ends = [(u, end) for u, row in zip(names, rows, strict=True) for end in row]
    found = listed.resolve([end for _, end in ends])
    described = (without_nulls(without_nulls(end) | {"id": None}) for _, end in ends)
    edges = [*zip((u for u, _ in ends), found, described, strict=True)]
    arcs, order = {(u, v): own for u, v, own in edges}, {v: i for i, v in enumerate(names)}
    if directed is None:
        directed = any(arcs.get((v, u)) != own for (u, v), own in arcs.items())
    # An undirected edge is in the rows of both of its ends.
    once = (e for e in edges if directed or (e[1], e[0]) not in arcs or order[e[0]] <= order[e[1]])
    return replace(listed.parsed, edges=[*once], directed=bool(directed))
