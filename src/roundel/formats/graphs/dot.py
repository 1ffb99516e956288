"""Graphviz's DOT, through Graphviz's own parser."""

import html
import os
import re
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

from roundel.formats import limits
from roundel.formats.graphs.dot_scan import SHIELD, first_graph
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.source import Source
from roundel.formats.values import convert_records
from roundel.model.notes import note

_PARSER = threading.Lock()  # Graphviz has one, with global state
_ESCAPE = re.compile(r"\\(.)|&#?\w{1,8};", re.S | re.A)
_RECORD_SYNTAX = re.compile(r"\\.|<[^<>]*>|[{}|]", re.S)
_LINE = re.compile(r" in line (\d+)")
_STANDARD_ERROR = 2


def read_dot(source: Source) -> Parsed:
    graph = _parse(source)
    values = len(graph) * len(graph.node_attr) + graph.number_of_edges() * len(graph.edge_attr)
    limits.require_at_most(values, limits.MOST_CELLS, "attribute values", source.name)
    parsed = Parsed(source.name, directed=graph.is_directed())
    title = _text(graph.name or "")
    for node in graph.nodes_iter():
        own = _attributes(node)
        if "xlabel" in own and "label" not in own:
            own["label"] = own.pop("xlabel")
        if "label" in own:
            if own.get("shape") in ("record", "Mrecord"):
                own["label"] = _record_text(own["label"])
            own["label"] = _label_text(own["label"], {"N": _text(node), "G": title})
            if own["label"] == _text(node):
                del own["label"]
        parsed.declare(_text(node), own)
    for edge in graph.edges_iter():
        own, tail, head = _attributes(edge), _text(edge[0]), _text(edge[1])
        if "label" in own:
            names = {"T": tail, "H": head, "G": title, "E": f"{tail}->{head}"}
            own["label"] = _label_text(own["label"], names)
        parsed.edges.append((tail, head, own))
    convert_records(parsed.vertices.values())
    convert_records([own for _, _, own in parsed.edges])
    _add_clusters(parsed, graph)
    return parsed


def _parse(source: Source) -> Any:
    try:
        import pygraphviz
    except ImportError:
        raise source.error("reading DOT needs pygraphviz. Run: pip install pygraphviz") from None
    graph = pygraphviz.AGraph()
    with _PARSER, tempfile.TemporaryFile() as text, tempfile.TemporaryFile() as messages:
        # Graphviz goes on counting lines from the last file, unless it is told the number.
        text.write(b"# 1\n" + first_graph(source).encode(errors="replace"))
        text.seek(0)
        failed = False
        with _standard_error_to(messages):
            try:
                graph.read(text)
            except pygraphviz.DotError:
                failed = True
        messages.seek(0)
        lines = messages.read().decode(errors="replace").split("\n")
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


@contextmanager
def _standard_error_to(file: IO[bytes]) -> Iterator[None]:
    """Graphviz gives its messages only by printing them, from C."""
    if sys.stderr is not None:
        sys.stderr.flush()
    saved = os.dup(_STANDARD_ERROR)
    os.dup2(file.fileno(), _STANDARD_ERROR)
    try:
        yield
    finally:
        os.dup2(saved, _STANDARD_ERROR)
        os.close(saved)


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
    level = [graph]
    while level:
        inner = [(outer, subgraph) for outer in level for subgraph in outer.subgraphs_iter()]
        for outer, subgraph in inner:
            name, settings = subgraph.name or "", subgraph.graph_attr
            if name.lower().startswith("cluster") or settings.get("cluster") == "true":
                label = settings.get("label")
                if label and label != outer.graph_attr.get("label"):
                    name = _label_text(_text(label), {"G": name}) or name
                clusters.update((_text(node), name) for node in subgraph.nodes_iter())
        level = [subgraph for _, subgraph in inner]
    for vertex, name in clusters.items():
        parsed.vertices[vertex].setdefault("cluster", name)
