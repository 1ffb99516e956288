"""A table keeps its graph whatever attributes join it, and however the recognisers are ordered."""

import json
import pickle
import random

import networkx as nx
import pytest

import roundel
from roundel import RoundelError
from roundel.formats.graphs.json_graphs import reading as json_graphs
from roundel.formats.tables import kinds

PLACES = [("US", "Ohio", "Akron"), ("US", "Ohio", "Dayton"), ("US", "Utah", "Provo")]
PLACES += [("CA", "Yukon", "Faro"), ("CA", "Quebec", "Laval"), ("CA", "Quebec", "Levis")]
STAFF = ["Ms Roe", "Mr Poe", "Dr Low"]
# The titles of some columns, and how their cells are drawn.
ATTRIBUTES = {
    "choice1,choice2": lambda rng: rng.choices("CD", k=2),
    "phone1,phone2": lambda rng: [f"555-{rng.randrange(9999)}" for _ in "12"],
    "trait_a,trait_b": lambda rng: rng.choices(["red", "tall", "shy", "old"], k=2),
    "q1,q2,q3": lambda rng: rng.choices("12345", k=3),
    "country,state,city": lambda rng: rng.choice(PLACES),
    "Level 1,Level 2,Level 3": lambda rng: rng.choice(PLACES),
    "category,subcategory": lambda rng: rng.choice(PLACES)[1:],
    "supervisor": lambda rng: [rng.choice(STAFF)],
    "parent_company": lambda rng: ["Acme"],
    "manager_code": lambda rng: [rng.randrange(900, 905)],
    "amount": lambda rng: [rng.randrange(1, 9)],
    "year": lambda rng: [rng.randrange(2001, 2005)],
}


def edge_list(rng, names):
    size = len(names)
    shape = rng.choice([nx.random_labeled_tree(size, seed=rng), nx.gnm_random_graph(size, 20, rng)])
    edges = [rng.sample([names[u], names[v]], 2) for u, v in shape.edges]
    header = rng.choice(["lender,borrower", "player1,player2", "u,v", "from,to", "who,whom"])
    return header.split(","), edges, edges


def hierarchy(rng, names):
    rows = [[name, rng.choice(names[:i]) if i else ""] for i, name in enumerate(names)]
    header = rng.choice(["id,parent", "Employee,Reports To", "unit_code,parent_code"])
    return header.split(","), rng.sample(rows, len(rows)), [row[::-1] for row in rows[1:]]


def choices(rng, names):
    rows = [[name, *rng.sample([v for v in names if v != name], 3)] for name in names]
    stem = rng.choice(["Friend", "Nominee", "Preference"])
    header = ["Pupil", *(f"{stem} {i}" for i in (1, 2, 3))]
    return header, rows, [(row[0], chosen) for row in rows for chosen in row[1:]]


def matrix(rng, names):
    arcs = {(u, v) for u in names for v in names if u != v and rng.random() < 0.3}
    rows = [[u, *(int((u, v) in arcs) for v in names)] for u in names]
    return ["name", *names], rows, arcs


def made_table(kind, seed):
    rng = random.Random(seed)
    name = rng.choice([str, lambda i: str(100 + i), "v{}".format])
    header, rows, edges = kind(rng, [name(i + 1) for i in range(rng.randint(7, 14))])
    table = [list(row) for row in (header, *rows)]
    for titles in rng.sample(sorted(ATTRIBUTES), rng.randint(1, 3)):
        # The ends of an edge list lead; in the other kinds, attributes may follow the names.
        place = len(table[0]) if kind is edge_list else rng.choice([1, len(table[0])])
        for i, row in enumerate(table):
            row[place:place] = ATTRIBUTES[titles](rng) if i else titles.split(",")
    if rng.random() < 0.2:
        table = [[i - 1 if i else "", *row] for i, row in enumerate(table)]
    return "".join(",".join(map(str, row)) + "\n" for row in table), edges


