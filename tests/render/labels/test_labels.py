"""Labels, shapes and edge labels, measured on the SVG."""

import math
import random
import re
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely

import roundel
from roundel.model.appearance import Appearance
from roundel.model.geometry import polar_points
from roundel.render.appearance.label_text import label_room
from roundel.render.appearance.priority import rank_vertices
from roundel.render.appearance.wrapping import wrap
from roundel.render.primitives.boxes import ExactInk, boxes_at, corners, overlapping
from roundel.render.primitives.layers import Bounds, Paths
from roundel.render.scene.vertices import FILL, allowances
from tests.support.pictures import Picture, placed, styled, turn_of, written


def at(graph, radius, angle, rings=1):
    """A drawing whose vertices are at these polar coordinates."""
    drawing = placed(graph, rings)
    points = polar_points(np.broadcast_to(radius, len(graph)), np.asarray(angle))
    return replace(drawing, geometry=replace(drawing.geometry, points=points))


def stations(count):
    return nx.empty_graph([f"station {i}" for i in range(count)])


def manners(picture, graph):
    """For each vertex: whether its label lies along its ray, and whether it is outside its ring."""
    found = {}
    for text, box in zip(picture.parts("labels", "text"), picture.inked("labels"), strict=True):
        x, y, _ = picture.discs()[list(graph).index(text.text)]
        along = abs((math.degrees(math.atan2(y, x)) - turn_of(text) + 90) % 180 - 90) < 1
        found[text.text] = along, math.hypot(box.centroid.x, box.centroid.y) > math.hypot(x, y)
    return [found[vertex] for vertex in graph]


@pytest.mark.parametrize("seed", range(4))
def test_the_grid_finds_exactly_the_boxes_that_overlap(seed):
    rng = np.random.default_rng(seed)
    ones, others = (
        boxes_at(rng.uniform(-99, 99, (n, 2)), 9 * rng.pareto(1, n), 4.0, rng.uniform(0, 7, n))
        for n in (300, 200)
    )
    tree = shapely.STRtree(shapely.polygons(corners(others)))
    expected = tree.query(shapely.polygons(corners(ones)), "intersects")
    assert sorted(zip(*overlapping(ones, others), strict=True)) == sorted(map(tuple, expected.T))


@pytest.mark.parametrize("seed", range(3))
def test_the_ink_under_a_box_is_the_length_of_the_edges_in_it(seed):
    rng = np.random.default_rng(seed)
    lines, weights = rng.uniform(-50, 50, (20, 3, 2)), rng.uniform(0.5, 2, 20)
    boxes = boxes_at(rng.uniform(-50, 50, (99, 2)), 15.0, 4.0, rng.uniform(0, 7, 99))
    page, firm = Bounds(-50, -50, 50, 50), np.ones(20, dtype=bool)
    ink = ExactInk(Paths.of(lines), weights, page, 2.0, firm, np.zeros(20))
    letters = shapely.polygons(corners(boxes - [0, 0, 0.44, 0, 0, 0]))
    inside = shapely.length(shapely.intersection(letters[:, None], shapely.linestrings(lines)))
    assert ink.under(boxes) == pytest.approx(inside @ weights / (2 * boxes[:, 3]))


@pytest.mark.parametrize("turn", [0.0, 0.3, 0.7, 1.2])
def test_no_edge_runs_through_a_label_of_a_small_wheel(turn):
    graph = nx.relabel_nodes(nx.wheel_graph(7), "city {}".format)
    drawing = roundel.draw(
        graph, roundel.rings_by_hops(graph, "city 0"), "straight", 0, "quick"
    )._data
    cos, sin = math.cos(turn), math.sin(turn)
    points = drawing.geometry.points @ [[cos, sin], [-sin, cos]]
    picture = Picture(replace(drawing, geometry=replace(drawing.geometry, points=points)))
    edges = shapely.MultiLineString(picture.paths("edges"))
    assert shapely.intersects(picture.inked("labels"), edges).tolist() == [False] * 7


def test_a_full_rim_has_all_its_labels_outside_it():
    graph = stations(270)
    assert set(manners(Picture(placed(graph, rings=1)), graph)) == {(True, True)}


