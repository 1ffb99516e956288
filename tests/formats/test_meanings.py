"""What a file means without spelling it out: arrows, weights, roots. And advice that works."""

import re

import networkx as nx
import pytest

from roundel import RoundelError
from roundel.formats import building


def shown(graph):
    ((u, v),) = graph.edges()
    return f"{u}>{v}" if graph.is_directed() else "-"


@pytest.mark.parametrize(
    ("kind", "attributes", "expected"),
    [
        ("digraph", "", "a>b"),
        ("digraph", "dir=back", "b>a"),
        ("digraph", "dir=none", "-"),
        ("digraph", "arrowhead=none", "-"),
        ("digraph", "arrowtail=none", "a>b"),
        ("digraph", "dir=back arrowtail=none", "-"),
        ("digraph", "dir=both", "-"),
        ("digraph", "dir=both arrowhead=none", "b>a"),
        ("digraph", "dir=both arrowtail=odiamond", "a>b"),
        ("graph", "arrowhead=vee", "-"),
        ("graph", "dir=forward", "a>b"),
        ("graph", "dir=back", "b>a"),
    ],
)
def test_dot_edges_point_as_graphviz_draws_them(kind, attributes, expected, read):
    joint = "->" if kind == "digraph" else "--"
    assert shown(read(f"{kind} {{ edge [{attributes}] a {joint} b }}")) == expected


def test_dot_says_what_it_turned_and_left_out(read, notes):
    graph = read(
        "digraph { a -> b [dir=back headlabel=1]; b -> c [dir=none]; c -> d [style=invis] }"
    )
    assert list(graph) == list("abcd")
    assert list(graph.edges(data=True)) == [
        ("b", "a", {"taillabel": 1}),
        ("b", "c", {"directed": False}),
    ]
    for said in ("1 invisible edge", "turned round 1 edge", "1 undirected one"):
        assert said in " ".join(notes)


@pytest.mark.parametrize(
    ("tail", "head", "expected"),
    [
        ("none", "delta", "a>b"),
        ("delta", "none", "b>a"),
        ("none", "none", "-"),
        ("delta", "delta", "-"),
    ],
)
def test_yed_edges_point_as_they_are_drawn(tail, head, expected, read):
    graphml = f"""<graphml><graph edgedefault="directed"><edge source="a" target="b"><data key="k">
        <y:PolyLineEdge><y:Arrows source="{tail}" target="{head}"/></y:PolyLineEdge></data></edge>
        </graph></graphml>"""
    arrows = re.sub(r'\w+ "none"', "", f'sourceArrow "{tail}" targetArrow "{head}"')
    gml = f'Creator "yFiles" graph [ directed 1 edge [ source "a" target "b" graphics [{arrows}]]]'
    assert shown(read(graphml)) == shown(read(gml)) == expected


@pytest.mark.parametrize(
    "content",
    [
        '<gexf><graph><edges><edge source="1" target="2"/><edge source="2" target="3"{}/>'
        "</edges></graph></gexf>".format(' weight="0.5"'),
        "*Vertices 3\n*Edges\n1 2\n2 3 0.5",
        "graph { 1 -- 2; 2 -- 3 [weight=0.5] }",
    ],
)
def test_an_edge_weighs_one_among_weighted_ones(content, read):
    assert [weight for *_, weight in read(content).edges(data="weight")] == [1, 0.5]
    unweighted = re.sub(r'( weight=| \[weight=| )"?0\.5["\]]?', "", content)
    assert [own for *_, own in read(unweighted).edges(data=True)] == [{}, {}]


@pytest.mark.parametrize(
    ("body", "root"),
    [
        ("root=c", "c"),
        ("b [root=true]; c [root=false]", "b"),
        ("b [root=yes]; d [root=1]", ["b", "d"]),
        ("root=nobody", None),
        ("edge [dir=none]", "a"),
    ],
)
def test_dot_names_its_root(body, root, read):
    assert read(f"digraph {{ {body}; a -> b -> c }}").graph.get("root") == root


@pytest.mark.parametrize("name", ["g.net", "g.txt"])
@pytest.mark.parametrize(
    "preamble",
    ["/* one */", "/*\n * edges by hand\n*Edges\n */", 'Our "club\n*** 1998 ***', "// c"],
)
def test_pajek_may_have_a_preamble(preamble, name, read):
    assert list(read(f"{preamble}\n*Vertices 2\n*Edges\n1 2\n", name).edges) == [("1", "2")]


@pytest.mark.parametrize(
    "content",
    [
        "*Network a\n*Vertices 1\n*Network b\n*Vertices 2",
        "graph [ node [ id 1 ] ] graph [ ]",
        '<gexf><graph><nodes><node id="1"/></nodes></graph><graph/></gexf>',
    ],
)
def test_a_file_of_several_graphs_says_so(content, read, notes):
    assert list(read(content)) == ["1"] and "several graphs" in notes[0]


ADVICE = re.compile(r"use --(?:format (\w+)|(un)?directed)")


@pytest.mark.parametrize(
    ("name", "content", "edges"),
    [
        ("g.sif", "a b\nb c\n", ["ab", "bc"]),
        ("g.net", "a b\nb c\n", ["ab", "bc"]),
        ("g.mtx", "1 2 1\n2 3 1\n", ["12", "23"]),
        ("g.txt", "2 1\n2\n1\n", ["21"]),
        ("g.dot", "digraph { a -> b [dir=none] }", ["ab"]),
        ("g.dot", "digraph { a -> b [dir=both] }", ["ab", "ba"]),
        ("g.dot", "digraph { a -> b [dir=none]; b -> c }", ["ab", "bc"]),
    ],
)
def test_following_the_advice_gives_the_graph(name, content, edges, read, notes):
    try:
        read(content, name)
    except RoundelError as error:
        notes.append(str(error))
    advice = ADVICE.search(notes[0])
    options = {"format": advice[1]} if advice[1] else {"directed": not advice[2]}
    graph = read(content, name, **options)
    assert [u + v for u, v in graph.edges] == edges
    assert not any({"dir", "directed"} & own.keys() for *_, own in graph.edges(data=True))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.gdf", "nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a\n"),
        ("g.col", "p edge 2 1\ne 1 2\n"),
        ("g.tgf", "1 a\n2 b\n#\n1 2\n"),
        ("g.sif", "a pp b c\nb d\n"),
    ],
)
def test_no_advice_would_misread_a_file(name, content, read):
    with pytest.raises(RoundelError) as refusal:
        read(content, name)
    assert not re.search("--|links", str(refusal.value))


def test_the_advice_for_json_works(read):
    rows = "[[0, 1, 5], [1, 0, 2], [2, 1, 0]]"
    with pytest.raises(RoundelError, match=r'put it in ."links"'):
        read(rows)
    assert list(read(f'{{"links": {rows}}}').edges(data="weight")) == [
        (0, 1, 5),
        (0, 1, 2),
        (1, 2, 0),
    ]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("content", ["a,b,1\nb,c,2\nc,c,3\n", "a,b,1\nb,a,2\na,b,3\n"])
def test_reading_survives_a_change_in_networkxs_private_parts(content, directed, read, monkeypatch):
    def moved(*_):
        raise AttributeError("_adj")

    assert building._shortcut_works()
    expected = read(content, directed=directed)
    monkeypatch.setattr(building, "_by_shortcut", moved)
    monkeypatch.setattr(building, "_shortcut_works", building._shortcut_works.__wrapped__)
    found = read(content, directed=directed)
    assert type(found) is type(expected) and nx.utils.graphs_equal(found, expected)