def shuffle_recognisers(monkeypatch, seed):
    for home in (kinds, json_graphs):
        order = random.Random(seed).sample(home.RECOGNISERS, len(home.RECOGNISERS))
        monkeypatch.setattr(home, "RECOGNISERS", order)


@pytest.mark.parametrize("kind", [edge_list, hierarchy, choices, matrix])
def test_attributes_never_change_the_edges(kind, read, monkeypatch):
    for seed in range(40):
        shuffle_recognisers(monkeypatch, seed)
        content, edges = made_table(kind, seed)
        graph = read(content, directed=True)
        assert sorted(graph.edges()) == sorted(map(tuple, edges)), content


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": [{"id": 1}, {"id": 2, "parent": 1}, {"id": 3}], "links": [[2, 3]]},
        {"nodes": ["links"], "links": ["nodes", "x"], "x": []},
        {"name": "a", "children": [{"name": "b"}], "dependencies": ["c"]},
        [{"id": 1, "deps": [3]}, {"id": 2, "parent": 1, "deps": []}, {"id": 3, "parent": 1}],
    ],
)
def test_the_order_of_the_kinds_of_json_decides_nothing(document, read, monkeypatch):
    found = set()
    for seed in range(10):
        shuffle_recognisers(monkeypatch, seed)
        found.add(tuple(read(json.dumps(document), "g.json").edges))
    assert len(found) == 1 and found.pop()


def test_close_readings_are_refused_with_the_keywords_of_each(read, monkeypatch):
    content = "shop,buyer,country,state,city\n1,70,US,Ohio,Akron\n1,71,US,Utah,Provo\n"
    for seed in range(3):
        shuffle_recognisers(monkeypatch, seed)
        with pytest.raises(RoundelError, match=r"--format levels; or .* --source shop") as caught:
            read(content)
    levels, edges = pickle.loads(pickle.dumps(caught.value)).choices
    assert "'country'" in levels.description and read(content, **levels.keywords).size() == 4
    assert list(read(content, **edges.keywords).edges) == [("1", "70"), ("1", "71")]


@pytest.mark.parametrize(
    ("content", "options", "said"),
    [
        ("from,to\na,b\n", {}, True),
        ("Lender name,Borrower name,sum\na,b,1\n", {}, True),
        ('[{"from": "a", "to": "b"}]', {}, True),
        ("from,to\na,b\n", {"directed": False}, False),
        ("Source,Target,Type\na,b,Undirected\n", {}, False),
        ("gene1,gene2\na,b\n", {}, False),
    ],
)
def test_a_direction_that_the_header_suggests_is_pointed_out(content, options, said, write, notes):
    assert not roundel.read(write("g", content), **options).is_directed()
    assert any("--directed" in text for text in notes) == said


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("from,to,via\na,b,c\nb,c,d\nc,d,a\n", "'via' name vertices"),
        ("name,boss,mentor\na,,c\nb,a,c\nc,a,b\nd,b,a\n", "'mentor' name vertices"),
        ('[{"id": "a", "likes": "b"}, {"id": "b", "parent": "c"}, {"id": "c"}]', "'likes' name"),
        ('{"nodes": [1, 2], "links": [[1, 2]], "edges": [[2, 1]]}', "'edges' was not read"),
        ('[{"name": "a", "deps": ["b"], "dev_deps": ["c"]}]', "'dev_deps' was not read"),
        ('{"name": "a", "children": ["b"], "requires": ["c"]}', "'requires' was not read"),
        ("*Vertices 3\n", "3 vertices and no edge"),
    ],
)
def test_what_looks_like_edges_and_gave_none_is_said(content, said, read, notes):
    read(content, "g")
    assert any(said in text for text in notes), notes


