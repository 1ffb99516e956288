"""Forests on rings that lead outward: tidy, in order, and without crossings."""

import math
import random
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import roundel
from roundel.layouts.constructions.tidy_tree.walker import tidy_positions
from roundel.layouts.styles import auto
from tests.support import oracle
from tests.support.angles import apart, degrees, is_within, paths, turns

pytestmark = pytest.mark.usefixtures("short_search")


@pytest.fixture(autouse=True)
def no_search(monkeypatch):
    monkeypatch.setattr(auto, "search", None)
    monkeypatch.setattr("roundel.layouts.scale.angles.search_scale", None)


def some_tree(seed, n):
    rng = random.Random(seed)
    reach = rng.choice([2, 6, n])  # from nearly a path to bushy
    tree = nx.DiGraph((rng.randrange(max(v - reach, 0), v), v) for v in range(1, n))
    return tree if seed % 3 else nx.bfs_tree(nx.barabasi_albert_graph(n, 1, seed), 0)


def clockwise_turns(drawing, vertices):
    angles = [math.atan2(*drawing.positions[v]) for v in vertices]
    return [(b - a) % math.tau for a, b in pairwise(angles)]


@pytest.mark.parametrize("seed", range(30))
def test_walker_centres_parents_and_keeps_neighbours_apart(seed):
    tree = some_tree(seed, 60)
    order = list(nx.bfs_tree(tree, 0))
    number, depth = {v: i for i, v in enumerate(order)}, nx.shortest_path_length(tree, 0)
    parent = [-1] + [number[next(tree.predecessors(v))] for v in order[1:]]
    place = tidy_positions(parent, lambda a, b: 1 / depth[order[a]])
    for v in order:
        if children := [place[number[w]] for w in tree[v]]:
            assert place[number[v]] == pytest.approx((min(children) + max(children)) / 2)
    for u, v in pairwise(order):
        if depth[u] == depth[v]:
            assert place[number[v]] - place[number[u]] > 0.999 / depth[u]


@pytest.mark.parametrize("seed", range(18))
def test_a_forest_keeps_the_promises_without_a_search(seed):
    trees = [some_tree(seed + i, 5 + 4 * seed) for i in range(1 + seed % 2)]
    forest = nx.disjoint_union_all([*trees, nx.empty_graph(seed % 3, nx.DiGraph)])
    rings = roundel.rings_by_depth(forest)
    radii = np.cumsum(np.arange(max(rings.values()) + 1, 0, -1) ** 2) if seed % 4 == 0 else None
    drawing = roundel.draw(forest, rings, radii=radii)
    content = drawing.to_dict()
    assert oracle.on_rings(content)
    assert oracle.crossings(content) == oracle.touches(content) == 0
    assert drawing.report.spacing >= 0.5 or radii is not None


@pytest.mark.parametrize("seed", range(4))
def test_large_trees_have_even_fans_and_no_crossing(seed):
    tree = nx.random_labeled_tree(1500, seed=seed) if seed % 2 else some_tree(3 * seed, 1500)
    drawing = roundel.draw(tree)
    assert (drawing.report.crossings, drawing.report.touches) == (0, 0)
    assert drawing.report.spacing >= 0.5
    graph, rings = tree.to_undirected(), drawing.rings
    for v in graph:
        children = sorted((w for w in graph[v] if rings[w] > rings[v]), key=list(graph).index)
        if len(children) > 2 and all(graph.degree[w] == 1 for w in children):
            turns = clockwise_turns(drawing, children)
            assert max(turns) == pytest.approx(min(turns))


