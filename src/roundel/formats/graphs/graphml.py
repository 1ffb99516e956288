"""GraphML, with nested graphs and what yEd and Gephi add."""

from roundel.formats import limits
from roundel.formats.graphs.xml_tree import Element, Kinds, parse_xml
from roundel.formats.graphs.yed import ARROWS, yed_look
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.source import Source
from roundel.formats.values import declared_value

_OWNERS = ("graph", "node", "edge", "hyperedge")  # of attributes


def read_graphml(source: Source) -> Parsed:
    root = parse_xml(source, "graphml")
    graph, declared = root.first_graph(source), {tag: _declared(root, tag) for tag in _OWNERS}
    parsed = Parsed(source.name, attributes=_attributes(graph, *declared["graph"]))
    by_default = graph.attributes.get("edgedefault") == "directed"
    # Each entry: an element, the vertex that holds its graph, and that graph's direction.
    stack: list[tuple[Element, str | None, bool]] = [(graph, None, by_default)]
    hyperedges: list[tuple[Attributes, list[str]]] = []
    values = 0
    while stack:
        element, parent, directed = stack.pop()
        given = element.attributes
        own = _attributes(element, *declared[element.tag]) if element.tag != "graph" else {}
        if element.tag == "graph":
            directed = given["edgedefault"] == "directed" if "edgedefault" in given else directed
        elif element.tag == "node":
            if parent is not None:
                own.setdefault("parent", parent)
                if caption := parsed.vertices[parent].get("label"):
                    own.setdefault("cluster", caption)
            parent = element.require("id", source)
            parsed.declare(parent, own)
        elif element.tag == "edge":
            ends = element.require("source", source), element.require("target", source)
            if ARROWS in own:  # yEd calls every graph directed, and shows the truth by arrows
                parsed.join_as_drawn(*ends, own, *own.pop(ARROWS))
            else:
                said = given.get("directed")
                parsed.join(*ends, own, directed if said is None else said.lower() in ("true", "1"))
        else:
            hyperedges.append((own, [e.require("node", source) for e in element.all("endpoint")]))
        values += len(own)
        limits.require_at_most(values, limits.MOST_CELLS, "attribute values", source.name)
        for child in reversed(element.children):
            if child.tag in _OWNERS:
                stack.append((child, parent, directed))
    parsed.add_hyperedges(hyperedges)
    parsed.directed = parsed.directed or (by_default and not parsed.edges)
    if not any("yfiles.type" in key.attributes for key in root.all("key")):
        parsed.drop_unused_labels()
    parsed.mark_look()
    return parsed


def _declared(root: Element, owner: str) -> tuple[Kinds, Attributes]:
    kinds: Kinds = {}
    defaults: Attributes = {}
    for key in root.all("key"):
        given = key.attributes
        identifier, kind = given.get("id", ""), given.get("attr.type", "string")
        name = given.get("attr.name", identifier)
        # Cytoscape declares some keys for nodes and uses them on edges.
        kinds.setdefault(identifier, (name, kind))
        if given.get("for", "all") in (owner, "all"):
            kinds[identifier] = name, kind
            for default in key.all("default"):
                if default.text.strip():
                    defaults[name] = declared_value(default.text, kind)
    return kinds, defaults


def _attributes(element: Element, kinds: Kinds, defaults: Attributes) -> Attributes:
    own = dict(defaults)
    look: Attributes = {}
    for data in element.children:
        if data.tag != "data":
            continue
        identifier = data.attributes.get("key", "")
        name, kind = kinds.get(identifier, (identifier, "string"))
        if data.children:
            look = yed_look(data) | look
            continue
        value = declared_value(data.text, kind)
        may_be_blank = name in own or (element.tag, name) == ("node", "label")
        if value is not None and (value != "" or may_be_blank):
            own[name] = value
    if all(type(own.get(c)) is int and 0 <= own[c] < 256 for c in "rgb"):
        look["color"] = "#" + bytes(own[c] for c in "rgb").hex()  # Gephi's
    if element.tag != "edge":
        look.pop(ARROWS, None)
    return own | {name: value for name, value in look.items() if own.get(name) in (None, "")}
