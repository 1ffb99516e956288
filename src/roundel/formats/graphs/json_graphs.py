"""Graphs in JSON: node-link (d3, networkx and others), Cytoscape, nested trees and drawings."""

from collections.abc import Hashable, Sequence
from typing import Any

from roundel.formats.drawing_file import FORMAT
from roundel.formats.json_text import parse_json
from roundel.formats.loading import drawing_of
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.source import Source
from roundel.model.errors import quote
from roundel.model.notes import note

_VERTEX_LISTS = ("nodes", "vertices")
_EDGE_LISTS = ("links", "edges")
_ID_KEYS = ("id", "key", "name", "label")
_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_NESTED = ("data", "attributes", "metadata", "properties")  # where tools keep the user's values


def read_json(source: Source) -> Parsed:
    document = parse_json(source)
    if isinstance(document, dict) and document.get("format") == FORMAT:
        return _from_drawing(document, source)
    for wrapper in ("graph", "elements"):
        inner = _member(document, [wrapper])
        if inner is not None and _member(document, _VERTEX_LISTS + _EDGE_LISTS) is None:
            # Cytoscape does not say whether edges have a direction; networkx and we do.
            directed = _is_directed(document)
            document = {"edges": inner} if isinstance(inner, list) else inner
            if directed and isinstance(document, dict):
                document["directed"] = True
    if isinstance(document, list):
        if _is_matrix(document):
            raise source.error(
                'this looks like a matrix. Save it as CSV; if it is edges, name it "links".'
            )
        document = {"edges": document}
    nodes, links = _member(document, _VERTEX_LISTS), _member(document, _EDGE_LISTS)
    if nodes is None and links is None:
        if isinstance(_member(document, ["children"]), list):
            return _from_tree(document, source)
        raise source.error(
            'this JSON holds no graph. Give it the lists "nodes" and "links", or "elements".'
        )
    if nodes is None and isinstance(links, list):
        nodes = [element for element in links if _is_cytoscape_node(element)]
        links = [element for element in links if not _is_cytoscape_node(element)]
    if isinstance(nodes, dict):  # JSON Graph Format: vertices by their identifiers
        nodes = [
            {**own, "id": name} if isinstance(own, dict) else name for name, own in nodes.items()
        ]
    if not isinstance(nodes, list) or not isinstance(links, list | None):
        raise source.error('"nodes" and "links" must be lists. Repair the file.')
    parsed = Parsed(source.name, directed=_is_directed(document))
    if isinstance(about := document.get("graph"), dict):
        parsed.attributes = about
    if links is None and "adjacency" in document:
        raise source.error("this is networkx's adjacency data. Save it with node_link_data.")
    if links is None and nodes:
        note(f'{source.name} has no list "links" or "edges", so there are no edges.')
    key, vertices = _add_vertices(parsed, nodes, source)
    _add_edges(parsed, links or [], key, vertices, source)
    return parsed


def _member(record: Any, names: Sequence[str]) -> Any:
    """The first of these members that an object has, in whatever letter case."""
    key = _key(record, names) if isinstance(record, dict) else None
    return None if key is None else record[key]


def _key(record: Attributes, names: Sequence[str]) -> str | None:
    for name in names:
        if name in record:
            return name
        for key in record:
            if key.lower() == name:
                return key
    return None


def _is_matrix(rows: list[Any]) -> bool:
    """Three rows of three numbers may also be edges with their weights."""
    size = len(rows)
    if size < 3 or not all(isinstance(row, list) and len(row) == size for row in rows):
        return False
    return size > 3 or all(rows[i][i] == 0 for i in range(size))


def _is_directed(document: Attributes) -> bool:
    kind = _member(document.get("options"), ["type"])
    return _member(document, ["directed"]) in (True, "true") or kind == "directed"


def _is_cytoscape_node(element: Any) -> bool:
    data = _member(element, ["data"])
    if not isinstance(data, dict) or "source" in element:
        return False
    group = element.get("group")
    return group == "nodes" or (group != "edges" and not {"source", "target"} <= data.keys())


def _flat(record: Attributes) -> Attributes:
    """A record's values, with those that a tool nests brought up, and without nulls."""
    data = record.get("data")
    if isinstance(data, dict) and not any(name in record for name in ("id", "key", "source")):
        position = record.get("position")
        record = (position if isinstance(position, dict) else {}) | data  # the rest is screen state
    else:
        for name in _NESTED:
            if isinstance(record.get(name), dict):
                record = record[name] | {key: value for key, value in record.items() if key != name}
    return {key: value for key, value in record.items() if value is not None}