def test_equal_subtrees_are_alike_and_parents_centred():
    tree = nx.balanced_tree(3, 3)
    drawing = roundel.draw(tree, roundel.rings_by_hops(tree, 0))
    assert clockwise_turns(drawing, [1, 2, 3, 1]) == pytest.approx([math.tau / 3] * 3)
    fans = [clockwise_turns(drawing, range(first, first + 3)) for first in range(13, 40, 3)]
    assert np.ptp(fans) < 1e-9
    for parent in range(1, 13):
        (turn,) = clockwise_turns(drawing, [parent, 3 * parent + 2])
        assert math.cos(turn) == pytest.approx(1)
    assert roundel.draw(tree, roundel.rings_by_hops(tree, 0), "straight").report.bends == 0


def test_a_star_reads_like_a_clock():
    names = ["twelve", "two", "four", "six", "eight", "ten"]
    drawing = roundel.draw(nx.star_graph(["hub", *names]))
    assert drawing.positions["twelve"] == pytest.approx((0, 1))
    assert clockwise_turns(drawing, names) == pytest.approx([math.tau / 6] * 5)


def test_a_root_on_a_later_ring_gets_a_place_among_the_branches():
    forest = nx.Graph([(0, 1), (1, 2), (1, 3), (2, 4), (5, 6), (5, 7)])
    drawing = roundel.draw(forest, [[0], [1], [2, 3, 5], [4, 6, 7]])
    assert oracle.crossings(drawing.to_dict()) == drawing.report.touches == 0
    assert drawing.report.spacing >= 0.5


def assert_uncrossed(drawing):
    content = drawing.to_dict()
    assert oracle.on_rings(content)
    assert drawing.report.crossings == drawing.report.touches == 0
    if drawing.report.bends < 600:  # the oracle is slow
        assert oracle.crossings(content) == oracle.touches(content) == 0


def on_hops(tree, root=0, **options):
    return roundel.draw(tree, roundel.rings_by_hops(tree, root), **options)


def with_lengths(seed, n):
    """As in a phylogeny, some branches have no length, and some next to none."""
    tree, rng = some_tree(seed, n), random.Random(seed)
    for u, v in tree.edges:
        tree[u][v]["length"] = rng.choice([0, 1e-5, 0.01, *(rng.random() for _ in range(4))])
    tree[0][next(iter(tree[0]))]["length"] = 1
    return tree


def test_links_leave_their_parent_and_reach_their_child_along_the_ray():
    for path in paths(on_hops(nx.balanced_tree(3, 3))).values():
        z = np.array(path) @ [1, 1j]
        if z[0]:
            assert abs(np.angle((z[1] - z[0]) / z[0])) < 0.1
            assert abs(np.angle((z[-1] - z[-2]) / z[-1])) < 0.1
        assert (np.diff(abs(z)) > 0).all()


@pytest.mark.parametrize("label", [None, False])
def test_families_stand_apart(label):
    tree = nx.balanced_tree(6, 2)
    gaps = np.array(clockwise_turns(on_hops(tree, label=label), [*range(7, 43), 7])).reshape(6, 6)
    assert gaps[:, -1].min() > 1.8 * gaps[:, :-1].max()


def test_long_labels_do_not_spread_a_family_round_the_circle():
    tree = nx.Graph([(0, 1), (1, 2), *((2, leaf) for leaf in range(3, 9))])
    long = dict.fromkeys(tree, "a very long label " * 12)
    short, wide = (sum(clockwise_turns(on_hops(tree, label=x), range(3, 9))) for x in (None, long))
    assert wide <= 1.05 * max(short, math.pi)


@pytest.mark.parametrize("seed", range(12))
def test_dendrograms_and_distances_are_uncrossed(seed):
    tree = with_lengths(seed, 8 + 9 * seed)
    by_height = roundel.draw(tree, roundel.rings_by_score(tree, "height", root=0))
    assert_uncrossed(by_height)
    radius = {v: math.hypot(*point) for v, point in by_height.positions.items()}
    assert all(radius[v] == pytest.approx(by_height.radii[-1]) for v in tree if not tree[v])
    for kind in (None, "linear"):
        rings = roundel.rings_by_score(tree, "distance:length", root=0, scale=kind)
        assert_uncrossed(roundel.draw(tree, rings))


