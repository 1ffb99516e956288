"""The formats made for graphs: against other programs' writers, and on their odd corners."""

import csv
import json
import random
import sys

import igraph
import networkx as nx
import pytest

import roundel
from roundel import RoundelError
from tests.support.reference import REFERENCE, needs_reference

NAMES = ["Žofie 李", "a&b", "<i>", 'say "hi"', "007", "7", "NA", "two words", "it's", "x[1]", "#1"]


def random_graph(seed):
    chance = random.Random(seed)
    graph = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph][seed % 4]()
    for name in chance.sample(NAMES, 8):
        graph.add_node(name, tier=chance.randrange(4), team=chance.choice(["red", "bleu é"]))
    for _ in range(12):
        graph.add_edge(*chance.choices(list(graph), k=2), weight=chance.randrange(1, 9) / 4)
    return graph


def contents(graph):
    order = tuple if graph.is_directed() else sorted
    return (
        graph.is_directed(),
        {v: (own["tier"], own["team"]) for v, own in graph.nodes(data=True)},
        sorted((*order((u, v)), weight) for u, v, weight in graph.edges(data="weight")),
    )


def write_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


WRITERS = {
    "graphml": nx.write_graphml,
    "gexf 1.1": lambda graph, path: nx.write_gexf(graph, path, version="1.1draft"),
    "gexf 1.2": nx.write_gexf,
    "gml": nx.write_gml,
    "dot": lambda graph, path: nx.nx_agraph.write_dot(graph, str(path)),
    "node-link": write_json(lambda graph: nx.node_link_data(graph, edges="links")),
    "node-link with edges": write_json(lambda graph: nx.node_link_data(graph, edges="edges")),
    "cytoscape": write_json(nx.cytoscape_data),
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_writes_comes_back_without_an_ending(writer, seed, tmp_path, notes):
    graph = random_graph(seed)
    if writer == "dot":  # pygraphviz writes this name as HTML
        graph.remove_nodes_from(["<i>"])
    WRITERS[writer](graph, tmp_path / "graph")
    assert (contents(roundel.read(tmp_path / "graph")), notes) == (contents(graph), [])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", ["graphml", "gml", "pajek", "dot"])
def test_what_igraph_writes_comes_back(kind, seed, tmp_path):
    graph = random_graph(seed)
    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    if kind == "pajek":
        other.vs["id"] = other.vs["name"]
    other.write(str(tmp_path / "graph"), format=kind)
    found = roundel.read(tmp_path / "graph")
    found = nx.relabel_nodes(found, {v: str(name or v) for v, name in found.nodes(data="name")})
    for vertex, own in found.nodes(data=True) if kind == "pajek" else ():
        own.update(graph.nodes[vertex])  # which Pajek does not hold
    assert contents(found) == contents(graph)


@needs_reference
def test_files_from_real_tools_give_their_counts():
    with open(REFERENCE / "wild" / "expected.tsv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    found = {}
    for row in rows:
        graph = roundel.read(REFERENCE / "wild" / row["file"])
        found[row["file"]] = len(graph), len({frozenset(e) for e in graph.edges() if e[0] != e[1]})
    assert rows and found == {r["file"]: (int(r["vertices"]), int(r["edges"])) for r in rows}


def test_graphml_has_groups_defaults_and_yed_labels(read):
    graph = read(
        """<?xml version="1.0" encoding="ISO-8859-1"?>
        <graphml xmlns:y="urn:y"><graph edgedefault="undirected">
          <edge source="g::a" target="b"/>
          <node id="g"><data key="look"><y:Realizers active="1">
              <y:GroupNode><y:NodeLabel>open</y:NodeLabel></y:GroupNode>
              <y:GroupNode><y:NodeLabel>shut</y:NodeLabel></y:GroupNode></y:Realizers></data>
            <graph><node id="g::a"><data key="t">2</data><data key="look"><y:ShapeNode>
              <y:NodeLabel/><y:NodeLabel>Zoë<y:LabelModel/> </y:NodeLabel></y:ShapeNode></data>
            </node></graph></node>
          <node id="b"/></graph>
          <key id="t" for="all" attr.name="tier" attr.type="int"><default>1</default></key>
        </graphml>""".encode("latin-1")
    )
    assert dict(graph.nodes(data=True)) == {
        "g": {"tier": 1, "label": "shut"},
        "g::a": {"tier": 2, "label": "Zoë", "parent": "g", "cluster": "shut"},
        "b": {"tier": 1},
    }
    assert list(graph.edges(data=True)) == [("g::a", "b", {"tier": 1})]


def test_graphml_says_what_it_made_of_irregular_parts(read, notes):
    graph = read(
        """<graphml><graph edgedefault="directed"><node id="a"/><node id="a"/><node id="b"/>
        <edge source="a" target="c"/><edge source="a" target="b" directed="false"/>
        <hyperedge><endpoint node="a"/><endpoint node="b"/></hyperedge></graph><graph/></graphml>"""
    )
    assert list(graph.edges) == [("a", "c"), ("a", "b"), ("hyperedge 1", "a"), ("hyperedge 1", "b")]
    for said in ("another graph", "hyperedge", "listed twice", "unlisted", "mixes directed"):
        assert any(said in text for text in notes)


def test_gexf_has_lists_hierarchy_and_looks(read):
    graph = read(
        """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph defaultedgetype="directed">
        <attributes class="node"><attribute id="0" title="tags" type="liststring"/>
          <attribute id="1" title="ok" type="boolean"><default>true</default></attribute>
        </attributes>
        <nodes><node id="a" label="A"><viz:color hex="#ff0000"/>
            <attvalues><attvalue for="0" value='[x, "y, z"]'/></attvalues>
            <nodes><node id="b"><attvalues><attvalue for="0" value="p|q"/></attvalues></node>
          </nodes></node><node id="c" pid="b"><viz:position x="1" y="2"/></node></nodes>
        <edges><edge source="a" target="b" weight="2" kind="k"/></edges></graph></gexf>"""
    )
    assert dict(graph.nodes(data=True)) == {
        "a": {"ok": True, "label": "A", "tags": ["x", "y, z"], "color": "#ff0000"},
        "b": {"ok": True, "tags": ["p", "q"], "parent": "a"},
        "c": {"ok": True, "x": 1, "y": 2, "parent": "b"},
    }
    assert list(graph.in_edges("b", data=True)) == [("a", "b", {"kind": "k", "weight": 2})]


def test_gml_keeps_repeated_edges_and_repeated_labels(read):
    graph = read(
        """# by hand
        graph[node[id 1 label "A&M &amp; co" t 1 t 2]node[id 2 label "A&M &amp; co" p "C:\\"]
        edge[source 1 target 2]edge[source 1 target 2 label "a \\"b\\" c"]]"""
    )
    assert dict(graph.nodes(data=True)) == {
        "1": {"label": "A&M & co", "t": [1, 2]},
        "2": {"label": "A&M & co", "p": "C:\\"},
    }
    assert list(graph.edges(data="label")) == [("1", "2", None), ("1", "2", 'a "b" c')]


def test_dot_has_clusters_ports_defaults_and_labels(read, notes):
    graph = read(
        """/* { */ digraph G { charset="latin1"; node [tier=1]
        subgraph cluster_x { label="Team"; node [tier=2]; a; subgraph cluster_y { é } }
        b [label=<<b>B &amp;<br/>"more"</b>>]; c [label="\\N\\lsecond"]
        d [shape=record, label="<p> one|{two|3}"]
        a:n -> {b c} -> d:p [weight=2] }""".encode("latin-1")
    )
    assert dict(graph.nodes(data=True)) == {
        "a": {"tier": 2, "cluster": "Team"},
        "é": {"tier": 2, "cluster": "cluster_y"},
        "b": {"tier": 1, "label": 'B &\n"more"'},
        "c": {"tier": 1, "label": "c\nsecond"},
        "d": {"tier": 1, "label": "one two 3", "shape": "record"},
    }
    assert [u + v for u, v, weight in graph.edges(data="weight") if weight == 2] == [
        *("ab", "ac", "bd", "cd")
    ]
    assert notes == []


def test_dot_keeps_names_that_graphviz_reserves(read):
    assert list(read('graph { "%a" -- "%1" -- "" }').edges) == [("%a", "%1"), ("%1", "")]


def test_one_dot_file_does_not_affect_the_next(read, notes, capfd):
    for _ in range(2):
        with pytest.raises(RoundelError, match=r"line 3: .*syntax error"):
            read("graph {\n a -- b\n -- -- c }")
        assert list(read("graph { x -- y }\ngraph { z }")) == ["x", "y"]
    assert "line 2: another graph" in notes[0] and capfd.readouterr().err == ""


def test_dot_without_its_extra_says_how_to_install_it(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(RoundelError, match="pip install pygraphviz"):
        read("graph { a }")


def test_a_pajek_project_has_lists_relations_and_partitions(read):
    graph = read(
        """*Network demo\n*Vertices 3\n1 "a b" 0.1 0.2 box ic Red\n2 c\n3 "d"
        *Arcslist :1 "likes"\n1 2 3\n*Arcs\n3 1 0.5 l "back"
        *Partition tier\n*Vertices 3\n0\n1\n1"""
    )
    own = {"label": "a b", "x": 0.1, "y": 0.2, "shape": "box", "ic": "Red", "tier": 0}
    assert (graph.nodes["a b"], graph.nodes["d"]["tier"]) == (own, 1)
    assert list(graph.edges(data=True)) == [
        ("a b", "c", {"relation": "likes"}),
        ("a b", "d", {"relation": "likes"}),
        ("d", "a b", {"weight": 0.5, "label": "back"}),
    ]


def test_pajek_matrices_have_one_mode_or_two(read):
    two = read("*vertices 5 2\n*matrix\n1 0 1\n0 2 0\n")
    assert list(two.edges(data="weight")) == [("1", "3", 1), ("1", "5", 1), ("2", "4", 2)]
    assert [mode for _, mode in two.nodes(data="bipartite")] == [0, 0, 1, 1, 1]
    assert not read("*vertices 2\n*matrix\n0 1\n1 0\n").is_directed()
    assert list(read("*vertices 2\n*matrix\n0 0\n1 0\n").in_edges) == [("2", "1")]


def test_sif_splits_at_tabs_if_it_has_any(read):
    assert list(read("a pp b c\nd\n", "g.sif")) == ["a", "b", "c", "d"]
    graph = read("a b\tpp\tc d\te\nf g\n", "g.sif")
    assert list(graph) == ["a b", "c d", "e", "f g"]
    assert list(graph.edges(data="interaction")) == [("a b", "c d", "pp"), ("a b", "e", "pp")]


A_B = [{"id": "a"}, {"id": "b"}]


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": A_B, "links": [{"source": 0, "target": 1, "w": 2}]},
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "w": 2}]},
        {"nodes": ["a", "b"], "edges": [["a", "b", {"w": 2}]]},
        {"Nodes": A_B, "Edges": [{"From": "a", "To": "b", "w": 2}]},
        {"nodes": A_B, "links": [{"source": A_B[0], "target": A_B[1], "w": 2}]},
        {
            "nodes": [{"key": "a"}, {"key": "b"}],
            "edges": [{"source": "a", "target": "b", "attributes": {"w": 2}}],
        },
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b", "w": 2}]}},
        [{"source": "a", "target": "b", "w": 2}],
        [{"data": {"source": "a", "target": "b", "w": 2}}, {"data": A_B[0]}, {"data": A_B[1]}],
        {
            "elements": [
                {"data": A_B[0]},
                {"data": A_B[1]},
                {"data": {"source": "a", "target": "b", "w": 2}},
            ]
        },
    ],
)
def test_the_dialects_of_json_agree(document, read, notes):
    graph = read(json.dumps(document))
    assert (list(graph), list(graph.edges(data=True)), notes) == (
        ["a", "b"],
        [("a", "b", {"w": 2})],
        [],
    )


