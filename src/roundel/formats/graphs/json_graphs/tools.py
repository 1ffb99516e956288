"""The kinds of JSON that one tool or standard defines."""

from collections.abc import Callable
from itertools import product
from typing import Any

from roundel.formats import limits
from roundel.formats.drawing_file import FORMAT
from roundel.formats.graphs.json_graphs import keys, packages, records
from roundel.formats.graphs.json_graphs.assembly import assemble, links_of, says_directed
from roundel.formats.graphs.json_graphs.keys import EDGE_LISTS, VERTEX_LISTS, member
from roundel.formats.graphs.json_graphs.parts import Part
from roundel.formats.graphs.json_graphs.records import are_objects, flat, scalars, without_nulls
from roundel.formats.loading import drawing_of
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.source import Source
from roundel.model.errors import count_of
from roundel.model.notes import note

_ROWS = ("adjacency", "adjacencylist", "adjacencymatrix", "matrix")


def reader_of(document: Attributes) -> Callable[[Attributes, Source], Parsed] | None:
    """The reader for an object that shows which tool wrote it."""
    nodes, rows = member(document, *VERTEX_LISTS), member(document, *_ROWS)
    graph = records.several(member(document, "graph", "graphs") or None)[0]
    unlisted = nodes is None and member(document, *EDGE_LISTS) is None
    keyed = are_objects(nodes) and "edges" in document and all("key" in node for node in nodes)
    mixed = member(document.get("options"), "type") == "mixed"
    alone = sum(type(value) in (dict, list) for value in document.values()) == 1
    alone = alone and not keys.key_of(document, keys.NAMING)
    signs = {  # the more particular first
        _drawing: document.get("format") == FORMAT,
        packages.package_lock: "lockfileVersion" in document,
        _graphviz: "_subgraph_cnt" in document,
        _json_graph_format: unlisted and (_has_links(graph) or member(graph, "hyperedges")),
        _graphology: keyed and (mixed or all(n.keys() <= {"key", "attributes"} for n in nodes)),
        _kumu: (alone or "elements" in document)
        and "connections" in document
        and _has_links(document),
        _cytoscape: any(map(_is_element, _elements(document)[:1])),
        _elk: nodes is None and are_objects(document.get("children")) and _is_elk(document),
        node_link: _has_links(document) and (alone or type(nodes) in (list, dict)),
        _by_rows: type(rows) is list and {*map(type, rows)} == {list},
    }
    return next((reader for reader, sign in signs.items() if sign), None)


def _items(items: Any) -> list[Any]:
    """What a list holds, or an object that files it by row, or in a list for each source."""
    values = [*items.values()] if isinstance(items, dict) else items
    if isinstance(items, dict) and any(map(are_objects, values)):
        return [item for row in values for item in records.several(row)]
    return values if isinstance(values, list) else []


def _has_links(document: Any) -> bool:
    sample = _items(member(document, *EDGE_LISTS))[: records.SAMPLE]
    count = sum(len(one) in (2, 3) if type(one) is list else records.is_edge(one) for one in sample)
    return 2 * count > len(sample)


def node_link(document: Attributes, source: Source, directed: bool = False) -> Parsed:
    """d3, networkx, vis.js and GoJS. The ends may name any key that tells the vertices apart."""
    links = links_of(items := _items(records.rows_of(member(document, *EDGE_LISTS))), source)
    part = Part((), records.entries_of(records.rows_of(member(document, *VERTEX_LISTS)) or []), {})
    ends = {records.as_text(end) for link in links[:: part.step] for end in link[:2]}
    nodes = part.named_by(part.column_for(ends)[1]) if part.entries else []
    parsed = assemble(source, nodes, links, says_directed(document, directed))
    parsed.attributes = without_nulls(document.get("graph"))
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


def _json_graph_format(document: Attributes, source: Source) -> Parsed:
    """One "graph" or several "graphs", which are directed unless they say otherwise."""
    graph, *others = records.several(member(document, "graph", "graphs"))
    if others:
        source.note_next_graph()
    # Under "links" are d3's edges, which have no direction.
    directed = says_directed(document, keys.key_of(graph, ("links",)) is None)
    parsed, hyperedges = node_link(graph, source, directed and _has_links(graph)), []
    for own in map(without_nulls, _items(graph.get("hyperedges"))):
        ends = [end for key in ("nodes", "source", "target") for end in _items(own.pop(key, None))]
        members = (v if records.is_name(v) and v in parsed.vertices else str(v) for v in ends)
        hyperedges.append((flat(own), [*members]))
    parsed.add_hyperedges(hyperedges)
    return parsed


def _graphology(document: Attributes, source: Source) -> Parsed:
    """A "key" names a vertex, all else is in "attributes", and edges are directed unless marked."""
    directed = says_directed(document, member(document.get("options"), "type") != "undirected")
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
    return assemble(source, nodes, links, says_directed(document))


