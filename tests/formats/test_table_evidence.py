"""The cells show a table's graph, whatever its columns are called, and without a header."""

import csv
import io
import random
from itertools import pairwise

import networkx as nx
import pytest

from roundel import RoundelError
from tests.support.workbooks import xlsx

NAMES = [first + rest for first in "BDKLMR" for rest in ("an", "el", "is", "o")]
NUMBERS = range(1, len(NAMES) + 1)
seeds = pytest.mark.parametrize("seed", range(3))


def table(header, rows):
    csv.writer(text := io.StringIO()).writerows([header.split(","), *rows] if header else rows)
    return text.getvalue()


def pairs(edges):
    return sorted(sorted(map(str, edge)) for edge in edges)


def some_edges(rng, names):
    return [rng.sample(names, 2) for _ in range(40)]


@seeds
@pytest.mark.parametrize(
    ("header", "row", "names"),
    [
        ("cup,ground,white,black", "{kind},{other},{u},{v}", NAMES),
        ("Linha,Origem,Destino,km", "{kind},{u},{v},{n}", NAMES),
        ("stamp,hash,giver,taker", "2020-01-0{n} 10:00,x{i}f,{u},{v}", NAMES),
        ("package,release,wants", "{u},1.{n}.0,{v}", NAMES),
        ("link_id,plan_id,step_id,after_step_id", "{i},{n},{u},{v}", NUMBERS),
        ("StartTime,Proto,SrcAddr,Sport,DstAddr", "0.{n},{kind},{u},{i},{v}", NAMES),
        ("", "{i},{u},{v}", NAMES),
        ("", "160000{i},{u},{v}", NUMBERS),
        ("0,1", "{u},{v}", NAMES),
    ],
)
def test_the_ends_are_the_columns_that_share_their_names(header, row, names, seed, read):
    rng = random.Random(seed)
    edges = some_edges(rng, names)
    rows = [
        row.format(
            i=i, u=u, v=v, n=rng.randint(1, 3), kind=rng.choice("xy"), other=rng.choice("pq")
        )
        for i, (u, v) in enumerate(edges, 1)
    ]
    graph = read(table(header, [row.split(",") for row in rows]), directed=True)
    assert pairs(graph.edges()) == pairs(edges)


@seeds
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("year,who,what", "2020,{u},{v}"),
        ("who,role,what", "{u},{kind},{v}"),
        ("who,what,born_in,held_in", "{u},{v},{town_of_u},{town_of_v}"),
        ("", "{u},{kind},{v}"),
    ],
)
def test_two_modes_are_the_first_columns_that_name_something(header, row, seed, read):
    rng = random.Random(seed)
    edges = [(u, f"club {v}") for u, v in some_edges(rng, NAMES)]
    rows = [
        row.format(u=u, v=v, kind=rng.choice("xy"), town_of_u=u.upper(), town_of_v=v[5:].upper())
        for u, v in edges
    ]
    assert pairs(read(table(header, [row.split(",") for row in rows])).edges()) == pairs(edges)


