import csv
import gzip
import io
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import roundel
from roundel import RoundelError

CLEAN = "source,target,weight\nZoë,NA,0.5\nNA,007,2\n007,7,1200\n"
EDGES = [
    ("Zoë", "NA", {"weight": 0.5}),
    ("NA", "007", {"weight": 2}),
    ("007", "7", {"weight": 1200}),
]
ROWS = CLEAN.partition("\n")[2]

SAVED_AS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
    "no last line end": CLEAN.strip(),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200,0"),
    "thousands": CLEAN.replace("1200", '"1,200"'),
    "pipes": CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "tabs and spaces": "Zoë\tNA\t0.5\nNA 007 2\n007\t\t7\t1200\n",
    "spaces and decimal commas": "Zoë NA 0,5\nNA 007 2,0\n007 7 1200,0\n",
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "empty rows": "\n,,\n" + CLEAN.replace("\nNA", "\n \n,,\nNA"),
    "padding": CLEAN.replace(",", " ,\u00a0 "),
    "all quoted": "".join(f'"{line}"\n'.replace(",", '","') for line in CLEAN.split()),
    "trailing delimiters": CLEAN.replace("\n", ",,\n"),
    "left margin": "".join(f",,{line}\n" for line in CLEAN.split()),
    "upper case": "SOURCE,TARGET,WEIGHT\n" + ROWS,
    "from and to": "From,To,Weight\n" + ROWS,
    "long names": "Source Node,Target Node,weight\n" + ROWS,
    "numbered names": "#gene1,gene2,weight\n" + ROWS,
    "own names": "who,whom,weight\n" + ROWS,
    "no header": ROWS,
    "comments": '# made by "me, today\n' + CLEAN + "# end\n",
    "header in a comment": "# data\n# source target weight\n" + ROWS.replace(",", " "),
    "comment after a row": "Zoë NA 0.5 # close\nNA 007 2\n007 7 1200\n",
    "decomposed accents": CLEAN.replace("ë", "e\u0308"),
    "other order": "weight,target,source\n0.5,NA,Zoë\n2,007,NA\n1200,7,007\n",
    "pandas' index": ",source,target,weight\n0,Zoë,NA,0.5\n1,NA,007,2\n2,007,7,1200\n",
    "R's row names": '"from" "to" "weight"\n"1" "Zoë" NA 0.5\n"2" NA 007 2\n"3" 007 7 1200\n',
    "networkx's dicts": "".join(f"{u} {v} {own}\n" for u, v, own in EDGES),
}


def pairs(graph):
    return ["-".join(edge) for edge in graph.edges()]


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_table_as_people_save_it_gives_the_clean_graph_quietly(form, read, notes):
    graph = read(SAVED_AS[form], "g.txt")
    assert (type(graph), list(graph.edges(data=True)), notes) == (nx.Graph, EDGES, [])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (CLEAN.encode("cp1252"), "line 2 is not UTF-8"),
        ("My network\n\n" + CLEAN, "line 1: skipped as a title"),
        ("My network,,\nExported,today,\n" + CLEAN, "line 1 and 1 other: skipped as a title"),
        ("Friends, 2024\n" + CLEAN.replace(",", ";"), "skipped as a title"),
        ("Flights from Rome to Oslo\n" + CLEAN.replace(",", " "), "skipped as a title"),
        ("My network\n" + ROWS, "skipped as a title"),
        (
            CLEAN.replace("\n007", "\nsource,target,weight\n007"),
            "line 4: skipped, since it repeats",
        ),
        (CLEAN + "Total,,1202.5\n", "line 5: skipped as the total"),
        (CLEAN + ",,3\n", "line 5: skipped, since both ends"),
    ],
)
def test_what_is_guessed_or_skipped_is_said(content, said, read, notes):
    assert list(read(content, "g.txt").edges(data=True)) == EDGES
    assert len(notes) == 1 and said in notes[0]


