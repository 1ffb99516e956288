"""The time of the exact outerplanarity, of refusing a non-planar graph, and of two curves."""

import argparse
import math
import random

import networkx as nx
import numpy as np
from harness import measure_case, print_table
from scipy.spatial import ConvexHull, Delaunay

import roundel

INDEX_TARGETS = {2_000: 5, 20_000: 60}  # vertices: seconds
TWO_CURVES_SIZES = (200, 1_000)
TWO_CURVES_TARGET = 10
REFUSAL_SIZE, REFUSAL_TARGET = 5_000, 10


def from_triangles(triangles):
    return nx.Graph(edge for a, b, c in triangles.tolist() for edge in ((a, b), (b, c), (c, a)))


def delaunay(n):
    return from_triangles(Delaunay(np.random.default_rng(0).random((n, 2))).simplices)


def sphere(n):
    """An even mesh on a sphere: all faces are about equally good, so bounds prune least."""
    height, turn = np.linspace(-1, 1, n + 2)[1:-1], np.arange(n) * math.pi * (3 - math.sqrt(5))
    across = np.sqrt(1 - height**2)
    points = np.column_stack([across * np.cos(turn), across * np.sin(turn), height])
    return from_triangles(ConvexHull(points).simplices)


def grid(n):
    return nx.grid_2d_graph(math.isqrt(n), math.isqrt(n))


def glue_k4(graph, u, v):
    a, b = len(graph), len(graph) + 1
    graph.add_edges_from([(u, a), (u, b), (v, a), (v, b), (a, b)])
    return [(u, a), (u, b), (v, a), (v, b), (a, b)]


def sphere_with_pairs(n):
    """One large rigid node, with a K4 on a third of its edges."""
    graph = sphere(n // 3)
    for u, v in random.Random(0).sample(list(graph.edges), n // 3):
        glue_k4(graph, u, v)
    return graph


def glued_k4s(n):
    rng, graph, edges = random.Random(0), nx.path_graph(2), [(0, 1)]
    while len(graph) < n:
        edges += glue_k4(graph, *rng.choice(edges))
    return graph


def series_parallel(n):
    rng, edges = random.Random(0), [(0, 1)]
    for w in range(2, n):
        u, v = rng.choice(edges)
        edges += [(u, w), (v, w)]
    return nx.Graph(edges)


def chain_of_blocks(n):
    graph = nx.empty_graph(1)
    while len(graph) < n:
        graph.add_edge(len(graph) - 1, len(graph))
        glue_k4(graph, len(graph) - 2, len(graph) - 1)
    return graph


def ladder(n):
    return nx.ladder_graph(n // 2)


def path(n):
    return nx.path_graph(n)


def prism(n):
    return nx.circular_ladder_graph(n // 2)


def tree_in_a_cycle(n):
    """The core is a tree, so all of it but its leaves are cut vertices."""
    graph = nx.full_rary_tree(3, n)
    nx.add_cycle(graph, [v for v in nx.dfs_preorder_nodes(graph, 0) if graph.degree[v] == 1])
    return graph


def mesh_with_a_bad_edge(n):
    graph = sphere(n)
    graph.add_edge(0, n - 1)
    return graph


def torus(n):
    return nx.grid_2d_graph(math.isqrt(n), math.isqrt(n), periodic=True)


def moebius_ladder(n):
    """Every obstruction in it passes through all the vertices."""
    return nx.circulant_graph(n, [1, n // 2])


PLANAR = [delaunay, sphere, grid, sphere_with_pairs, glued_k4s, series_parallel]
PLANAR += [chain_of_blocks, ladder, path]
NOT_PLANAR = [mesh_with_a_bad_edge, torus, moebius_ladder]
TWO_LEVELS = [prism, tree_in_a_cycle, chain_of_blocks]


def index(graph):
    return f"index {roundel.outerplanarity(graph).index}"


def refusal(graph):
    try:
        roundel.outerplanarity(graph)
    except roundel.RoundelError as error:
        return f"refused with {len(error.edges):,} edges"
    raise AssertionError("The graph was accepted.")


def two_curves(graph):
    report = roundel.draw_fewest_rings(graph, "two-curves").report
    assert report.crossings == report.touches == 0
    return f"two curves: {report.bends} bends, clearance {report.clearance:.1g}"


def row(run, make, n, target):
    measured = measure_case(run, make, n)
    seconds, megabytes = f"{measured.seconds:.1f}", f"{measured.megabytes:.0f}"
    return make.__name__.replace("_", " "), f"{n:,}", measured.result, seconds, target, megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="run at a fiftieth of the size")
    shrink = 50 if parser.parse_args().small else 1
    index(grid(16))  # fills the kernels' cache
    refusal(torus(16))
    two_curves(prism(8))
    cases = [(index, make, n, target) for n, target in INDEX_TARGETS.items() for make in PLANAR]
    cases += [(refusal, make, REFUSAL_SIZE, REFUSAL_TARGET) for make in NOT_PLANAR]
    cases += [
        (two_curves, make, n, TWO_CURVES_TARGET) for n in TWO_CURVES_SIZES for make in TWO_LEVELS
    ]
    print_table(
        ["Graph", "Vertices", "Result", "Seconds", "Target", "Peak MB"],
        (row(run, make, max(n // shrink, 16), target) for run, make, n, target in cases),
    )


if __name__ == "__main__":
    main()
