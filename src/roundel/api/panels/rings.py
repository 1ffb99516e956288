"""Rings that mean the same in every panel. They are made once, on the panels' disjoint union."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import networkx as nx

from roundel.api.panels.parts import Parts
from roundel.columns.lookup import measure_of, vertex_values
from roundel.columns.names import find_vertex, one_line_names, require_vertex
from roundel.model.errors import RoundelError, quote
from roundel.model.graph import Graph, without_vertices
from roundel.model.notes import OfOneGraph, collect_notes, note
from roundel.model.text import stable_text
from roundel.rings.arrangement import arrange_rings
from roundel.rings.assignment import BEYOND, RingMap, Rings
from roundel.rings.given import RingSpec
from roundel.rings.hops import MOST_ROOTS_NAMED, WAYS, Follow, rings_by_hops


@dataclass(frozen=True)
class RingRule:
    """How to make the rings of any graph."""

    # From the union and the roots in it. None counts hops.
    make: Callable[[Graph, list[Hashable] | None], RingSpec] | None = None
    column: Any = None  # what it reads, which the union then has as an attribute
    is_rooted: bool = True
    roots: Sequence[str] = ()  # the user's
    follow: Follow | None = None
    order: Sequence[Any] | None = None
    reverse: bool = False
    missing: str | None = None
    ego: Hashable = None


COLUMN = "\0column"  # the attribute that holds a column which has no name


def shared_rings(parts: Parts, rule: RingRule) -> list[tuple[Graph, Rings]]:
    """Each panel's graph, to which the ego may have been added, and its rings."""
    graphs = list(parts.graphs.values())
    egos = [None if rule.ego is None else _vertex_called(graph, rule.ego) for graph in graphs]
    if rule.make is None and rule.ego is not None:
        if all(ego is None for ego in egos):
            return [arrange_rings(graph, None, ego=rule.ego) for graph in graphs]
        graphs = [arrange_rings(graph, None, ego=rule.ego)[0] for graph in graphs]
        rule, egos = replace(rule, roots=[stable_text(rule.ego)], ego=None), [None] * len(graphs)
    union = _disjoint_union(graphs, rule.column)
    union.remove_nodes_from(enumerate(egos))
    if rule.is_rooted:
        found = _from_roots(parts, graphs, union, rule)
    else:
        union, found = _from_column(union, rule, measure_of(graphs[0], rule.column) is not None)
    ring, title = (
        dict(zip(union, found.ring.tolist(), strict=True)),
        found.title.replace(COLUMN, ""),
    )
    arranged = []
    for i, graph in enumerate(graphs):
        kept = without_vertices(graph, [v for v in graph if (i, v) not in ring and v != egos[i]])
        own = RingMap(
            ((v, ring.get((i, v), 0)) for v in kept), title, found.captions, scale=found.scale
        )
        if not len(kept):
            raise RoundelError(
                f"No vertex of the panel {quote(list(parts.graphs)[i])} has a ring. "
                "Use --missing outside, or leave the panel out."
            )
        arranged.append(arrange_rings(kept, own, ego=rule.ego))
    fullest = max((own for _, own in arranged), key=lambda own: own.count)
    return [(graph, replace(fullest, ring=own.ring)) for graph, own in arranged]


def aligned(each: Sequence[Any], union: Graph) -> RingMap | None:
    """The rings of the union with their captions, if `each` panel's were made with some.

    A panel may have fewer rings than another, but those that it has must mean the same.
    """
    if not all(isinstance(own, RingMap) and own._captions and own == own._as_made for own in each):
        return None
    ranked = [tuple(text for text in own._captions if text not in BEYOND) for own in each]
    longest = max(ranked, key=len)
    if any(own != longest[: len(own)] for own in ranked):
        raise RoundelError(
            "The panels' rings stand for different values. Make the rings once, from a graph that "
            "holds all panels, or with the same bins."
        )
    beyond = max((own._captions[len(r) :] for own, r in zip(each, ranked, strict=True)), key=len)
    vertices: list[Any] = list(union)
    rings = {(i, v): each[i][v] for i, v in vertices if v in each[i]}
    for (i, v), ring in rings.items():
        rings[i, v] += (len(longest) - len(ranked[i])) * (ring >= len(ranked[i]))
    fullest, titles = each[ranked.index(longest)], {own._title for own in each}
    what, is_from, _ = fullest._title.partition(" from ")
    title = fullest._title if len(titles) == 1 else f"{what} from the centre" * bool(is_from)
    scale = fullest._scale and fullest._scale.padded(
        outside=len(longest + beyond) - len(fullest._captions)
    )
    return RingMap(rings.items(), title, longest + beyond, (), fullest._missing, scale)


