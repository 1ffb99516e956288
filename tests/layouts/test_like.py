"""Keeping to an earlier drawing."""

import math
import random
from functools import cache
from statistics import mean

import networkx as nx
import pytest

import roundel
from roundel.cli import main
from tests.support.angles import apart, degrees, paths, turns, wedges_clockwise

WITH_CENTRE = ["auto", "straight", "zones"]
STYLES = [*WITH_CENTRE, "bundled"]


def club():
    return nx.Graph(nx.karate_club_graph())


@cache
def first(style, sectors=None):
    rings = roundel.rings_by_hops(club(), 2)
    return roundel.draw(club(), rings, style, effort="quick", sectors=sectors)


def changed(seed):
    graph, rng = club(), random.Random(seed)
    graph.remove_edges_from(rng.sample([e for e in graph.edges if 2 not in e and 11 not in e], 2))
    graph.add_edges_from(rng.sample(sorted(nx.non_edges(graph)), 2))
    graph.add_node(34, club="Officer")
    graph.add_edge(34, 33)
    return graph


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("sectors", [None, "club", "community"])
def test_an_unchanged_graph_gives_the_unchanged_drawing(style, sectors, tmp_path):
    first(style, sectors).save(tmp_path / "first.json")
    again = roundel.draw(club(), like=tmp_path / "first.json", seed=0)
    assert again.to_dict() == first(style, sectors).to_dict()


def test_the_order_of_the_rows_and_the_type_of_the_ids_do_not_matter():
    graph = nx.Graph((str(v), str(u)) for u, v in reversed(list(club().edges)))
    again = roundel.draw(graph, like=first("auto"), seed=5)
    assert {int(v): point for v, point in again.positions.items()} == first("auto").positions
    assert again.report.crossings == first("auto").report.crossings


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("sectors", [None, "club"])
def test_a_small_change_moves_little(style, sectors):
    before = first(style, sectors)
    after = [roundel.draw(changed(seed), like=before, effort="quick") for seed in range(3)]
    # Fresh drawings turn by about 80 degrees.
    assert mean(mean(turns(before, one).values()) for one in after) < 10
    for one in after:
        assert one.style == style
        assert one.rings[2] == 0
        for caption, sides in wedges_clockwise(before).items():
            assert wedges_clockwise(one)[caption] == pytest.approx(sides)
        assert sum(one.positions[v] == before.positions[v] for v in club()) >= 17
        assert one.radii[:3] == before.radii[:3]
        assert not one.report.touches


def test_unchanged_edges_keep_their_curves():
    graph = club()
    graph.add_edge(16, 34)
    before, after = paths(first("auto")), paths(roundel.draw(graph, like=first("auto")))
    curved = [edge for edge, path in before.items() if len(path) > 2]
    # Over eight seeds, from half to all of them did. A fresh search would keep none.
    assert sum(after[edge] == before[edge] for edge in curved) >= len(curved) / 3 > 0


@pytest.mark.parametrize("style", WITH_CENTRE)
def test_a_pin_moves_one_vertex_and_its_edges(style):
    before = first(style)
    ring = sorted(
        degrees(before.positions[v]) for v in club() if before.rings[v] == before.rings[4]
    )
    gap, start = max(((b - a) % 360, a) for a, b in zip(ring, ring[1:] + ring[:1], strict=True))
    after = roundel.draw(club(), like=before, pin={4: start + gap / 2})
    assert apart(degrees(after.positions[4]), start + gap / 2) < 1e-9
    assert [v for v in club() if after.positions[v] != before.positions[v]] == [4]
    assert all(4 in edge for edge, path in paths(after).items() if path != paths(before)[edge])


def test_pins_hold_until_they_are_released():
    pinned = roundel.draw(club(), like=first("straight"), pin={4: 123})
    later = roundel.draw(changed(0), like=pinned, effort="quick")
    assert degrees(later.positions[4]) == pytest.approx(123)
    assert "pinned" not in roundel.draw(club(), like=pinned, pin={4: None}).to_dict()


@pytest.mark.parametrize("style", WITH_CENTRE)
def test_a_new_root_keeps_the_directions(style):
    before = first(style)
    after = roundel.draw(club(), roundel.rings_by_hops(club(), 8), like=before, effort="quick")
    assert after.positions[8] == (0, 0)
    assert mean(turns(before, after).values()) < 35
    assert apart(degrees(after.positions[2]), degrees(before.positions[8])) > 90


