"""Other tools' radial layouts at their defaults. Each gives None where it is not installed."""

import importlib.util
import shutil
import subprocess
from typing import Any

import networkx as nx
import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.model.geometry import make_geometry
from roundel.model.graph import index_graph

Positions = dict[Any, Any]


def _numbered(graph: nx.Graph, rings: dict[Any, int]) -> tuple[list[list[int]], int]:
    """The edges and the root, by number."""
    number = {vertex: i for i, vertex in enumerate(graph)}
    return [[number[u], number[v]] for u, v in graph.edges], number[
        min(graph, key=rings.__getitem__)
    ]


def twopi(graph: nx.Graph, rings: dict[Any, int]) -> Positions | None:
    if shutil.which("twopi") is None:
        return None
    edges, root = _numbered(graph, rings)
    body = [*map(str, range(len(graph))), *(f"{u} -- {v}" for u, v in edges)]
    source = f"graph {{ root={root}; node [shape=point]; {'; '.join(body)} }}"
    plain = subprocess.check_output(["twopi", "-Tplain"], input=source, text=True)
    rows = (line.split() for line in plain.splitlines() if line.startswith("node "))
    at = {int(row[1]): (float(row[2]), float(row[3])) for row in rows}
    return {vertex: at[i] for i, vertex in enumerate(graph)}


def igraph_circular_tree(graph: nx.Graph, rings: dict[Any, int]) -> Positions | None:
    if importlib.util.find_spec("igraph") is None:
        return None
    import igraph

    edges, root = _numbered(graph, rings)
    layout = igraph.Graph(len(graph), edges).layout_reingold_tilford_circular("all", [root])
    return dict(zip(graph, layout.coords, strict=True))


def networkx_shell(graph: nx.Graph, rings: dict[Any, int]) -> Positions:
    shells = [[v for v in graph if rings[v] == ring] for ring in sorted(set(rings.values()))]
    return dict(nx.shell_layout(graph, shells))


PEERS = {
    "hops": {"twopi": twopi, "igraph": igraph_circular_tree},
    "tier": {"networkx": networkx_shell},
}


def straight_crossings(graph: nx.Graph, positions: Positions) -> int:
    """Counted exactly, as Roundel's own are."""
    points = np.array([positions[vertex] for vertex in graph], dtype=float)
    ring = np.zeros(len(points), dtype=np.int64)
    return find_contacts(
        make_geometry(ring, np.ones(1), points, index_graph(graph).edges)
    ).crossings
