"""What the picture takes over from an earlier drawing."""

import json
import re

import networkx as nx
import pytest

import roundel
from tests.support.pictures import Picture, placed, written

pytestmark = pytest.mark.usefixtures("short_search")

LOOK = {"color": "team", "shape": "team", "size": "age", "width": "weight", "edge_style": "kind"}


def people():
    graph = nx.wheel_graph(10)
    for v in graph:
        graph.nodes[v].update(team="bcd"[v % 3], age=20 + 5 * v)
    for i, (_, _, own) in enumerate(graph.edges(data=True)):
        own.update(weight=1 + i, kind="xyz"[i % 3])
    return graph


def draw(graph, **options):
    return roundel.draw(graph, effort="quick", **options)


def svg(drawing):
    return written(drawing._data, "svg")[0]


@pytest.mark.parametrize("style", ["auto", "bundled"])
def test_an_unchanged_graph_gives_the_same_file_and_picture(style):
    options = LOOK | {"title": "T", "highlight": [(0, 1)], "label": {v: f"n{v}" for v in range(10)}}
    first = draw(people(), style=style, sectors="team", **options)
    again = draw(people(), like=first)
    assert again.to_dict() == first.to_dict()
    assert svg(again) == svg(first)


@pytest.mark.parametrize("option", ["color", "sectors"])
def test_values_keep_their_colours_when_others_come_and_go(option, tmp_path):
    graph = people()
    first = draw(graph, **{option: "team"})
    before = dict(zip(graph, Picture(first._data).fills(), strict=True))
    changed = graph.subgraph(v for v in graph if v % 3 != 1).copy()
    changed.add_edge(0, 10)
    changed.nodes[10]["team"] = "a"
    draw(changed, like=first).save(tmp_path / "later.json")
    later = roundel.load(tmp_path / "later.json")
    after = dict(zip(changed, Picture(later._data).fills(), strict=True))
    assert after.pop(10) not in before.values()
    assert after.items() <= before.items()
    if option == "color":  # the value that was away gets its colour back
        assert Picture(draw(graph, like=later)._data).fills() == list(before.values())


def test_scales_keep_their_ends_until_the_column_changes():
    first = draw(people(), size="age", color="age", color_as="scale", width="weight")
    later = draw(people().subgraph(range(6)), like=first)
    one, other = Picture(first._data), Picture(later._data)
    assert other.texts("legend") == one.texts("legend")
    assert other.fills() == one.fills()[:6]
    ratios = other.discs()[:, 2] / one.discs()[:6, 2]
    assert ratios == pytest.approx(ratios[0], rel=0.02)
    assert "size" not in later._restyled({"size": "degree"}).scales


def test_none_drops_an_option_and_a_lost_column_goes_with_a_note():
    first, graph = draw(people(), **LOOK), people()
    for v in graph:
        del graph.nodes[v]["age"]
    later = draw(graph, like=first, color=None)
    look = later.to_dict()["appearance"]
    assert (look["color"], look["size"], look["shape"]) == (None, None, "team")
    assert ["size 'age' is left out" in text for text in later.notes] == [True]


def test_values_given_by_vertex_or_edge_follow_them_in_another_order():
    first = draw(nx.path_graph("abc"), size={"a": 1, "b": 2, "c": 3}, width={("a", "b"): 5})
    look = draw(nx.path_graph("dcba"), like=first)._data.appearance
    assert (look.size, look.width) == ((None, 3, 2, 1), (None, None, 5))


def test_a_damaged_scale_is_refused(tmp_path):
    document = draw(people()).to_dict() | {"scales": {"size": [1, "x"]}}
    (tmp_path / "d.json").write_text(json.dumps(document))
    with pytest.raises(roundel.RoundelError, match="'size' of 'scales'"):
        roundel.load(tmp_path / "d.json")


def test_each_kind_of_edge_has_its_dash_and_a_line_in_the_legend():
    picture = Picture(placed(people()), edge_style="kind")
    dashes = [path.get("stroke-dasharray") for path in picture.parts("edges", "path")]
    assert sorted(map(dashes.count, set(dashes))) == [6, 6, 6]
    assert picture.texts("legend") == ["kind", "x", "y", "z"]
    assert Picture(placed(people()), edge_style=["dotted", None] * 9).texts("legend") == []


@pytest.mark.parametrize("kind", ["png", "pdf", "tikz", "html"])
def test_every_format_shows_dashes(kind):
    one, other = (written(placed(people()), kind, edge_style=s)[0] for s in ("dashed", "dotted"))
    assert one != other


def test_equal_sizes_have_equal_marks_though_vertices_come_and_go():
    graph = nx.star_graph(11)
    nx.set_node_attributes(graph, {v: 1 + v % 4 for v in graph}, "score")
    before = draw(graph, size="score")
    graph.remove_nodes_from([9, 10, 11])
    radii = [
        re.findall(rb'<circle cx[^>]* r="([^"]+)"', svg(one))[:9]
        for one in (before, draw(graph, like=before))
    ]
    assert len(radii[0]) == 9
    assert radii[0] == radii[1]


@pytest.mark.parametrize("size", ["score", "degree"])
def test_an_added_ego_is_no_speck_and_adds_nothing_to_the_legend(size):
    graph = nx.path_graph(6)
    for v in graph:
        graph.nodes[v].update(score=1 + 3 * v, role="ab"[v % 2])
    picture = svg(draw(graph, ego="Me", size=size, color="role", shape="role"))
    assert b"no value" not in picture
    assert picture.count(b">role<") == 1
    plain = svg(draw(graph, ego="Me", size=size))
    *alters, ego = map(float, re.findall(rb'<circle cx[^>]* r="([^"]+)"', plain)[:7])
    assert min(alters) < ego < max(alters)


@pytest.mark.parametrize("branches", [4, 14])
def test_branches_keep_their_colours_when_the_tree_gains_many_edges(branches):
    graph = nx.star_graph(branches)
    graph.add_edges_from((v, f"{v}{leaf}") for v in range(1, branches + 1) for leaf in "abc")
    before = draw(graph)
    graph.add_edges_from((f"{v}a", f"{v + 1}c") for v in range(1, branches))
    fills = [Picture(one._data).fills() for one in (before, draw(graph, like=before))]
    assert len(set(fills[0])) > 4
    assert fills[0] == fills[1]