@pytest.mark.parametrize(
    "content", ["home,away,winner\na,b,a\nb,c,c\n", '[{"id": "a"}, {"id": "b", "parent": "a"}]']
)
def test_a_reference_that_the_edges_show_is_not_called_unused(content, read, notes):
    read(content, "g")
    assert not any("gave no edges" in text for text in notes)


@pytest.mark.parametrize(
    "content",
    [
        "date,payer,payee\n2020-01-01,5,7\n2020-01-02,7,9\n2020-01-03,9,5\n",
        "season,episode,speaker,listener\n1,1,5,7\n1,1,7,9\n1,2,9,5\n",
        "game_id,player_one,player_two\n1,5,7\n2,7,9\n3,9,5\n",
        "sourceTaxon,sourceName,kind,targetTaxon\n5,fox,eats,7\n7,rat,eats,9\n9,bug,eats,5\n",
        "source_stop,source_city,destination_stop\n5,Rome,7\n7,Oslo,9\n9,Bern,5\n",
    ],
)
def test_the_ends_need_not_be_the_first_two_columns(read, content):
    assert list(read(content, directed=True).edges) == [("5", "7"), ("7", "9"), ("9", "5")]


def test_two_modes_stay_the_ends_before_attributes_that_share_names(read):
    G = read("group,member,born,lives\nChess,Ann,Rome,Oslo\nJudo,Bo,Oslo,Rome\n", directed=True)
    assert list(G.edges) == [("Chess", "Ann"), ("Judo", "Bo")]


def test_a_header_that_words_and_cells_both_show_gets_no_note(read, notes):
    rows = "".join(f"R{i};P{i % 5};P{(i + 1) % 5};knows\n" for i in range(20))
    assert len(read("id;person_id;related_person_id;relationship_type\n" + rows)) == 5
    assert not any("--no-header" in text for text in notes)


def test_a_cell_may_list_several_requirements(read):
    G = read('name,dependencies\na,"b>=1,<2, c[x,y], d"\nb,e; python_version<"3.9"\n')
    versions = {(u, v): wanted for u, v, wanted in G.edges(data="required_version")}
    assert versions == {
        ("a", "b"): ">=1,<2",
        ("a", "c"): "[x,y]",
        ("a", "d"): None,
        ("b", "e"): '; python_version<"3.9"',
    }


@pytest.mark.parametrize("ends", [("source", "destination"), ("node1", "node2"), ("start", "end")])
def test_a_list_of_edges_in_json_may_name_its_ends_as_a_table_does(read, ends):
    document = {"nodes": [{"id": 1}, {"id": 2}], "edges": [dict(zip(ends, (2, 1), strict=True))]}
    assert list(read(json.dumps(document), "g.json", directed=True).edges) == [(2, 1)]


def test_children_beside_links_are_not_dropped_in_silence(read, notes):
    document = {"name": "a", "children": [{"name": "b"}], "links": [{"source": "b", "target": "c"}]}
    read(json.dumps(document), "g.json")
    assert any("'children' was not read" in text for text in notes)


def test_a_cell_may_list_friends_by_number(read):
    G = read('id,name,age,friends\n1,Al,25,"2,3"\n2,Bo,27,"1,3"\n3,Cy,22,1\n')
    assert sorted(map("".join, G.edges)) == ["12", "13", "21", "23", "31"]


def test_a_family_tree_stays_one_though_few_are_parents_and_names_recur(read):
    names = ["Al", "Bo", "Cy", "Di", "Ed"]
    parents = {i: (2 * i, 2 * i + 1) for i in range(1, 8)}
    rows = [[i, names[i % 5], names[(i + 1) % 5], *parents.get(i, ("", ""))] for i in range(1, 60)]
    lines = ["id,first_name,middle_name,mother,father", *(",".join(map(str, r)) for r in rows)]
    G = read("\n".join(lines) + "\n")
    assert set(G.edges) == {(str(i), str(p)) for i in parents for p in parents[i]}


