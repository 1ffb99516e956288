"""Each kind of JSON gives the graph that its tool means."""

import json

import networkx as nx
import pandas as pd
import pytest

from roundel import RoundelError


@pytest.fixture
def read_json(read):
    return lambda document, **options: read(json.dumps(document), "g.json", **options)


def arcs(graph):
    assert graph.is_directed()
    return sorted(f"{u}>{v}" for u, v in graph.edges())


def test_graphology_keeps_its_keys_apart_from_attributes(read_json):
    graph = read_json(
        {
            "attributes": {"name": "g"},
            "nodes": [
                {"key": k, "attributes": {"id": i, "key": "x"}} for k, i in ("01", "10", "22")
            ],
            "edges": [
                {"key": "geid_1", "source": "0", "target": "2", "attributes": {"source": "book"}},
                {"source": 1, "target": 2, "undirected": True},
            ],
        }
    )
    assert (graph.graph, graph.nodes["0"]) == ({"name": "g"}, {"id": "1", "key": "x"})
    assert list(graph.out_edges(data=True)) == [
        ("0", "2", {"source": "book"}),
        ("1", "2", {"directed": False}),
    ]


AB = [{"source": "a", "target": "b"}]
KEYED = {"nodes": [{"key": "a"}, {"key": "b"}], "edges": AB}


@pytest.mark.parametrize(
    ("document", "directed"),
    [
        (KEYED, True),
        (KEYED | {"options": {"type": "undirected"}}, False),
        (KEYED | {"edges": [AB[0] | {"undirected": True}]}, False),
        ({"graph": {"nodes": {"a": {}, "b": {}}, "edges": AB}}, True),
        ({"graphs": [{"nodes": [{"id": "a"}, {"id": "b"}], "edges": AB}]}, True),
        ({"graphs": [{"edges": [{"sub": "a", "pred": "is_a", "obj": "b"}]}]}, True),
        ({"graph": {"directed": False, "edges": AB}}, False),
        ({"graph": {"directed": False, "edges": [AB[0] | {"directed": True}]}}, True),
        ({"graph": AB, "directed": True}, True),
        ({"connections": [{"from": "a", "to": "b", "direction": "directed"}]}, True),
        ({"graph": {"links": AB}}, False),
        ({"edges": [{"from": "b", "to": "a", "arrows": "from"}]}, True),
        ({"edges": [{"from": "a", "to": "b", "arrows": {"to": {"enabled": False}}}]}, False),
        ([{"parent": "a", "child": "b"}], True),
        ({"source": ["a"], "target": ["b"]}, False),
        ({"status": "ok", "data": {"directed": True, "links": AB}}, True),
    ],
)
def test_each_kind_has_its_own_default_direction(document, directed, read_json):
    graph = read_json(document)
    assert (list(graph.edges), graph.is_directed()) == ([("a", "b")], directed)


def test_a_nested_value_is_never_an_id_or_an_end(read_json):
    nodes = [{"key": k, "label": k, "data": {"id": i}} for k, i in ("ab", "ba", "cc")]
    graph = read_json({"nodes": nodes, "links": [{"from": "a", "to": "c", "data": AB[0]}]})
    assert list(graph.edges(data=True)) == [("a", "c", AB[0])] and graph.nodes["a"]["id"] == "b"


@pytest.mark.parametrize("wrap", [lambda graphs: {"graphs": graphs}, list])
def test_several_graphs_are_said(wrap, read_json, notes):
    assert list(read_json(wrap([{"edges": AB}, {"edges": [["x", "y"]]}]))) == ["a", "b"]
    assert "several graphs" in notes[0]


def test_an_envelope_is_named(read_json, notes):
    assert list(read_json({"ok": True, "pairs": [[1, 2]]}).edges) == [(1, 2)]
    assert "taken from 'pairs'" in notes[0]


def test_a_hyperedge_becomes_a_vertex(read_json):
    nodes = {name: {} for name in "abc"}
    graph = read_json({"graph": {"nodes": nodes, "hyperedges": [{"nodes": ["a", "c"]}]}})
    assert list(graph.edges) == [("a", "hyperedge 1"), ("c", "hyperedge 1")]


