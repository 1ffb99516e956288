"""What a picture chooses by itself: firm edges, colours, short names, and sizes of labels."""

import hashlib
from dataclasses import replace
from functools import cache
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
import shapely

import roundel
from roundel.columns.names import shown_names
from roundel.geometry.measure import measure
from roundel.model.geometry import make_geometry, polar_points
from roundel.render.appearance.abbreviation import with_short_hashes, without_shared_ends
from roundel.render.appearance.emphasis import route_lengths
from roundel.render.appearance.encoding import encode
from roundel.render.primitives.shape import unit_shape
from roundel.render.scene.draft import Subject
from tests.support.pictures import Picture, placed, styled, written


def on_hops(graph, along=True):
    """A drawing without a search, on rings of hops, with the vertices round it in their order."""
    drawing, hops = placed(graph), nx.shortest_path_length(graph if along else graph.reverse(), 0)
    ring = np.array([hops[v] for v in graph])
    radii, angle = np.arange(ring.max() + 1.0), np.linspace(0, 6.2, len(ring))
    geometry = make_geometry(ring, radii, polar_points(radii[ring], angle), drawing.geometry.edges)
    captions = tuple(map(str, range(len(radii))))
    return replace(drawing, geometry=geometry, report=measure(geometry), ring_captions=captions)


def encoded(drawing, **options):
    return encode(styled(drawing, **options), unit_shape(drawing))


def footer(picture):
    return " ".join(picture.texts("headings"))


@cache
def cliques():
    return nx.planted_partition_graph(4, 15, 0.7, 0.02, seed=1)


@pytest.mark.parametrize("directed", [False, True])
def test_the_firm_edges_of_a_tangle_are_a_tree_of_shortest_paths(directed):
    graph = nx.gnm_random_graph(70, 170, seed=2, directed=directed)
    nx.add_cycle(graph, range(70))
    drawing = on_hops(graph)
    encoding = encoded(drawing)
    firm = type(graph)(encoding.ends[~encoding.receding].tolist())
    assert nx.is_tree(firm.to_undirected())
    assert nx.shortest_path_length(firm, 0) == nx.shortest_path_length(graph, 0)
    picture = Picture(drawing)
    assert "one shortest path to each vertex" in footer(picture)
    assert len(picture.paths("edges")) == len(graph.edges)
    assert len(picture.paths("arrowheads")) == len(graph.edges) * directed


def test_equal_edges_look_equal_where_a_tree_would_mean_nothing():
    encoding = encoded(on_hops(nx.complete_bipartite_graph(8, 8)))
    assert not encoding.receding.any() and np.ptp(encoding.densities) == 0
    graph = nx.complete_graph(30)
    assert "Every pair is joined" in footer(Picture(on_hops(graph)))
    graph.remove_edge(3, 4)
    picture = Picture(on_hops(graph))
    assert "99% of all pairs are joined" in footer(picture) and "Darker" not in footer(picture)
    assert not picture.texts("legend") and np.ptp(picture.discs()[1:, 2]) == 0


def test_the_few_edges_of_a_hairballs_root_stay_dark():
    graph = nx.gnm_random_graph(60, 500, seed=1)
    graph.remove_edges_from(list(graph.edges(0))[3:])
    encoding = encoded(on_hops(graph))
    assert sorted(encoding.ends[~encoding.receding].tolist()) == [[0, v] for v in sorted(graph[0])]


def test_the_most_repeated_edges_of_a_tangle_are_the_dark_ones():
    graph = nx.MultiGraph(nx.complete_graph(14))
    graph.add_edges_from([(3, 9), (5, 11)] * 5)
    encoding = Subject.of(on_hops(graph), False).encoding
    assert encoding.ends[encoding.drawn & ~encoding.receding].tolist() == [[3, 9], [5, 11]]


def test_weights_of_both_signs_colour_a_dense_graph_and_the_strongest_are_dark():
    graph = nx.complete_graph(16)
    weights = np.array([(u * v + 1) * (-1) ** v for u, v in graph.edges])
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights.tolist(), strict=True)), "weight")
    encoding = encoded(on_hops(graph))
    assert abs(weights[~encoding.receding]).min() > abs(weights[encoding.receding]).max()
    assert encoding.strokes[weights.argmin()] != encoding.strokes[weights.argmax()]
    assert [key.title for key in encoding.keys] == ["weight of edges"]