def overlay(graphs: Sequence[Graph]) -> Graph:
    """One graph in which equal ids are one vertex."""
    whole: Graph = nx.DiGraph() if graphs[0].is_directed() else nx.Graph()
    whole.graph.update(graphs[0].graph)
    for graph in graphs:
        whole.add_nodes_from(graph.nodes(data=True))
        whole.add_edges_from(graph.edges())
    return whole


def _vertex_called(graph: Graph, name: Hashable) -> Hashable:
    return name if name in graph else find_vertex(graph, stable_text(name), "--root")


def _disjoint_union(graphs: Sequence[Graph], column: Any) -> Graph:
    """Its vertices are (panel, vertex). A measure is taken within each panel."""
    union: Graph = nx.MultiDiGraph() if graphs[0].is_directed() else nx.MultiGraph()
    for i, graph in enumerate(graphs):
        # Messages call a vertex by its label.
        names = zip(graph.nodes(data=True), one_line_names(graph, graph), strict=True)
        union.add_nodes_from(((i, v), {"label": name} | own) for (v, own), name in names)
        union.add_edges_from(((i, u), (i, v), own) for u, v, own in graph.edges(data=True))
        own = column[i] if isinstance(column, tuple) else column
        if own is not None and (not isinstance(own, str) or measure_of(graph, own)):
            for v, value in zip(graph, vertex_values(graph, own, "the rings"), strict=True):
                union.nodes[i, v][own if isinstance(own, str) else COLUMN] = value
    return union


def _from_column(union: Graph, rule: RingRule, is_measure: bool) -> tuple[Graph, Rings]:
    assert rule.make is not None
    with collect_notes() as notes:
        made = rule.make(union, None)
        arranged = arrange_rings(union, made, rule.order, rule.reverse, rule.missing)
    for text in notes:
        if not (is_measure and isinstance(text, OfOneGraph)):  # the union holds it as an attribute
            note(text)
    return arranged


def _from_roots(parts: Parts, graphs: Sequence[Graph], union: Graph, rule: RingRule) -> Rings:
    roots = _roots(graphs, rule.roots, parts.same_vertices)
    every: list[Hashable] = [(i, v) for i, own in enumerate(roots) for v in own if (i, v) in union]
    if not every:  # there is no edge
        return arrange_rings(union, None)[1]
    with collect_notes():  # they would speak of the union
        if rule.make is None:
            made: RingSpec = rings_by_hops(union, every, follow=rule.follow)
        else:
            made = rule.make(union, every)
        _, found = arrange_rings(union, made, reverse=rule.reverse, missing=rule.missing)
    named = {", ".join(one_line_names(g, own)) for g, own in zip(graphs, roots, strict=True) if own}
    origin = named.pop() if len(named) == 1 and len(roots[0]) <= MOST_ROOTS_NAMED else "the centre"
    what, is_from, _ = found.title.partition(" from ")
    return replace(
        found, title=f"{what} from {origin}{WAYS.get(rule.follow or '', '')}" if is_from else what
    )


def _roots(
    graphs: Sequence[Graph], given: Sequence[str], same_vertices: bool
) -> list[list[Hashable]]:
    """The user's, or else the same in all panels if they can be, or else each panel's own."""
    if given:
        found = [[_vertex_called(graph, name) for name in given] for graph in graphs]
        for name, own in zip(given, zip(*found, strict=True), strict=True):
            if all(vertex is None for vertex in own):
                require_vertex(overlay(graphs), name, "root")
        return [[vertex for vertex in own if vertex is not None] for own in found]
    common = _usual_roots(overlay(graphs)) if same_vertices else []
    if common and all(vertex in graph for graph in graphs for vertex in common):
        return [common] * len(graphs)
    return [_usual_roots(graph) for graph in graphs]


def _usual_roots(graph: Graph) -> list[Hashable]:
    """The top of a hierarchy, or one central vertex. Of many vertices without edges, none is."""
    if not graph.number_of_edges():
        return list(graph) if len(graph) == 1 else []
    roots = [vertex for vertex, ring in rings_by_hops(graph).items() if ring == 0]
    return roots if graph.is_directed() else roots[:1]
