"""Frames and other libraries' graphs are read like files, and keep their types."""

import datetime
import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx
from scipy import sparse

import roundel
from roundel import RoundelError

frames = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pl.LazyFrame])
DAY = datetime.date(2020, 1, 2)


@frames
def test_a_frame_of_edges_keeps_its_types(frame):
    edges = {"who": [1, 2], "whom": [2, 3], "code": ["1", "2"], "w": [1.0, None], "day": [DAY] * 2}
    graph = roundel.read(frame(edges), frame({"id": [3, 1, 2, 9], "name": list("cabz")}))
    assert repr([*graph.edges(data=True)]) == repr(
        [(1, 2, {"code": "1", "w": 1.0, "day": DAY}), (2, 3, {"code": "2", "day": DAY})]
    )
    assert repr([*graph.nodes(data="name")]) == "[(1, 'a'), (2, 'b'), (3, 'c'), (9, 'z')]"


@frames
def test_a_frame_has_the_shapes_and_the_flags_of_a_table(frame):
    staff = frame({"id": [1, 2, 3], "boss": [None, 1, 2], "pay": [9, 5, 3]})
    tree = roundel.read(staff)
    assert repr(([*tree.edges], tree.graph)) == "([(1, 2), (2, 3)], {'root': 1})"
    assert [*roundel.read(staff, source="id", target=3, keep_edges="boss=2").edges] == [(3, 3)]
    assert [*roundel.read(nodes=staff, keep_vertices="pay>4")] == [1, 2]
    with pytest.raises(RoundelError, match="sheet does not apply"):
        roundel.read(staff, sheet=1)


@pytest.mark.parametrize("names", [[0, 1, 2], [0, 1, 2, 3, 4], [7, 3, 5, 9], list("abcd")])
def test_pandas_frames_from_networkx_come_back(names):
    graph = nx.DiGraph()
    nx.add_cycle(graph, names, weight=2.5)
    for frame in (nx.to_pandas_adjacency(graph), nx.to_pandas_edgelist(graph)):
        assert nx.utils.graphs_equal(roundel.read(frame, directed=True), graph)


def test_a_pandas_index_names_the_vertices_unless_it_numbers_the_rows():
    edges = pd.DataFrame([("a", "b", 1), ("b", "c", 2), ("c", "d", 3), ("d", "a", 4)]).iloc[1:]
    graph = roundel.read(edges, pd.DataFrame({"team": ["x", "y"]}, index=["b", "c"]))
    assert [*graph.edges(data="weight")] == [("b", "c", 2), ("c", "d", 3), ("d", "a", 4)]
    assert graph.nodes["c"] == {"team": "y"}
    numbered = roundel.read(pd.DataFrame([(0, 1), (1, 2)]), pd.DataFrame({"team": list("xyx")}))
    assert [*numbered.nodes(data="team")] == [(0, "x"), (1, "y"), (2, "x")]


def test_igraph_gives_names_attributes_and_repeated_edges():
    given = igraph.Graph([(0, 1), (0, 1), (2, 1)], directed=True, edge_attrs={"w": [1, None, 3]})
    assert [*roundel.read(given).edges(data="w")] == [(0, 1, 1), (0, 1, None), (2, 1, 3)]
    given.vs["name"], given.vs["age"] = list("abc"), [5, 6, None]
    assert dict(roundel.read(given).nodes(data=True)) == {"a": {"age": 5}, "b": {"age": 6}, "c": {}}
    given.vs["name"] = list("aab")
    assert [*roundel.read(given).nodes(data="name")] == [(0, "a"), (1, "a"), (2, "b")]