def test_the_light_edges_of_a_large_complete_graph_stay_a_haze():
    graph = nx.complete_graph(120)
    nx.set_edge_attributes(graph, {(u, v): 1 + (u * v) % 97 for u, v in graph.edges}, "weight")
    subject = Subject.of(on_hops(graph), False)
    marks = subject.marks(500, 1)
    ink = route_lengths(marks.shape) * marks.widths * marks.opacities
    assert ink[subject.encoding.receding].sum() < 0.13 * np.pi * marks.shape.radii[-1] ** 2


def test_close_weights_get_distinct_widths_unless_the_user_chose_them():
    graph = nx.Graph([(0, 1, {"weight": 4}), (0, 2, {"weight": 5})])
    ours = Subject.of(on_hops(graph), False).encoding
    assert ours.widths.tolist() == [width for _, width in ours.keys[0].entries]
    assert ours.widths[1] > 3 * ours.widths[0]
    chosen = Subject.of(styled(on_hops(graph), width="weight"), False).encoding
    assert chosen.widths.tolist() == [1, 1.25]


def test_the_key_for_degree_shows_the_sizes_that_are_drawn():
    graph = nx.barabasi_albert_graph(60, 5, seed=1)
    picture = Picture(on_hops(graph))
    title, *degrees = picture.texts("legend")
    radii = picture.discs()[:, 2]
    assert title == "neighbours" and len(degrees) > 1
    for text, sample in zip(degrees, picture.parts("legend", "circle"), strict=True):
        own = [radii[v] for v, degree in graph.degree if v and degree == int(text.rstrip("+"))]
        radius = float(sample.get("r")) + float(sample.get("stroke-width")) / 2
        assert radius == pytest.approx(np.median(own), abs=0.02)


def test_a_crowded_band_is_a_row_of_small_pale_dots():
    graph = nx.disjoint_union(nx.star_graph(20), nx.empty_graph(45))
    nx.set_node_attributes(graph, {v: "ab"[v % 2] for v in graph}, "group")
    picture = Picture(roundel.draw(graph, effort="quick")._data)
    discs, fills = picture.discs(), picture.fills()
    assert discs[21:, 2].max() < 0.6 * discs[:21, 2].min()
    assert len(set(fills[21:])) == 2 and not set(fills[21:]) & set(fills[:21])
    assert np.ptp(discs[21:, 1]) < np.ptp(discs[:21, 1])  # it does not go all round


def test_no_edge_recedes_on_other_rings_or_against_the_users_choice():
    graph = nx.connected_watts_strogatz_graph(70, 6, 0.5, seed=2)
    assert encoded(on_hops(graph)).receding.any()
    assert not encoded(placed(graph, rings=5)).receding.any()
    assert not encoded(on_hops(graph), edge_color="black").receding.any()


def test_the_weights_of_a_dense_graph_are_shown_with_a_key():
    graph = nx.complete_graph(16)
    nx.set_edge_attributes(graph, {(u, v): u * v + 1 for u, v in graph.edges}, "weight")
    encoding, weights = encoded(on_hops(graph)), np.array([u * v + 1 for u, v in graph.edges])
    assert weights[~encoding.receding].min() > weights[encoding.receding].max()
    assert Picture(on_hops(graph)).texts("legend")[0] == "weight"