def test_kumu_names_elements_by_id_or_label(read_json):
    document = {
        "elements": [
            {"_id": "e1", "attributes": {"label": "A", "element type": "Person"}},
            {"id": "e2", "Label": "B"},
            {"label": "C"},
        ],
        "connections": [
            {"from": "e1", "to": "B", "direction": "directed"},
            {"from": "C", "to": "e2", "direction": "mutual", "attributes": {"from": 1990}},
        ],
    }
    graph = read_json(document)
    assert dict(graph.nodes(data="label")) == {"e1": "A", "e2": "B", "C": "C"}
    assert list(graph.edges(data="directed")) == [("e1", "e2", None), ("C", "e2", False)]
    assert arcs(read_json(document, directed=True)) == ["C>e2", "e1>e2", "e2>C"]
    document["elements"].append({"id": "e3", "label": "B"})
    with pytest.raises(RoundelError, match="several nodes are called 'B'"):
        read_json(document)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_adjacency_data_comes_back(kind, read_json):
    graph = kind([(2, 0, {"w": 1}), (0, 2, {"w": 2}), (1, 1, {"w": 3}), (1, 0, {"w": 4})])
    found = read_json(nx.adjacency_data(graph))
    assert list(found.edges(data="w")) == list(graph.edges(data="w"))


def test_a_tree_from_networkx_keeps_its_ids_and_its_top(read_json):
    tree = nx.bfs_tree(nx.random_labeled_tree(12, seed=1), 7)
    graph = read_json(nx.tree_data(tree, 7))
    assert (arcs(graph), graph.graph) == (arcs(tree), {"root": 7})


def test_a_tree_merges_only_what_is_the_same(read_json, notes):
    def tree(first, second):
        branches = [{"id": "p", "children": [first]}, {"id": "q", "children": [second]}]
        return read_json({"id": "r", "children": branches})

    assert arcs(tree({"id": "x", "name": "X"}, {"id": "x"})) == ["p>x", "q>x", "r>p", "r>q"]
    apart = tree({"id": "x", "name": "X"}, {"id": "x", "name": "Y"})
    assert nx.is_arborescence(apart) and apart.nodes[apart.graph["root"]]["label"] == "r"
    assert "were numbered" in notes[-1]
    alike = read_json({"name": "a", "children": [{"name": "x"}, {"name": "x"}]})
    assert list(alike.nodes(data="name")) == [(0, "a"), (1, "x"), (2, "x")]


def record(name, parent, key="parent"):
    return {"id": name, key: parent}


@pytest.mark.parametrize(
    "document",
    [
        [record("b", "a"), record("c", "b"), {"id": "a"}],
        [record("a", None, "parentId"), record("b", "a", "parentId"), record("c", "b", "parentId")],
        [record("a", "#"), record("b", "a"), record("c", "b")],
        [record("a", "a"), record("b", "a"), record("c", "b")],
        [record("b", "a"), record("c", "b")],
        [
            record("a", [], "parentIds"),
            record("b", ["a"], "parentIds"),
            record("c", ["b"], "parentIds"),
        ],
        [{"name": "a", "parent": -1}, {"name": "b", "parent": 0}, {"name": "c", "parent": 1}],
        [{"no": n, "Reports To": p} for n, p in (("a", ""), ("b", "a"), ("c", "b"))],
        {"nodes": [record("a", 0), record("b", "a"), record("c", "b")]},
        {"a": {}, "b": {"parent": "a"}, "c": {"parent": "b"}},
        [record("a", float("nan")), record("b", "a"), record("c", "b")],
        [{"pid": "a"}, {"pid": "b", "ppid": "a"}, {"pid": "c", "ppid": "b"}],
        [record("a", None) | AB[0], record("b", "a"), record("c", "b")],
        {"text": "a", "nodes": [{"text": "b", "nodes": [{"text": "c"}]}]},
        {"a": None, "b": "a", "c": "b"},
        {"tree": [{"text": "a", "children": [{"text": "b", "_children": ["c"]}]}]},
        [{"id": "a", "children": ["b"]}, {"id": "b", "children": ["c"]}, {"id": "c"}],
        [{"key": "a", "dependencies": [{"key": "b", "dependencies": [{"key": "c"}]}]}],
        [{"package": {"key": u}, "dependencies": [{"key": v}]} for u, v in ("bc", "ab")],
        {"name": "a", "dependencies": {"b": {"version": "1", "dependencies": {"c": {}}}}},
        {"packages": [{"name": u, "require": {v: "^1"}} for u, v in ("ab", "bc")]},
        {"dependencies": [{"ref": u, "dependsOn": [v]} for u, v in ("ab", "bc")], "version": 1},
        {"modules": [{"source": u, "dependencies": [{"resolved": v}]} for u, v in ("ab", "bc")]},
        [{"name": "b", "imports": ["c", "c"]}, {"name": "a", "imports": ["b"]}],
        [
            {"id": u, "name": u.upper(), "deps": v}
            for u, v in (("a", ["B"]), ("b", ["c"]), ("c", []))
        ],
        {"a": {"deps": ["b"]}, "b": {"deps": ["c"]}},
        {"a": ["b"], "b": ["c"]},
    ],
    ids=lambda document: json.dumps(document)[:60],
)
def test_hierarchies_and_dependencies_agree(document, read_json):
    graph = read_json(document)
    assert (arcs(graph), len(graph), graph.graph) == (["a>b", "b>c"], 3, {"root": "a"})


