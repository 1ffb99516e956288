"""A file's own look, as the pictures show it."""

import json

import networkx as nx
import pytest

import roundel
from roundel.render.appearance.colors import LUMA, THEMES, channels
from roundel.render.appearance.encoding import encode
from roundel.render.primitives.shape import unit_shape
from tests.support.pictures import Picture

pytest.importorskip("pygraphviz")
GREY, LINE = THEMES["light"].missing, THEMES["light"].edge
SHOP = """digraph { label="Shop"; node [shape=box, style=filled, fillcolor=gold]; a
  subgraph cluster_1 { node [shape=cylinder, fillcolor=gray60, color=red]; b } c
  a -> b [color=red, penwidth=3, label=writes]; a -> c [style=dashed, arrowhead=odot] }"""


@pytest.fixture
def drawn(tmp_path):
    def draw(text, **options):
        (tmp_path / "graph").write_text(text)
        return roundel.draw(roundel.read(tmp_path / "graph"), effort="quick", **options)

    return draw


def look_of(drawing, **options):
    data = drawing._restyled(options)
    return encode(data, unit_shape(data))


def test_a_dot_file_is_drawn_in_its_own_look_without_a_legend(drawn, tmp_path, caplog):
    drawn(SHOP).save(tmp_path / "saved.json")
    for drawing in (drawn(SHOP), roundel.load(tmp_path / "saved.json")):
        look = look_of(drawing)
        assert look.fills == ["#ffd700", "#999999", "#ffd700"]
        assert look.shapes == ["square", "cylinder", "square"]
        assert (look.strokes, look.widths.tolist()) == (["#ff0000", LINE], [3, 1])
        assert (look.dashes, look.edge_labels) == (["solid", "dashed"], ["writes", ""])
        assert (look.keys, look.rims[1]) == ([], "#ff0000")
    caplog.clear()
    drawing.save(tmp_path / "picture.svg")
    assert ">Shop<" in (tmp_path / "picture.svg").read_text()
    (note,) = caplog.messages
    assert "--sectors cluster" in note and "arrowheads" in note


def test_a_flag_replaces_its_own_part_and_none_brings_that_back(drawn):
    drawing = drawn(SHOP, color="navy")
    assert (set(look_of(drawing).fills), look_of(drawing).strokes[0]) == ({"#000080"}, "#ff0000")
    assert look_of(drawing, color=None).fills[0] == "#ffd700"
    assert "#ffd700" not in look_of(drawing, color=None, palette="Set2").fills
    plain = look_of(drawing, own_look=False)
    assert (plain.shapes, plain.edge_labels, "#ff0000" in plain.strokes) == ([], [], False)


def test_a_drawing_file_without_the_key_opens_as_before(drawn, tmp_path):
    document = drawn(SHOP).to_dict()
    del document["own_look"], document["appearance"]["own_look"]
    (tmp_path / "old.json").write_text(json.dumps(document))
    look = look_of(roundel.load(tmp_path / "old.json"))
    assert "#ffd700" not in look.fills and not look.shapes


@pytest.mark.parametrize(
    "damage",
    [{"options": {"color": ["red"]}}, {"options": {"dpi": 1}}, {"outlines": [1, 2, 3]}, {"dot": 3}],
)
def test_a_damaged_look_is_refused(drawn, tmp_path, damage):
    (tmp_path / "bad.json").write_text(json.dumps(drawn(SHOP).to_dict() | {"own_look": damage}))
    with pytest.raises(roundel.RoundelError, match="damaged"):
        roundel.load(tmp_path / "bad.json")


def test_an_earlier_drawing_does_not_hide_the_new_files_look(drawn):
    later = drawn(SHOP.replace("gold", "blue"), like=drawn(SHOP))
    assert look_of(later).fills[0] == "#0000ff"


def test_colours_mean_what_they_do_in_graphviz(drawn, caplog):
    cases = {
        "color=green": "#00ff00",
        "color=DarkOliveGreen3": "#a2cd5a",
        'color="0.5 1 1"': "#00ffff",
        'color=".0,1.,.2"': "#330000",
        'color="#12345680"': "#123456",
        'color="red;0.3:blue"': "#ff0000",
        "colorscheme=blues9, color=3": "#c6dbef",
        'color="/blues9/3"': "#c6dbef",
        "style=filled": "#d3d3d3",
        "style=filled, color=red": "#ff0000",
        "style=filled, color=red, fillcolor=blue": "#0000ff",
        "style=filled, fillcolor=black": "#000000",
        "shape=point, fillcolor=blue": "#0000ff",
        "fillcolor=blue": GREY,
        "color=transparent": GREY,
        "color=bleu": GREY,
    }
    drawing = drawn(f"graph {{ {' '.join(f'{v} [{own}]' for v, own in enumerate(cases))} }}")
    assert dict(zip(cases, look_of(drawing).fills, strict=True)) == cases
    assert "'bleu'" in caplog.text and "without style=filled" in caplog.text


def test_asking_for_graphvizs_attributes_gives_the_same(drawn):
    text = "graph { a -- b [color=green, penwidth=2]; a -- c [color=gray60] }"
    look = look_of(drawn(text), edge_color="color", width="penwidth")
    assert (look.strokes, look.widths.tolist()) == (["#00ff00", "#999999"], [2, 1])
    assert [key.kind for key in look.keys] == ["width"]


