"""A finished drawing, as renderers and writers read it."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

from roundel.model.appearance import Appearance
from roundel.model.arrays import Coordinates
from roundel.model.geometry import Geometry
from roundel.model.graph import Graph, IndexedGraph
from roundel.model.report import Report

LOOP = -1


class Link(NamedTuple):
    """One of the user's edges. Repeated edges share a route."""

    source: int
    target: int
    route: int  # the edge of the geometry that it follows, or LOOP
    attributes: dict[Any, Any]


@dataclass(frozen=True, eq=False)
class Network:
    """A snapshot of the user's graph, so that later changes to it do not reach the drawing."""

    vertices: tuple[Hashable, ...]
    attributes: tuple[dict[Any, Any], ...]
    links: tuple[Link, ...]
    directed: bool


@dataclass(frozen=True, eq=False)
class DrawingData:
    """Everything that a drawing file holds."""

    network: Network
    geometry: Geometry
    style: str
    report: Report
    appearance: Appearance
    ring_title: str = ""  # what the rings stand for, such as "hops from Valjean"
    ring_captions: tuple[str, ...] = ()  # one for each ring, or none
    notes: tuple[str, ...] = ()

    def bends_of(self, link: Link) -> Coordinates:
        """The bends of a link, from its source to its target. A loop has none."""
        if link.route == LOOP:
            return self.geometry.bends[:0]
        bends = self.geometry.bends_of(link.route)
        return bends if self.geometry.edges[link.route, 0] == link.source else bends[::-1]


def snapshot(graph: Graph, indexed: IndexedGraph) -> Network:
    """Copy the graph's vertices, edges and attributes."""
    route = {(u, v): e for e, (u, v) in enumerate(indexed.edges.tolist())}
    links = []
    for source, target, attributes in graph.edges(data=True):
        u, v = indexed.index[source], indexed.index[target]
        links.append(Link(u, v, route.get((u, v) if u < v else (v, u), LOOP), dict(attributes)))
    own = tuple(dict(attributes) for _, attributes in graph.nodes(data=True))
    return Network(indexed.vertices, own, tuple(links), graph.is_directed())
