"""Keeping to an earlier drawing, beside drawing afresh, after a small change to the graph."""

import argparse
import math
import random
import time
from pathlib import Path
from statistics import geometric_mean, mean

import networkx as nx
from graphs import FOLDER_HELP, graphs_in, rings_of
from harness import print_table

import roundel

REPLACED, ADDED = 1 / 20, 3  # the share of the edges, and the number of vertices
MOST_DRIFT, MOST_CROSSINGS, MOST_TIME = 4.0, 1.1, 0.5  # degrees, and two ratios to a fresh drawing


def changed(graph, rings, rng):
    """Some edges are replaced by random ones, and each new vertex is joined to two old ones."""
    later, vertices, rings = nx.Graph(graph), list(graph), dict(rings)
    later.remove_edges_from(rng.sample(list(graph.edges), round(REPLACED * len(graph.edges))))
    while len(later.edges) < len(graph.edges):
        later.add_edge(*rng.sample(vertices, 2))
    for i in range(ADDED):
        ends = rng.sample(vertices, 2)
        later.add_edges_from((f"new {i}", end) for end in ends)
        rings[f"new {i}"] = max(rings[ends[0]], 1)
    return later, rings


def drift(before, after):
    """The mean turn, in degrees, of the vertices that both drawings have off the centre."""
    old, new = before.positions, after.positions
    pairs = [(complex(*old[v]), complex(*new[v])) for v in old if any(old[v]) and any(new[v])]
    return mean(math.degrees(abs(math.atan2((b / a).imag, (b / a).real))) for a, b in pairs)


def timed(clock, *arguments, **options):
    began = clock()
    return roundel.draw(*arguments, **options), clock() - began


def compare(graph, seed, options):
    rings = rings_of(graph, options.rings)
    before = roundel.draw(graph, rings, options.style)
    later, later_rings = changed(graph, rings, random.Random(seed))
    if options.rings == "hops" and not options.keep_rings:
        later_rings = roundel.rings_by_hops(later, min(rings, key=rings.get))
    clock = time.process_time if options.cpu else time.perf_counter
    fresh, fresh_time = timed(clock, later, later_rings, options.style)
    kept, kept_time = timed(clock, later, later_rings, options.style, like=before)
    ratio = (kept.report.crossings + 5) / (fresh.report.crossings + 5)
    return drift(before, fresh), drift(before, kept), ratio, kept_time / fresh_time


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help=FOLDER_HELP)
    parser.add_argument("--style", default="auto")
    parser.add_argument("--rings", default="hops", choices=["hops", "tier"])
    parser.add_argument("--keep-rings", action="store_true", help="do not count the hops again")
    parser.add_argument("--most-edges", type=int, default=1_000)
    parser.add_argument("--only", nargs="+", help="the names of the graphs to run")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0], help="of the change")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, for a busy machine")
    options, rows = parser.parse_args(), []
    compare(nx.florentine_families_graph(), 0, options)  # loads the kernels

    def measured():
        for name, graph in graphs_in(options.folder):
            if len(graph.edges) <= options.most_edges and name in (options.only or [name]):
                for seed in options.seeds:
                    rows.append(compare(graph, seed, options))
                    yield name, *(f"{value:.2f}" for value in rows[-1])

    print_table(["Graph", "Drift afresh", "Drift", "Crossings + 5", "Time"], measured())
    afresh, drifts, crossings, times = zip(*rows, strict=True)
    print(f"Mean drift {mean(drifts):.1f}° (target {MOST_DRIFT:g}; afresh {mean(afresh):.0f}°)")
    print(
        f"Crossings {geometric_mean(crossings):.2f} of a fresh drawing's (target {MOST_CROSSINGS})"
    )
    print(f"Time {geometric_mean(times):.2f} of a fresh drawing's (target {MOST_TIME})")


if __name__ == "__main__":
    main()