def test_a_long_label_of_a_loop_is_shown():
    graph = nx.MultiDiGraph([(0, 1), (1, 1)])
    texts = ["", "retry until it is acknowledged"]
    assert " ".join(Picture(placed(graph), edge_label=texts).texts("edge-labels")) == texts[1]


def test_records_show_their_titles_unless_labels_are_asked_for():
    names = ["User\nid\nname\nmail\nrole", "Log\nid\ntime"]
    drawing = placed(nx.empty_graph(names))
    picture = Picture(drawing)
    assert sorted(picture.texts("labels")) == ["Log", "User"]
    assert "first line" in " ".join(picture.texts("headings"))
    assert len(Picture(drawing, label=names).texts("labels")) == 8


@pytest.mark.parametrize("seed", range(5))
def test_a_label_without_a_pointer_is_plainly_nearest_to_its_own_vertex(seed):
    graph = nx.relabel_nodes(nx.gnm_random_graph(70, 90, seed), "gene{}".format)
    picture = Picture(placed(graph, 4, seed))
    discs, doubtful = picture.discs(), 0
    dots = shapely.MultiPoint([path[0] for path in picture.paths("pointers")])
    for text, box in zip(picture.texts("labels"), picture.inked("labels"), strict=True):
        gaps = shapely.distance(box, shapely.points(discs[:, :2])) - discs[:, 2]
        own = list(graph).index(text)
        doubtful += np.delete(gaps, own).min() < gaps[own] and not box.distance(dots) < 5
    assert len(picture.texts("labels")) >= 66
    assert doubtful == 0


def test_a_tight_run_shares_one_direction_and_one_side():
    graph = stations(24)
    run = math.pi / 2 + 0.07 * np.arange(-4, 4)
    picture = Picture(at(graph, 1.0, [*run, *np.linspace(2.4, 7.0, 16)]))
    assert manners(picture, graph)[:8] == [(True, True)] * 8


def test_a_roomy_ring_has_level_labels_outside_it():
    graph = stations(10)
    picture = Picture(placed(graph, rings=1))
    assert {turn_of(text) for text in picture.parts("labels", "text")} == {0}
    assert all(outside for _, outside in manners(picture, graph))


def test_the_direction_can_be_chosen():
    few, many = stations(9), stations(90)
    assert set(manners(Picture(placed(few, 1), label_direction="ray"), few)) == {(True, True)}
    level = Picture(placed(many, 1), label_direction="level").parts("labels", "text")
    assert len(level) > 60
    assert {turn_of(text) for text in level} == {0}


def test_vertices_spread_over_an_annulus_get_level_labels():
    graph, rng = stations(60), np.random.default_rng(0)
    picture = Picture(at(graph, rng.uniform(0.4, 1, 60), np.linspace(0, 6.2, 60)))
    assert len(picture.texts("labels")) >= 60
    assert {turn_of(text) for text in picture.parts("labels", "text")} == {0}


@pytest.mark.parametrize("count", [300, 1500])
def test_the_hubs_of_a_large_picture_can_be_read_at_the_width_of_a_page(count):
    graph = nx.barabasi_albert_graph(count, 1, seed=1)
    picture = Picture(placed(graph, 5, seed=0))
    on_page = 480 / (picture.page.bounds[2] - picture.page.bounds[0])
    sizes = {int(t.text): float(t.get("font-size")) for t in picture.parts("labels", "text")}
    hubs = sorted(graph, key=graph.degree)[-3:]
    assert min(sizes[hub] for hub in hubs) * on_page > 5
    chosen = Picture(placed(graph, 5), font_size=6).parts("labels", "text")
    assert {text.get("font-size") for text in chosen} == {"6"}


@pytest.mark.parametrize(
    ("text", "width", "lines"),
    [
        ("King's Cross St. Pancras", None, ["King's Cross St. Pancras"]),
        ("the quick brown fox jumps", 20, ["the quick brown", "fox jumps"]),
        ("core::option::Option", 10, ["core::", "option::", "Option"]),
        ("src/render/labels", 11, ["src/render/", "labels"]),
        ("org.example.Main", 8, ["org.", "example.", "Main"]),
        ("version 10.20.30", 4, ["version", "10.20.30"]),
        ("insert_new_user", 11, ["insert_", "new_user"]),
        ("own\nline breaks", 6, ["own", "line", "breaks"]),
        ("東京都千代田区", 4, ["東京都千", "代田区"]),
    ],
)
def test_labels_wrap(text, width, lines):
    assert wrap(text, width).split("\n") == lines


