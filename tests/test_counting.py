"""Hammersen's counting results, and the conditions under which they hold."""

import random
from itertools import pairwise

import networkx as nx
import pytest

import roundel
from tests.support.radial import lettered, planted, sat_planar

COUNTS = [
    roundel.is_two_ring_planar,
    roundel.radial_edge_count,
    roundel.radial_edge_bound,
    roundel.is_radial_extremal,
]


def random_proper(seed, rings):
    rng, graph = random.Random(seed), nx.Graph()
    members = [[(ring, i) for i in range(rng.randint(2, 4))] for ring in range(rings)]
    graph.add_nodes_from((v, {"ring": v[0]}) for own in members for v in own)
    for inner, outer in pairwise(members):
        pairs = [(u, v) for u in inner for v in outer]
        graph.add_edges_from(
            rng.sample(pairs, min(len(pairs), len(inner + outer) - rng.randint(-1, 2)))
        )
    return graph


def test_the_two_ring_characterisation_agrees_with_sat():
    graphs = [random_proper(seed, 2) for seed in range(300)]
    answers = [roundel.is_two_ring_planar(graph, "ring") for graph in graphs]
    assert answers == list(map(sat_planar, graphs))
    assert 60 < sum(answers) < 240


def test_the_counterexample_to_the_printed_theorem_has_the_right_count_and_is_not_planar():
    graph = lettered("a0-b0-a1-b1-a2-b2-a0, a0-b1, a3-b3")
    assert roundel.radial_edge_count(graph, "ring") == graph.number_of_edges()
    assert not roundel.is_two_ring_planar(graph, "ring")
    assert not sat_planar(graph)


def test_a_radial_planar_graph_has_exactly_its_edge_count_and_keeps_the_bound():
    for seed in range(60):
        graph = planted([2 + seed % 3, 5, 4, 2], seed, sources=seed % 2 / 4, keep=1 - seed % 5 / 8)
        assert roundel.radial_edge_count(graph, "ring") == graph.number_of_edges()
        assert graph.number_of_edges() <= roundel.radial_edge_bound(graph, "ring")


def test_extremal_means_planar_with_the_most_edges():
    graphs = [random_proper(seed, 3) for seed in range(300)]
    graphs += [planted([1 + seed % 2, 4, 5, 2], seed, sources=0, keep=1) for seed in range(20)]
    full = [graph for graph in graphs if graph.number_of_edges() == 2 * len(graph) - 4]
    extremal = [graph for graph in graphs if roundel.is_radial_extremal(graph, "ring")]
    assert extremal == list(filter(sat_planar, full))
    assert 5 < len(extremal) < len(full)


def test_the_bound_is_true_below_three_vertices_where_there_is_no_extremal_class():
    assert [roundel.radial_edge_bound(nx.path_graph(n)) for n in range(5)] == [0, 0, 1, 2, 4]
    with pytest.raises(roundel.RoundelError, match="three vertices"):
        roundel.is_radial_extremal(nx.path_graph(2))


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("paths", ["a0-b0-c0-a0", "b0-a0-a1"])
def test_long_edges_and_edges_within_a_ring_are_refused(count, paths):
    with pytest.raises(roundel.RoundelError, match="consecutive rings, but 'a0' on ring 0"):
        count(lettered(paths), "ring")


def test_an_empty_ring_does_not_count_but_a_third_ring_does():
    assert roundel.is_two_ring_planar(lettered("a0-c0-a1-c1-a0"), "ring")
    with pytest.raises(roundel.RoundelError, match="3 rings"):
        roundel.is_two_ring_planar(lettered("a0-b0-c0"), "ring")


def test_long_edges_allow_more_than_the_bound():
    graph = lettered("a0-b0-c0-d0-e0-c0-a0-d0-b0-e0")
    assert graph.number_of_edges() == 3 * len(graph) - 6
    assert roundel.check_radial_planarity(graph, "ring").planar


@pytest.mark.parametrize(
    ("paths", "result"),
    [
        ("a0-b0-a1-b1-a0-b2-a1, b0-a2-b1, a2-b2", "the bound of 2n - 4 edges"),
        ("a0-b0-a1-b1-a0-b2-a1", "the extremal class"),
        ("a0-b0-a1-b1-a0, a2-b2", "the exact edge count"),
        ("a1-b1-a0-b2-a2, a0-b3-a3", "the two-ring characterisation"),
    ],
)
def test_each_result_serves_as_a_quick_refusal(paths, result):
    answer = roundel.check_radial_planarity(lettered(paths), "ring")
    assert str(answer) == f"not radial planar (by {result})"
