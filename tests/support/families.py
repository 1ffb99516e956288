"""Seeded graph families for property tests."""

import random

import networkx as nx
import numpy as np


def delaunay(n, seed):
    from scipy.spatial import Delaunay

    graph = nx.empty_graph(n)
    for triangle in Delaunay(np.random.default_rng(seed).random((n, 2))).simplices.tolist():
        nx.add_cycle(graph, triangle)
    return graph


def forest(n, seed):
    tree = nx.random_labeled_tree(n, seed=seed)
    tree.remove_edges_from(random.Random(seed).sample(list(tree.edges), 3))
    return tree


def untidy(n, seed):
    """A planar graph with direction, loops, repeats, loose vertices and names of mixed types."""
    rng = random.Random(seed)
    names = [1, "1", (0, 1), 2.5, "", frozenset("ab"), *(f"v{i}" for i in range(n - 6))]
    graph = nx.MultiDiGraph()
    graph.add_nodes_from([*names, "alone"])
    for u, v in delaunay(n, seed).edges:
        for _ in range(rng.choice([0, 1, 1, 2])):
            graph.add_edge(*rng.sample([names[u], names[v]], 2))
    graph.add_edges_from([(1, 1), ("v0", "v0")])
    return graph


PLANAR = {
    "tree": lambda seed: nx.random_labeled_tree(14, seed=seed),
    "forest": lambda seed: forest(12, seed),
    "star": lambda seed: nx.star_graph(8 + seed),
    "cycle": lambda seed: nx.cycle_graph(7 + seed),
    "grid": lambda seed: nx.grid_2d_graph(3, 3 + seed),
    "mesh": lambda seed: delaunay(11, seed),
    "untidy": lambda seed: untidy(10, seed),
}
NON_PLANAR = {
    "clique": lambda seed: nx.complete_graph(6 + seed),
    "biclique": lambda seed: nx.complete_bipartite_graph(3, 4 + seed),
    "random": lambda seed: nx.gnm_random_graph(16, 45, seed=seed),
    "hubs": lambda seed: nx.barabasi_albert_graph(22, 3, seed=seed),
}


def random_rings(graph, seed):
    """Up to five rings with no regard for the edges; some may stay empty."""
    rng = random.Random(seed)
    used = rng.sample(range(5), rng.randint(1, 4))
    return {vertex: rng.choice(used) for vertex in graph}