def test_a_tangle_is_coloured_by_its_communities_unless_it_has_none_or_the_user_chooses():
    picture = Picture(on_hops(cliques()))
    colored = {(v // 15, fill) for v, fill in enumerate(picture.fills()) if v}
    assert len(colored) == len({fill for _, fill in colored}) == 4
    assert "Colour: community" in footer(picture)
    assert "Colour" not in footer(Picture(on_hops(cliques()), palette="viridis"))
    assert "Colour" not in footer(Picture(on_hops(nx.gnm_random_graph(60, 600, seed=1))))


def test_a_forest_is_coloured_by_root():
    forest = nx.disjoint_union_all([nx.balanced_tree(2, 2, nx.DiGraph)] * 3)
    rings = {v: int(np.log2(v % 7 + 1)) for v in forest}
    picture = Picture(roundel.draw(forest, rings)._data)
    colored = {(v // 7, fill) for v, fill in enumerate(picture.fills())}
    assert len(colored) == len({fill for _, fill in colored}) == 3
    assert "Colour: root" in footer(picture)


def test_the_arrowheads_at_a_hub_do_not_touch():
    picture = Picture(on_hops(nx.DiGraph((v, 0) for v in range(1, 41)), along=False))
    heads = [shapely.Polygon(outline) for outline in picture.paths("arrowheads")]
    assert len(heads) == 40
    assert not any(one.intersects(other) for one, other in pairwise(heads))


def test_a_drawing_like_an_earlier_one_keeps_the_colours_of_its_communities():
    before, graph = roundel.draw(cliques(), effort="quick"), cliques().copy()
    graph.add_edges_from((new, old) for new in range(60, 63) for old in range(45, 55))
    after = roundel.draw(graph, like=before, effort="quick")
    assert len(set(fills := Picture(before._data).fills())) == 5
    assert Picture(after._data).fills()[:60] == fills


def test_hashes_are_cut_as_far_as_they_stay_distinct():
    names = [hashlib.md5(bytes([i])).hexdigest() for i in range(20)]
    assert with_short_hashes(names) == [name[:6] + "…" for name in names]
    twins = ["abcdef01a" + name[9:] for name in names]
    assert len(set(with_short_hashes(twins))) == len(twins)
    words = [
        "AbstractSingletonProxyFactoryBean2",
        "1234567890123456789",
        "ENSG00000139618",
        "3.6838651400361577E-4",
    ]
    assert with_short_hashes(words) == words


def test_only_the_ends_of_machine_made_names_are_dropped():
    urls = [f"https://example.org/wiki/{name}.html" for name in "abcde"]
    assert without_shared_ends(urls)[0] == list("abcde")
    assert without_shared_ends([*urls, "home"])[0][-2:] == ["…e.html", "home"]
    people = [f"Department of St. {name}" for name in "abcde"]
    assert without_shared_ends(people) == (people, [])


def test_a_shared_prefix_is_said_once_and_stays_where_it_was_asked_for():
    names = [f"@example/{name}" for name in ("ui", "db", "api", "cli")]
    drawing = placed(nx.path_graph(names))
    picture = Picture(drawing)
    assert sorted(picture.texts("labels")) == ["api", "cli", "db", "ui"]
    assert "“@example/”" in footer(picture)
    for options in {"label_width": 30}, {"label": names}, {"legend": False}:
        assert sorted(Picture(drawing, **options).texts("labels")) == sorted(names)
    assert b"@example/api" in written(drawing, "html")[0]


@pytest.mark.parametrize("shape", ["tangle", "tree"])
def test_labels_have_two_sizes_at_most_and_can_be_read_on_a_page(shape):
    if shape == "tree":
        graph = nx.balanced_tree(8, 3)
        drawing = roundel.draw(graph, roundel.rings_by_hops(graph, 0))._data
    else:
        drawing = placed(
            nx.relabel_nodes(nx.gnm_random_graph(250, 500, seed=1), "vertex {}".format)
        )
    picture = Picture(drawing)
    sizes = {float(text.get("font-size")) for text in picture.parts("labels", "text")}
    assert len(sizes) <= 2
    assert min(sizes) > picture.page.bounds[2] / 50  # half the width, so 6 points on A4
    if shape == "tree":  # all parents, and no leaf
        assert set(picture.texts("labels")) == set(map(str, range(73)))


@pytest.mark.parametrize(
    ("name", "frame", "node"),
    [
        ("a.gexf", "<gexf><graph><nodes>{}</nodes></graph></gexf>", '<node id="{}" label="{}"/>'),
        (
            "a.graphml",
            '<graphml><key id="l" for="node" attr.name="label"/><graph>{}</graph></graphml>',
            '<node id="{}"><data key="l">{}</data></node>',
        ),
        (
            "yed.graphml",
            '<graphml><key id="g" yfiles.type="nodegraphics"/><graph>{}</graph></graphml>',
            '<node id="{}"><data key="g"><Shape><NodeLabel>{}</NodeLabel></Shape></data></node>',
        ),
    ],
)
def test_a_blank_label_in_xml_stays_blank_unless_gephi_wrote_only_those(
    tmp_path, name, frame, node
):
    def shown(first):
        (tmp_path / name).write_text(frame.format(node.format("a", first) + node.format("b", "")))
        return shown_names(roundel.read(tmp_path / name))

    assert shown("Ann") == ["Ann", ""]
    assert shown("") == (["", ""] if "yed" in name else ["a", "b"])
