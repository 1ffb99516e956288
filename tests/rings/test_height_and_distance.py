"""Rings that are measured from a root, and the root that is taken by default."""

import random

import networkx as nx
import pytest

import roundel
from roundel import RoundelError
from roundel.columns.lookup import vertex_values
from roundel.rings.given import resolve_rings


def with_lengths(graph, seed):
    rng = random.Random(seed)
    for *_, own in graph.edges(data=True):
        own["km"] = rng.randint(1, 40)
    return graph


def captions_of(graph, rings):
    found = resolve_rings(graph, rings)
    return {v: found.captions[ring] for v, ring in zip(graph, found.ring, strict=True)}


def centre_of(graph):
    return {vertex for vertex, ring in roundel.rings_by_hops(graph).items() if ring == 0}


@pytest.mark.parametrize("seed", range(5))
def test_height_is_the_longest_way_down_and_leaves_lie_on_the_rim(seed):
    tree = nx.random_labeled_tree(25, seed=seed)
    down, rings = nx.bfs_tree(tree, 3), roundel.rings_by_score(tree, "height", root=3)
    for v, caption in captions_of(tree, rings).items():
        height = max(nx.single_source_shortest_path_length(down, v).values())
        assert int(caption) == height == max(rings.values()) - rings[v]


def test_every_tree_of_a_forest_ends_on_the_rim():
    forest = nx.DiGraph(["ab", "bc", "ad", "yx", "zx"])
    forest.add_node("lone")
    assert roundel.rings_by_score(forest, "height", root="a") == {
        "a": 0,
        "b": 1,
        "x": 1,
        **dict.fromkeys([*"cdyz", "lone"], 2),
    }


def test_an_attribute_called_height_is_still_a_score():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 190, 1: 150, 2: 170}, "height")
    assert roundel.rings_by_score(graph, "height") == {0: 0, 1: 2, 2: 1}


@pytest.mark.parametrize("follow", [None, "out", "in"])
@pytest.mark.parametrize("seed", range(3))
def test_a_caption_on_a_scale_is_the_length_of_the_shortest_way(seed, follow):
    graph = nx.MultiDiGraph(nx.gnm_random_graph(20, 30, seed=seed, directed=True))
    graph.add_edges_from(list(graph.edges())[:8])
    with_lengths(graph, seed)
    ways = {"out": graph, "in": graph.reverse()}.get(follow)
    ways = ways or nx.MultiGraph(list(graph.edges(data=True)))
    ways.add_nodes_from(graph)
    lengths = nx.multi_source_dijkstra_path_length(ways, [0, 1], weight="km")
    rings = roundel.rings_by_score(graph, "distance:km", root=[0, 1], follow=follow, scale="linear")
    assert captions_of(graph, rings) == {v: str(lengths.get(v, "not reached")) for v in graph}
    assert sorted(lengths, key=rings.get) == sorted(lengths, key=lengths.get)


@pytest.mark.parametrize("seed", range(5))
def test_the_rings_of_a_tree_put_each_child_beyond_its_parent(seed):
    tree = with_lengths(nx.random_labeled_tree(40, seed=seed), seed)
    rings = roundel.rings_by_score(tree, "distance:km", root=0)
    assert all(rings[child] > rings[parent] for parent, child in nx.bfs_edges(tree, 0))
    lengths = nx.single_source_dijkstra_path_length(tree, 0, weight="km")
    for v, caption in captions_of(tree, rings).items():
        ends = caption.split("–")
        assert int(ends[0]) <= lengths[v] <= int(ends[-1])
    assert max(rings.values()) + 1 < len(set(lengths.values()))


def test_other_graphs_get_rings_of_a_round_width_or_the_bins_asked_for():
    cycle = nx.cycle_graph(9)
    nx.set_edge_attributes(cycle, 7.5, "min")

    def outward(**options):
        rings = roundel.rings_by_score(cycle, "distance:min", root=0, **options)
        return [captions_of(cycle, rings)[v] for v in range(5)]

    assert outward() == ["0", "under 10", "15 to <20", "20 to <25", "25 or more"]
    assert outward(bins=[20]) == ["0", *["under 20"] * 2, *["20 or more"] * 2]
    assert len(set(outward(count=3))) == 3


@pytest.mark.parametrize("upward", [False, True])
def test_a_hierarchy_may_keep_the_length_of_a_branch_with_its_child(upward):
    tree = nx.DiGraph(["ab", "ac", "cd"])
    nx.set_node_attributes(tree, {"b": 5, "c": 1, "d": 2}, "length")
    tree = tree.reverse() if upward else tree
    rings = roundel.rings_by_score(tree, "distance:length", root="a", scale="linear")
    assert captions_of(tree, rings) == {"a": "0", "b": "5", "c": "1", "d": "3"}


@pytest.mark.parametrize("length", [None, "", -1, "far", float("inf"), True])
def test_a_bad_length_is_refused_by_its_edge(length):
    graph = nx.Graph([("a", "b", {"km": 1}), ("b", "c", {"km": length})])
    with pytest.raises(RoundelError, match="The km of the edge from 'b' to 'c' is"):
        roundel.rings_by_score(graph, "distance:km")


@pytest.mark.parametrize(
    ("edges", "score", "options", "message"),
    [
        ("ab bc ca", "height", {}, "needs a tree.*cycle through 'a', 'b', 'c'"),
        ("ab bc", "height", {"root": ["a", "c"]}, "lie in one tree"),
        ("ab bc", "height", {"count": 2}, "one ring for each step"),
        ("ab bc", "distance", {}, "distance:weight"),
        ("ab bc", "distance:kms", {}, "no attribute 'kms'.*Did you mean 'km'"),
        ("ab bc", "distance:km", {"scale": "log"}, "root's distance of 0"),
        ("ab bc", "degree", {"root": "a"}, "root= goes with"),
        ("ab bc", "component", {}, "Components are groups"),
    ],
)
def test_a_wrong_request_is_refused(edges, score, options, message):
    with pytest.raises(RoundelError, match=message):
        roundel.rings_by_score(with_lengths(nx.Graph(edges.split()), 0), score, **options)


def test_the_one_vertex_that_leads_to_all_is_the_centre_and_not_the_one_that_all_use():
    graph = nx.DiGraph([("app", "a"), "ab", "bc", "ac", "cd", "bd"])
    graph.add_edges_from((v, "libc") for v in list(graph))
    assert centre_of(graph) == {"app"}
    graph.add_edge("tool", "libc")
    assert centre_of(graph) == {"libc"}


def test_a_graph_that_is_mostly_other_components_has_a_root_in_each():
    stars = nx.disjoint_union_all([nx.star_graph(3), nx.star_graph(4), nx.star_graph(2)])
    assert centre_of(stars) == {0, 4, 9}
    assert centre_of(stars.subgraph(range(9))) == {4}
    assert vertex_values(stars, "component", "color") == [2] * 4 + [1] * 5 + [3] * 3
    assert roundel.rings_by_hops(stars, 4)[0] == 2


def test_very_many_isolated_vertices_share_out_rings_unless_a_root_is_given():
    graph = nx.empty_graph(1_300)
    graph.add_edge(0, 1)
    assert set(roundel.rings_by_hops(graph).values()) == {0, 1, 2, 3, 4}
    assert set(roundel.rings_by_hops(graph, 0).values()) == {0, 1, 2}
