"""What every still picture promises, measured on the SVG."""

import math
import random
import re
from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
import shapely
from gmpy2 import mpq
from scipy.spatial.distance import pdist

import roundel
from roundel.model.geometry import make_geometry
from roundel.model.notes import Finding
from roundel.render.appearance.colors import THEMES
from tests.support.pictures import Picture, les_miserables, placed, turn_of

pytestmark = pytest.mark.usefixtures("short_search")


def assert_readable(picture):
    texts, discs = picture.inked(), picture.discs()
    # The file rounds to a hundredth of a point.
    apart = pdist(discs[:, :2]) >= pdist(discs[:, 2:], lambda a, b: a[0] + b[0]) - 0.03
    assert apart.all() or any("overlap" in text for text in picture.notes)
    dots = list(shapely.buffer(shapely.points(discs[:, :2]), discs[:, 2]))
    for one, other in shapely.STRtree(texts + dots).query(texts, "intersects").T if texts else ():
        assert one == other
    edges = [shapely.MultiPoint(path) for path in picture.paths("edges")]
    assert all(picture.page.contains(shape) for shape in texts + dots + edges)
    assert all(abs(turn_of(text)) <= 90 for text in picture.root.findall(".//{*}text"))


def left_off(picture):
    found = [re.match(r"Left off ([\d,]+) of", text) for text in picture.notes]
    return sum(int(match[1].replace(",", "")) for match in found if match)


@pytest.mark.parametrize(
    "options",
    [{}, {"style": "straight", "seed": 1}, {"sectors": "group", "size": "encounters"}],
    ids=str,
)
def test_the_labels_of_les_miserables_fit(options):
    """All of them, but for one in about every twelfth layout."""
    drawing = les_miserables(**options)
    picture = Picture(drawing, color="group", title="Les Misérables")
    shown = picture.texts("labels")
    assert len(set(shown) & set(drawing.network.vertices)) == len(shown) >= 75
    assert left_off(picture) == 77 - len(shown) and bool(picture.notes) == (len(shown) < 77)
    assert_readable(picture)


@pytest.mark.parametrize("seed", range(12))
def test_random_pictures_are_readable_and_own_up_to_missing_labels(seed):
    rng = random.Random(seed)
    count = rng.choice([2, 9, 40, 120])
    graph = nx.gnm_random_graph(count, 2 * count, seed, directed=seed % 2)
    for v in graph:
        name = "".join(rng.choices("WMiljgyQ", k=rng.randint(1, 3))) + "x" * rng.randrange(12)
        graph.nodes[v].update(label=name, mass=rng.paretovariate(1), kind=rng.choice("abc"))
    options = {
        "size": rng.choice([None, "mass"]),
        "color": rng.choice([None, "kind", "mass"]),
        "picture_size": rng.choice([None, 1, 4, 12]),
        "font_size": rng.choice([None, None, 14]),
        "title": rng.choice([None, "A long title " * 12]),
    }
    picture = Picture(placed(graph, rng.randint(1, 6), seed), **options)
    assert_readable(picture)
    assert len(picture.texts("labels")) + left_off(picture) == count
    if options["picture_size"]:
        sides = [float(picture.root.get(side)[:-2]) for side in ("width", "height")]
        assert max(sides) == pytest.approx(72 * options["picture_size"], abs=0.02)


def test_vertices_overlap_only_where_smaller_ones_could_not_be_seen():
    roomy, full = (Picture(placed(nx.star_graph(n), 1), label=False) for n in (300, 3_000))
    assert roomy.notes == []
    assert_readable(roomy)
    left, _, right, _ = full.page.bounds
    assert 0.5 < 2 * np.median(full.discs()[:, 2]) * 170 / (right - left) < 1
    assert "3,001 vertices overlap" in full.notes[0]
    hub = full.parts("hubs", "circle")[-1]
    assert [float(hub.get("cx")), float(hub.get("cy"))] == full.discs()[0, :2].tolist()


def test_the_most_important_labels_stay():
    drawing = les_miserables()
    picture = Picture(drawing, picture_size=3)
    assert left_off(picture) > 0
    assert all(isinstance(text, Finding) for text in picture.notes)
    assert {"Valjean", "Gavroche", "Marius", "Javert"} <= set(picture.texts("labels"))
    assert_readable(picture)


def test_a_crowded_outer_ring_is_labelled_along_the_rays():
    picture = Picture(placed(nx.empty_graph([f"vertex {i}" for i in range(120)]), rings=1))
    assert len(picture.texts("labels")) == 120
    rim = np.linalg.norm(picture.discs()[0, :2])
    for text, box in zip(picture.parts("labels", "text"), picture.inked("labels"), strict=True):
        ray = math.degrees(math.atan2(box.centroid.y, box.centroid.x))
        assert abs((ray - turn_of(text) + 90) % 180 - 90) < 2
        assert box.distance(shapely.Point(0, 0)) > rim