def _elements(document: Attributes) -> list[Any]:
    """Cytoscape's, which come in one list or in two."""
    holder = document.get("elements", document)
    nodes, edges = (_items(member(holder, *names)) for names in (VERTEX_LISTS, EDGE_LISTS))
    return holder if isinstance(holder, list) else nodes + edges


def _is_element(element: Any) -> bool:
    wraps = isinstance(element, dict) and isinstance(element.get("data"), dict)
    outside = wraps and element.keys() & {"id", "key", "source", "from", "children"}
    return wraps and not outside and bool(element["data"].keys() & {"id", "source"})


def _cytoscape(document: Attributes, source: Source) -> Parsed:
    """Each element's "data" and position; the rest is the state of the screen."""
    nodes, edges = list[Attributes](), list[Attributes]()
    listed = set(map(id, _items(member(document.get("elements", document), *VERTEX_LISTS))))
    for one in _elements(document):
        own = without_nulls(one)
        own = without_nulls(own.get("position")) | own["data"] if _is_element(one) else own
        is_node = id(one) in listed or member(one, "group") == "nodes" or not keys.ends_of(own)
        (nodes if is_node else edges).append(own)
    return assemble(source, nodes, links_of(edges, source), says_directed(document))


def _boxes(document: Attributes) -> list[Attributes]:
    """ELK's boxes, each with the id of the one that holds it."""
    boxes = [document]
    for box in boxes:
        holder = {"parent": None if box is document else box.get("id")}
        boxes += [without_nulls(child) | holder for child in _items(box.get("children"))]
    return boxes


def _is_elk(document: Attributes) -> bool:
    boxes, bare = _boxes(document), document.get("id") == "root" and document.get("edges") == []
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
        sides = [_items(edge.get(f"{s}s")) or [own.pop(s, None)] for s in ("source", "target")]
        limits.require_at_most(
            len(sides[0]) * len(sides[1]), limits.MOST_EDGES, "edges", source.name
        )
        for u, v in product(*sides):
            links.append((box_of.get(str(u), u), box_of.get(str(v), v), dict(own)))
    return assemble(source, [*map(described, boxes[1:])], links, directed=True)


def _graphviz(document: Attributes, source: Source) -> Parsed:
    """From dot -Tjson. The first "objects" are subgraphs, and ends are places among them all."""
    objects = [*map(without_nulls, _items(document.get("objects")))]
    count = document["_subgraph_cnt"] if type(document["_subgraph_cnt"]) is int else 0
    groups = (own for own in objects[:count] if str(own.get("name")).startswith("cluster"))
    cluster = {str(v): g.get("label") or g["name"] for g in groups for v in _items(g.get("nodes"))}
    nodes = []
    for place, own in enumerate(objects[count:], count):
        label = str(own.get("label", "\\N")).replace("\\N", str(own.get("name")))
        said = {
            "id": place,
            "label": label.replace("\\n", "\n"),
            "cluster": cluster.get(str(place)),
        }
        nodes.append(scalars(own | said))
    edges = (scalars(without_nulls(edge)) for edge in _items(document.get("edges")))
    links = links_of(edges, source, ("tail", "head"))
    (parsed := assemble(source, nodes, links, says_directed(document))).name_by("name")
    return parsed


def _by_rows(document: Attributes, source: Source) -> Parsed:
    """A row for each vertex: of a matrix, of its neighbours' places, or of networkx's objects."""
    rows, links = member(document, *_ROWS), []
    lists = (v for v in document.values() if type(v) is list and v is not rows)
    listed = member(document, *VERTEX_LISTS) or next(
        (v for v in lists if len(v) == len(rows)), None
    )
    nodes = [*map(records.as_record, _items(listed) or range(len(rows)))]
    names = [*assemble(source, nodes, [], False).vertices]
    if len(names) != len(rows):
        raise source.error(f"{len(names):,} nodes have {len(rows):,} rows. Give each node one.")
    square = all(len(row) == len(rows) and all(map(records.is_name, row)) for row in rows)
    for u, row in zip(names, rows, strict=True):
        if square:
            links += [(u, v, {"weight": w}) for v, w in zip(names, row, strict=True) if w]
        for end in () if square else row:
            v = names[end] if type(end) is int and 0 <= end < len(names) else end
            links.append((u, v, without_nulls(without_nulls(end) | {"id": None})))
    parsed = assemble(source, nodes, links, directed=True)
    arcs = {(u, v): own for u, v, own in parsed.edges}
    mirrored = all(arcs.get((v, u)) == own for (u, v), own in arcs.items())
    if not says_directed(document, not mirrored):  # an edge is in the rows of both of its ends
        order, parsed.directed = {vertex: i for i, vertex in enumerate(names)}, False
        parsed.edges = [
            e for e in parsed.edges if e[1::-1] not in arcs or order[e[0]] <= order[e[1]]
        ]
    return parsed
