"""Figures with panels."""

import io
import json
import math
import random
import re
import xml.etree.ElementTree as ET
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import roundel
from roundel.cli import main
from tests.support.pictures import SVG, Picture

pytestmark = pytest.mark.usefixtures("short_search")


def wave(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(14, 18, seed)
    graph.add_edges_from((0, v) for v in rng.sample(range(1, 14), 4))
    for v in graph:
        team = "abc"[v % 3] if v != 5 else "abc"[seed % 3]
        graph.nodes[v].update(team=team, score=v + 1 + 10 * seed, tier=(v + seed * (v % 2)) % 3)
    return graph.subgraph(v for v in graph if seed != 1 or v % 3 != 1).copy()


@cache
def waves(style="auto", rings=None):
    graphs = {f"wave {seed}": wave(seed) for seed in range(3)}
    options = {"sectors": "team", "color": "team", "size": "score", "effort": "quick"}
    return roundel.draw_panels(graphs, rings, style, **options)


def saved(panels, kind, **options):
    panels.save(file := io.BytesIO(), format=kind, **options)
    return file.getvalue()


def circles(panels):
    return ET.fromstring(saved(panels, "svg")).findall(f"{SVG}g[@class='vertices']")


@pytest.mark.parametrize(
    ("style", "rings"), [("auto", None), ("straight", "tier"), ("zones", "tier"), ("bundled", None)]
)
def test_panels_share_radii_wedges_and_the_angles_of_their_vertices(style, rings):
    drawings = list(waves(style, rings).drawings.values())
    for (i, one), (j, other) in combinations(enumerate(drawings), 2):
        assert one.radii == other.radii
        assert one.to_dict()["wedges"] == other.to_dict()["wedges"]
        for v in one.positions.keys() & other.positions.keys() - {5}:
            a, b = complex(*one.positions[v]), complex(*other.positions[v])
            assert not (a and b) or abs(np.angle(a / b)) < 1e-9, (i, j, v)
    for seed, drawing in enumerate(drawings):
        sides = {w["caption"]: (w["start"], w["end"]) for w in drawing.to_dict()["wedges"]}
        for v, (x, y) in drawing.positions.items():
            start, end = sides[wave(seed).nodes[v]["team"]]
            assert not (x or y) or (math.atan2(y, x) - start) % math.tau <= end - start


def test_equal_values_have_one_colour_and_areas_one_scale():
    fills, radius = {}, {}
    for seed, group in enumerate(circles(waves())):
        for (_, own), dot in zip(wave(seed).nodes(data=True), group, strict=True):
            assert fills.setdefault(own["team"], dot.get("fill")) == dot.get("fill")
            assert radius.setdefault(own["score"], dot.get("r")) == dot.get("r")
    assert len(set(fills.values())) == 3
    in_order = [float(radius[score]) for score in sorted(radius)]
    assert in_order == sorted(in_order)
    alone = Picture(waves().drawings["wave 1"]._data)
    assert alone.fills() == [fills[team] for _, team in wave(1).nodes(data="team")]
    assert saved(waves(), "svg").count(b">score<") == 1


def test_the_file_opens_whole_and_renders_at_an_exact_width(tmp_path, capsys):
    waves().save(path := tmp_path / "waves.json")
    assert roundel.load(path).to_dict() == json.loads(path.read_text())
    flags = ["--picture-width", "170mm", "--font-size", "7", "-o", "-", "--to", "svg"]
    assert main(["render", str(path), *flags]) == 0
    svg = capsys.readouterr().out
    assert svg.encode() == saved(waves(), "svg", picture_width="170mm", font_size=7)
    assert re.search(r'width="481.89pt".*viewBox="\S+ \S+ 481.89 ', svg)


@pytest.fixture
def survey(tmp_path):
    """Thirteen egos who each number their alters from 1. The last has no ties."""
    rows = [f"{e},{a},{'xyz'[(e + a) % 3]},{1 + a % 2}" for e in range(1, 14) for a in (1, 2, 3)]
    (tmp_path / "alters.csv").write_text("\n".join(["egoID,alterID,role,ring", *rows]))
    ties = [f"{ego},1,{2 + ego % 2}" for ego in range(1, 13)]
    (tmp_path / "ties.csv").write_text("\n".join(["egoID,source,target", *ties]))
    return str(tmp_path / "ties.csv"), str(tmp_path / "alters.csv")


def test_egos_who_reuse_ids_have_their_own_alters_and_a_pdf_has_pages(survey, tmp_path):
    flags = "--panels egoID --rings ring --ego Me --sectors role --effort quick --no-captions"
    outputs = [f"-o{tmp_path}/egos.{kind}" for kind in ("json", "pdf", "html")]
    assert main(["draw", survey[0], "--nodes", survey[1], *flags.split(), *outputs]) == 0
    drawings = roundel.load(tmp_path / "egos.json").drawings
    assert list(drawings) == list(range(1, 14))
    for ego, drawing in drawings.items():
        document = drawing.to_dict()
        roles = {node["id"]: node["attributes"].get("role") for node in document["nodes"]}
        assert roles == {str(a): "xyz"[(ego + a) % 3] for a in (1, 2, 3)} | {"Me": None}
        assert len(document["edges"]) == (ego < 13)
    assert b"/Count 2" in (tmp_path / "egos.pdf").read_bytes()
    page = (tmp_path / "egos.html").read_text()
    first, second, *_ = json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])
    assert not set(first["keys"]) & set(second["keys"])


