"""Repeated edges merge into one wider line where they would blot."""

import math

import networkx as nx
import pytest

import roundel
from tests.support.pictures import Picture, placed


def widths(picture):
    return [float(part.get("stroke-width")) for part in picture.parts("edges", "path")]


def test_many_repeats_are_one_line_as_wide_as_their_number():
    picture = Picture(placed(nx.MultiGraph([(0, 1)] * 6 + [(1, 2)] * 3 + [(2, 3)] + [(3, 3)] * 2)))
    found = widths(picture)
    assert [width / found[2] for width in found] == pytest.approx([6, 3, 1, 2], rel=0.01)
    assert picture.texts("legend") == ["repeated edges", "1", "3", "6"]


@pytest.mark.parametrize(
    ("count", "repeats", "lines"),
    [(3, "auto", 3), (3, "merge", 1), (9, "auto", 1), (9, "apart", 9)],
)
def test_the_option_overrides_the_rule(count, repeats, lines):
    picture = Picture(placed(nx.MultiGraph([(0, 1)] * count)), repeats=repeats)
    assert len(picture.paths("edges")) == lines
    assert (f"Each line stands for {count} parallel edges" in picture.texts("headings")) == (
        lines == 1
    )


def test_kinds_colours_and_directions_stay_apart():
    edges = [(0, 1, {"Type": "a"}), (0, 1, {"Type": "b"}), (1, 0, {"Type": "b"})]
    edges += [(1, 0, {"Type": "b", "team": "red"})]
    drawing = placed(nx.MultiDiGraph(edges * 5))
    assert len(Picture(drawing).paths("arrowheads")) == 3
    paths = Picture(drawing, edge_color="team").paths("edges")
    assert len({tuple(path[len(path) // 2]) for path in paths}) == len(paths) == 4


def test_merged_widths_add_up():
    graph = nx.MultiGraph([(0, 1, {"w": 1}), (0, 1, {"w": 5}), (1, 2, {"w": 2})])
    picture = Picture(placed(graph), width="w", repeats="merge")
    assert widths(picture)[0] / widths(picture)[1] == pytest.approx(3, rel=0.01)
    assert picture.texts("legend") == ["w, summed", "2", "4", "6"]


def test_an_unknown_choice_is_refused():
    with pytest.raises(roundel.RoundelError, match="merge"):
        Picture(placed(nx.path_graph(2)), repeats="merged")


@pytest.mark.parametrize(("doubled", "lines"), [(2, 10), (5, 8)])
def test_double_edges_merge_where_they_are_common(doubled, lines):
    edges = [*nx.path_graph(9).edges]
    picture = Picture(placed(nx.MultiGraph(edges + edges[:doubled])))
    assert len(picture.paths("edges")) == lines


@pytest.mark.parametrize("look", [{}, {"shape": {0: "a", 1: "b"}}], ids=["discs", "shapes"])
def test_opposite_arrows_are_one_straight_line_with_two_heads(look):
    picture = Picture(placed(nx.DiGraph([(0, 1), (1, 0)])), **look)
    one, other = picture.paths("edges")
    assert len(picture.paths("arrowheads")) == 2
    assert math.dist(one[0], other[0]) < 1
    halves = math.dist(one[0], one[-1]) + math.dist(other[0], other[-1])
    assert math.dist(one[-1], other[-1]) == pytest.approx(halves, abs=1)


@pytest.mark.parametrize(("kinds", "repeats"), [("ab", "auto"), ("aa", "apart")])
def test_opposite_arrows_that_stay_apart_run_closer_than_repeated_ones(kinds, repeats):
    def gap(edges):
        graph = nx.MultiDiGraph((*e, {"kind": k}) for e, k in zip(edges, kinds, strict=True))
        one, other = Picture(placed(graph), repeats=repeats, label=False).paths("edges")
        return math.dist(one[len(one) // 2], other[len(other) // 2])

    assert 0 < gap([(0, 1), (1, 0)]) < 0.6 * gap([(0, 1), (0, 1)])


def test_more_kinds_than_a_picture_could_show_merge_into_their_total():
    graph = nx.MultiGraph([(0, 1, {"type": kind}) for kind in "abcdefgh"] + [(1, 2)])
    wide, thin = widths(picture := Picture(placed(graph), label=False))
    assert wide > 3 * thin
    assert picture.texts("legend")[-1] == "8"


def test_the_heaviest_lines_of_a_tangle_are_no_paler_for_standing_for_more_edges():
    def darkest(repeats):
        graph = nx.MultiGraph(nx.complete_graph(12))
        graph.add_edges_from([(0, 5), (2, 8), (3, 9)] * repeats)
        layers = Picture(placed(graph, rings=1)).root.findall("{*}g[@class='edges']")
        return max(float(layer.get("stroke-opacity")) for layer in layers)

    assert darkest(300) == darkest(6)