def test_a_parent_that_is_not_listed_is_no_position(read_json):
    document = [{"staff": n, "manager_id": p} for n, p in ((1, 0.0), (2, 1.0), (4, 2.0), (5, 3.0))]
    assert arcs(read_json(document)) == ["1>2", "2>4", "3>5"]


def test_namesakes_matter_only_where_they_are_referred_to(read_json):
    people = [{"name": "Eve"}, {"name": "Al", "parent": "Eve"}, {"name": "Al", "parent": "Eve"}]
    assert arcs(read_json(people)) == ["0>1", "0>2"]
    with pytest.raises(RoundelError, match="several nodes are called 'Al'"):
        read_json([*people, {"name": "Bo", "parent": "Al"}])


def test_a_forest_has_several_roots(read_json):
    nested = [{"name": "a", "children": [{"name": "b"}]}, {"name": "c"}]
    for document in (nested, [{"id": "a"}, record("b", "a"), {"id": "c"}]):
        assert read_json(document).graph == {"root": ["a", "c"]}


def test_versions_of_a_package_stay_apart(read_json):
    listing = {
        "name": "app",
        "dependencies": {
            "a": {"version": "1", "dependencies": {"b": {"version": "2"}}},
            "b": {"version": "1"},
        },
    }
    lock = {
        "": {"name": "app", "dependencies": {"a": "*", "b": "*"}},
        "node_modules/a": {"version": "1", "dependencies": {"b": "*", "absent": "*"}},
        "node_modules/a/node_modules/b": {"version": "2"},
        "node_modules/b": {"version": "1"},
    }
    for document in (listing, {"lockfileVersion": 3, "packages": lock}):
        assert arcs(read_json(document)) == ["a>b@2", "app>a", "app>b@1"]


def test_lists_of_neighbours_are_undirected_if_they_agree(read_json, notes):
    document = nx.to_dict_of_lists(nx.path_graph(3))
    assert list(read_json(document).edges) == [("0", "1"), ("1", "2")]
    assert "use --directed" in notes[0]
    assert arcs(read_json(document, directed=True)) == ["0>1", "1>0", "1>2", "2>1"]


@pytest.mark.parametrize(
    "document",
    [
        [{"id": 1, "age": 3}, {"id": 2}],
        {"x": [1, 2], "y": [3, 4]},
        {"name": "a", "v": "1"},
        [1, 2],
        {"graphs": []},
        [[1, 7], [0], [0]],
    ],
)
def test_what_is_no_graph_is_not_called_a_link(document, read_json):
    with pytest.raises(RoundelError, match="holds no graph"):
        read_json(document)