def test_the_picture_is_the_geometry_at_one_scale():
    drawing = les_miserables()
    picture, geometry = Picture(drawing), drawing.geometry
    rings = [float(part.get("r")) for part in picture.parts("rings", "circle")]
    scale = rings[-1] / geometry.radii[-1]
    assert rings == pytest.approx(scale * geometry.radii[1:], abs=0.02)
    assert picture.discs()[:, :2] == pytest.approx(geometry.points * [scale, -scale], abs=0.02)
    paths = picture.paths("edges")  # in the order of their paint
    drawn_ends = np.array([path[[0, -1]] for path in paths])
    assert len(paths) == len(drawing.network.links)
    for link in drawing.network.links:
        ends = geometry.points[[link.source, link.target]]
        true = np.vstack([ends[0], drawing.bends_of(link), ends[1]]) * [scale, -scale]
        path = paths[np.argmin(np.abs(drawn_ends - true[[0, -1]]).sum(axis=(1, 2)))]
        assert path == pytest.approx(true, abs=0.02)
    assert picture.texts("ring-captions") == ["1 hop", "2 hops", "3 hops"]
    assert picture.texts("headings")[0] == "Rings: hops from Valjean, nearest in the middle"


def test_loops_and_repeated_edges_each_show():
    picture = Picture(placed(nx.MultiGraph([(0, 1)] * 3 + [(2, 2)] * 2 + [(1, 2)])))
    lines = [shapely.LineString(path) for path in picture.paths("edges")]
    assert len(lines) == 6
    assert all(a.hausdorff_distance(b) > 2 for a, b in combinations(lines, 2))
    x, y, radius = picture.discs()[2]
    loops = [line for line in lines if line.is_closed]
    assert [loop.hausdorff_distance(shapely.Point(x, y)) > radius + 4 for loop in loops] == [1, 1]
    assert not picture.paths("arrowheads")


def test_arrowheads_touch_the_rim_of_their_targets():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (3, 1), (2, 2), (2, 3)])
    picture = Picture(placed(graph), size="degree")
    discs = picture.discs()[[list(graph).index(v) for _, v in graph.edges()]]
    for head, (x, y, radius) in zip(picture.paths("arrowheads"), discs, strict=True):
        distances = np.linalg.norm(head - [x, y], axis=1)
        assert distances[0] == pytest.approx(radius, rel=0.05)
        assert distances[0] == distances.min()


def test_highlighted_edges_stand_out():
    picture = Picture(placed(nx.cycle_graph(6)), highlight=[(1, 0), (1, 2)])
    ends = [path[[0, -1]] for path in picture.paths("highlight")]
    assert np.array(ends) == pytest.approx(picture.discs()[[[0, 1], [1, 2]], :2])
    assert len(picture.paths("edges")) == 4


def test_areas_and_widths_follow_the_values():
    graph = nx.Graph([(0, 1, {"w": 1}), (1, 2, {"w": 3})])
    picture = Picture(placed(graph), size={0: 1, 1: 4, 2: 9}, width="w")
    assert picture.discs()[:, 2] / picture.discs()[0, 2] == pytest.approx([1, 2, 3], rel=0.02)
    thin, thick = (float(part.get("stroke-width")) for part in picture.parts("edges", "path"))
    assert thick / thin == pytest.approx(3, rel=0.01)
    assert picture.texts("legend") == ["1", "4", "9", "w", "1", "2", "3"]


def test_the_legend_gives_each_category_its_colour():
    kinds = {0: "b10", 1: "b9", 2: "b10"}
    picture = Picture(placed(nx.path_graph(4)), color=kinds)
    swatches = [part.get("fill") for part in picture.parts("legend", "circle")]
    legend = dict(zip(picture.texts("legend"), swatches, strict=True))
    assert list(legend) == ["b9", "b10", "no value"]
    assert picture.fills() == [legend[kinds.get(v, "no value")] for v in range(4)]
    assert len(set(swatches)) == 3
    assert not Picture(placed(nx.path_graph(4)), color=kinds, legend=False).texts("legend")


def test_numbers_make_a_scale_and_colours_are_taken_as_they_are():
    drawing = placed(nx.path_graph(3))
    scale = Picture(drawing, color={0: 0.5, 1: 1.0, 2: 1.5}, palette=["black", "#0000c8"])
    assert scale.fills() == ["#000000", "#000064", "#0000c8"]
    assert scale.texts("legend") == ["0.5", "1.5"]
    own = Picture(drawing, color={0: "red", 1: "#00f", 2: "red"})
    assert own.fills() == ["#ff0000", "#0000ff", "#ff0000"]
    assert set(Picture(drawing, color="teal").fills()) == {"#008080"}


def test_categories_past_the_palette_are_grey_and_said_to_be():
    kinds = dict(enumerate("aaabbcd"))
    picture = Picture(placed(nx.path_graph(7)), color=kinds, palette=["red", "blue"])
    assert picture.texts("legend") == ["a", "b", "2 others"]
    assert picture.fills()[-2:] == [THEMES["light"].missing] * 2
    assert "2 colours for 4 categories" in picture.notes[0]