@pytest.mark.parametrize("seed", range(12))
def test_a_fan_holds_all_vertices_and_edges(seed):
    tree, sweep, start = with_lengths(seed, 6 + 12 * seed), (40, 180, 300)[seed % 3], 50 * seed
    score = roundel.rings_by_score(tree, "distance:length", root=0, scale="linear")
    rings = roundel.rings_by_hops(tree, 0) if seed % 4 else score
    drawing = roundel.draw(tree, rings, sweep=sweep, start_angle=start)
    assert_uncrossed(drawing)
    points = [point for path in paths(drawing).values() for point in path if any(point)]
    assert all(is_within(degrees(point), start, sweep) for point in points)


@pytest.mark.parametrize("seed", range(12))
def test_pins_are_exact_and_the_tree_goes_round_them(seed):
    tree, rng = some_tree(seed, 10 + 5 * seed), random.Random(seed)
    tree.add_edges_from((0, -k) for k in range(1, 4))
    main = rng.sample(list(tree[0]), 3)
    chosen = [rng.choice([v, *sorted(nx.descendants(tree, v))]) for v in main]
    pin = dict(zip(chosen, rng.sample(range(0, 360, 40), 3), strict=True))
    drawing = on_hops(tree, pin=pin)
    assert_uncrossed(drawing)
    assert all(apart(degrees(drawing.positions[v]), pin[v]) < 1e-6 for v in pin)


@pytest.mark.parametrize("seed", range(12))
def test_a_changed_tree_keeps_its_other_vertices_in_place(seed):
    tree, rng = some_tree(seed, 20 + 5 * seed), random.Random(seed)
    before = on_hops(tree)
    tree.add_edge(rng.choice([v for v in tree if tree[v]]), "new")
    tree.remove_node(rng.choice([v for v in before.positions if not tree[v]]))
    after = on_hops(tree, like=before)
    assert_uncrossed(after)
    moved = [v for v, turn in turns(before, after).items() if turn > 1e-6]
    assert all(after.rings[v] == after.rings["new"] for v in moved) and len(moved) <= len(tree) / 8


def test_one_pin_only_turns_the_tree():
    tree = some_tree(1, 40)
    turned = turns(on_hops(tree), on_hops(tree, pin={39: 123}))
    assert np.ptp(list(turned.values())) < 1e-6


def test_a_subtree_follows_its_new_parent():
    tree = nx.balanced_tree(3, 3)
    before = on_hops(tree)
    tree.remove_edge(1, 4)
    tree.add_edge(2, 4)
    after = on_hops(tree, like=before)
    assert_uncrossed(after)
    assert all(turns(before, after)[v] < 1e-6 for v in [3, *range(10, 13), *range(31, 40)])
    assert apart(*(degrees(after.positions[v]) for v in (2, 4))) < 75


def test_a_pin_moves_only_its_vertex_in_an_unchanged_tree():
    tree = nx.balanced_tree(3, 2)
    before = on_hops(tree)
    angle = degrees(before.positions[5]) + 1.5 * math.degrees(clockwise_turns(before, [5, 6])[0])
    after = on_hops(tree, like=before, pin={5: angle})
    assert_uncrossed(after)
    assert [v for v, turn in turns(before, after).items() if turn > 1e-6] == [5]


@pytest.mark.parametrize("seed", range(6))
def test_a_new_root_keeps_the_order_of_neighbours_and_the_way_to_its_old_parent(seed):
    directed = some_tree(seed, 30)
    tree, root = directed.to_undirected(), random.Random(seed).randrange(1, 30)
    before = on_hops(tree)
    after = on_hops(tree, root, like=before)
    assert_uncrossed(after)
    old_parent = next(directed.predecessors(root))
    way = np.subtract(before.positions[old_parent], before.positions[root])
    assert apart(degrees(way), degrees(after.positions[old_parent])) < 1e-6

    def round_about(drawing, v):
        lines = paths(drawing)
        step = {w: lines[frozenset((v, w))][1 if v < w else -2] for w in tree[v]}
        order = sorted(step, key=lambda w: degrees(np.subtract(step[w], drawing.positions[v])))
        return set(pairwise([*order, order[0]]))

    assert all(round_about(before, v) == round_about(after, v) for v in tree)