def test_rustworkx_gives_payloads_or_indices():
    given = rustworkx.PyDiGraph()
    given.add_nodes_from("xabc")
    given.remove_node(0)
    given.add_edges_from([(1, 2, 0.5), (3, 2, {"kind": "k"})])
    found = roundel.read(given)
    assert [*found.out_edges(data=True)] == [("a", "b", {"weight": 0.5}), ("c", "b", {"kind": "k"})]
    given[1] = {"size": 2}
    assert dict(roundel.read(given).nodes(data=True))[1] == {"size": 2}


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.dok_array])
def test_a_sparse_matrix_agrees_with_networkx(kind):
    cells = np.array([[0, 2, 0], [0, 0, 1], [4, 0, 0]])
    for matrix, graph in ((cells, nx.DiGraph), (cells + cells.T, nx.Graph)):
        found, expected = roundel.read(kind(matrix)), nx.from_numpy_array(matrix, False, graph)
        assert type(found) is graph and nx.utils.graphs_equal(found, expected)
    assert roundel.read(kind(cells[:2])).has_edge("row 0", "column 1")


def test_read_filters_a_networkx_graph_and_takes_an_open_file():
    graph = nx.Graph([((0, 0), (0, 1), {"w": 1}), ((0, 1), (1, 1), {"w": 2})])
    assert roundel.read(graph, keep_edges="w>1").size() == 1 and graph.size() == 2
    assert [*roundel.read(io.BytesIO(b"gene1,gene2\na,b\n")).edges] == [("a", "b")]


def test_draw_takes_objects_and_their_columns():
    given = igraph.Graph.TupleList(["ab", "ac", "ad"])
    clusters = igraph.VertexClustering(given, [0, 1, 1, 1])
    tiers = pl.Series("tier", ["in", "out", "out", "out"], pl.Enum(["out", "in"]))
    assert roundel.draw(given, clusters, effort="quick").rings == {"a": 0, "b": 1, "c": 1, "d": 1}
    assert set(roundel.draw(given, given.community_fastgreedy(), effort="quick").rings) == {*"abcd"}
    frame = pl.DataFrame({"u": list("aaa"), "v": list("bcd")})
    drawing = roundel.draw(
        frame, tiers, effort="quick", color=clusters, size=pl.Series([1, 2, 3, 4])
    )
    assert drawing.rings == {"a": 1, "b": 0, "c": 0, "d": 0}
    with pytest.raises(RoundelError, match=r"roundel\.read\(path\)"):
        roundel.draw("edges.csv")


def test_a_column_of_lists_gives_an_edge_for_each_item():
    graph = roundel.read(pl.DataFrame({"name": [*"abc"], "friends": [["b", "c"], ["z"], []]}))
    assert [*graph.edges] == [("a", "b"), ("a", "c"), ("b", "z")]


@pytest.mark.parametrize("targets", [["1", "2"], ["1", 3]])
def test_a_number_and_its_text_are_two_ends(targets):
    graph = roundel.read(pd.DataFrame({"source": [1, "2"], "target": targets}), directed=True)
    assert list(graph.edges) == [(1, "1"), ("2", targets[1])]


def test_a_parent_may_be_given_as_text_and_an_attribute_keeps_each_type():
    staff = pd.DataFrame({"id": [1, 2, 3], "parent": [None, "1", "1"], "code": [7, "7", 8]})
    graph = roundel.read(staff)
    assert list(graph.edges) == [(1, 2), (1, 3)]
    assert dict(graph.nodes(data="code")) == {1: 7, 2: "7", 3: 8}


def test_a_cross_table_of_numbers_is_a_matrix():
    table = pd.crosstab(pd.Series([1, 2, 3], name="user"), pd.Series([7, 8, 9], name="item"))
    assert list(roundel.read(table).edges(data="weight")) == [(1, 7, 1), (2, 8, 1), (3, 9, 1)]


def test_a_matrix_may_have_labels_that_spell_its_entries():
    square = pd.DataFrame([[0, 1, 0], [1, 0, 2], [0, 2, 0]], [*"012"], [*"012"])
    for frame in (square, square.reset_index()):
        assert list(roundel.read(frame).edges(data="weight")) == [("0", "1", 1), ("1", "2", 2)]