def test_wrapping_loses_nothing_and_keeps_to_the_width():
    rng = random.Random(0)
    for _ in range(300):
        words = ["".join(rng.choices("abc", k=rng.randint(2, 6))) for _ in range(rng.randint(1, 9))]
        text = "".join(word + rng.choice([" ", "::", "/", "."]) for word in words).strip()
        lines = wrap(text, width := rng.randint(8, 30)).split("\n")
        assert "".join(lines).replace(" ", "") == text.replace(" ", "")
        assert all(0 < len(line) <= width for line in lines)


def test_the_lines_of_a_label_stand_one_below_the_other():
    picture = Picture(placed(nx.empty_graph(["alpha\r\nbeta gamma"])), label_width=5)
    assert picture.texts("labels") == ["alpha", "beta", "gamma"]
    for upper, lower in pairwise(picture.inked("labels")):
        assert 0 < lower.bounds[1] - upper.bounds[3] < 5


def test_the_layout_is_told_the_room_that_labels_need():
    network = placed(nx.empty_graph(["", "abcd", "abcd efgh\nij"])).network
    lines, length = label_room(network, Appearance(label_width=4))
    assert lines.tolist() == [0, 1, 3]
    assert length == pytest.approx([0, 2.3, 2.3], rel=0.2)
    assert not label_room(network, Appearance(label=False))[0].any()


def sides(picture, group):
    """The corners of each vertex or swatch; 0 for a circle."""
    parts = picture.root.findall(f"{{*}}g[@class='{group}']/*")
    return [part.get("d", "").count(",") for part in parts if not part.tag.endswith("text")]


def test_categories_get_shapes_and_a_legend():
    drawing = placed(nx.path_graph(4))
    picture = Picture(drawing, shape={0: "x", 1: "y", 2: "x"})
    assert sides(picture, "vertices") == [4, 3, 4, 0]
    assert picture.texts("legend") == ["x", "y", "no value"]
    assert sides(picture, "legend") == [4, 3, 0]
    both = Picture(drawing, shape=[*"xyxz"], color=[*"xyxz"])
    assert (both.texts("legend"), sides(both, "legend")) == ([*"xyz"], [0, 4, 3])


def test_names_of_shapes_are_taken_as_they_are():
    drawing = placed(nx.path_graph(3))
    picture = Picture(drawing, shape=["box", None, "Hexagon"])
    assert (sides(picture, "vertices"), picture.texts("legend")) == ([4, 0, 6], [])
    assert sides(Picture(drawing, shape="triangle"), "vertices") == [3, 3, 3]
    tikz = written(drawing, "tikz", shape="triangle")[0]
    assert tikz.partition(b"% vertices")[2].count(b"--cycle") == 3
    with pytest.raises(roundel.RoundelError, match="one shape for all: circle, square"):
        Picture(drawing, shape="cirle")


def test_arrowheads_touch_a_shape():
    picture = Picture(placed(nx.DiGraph((v, 0) for v in range(1, 8))), shape="triangle")
    target = shapely.Polygon(picture.paths("vertices")[1])
    tips = shapely.points([head[0] for head in picture.paths("arrowheads")])
    assert shapely.distance(target.exterior, tips).max() < 0.7


def test_each_edge_label_is_on_its_edge_or_beside_its_loop():
    graph = nx.MultiDiGraph([(0, 1), (0, 1), (1, 2), (2, 3), (3, 3), (3, 4)])
    texts = [">=0.3", "any", "depends on", 1 / 3, "self", None]
    picture = Picture(placed(graph), edge_label=texts)
    shown = [">=0.3", "any", "depends on", "0.333333", "self"]
    assert (picture.texts("edge-labels"), picture.notes) == (shown, [])
    edges = list(map(shapely.LineString, picture.paths("edges")))
    for i, box in enumerate(picture.inked("edge-labels")):
        assert np.argmin(shapely.distance(box.centroid, edges)) == i
    every = picture.inked()
    assert shapely.STRtree(every).query(every, "intersects").shape[1] == len(every)


