"""Rings by depth in a directed acyclic graph."""

from collections.abc import Hashable

import networkx as nx

from roundel.model.errors import RoundelError, quote
from roundel.model.graph import Graph, require_graph
from roundel.rings.assignment import RingMap

LONGEST_CYCLE_SHOWN = 8


def rings_by_depth(G: Graph) -> dict[Hashable, int]:
    """Put each vertex on the ring of the longest path that leads to it. Loops are ignored.

    >>> import networkx as nx
    >>> rings_by_depth(nx.DiGraph(["ab", "bc", "ac"]))
    {'a': 0, 'b': 1, 'c': 2}
    """
    require_graph(G)
    if not G.is_directed():
        raise RoundelError(
            "Depth needs directed edges, and this graph has none. "
            "Read it with --directed (or pass a DiGraph), or use hops from a --root."
        )
    dag = nx.DiGraph((u, v) for u, v in G.edges() if u != v)
    try:
        layers = list(nx.topological_generations(dag))
    except nx.NetworkXUnfeasible:
        cycle = [quote(edge[0]) for edge in nx.find_cycle(dag)]
        shown = (
            cycle if len(cycle) <= LONGEST_CYCLE_SHOWN else [*cycle[:LONGEST_CYCLE_SHOWN], "..."]
        )
        raise RoundelError(
            f"Depth needs a graph without cycles, but it has {' -> '.join([*shown, cycle[0]])}. "
            "Remove one of those edges, or use hops from a --root."
        ) from None
    depth = {vertex: i for i, layer in enumerate(layers) for vertex in layer}
    captions = map(str, range(max(len(layers), 1)))
    return RingMap(((vertex, depth.get(vertex, 0)) for vertex in G), "depth", captions)
