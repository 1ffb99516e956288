"""What a picture shows of a file's attributes without being asked."""

import networkx as nx
import pytest

import roundel
from tests.support.pictures import Picture, placed


def grouped(name, values):
    graph = nx.path_graph(len(values))
    nx.set_node_attributes(graph, dict(enumerate(values)), name)
    return placed(graph)


def test_a_group_attribute_colours_the_vertices_with_a_legend():
    picture = Picture(grouped("Node Type", "aabbab"))
    assert picture.texts("legend") == ["Node Type", "a", "b"]
    assert [fill == picture.fills()[0] for fill in picture.fills()] == [c == "a" for c in "aabbab"]


@pytest.mark.parametrize(
    ("name", "values", "options"),
    [
        ("type", "abcdef", {}),
        ("type", "aaaaaa", {}),
        ("type", ["a", "b", "a", None, None, None], {}),
        ("size", "aabbab", {}),
        ("type", "aabbab", {"color": "teal"}),
    ],
)
def test_names_constants_and_the_users_choices_get_no_legend(name, values, options):
    assert Picture(grouped(name, values), **options).texts("legend") == []


@pytest.mark.parametrize(
    ("kinds", "labels", "legend"),
    [(["x", "y"], ["x", "y"], []), ("xy" * 9, [], ["type", "x", "y"])],
)
def test_kinds_of_edges_are_written_out_if_few_and_else_coloured(kinds, labels, legend):
    graph = nx.Graph((0, i + 1, {"type": kind}) for i, kind in enumerate(kinds))
    picture = Picture(roundel.draw(graph)._data)
    assert (sorted(picture.texts("edge-labels")), picture.texts("legend")) == (labels, legend)


@pytest.mark.parametrize(("edges", "said"), [("ab bc", 0), ("ba cb", 0), ("ab cb", 1)])
def test_the_footer_says_when_hops_follow_neither_direction(edges, said):
    graph = nx.DiGraph(edges.split())
    picture = Picture(roundel.draw(graph, roundel.rings_by_hops(graph, "a"))._data)
    assert " ".join(picture.texts("headings")).count("either way") == said


def test_a_few_weights_set_the_widths():
    picture = Picture(placed(nx.Graph([(0, 1, {"Weight": 1}), (1, 2, {"Weight": 4})])))
    thin, wide = (float(path.get("stroke-width")) for path in picture.parts("edges", "path"))
    assert wide == pytest.approx(4 * thin, rel=0.02)
    assert picture.texts("legend")[0] == "Weight"


@pytest.mark.parametrize(("edges", "way"), [("ab bc", "from"), ("ba cb", "to"), ("ab cb", "from")])
def test_hops_lead_to_the_root_if_the_arrows_do(edges, way):
    graph = nx.DiGraph(edges.split())
    picture = Picture(roundel.draw(graph, roundel.rings_by_hops(graph, "a"))._data)
    assert picture.texts("headings")[0].startswith(f"Rings: hops {way} a,")