def test_edge_labels_without_room_are_owned_up_to():
    picture = Picture(
        placed(nx.complete_graph(10)), edge_label=["a long relation"] * 45, picture_size=3
    )
    (missing,) = re.findall(r"Left off (\d+) of 45 edge labels", " ".join(picture.notes))
    assert int(missing) + " ".join(picture.texts("edge-labels")).count("relation") == 45


def test_the_drawing_file_keeps_the_choices(tmp_path):
    graph = nx.Graph([("one two", "b", {"w": 2})])
    options = {"label_direction": "ray", "label_width": 3, "shape": "id", "edge_label": "w"}
    drawing = styled(placed(graph), **options)
    roundel.Drawing(drawing).save(tmp_path / "d.json")
    roundel.load(tmp_path / "d.json").save(tmp_path / "d.svg")
    assert (tmp_path / "d.svg").read_bytes() == written(drawing, "svg")[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"label_direction": "up"}, "level"),
        ({"label_width": 0}, "whole number of characters"),
        ({"label_width": 2.5}, "whole number of characters"),
        ({"shape": "kind"}, "no attribute 'kind' for shape"),
        ({"edge_label": "kind"}, "no attribute 'kind' for edge_label"),
    ],
)
def test_bad_choices_are_refused(options, message):
    with pytest.raises(roundel.RoundelError, match=message):
        styled(placed(nx.path_graph(2)), **options)


@pytest.mark.parametrize("count", [0, 1, 2, 700])
def test_allowances_are_those_of_the_tightest_pair(count):
    rng = np.random.default_rng(count)
    points, diameters = rng.normal(size=(count, 2)) ** 3, rng.uniform(1, 4, count)
    ratios = np.linalg.norm(points[:, None] - points, axis=2) / (diameters[:, None] + diameters)
    np.fill_diagonal(ratios, np.inf)
    assert allowances(points, diameters) == pytest.approx(FILL * ratios.min(axis=1, initial=np.inf))


def test_for_text_of_a_given_size_a_ring_grows_until_all_have_labels():
    assert len(Picture(placed(stations(600), rings=1), font_size=6).texts("labels")) == 600


def test_a_ring_that_is_full_of_vertices_keeps_its_caption():
    picture = Picture(placed(nx.empty_graph(390), rings=1), label=False)
    assert picture.texts("ring-captions") == ["0"]
    # It stands beside the ring, and points at it.
    (pointer,), ring = picture.paths("ring-pointers"), np.hypot(*picture.discs()[0, :2])
    assert np.abs(np.hypot(*pointer[:3].T) - ring).argmin() == 1


def test_a_crowds_leading_labels_are_not_all_in_its_densest_knot():
    graph, rng = nx.empty_graph(3000), np.random.default_rng(0)
    # Hubs 0 to 39 are in one knot, and each has more edges than hub 40, which is across the disk.
    graph.add_edges_from((hub, w) for hub in range(41) for w in range(100 + hub, 145))
    graph = nx.relabel_nodes(graph, "protein {}".format)
    angle = np.concatenate([rng.uniform(0, 0.1, 40), [math.pi], rng.uniform(0, 6.2, 2959)])
    radius = np.concatenate([rng.uniform(0.5, 0.55, 41), np.sqrt(rng.uniform(0, 1, 2959))])
    angle[100:145], radius[100:145] = rng.uniform(0, 0.1, 45), rng.uniform(0.5, 0.55, 45)
    assert {"protein 0", "protein 40"} <= set(Picture(at(graph, radius, angle)).texts("labels"))


def test_a_sparse_graph_is_labelled_in_fine_print_rather_than_in_part():
    lines = nx.Graph([(v, v + 1) for v in range(300) if v % 20 < 19])
    picture = Picture(placed(lines, 20), label=[f"Station no {v}" for v in lines])
    assert len(picture.texts("labels")) > 140  # a selection has at most 70


def test_of_codes_in_a_tangle_the_hubs_are_labelled_and_few_others():
    drawing = placed(nx.barabasi_albert_graph(300, 3, seed=1), 8)
    picture = Picture(drawing, label=[f"EOL:{10**9 + v}" for v in range(300)])
    assert "EOL:1000000000" in picture.texts("labels")
    assert len(picture.texts("labels")) < 100


