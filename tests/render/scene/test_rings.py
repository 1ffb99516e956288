"""Rings can be seen and read, and the page goes to the graph."""

import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
import shapely

import roundel
from roundel.model.geometry import Axis, Guide, Sweep, polar_points
from roundel.render.appearance.colors import THEMES, channels
from roundel.render.appearance.ring_text import ring_footer
from tests.support.pictures import SVG, Picture, placed


def changed(drawing, **fields):
    return replace(drawing, geometry=replace(drawing.geometry, **fields))


def within(start, end, count=24, rings=6):
    """A path whose vertices all lie between two angles."""
    drawing = placed(nx.path_graph(count), rings)
    radius = drawing.geometry.radii[drawing.geometry.ring]
    return changed(drawing, points=polar_points(radius, np.linspace(start, end, count)))


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("edges", [30, 1_500])
def test_rings_contrast_with_the_paper_and_lie_over_dense_edges(theme, edges):
    picture = Picture(placed(nx.gnm_random_graph(90, edges, seed=1)), theme=theme, label=False)
    names = [group.get("class") for group in picture.root.findall(f"{SVG}g")]
    stroke = picture.root.find(f"{SVG}g[@class='rings']").get("stroke")
    assert np.abs(np.subtract(channels(stroke), channels(THEMES[theme].paper))).mean() > 60
    assert (names.index("rings") > names.index("edges")) == (edges > 1_000)
    assert names.index("rings") < names.index("vertices")


@pytest.mark.parametrize("seed", range(3))
def test_captions_stand_along_one_ray(seed):
    picture = Picture(placed(nx.gnm_random_graph(60, 90, seed), 5, seed))
    assert picture.texts("ring-captions") == list("01234")
    boxes = picture.inked("ring-captions")
    ray = shapely.LineString([(0, 0), boxes[-1].centroid])
    assert max(ray.distance(box) for box in boxes) < 10


def test_the_page_is_cropped_to_the_graph_and_rings_end_at_its_frame():
    picture = Picture(within(0.1, 1.0))
    frame = shapely.Polygon(picture.paths("frame")[0])
    outer = np.linalg.norm(picture.discs()[:, :2], axis=1).max()
    assert frame.area < 0.4 * (2 * outer) ** 2
    radii = {round(np.linalg.norm(path[0]) / outer * 6, 2) for path in picture.paths("rings")}
    assert radii == {1, 2, 3, 4, 5, 6}
    parts = [*picture.paths("rings"), *picture.paths("target"), *picture.paths("edges")]
    inside = [*map(shapely.MultiPoint, parts), *picture.inked("labels")]
    assert all(frame.buffer(0.02).contains(part) for part in inside)
    assert not Picture(within(0, 6)).paths("frame")


def test_a_graph_to_one_side_of_its_centre_is_an_upright_fan():
    picture = Picture(roundel.draw(nx.DiGraph(["ab", "bc", "cd", "ce", "df"]))._data)
    fan = shapely.Polygon(picture.paths("target")[0])
    centre, *others = picture.discs()[:, :2]
    assert all(fan.buffer(0.1).contains(shapely.Point(point)) for point in others)
    assert fan.area < 0.4 * math.pi * max(math.dist(centre, point) for point in others) ** 2
    assert fan.centroid.x == pytest.approx(centre[0], abs=0.5)
    assert fan.centroid.y < centre[1]


def test_rings_keep_within_a_sweep():
    picture = Picture(changed(within(0.1, 1.9), sweep=Sweep(2.0, 2.0)))
    x, y = np.vstack(picture.paths("rings")).T
    assert not picture.parts("rings", "circle")
    assert [np.arctan2(-y, x).min(), np.arctan2(-y, x).max()] == pytest.approx([0, 2], abs=0.01)


def test_what_is_not_reached_is_one_band_with_one_caption():
    captions = ("1", "2", *["not reached"] * 3)
    picture = Picture(replace(placed(nx.path_graph(40), 5), ring_captions=captions), label=False)
    assert picture.texts("ring-captions") == ["1", "2", "not reached"]
    assert len(picture.parts("rings", "circle")) == 2
    (band,) = (np.linalg.norm(path, axis=1) for path in picture.paths("beyond"))
    radius = np.linalg.norm(picture.discs()[:, :2], axis=1)
    assert ((band.min() < radius) & (radius < band.max())).tolist() == [0, 0, 1, 1, 1] * 8


def test_a_scale_shows_its_guides_in_place_of_rings():
    axis = Axis("log", (Guide(1.5, "100"), Guide(4.5, "10")))
    drawing = replace(placed(nx.path_graph(20), 5), ring_captions=("200", "80", "40", "20", "5"))
    picture = Picture(changed(drawing, axis=axis))
    unit = math.hypot(*picture.discs()[0, :2])
    radii = [float(part.get("r")) / unit for part in picture.parts("rings", "circle")]
    assert radii == pytest.approx([1.5, 4.5], abs=0.01)
    assert picture.texts("ring-captions") == ["100", "10"]
    assert picture.texts("headings") == ["Rings: tier, highest in the middle (log scale)"]