@pytest.mark.parametrize(
    ("document", "edges", "root"),
    [
        ({"app": ["nodes"], "nodes": ["links"], "links": []}, "app>nodes nodes>links", "app"),
        ({"a": {"b": {}, "c": {"weight": 2}}, "b": {"c": 1}, "c": {}}, "a>b a>c b>c", "a"),
        ({"A": {"b": ["x", "y"], "c": {"z": None}}}, "A>b A>c b>x b>y c>z", "A"),
        ({"name": "r", "links": [], "children": [{"name": "a"}]}, "r>a", "r"),
        ({"id": "r", "subUnits": [{"id": "a", "subUnits": [{"id": "b"}]}]}, "a>b r>a", "r"),
        ([{"child": "a", "parent": None}, {"child": "b", "parent": "a"}], "a>b", "a"),
        ({"tags": ["x"], "tasks": [{"id": "a", "depends_on": ["b"]}, {"id": "b"}]}, "a>b", "a"),
        ({"sites": [{"id": 1}], "staff": [{"id": 1}, {"id": 2, "manager": 1}]}, "1>2", 1),
    ],
)
def test_a_hierarchy_is_found_whatever_its_keys_are_called(document, edges, root, read_json):
    graph = read_json(document)
    assert (arcs(graph), graph.graph["root"]) == (edges.split(), root)


def test_networkxs_dict_of_dicts_comes_back(read_json):
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {})])
    assert nx.utils.graphs_equal(read_json(nx.to_dict_of_dicts(graph)), graph)


def test_what_stands_beside_the_graph_that_was_read_is_said(read_json, notes):
    tree = [{"id": 1}, {"id": 2, "parent": 1}]
    read_json({"units": tree, "staff": tree})
    assert "'staff' was not read" in notes[0] and "'units'" in notes[1]
    read_json({"name": "app", "dependencies": {"a": "1"}, "devDependencies": {"b": "1"}})
    assert "'devDependencies' was not read" in notes[2]


def test_a_kumu_map_needs_no_connections(read_json):
    assert list(read_json({"elements": [{"label": "A"}, {"label": "B"}]})) == ["A", "B"]


def with_ends(*ends):
    return [
        {"id": i, "parent": 1 if i > 1 else None, "from": first, "to": last}
        for i, (first, last) in enumerate(ends, 1)
    ]


@pytest.mark.parametrize("last", [2009, None, "present", "2009-01-31T12:00:00Z"])
def test_dates_beside_a_parent_are_no_ends(last, read_json, notes):
    graph = read_json(with_ends((2001, last), (2003, last), ("2004-05", last)))
    assert arcs(graph) == ["1>2", "1>3"] and graph.nodes[2]["from"] == 2003
    assert "hierarchy" in notes[0] and '{"links": ...}' in notes[0]


def test_the_advice_for_a_parent_beside_ends_gives_the_other_reading(read_json, notes):
    mails = with_ends("ab", "bc", "cd")
    assert list(read_json(mails).edges) == [("a", "b"), ("b", "c"), ("c", "d")]
    assert "read as edges" in notes[0] and '{"nodes": ...}' in notes[0]
    assert arcs(read_json({"nodes": mails})) == ["1>2", "1>3"]
    assert read_json({"links": with_ends((2001, 2002), (2002, 2003))}).has_edge(2001, 2002)


def test_no_hierarchy_is_offered_where_parents_lead_nowhere(read_json, notes):
    assert read_json([{"from": "a", "to": "b", "parent": "x"}]).has_edge("a", "b")
    assert "read as edges" in notes[0] and "nodes" not in notes[0]


ARCS = [{"source": u, "target": v} for u, v in ("ab", "bc")]