def test_two_modes_that_are_each_numbered_from_1_stay_apart(read):
    G = read("user,film\n1,1\n1,3\n1,6\n2,3\n2,47\n2,50\n")
    assert G.has_edge("user 1", "film 1") and len(G) == 7
    assert nx.bipartite.is_bipartite_node_set(G, {v for v in G if G.nodes[v]["bipartite"]})


@pytest.mark.parametrize(
    ("content", "meant"),
    [
        ("pupil_id,club_id\n1,2\n2,3\n3,1\n", [(3, 3), (6, 3)]),
        ("film,hero,age,foe\nF,Al,3,Bo\nF,Cy,4,Bo\nG,Bo,5,Al\nG,Cy,3,Al\n", [(3, 4), (5, 4)]),
    ],
)
def test_a_close_call_offers_keywords_that_give_each_reading(read, content, meant):
    with pytest.raises(RoundelError, match="--source") as caught:
        read(content)
    graphs = [read(content, **choice.keywords) for choice in caught.value.choices]
    assert sorted((len(G), G.size()) for G in graphs) == meant


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("course,title,hours,needs\nb,Art,3,a\nc,Law,4,b\nc,Law,4,a\n", "a-b a-c b-c"),
        ("line,node,next_node\nRed,a,b\nRed,b,c\nBlue,b,d\nBlue,d,e\n", "a-b b-c b-d d-e"),
        ("leg_id,from_stop_id,to_stop_id,line\n1,1,2,1\n2,2,3,1\n3,3,4,1\n", "1-2 2-3 3-4"),
        ("old,oldNo,new,newNo\nM,1,C,1\nC,1,C,2\nM,2,C,2\nM,1,M,2\n",
         "C 1-C 2 C 1-M 1 C 2-M 2 M 1-M 2"),
        ('[{"id":"a","opens":["b","c"]},{"id":"b","opens":["c"]},{"id":"c"}]', "a-b a-c b-c"),
        ('{"a":[["b",3],["c",1]],"b":[{"to":"c","km":2}],"c":[]}', "a-b a-c b-c"),
        ('[{"payer":"a","payee":"b"},{"payer":"b","payee":"c"}]', "a-b b-c"),
        ('{"nodes":["a","b","c"],"pairs":[["a","b"],["b","c"]]}', "a-b b-c"),
        ('{"by":{"x":1},"map":{"root":{"name":"a","parent":null,"children":["b"]}}}', "a-b"),
        ('{"name":"a","allows":[{"name":"b","allows":[{"name":"c"}]}]}', "a-b b-c"),
        ('[{"_id":"p/a","_key":"a"},{"_id":"p/b","_key":"b","parent":["a","x","y"]}]',
         "a-b b-x b-y"),
    ],
)  # fmt: skip
def test_values_show_the_edges_under_any_titles(read, content, edges):
    G = read(content, "g")
    assert " ".join(sorted("-".join(sorted(edge)) for edge in G.edges())) == edges


def test_a_part_that_names_every_end_gives_the_vertices(read):
    G = read('{"ties": [["a", "b"]], "names": {"a": "Al", "b": "Bo", "c": "Cy"}}', "g.json")
    assert dict(G.nodes(data="label")) == {"a": "Al", "b": "Bo", "c": "Cy"}


def test_vertices_that_are_related_but_not_by_edges_are_refused(read):
    with pytest.raises(RoundelError, match="'links' seems to relate"):
        read(json.dumps({"nodes": ["a", "b", "c"], "links": ["a-b", "b-c"]}), "g.json")


def test_a_column_that_numbers_the_top_level_is_no_end(read):
    rows = [
        f"{n},{area},{part},{part}{n}{i}"
        for n, area in enumerate("AB")
        for part in "pq"
        for i in "xyz"
    ]
    G = read("order,area,part,item\n" + "\n".join(rows) + "\n")
    assert G.graph["root"] == ["A", "B"] and len(G) == 2 + 4 + 12