@pytest.mark.parametrize(
    ("title", "captions", "ending"),
    [
        ("hops from A", ("1", "2", "not reached"), ", nearest in the middle"),
        ("hops from A", ("3", "2", "1"), ", farthest in the middle"),
        ("age", ("1,200–2,000", "90–1,100", "-3"), ", highest in the middle"),
        ("age", ("2", "9", "10"), ", lowest in the middle"),
        ("floor", ("2", "1", "3"), ""),
        ("room", ("1a", "2b", "3c"), ""),
    ],
)
def test_the_footer_says_which_way_the_rings_run(title, captions, ending):
    drawing = replace(placed(nx.path_graph(3)), ring_title=title, ring_captions=captions)
    assert ring_footer(drawing) == f"Rings: {title}{ending}"


def test_the_centre_is_larger_and_labelled_however_little_room_it_has():
    graph = nx.star_graph(40)
    graph.nodes[0]["label"] = "A centre with a long name"
    drawing = placed(graph, 4)
    points = drawing.geometry.points * np.where(drawing.geometry.ring == 0, 0.4, 1)[:, None]
    points[0] = 0
    picture = Picture(changed(drawing, points=points), font_size=14, picture_size=5)
    bold = [text.text for text in picture.parts("labels", "text") if text.get("font-weight")]
    assert " ".join(bold) == graph.nodes[0]["label"]
    assert picture.discs()[0, 2] > 1.3 * picture.discs()[1:, 2].max()


def test_a_small_graph_keeps_whole_rings():
    assert not Picture(within(0.1, 1.0, count=8, rings=3)).paths("frame")


def test_a_short_band_holds_its_vertices_and_little_else_and_its_caption_is_beside_it():
    drawing = replace(placed(nx.empty_graph(30), 3), ring_captions=("1", "2", "not reached"))
    ring = drawing.geometry.ring
    angle = np.linspace(0, 6, 30) * np.where(ring == 2, 0.1, 1) + 4
    points = polar_points(drawing.geometry.radii[ring], angle)
    picture = Picture(changed(drawing, points=points), label=False)
    (band,) = map(shapely.Polygon, picture.paths("beyond"))
    assert shapely.contains_xy(band, *picture.discs()[:, :2].T).tolist() == (ring == 2).tolist()
    assert 0 < band.distance(picture.inked("ring-captions")[-1]) < 20
    assert band.length < 3 * np.linalg.norm(picture.discs()[:, :2], axis=1).max()


@pytest.mark.parametrize(
    ("rings", "numbered", "first"), [(3, False, "1 hop"), (9, False, "1"), (9, True, "1 hop")]
)
def test_hops_are_captioned_with_their_unit(rings, numbered, first):
    captions = tuple(map(str, range(1, rings + 1)))
    drawing = replace(placed(nx.path_graph(rings), rings), ring_captions=captions)
    texts = Picture(replace(drawing, ring_title="hops from A"), label=numbered).texts(
        "ring-captions"
    )
    assert [texts[0], texts[-1]] == [first, f"{rings} hops"]


def test_the_footer_leaves_out_a_long_name():
    title = f"hops from {'f0' * 20} along the arrows"
    drawing = replace(placed(nx.path_graph(3), 3), ring_title=title, ring_captions=tuple("012"))
    assert ring_footer(drawing).startswith("Rings: hops from the root along the arrows, nearest")


@pytest.mark.parametrize(("color", "rings"), [(None, 0), ("teal", 1)])
def test_a_centre_without_a_colour_of_its_own_gets_a_ring(color, rings):
    drawing = placed(nx.star_graph(6), 7)
    radii = np.arange(7.0)
    drawing = changed(drawing, radii=radii, points=polar_points(radii, radii))
    assert len(Picture(drawing, color=color).paths("centre")) == rings


def test_of_many_rings_the_captioned_ones_are_stressed():
    picture = Picture(placed(nx.path_graph(22), 22), label=False)
    assert picture.texts("ring-captions") == ["0", "5", "10", "15", "20"]
    pale, *_, firm = picture.root.findall(f"{SVG}g[@class='rings']")
    assert sum(channels(pale.get("stroke"))) > sum(channels(firm.get("stroke")))


@pytest.mark.parametrize(("count", "labels", "caption"), [(30, 30, ""), (126, 84, ": 42")])
def test_a_crowded_band_is_counted_and_not_labelled(count, labels, caption):
    drawing = replace(placed(nx.empty_graph(count)), ring_captions=("0", "1", "not reached"))
    picture = Picture(drawing)
    assert len(picture.texts("labels")) == labels
    assert f"not reached{caption}" in picture.texts("ring-captions")
    assert len(Picture(drawing, label=[*map(str, range(count))]).texts("labels")) == count


def test_a_ring_of_roots_says_so():
    drawing = replace(placed(nx.empty_graph(6), 2), ring_title="hops from A, B and C")
    assert Picture(drawing).texts("ring-captions") == ["roots", "1 hop"]


def test_a_few_roots_stand_out_like_a_centre():
    graph = nx.disjoint_union(nx.star_graph(4), nx.star_graph(4))
    picture = Picture(roundel.draw(graph, roundel.rings_by_hops(graph, [0, 5]))._data)
    radii = picture.discs()[:, 2]
    assert radii[[0, 5]].min() > 1.3 * np.delete(radii, [0, 5]).max()
    bold = {text.text for text in picture.parts("labels", "text") if text.get("font-weight")}
    assert bold == {"0", "5"}


def test_a_title_that_is_a_sentence_is_set_smaller():
    drawing = placed(nx.path_graph(5))
    short, long = (
        float(Picture(drawing, title="word " * count).parts("headings", "text")[0].get("font-size"))
        for count in (3, 14)
    )
    assert long < 0.75 * short
