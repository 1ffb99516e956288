"""Time and memory of the radial planarity test, its obstructions and the style `spiral`.

python benchmarks/radial_planarity.py [--small]
"""

import argparse
import random
import sys
from pathlib import Path

import networkx as nx
from harness import measure_case, print_table

import roundel

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from tests.support.radial import long_cycle_beside_a_path, planted

RINGS = 10


def with_sources(n):
    """Radial planar on ten equal rings; a fifth of the vertices have no edge from further in."""
    return planted([n // RINGS] * RINGS, seed=1, sources=0.2)


def single_source(n):
    """Radial planar, on as many rings as a planar mesh of this size has hops."""
    rings = round(n**0.5 / 2)
    return planted(
        [1, *(round(2 * n * i / rings / (rings + 1)) for i in range(1, rings + 1))], 1, 0
    )


def wide_single_source(n):
    return planted([1, *[n // RINGS] * RINGS], seed=1, sources=0)


def spoilt(make, n):
    """Edges are added until it is not radial planar, but only such as counting cannot detect."""
    graph, rng = make(n), random.Random(1)
    ring = dict(graph.nodes(data="ring"))
    loose = [v for v in graph if all(ring[u] < ring[v] for u in graph[v])]
    while True:
        u = rng.choice([v for v in loose if 1 < ring[v] < max(ring.values()) - 1])
        v = rng.choice([v for v in graph if ring[v] == ring[u] + 1])
        graph.add_edge(u, v)
        band = graph.subgraph(w for w in graph if ring[w] in (ring[u], ring[v]))
        if not roundel.is_two_ring_planar(band, "ring"):
            graph.remove_edge(u, v)
        elif not roundel.check_radial_planarity(graph, "ring"):
            return graph


def ring_each(n):
    """A sparse random graph with a ring for each vertex, so that edges are very long."""
    graph = nx.gnm_random_graph(n, n, seed=1)
    nx.set_node_attributes(graph, {v: v for v in graph}, "ring")
    return graph


def warmed(make, *arguments):
    """The graph, once the kernels are loaded."""
    roundel.check_radial_planarity(with_sources(100), "ring")
    return make(*arguments)


def verdict(graph):
    return "yes" if roundel.check_radial_planarity(graph, "ring") else "no"


def obstruction(graph):
    return f"{len(roundel.check_radial_planarity(graph, 'ring').obstruction.edges):,} edges"


def spiral(graph):
    return f"{roundel.draw(graph, 'ring', 'spiral').report.crossings:,} crossings"


# What is measured, on what, and for each size the target in seconds and megabytes.
CASES = [
    (verdict, "a fifth sources, 10 rings", [with_sources], {3_000: (5, 1000), 30_000: None}),
    (verdict, "single source", [single_source], {10_000: None, 100_000: (30, None)}),
    (verdict, "single source, 10 rings", [wide_single_source], {100_000: (30, None), 10**6: None}),
    (obstruction, "a fifth sources", [spoilt, with_sources], {1_000: (10, None), 10_000: None}),
    (obstruction, "single source", [spoilt, single_source], {1_000: (10, None), 10_000: None}),
    (obstruction, "every edge needed", [long_cycle_beside_a_path], {100: None, 1_000: (10, None)}),
    (obstruction, "a ring for each vertex", [ring_each], {100: None, 1_000: (10, None)}),
    (spiral, "a fifth sources, 10 rings", [with_sources], {300: None, 3_000: None}),
]


def rows(small):
    for run, name, make, sizes in CASES:
        for n, target in sizes.items():
            if small:
                n, target = max(min(n // 10, 2_000), 100), None
            found = measure_case(run, warmed, *make, n)
            seconds, megabytes = target or (None, None)
            goal = "" if target is None else f"{seconds} s" + f", {megabytes} MB" * bool(megabytes)
            if target is not None:
                met = found.seconds <= seconds and found.megabytes <= (megabytes or float("inf"))
                goal += ": met" if met else ": NOT MET"
            cost = f"{found.seconds:.2f}", f"{found.megabytes:.0f}"
            yield run.__name__, name, f"{n:,}", found.result, *cost, goal
            if small:
                break


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="a smoke run on small graphs")
    header = ["Task", "Graph", "Vertices", "Result", "Seconds", "MB", "Target"]
    print_table(header, rows(parser.parse_args().small))
