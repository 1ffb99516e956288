"""A few far or unreached vertices leave the page to the rest."""

import math
from itertools import groupby

import networkx as nx
import numpy as np
import pytest

import roundel
from roundel.model.geometry import shortest_arc
from tests.support.angles import degrees

pytestmark = pytest.mark.usefixtures("short_search")


def test_a_few_other_components_gather_in_a_corner():
    graph = nx.wheel_graph(130)
    graph.add_edges_from([("a", "b"), ("c", "d"), ("e", "f")])
    drawing = roundel.draw(graph, style="straight", effort="quick")
    points = np.array(list(drawing.positions.values()))
    angles = [degrees(drawing.positions[v]) for v in "abcdef"]
    assert 90 < min(angles) < max(angles) < 180
    assert np.ptp(points, axis=0).max() < 0.8 * 2 * drawing.radii[-1]
    assert drawing.report.spacing >= 0.5
    assert drawing.report.rdr <= 3


def test_isolated_vertices_fill_their_ring_evenly():
    graph = nx.wheel_graph(8)
    graph.add_nodes_from(range(8, 68))
    at = roundel.draw(graph, style="straight", effort="quick").positions
    gaps = [math.dist(at[v], at[v + 1]) for v in range(8, 67)]
    assert gaps == pytest.approx([gaps[0]] * 59)


def test_a_trees_fragments_gather_in_a_narrow_band_without_crossings():
    graph = nx.balanced_tree(4, 3)
    graph.add_edges_from(["ab", "ac", "de", "fg"])
    drawing = roundel.draw(graph)
    angles = [degrees(drawing.positions[v]) for v in "abcdefg"]
    gaps = np.diff(drawing.radii)
    assert max(angles) - min(angles) < 45
    assert gaps[3:].max() < 0.5 * gaps.max()
    assert (drawing.report.crossings, drawing.report.touches) == (0, 0)
    assert drawing.report.spacing >= 0.5


@pytest.mark.parametrize("count", [1, 4, 12])
def test_small_components_lie_side_by_side_on_one_ring_and_leave_the_rest_as_it_was(count):
    main = nx.balanced_tree(5, 3)
    parts = [nx.complete_graph(4), *(nx.random_labeled_tree(7, seed=i) for i in range(count))]
    drawing = roundel.draw(graph := nx.disjoint_union_all([main, *parts]))
    alone = roundel.draw(main).positions
    assert all(drawing.positions[v] == pytest.approx(alone[v]) for v in main)
    assert len(drawing.radii) == 5
    assert roundel.draw(graph, like=drawing).positions == drawing.positions
    row = sorted(graph.nodes - main.nodes, key=lambda v: degrees(drawing.positions[v]))
    owners = [min(nx.node_connected_component(graph, v)) for v in row]
    assert len(list(groupby(owners))) == len(parts)
    assert (drawing.report.crossings, drawing.report.touches) == (0, 0)
    assert drawing.report.spacing >= 0.5
    assert drawing.report.rdr <= 3


@pytest.mark.parametrize(("pairs", "rings", "share"), [(300, 6, 0.88), (650, 9, 0.7)])
def test_a_crowded_band_leaves_most_of_the_radius_to_what_is_reached(pairs, rings, share):
    parts = [nx.balanced_tree(3, 4), *[nx.path_graph(2)] * pairs]
    graph = nx.disjoint_union_all(parts)
    graph.add_edge(1, 2)
    drawing = roundel.draw(graph, style="straight", effort="quick")
    assert len(drawing.radii) == rings
    assert drawing.radii[4] > share * drawing.radii[-1]
    assert drawing.report.rdr <= 3


def test_a_band_near_the_rings_is_not_packed_if_it_holds_much_of_the_graph():
    main = nx.balanced_tree(2, 6)

    def span(isolated):
        drawing = roundel.draw(nx.disjoint_union(main, nx.empty_graph(isolated)))
        return shortest_arc(np.array(list(drawing.positions.values()))[len(main) :])[1]

    assert span(30) < math.pi / 2
    assert span(70) > math.pi
