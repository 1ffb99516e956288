import networkx as nx
import numpy as np
import pytest

from roundel import RoundelError

PATH = {("a", "b"): 2, ("b", "c"): 1}


def weights(graph):
    return {(u, v): weight for u, v, weight in graph.edges(data="weight")}


@pytest.mark.parametrize(
    "content",
    [
        ",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
        "name,a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
        ";a;b;c\na;0;2,0;0\nb;2,0;0;1\nc;0;1;0\n",
        ",A,B,C\na,0,2,0\nb,2,0,1\nc,0,1,0\n",
        ",c,a,b\na,0,0,2\nb,1,2,0\nc,0,0,1\n",
        ",a,b,c\na,-,2,\nb,2,-,1\nc,,1,-\n",
        ",a,b,c\na,,2,0\nb,,,1\nc\n",
        ",a,b,c\na\nb,2\nc,0,1\n",
        "  a b c\na 0 2 0\nb 2 0 1\nc 0 1 0\n",
        ",Unnamed: 0,a,b,c\n0,a,0,2,0\n1,b,2,0,1\n2,c,0,1,0\n",
        ",name,A,B,C\n1,a,0,2,0\n2,b,2,0,1\n3,c,0,1,0\n",
        "No,name,a,b,c\n1,a,0,2,0\n2,b,2,0,1\n3,c,0,1,0\n",
        ",a,b,c\na,0,2,inf\nb,2,0,1\nc,Inf,1,0\n",
        ",a,b,c\na,-1,2,-1\nb,2,-1,1\nc,-1,1,-1\n",
        "a,b,c\n0,2,0\n2,0,1\n0,1,0\n",
        "Title\n,a,b,c,Total\na,0,2,0,2\nb,2,0,1,3\nc,0,1,0,1\nTotal,2,3,1,6\n",
    ],
)
def test_a_symmetric_or_half_filled_matrix_is_undirected(content, read):
    graph = read(content, "m.txt")
    assert (type(graph), list(graph), weights(graph)) == (nx.Graph, list("abc"), PATH)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("named", [False, True])
def test_random_matrices_agree_with_networkx(seed, named, read):
    random = np.random.default_rng(seed)
    size = int(random.integers(4, 9))
    cells = random.integers(0, 4, (size, size)) * (1 - np.eye(size, dtype=int))
    cells = np.maximum(cells, cells.T) if seed % 2 else cells
    names = [str(i + 1) for i in range(size)]
    rows = [[str(cell) for cell in row] for row in cells]
    if named:
        rows = [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
    expected = nx.from_numpy_array(cells, create_using=nx.Graph if seed % 2 else nx.DiGraph)
    graph = read("".join(",".join(row) + "\n" for row in rows))
    assert type(graph) is type(expected)
    assert weights(graph) == weights(nx.relabel_nodes(expected, dict(enumerate(names))))


@pytest.mark.parametrize("corner", ["", "person"])
@pytest.mark.parametrize("mark", ["1", "x"])
def test_different_rows_and_columns_are_two_modes(corner, mark, read):
    graph = read(f"{corner},E1,E2,E3\nAnn,1,0,1\nBo,0,1,1\n".replace(",1", f",{mark}"))
    assert dict(graph.nodes(data="bipartite")) == {"Ann": 0, "Bo": 0, "E1": 1, "E2": 1, "E3": 1}
    assert list(graph.edges) == [("Ann", "E1"), ("Ann", "E3"), ("Bo", "E2"), ("Bo", "E3")]


def test_the_format_settles_whether_equal_names_are_one_vertex(read, notes):
    content = ",1,2,3\n1,0,1,1\n2,1,0,0\n"
    assert list(read(content)) == ["1", "2", "1 (2)", "2 (2)", "3"]
    assert "--format matrix" in notes[-1]
    assert list(read(content, format="matrix")) == ["1", "2", "3"]
    assert len(read(",a,b\na,0,1\nb,1,0\n", format="incidence")) == 4


def test_directed_keeps_both_halves_of_a_symmetric_matrix(read):
    assert list(read(",a,b\na,0,1\nb,1,0\n", directed=True).edges) == [("a", "b"), ("b", "a")]


def test_a_square_of_numbers_in_doubt_says_so(read, notes):
    content = "0,1,1\n1,0,0\n1,0,0\n"
    assert (len(read(content)), "--format edgelist" in notes[0]) == (3, True)
    assert len(read(content, format="edgelist")) == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (",a,b,c\na,0,l,0\nb,1,0,1\nc,0,1,0\n", "line 2: 'l' is not a number"),
        (",a,b,c\na,0,1,0\nb,1,0,1,1\nc,0,1,0\n", "line 3: this row is longer"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nc,0", "line 4: the matrix stops"),
        (",a,b,b\na,0,1,0\nb,1,0,1\n", "two columns are named 'b'"),
    ],
)
def test_a_damaged_matrix_is_refused(content, message, read):
    with pytest.raises(RoundelError, match=message):
        read(content)


def test_columns_that_r_respelled_are_their_rows(read, notes):
    G = read('"","HLA.A","X1a","c"\n"HLA-A",0,1,0\n"1a",1,0,1\n"c",0,1,0\n')
    assert list(G.edges) == [("HLA-A", "1a"), ("1a", "c")] and not G.is_directed()
    assert notes == []


def test_a_full_diagonal_is_pointed_out(read, notes):
    assert read(",a,b\na,1,0.5\nb,0.5,1\n").number_of_edges() == 3
    assert "every vertex a loop" in notes[0]


def test_two_modes_may_have_row_numbers(read):
    graph = read(",who,Chess,Judo,Art\n0,Ann,1,0,1\n1,Bo,0,1,0\n")
    assert list(graph.edges) == [("Ann", "Chess"), ("Ann", "Art"), ("Bo", "Judo")]


@pytest.mark.parametrize(("stem", "vertices"), [("V", 4), ("web.", 4), ("event ", 8)])
def test_the_columns_that_r_numbers_are_the_rows_and_others_get_a_note(read, notes, stem, vertices):
    graph = read(f",{stem}1,{stem}2,{stem}3,{stem}4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,1\n4,0,0,1,0\n")
    assert len(graph) == vertices
    assert any("different vertices" in text for text in notes) == (vertices == 8)
