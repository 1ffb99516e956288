"""What a vertex is called in pictures, exports, captions and on the command line."""

from collections.abc import Hashable, Iterable

from roundel.columns.default_names import NAMING, default_names
from roundel.columns.lookup import vertex_values, vertices_of
from roundel.columns.values import as_spelt, is_blank, names_in
from roundel.model.appearance import Column
from roundel.model.drawing import Network
from roundel.model.errors import RoundelError, name_some, quote, suggest
from roundel.model.graph import Graph
from roundel.model.text import stable_text


def vertex_names(owner: Graph | Network, label: Column | bool = True) -> list[str]:
    """The text of the column `label`; by default, see `default_names`."""
    values = (
        default_names(owner) if isinstance(label, bool) else vertex_values(owner, label, "label")
    )
    return ["" if value is None else stable_text(value) for value in values]


def one_line_names(graph: Graph, vertices: Iterable[Hashable]) -> list[str]:
    """The default names of some vertices, as a caption or a command line spells them."""
    name = dict(zip(graph, default_names(graph), strict=True))
    return [" ".join(stable_text(name[vertex]).split()) for vertex in vertices]


def name_vertices(graph: Graph, vertices: Iterable[Hashable]) -> str:
    """The first few vertices for a message, by their default names, and how many more there are."""
    name = dict(zip(graph, default_names(graph), strict=True))
    return name_some([name[vertex] for vertex in vertices])


def find_vertex(graph: Graph, text: str, flag: str) -> Hashable:
    """The vertex with this identifier or, failing that, the only one of this name; else None."""
    if text in graph:
        return text
    matches: list[Hashable] = [vertex for vertex in graph if stable_text(vertex) == text] or [
        vertex
        for (vertex, name), shown in zip(
            graph.nodes(data="name"), one_line_names(graph, graph), strict=True
        )
        if text == shown or (isinstance(name, str) and text == name)
    ]
    if len(matches) > 1:
        raise RoundelError(
            f"{len(matches)} vertices are labelled {quote(text)}. "
            f"Give {flag} an identifier, such as {stable_text(matches[0])}."
        )
    return matches[0] if matches else None


def require_vertex(graph: Graph, text: str, noun: str) -> Hashable:
    """The same, where there must be one. `noun` is its flag's name, such as "root"."""
    vertex = find_vertex(graph, text, f"--{noun}")
    if vertex is None:
        fix = suggest(text, dict.fromkeys([*one_line_names(graph, graph), *map(str, graph)]))
        raise RoundelError(f"The {noun} {quote(text)} is not a vertex. {fix}")
    return vertex


def shown_names(owner: Graph | Network, label: Column | bool = True) -> list[str]:
    """The same for a picture, in which an id does not stand in for a label that is set blank."""
    names = vertex_names(owner, label)
    if not isinstance(label, bool):
        return names
    vertices, attributes = vertices_of(owner)
    key = as_spelt(NAMING[0], names_in(attributes))
    for i, (vertex, own) in enumerate(zip(vertices, attributes, strict=True)):
        if isinstance(own.get(key), str) and is_blank(own[key]) and names[i] == stable_text(vertex):
            names[i] = ""
    return names