def comb(teeth):
    """A trunk with a twig of two at each vertex, on alternate sides."""
    tree = nx.DiGraph()
    for v in range(teeth):
        tree.add_edges_from([(v, v + 1), (v, -2 * v - 1)][:: (-1) ** v])
        tree.add_edge(-2 * v - 1, -2 * v - 2)
    return tree


@pytest.mark.parametrize("teeth", [2, 5, 9])
def test_a_thin_tree_has_straight_links_and_its_trunk_does_not_zigzag(teeth):
    drawing = on_hops(comb(teeth + 3))
    assert_uncrossed(drawing)
    assert drawing.report.bends == 0
    steps = np.diff([complex(*drawing.positions[v]) for v in range(teeth + 1)])
    assert np.abs(np.angle(steps[1:] / steps[:-1])).max() < math.radians(35)


def test_the_branches_of_a_thin_tree_share_the_circle_evenly():
    tree = nx.Graph([(0, 1), (0, 2), (0, 3), (0, 4), (4, 5), (5, 6)])
    turns = clockwise_turns(on_hops(tree), [1, 2, 3, 4, 1])
    assert turns == pytest.approx([math.pi / 2] * 4, abs=0.3)


@pytest.mark.parametrize("seed", range(6))
def test_long_chains_are_steep_so_that_labels_fit_beside_them(seed):
    tree = nx.star_graph(2 + seed)
    nx.add_path(tree, [2, *range(10, 20)])
    x, y = np.abs(on_hops(tree).positions[19])
    assert y > x


@pytest.mark.parametrize("seed", range(12))
def test_a_tree_with_a_tie_between_two_branches_needs_no_search(seed):
    rng, graph = random.Random(seed), nx.balanced_tree(2, 3)
    graph.add_edge(rng.randrange(7, 11), rng.randrange(11, 15))
    drawing = on_hops(graph)
    assert_uncrossed(drawing)
    assert drawing.report.bends == drawing.report.grazes == 0
    assert drawing.report.spacing >= 0.5


def test_a_tight_fan_opens_into_the_room_beside_it():
    tree = nx.star_graph(400)
    tree.add_edges_from((1, -leaf) for leaf in range(1, 6))
    drawing = on_hops(tree, label=False)
    distance = math.dist(drawing.positions[-1], drawing.positions[-2])
    assert distance > drawing.radii[-1] / 70


def test_the_gap_under_a_wide_fork_is_wider_than_the_trunk_before_it():
    tree = nx.balanced_tree(6, 2)
    nx.add_path(tree, ["root", "trunk", 0])
    gaps = np.diff(on_hops(tree, "root").radii)
    assert gaps[2] > 1.5 * gaps[:2].max()


def test_a_centre_without_edges_may_stand_in_a_forest():
    assert_uncrossed(roundel.draw(nx.Graph({0: [], 1: [2, 3]}), [[0], [1], [2, 3]]))


@pytest.mark.parametrize("label", [None, False])
def test_chains_that_begin_on_later_rings_are_spread_with_the_rest(label):
    forest = nx.disjoint_union_all([nx.path_graph(3)] * 4)
    rings = {v: v % 3 + 2 * (v >= 3) for v in forest}
    drawing = roundel.draw(forest, rings, label=label)
    assert_uncrossed(drawing)
    assert min(clockwise_turns(drawing, [2, 3, 6, 9, 2])) > math.radians(45)