@pytest.mark.parametrize(
    ("content", "edges", "flag"),
    [
        ("a,b\nb,c\n", ["a-b", "b-c"], None),
        ("a,b\nfrom,to\nb,c\nc,a\n", ["a-b", "a-c", "b-c", "from-to"], None),
        ("1,2\n3,4\n", ["1-2", "3-4"], None),
        ("0 1 5\n1 2 3\n2 0 1\n", ["0-1", "0-2", "1-2"], None),
        (",0,1\n0,5,6\n1,6,7\n2,7,8\n", ["5-6", "6-7", "7-8"], None),
        ("Friends, 2024\n\nb,c\n", ["Friends-2024", "b-c"], "--header"),
        ("u,v\n1,2\n", ["1-2"], None),
        ("node1,node2\nnode3,node4\n", ["node1-node2", "node3-node4"], None),
        ("parent,child\nAnn,Bo\n", ["Ann-Bo"], None),
        ("start,end\nend,rest\n", ["start-end", "end-rest"], None),
        ("source,interaction,target\na,pp,b\n", ["a-b"], None),
        ("id,who,whom\n1,a,b\n2,b,c\n", ["a-b", "b-c"], None),
        ("#py,#go\n#go,#c\n", ["#py-#go", "#go-#c"], None),
        ("John Smith,Jane Doe\nJane Doe,Al Li\n", ["John Smith-Jane Doe", "Jane Doe-Al Li"], None),
        ("Li, Al\tDoe, J\nDoe, J\tBo, X\n", ["Li, Al-Doe, J", "Doe, J-Bo, X"], None),
        ("#a,b\nb,c\n", ["#a-b", "b-c"], "put a space"),
        ("Ann,Bo\nCy,Di\n", ["Ann-Bo", "Cy-Di"], "--header"),
        ("person,friend\nCy,Di\n", ["Cy-Di"], "--no-header"),
        ("a,pp,b\nb,pp,c\n", ["a-b", "b-c"], "--source"),
        ("a,b,red\nb,c,red\n", ["a-b", "b-c"], "--source"),
        ("a b\nb c\n", ["a-b", "b-c"], "--delimiter"),
        ("a,x;b\na,y;b\n", None, "--delimiter"),
        ('source,target,w\na,b,"1,234"\n', ["a-b"], "--decimal"),
        ("source;target;w\na;b;1.234\n", ["a-b"], "--decimal"),
        ("from,to\nAnn,Bo\nann,Cy\n", ["Ann-Bo", "ann-Cy"], "look alike"),
    ],
)
def test_a_doubt_names_the_flag_that_settles_it(content, edges, flag, read, notes):
    graph = read(content, "g.csv" if flag == "--delimiter" else "g")
    assert edges is None or pairs(graph) == edges
    assert [flag in text for text in notes] == ([True] if flag else [])


@pytest.mark.parametrize(
    ("content", "options", "edges"),
    [
        ("Ann,Bo\nCy,Di\n", {"header": True}, ["Cy-Di"]),
        ("from,to\nCy,Di\n", {"header": False}, ["from-to", "Cy-Di"]),
        ("a,pp,b\nb,pp,c\n", {"source": 1, "target": 3}, ["a-b", "b-c"]),
        ("3,9,1\n1,9,2\n", {"source": 1, "target": 3}, ["3-1", "1-2"]),
        ("Year,Boss,Staff\n1,a,b\n", {"source": "boss", "target": "STAFF"}, ["a-b"]),
        ("x,y\na,b\n", {"source": "y"}, ["b-a"]),
        ("a:b\nb:c\n", {"delimiter": ":"}, ["a-b", "b-c"]),
        ("a,x\tb\nb\tc\n", {"format": "tsv"}, ["a,x-b", "b-c"]),
        ("a b c d\nb c\ne\n", {"format": "adjlist"}, ["a-b", "a-c", "a-d", "b-c"]),
        ("Žo,b\nb,c\n".encode("cp1250"), {"encoding": "cp1250"}, ["Žo-b", "b-c"]),
    ],
)
def test_a_flag_settles_it(content, options, edges, read, notes):
    assert (pairs(read(content, "g", **options)), notes) == (edges, [])