@pytest.mark.parametrize("rings", ["club", roundel.rings_by_score(club(), "degree", 3)])
def test_the_rings_keep_their_meaning(rings):
    order = ["Officer", "Mr. Hi"] if rings == "club" else None
    before = roundel.draw(club(), rings, "straight", effort="quick", ring_order=order)
    after, graph = roundel.draw(changed(1), like=before, effort="quick"), changed(1)
    assert after.to_dict()["ring_title"] == before.to_dict()["ring_title"]
    if rings == "club":
        assert after.rings == {v: order.index(name) for v, name in graph.nodes(data="club")}
    else:
        assert after.rings == roundel.rings_by_score(graph, "degree", 3)


def test_communities_keep_their_numbers():
    before = first("straight", "community")
    after = roundel.draw(changed(2), like=before, effort="quick", seed=3)
    pairs = zip(before.to_dict()["communities"], after.to_dict()["communities"], strict=False)
    assert sum(old == new for old, new in pairs) >= 30


def test_other_arguments_replace_the_earlier_choices():
    after = roundel.draw(club(), style="auto", like=first("zones", "club"), sectors=False)
    assert (after.style, after.to_dict()["wedges"], after.zones) == ("auto", [], None)
    turned = roundel.draw(club(), like=first("straight"), start_angle=90, effort="quick")
    assert 70 < mean(turns(first("straight"), turned).values()) < 110


def test_a_drawing_of_another_graph_is_refused_with_ids_from_both():
    with pytest.raises(roundel.RoundelError, match=r"ids are 0, 1, .* graph's are 'a', 'b'"):
        roundel.draw(nx.Graph(["ab"]), like=first("straight"))


def test_the_flags(tmp_path):
    edges, old, new = (str(tmp_path / name) for name in ("e.csv", "old.json", "new.json"))
    (tmp_path / "e.csv").write_text("from,to\na,b\nb,c\nc,a\nc,x=y\nx=y,e\n")
    flags = ["--root", "a", "--sweep", "180", "--start-angle", "-90", "--effort", "quick"]
    assert main(["draw", edges, *flags, "-o", old]) == 0
    assert main(["draw", edges, "--like", old, "--pin", "x=y=-45", "-o", new]) == 0
    assert degrees(roundel.load(new).positions["x=y"]) == pytest.approx(315)
    assert roundel.load(new).positions["b"] == roundel.load(old).positions["b"]
    assert main(["draw", edges, "--pin", "b"]) == 2


