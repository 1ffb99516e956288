import random
from collections import Counter

import networkx as nx
import pytest

import roundel
from roundel import RoundelError
from roundel.model.notes import collect_notes
from roundel.rings.given import resolve_rings
from roundel.rings.hops import within_reach


def captioned(graph, rings):
    """Each vertex's caption, and the notes."""
    with collect_notes() as notes:
        found = resolve_rings(graph, rings)
    return dict(zip(graph, (found.captions[i] for i in found.ring), strict=True)), " ".join(notes)


def centre_of(graph):
    return {vertex for vertex, ring in roundel.rings_by_hops(graph).items() if ring == 0}


@pytest.mark.parametrize("follow", [None, "out", "in"])
@pytest.mark.parametrize("seed", range(6))
def test_a_caption_is_the_distance_and_the_unreached_lie_beyond(seed, follow):
    graph = nx.gnm_random_graph(40, 36, seed=seed, directed=True)
    walked = {None: graph.to_undirected(), "out": graph, "in": graph.reverse()}[follow]
    hops = nx.multi_source_dijkstra_path_length(walked, {0, 1})
    rings = roundel.rings_by_hops(graph, [0, 1], follow=follow)
    captions, notes = captioned(graph, rings)
    assert captions == {v: str(hops.get(v, "not reached")) for v in graph}
    assert min(rings[v] for v in graph if v not in hops) == max(hops.values()) + 1
    assert "No path from 0, 1" in notes
    with collect_notes():
        kept, _ = within_reach(graph, [0, 1], 2, follow)
    assert nx.utils.graphs_equal(kept, graph.subgraph(v for v in hops if hops[v] <= 2))


def test_an_edge_without_an_arrow_is_followed_both_ways():
    graph = nx.DiGraph([("b", "a", {"dir": "none"}), ("c", "a")])
    captions, _ = captioned(graph, roundel.rings_by_hops(graph, "a", follow="out"))
    assert captions == {"a": "0", "b": "1", "c": "not reached"}


