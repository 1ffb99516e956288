"""Graphviz's DOT, through Graphviz's own parser."""

import html
import re
import tempfile
from typing import Any

from roundel.formats import limits
from roundel.formats.graphs.dot_scan import first_graph
from roundel.formats.parsed import NO_ARROW, Attributes, Parsed, fill_default_weights
from roundel.formats.source import Source
from roundel.formats.values import convert_records
from roundel.model.errors import count_of, quote
from roundel.model.graphviz import (
    SHIELD,
    graphviz_messages,
    is_cluster,
    is_invisible,
    subgraphs_of,
)
from roundel.model.notes import note
from roundel.model.own_look import DOT_SOURCE

_ESCAPE = re.compile(r"\\(.)|&#?\w{1,8};", re.S | re.A)
_RECORD_SYNTAX = re.compile(r"\\.|<[^<>]*>|[{}|]", re.S)
_LINE = re.compile(r" in line (\d+)")
_TRUE = re.compile("true|yes|0*[1-9][0-9]*", re.I)
_END = re.compile("^(?:arrow|l)?(head|tail)")  # begins the attributes of one end of an edge


def read_dot(source: Source) -> Parsed:
    graph = parse_dot(source)
    values = len(graph) * len(graph.node_attr) + graph.number_of_edges() * len(graph.edge_attr)
    limits.require_at_most(values, limits.MOST_CELLS, "attribute values", source.name)
    parsed = Parsed(source.name, attributes={DOT_SOURCE: source.text})
    title = _text(graph.name or "")
    for name in ("label", "bgcolor"):
        if value := _label_text(_text(graph.graph_attr.get(name) or ""), {"G": title}):
            parsed.attributes[name] = value
    for node in graph.nodes_iter():
        own = _attributes(node)
        if "xlabel" in own and "label" not in own:
            own["label"] = own.pop("xlabel")
        if node.attr.get("label") == SHIELD:  # written as "", where a missing one is empty
            own.setdefault("label", "")
        if "label" in own:
            if own.get("shape") in ("record", "Mrecord"):
                own["label"] = _record_text(own["label"])
            own["label"] = _label_text(own["label"], {"N": _text(node), "G": title})
            if own["label"] == _text(node):
                del own["label"]
        parsed.declare(_text(node), own)
    _add_edges(parsed, graph, title)
    _add_root(parsed, graph)
    convert_records(parsed.vertices.values())
    convert_records(records := [own for _, _, own in parsed.edges])
    fill_default_weights(records)
    _add_clusters(parsed, graph)
    return parsed


def _add_edges(parsed: Parsed, graph: Any, title: str) -> None:
    """The edges that Graphviz shows, pointing as it shows them."""
    is_digraph, hidden = graph.is_directed(), 0
    for edge in graph.edges_iter():
        own, tail, head = _attributes(edge), _text(edge[0]), _text(edge[1])
        if is_invisible(edge):
            hidden += 1
            continue
        for name in own.keys() & ("label", "xlabel"):
            names = {"T": tail, "H": head, "G": title, "E": f"{tail}->{head}"}
            own[name] = _label_text(own[name], names)
        way = own.pop("dir", None)
        if way not in ("forward", "back", "both", "none"):
            way = "forward" if is_digraph else "none"
        at_tail = own.get("arrowtail", "normal") if way in ("back", "both") else NO_ARROW
        at_head = own.get("arrowhead", "normal") if way in ("forward", "both") else NO_ARROW
        if at_head == NO_ARROW != at_tail:
            own = {_at_other_end(name): value for name, value in own.items()}
        parsed.join_as_drawn(tail, head, own, at_tail, at_head)
    if hidden:
        note(
            f"{parsed.name}: left out {count_of(hidden, 'invisible edge')}, as Graphviz does. "
            "To keep one, remove its style=invis."
        )
    if is_digraph and not parsed.edges:
        parsed.directed = True
    elif is_digraph and not parsed.directed:
        note(
            f"{parsed.name}: no edge is drawn with an arrow one way, so the digraph was read as "
            "undirected. To follow each ->, use --directed."
        )
        if len(tops := parsed.tops()) == 1 and len(parsed.edges) == len(parsed.vertices) - 1:
            parsed.set_roots(tops)  # a tree keeps its top


def _at_other_end(name: str) -> str:
    found = _END.match(name)
    return name.replace(found[1], "tail" if found[1] == "head" else "head", 1) if found else name


def _add_root(parsed: Parsed, graph: Any) -> None:
    """The graph's root, and the vertices marked as roots, which twopi allows for each component."""
    roots = [v for v, own in parsed.vertices.items() if _TRUE.fullmatch(own.get("root", ""))]
    if named := _text(graph.graph_attr.get("root") or ""):
        if named in parsed.vertices:
            roots = [*dict.fromkeys([named, *roots])]
        else:
            note(f"{parsed.name}: the root {quote(named)} is no vertex. Name one with --root.")
    parsed.set_roots(roots)


def parse_dot(source: Source, keep_html: bool = False) -> Any:
    try:
        import pygraphviz
    except ImportError:
        raise source.error("reading DOT needs pygraphviz. Run: pip install pygraphviz") from None
    graph = pygraphviz.AGraph()
    with tempfile.TemporaryFile() as text, graphviz_messages() as lines:
        # Graphviz goes on counting lines from the last file, unless it is told the number.
        text.write(b"# 1\n" + first_graph(source, keep_html).encode(errors="replace"))
        text.seek(0)
        failed = False
        try:
            graph.read(text)
        except pygraphviz.DotError:
            failed = True
    said = next((text for text in lines if text.startswith("Error")), lines[0])
    line = int(found[1]) if (found := _LINE.search(said)) else None
    problem = _LINE.sub("", said).partition(": ")[2].replace(" of input", "")[:120]
    if failed or said.startswith("Error"):
        raise source.error(
            f"Graphviz cannot read this DOT ({problem or 'no graph'}). Repair it there.", line
        )
    if said:
        note(f"{source.where(line)}: Graphviz warns: {problem}.")
    return graph


def _text(name: Any) -> str:
    return str(name).replace(SHIELD, "")


def _attributes(item: Any) -> Attributes:
    """With the defaults in force, which iterating over `attr` would leave out."""
    texts = ((_text(name), _text(value)) for name, value in item.attr.to_dict().items() if value)
    return {name: value for name, value in texts if value}


def _label_text(label: str, names: dict[str, str]) -> str:
    meanings = dict.fromkeys("nlr", "\n") | names

    def meaning(found: re.Match[str]) -> str:
        return html.unescape(found[0]) if found[1] is None else meanings.get(found[1], found[1])

    return _ESCAPE.sub(meaning, label).strip("\n")


def _record_text(label: str) -> str:
    """The words of a record's fields, without its ports and boxes."""
    words = _RECORD_SYNTAX.sub(lambda found: found[0] if found[0][0] == "\\" else " ", label)
    return " ".join(words.split())


def _add_clusters(parsed: Parsed, graph: Any) -> None:
    """Name each vertex's innermost cluster, by its label if it has one of its own."""
    clusters: dict[str, str] = {}
    for subgraph, outer in subgraphs_of(graph):
        if is_cluster(subgraph):
            name, label = subgraph.name or "", subgraph.graph_attr.get("label")
            if label and label != outer.graph_attr.get("label"):
                name = _label_text(_text(label), {"G": name}) or name
            clusters.update((_text(node), name) for node in subgraph.nodes_iter())
    for vertex, name in clusters.items():
        parsed.vertices[vertex].setdefault("cluster", name)
