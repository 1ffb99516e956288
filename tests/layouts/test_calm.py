"""`auto` takes no long way round for a small gain; `planar` takes any, and claims nothing else."""

import math
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

import roundel
from roundel.cli.advice import what_to_try
from roundel.layouts.styles import planar
from roundel.planar.kuratowski import NotPlanarError
from tests.support import oracle
from tests.support.angles import paths


def detours(drawing):
    """How much longer each edge is than its chord, in outer radii."""
    for path in paths(drawing).values():
        length = sum(math.dist(p, q) for p, q in pairwise(path))
        yield (length - math.dist(path[0], path[-1])) / drawing.radii[-1]


def test_auto_takes_no_long_way_round_to_save_one_crossing():
    pin = {v: 90 * v for v in range(4)}
    drawing = roundel.draw(nx.complete_graph(4), [range(4)], effort="quick", pin=pin)
    assert drawing.report.crossings == 1 and max(detours(drawing)) < 0.2


@pytest.mark.usefixtures("short_search")
def test_a_nearly_complete_graph_is_drawn_evenly_and_in_chords():
    graph = nx.gnm_random_graph(14, 70, seed=0)
    drawing = roundel.draw(graph, [range(14)], effort="quick")
    angles = sorted(math.atan2(y, x) for x, y in drawing.positions.values())
    assert min(b - a for a, b in pairwise(angles)) > 0.8 * math.tau / 14
    assert max(detours(drawing)) < 0.1


def test_the_summary_names_planar_for_a_planar_graph_with_crossings():
    graph, rings = nx.complete_graph(4), [range(4)]
    crossed = replace(roundel.draw(graph, rings, "straight", effort="quick")._data, style="auto")
    assert "--style planar" in what_to_try(crossed, "quick", False)[0]
    plane = roundel.draw(graph, rings, "planar", effort="quick")
    assert oracle.crossings(plane.to_dict()) == 0 and not what_to_try(plane._data, "quick", False)


@pytest.mark.usefixtures("short_search")
@pytest.mark.parametrize("seed", range(4))
def test_edges_from_the_centre_are_straight(seed):
    graph = nx.gnm_random_graph(20, 36 + 8 * seed, seed)
    graph.add_edges_from([(1, 4), *((0, v) for v in range(1, 9))])
    drawing = roundel.draw(graph, {v: v and 1 + v % 3 for v in graph}, effort="quick")
    assert all(len(path) == 2 for ends, path in paths(drawing).items() if 0 in ends)
    assert drawing.report.bends and not drawing.report.touches
    assert "planar" not in " ".join(what_to_try(drawing._data, "quick", False))


def test_planar_refuses_a_graph_that_is_not():
    with pytest.raises(NotPlanarError):
        roundel.draw(nx.complete_bipartite_graph(3, 3), style="planar")


@pytest.mark.usefixtures("short_search")
def test_a_failed_search_falls_back_on_corners_or_says_why_it_cannot(monkeypatch):
    monkeypatch.setattr(planar, "_smooth_drawings", lambda task: [planar.search(task, straight)])
    straight, graph, rings = planar.Rules(curves=False), nx.complete_graph(4), [range(4)]
    drawing = roundel.draw(graph, rings, "planar", effort="quick")
    assert oracle.crossings(drawing.to_dict()) == 0 and "corners" in drawing.notes[0]
    with pytest.raises(roundel.RoundelError, match=r"No smooth drawing.*sectors or radii"):
        roundel.draw(graph, rings, "planar", effort="quick", radii=[1])
