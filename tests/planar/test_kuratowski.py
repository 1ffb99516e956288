import pickle
import random

import networkx as nx
import pytest

from roundel import RoundelError
from roundel.model.graph import index_graph
from roundel.planar.embedding import planar_rotation
from roundel.planar.left_right import is_planar


def refusal(graph):
    with pytest.raises(RoundelError) as caught:
        planar_rotation(index_graph(graph))
    return caught.value


def assert_proves(error, graph):
    """The edges are the graph's, and smoothing them leaves the graph that the message names."""
    assert all(graph.has_edge(*edge) for edge in error.edges)
    core = nx.MultiGraph(error.edges)
    for v in [v for v in core if core.degree(v) == 2]:
        core.add_edge(*core[v])
        core.remove_node(v)
    named = nx.complete_graph(5) if "of K5" in str(error) else nx.complete_bipartite_graph(3, 3)
    assert nx.is_isomorphic(core, nx.MultiGraph(named))


def random_graphs(count):
    for seed in range(count):
        rng = random.Random(seed)
        n = rng.randint(1, 40)
        yield nx.gnm_random_graph(n, int(n * rng.uniform(0.9, 1.5 + 6 / n)), seed=seed)


def test_the_compiled_test_agrees_with_networkx():
    answers = []
    for graph in random_graphs(600):
        indexed = index_graph(graph)
        answers.append(is_planar(indexed.n, indexed.edges))
        assert answers[-1] == nx.is_planar(graph)
    assert 150 < sum(answers) < 450


def test_every_refusal_holds_a_subdivision():
    for graph in random_graphs(250):
        if not nx.is_planar(graph):
            assert_proves(refusal(graph), graph)


def grid_with_a_far_edge():
    graph = nx.grid_2d_graph(30, 30)
    graph.add_edge((3, 3), (25, 26))
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        grid_with_a_far_edge(),
        nx.circulant_graph(600, [1, 300]),
        nx.grid_2d_graph(20, 20, periodic=True),
        nx.complete_graph(60),
        nx.disjoint_union(nx.wheel_graph(50), nx.petersen_graph()),
    ],
    ids=["grid", "moebius ladder", "torus", "dense", "second component"],
)
def test_large_graphs_are_refused_in_one_readable_line(graph):
    error = refusal(graph)
    assert_proves(error, graph)
    assert "\n" not in str(error)
    assert len(str(error)) < 3000


def test_the_message_names_the_edges_and_the_way_out():
    error = refusal(nx.complete_graph("abcde"))
    assert "K5: 'a' - 'b'; 'a' - 'c'; " in str(error)
    assert "'auto'" in str(error)


def test_the_error_survives_pickling():
    error = refusal(nx.petersen_graph())
    assert pickle.loads(pickle.dumps(error)).edges == error.edges
