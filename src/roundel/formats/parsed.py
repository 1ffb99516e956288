"""What every reader gives: vertices and edges in the file's order, not yet a networkx graph."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import networkx as nx

from roundel.formats import limits
from roundel.model.errors import count_of, name_some, quote
from roundel.model.graph import Graph
from roundel.model.notes import note

Attributes: TypeAlias = dict[str, Any]
Edge: TypeAlias = tuple[Hashable, Hashable, Attributes]
_Adjacency: TypeAlias = dict[Hashable, dict[Hashable, Any]]

MODE = "bipartite"  # networkx's attribute for the side of a two-mode graph, 0 or 1


@dataclass
class Parsed:
    """A graph under construction."""

    name: str  # of the file, as messages give it
    vertices: dict[Hashable, Attributes] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)  # each with a dict of its own
    attributes: Attributes = field(default_factory=dict)
    directed: bool = False
    ends_listed: bool = False  # the reader vouches that every end is among the vertices
    _undirected: list[Attributes] = field(default_factory=list)
    _repeated: dict[Hashable, None] = field(default_factory=dict)

    def declare(self, vertex: Hashable, attributes: Attributes) -> None:
        """Add a vertex from a format that lists each one once."""
        if vertex in self.vertices:
            self._repeated[vertex] = None
        self.vertices.setdefault(vertex, {}).update(attributes)

    def join(self, source: Hashable, target: Hashable, own: Attributes, directed: bool) -> None:
        """Add an edge from a format in which each has a direction, or none, of its own."""
        self.edges.append((source, target, own))
        if directed:
            self.directed = True
        else:
            self._undirected.append(own)

    def _add_ends(self) -> list[Hashable]:
        """Make a vertex of each end that is not one yet, and return those."""
        listed = self.vertices
        open_edges = (edge for edge in self.edges if edge[0] not in listed or edge[1] not in listed)
        new = [*dict.fromkeys(end for edge in open_edges for end in edge[:2] if end not in listed)]
        listed.update((end, {}) for end in new)
        return new

    def name_by(self, attribute: str) -> None:
        """Replace identifiers that are mere counters by an attribute, if it tells all apart."""
        names = {v: own.get(attribute) for v, own in self.vertices.items()}
        usable = {name for name in names.values() if isinstance(name, str) and name}
        if len(usable) == len(names) and all(u in names and v in names for u, v, _ in self.edges):
            self.vertices = {names[v]: own for v, own in self.vertices.items()}
            self.edges = [(names[u], names[v], own) for u, v, own in self.edges]

    def finish(self, directed: bool | None) -> None:
        """Tell of whatever was irregular, apply the user's `directed`, and check the limits."""
        if self._repeated:
            note(f"{self.name}: vertices listed twice were merged: {name_some(self._repeated)}.")
        declared = bool(self.vertices)
        if not self.ends_listed and (unlisted := self._add_ends()) and declared:
            note(f"{self.name}: edges end at unlisted vertices, now added: {name_some(unlisted)}.")
        if directed is not None:
            self.directed = directed
        elif self.directed and self._undirected:
            for own in self._undirected:
                own.setdefault("directed", False)
            note(
                f"{self.name} mixes directed edges with "
                f"{count_of(len(self._undirected), 'undirected one')}, which got the attribute "
                f"{quote('directed')} = False. For no arrows at all, use --undirected."
            )
        limits.require_at_most(len(self.vertices), limits.MOST_VERTICES, "vertices", self.name)
        limits.require_at_most(len(self.edges), limits.MOST_EDGES, "edges", self.name)

    def to_networkx(self) -> Graph:
        """The plainest class of graph that keeps every edge. It takes over the attribute dicts."""
        # networkx's own methods copy each dict, which would triple the time for a large file.
        graph, outward, inward = self._without_edges(nx.DiGraph if self.directed else nx.Graph)
        for u, v, own in self.edges:
            if outward[u].setdefault(v, own) is not own:
                return self._to_multigraph()
            inward[v][u] = own
        return graph

    def _to_multigraph(self) -> Graph:
        kind = nx.MultiDiGraph if self.directed else nx.MultiGraph
        graph, outward, inward = self._without_edges(kind)
        for u, v, own in self.edges:
            inward[v][u] = parallel = outward[u].setdefault(v, {})
            parallel[len(parallel)] = own
        return graph

    def _without_edges(self, kind: Any) -> tuple[Graph, _Adjacency, _Adjacency]:
        """A graph, with the dicts of dicts in which networkx keeps edges from and to a vertex."""
        graph = kind()
        graph.graph.update(self.attributes)
        graph.add_nodes_from(self.vertices.items())
        return graph, graph._adj, graph._pred if self.directed else graph._adj
