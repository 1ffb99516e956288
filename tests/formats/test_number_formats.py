"""Matrix Market, METIS, UCINET DL and graph6, against other programs and on their odd corners."""

import io
import itertools
import random

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from roundel import RoundelError


def weighted(graph):
    order = tuple if graph.is_directed() else sorted
    return sorted((*order((u, v)), weight) for u, v, weight in graph.edges(data="weight"))


@pytest.mark.parametrize("store", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("mirror", [0, 1, -1])
def test_what_scipy_writes_comes_back(mirror, store, read):
    matrix = np.random.default_rng(0).choice([0, 0, 0, 0.5, 3], (6, 6))
    matrix += mirror * matrix.T
    scipy.io.mmwrite(file := io.BytesIO(), store(matrix))
    graph = read(file.getvalue(), "g")
    assert (list(graph), graph.is_directed()) == (list("123456"), mirror != 1)
    assert (nx.to_numpy_array(graph) == matrix).all()
    both_ways = read(file.getvalue(), "g", directed=True)
    assert (nx.to_numpy_array(both_ways) == matrix).all()


MTX = "%%MatrixMarket matrix coordinate "


@pytest.mark.parametrize(
    ("content", "edges", "said"),
    [
        (MTX[1:] + "pattern symmetric\n3 3 1\n2 1", [("1", "2", None)], ""),
        (MTX + "pattern symmetric\n3 3 2\n2 1\n1 2", [("1", "2", None)], ""),
        (
            "% by hand\n" + MTX.replace(" ", "\xa0") + "real symmetric\n2 2 1\n2 1 4",
            [("1", "2", 4)],
            "",
        ),
        (MTX + "pattern general\n3 3 1\n2 1 7", [("2", "1", 7)], ""),
        (MTX + "real general\n3 3 3\n2 1 1\n2 1 2\n1 3 0", [("2", "1", 3)], "entry of 0"),
        (MTX + "complex hermitian\n2 2 1\n2 1 3 4", [("1", "2", 5)], "absolute"),
        (MTX + "real general\n1 2 1\n1 1 2", [("column 1", "row 1", 2)], "not square"),
        ("3 3 2\n1 2\n2 3\n", [("1", "2", None), ("2", "3", None)], "lacks a full"),
        ("1 2\n2 3\n", [("1", "2", None), ("2", "3", None)], ""),
    ],
)
def test_the_corners_of_matrix_market(content, edges, said, read, notes):
    assert weighted(read(content, "g.mtx")) == edges
    assert said in " ".join(notes) and bool(notes) == bool(said)


def as_metis(graph, weights):
    def line(v):
        ends = (f"{u + 1} {u + v}" if weights else f"{u + 1}" for u in graph[v])
        return " ".join([*["4", str(v)] * weights, *ends])

    header = f"% made up\n{len(graph)} {graph.size()}" + " 011 2" * weights
    return "\n".join([header, *map(line, graph), ""])


@pytest.mark.parametrize("name", ["g.graph", "g.txt"])
@pytest.mark.parametrize("weights", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_metis_is_known_by_its_counts(seed, weights, name, read):
    graph = nx.gnm_random_graph(9, 4 + 3 * seed, seed=seed)
    found = read(as_metis(graph, weights), name)
    expected = [(str(u + 1), str(v + 1), u + v if weights else None) for u, v in graph.edges]
    assert (len(found), weighted(found)) == (9, sorted(expected))
    assert found.nodes["9"] == ({"weight 1": 4, "weight 2": 8} if weights else {})


def test_metis_with_a_loop_or_a_slip_is_no_table(read):
    assert list(read("3 3\n1 2\n1 3\n2\n", "g.txt").edges) == [("1", "1"), ("1", "2"), ("2", "3")]
    with pytest.raises(RoundelError, match="vertex 5 does not list"):
        read("5 4\n2 3 4 5\n1\n1\n1\n2\n", "g.txt")


def test_no_edge_list_is_taken_for_metis(read):
    """Among these are all that METIS could hold: triangles, with lone vertices as empty lines."""
    pairs = ["1 2", "1 3", "2 3"]
    lists = [[first, *rest] for first in ("3 3", "4 3") for rest in itertools.permutations(pairs)]
    chance = random.Random(0)
    for _ in range(100):
        rows = chance.randint(2, 5)
        ends = (f"{chance.randint(1, rows)} {chance.randint(1, rows)}" for _ in range(rows))
        lists.append([f"{rows} {chance.randint(1, rows)}", *ends])
    for lines in lists:
        graph = read("\n".join(lines) + "\n\n", "g.txt")
        assert set(map(frozenset, graph.edges())) == {frozenset(line.split()) for line in lines}
    assert read("1 2 5\n2 3 1\n3 1\n", "g.graph").size() == 3


def test_what_could_be_either_follows_its_ending_and_says_so(read, notes):
    triangle = "3 3\n2 3\n1 3\n1 2\n"
    assert (read(triangle, "g.txt").size(), read(triangle, "g.graph").size()) == (4, 3)
    assert "--format metis" in notes[0] and read(triangle, "g.txt", format="metis").size() == 3
    assert "--format edgelist" in notes[1]
    for options in ({"format": "edgelist"}, {"source": 1, "target": 2}):
        assert read(triangle, "g.graph", **options).size() == 4


PATH = [("a", "b", 1), ("b", "c", 1)]


@pytest.mark.parametrize(
    "content",
    [
        "DL\nN=3\nFORMAT = FULLMATRIX DIAGONAL PRESENT\nROW LABELS:\na\nb\nc\nCOLUMN LABELS:\n"
        '"a"\n"b"\n"c"\nLEVEL LABELS:\nPage 1\nDATA:\n0 1 0\n1 0 1\n0 1 0',
        "dl n = 3, labels: a,b,c data: 0 1 0 1 0 1 0 1 0",
        "dl n 3 format fullmatrix\nlabels:\na b c\ndata:\n010\n101\n010\n",
        "dl n=3 diagonal=absent\nlabels:\na b c\ndata:\n1 .\n1 1\n1E38 1",
        "dl n=3 format=lowerhalf diagonal absent\nlabels:\na b c\ndata:\n1\n0 1",
        "dl n=3 format=uh\nlabels:\na b c\ndata:\n0 1 0\n0 1\n0",
        "dl n=3\nlabels embedded\ndata:\nC A B\na 0 0 1\nb 1 1 0\nc 0 0 1",
        "dl nr=3 nc=3\nrow labels embedded\ndata:\na 0 1 0\nb 1 0 1\nc 0 1 0",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 1\nB A\nb c\nc b\na c 0",
        "dl format=el1 n=3\nlabels:\na, b, c\ndata:\n1 2 1\n2 1 1\n2 3 1\n3 2 1",
    ],
)
def test_the_formats_of_dl_agree(content, read, notes):
    graph = read(content, "g.txt")
    assert (sorted(graph), graph.is_directed(), weighted(graph), notes) == (
        list("abc"),
        False,
        PATH,
        [],
    )


@pytest.mark.parametrize("kind", ["fullmatrix", "edgelist1"])
def test_dl_is_read_as_igraph_reads_it(kind, read, write):
    graph = nx.gnm_random_graph(7, 12, seed=2, directed=True)
    rows = {
        "fullmatrix": nx.to_numpy_array(graph, dtype=int),
        "edgelist1": np.array(graph.edges) + 1,
    }[kind]
    text = f"DL n=7\nformat = {kind}\ndata:\n" + "".join(" ".join(map(str, r)) + "\n" for r in rows)
    other = igraph.Graph.Read_DL(str(write("other.dl", text)))
    assert sorted((int(u) - 1, int(v) - 1) for u, v in read(text).out_edges) == sorted(
        other.get_edgelist()
    )


@pytest.mark.parametrize(
    "content",
    [
        'dl nr=2 nc=2\nrow labels:\nAnn Lee\nN\ncol labels:\nx "y z"\ndata:\n1 0\n1 1',
        "dl nr=2, nc=2 format=nodelist2\nlabels embedded\ndata:\n'Ann Lee' x\nN x \"y z\"",
    ],
)
def test_dl_has_two_modes(content, read):
    graph = read(content)
    assert dict(graph.nodes(data="bipartite")) == {"Ann Lee": 0, "N": 0, "x": 1, "y z": 1}
    assert list(graph.edges) == [("Ann Lee", "x"), ("N", "x"), ("N", "y z")]


@pytest.mark.parametrize("data", [("nodelist1", "1 2 3\n3 1"), ("nl1b", "2 2 3\n0\n1 1")])
def test_dl_has_lists_of_neighbours(data, read):
    graph = read("dl n=3 format={}\ndata:\n{}".format(*data))
    assert [u + v for u, v in graph.out_edges] == ["12", "13", "31"]


RELATIONS = "dl n=2 nm=2 format={}\nmatrix labels:\nlikes,owes\ndata:\n{}"


@pytest.mark.parametrize("data", [("fm", "0 1\n0 0\n0 0\n1 0"), ("el1", "1 2\n!\n2 1\n!")])
def test_the_matrices_of_dl_are_relations(data, read, notes):
    graph = read(RELATIONS.format(*data))
    assert list(graph.edges(data="relation")) == [("1", "2", "likes"), ("2", "1", "owes")]
    assert "several graphs" in notes[0] and "--keep-edges 'relation=likes'" in notes[0]
    assert list(read(RELATIONS.format(*data), keep_edges="relation=likes").edges) == [("1", "2")]


@pytest.mark.parametrize("size", [2, 8, 70])
@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_is_known_with_or_without_header_and_ending(encode, size, read):
    graph = nx.relabel_nodes(nx.gnm_random_graph(size, size, seed=0), str)
    numbered = nx.convert_node_labels_to_integers(graph)
    for header, name in ((True, "g.txt"), (False, "g.g6"), (False, "g")):
        assert nx.utils.graphs_equal(read(encode(numbered, header=header), name), graph)


def test_graph6_gives_the_first_of_its_graphs(read, notes):
    assert list(read("&BP?\nBw\n", "g.d6").out_edges) == [("0", "1"), ("1", "2")]
    assert "line 2" in notes[0] and "several graphs" in notes[0]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.mtx", MTX + "real general\n3 3 2\n1 2 1\n", "line 2: this announces 2 entries"),
        ("g.mtx", MTX + "real general\n3 3 1\n0 2 1\n", "line 3: '0' is not a vertex number"),
        ("g.mtx", MTX + "real general\n3 3 1\n1 2 1,5\n", "line 3: '1,5' is no number"),
        ("g.graph", "3 2\n2\n1 3\n", "line 3: .* vertex 3 does not list"),
        ("g.graph", "3 3\n2\n1 3\n2\n", "line 1: .* announces 3 edges"),
        ("g.graph", "2 1\n2\n1\n1\n", "line 4: .* one more"),
        ("g.dl", "dl n=2\ndata:\n0 1\n1", "line 4: the data stops short"),
        ("g.dl", "dl n=2\nlabels:\na b c\ndata:\n0 1\n1 0", "3 labels for 2 rows"),
        ("g.dl", "dl n=2 format=el1 labels embedded data:\na b\nb c", "line 3: 'c' is a name more"),
        ("g.dl", "dl n=2 format=blockmatrix\ndata:\n", "does not read the DL format"),
        ("g.g6", "IheA@GU", "does not fit 10 vertices"),
        ("g.mtx", MTX + "real general\n999999999 999999999 0", "limit of .* vertices"),
        ("g.mtx", MTX + "real general\n4000000 3000000 0", "limit of .* vertices"),
        ("g.mtx", MTX + "real general\n9 9 999999999999", "limit of .* edges"),
        ("g.mtx", "%%MatrixMarket matrix array real general\n99999 99999", "limit of .* cells"),
        ("g.graph", "999999999 1\n2\n1\n", "limit of .* vertices"),
        ("g.graph", "2 999999999\n2\n1\n", "limit of .* edges"),
        ("g.dl", "dl n=999999999 format=el1 data:\n1 2", "limit of .* vertices"),
        ("g.dl", "dl n=99999 data:\n1 2", "limit of .* cells"),
        ("g.s6", ":~~~~~~~~", "limit of .* vertices"),
        ("g.g6", "~@MG" + "~" * 2_082_917, "limit of .* edges"),
    ],
    ids=lambda value: value[-30:],
)
def test_damage_and_huge_claims_are_refused(name, content, message, read):
    with pytest.raises(RoundelError, match=message):
        read(content, name)


@pytest.mark.parametrize("name", ["g.mtx", "g.txt", "g.edges"])
@pytest.mark.parametrize("before", ["From a web page\n", "# licence\n\n", "1 2\n", "output: "])
def test_text_before_the_matrix_market_banner_is_skipped(before, name, read, notes):
    content = before + "%%MatrixMarket matrix coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 1\n"
    graph = read(content, name)
    assert (len(graph), list(graph.edges)) == (4, [("1", "2"), ("1", "3")])
    assert "before %%MatrixMarket was skipped" in notes[0]
    with pytest.raises(RoundelError, match=f"line {content.count(chr(10))}:"):
        read(content.replace("3 1", "9 1"), name)


def test_a_table_may_quote_the_matrix_market_banner(read):
    graph = read("from,to,note\na,b,%%MatrixMarket matrix array real general\n1,2,x\n")
    assert list(graph.edges) == [("a", "b"), ("1", "2")]


def test_scipys_unsigned_matrix_market_is_read(read):
    graph = read(MTX + "unsigned-integer symmetric\n3 3 1\n2 1 7", "g.mtx")
    assert list(graph.edges(data="weight")) == [("1", "2", 7)]