def test_a_selection_also_names_lesser_vertices_that_have_room():
    graph = nx.relabel_nodes(nx.cycle_graph(450), "protein {}".format)
    graph.add_nodes_from(lone := [f"lone {i}" for i in range(8)])
    angle = np.r_[np.linspace(0, math.tau, 450, endpoint=False), np.arange(8) * math.tau / 8]
    picture = Picture(at(graph, np.r_[[0.4] * 450, [1.0] * 8], angle))
    assert set(lone) <= set(picture.texts("labels"))
    assert len(picture.texts("labels")) < 100


def test_the_edge_labels_of_a_star_run_alike_and_are_nearly_as_large_as_the_names():
    graph = nx.star_graph(8)
    drawing = at(graph, np.r_[0, [1.0] * 8], np.arange(9) * math.tau / 8 + 0.2)
    picture = Picture(drawing, edge_label=["supplies"] * 8)
    texts, name = picture.parts("edge-labels", "text"), picture.parts("labels", "text")[-1]
    assert len(texts) == 8
    assert len({abs(turn_of(text)) > 1 for text in texts}) == 1
    assert float(texts[0].get("font-size")) > 0.8 * float(name.get("font-size"))


def test_a_vertex_through_which_many_are_reached_ranks_above_one_of_a_clique():
    graph = nx.Graph([(0, 1), (0, 2)])
    graph.add_edges_from((1, v) for v in range(3, 7))
    nx.add_star(graph, [2, 7, 8])
    graph.add_edges_from((3, v) for v in range(4, 9))
    graph.add_edges_from((v, w) for v in (4, 5) for w in (6, 7, 8))
    drawing = replace(placed(graph), ring_title="hops from 0")
    ring = np.array([0, 1, 1, 2, 2, 2, 2, 2, 2])
    drawing = replace(drawing, geometry=replace(drawing.geometry, ring=ring))
    every, nobody = np.ones(9, dtype=bool), np.zeros(9, dtype=bool)
    order = rank_vertices(drawing, every, nobody, np.ones(9), None)[0].tolist()
    assert order[:3] == [0, 1, 2]


def test_a_small_trees_leaves_are_level_where_they_fit_and_turned_where_not():
    def turns(leaves):
        graph = nx.star_graph([f"colleague {i}" for i in range(leaves + 1)])
        picture = Picture(roundel.draw(graph, effort="quick")._data)
        return [turn_of(text) for text in picture.parts("labels", "text")]

    assert turns(22) == [0] * 23
    assert sum(turn != 0 for turn in turns(70)) > 60


def test_the_vertex_with_the_most_neighbours_leads_though_it_lies_far_out():
    graph = nx.balanced_tree(3, 3)
    graph.add_edges_from((39, leaf) for leaf in range(34, 39))
    data = roundel.draw(graph, roundel.rings_by_hops(graph, 0), effort="quick")._data
    every = np.ones(40, dtype=bool)
    assert rank_vertices(data, every, ~every, np.ones(40), None)[0][:2].tolist() == [0, 39]


def test_a_wide_fan_keeps_off_the_rays_of_inner_leaves():
    graph = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (2, 5), (3, 6), (6, 7), (6, 8), (8, 9)])
    for parent, leaves in (2, 2), (6, 3), (7, 8), (8, 4), (9, 10):
        graph.add_edges_from([(parent, len(graph) + i) for i in range(leaves)])
    drawing = roundel.draw(graph, roundel.rings_by_hops(graph, 0), effort="quick")
    angle = {v: math.atan2(y, x) for v, (x, y) in drawing.positions.items()}
    aside = {
        v: abs(math.remainder(angle[v] - angle[9], math.tau)) for v in graph if len(graph[v]) == 1
    }
    fan = [aside.pop(v) for v in graph[9] if v in aside]
    assert max(fan) < min(aside.values())


def test_the_footer_counts_the_names_if_only_some_are_shown():
    many, few = (Picture(placed(stations(count))) for count in (900, 9))
    named = len(many.texts("labels"))
    assert f"Named: {named} of 900 vertices" in " ".join(many.texts("headings"))
    assert "Named" not in " ".join(few.texts("headings"))