@pytest.mark.parametrize(
    ("cells", "options", "values"),
    [
        (["2.0", "1"], {}, [2, 1]),
        (["1e3", "−0.5"], {}, [1000.0, -0.5]),
        (["007", "7"], {}, ["007", "7"]),
        (["3", "NA", "#DIV/0!", ""], {}, [3, None, None, None]),
        (["EU", "NA"], {}, ["EU", "NA"]),
        (["TRUE", "false"], {}, [True, False]),
        (["12345678901234567890123"], {}, [12345678901234567890123]),
        (["１．５", "2"], {}, [1.5, 2.0]),
        (["1,234"], {"decimal": ","}, [1.234]),
        (["1.234"], {"decimal": ","}, [1234]),
        (["1\u00a0234,5"], {}, [1234.5]),
    ],
)
def test_a_column_is_converted_whole_or_not_at_all(cells, options, values, read):
    rows = "".join(f"a\tb{i}\t{cell}\n" for i, cell in enumerate(cells))
    graph = read("from\tto\tw\n" + rows, **options)
    assert repr([value for _, _, value in graph.edges(data="w")]) == repr(values)


@pytest.mark.parametrize(
    ("content", "options", "kind"),
    [
        ("a,b\nb,a\n", {}, nx.MultiGraph),
        ("a,b\nb,a\n", {"directed": True}, nx.DiGraph),
        ("a,a\na,b\n", {}, nx.Graph),
        ("Source,Target,Type\na,b,Directed\na,b,Directed\n", {}, nx.MultiDiGraph),
        ("Source,Target,Type\na,b,Directed\nb,c,Directed\n", {"directed": False}, nx.Graph),
        ("# Directed graph: x\n1 2\n2 3\n", {}, nx.DiGraph),
        ("a -> b\nb -> c\n", {}, nx.DiGraph),
    ],
)
def test_the_class_is_the_plainest_that_keeps_every_edge(content, options, kind, read):
    graph = read(content, "g.txt", **options)
    assert (type(graph), graph.number_of_edges()) == (kind, 2)


def test_a_row_with_one_end_keeps_its_vertex(read, notes):
    graph = read("from,to\n1,\n1,2\n3,\n")
    assert (list(graph), pairs(graph)) == (["1", "2", "3"], ["1-2"])
    assert "line 2 and 1 other: an end is missing" in notes[0]


def test_columns_with_one_name_are_both_kept(read):
    assert read("from,to,w,w\na,b,1,2\n").edges["a", "b"] == {"w": 1, "w (2)": 2}


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "is empty"),
        ("from,to\na,b\nLi, Al,c\n", {}, "line 3: this row has 3 cells"),
        ('from,to\na,b\n"c,d\ne,f\n', {}, "line 3: a quote opens here"),
        ("from,to\na,b\nb,c\nc", {}, "line 4: the file stops in the middle"),
        ("a,b\nb,c,d,e\n", {}, "line 2: .* --format adjlist"),
        ("a\nb\n", {}, "no row has two cells"),
        ("id,label,x\n1,Ann,2\n", {}, "--nodes"),
        (CLEAN, {"source": "sorce"}, "Did you mean 'source'"),
        (CLEAN, {"source": "target"}, "two columns"),
        (CLEAN, {"format": "grapml"}, "Did you mean 'graphml'"),
        (CLEAN, {"encoding": "utf-99"}, "encoding 'utf-99' is unknown"),
        (CLEAN, {"encoding": "rot13"}, "is unknown"),
        (CLEAN, {"sheet": "a"}, "not a workbook"),
        (CLEAN, {"delimiter": "::"}, "one character"),
        (CLEAN, {"directed": "yes"}, "True or False"),
        (CLEAN.encode() + b"\xff,a\n", {}, "line 5: this is not valid UTF-8"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], {}, "gzip data is cut off"),
        (b"\x89PNG\r\n\x1a\n\0\0", {}, "not text"),
        ("%%MatrixMarket matrix coordinate\n3 3 1\n1 2\n", {}, "Matrix Market"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_fix(content, options, message, read):
    with pytest.raises(RoundelError, match=message):
        read(content, **options)


def test_a_missing_file_suggests_its_neighbour(write):
    with pytest.raises(RoundelError, match=r"no such file\. Did you mean 'edges\.csv'"):
        roundel.read(write("edges.csv", CLEAN).with_name("edge.csv"))


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(CLEAN.encode())))
    assert list(roundel.read("-").edges(data=True)) == EDGES