def test_json_links_are_ids_before_they_are_positions(read, notes):
    def edges(ids, ends):
        return list(read(json.dumps({"nodes": ids, "links": [ends], "directed": True})).edges)

    assert edges([2, 0, 1], [0, 1]) == [(0, 1)]
    assert edges(["2", "0", "1"], [0, 1]) == [("0", "1")]
    assert edges([{"id": [0, 0]}, {"id": [0, 1]}], [[0, 1], [0, 0]]) == [((0, 1), (0, 0))]
    assert notes == []
    assert edges([1, 2, 3], [0, 1]) == [(1, 2)] and "list positions" in notes[0]


def test_a_nested_json_tree_points_away_from_its_root(read):
    graph = read('{"name": "r", "children": [{"name": "a", "children": [{"name": "b"}]}, "c"]}')
    assert list(graph.out_edges) == [("r", "a"), ("r", "c"), ("a", "b")]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.graphml", "\n<graphml>\n<graph>\n<node id=", "line 4: the XML is cut off"),
        (
            "g.graphml",
            '<graphml><graph>\n<edge source="a"/></graph></graphml>',
            "line 2: .* target",
        ),
        ("g.xml", '<?xml version="1.0"?><svg/>', "holds 'svg'"),
        ("g.gexf", "<gexf/>", "no <graph>"),
        ("g.gml", "graph [\n node [ id 1 ]\n node [ id", "line 3: the GML is cut off"),
        ("g.gml", "graph [\n edge [ source 1 ] ]", "line 2: this edge needs one target"),
        ("g.dot", "graph {\n a -- b", "line 2: the DOT is cut off"),
        ("g.dot", 'graph {\n a [label="x] }', 'line 2: this " never closes'),
        ("g.dot", "graph { a }\n b -- c }", "line 2: text follows"),
        ("g.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: '3' is not a vertex number"),
        ("g.net", "*Vertices 2\n*Matrix\n0 1\n1", "line 2: the matrix needs 2 rows"),
        ("g.net", '*Vertices 3\n1 "a"\n2 "b"\n', "line 3: .* cut off"),
        ("g.sif", "a pp b\nb pp\n", "line 2: SIF needs"),
        ("g.json", '{"nodes": [\n{"id": 1}', "line 2: the JSON is cut off"),
        ("g.json", "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "looks like a matrix"),
        ("g.json", '{"a": 1}', "holds no graph"),
        ("g.json", '{"nodes": [{}], "links": [{"source": 0, "target": 1}]}', "link 1 ends at 1"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(name, content, message, read):
    with pytest.raises(RoundelError, match=message):
        read(content, name)


def test_a_flag_for_tables_is_not_ignored(read):
    with pytest.raises(RoundelError, match="--source is for tables"):
        read("graph [ ]", source="a")


@pytest.mark.parametrize(("head", "directed"), [("none", False), ("standard", True)])
def test_yed_keeps_text_colour_and_direction_in_its_graphics(read, head, directed):
    graph = read(
        f"""<graphml xmlns:y="urn:y"><graph edgedefault="directed">
        <node id="a"><data key="k"><y:ShapeNode><y:Fill color="#FFCC00"/><y:NodeLabel>
          &lt;html&gt;&lt;b&gt;R&amp;amp;D&lt;/b&gt;&lt;br&gt;lab</y:NodeLabel></y:ShapeNode></data>
        </node><node id="b"/>
        <edge source="a" target="b"><data key="k"><y:PolyLineEdge>
          <y:Arrows source="none" target="{head}"/></y:PolyLineEdge></data></edge>
        </graph></graphml>"""
    )
    assert graph.nodes["a"] == {"color": "#FFCC00", "label": "R&D\nlab"}
    assert (graph.is_directed(), graph.edges["a", "b"]) == (directed, {})


def test_gephis_channels_in_graphml_are_a_colour(read):
    keys = "".join(f'<key id="{c}" for="node" attr.name="{c}" attr.type="int"/>' for c in "rgb")
    data = '<data key="r">255</data><data key="g">0</data><data key="b">16</data>'
    graph = read(f'<graphml>{keys}<graph><node id="a">{data}</node></graph></graphml>')
    assert graph.nodes["a"]["color"] == "#ff0010"


@pytest.mark.parametrize(
    ("content", "edge"),
    [
        ('*vertices\n0 "a"\n1 "b"\n2 "c"\n*edges\n0 2\n', ("a", "c")),
        ("%%MatrixMarket matrix coordinate real general\n3 3 1\n1 3\n", ("1", "3")),
    ],
)
def test_what_scripts_leave_out_of_a_format_is_not_missed(content, edge, read):
    graph = read(content, "g")
    assert (list(graph.edges), len(graph)) == ([edge], 3)
