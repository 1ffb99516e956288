"""In the picture of a tree, parents and main branches stand out."""

import networkx as nx
import numpy as np
import pytest
import shapely

import roundel
from tests.support.pictures import Picture


def named_tree(branching, depth):
    tree = nx.balanced_tree(branching, depth)
    nx.set_node_attributes(tree, {v: f"name {v}" for v in tree}, "label")
    return tree, roundel.draw(tree, roundel.rings_by_hops(tree, 0))._data


@pytest.mark.parametrize(("branching", "depth"), [(3, 3), (7, 2), (2, 4)])
def test_a_parents_label_is_bold_and_on_no_edge(branching, depth):
    tree, drawing = named_tree(branching, depth)
    picture = Picture(drawing)
    texts, edges = picture.parts("labels", "text"), shapely.MultiLineString(picture.paths("edges"))
    assert len(texts) == len(tree)
    for text, box in zip(texts, picture.inked("labels"), strict=True):
        v = int(text.text.split()[1])
        stands_out = v == 0 or (tree.degree[v] > 1 and branching > 2)  # else half would be bold
        assert (text.get("font-weight") == "bold") == stands_out
        assert v == 0 or not box.intersects(edges)


def test_each_main_branch_has_a_colour_unless_the_user_chooses():
    tree, drawing = named_tree(4, 2)
    fills = Picture(drawing).fills()
    assert len(set(fills[:5])) == 5
    assert all(fills[v] == fills[min(tree[v])] for v in range(5, len(tree)))
    assert len(set(Picture(drawing, color="teal").fills())) == 1


def test_a_thousand_vertices_and_their_lines_show_at_the_width_of_a_page():
    picture = Picture(named_tree(10, 3)[1], label=False)
    millimetre = float(picture.root.get("viewBox").split()[2]) / 170
    widths = {
        group.get("stroke-width") for group in picture.root.iter() if group.get("class") == "edges"
    }
    assert np.median(picture.discs()[:, 2]) > 0.5 * millimetre
    assert min(map(float, filter(None, widths))) > 0.1 * millimetre


def test_a_large_fan_is_finer_than_a_small_one():
    tree = nx.Graph([(0, 1), (0, 2), (1, 3), (1, 4), *((2, leaf) for leaf in range(5, 205))])
    picture = Picture(roundel.draw(tree, roundel.rings_by_hops(tree, 0))._data, label=False)
    groups = [group for group in picture.root.iter() if group.get("class") == "edges"]
    widths = sorted({float(group.get("stroke-width")) for group in groups})
    assert widths[0] < 0.7 * widths[1]


def test_leaves_shrink_where_that_keeps_them_apart():
    discs = Picture(named_tree(22, 2)[1], label=False).discs()[23:]
    assert (np.hypot(*np.diff(discs[:, :2], axis=0).T) > discs[1:, 2] + discs[:-1, 2]).all()


def test_a_tree_with_one_more_edge_keeps_its_colours():
    tree = nx.balanced_tree(4, 2)
    tree.add_edge(8, 9)
    fills = Picture(roundel.draw(tree, roundel.rings_by_hops(tree, 0))._data).fills()
    assert len(set(fills[:5])) == 5
    assert all(fills[v] == fills[min(tree[v])] for v in range(5, len(tree)))


def test_links_below_a_trunk_do_not_wind_round_the_centre():
    tree = nx.star_graph(14)
    tree.add_edges_from([("top", 0), *((7, f"leaf {i}") for i in range(12))])
    at = roundel.draw(tree, roundel.rings_by_hops(tree, "top")).positions
    sweeps = [np.angle(complex(*at[v]) / complex(*at[0]), deg=True) for v in range(1, 15)]
    assert np.abs(sweeps).max() < 135


def test_a_lone_link_to_a_parent_does_not_pass_for_a_heavy_edge():
    tree = nx.star_graph(11)
    tree.add_edge(1, 12)
    picture = Picture(roundel.draw(tree, roundel.rings_by_hops(tree, 0))._data)
    assert len({path.get("stroke-width") for path in picture.parts("edges", "path")}) == 1