NAMES = st.text("ab0.7 ,;|\t\"'\n#%=é李", min_size=1, max_size=5).filter(lambda s: s == s.strip())


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.lists(st.tuples(NAMES, NAMES), min_size=1, max_size=6), st.sampled_from(",;\t|"))
def test_what_the_csv_module_quotes_comes_back(tmp_path_factory, edges, delimiter):
    path = tmp_path_factory.getbasetemp() / "quoted.csv"
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_ALL)
        writer.writerows([("source", "target"), *edges])
    assert sorted(roundel.read(path, directed=True).edges()) == sorted(edges)


def test_cytoscapes_edge_table_has_the_ends_in_its_names(read, notes):
    G = read("SUID,interaction,name,selected\n80,pp,A (x) (pp) B,false\n81,pd,B (pd) C,true\n")
    assert list(G.edges(data="interaction")) == [("A (x)", "B", "pp"), ("B", "C", "pd")]
    assert notes == []


def test_a_kind_may_stand_between_the_ends(read, notes):
    assert list(read("A\tpp\tB\nB\tpp\tC\nC\tpd\tD\n").edges) == [*zip("ABC", "BCD", strict=True)]
    assert "columns 1 and 3" in notes[0]


@pytest.mark.parametrize("header", ["Predator,Prey", "Kinase,Substrate", "Gene,Disease"])
def test_the_headers_of_biology_are_not_edges(read, header):
    assert list(read(f"{header}\nfox,hare\nhare,grass\n")) == ["fox", "hare", "grass"]


def test_footnotes_are_no_vertices(read, notes):
    G = read("from,to\na,b\n*c,\n,\n* p below 0.05,\nSource: our survey,\n")
    assert list(G) == ["a", "b", "*c"]
    assert "line 5 and 1 other: skipped as a footnote" in notes[0]


def test_genes_that_became_dates_are_pointed_out(read, notes):
    assert "2-Sep" in read("from,to\nTP53,2-Sep\nTP53,ATM\n")
    assert "dates among its vertices: '2-Sep'" in notes[0]


def test_a_newick_tree_is_not_taken_for_a_table(read):
    with pytest.raises(RoundelError, match="Newick"):
        read("((A:0.1,B:0.2):0.3,C:0.4);\n", "tree.nwk")


@pytest.mark.parametrize(
    ("rows", "remark"),
    [("1,2.0\n2,3.0\n", "'2.0' and '2' look alike"), ("Ann,Bo; Cy\nBo,Cy\n", "lists several")],
)
def test_a_vertex_that_is_probably_none_is_pointed_out(read, notes, rows, remark):
    assert len(read("from,to\n" + rows)) == 4
    assert remark in notes[0]


def test_an_array_in_place_of_a_path_is_refused():
    with pytest.raises(RoundelError, match="Give a path"):
        roundel.read(np.eye(2))


def test_a_stray_cell_under_an_empty_heading_is_kept(read, notes):
    graph = read("from,to,,\na,b,,\nb,c,,x\n")
    assert graph.edges["b", "c"] == {"column 4": "x"} and "line 3" in notes[0]
    with pytest.raises(RoundelError, match="this row has 4 cells"):
        read("from,to,\na,b,\nb,Li, Al,x\n")


@pytest.mark.parametrize(
    ("header", "name"),
    [("Wer,Wen", "{}@example.org"), ("Giver,Taker", "{}"), ("A b,C d", "x{}1")],
)
def test_a_first_row_unlike_all_others_is_a_header(header, name, read, notes):
    rows = "".join(f"{name.format(u)},{name.format(v)}\n" for u in "abcd" for v in "efgh")
    assert read(f"{header}\n{rows}").size() == 16 and "--no-header" in notes[0]
    assert read(f"{name.format('y')},{name.format('h')}\n{rows}").size() == 17


def test_a_requirement_names_its_package(read):
    graph = read("package,requires\na,b>=1.0\nb,c\n")
    assert list(graph.edges(data="required_version")) == [("a", "b", ">=1.0"), ("b", "c", None)]