@pytest.mark.parametrize(
    "document",
    [
        {"graph": {"nodes": {v: {"name": v} for v in "abc"}, "dependencies": {"c": [], "a": ARCS}}},
        {"nodes": {v: {} for v in "abc"}, "externalNodes": {}, "dependencies": {"a": ARCS}},
        {"nodes": [[v, {"n": 1}] for v in "abc"], "arcs": ARCS},
        {"nodes": [*"abc"], "dependencies": {"a": ["b"], "b": ["c"]}},
        {"graph": {"nodes": [*"abc"], "dependencies": {"a": ARCS}}, "tasks": {}},
        {"a": [0, 2, 0], "b": [0, 0, 1], "c": [0, 0, 0]},
        {"columns": [*"abc"], "index": [*"abc"], "data": [[0, 2, 0], [0, 0, 1], [0, 0, 0]]},
        {"artifacts": [{"id": v} for v in "abc"], "dependencies": ARCS},
        {"classDependencies": {"a": ["b"], "b": ["c"]}, "calls": {"x.getParent()": ["y"]}},
        [{"_id": f"x/{v}", "_key": v, "parent_key": [*u]} for u, v in (("", "a"), "ab", "bc")],
        {"nodes": {"a": {}}, "sources": {"c": {}}, "parent_map": {"a": ["b"], "b": ["c"], "c": []}},
        {"id": "root", "edges": [{"sources": ["p"], "targets": ["b"]}], "children": [
            {"id": "a", "ports": [{"id": "p"}]},
            {"id": "b", "children": [{"id": "c"}], "edges": [ARCS[1]]}]},
        {"metadata": {"component": {"bom-ref": "a"}}, "components": [{"bom-ref": "c"}],
         "dependencies": [{"ref": u, "dependsOn": [v]} for u, v in ("ab", "bc")]},
        {"lockfileVersion": 3, "packages": {
            "": {"name": "a", "workspaces": ["./libs/*"]},
            "node_modules/b": {"resolved": "libs/folder", "link": True},
            "node_modules/c": {}, "libs/folder": {"dependencies": {"c": "1"}}}},
        [{"name": "a", "requires": ["B[x] (>=1.0)"]}, {"name": "b", "requires": ["c; os=='nt'"]}],
        {"a": ["b>=1.0,<2"], "b": ["c ~= 2"]},
        {"a": {"depends_on": {"build": ["b"], "test": []}}, "b": {"depends_on": {"run": ["c"]}}},
        {u: {v: float(u + v in ("ab", "bc")) for v in "abc"} for u in "abc"},
        [{"no": v, "parent": u and {"at": 0, "code": u}} for u, v in ((None, "a"), "ab", "bc")],
        [{"id": "a"}, *({"id": v, "parents": [{"name": "x", "id": u}]} for u, v in ("ab", "bc"))],
    ],
    ids=lambda document: json.dumps(document)[:60],
)  # fmt: skip
def test_build_tools_and_their_like_agree(document, read_json):
    graph = read_json(document)
    assert (arcs(graph), len(graph)) == (["a>b", "b>c"], 3)


@pytest.mark.parametrize("orient", ["records", "index", "columns", "split", "table"])
def test_pandas_tables_give_edges_and_vertices_in_any_orient(orient, read):
    edges = pd.DataFrame({"source": [*"ab"], "target": [*"bc"], "w": [1, 2]}).to_json(orient=orient)
    nodes = pd.DataFrame({"id": [*"cabd"], "zip": [*"3124"]}).to_json(orient=orient)
    graph = read(edges, "g.json", nodes=nodes)
    assert list(graph.edges(data="w")) == [("a", "b", 1), ("b", "c", 2)]
    assert dict(graph.nodes(data="zip")) == dict(zip("abcd", "1234", strict=True))


def test_vertices_may_be_filed_under_their_ids_or_under_any_key(read, read_json):
    for nodes in ({"a": {"n": 1}}, {"nodes": {"a": {"n": 1}}}, {"people": [{"id": "a", "n": 1}]}):
        assert read_json(ARCS, nodes=json.dumps(nodes)).nodes["a"] == {"n": 1}
    people = [{"id": v, "n": 1} for v in "abcd"]
    assert read_json({"people": people, "connections": ARCS}).nodes["d"] == {"n": 1}


def test_pairs_may_be_filed_by_row_and_elk_may_have_no_edge(read_json):
    assert list(read_json({"0": ["a", "b"], "1": ["b", "c"]}).edges) == [("a", "b"), ("b", "c")]
    graph = read_json({"id": "root", "children": [{"id": "a"}], "edges": []})
    assert (list(graph), graph.size()) == (["a"], 0)
