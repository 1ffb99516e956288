"""The summary of `roundel draw`, and its advice."""

import re
import shlex
from dataclasses import replace

import networkx as nx
import pytest

import roundel
from roundel.cli import main
from roundel.cli.summary import MOST_ROWS, summarise

pytestmark = pytest.mark.usefixtures("short_search")


def lines_for(graph, rings=None, **changes):
    drawing = roundel.draw(graph, rings, "straight", effort="quick")
    text = summarise(roundel.Drawing(replace(drawing._data, **changes)))
    return [" ".join(line.split()) for line in text.splitlines()]


def test_it_says_what_each_ring_means_and_holds():
    graph = nx.Graph(["ab", "ac", "ad", "ae", "xy"])
    assert lines_for(graph) == [
        "7 vertices and 5 edges on 3 rings (hops from a), style straight",
        "ring 0 1 vertex: a",
        "ring 1 4 vertices",
        "ring 2 (not reached) 2 vertices: x, y",
        "0 crossings",
    ]
    assert lines_for(graph, roundel.rings_by_score(graph, bins=[2, 3]))[1:4] == [
        "ring 0 (3 or more) 1 vertex: a",
        "ring 1 (2) 0 vertices",
        "ring 2 (1) 6 vertices",
    ]


@pytest.mark.parametrize("length", [11, 12, 13, 500])
def test_many_rings_are_told_in_a_few_rows_that_count_every_vertex(length):
    graph = nx.path_graph(length, nx.DiGraph)
    graph.add_node("alone")
    rows = lines_for(graph)[1:-1]
    assert MOST_ROWS / 2 <= len(rows) <= MOST_ROWS
    assert sum(int(re.search(r"(\d+) vert", row)[1]) for row in rows) == length + 1
    assert rows[-1] == f"ring {length} (not reached) 1 vertex: alone"


@pytest.mark.parametrize(
    ("style", "shown"),
    [
        ("auto", ""),
        ("one-bend", "bends"),
        ("two-bends", "bends RDR"),
        ("three-bends", "bends RDR ADR"),
    ],
)
def test_bends_and_ratios_belong_to_the_styles_that_promise_them(style, shown):
    last = lines_for(nx.star_graph(4), style=style)[-1]
    assert " ".join(re.findall("bends|RDR|ADR", last)) == shown


@pytest.mark.parametrize(
    ("graph", "flags", "advised"),
    [
        (nx.complete_graph(6), "", "--effort thorough"),
        (nx.complete_graph(6), "--style straight", "--style auto"),
        (nx.karate_club_graph(), "--style straight", "--color club"),
        (nx.complete_graph(24), "--style straight", "--color community"),
        (nx.complete_graph(24), "", "--style zones"),
    ],
)
def test_its_advice_can_be_followed(graph, flags, advised, tmp_path, capsys):
    nx.write_graphml(graph, tmp_path / "g.graphml")
    command = ["draw", str(tmp_path / "g.graphml"), "-o", str(tmp_path / "d.json")]
    given = dict([("--effort", "quick"), *([flags.split()] if flags else [])])
    for is_advised in (True, False):
        assert main([*command, *(word for pair in given.items() for word in pair)]) == 0
        assert (advised in capsys.readouterr().out) == is_advised
        given.update([shlex.split(advised)])


def test_a_score_that_equals_its_rings_number_is_still_shown():
    path = nx.path_graph("abc")
    assert lines_for(path, roundel.rings_by_score(path, "degree"))[2].startswith("ring 1 (1) ")


def test_a_root_that_a_test_left_out_is_explained(tmp_path, capsys):
    (file := tmp_path / "g.csv").write_text("source,target,kind\na,b,x\nb,c,y\n")
    assert main(["draw", str(file), "--keep-edges", "kind=y", "--root", "a"]) == 2
    said = capsys.readouterr().err
    assert "'kind=y' left out 1 of 2 edges" in said and "'a' is not a vertex" in said


def test_bins_offer_a_scale_whose_summary_stays_short(tmp_path, capsys):
    graph = nx.path_graph(60)
    nx.set_node_attributes(graph, {v: (7 * v) % 60 for v in range(1, 60)}, "votes")
    nx.write_graphml(graph, path := tmp_path / "votes.graphml")
    command = ["draw", str(path), "--by", "votes", "--missing", "outside", "--style", "straight"]
    assert main([*command, "--effort", "quick"]) == 0
    assert "try --scale auto" in capsys.readouterr().out
    assert main([*command, "--effort", "quick", "--scale", "linear"]) == 0
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[:7] == [
        "60 vertices and 59 edges on a linear scale (votes), style straight",
        "59 1 vertex: 17",
        "58 1 vertex: 34",
        "57 1 vertex: 51",
        "... 55 vertices",
        "1 1 vertex: 43",
        "no value 1 vertex: 0",
    ]
    assert not any("--scale" in line for line in lines)


@pytest.mark.parametrize(("sizes", "panels"), [([60, 40], 2), ([50, 30, 20, *[2] * 9], 3)])
def test_large_components_offer_panels_that_can_be_drawn(sizes, panels, tmp_path, capsys):
    graph = nx.disjoint_union_all(nx.star_graph(size - 1) for size in sizes)
    nx.write_graphml(graph, path := tmp_path / "stars.graphml")
    command = ["draw", str(path), "--effort", "quick"]
    assert main(command) == 0
    flags = shlex.split(re.search(r"try (--panels .*)\.", capsys.readouterr().out)[1])
    saved = tmp_path / "panels.json"
    assert main([*command, *flags, "-o", str(saved)]) == 0
    drawings = roundel.load(saved).drawings.values()
    assert [len(drawing.positions) for drawing in drawings] == sizes[:panels]


@pytest.mark.usefixtures("short_search")
@pytest.mark.parametrize("has_column", [False, True])
def test_it_advises_no_colours_that_the_picture_has_already(has_column, tmp_path, capsys):
    graph = nx.Graph(nx.planted_partition_graph(4, 20, 0.7, 0.03, seed=0).edges)
    nx.set_node_attributes(graph, {v: "abcd"[v // 20] for v in graph if has_column}, "team")
    nx.write_graphml(graph, tmp_path / "g.graphml")
    command = ["draw", str(tmp_path / "g.graphml"), "-o", str(tmp_path / "d.json")]
    assert main([*command, "--effort", "quick"]) == 0
    summary = capsys.readouterr().out
    assert "--style zones" in summary and "--color" not in summary