def test_a_tie_to_an_alter_without_a_row_is_kept(survey):
    ties = io.BytesIO(b"egoID,source,target\n1,1,2\n1,1,3\n2,1,2\n3,1,2")
    alters = io.BytesIO(b"egoID,alterID\n1,1\n1,2\n2,1\n2,2\n2,3")
    panels = roundel.draw_panels(ties, by="egoID", nodes=alters, effort="quick")
    assert [len(one.to_dict()["edges"]) for one in panels.drawings.values()] == [2, 1, 1]
    assert "The table of vertices has no row for '3' in egoID 1." in panels.notes
    with pytest.raises(roundel.RoundelError, match="Did you mean 'egoID'"):
        roundel.draw_panels(survey[0], by="egoId2", nodes=survey[1])


def test_a_score_has_the_same_radius_in_every_panel(tmp_path):
    rows = [f"{u},{v},{seed}" for seed in range(2) for u, v in wave(seed).edges]
    (tmp_path / "w.csv").write_text("\n".join(["source,target,wave", *rows]))
    flags = "--panels wave --by degree --scale linear --effort quick -o"
    assert main(["draw", str(tmp_path / "w.csv"), *flags.split(), str(tmp_path / "w.json")]) == 0
    radius = {}
    for seed, drawing in roundel.load(tmp_path / "w.json").drawings.items():
        for v, place in drawing.positions.items():
            own = math.hypot(*place)
            assert radius.setdefault(wave(seed).degree[int(v)], own) == pytest.approx(own)


def test_components_get_a_panel_each_and_edges_between_groups_are_reported():
    graph = nx.Graph(["ab", "bc", "xy"])
    graph.add_node("z")
    panels = roundel.draw_panels(graph, by="component", highlight_vertices=["x"])
    assert [set(one.rings) for one in panels.drawings.values()] == [{*"abc"}, {*"xy"}, {"z"}]
    assert saved(panels, "png", dpi=30).startswith(b"\x89PNG")
    nx.set_node_attributes(graph, dict(zip("abcxyz", "112222", strict=True)), "side")
    assert "Left out 1 edge between the panels." in roundel.draw_panels(graph, by="side").notes


def test_rings_of_unequal_depth_keep_what_is_not_reached_outside():
    graphs = {1: nx.Graph(["ab", "xy"]), 2: nx.path_graph("abcd")}
    rings = {name: roundel.rings_by_hops(graph, "a") for name, graph in graphs.items()}
    first = roundel.draw_panels(graphs, rings, effort="quick").drawings[1]
    captions = first.to_dict()["ring_captions"]
    assert [captions[first.rings[v]] for v in "abxy"] == ["0", "1", "not reached", "not reached"]


@pytest.mark.parametrize(
    ("graphs", "options", "message"),
    [
        (nx.empty_graph(201), {"by": "component"}, "limit of 200"),
        (wave(0), {"by": "taem"}, "Did you mean 'team'"),
        (wave(0), {}, "needs by="),
        ({}, {}, "no panels"),
        ([wave(0)], {"highlight_vertices": ["nobody"]}, "not a vertex"),
    ],
)
def test_a_mistake_names_its_fix(graphs, options, message):
    with pytest.raises(roundel.RoundelError, match=message):
        roundel.draw_panels(graphs, **options)


def egos(count):
    """Each has its own alters, and lacks one of the three roles."""
    graphs = [nx.gnm_random_graph(4 + ego, 5, ego) for ego in range(count)]
    for ego, graph in enumerate(graphs):
        for v in graph:
            graph.nodes[v].update(ego=ego, role="xyz"[(ego + v % 2) % 3], meetings=v + 1)
    return graphs


def test_bundled_egos_share_their_wedges():
    graphs = egos(3)
    panels = roundel.draw_panels(graphs, style="bundled", sectors="role", sector_order=["z", "x"])
    wedges = panels.drawings[1].to_dict()["wedges"]
    sides = {wedge["caption"]: (wedge["start"], wedge["end"]) for wedge in wedges}
    for graph, drawing in zip(graphs, panels.drawings.values(), strict=True):
        assert drawing.to_dict()["wedges"] == wedges
        for v, (x, y) in drawing.positions.items():
            start, end = sides[graph.nodes[v]["role"]]
            assert (math.atan2(y, x) - start) % math.tau < end - start
    assert saved(panels, "svg").count(b">x<") == 3


def test_a_sheet_of_a_given_width_fits_a_page():
    box = ET.fromstring(saved(waves(), "svg", picture_width="120mm", font_size=7)).get("viewBox")
    assert float(box.split()[3]) < 700


def test_panels_named_by_words_keep_the_order_of_the_rows(tmp_path):
    (path := tmp_path / "ties.csv").write_text("from,to,time\na,b,start\nb,c,middle\na,c,end\n")
    assert list(roundel.draw_panels(path, by="time").drawings) == ["start", "middle", "end"]


def test_sectors_turn_to_a_pin_and_captions_may_leave_out_the_centres():
    graph = nx.star_graph(6)
    nx.set_node_attributes(graph, {v: "abc"[v % 3] for v in graph}, "team")
    for degrees in (60, 240):
        options = {"sectors": "team", "pin": {1: degrees}, "ring_captions": ["near"]}
        panels = roundel.draw_panels([graph, graph], effort="quick", **options)
        for drawing in panels.drawings.values():
            assert math.degrees(math.atan2(*drawing.positions[1])) % 360 == pytest.approx(degrees)
    assert b">near<" in saved(panels, "svg")