def test_a_table_may_name_x11_colours_and_give_only_some_widths(drawn):
    drawing = drawn("source,target,c,w\na,b,red,2.5\na,c,gray60,\n", edge_color="c", width="w")
    look = look_of(drawing)
    assert look.strokes == ["#ff0000", "#999999"] and look.widths[0] > 1.5 * look.widths[1]


@pytest.mark.parametrize("theme", THEMES)
def test_no_edge_vanishes_on_the_paper(drawn, theme):
    colors = ["white", "black", "navy", "yellow", "gray10", "ivory", "red"]
    drawing = drawn(f"graph {{ {' '.join(f'a -- {c} [color={c}]' for c in colors)} }}")
    strokes = look_of(drawing, theme=theme).strokes
    paper, *lines = (
        sum(map(float.__mul__, LUMA, channels(c))) for c in [THEMES[theme].paper, *strokes]
    )
    assert min(abs(line - paper) for line in lines) > 45 and strokes[-1] == "#ff0000"


GEXF = """<gexf xmlns:viz="v"><graph>
  <attributes class="node"><attribute id="0" title="color"/></attributes>
  <nodes><node id="a"><attvalues><attvalue for="0" value="warm"/></attvalues>
    <viz:color r="255" g="0" b="0"/><viz:shape value="diamond"/></node>
  <node id="b"/><node id="c"/></nodes>
  <edges><edge source="a" target="b" label="L"><viz:color r="0" g="0" b="255"/>
    <viz:thickness value="3"/><viz:shape value="dashed"/></edge>
  <edge source="a" target="c"/></edges>
</graph></gexf>"""
YED = """<graphml xmlns:y="y"><graph><node id="a"><data key="k"><y:ShapeNode>
  <y:Fill color="#FF0000"/><y:Shape type="diamond"/></y:ShapeNode></data></node>
  <node id="b"><data key="k"><y:ShapeNode>
  <y:Fill color="#FFCC00" transparent="true"/></y:ShapeNode></data></node><node id="c"/>
  <edge source="a" target="b"><data key="k"><y:PolyLineEdge><y:EdgeLabel>L</y:EdgeLabel>
  <y:LineStyle color="#0000FF" type="dashed" width="3.0"/></y:PolyLineEdge></data></edge>
  <edge source="a" target="c"/></graph></graphml>"""
GML = """graph [ node [id 1 graphics [fill "#FF0000" type "diamond"]] node [id 2] node [id 3]
  edge [source 1 target 2 label "L" graphics [fill "#0000FF" width 3 style "dashed"]]
  edge [source 1 target 3] ]"""


@pytest.mark.parametrize("text", [GEXF, YED, GML], ids=["gexf", "yed", "gml"])
def test_the_editors_formats_give_the_same_look(drawn, text):
    look = look_of(drawn(text))
    assert (look.fills, look.shapes) == (["#ff0000", GREY, GREY], ["diamond", "circle", "circle"])
    assert (look.strokes, look.widths.tolist()) == (["#0000ff", LINE], [3, 1])
    assert (look.dashes, look.edge_labels, look.keys) == (["dashed", "solid"], ["L", ""], [])


def test_gephis_sizes_are_radii_and_its_grey_is_no_colour(drawn):
    node = '<node id="{0}"><viz:color r="153" g="153" b="153"/><viz:size value="{0}"/></node>'
    nodes = "".join(map(node.format, (10, 20)))
    look = look_of(drawn(f'<gexf xmlns:viz="v"><graph><nodes>{nodes}</nodes></graph></gexf>'))
    assert (look.diameters.tolist(), look.keys, "#999999" in look.fills) == ([1, 2], [], False)


@pytest.mark.parametrize(("count", "shown"), [(4, True), (14, False)])
def test_a_files_edge_labels_are_left_off_where_they_would_crowd(tmp_path, count, shown):
    text = "many long words " * 5
    edges = (f'{u} -- {v} [label="{text}"]' for u, v in nx.complete_graph(count).edges)
    (path := tmp_path / "labelled.dot").write_text(f"graph {{ {'; '.join(edges)} }}")
    picture = Picture(roundel.draw(roundel.read(path), effort="quick")._data)
    assert bool(picture.texts("edge-labels")) == shown
    assert any("would crowd" in note for note in picture.notes) != shown


@pytest.mark.parametrize(("height", "said"), [(20, True), (None, False)])
def test_yeds_sizes_fonts_and_common_width_are_used_or_said(drawn, tmp_path, caplog, height, said):
    nodes = "".join(
        f'<node id="{w}"><data key="k"><y:ShapeNode>'
        f'<y:Geometry width="{w}" height="{height or w}"/>'
        '<y:NodeLabel fontFamily="Dialog" fontSize="18">v</y:NodeLabel></y:ShapeNode></data></node>'
        for w in (30, 60)
    )
    edge = '<edge source="30" target="60"><data key="k"><y:LineStyle width="3.0"/></data></edge>'
    drawing = drawn(f'<graphml xmlns:y="y"><graph>{nodes}{edge}</graph></graphml>')
    drawing.save(tmp_path / "picture.svg")
    note = caplog.messages[-1]
    assert "fonts" in note and "the width that all edges share" in note
    assert ("box sizes" in note) == said == (drawing._restyled({}).appearance.size is None)
