"""JSON gives its graph by its references, whatever its keys are called and wherever they stand."""

import json
import random

import networkx as nx
import pytest

from roundel import RoundelError


def word(rng):
    """A key that says nothing."""
    return "q" + "".join(rng.choices("jkqwz", k=9))


def filed(rng, records, key):
    """Records in a list, in two lists, or under their ids."""
    halves = {word(rng): records[::2], word(rng): records[1::2]}
    by_id = {own[key]: {k: v for k, v in own.items() if k != key} for own in records}
    return rng.choice([records, halves, by_id])


def as_edge_records(rng, graph, records, key):
    u, v = word(rng), word(rng)
    edges = [{u: a, v: b, "cost": rng.random()} for a, b in graph.edges]
    return dict(rng.sample([(word(rng), filed(rng, records, key)), (word(rng), edges)], 2))


def as_references(rng, graph, records, key):
    field, inner = word(rng), word(rng)
    spell = rng.choice(
        [
            list,
            lambda names: [{inner: name, "cost": 2} for name in names],
            lambda names: {inner: list(names), "level": 3},
            lambda names: dict.fromkeys(names, 0.5),
        ]
    )
    return filed(rng, [own | {field: spell(graph[own[key]])} for own in records], key)


def as_nesting(rng, graph, records, key):
    field, by_id = word(rng), {own[key]: own for own in records}
    for name, own in by_id.items():
        own["name"] = own.pop(key)
        own[field] = [by_id[child] for child in graph[name]]
    return records[0]


@pytest.mark.parametrize("shape", [as_edge_records, as_references, as_nesting])
def test_the_edges_survive_any_keys_attributes_and_envelopes(shape, read):
    for seed in range(40):
        rng = random.Random(seed)
        size = rng.randint(8, 14)
        graph = nx.DiGraph([(0, 1), (1, 2), *((rng.randrange(v), v) for v in range(3, size))])
        if shape is not as_nesting:
            graph.add_edges_from(rng.sample(range(size), 2) for _ in range(size))
        graph = nx.relabel_nodes(graph, rng.choice(["v{}", "Item {}", "70000{}"]).format)
        key, rank, kind = rng.choice(["id", word(rng)]), word(rng), word(rng)
        records = [
            {
                key: v,
                rank: rng.randrange(size),
                kind: rng.choice("xy"),
                "pos": [1, 2],
                "tags": ["x"],
            }
            for v in graph
        ]
        document = shape(rng, graph, records, key)
        for _ in range(rng.randrange(3)):
            document = {"version": 1, "meta": {"by": "me"}, word(rng): document}
        found = read(json.dumps(document), "g.json", directed=True)
        assert (set(found), sorted(found.edges())) == (set(graph), sorted(graph.edges)), document


@pytest.mark.parametrize(
    "content",
    [
        'var data = [{"from": "a", "to": "b"}, {"from": "b", "to": "c"},];',
        "// ties\nconst links = new Set([{from: 'a', to: 'b'}, /* x */ {from: 'b', to: 'c'}])",
        'var nodes = ["a", "b", "c"];\nvar links = [["a", "b"], ["b", "c"]];\ndraw();',
        '{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n',
        '```json\n{"a": ["b"], "b": ["c"]}\n```\n',
        "{'a': ['b'], 'b': ['c'], 'c': None}",
        '[["a", "b", "c"], [["a", "b"], ["b", "c"]]]',
        '[["a", "knows", "b"], ["b", "likes", "c"]]',
        '{"labels": ["a", "b", "c"], "matrix": [[0, 2, 0], [0, 0, 1], [0, 0, 0]]}',
        '{"nodes": ["a", "b", "c"], "adjacency": [[1], [2], []]}',
        '{"lines": [{"stops": ["a", "b"]}, {"stops": ["b", "c"]}]}',
        '{"stations": [{"id": 1, "title": "a"}, {"id": 2, "title": "b"}, {"id": 3, "title": "c"}],'
        ' "lines": [{"id": 1, "stations": [1, 2]}, {"id": 2, "stations": [2, 3]}]}',
        '[{"staffID": "a", "team": [{"staffID": "b", "team": [{"staffID": "c"}]}]}]',
        '{"towns": ["a", "b", "c"], "roads": [{"at": ["a", "b"]}, {"at": ["b", "c"]}]}',
        '{"a": {"on": {"go": "b"}}, "b": {"on": {"stop": {"target": "c"}}}, "c": {}}',
        '[{"id": "a", "calls": ["b"]}, {"id": "b"}, {"id": "c", "called_by": ["b"]}]',
        '{"v": [{"no": 5, "t": "a"}, {"no": 7, "t": "b"}, {"no": 9, "t": "c"}],'
        ' "e": [{"p": 5, "q": 7}, {"p": 7, "q": 9}]}',
        '{"units": {"name": "a", "teams": [{"name": "b", "members": ["c"]}]}}',
        '[{"id": "a"}, {"id": "a.b"}, {"id": "a.b.c"}]',
        '{"directed": true, "_subgraph_cnt": 1, "objects": [{"name": "cluster_x", "nodes": [1]},'
        ' {"name": "a"}, {"name": "n", "label": "b"}, {"name": "c", "label": "\\\\N"}],'
        ' "edges": [{"tail": 1, "head": 2}, {"tail": 2, "head": 3}]}',
    ],
    ids=lambda content: content[:50],
)
def test_a_path_is_found_however_it_is_written(content, read):
    graph = read(content, "g.json", directed=True)
    shown = {v: own.get("label", v) for v, own in graph.nodes(data=True)}
    assert sorted(shown[u] + shown[v] for u, v in graph.edges) == ["ab", "bc"] and len(graph) == 3


