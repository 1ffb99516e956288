"""Seeded planar graphs with rings, for the styles with bends."""

from random import Random

import networkx as nx

from tests.support.plane_families import delaunay, nested_triangles, stacked, thinned

MOST_BENDS = {"three-bends": 3, "two-bends": 2, "one-bend": 1}


def lemma_one(h):
    """A cycle of h outer vertices; on each of its edges a triangle around an inner vertex."""
    graph, rings = nx.Graph(), {}
    for i in range(h):
        u, following, v, w = 3 * i, 3 * ((i + 1) % h), 3 * i + 1, 3 * i + 2
        graph.add_edges_from(nx.complete_graph([u, following, v, w]).edges)
        rings |= {u: 1, v: 1, w: 0}
    return graph, rings


def ringed_planar(seed, largest=30):
    """A graph of one of eight kinds in turn, on one to eight rings, of which some may be empty."""
    random = Random(seed)
    n = random.randint(4, largest)
    if seed % 8 == 7:
        return lemma_one(max(n // 3, 3))
    graph = [
        lambda: stacked(n, seed),
        lambda: delaunay(n, seed),
        lambda: thinned(n, seed),
        lambda: nx.complete_bipartite_graph(2, n - 2),
        lambda: nx.random_labeled_tree(n, seed=seed),
        lambda: nested_triangles(n // 3),
        lambda: nx.gnp_random_graph(random.randint(1, 4), 0.6, seed),
    ][seed % 8]()
    count = random.randint(1, 8)
    return graph, {v: random.randrange(count) for v in graph}