@seeds
@pytest.mark.parametrize(
    ("header", "before", "nobody"),
    [("", [], 0), ("", ["herd"], 0), ("Tier,Vater,Mutter,Jahr", [], ""), ("n,f,m,y", [], "NA")],
)
def test_a_pedigree_of_numbers_needs_no_titles(header, before, nobody, seed, read):
    rng = random.Random(seed)
    parents = {i: (rng.randrange(1, i, 2), rng.randrange(2, i, 2)) for i in NUMBERS[6:]}
    rows = [[*before, i, *parents.get(i, [nobody] * 2), 1990 + i // 9] for i in NUMBERS]
    arrows = {(str(child), str(parent)) for child in parents for parent in parents[child]}
    assert set(read(table(header, rows)).edges) == arrows


def test_cells_lend_their_titles_to_a_pedigree_whose_parents_have_no_rows(read):
    graph = read("".join(f"cow{i};sire{i % 3};dam{i};2004\n" for i in range(6)))
    assert set(graph["cow4"]) == {"sire1", "dam4"} and graph.size() == 12


@seeds
@pytest.mark.parametrize("listed", [", ".join, " and ".join, " ".join, "|".join, str])
def test_a_cell_may_list_other_rows_in_any_usual_way(listed, seed, read):
    rng = random.Random(seed)
    needs = {v: rng.sample(NAMES[:i], min(i, rng.randrange(4))) for i, v in enumerate(NAMES)}
    rows = [[f"About {v}", v, 3, listed(needs[v])] for v in NAMES]
    graph = read(table("Title,Unit,Points,After", rows))
    assert set(graph.edges) == {(u, v) for u in needs for v in needs[u]}


@pytest.mark.parametrize("step", [1, -1])
def test_a_list_at_either_end_gives_an_edge_for_each_item(step, read, notes):
    rng = random.Random(0)
    papers = {f"paper {i}": rng.sample(NAMES[:9], rng.randint(1, 3)) for i in range(20)}
    rows = [["paper", "by"], *([paper, "; ".join(by)] for paper, by in papers.items())]
    content = table("", [row[::step] for row in rows])
    assert pairs(read(content).edges) == pairs((u, v) for u in papers for v in papers[u])
    assert any("read as lists" in text for text in notes)
    assert read(content, source="paper", target="by").size() == len(papers)


def test_names_with_a_comma_are_no_lists(read):
    edges = some_edges(random.Random(0), [f"{name}, {name[1:].title()}" for name in NAMES])
    assert pairs(read(table("who,whom", edges), directed=True).edges()) == pairs(edges)


def test_choices_without_a_header_may_stand_between_numbers(read):
    rows = [[v, 1, NAMES[i - 1], i % 2, NAMES[i - 2] if i % 2 else 0] for i, v in enumerate(NAMES)]
    graph = read(table("", rows))
    assert set(graph) == set(NAMES) and graph.size() == 36


def test_rows_of_many_lengths_list_neighbours(read):
    rows = [["a", "b", "c", "d"], ["b", "c"], ["a", "e", "f"], ["e", "f"], ["c", "d"], ["f", "d"]]
    assert pairs(read(table("", rows)).edges) == pairs((r[0], v) for r in rows for v in r[1:])
    with pytest.raises(RoundelError, match="quote the names"):
        read("Al Li Bo\nBo Cy\nCy Di Wu Al Li\nDi Wu Bo\n", "g.txt")


@seeds
@pytest.mark.parametrize("form", ["rows", "files", "categories", "parents"])
def test_a_random_tree_comes_back_without_telling_titles(form, seed, read):
    rng = random.Random(seed)
    tree = nx.DiGraph((rng.choice(NAMES[i // 4 : i]), NAMES[i]) for i in range(1, len(NAMES)))
    paths = [nx.shortest_path(tree, NAMES[0], v) for v in tree if not tree[v]]
    above = {v: NAMES.index(u) + 1 for u, v in tree.edges}
    content = {
        "rows": table("", paths),
        "files": table("file,bytes", [["/".join(path), 9] for path in paths]),
        "categories": table("nr,topic", [[i, " > ".join(path)] for i, path in enumerate(paths)]),
        "parents": table("", [[i, v, above.get(v, 0)] for i, v in enumerate(NAMES, 1)]),
    }[form]
    graph = read(content)
    assert nx.is_arborescence(graph) and nx.is_isomorphic(graph, tree)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("TopId,Top,MidId,Mid,LowId,Low", "1{0},T{0}x,2{1},M{1}x,3{2},L{2}x"),
        ("Code,Top,Mid,Low,Remark", "C{2},T{0}x,M{1}x,L{2}x,see {2}"),
        ("city,state,country", "L{2}x,M{1}x,T{0}x"),
        ("Category,Subcategory,Aroma", "T{0}x,M{1}x,L{2}x"),
    ],
)
def test_levels_may_have_codes_go_up_or_outrun_their_titles(header, row, read):
    paths = [(i // 6, i // 3, i) for i in range(12)]
    graph = read(table(header, [row.format(*path).split(",") for path in paths]))
    names = ([f"T{a}x", f"M{b}x", f"L{c}x"] for a, b, c in paths)
    assert set(graph.edges) == {edge for path in names for edge in pairwise(path)}


def test_ids_get_the_names_beside_them_and_keep_namesakes_apart(read):
    graph = read("from_id,from_name,to_id,to_name\n1,Al,2,Bo\n2,Bo,3,Cy\n")
    assert dict(graph.nodes(data="name")) == {"1": "Al", "2": "Bo", "3": "Cy"}
    graph = read("Parent Name,Parent ID,Child Name,Child ID\nAl,1,Bo,2\nBo,2,Al,3\n")
    assert dict(graph.nodes(data="name")) == {"1": "Al", "2": "Bo", "3": "Al"}


def test_numberings_of_unlike_lengths_are_two_modes_or_get_a_note(read, notes):
    rows = [(i, 3 * i + 1) for i in range(1, 20)]
    assert len(read(table("bill_id,track_id", rows))) == 38
    assert len(read("% bip unweighted\n1 1\n1 2\n2 1\n", "g.txt")) == 4
    assert len(read(table("hoard,mint", rows))) == 32 and "--format incidence" in notes[-1]


def test_a_source_that_is_written_once_holds_for_the_rows_below(read, notes):
    content = "Source,Target\na,b\n,c\n,d\nb,c\n,d\n,e\n"
    assert pairs(read(content).edges) == pairs(["ab", "ac", "ad", "bc", "bd", "be"])
    assert "taken from above" in notes[0] and read(content, source=1, target=2).size() == 2


def test_a_row_for_every_pair_is_pointed_out(read, notes):
    content = table(
        "ego,alter,tie", [(u, v, int(v == u + 1)) for u in (1, 2, 3) for v in (1, 2, 3)]
    )
    assert read(content).size() == 9 and any("'tie!=0'" in text for text in notes)
    assert list(read(content, keep_edges="tie!=0").edges) == [("1", "2"), ("2", "3")]


def test_of_sheets_under_one_header_the_first_is_read(read, notes):
    book = xlsx({month: [["from", "to"], [month, "x"]] for month in ("May", "June")})
    assert list(read(book)) == ["May", "x"] and "--sheet" in notes[0]


@pytest.mark.parametrize(
    "content",
    [
        "who,what,input,output\na,x,p,q\na,y,q,p\nb,y,p,q\n",
        "a,x,\na,y,ask again\nb,y,\n",
        "Ties,,More,\nwho,what,n,m\na,x,1,2\na,y,1,2\nb,y,1,2\n",
    ],
)
def test_attributes_and_a_row_of_groups_leave_two_modes_as_they_are(content, read):
    assert pairs(read(content).edges) == pairs(["ax", "ay", "by"])


def test_a_total_under_columns_of_numbers_is_no_edge(read):
    assert read("road_id,end_a,end_b\n1,7,8\n2,8,9\nTotal,15,17\n").size() == 2


def test_a_row_of_dashes_is_no_vertex_of_a_matrix(read):
    assert list(read(",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n,,,-\n").edges) == [("0", "1"), ("1", "2")]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Task,Start,End,Needs,Start,End", "{u},0{n}/03/24,1{n}/04/24,{v},0{n}/04/24,1{n}/03/24"),
        ("train,leaves,reaches,from,to", "T{i},{u},{v},{n}:30,1{n}:30"),
        ("protein,partner,source,target", "{u},{v},true,false"),
        ("tf,target,source", "{u},{v},db{few}"),
        ("order_id,customer,product", "{i},{u},{v}"),
        ("head,relation,tail", "{u},is{few},{v}"),
    ],
)
def test_values_and_row_numbers_are_no_ends_whatever_their_titles(header, row, read):
    rng = random.Random(0)
    edges = some_edges(rng, NAMES)
    if header.startswith("order"):
        edges = [[u, v.lower()] for u, v in edges]
    lines = (row.format(u=u, v=v, i=i, n=i % 9 + 1, few=i % 2) for i, (u, v) in enumerate(edges, 1))
    graph = read("\n".join([header, *lines, ""]), directed=True)
    assert sorted(map(list, graph.edges())) == sorted(edges)


@pytest.mark.parametrize("vertex_rows", [False, True])
@pytest.mark.parametrize("weight", ["", " 7"])
def test_a_first_row_of_counts_is_no_edge(vertex_rows, weight, read, notes):
    graph = nx.petersen_graph()
    lines = ["10 15", *(f"{v} 0.5 1.5 2.5" for v in graph if vertex_rows)]
    lines += [f"{u} {v}{weight}" for u, v in graph.edges]
    assert pairs(read("\n".join(lines) + "\n", "g.txt").edges()) == pairs(graph.edges)
    assert "counts of 10 vertices and of the 15 edges" in notes[0]


@pytest.mark.parametrize("units", [",,km", "-,-,km", "(name),(name),(km)", "string,string,float"])
def test_a_row_of_units_is_no_edge(units, read, notes):
    rows = [[u, v, 2] for u, v in pairwise(NAMES)]
    graph = read(table("from,to,length", [units.split(","), *rows]))
    assert [[*edge] for edge in graph.edges(data="length")] == rows
    assert len(notes) == 1 and "units" in notes[0]
    assert read(table("from,to,length", [["Al", "Jo", "far"], *rows])).has_edge("Al", "Jo")


def test_a_bare_column_that_counts_the_edges_is_no_end(read):
    graph = nx.complete_graph(12)
    rows = [[i, *random.Random(i).sample(edge, 2), 900 + i] for i, edge in enumerate(graph.edges)]
    assert pairs(read(table("", rows)).edges()) == pairs(graph.edges)


def test_prerequisites_may_stand_left_of_their_key(read):
    graph = read("prerequisites,title,code\n,Sums,A1\nA1,Sets,A2\nA1;A2,Maps,A3\nA3,Rings,A4\n")
    assert {*graph.edges} == {("A2", "A1"), ("A3", "A1"), ("A3", "A2"), ("A4", "A3")}


def test_a_cell_may_list_numbers(read):
    assert read('line,stations\nM1,"12,26,1,19"\nM2,"11,26,31"\n').degree("26") == 2


def test_vertices_that_are_dates_get_a_note(read, notes):
    read("from,to\n1/2/24,3/4/24\n3/4/24,5/6/24\n")
    assert any("not names" in text for text in notes)


def test_of_sheets_that_continue_each_other_the_first_is_read(read, notes):
    teams, tools = (
        [[*titles], *(row.split() for row in rows)]
        for titles, rows in [
            (("Team", "Agent"), ("x a", "x b", "y c")),
            (("Agent", "Tool"), ("a s", "a t", "b t")),
        ]
    )
    graph = read(xlsx({"One": teams, "Two": tools}), "g.xlsx", header=True)
    assert pairs(graph.edges) == [["a", "x"], ["b", "x"], ["c", "y"]]
    assert "Choose another with --sheet" in notes[0]


def test_two_numbered_species_do_not_make_a_matrix_an_edge_list(read):
    plants, rng = [*NAMES[:8], "Indet1", "Indet2"], random.Random(0)
    rows = [[bee, *rng.choices(range(4), k=len(plants))] for bee in NAMES[8:14]]
    visits = [(r[0], plant) for r in rows for plant, n in zip(plants, r[1:], strict=True) if n]
    assert pairs(read(table(",".join(["", *plants]), rows)).edges) == pairs(visits)


def test_a_header_that_is_written_twice_is_no_edge(read):
    graph = read("stop1,stop2,seconds\nstop1,stop2,seconds\n0,1,40\n1,2,50\n")
    assert pairs(graph.edges) == [["0", "1"], ["1", "2"]]


def test_a_short_first_line_under_a_hash_is_a_comment(read, notes):
    graph = read("#prey\tpredator and weight\n1\t2\t0.5\n2\t3\t0.25\n", "g.txt")
    assert pairs(graph.edges) == [["1", "2"], ["2", "3"]] and "comment" in notes[0]


def test_pairs_in_brackets_are_edges(read):
    assert pairs(read("(1, 2),\n(2, 3)\n", "g.txt").edges) == [["1", "2"], ["2", "3"]]


def test_numbers_of_relatives_that_gave_no_edges_are_pointed_out(read, notes):
    read("id,parent_id,spouse_id\n1,,2\n2,,1\n3,1,4\n4,,3\n5,3,\n")
    assert any("'spouse_id' name vertices" in text for text in notes)