@pytest.mark.parametrize("upward", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_the_tops_of_a_forest_are_in_the_centre_whichever_way_arrows_run(seed, upward):
    rng = random.Random(seed)
    edges = [((t, rng.randrange(max(v - 3, 0), v)), (t, v)) for t in "xy" for v in range(1, 20)]
    edges += [(("x", 2), ("x", 19)), (("x", 0), ("x", 0))]  # a dotted line, and one's own manager
    rng.shuffle(edges)
    graph = nx.DiGraph(edge[::-1] if upward else edge for edge in edges)
    graph.add_node("alone")
    assert centre_of(graph) == {("x", 0), ("y", 0)}


def test_a_directed_graph_that_is_no_hierarchy_keeps_its_central_vertex():
    assert centre_of(nx.DiGraph(["ab", "cb", "cd", "ed"])) == {"c"}
    tangle = nx.DiGraph((v + step, v) for v in range(12) for step in (1, 2, 3))
    assert centre_of(tangle) == centre_of(tangle.to_undirected())
    assert centre_of(nx.path_graph(5, nx.DiGraph)) == {0}


@pytest.mark.parametrize(
    ("stated", "centre"), [("a", "a"), (["a", "e", "gone"], "ae"), ("gone", "c"), ({"k": []}, "c")]
)
def test_the_root_that_a_file_states_is_the_default(stated, centre):
    graph = nx.path_graph("abcde")
    graph.graph["root"] = stated
    assert centre_of(graph) == set(centre)
    assert roundel.rings_by_hops(graph, "b")["b"] == 0


def test_vertices_without_any_edge_share_one_ring():
    assert roundel.rings_by_hops(nx.empty_graph(3)) == {0: 0, 1: 0, 2: 0}


def test_depth_names_its_cycles_and_puts_isolated_vertices_beyond():
    graph = nx.MultiDiGraph(["ab", "ab", "bc", "ac", "cc", "cd", "dc", "de", "zz"])
    captions, notes = captioned(graph, roundel.rings_by_depth(graph))
    assert captions == {"a": "0", "b": "1", "c": "2", "d": "2", "e": "3", "z": "not reached"}
    assert "cycle share a ring: 'c', 'd'." in notes
    with pytest.raises(RoundelError, match="--directed"):
        roundel.rings_by_depth(nx.Graph(["ab"]))


@pytest.mark.parametrize("seed", range(8))
def test_depth_is_the_most_steps_that_cannot_be_undone(seed):
    graph = nx.gnm_random_graph(25, 34, seed=seed, directed=True)
    graph.remove_nodes_from(list(nx.isolates(graph)))
    depth = dict.fromkeys(graph, 0)
    steps = [(u, v, not nx.has_path(graph, v, u)) for u, v in graph.edges]
    for u, v, onward in steps * len(graph):
        depth[v] = max(depth[v], depth[u] + onward)
    assert roundel.rings_by_depth(graph) == depth


@pytest.mark.parametrize("stated", [False, True])
def test_fragments_beside_a_large_hierarchy_get_no_roots(stated):
    graph = nx.balanced_tree(3, 3, nx.DiGraph)
    graph.add_edges_from(["ab", "cd", "ef"])
    graph.graph["root"] = [0, *"ace"] if stated else None
    rings = roundel.rings_by_hops(graph)
    assert [v for v in graph if rings[v] == 0] == [0]
    assert min(rings[v] for v in "abcdef") == 4
    assert roundel.rings_by_hops(graph, [0, "a"])["a"] == 0


@pytest.mark.parametrize(("part", "band"), [(nx.cycle_graph(9), {2}), (nx.wheel_graph(30), {2, 3})])
def test_the_band_has_one_ring_or_two_for_a_component_with_long_edges(part, band):
    rings = roundel.rings_by_hops(nx.disjoint_union(nx.wheel_graph(300), part))
    assert {rings[300 + v] for v in part} == band


def stars(sizes, kind=nx.Graph):
    """A star of each size. The hub of star i is (i, 0)."""
    graph = kind()
    for i, size in enumerate(sizes):
        nx.add_star(graph, [(i, v) for v in range(size)])
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize(
    ("sizes", "rooted"),
    [
        ([200, 24, 18, *[2] * 300], 1),
        ([60, 50, 30, 16, 15, *[3] * 100], 4),
        ([400, 90, 90, 40, *[2] * 60], 3),
        ([10, 6, 4, 4], 4),
        ([4, *[3] * 80], 81),
        ([*range(40, 20, -1)] * 3, 60),
    ],
)
def test_of_many_components_those_that_stand_out_get_roots(sizes, rooted, kind):
    assert centre_of(stars(sizes, kind)) == {(i, 0) for i in range(rooted)}


def test_a_large_second_component_gets_a_root():
    assert centre_of(stars([180, 70, 10, 5, 2])) == {(0, 0), (1, 0)}


def test_the_title_says_if_only_the_largest_components_have_roots():
    for sizes, which in [([20] * 5, "5"), ([20] * 5 + [2] * 60, "the 5 largest")]:
        graph = stars(sizes)
        with collect_notes():
            title = resolve_rings(graph, roundel.rings_by_hops(graph)).title
        assert title == f"hops from the centres of {which} components"


@pytest.mark.parametrize(("isolated", "rings_in_band"), [(0, 4), (10, 4), (800, 6)])
def test_a_crowded_band_has_lanes_that_keep_components_whole(isolated, rings_in_band):
    graph = stars([100, *[5] * 50, *[2] * 500, *[1] * isolated])
    rings = roundel.rings_by_hops(graph)
    captions, _ = captioned(graph, rings)
    band = Counter(rings[v] for v in graph if captions[v] == "not reached")
    assert band.total() == len(graph) - 100
    assert sorted(band) == [*range(2, 2 + rings_in_band)]
    assert max(band.values()) <= 450
    assert all(abs(rings[u] - rings[v]) == 1 for u, v in graph.edges)