def test_each_sector_holds_its_group_and_carries_its_name():
    drawing = les_miserables(sectors="group", size="encounters")
    picture = Picture(drawing)
    wedges = [shapely.Polygon(path) for path in picture.paths("sectors")]
    caption = {}
    for text, box in zip(
        *(f("sector-captions") for f in (picture.texts, picture.inked)), strict=True
    ):
        caption[text] = min(wedges, key=box.centroid.distance)
    for own, (x, y, _) in zip(drawing.network.attributes, picture.discs(), strict=True):
        assert caption[own["group"]].distance(shapely.Point(x, y)) == 0
    bare = Picture(drawing, captions=False)
    assert not bare.texts("sector-captions") + bare.texts("ring-captions") + bare.texts("headings")


def test_labels_come_from_label_then_name_then_the_id():
    graph = nx.path_graph(4)
    graph.nodes[0].update(label="two\nlines", name="unused")
    graph.nodes[1].update(name="bell\x07 \ud800")
    graph.nodes[2].update(label="x" * 500)
    picture = Picture(placed(graph))
    long = ["x" * 32] * 4 + ["x" * 31 + "…"]
    assert sorted(picture.texts("labels")) == sorted(["two", "lines", "bell� �", "3", *long])
    assert picture.notes == ["Cut 1 label to 160 characters and 8 lines."]
    assert Picture(placed(graph), label={3: "only"}).texts("labels") == ["only"]


def test_a_blank_label_stays_blank_and_a_persons_name_beats_a_number(tmp_path):
    graph = nx.path_graph([1, 2, "ann", "P4"])
    graph.nodes[1]["label"] = ""
    for vertex in list(graph)[1:]:
        graph.nodes[vertex].update({"First Name": "Ann", "last_name": f"Lee-{vertex}"})
    assert sorted(Picture(placed(graph)).texts("labels")) == ["Ann Lee-2", "Ann Lee-P4", "ann"]
    (tmp_path / "blank.dot").write_text('digraph { a -> b -> c; b [label=""] }')
    assert sorted(Picture(placed(roundel.read(tmp_path / "blank.dot"))).texts("labels")) == [
        "a",
        "c",
    ]


@pytest.mark.parametrize(
    "scale", [mpq(1), mpq(10) ** 400, mpq(1, 10**400)], ids=["1", "up", "down"]
)
def test_exact_geometry_of_any_magnitude_shows_whole(scale):
    drawing = placed(nx.path_graph(2), rings=2)
    points = np.array([[mpq(3, 5), mpq(4, 5)], [mpq(-2), mpq(0)]]) * scale
    radii, far = np.array([scale, 2 * scale]), [[(mpq(0), 9 * scale)]]
    exact = make_geometry(np.arange(2), radii, points, drawing.geometry.edges, far)
    picture = Picture(replace(drawing, geometry=exact))
    (path,) = picture.paths("edges")
    assert path / path[2, 0] * -2 == pytest.approx(
        np.array([[0.6, -0.8], [0, -9], [-2, 0]]), abs=0.01
    )
    assert_readable(picture)


def test_two_curves_lie_on_upper_semicircles():
    drawing = placed(nx.path_graph(2), rings=2)
    above = replace(drawing.geometry, points=np.array([[0.6, 0.8], [-1.2, 1.6]]))
    picture = Picture(replace(drawing, geometry=above, style="two-curves"))
    assert len(picture.parts("rings", "path")) == 2
    assert not picture.parts("rings", "circle")
    left, top, right, bottom = picture.page.bounds
    assert bottom - top < 0.8 * (right - left)


@pytest.mark.parametrize("style", ["spiral", "three-bends", "one-bend"])
def test_other_styles_are_readable(style):
    assert_readable(Picture(roundel.draw(nx.wheel_graph(9), style=style, effort="quick")._data))


def test_an_undirected_edge_among_directed_ones_has_no_arrowhead():
    graph = nx.DiGraph([(0, 1), (1, 2, {"directed": False}), (2, 3, {"dir": "none"})])
    picture = Picture(placed(graph))
    assert (len(picture.paths("edges")), len(picture.paths("arrowheads"))) == (3, 1)


def test_labels_keep_off_arrowheads():
    graph = nx.relabel_nodes(nx.gn_graph(60, seed=3), "gene {}".format)
    picture = Picture(roundel.draw(graph, effort="quick")._data)
    labels = shapely.union_all(picture.inked("labels"))
    heads = shapely.polygons(picture.paths("arrowheads"))
    assert (
        shapely.area(shapely.intersection(heads, labels)).sum() < 0.025 * shapely.area(heads).sum()
    )


def test_a_long_label_does_not_pull_the_title_off_centre():
    picture = Picture(placed(nx.path_graph(["a" * 70, "b", "c"])), title="Title")
    assert [float(text.get("x")) for text in picture.parts("headings", "text")] == [0, 0]


def test_the_footer_names_a_root_of_a_few_words_in_full():
    name = "Directorate of Corporate and Customer Services"
    drawing = roundel.draw(nx.Graph((name, team) for team in "abcd"))
    assert name in " ".join(Picture(drawing._data).texts("headings"))