@pytest.mark.parametrize(
    "content",
    [
        '[{"id": 1, "floor": 2, "pos": [1, 2]}, {"id": 2, "floor": 1, "pos": [2, 1]}]',
        '[{"name": "a", "tags": ["x", "y"]}, {"name": "b", "tags": ["x"]}]',
        'var nodes = ["a", "b"];\nvar links = [["a", "b"], ["b"',
        '[{"from": "a", "to": "b"}, {"from": "b", "to": "c"}, {"from": "c"}]',
    ],
)
def test_chance_gives_no_edges_and_damage_loses_none(content, read):
    with pytest.raises(RoundelError):
        read(content, "g.json")


def test_maps_with_the_same_names_stay_apart_and_a_first_prerequisite_is_the_root(read):
    forward = {f"f{i}": [f"f{i + 1}"] for i in range(40)}
    graph = read(json.dumps({"calls": forward, "files": dict.fromkeys(forward, "x.c")}), "g.json")
    assert graph.size() == 40
    courses = [{"id": "b", "prerequisites": ["a"]}, {"id": "a"}]
    assert read(json.dumps(courses), "g.json").graph == {"root": "a"}


def test_flags_make_a_table_of_records(read):
    rows = [{"name": "Wall", "at": "Yard"}, {"name": "Gate", "at": "Yard"}]
    graph = read(json.dumps({"works": rows}), "g.json", source="at", target="name")
    assert list(graph["Yard"]) == ["Wall", "Gate"]


@pytest.mark.parametrize("title", ["name", "nombre"])
@pytest.mark.parametrize("keys", [["hijos"], ["parents"], ["left", "right"], ["father", "mother"]])
def test_a_tree_may_nest_under_any_keys(title, keys, read):
    records = [{title: f"v{i}", "lost": str(i % 2 == 0).lower()} for i in range(15)]
    for i, own in enumerate(records[:7]):
        below = records[2 * i + 1 : 2 * i + 3]
        own |= dict(zip(keys, below if keys[1:] else [below], strict=True))
    graph = read(json.dumps(records[0]), "g.json")
    step = -1 if keys[0] in ("parents", "father") else 1
    assert {*graph.edges} == {(f"v{(i - 1) // 2}", f"v{i}")[::step] for i in range(1, 15)}
    assert graph.graph["root"] == "v0"


@pytest.mark.parametrize(
    "shape",
    [
        lambda edges: {"n": 4, "edges": [{"u": u, "v": v, "w": 1} for u, v in edges]},
        lambda edges: [{"id": i, "who": u, "whom": v} for i, (u, v) in enumerate(edges)],
        lambda edges: [{"a": u, "b": v, "from": "9:00", "to": "9:30"} for u, v in edges],
        lambda edges: [["From", "To", "Weight"], *([u, v, 1] for u, v in edges)],
        lambda edges: {
            "nodes": [{"name": name} for name in "pqrs"],
            "links": [{"source": str(ord(u) % 4), "target": str(ord(v) % 4)} for u, v in edges],
        },
    ],
)
def test_edges_are_found_by_their_values(shape, read):
    edges = [("p", "q"), ("q", "r"), ("r", "s"), ("p", "r")]
    assert {*read(json.dumps(shape(edges)), "g.json", directed=True).edges} == {*edges}


def test_a_reading_that_explains_few_objects_gets_a_note(read, notes):
    document = {"log": [{"at": i} for i in range(200)], "team": {"a": ["b"], "b": ["c"], "c": []}}
    assert read(json.dumps(document), "g.json").size() == 2
    assert any("objects gave only 2 edges" in text for text in notes)


def test_an_outline_is_read_whole_though_keys_recur_deep_within_it(read):
    def family(name):
        genera = {f"{name}{i}": {"count": 1, f"{name}{i}x": {"count": 2}} for i in range(3)}
        return {"count": 9} | genera

    document = {"Life": {order: {order + f: family(order + f) for f in "pq"} for order in "ABC"}}
    graph = read(json.dumps(document), "g.json")
    assert nx.is_arborescence(graph) and len(graph) == 1 + 3 + 6 + 6 * 6


def test_alternatives_among_prerequisites_are_edges_too(read):
    either = {"kind": "or", "options": ["Logic", "Sets", "Music"]}
    needs = {"Logic": ["Sums"], "Proofs": ["Logic"], "Graphs": ["Sums", either]}
    text = json.dumps([{"course": name, "prerequisites": own} for name, own in needs.items()])
    assert set(read(text, "g.json")["Graphs"]) == {"Sums", "Logic", "Sets", "Music"}


def test_a_parent_may_be_called_by_its_kind_and_have_no_record(read):
    teams = [{"team": name, "parent_team": "Office"} for name in ("Sales", "Law", "Post")]
    graph = read(json.dumps({"teams": teams}), "g.json")
    assert set(graph.edges) == {("Office", "Sales"), ("Office", "Law"), ("Office", "Post")}