def scored():
    graph = nx.DiGraph(nx.bfs_tree(nx.balanced_tree(2, 2), 0))
    for v, own in graph.nodes(data=True):
        own |= {"score": 3 * v + 1, "tier": v // 3, "some": v or None}
    nx.set_edge_attributes(graph, {edge: edge[1] for edge in graph.edges}, "weight")
    return graph


def rings_of(drawing):
    plain = drawing.to_dict()
    return drawing.rings, plain["ring_title"], plain["ring_captions"]


BY = roundel.rings_by_score
RECIPES = {
    "hops": lambda G: roundel.rings_by_hops(G, 1),
    "depth": roundel.rings_by_depth,
    "numbers": lambda G: "tier",
    "other case": lambda G: BY(G, "Score", 3),
    "cuts": lambda G: BY(G, "score", bins=[5, 12.5]),
    "missing": lambda G: BY(G, "some", 3, missing="outside"),
    "scale": lambda G: BY(G, "score", scale="linear"),
    "height": lambda G: BY(G, "height", root=1),
    "distance": lambda G: BY(G, "distance:weight", root=2, bins=[3, 6]),
    "strength": lambda G: BY(G, "strength", 3),
}


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("recipe", RECIPES.values(), ids=RECIPES)
def test_rings_are_made_again_as_they_were(recipe, reverse):
    revalued = scored()
    revalued.nodes[6].update(score=2, tier=3, some=None)
    revalued.edges[2, 6]["weight"] = 40
    grown = revalued.copy()
    grown.add_node(7, score=50, tier=1, some=9)
    grown.add_edge(6, 7, weight=1)

    def fresh(graph):
        style = "straight" if recipe is RECIPES["scale"] else "bundled"  # the quickest
        return roundel.draw(graph, recipe(graph), style, effort="quick", reverse=reverse)

    before = fresh(scored())
    assert roundel.draw(scored(), like=before).positions == before.positions
    for graph in revalued, grown:
        assert rings_of(roundel.draw(graph, like=before, effort="quick")) == rings_of(fresh(graph))


def test_a_scale_of_scores_that_the_graph_does_not_hold_stays():
    rings = BY(scored(), {v: 1 / (v + 3) for v in scored()}, scale="log")
    before = roundel.draw(scored(), rings, effort="quick", ego="me")
    after = roundel.draw(scored(), like=before)
    assert (after.positions, rings_of(after)) == (before.positions, rings_of(before))


def test_a_new_name_gets_a_ring_outside():
    graph = club()
    before = roundel.draw(graph, "club", "bundled", ring_order=["Officer", "Mr. Hi"])
    graph.nodes[5]["club"] = "Left"
    assert rings_of(roundel.draw(graph, like=before))[2] == ["Officer", "Mr. Hi", "Left"]


def test_a_style_that_cannot_keep_to_a_drawing_gives_way_to_auto():
    before = roundel.draw(scored(), style="planar", effort="quick")
    assert roundel.draw(scored(), like=before, effort="quick").style == "auto"


def test_a_former_centre_comes_to_lie_within_the_sweep():
    graph = nx.cycle_graph(5)
    options = {"effort": "quick", "sweep": 170}
    before = roundel.draw(
        graph, roundel.rings_by_hops(graph, 0), "straight", pin={1: 0.5}, **options
    )
    after = roundel.draw(graph, roundel.rings_by_hops(graph, 1), like=before, **options)
    assert all(degrees(after.positions[v]) <= 170 + 1e-6 for v in (0, 2, 3, 4))


def test_vertices_follow_a_wedge_that_has_to_shrink():
    graph = nx.path_graph(18)
    nx.set_node_attributes(graph, {v: "abc"[v // 6] for v in graph}, "side")
    before = roundel.draw(graph, [list(graph)], effort="quick", sectors="side", sweep=40)
    for extra in range(18, 24):
        graph.add_node(extra, side="b")
        rings = {v: 1 + v % 3 if own["side"] != "b" else 1 for v, own in graph.nodes(data=True)}
        after = roundel.draw(graph, rings, like=before, effort="quick")
        sides = {wedge["caption"]: wedge for wedge in after.to_dict()["wedges"]}
        for v, (x, y) in after.positions.items():
            own = sides[graph.nodes[v]["side"]]
            assert (math.atan2(y, x) - own["start"]) % math.tau <= own["end"] - own["start"]


def test_the_hollow_middle_of_bundles_is_not_kept_in_another_style():
    tiers = [[0, 1], [2, 3], [4, 5, 6]]
    before = roundel.draw(scored(), tiers, "bundled")
    after = roundel.draw(scored(), like=before, style="straight", effort="quick")
    assert after.radii == roundel.draw(scored(), tiers, "straight", effort="quick").radii


def test_a_pin_leaves_the_tight_parts_of_a_tree_on_a_scale_alone():
    tree = nx.balanced_tree(3, 3)
    lengths = {edge: 0.02 if edge[0] == 0 else 1 for edge in tree.edges}
    nx.set_edge_attributes(tree, lengths, "weight")
    tree.add_edge(0, "far", weight=9)
    before = roundel.draw(tree, BY(tree, "distance:weight", root=0, scale="linear"), effort="quick")
    pin = {"far": degrees(before.positions["far"]) + 180}
    after = roundel.draw(tree, like=before, pin=pin, effort="quick")
    assert [v for v in tree if after.positions[v] != before.positions[v]] == ["far"]


def test_a_pin_leaves_the_other_rings_of_a_tight_fan_alone():
    rng = random.Random(0)
    tree = nx.Graph([(rng.randrange(max(1, v // 2)), v) for v in range(1, 120)])
    before = roundel.draw(tree, style="straight", effort="quick", sweep=180)
    for held in (v for v in range(20, 120, 20) if before.rings[v]):
        pin = {held: (degrees(before.positions[held]) + 40) % 180}
        after = roundel.draw(tree, like=before, pin=pin, effort="quick")
        moved = {before.rings[v] for v in tree if after.positions[v] != before.positions[v]}
        assert moved == {before.rings[held]}


@pytest.mark.parametrize("style", ["auto", "bundled"])
def test_an_earlier_pin_gives_way_when_its_wedge_moves_from_it(style):
    graph = nx.star_graph(8)
    nx.set_node_attributes(graph, {v: "ab"[v > 4] for v in graph}, "team")
    options = {"effort": "quick", "sectors": "team", "sector_order": ["a", "b"], "sweep": 180}
    before = roundel.draw(graph, style=style, pin={1: 75}, **options)
    graph.add_nodes_from(range(9, 60), team="b")
    graph.add_edges_from((0, v) for v in range(9, 60))
    after = roundel.draw(graph, like=before, effort="quick")
    is_held = apart(degrees(after.positions[1]), 75) < 1e-6
    assert is_held != any("pin of 1 can no longer hold" in text for text in after.notes)
    with pytest.raises(roundel.RoundelError, match="pin"):
        roundel.draw(graph, like=before, effort="quick", pin={1: 270})