def _identifier(value: Any, place: str, source: Source) -> Hashable:
    """networkx writes a tuple as a list."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    if isinstance(value, list) and all(isinstance(part, str | int | float) for part in value):
        return tuple(value)
    if not isinstance(value, str | int | float) or value != value:
        raise source.error(f"{place} cannot be {quote(value)}. Give text or a number.")
    return value


def _add_vertices(
    parsed: Parsed, nodes: list[Any], source: Source
) -> tuple[str | None, list[Hashable]]:
    """Returns the key that identifies vertices, if one does, and the vertices in order."""
    records = [_flat(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    key = None
    for name in _ID_KEYS:
        candidate = next(filter(None, (_key(own, [name]) for own in records)), None)
        if candidate is None:
            continue
        lacking = next((i for i, own in enumerate(records) if candidate not in own), None)
        if name == "id" and lacking is not None:
            raise source.error(f"node {lacking + 1} has no id, and others do. Give it one.")
        if name == "id" or (
            lacking is None and len({str(own[candidate]) for own in records}) == len(records)
        ):
            key = candidate
            break
    vertices: list[Hashable] = []
    for i, own in enumerate(records):
        vertex = i if key is None else _identifier(own[key], f"the id of node {i + 1}", source)
        if key is not None and key.lower() in ("id", "key"):
            del own[key]
        parsed.declare(vertex, own)
        vertices.append(vertex)
    return key, vertices


def _add_edges(
    parsed: Parsed, links: list[Any], key: str | None, vertices: list[Hashable], source: Source
) -> None:
    ends: list[Hashable] = []
    records = []
    for i, link in enumerate(links, 1):
        pair, own = _link(link, i, source)
        for end in pair:
            if isinstance(end, dict):  # d3 replaces each end by its node
                end = end.get(key, end.get("index"))
            ends.append(_identifier(end, f"an end of link {i}", source))
        records.append(own)
    ends = _resolve(ends, key, vertices, parsed, source)
    parsed.edges = list(zip(ends[::2], ends[1::2], records, strict=True))


def _link(link: Any, number: int, source: Source) -> tuple[list[Any], Attributes]:
    if isinstance(link, list) and len(link) in (2, 3):
        extra = link[2] if len(link) == 3 else {}
        return link[:2], extra if isinstance(extra, dict) else {"weight": extra}
    own = _flat(link) if isinstance(link, dict) else {}
    for names in _END_KEYS:
        first, second = (_key(own, [name]) for name in names)
        if first and second:
            return [own.pop(first), own.pop(second)], own
    raise source.error(f'link {number} needs a "source" and a "target": {quote(link)}. Add them.')


def _resolve(
    ends: list[Hashable], key: str | None, vertices: list[Hashable], parsed: Parsed, source: Source
) -> list[Hashable]:
    """The vertices that links mean, whether they give identifiers, names or places in the list."""
    if not vertices or all(end in parsed.vertices for end in ends):
        return ends
    by_text = {str(vertex): vertex for vertex in vertices}
    places = [end for end in ends if type(end) is int and 0 <= end < len(vertices)]
    by_place = [vertices[place] for place in places] if len(places) == len(ends) else None
    # Numbers that also spell identifiers are those; numbers that spell mere names are places.
    has_ids = key is not None and key.lower() in ("id", "key")
    if all(str(end) in by_text for end in ends) and (has_ids or by_place is None):
        return [by_text[str(end)] for end in ends]
    if by_place is not None:
        if has_ids and any(str(end) in by_text for end in ends):
            note(f"{source.name}: not every link gives an id, so all were read as list positions.")
        return by_place
    for attribute in ("name", "label"):
        named = {str(own.get(attribute)): vertex for vertex, own in parsed.vertices.items()}
        if len(named) == len(vertices) and all(str(end) in named for end in ends):
            return [named[str(end)] for end in ends]
    if not any(str(end) in by_text for end in ends) or key is None:
        i, end = next(
            (i, end)
            for i, end in enumerate(ends)
            if not (type(end) is int and 0 <= end < len(vertices))
        )
        raise source.error(
            f"link {i // 2 + 1} ends at {quote(end)}, which is neither the id of a node nor a "
            f"position from 0 to {len(vertices) - 1}. Correct it."
        )
    return [end if end in parsed.vertices else by_text.get(str(end), end) for end in ends]


def _from_tree(root: Attributes, source: Source) -> Parsed:
    """d3's hierarchy: objects with a name and children."""
    parsed = Parsed(source.name, directed=True)
    stack: list[tuple[Any, int | None]] = [(root, None)]
    while stack:
        node, parent = stack.pop()
        own = _flat(node) if isinstance(node, dict) else {"name": node}
        children = own.pop(_key(own, ["children"]) or "children", [])
        if not isinstance(children, list):
            raise source.error(f'"children" cannot be {quote(children)}. Give a list.')
        vertex = len(parsed.vertices)
        parsed.declare(vertex, own)
        if parent is not None:
            parsed.edges.append((parent, vertex, {}))
        stack += [(child, vertex) for child in reversed(children)]
    parsed.name_by("id" if "id" in root else "name")
    return parsed


def _from_drawing(document: Attributes, source: Source) -> Parsed:
    drawing = drawing_of(document, source)
    network = drawing.network
    parsed = Parsed(source.name, directed=network.directed)
    rings = drawing.geometry.ring.tolist()
    for vertex, own, ring in zip(network.vertices, network.attributes, rings, strict=True):
        parsed.declare(vertex, {"ring": ring} | own)
    names = network.vertices
    parsed.edges = [(names[u], names[v], own) for u, v, _, own in network.links]
    return parsed
