"""A figure to specification, and a picture that stays still when a vertex is nudged."""

import io
import shlex
import xml.etree.ElementTree as ET
from functools import cache

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure
from shapely import Point

import roundel
from roundel.cli import main
from tests.support.pictures import SVG, Picture, styled, written

MM = 72 / 25.4


def club():
    graph = nx.relabel_nodes(nx.karate_club_graph().subgraph(range(20)), lambda v: f"Member {v}")
    for i, v in enumerate(graph):
        graph.nodes[v]["role"] = ["family member", "work", "friend"][i % 3]
    return graph


@cache
def drawn(kind="auto"):
    graph, options = club(), {"style": kind}
    if kind == "sectors":
        options = {"sectors": "role"}
    elif kind == "tree":
        graph, options = graph.edge_subgraph(nx.bfs_edges(graph, "Member 0")), {}
    return roundel.draw(graph, effort="quick", color="role", size="degree", **options)


def places(picture):
    return {one.text: (one.get("x"), one.get("y")) for one in picture.parts("labels", "text")}


@pytest.mark.parametrize("kind", ["auto", "sectors", "bundled", "tree"])
def test_the_width_and_the_font_size_are_exact(kind):
    picture = Picture(drawn(kind)._data, picture_width="85mm", font_size=7)
    width = float(picture.root.get("width").removesuffix("pt"))
    assert width == pytest.approx(85 * MM, abs=0.01)
    assert picture.page.bounds[2] - picture.page.bounds[0] == pytest.approx(width, abs=0.011)
    assert {text.get("font-size") for text in picture.parts("labels", "text")} == {"7"}
    assert min(float(text.get("font-size")) for text in picture.root.iter(f"{SVG}text")) >= 7
    assert all(map(picture.page.contains, picture.inked()))
    assert 2 * np.hypot(*picture.discs().T[:2]).max() > (0.3 if kind == "bundled" else 0.5) * width
    assert any("legend is below" in text for text in picture.notes)


def test_a_legend_that_loses_its_corner_moves_before_labels_go():
    picture = Picture(
        drawn("bundled")._data, picture_width="85mm", font_size=7, color=None, size=None
    )
    assert len(picture.texts("labels")) > 10


def test_text_that_cannot_fit_is_never_shrunk_in_silence():
    picture = Picture(drawn()._data, picture_width="2cm", font_size=60)
    assert any("60 points does not fit" in text for text in picture.notes)


@pytest.mark.parametrize("position", ["right", "below", "inside"])
def test_the_legend_goes_where_it_is_told_and_covers_no_label(position):
    picture = Picture(drawn()._data, legend_position=position, legend_title="Tie", size=None)
    assert picture.texts("legend")[0] == "Tie"
    legend, labels = picture.inked("legend"), picture.inked("labels")
    assert not any(one.intersects(other) for one in legend for other in labels)
    low = picture.discs()[:, 1].max()
    if position == "below":
        assert min(box.bounds[1] for box in legend) > low
    elif position == "right":  # it widens the page only if the corner is too small
        assert min(box.bounds[0] for box in legend) > 0
        assert max(box.bounds[2] for box in legend) > picture.discs()[:, 0].max()
    else:
        plain = Picture(drawn()._data, legend=False, size=None).page.bounds
        assert picture.page.bounds[2] < plain[2] + 0.1


@pytest.mark.parametrize(("kind", "color"), [("auto", "role"), ("sectors", None)])
def test_colours_by_name_have_a_legend_and_the_rest_get_others(kind, color):
    picture = Picture(drawn(kind)._data, color=color, palette={"work": "#0072b2", "friend": "grey"})
    roles = [role for _, role in club().nodes(data="role")]
    fills = dict(zip(roles[1:], picture.fills()[1:], strict=True))
    assert (fills["work"], fills["friend"]) == ("#0072b2", "#808080")
    assert len(set(fills.values())) == 3
    assert fills.keys() <= set(picture.texts("legend"))


def test_ring_captions_may_leave_out_the_centre():
    data = roundel.draw(nx.path_graph(5))._data
    assert Picture(data, ring_captions=["near", "far"]).texts("ring-captions") == ["near", "far"]
    tight = Picture(data, ring_captions=["near", "far"], picture_width="25mm", font_size=12)
    assert any("no room for the ring captions" in text for text in tight.notes)


@pytest.mark.parametrize("kind", ["auto", "bundled"])
def test_a_label_is_on_the_side_that_was_chosen(kind):
    sides = {"Member 1": "left", "Member 5": "above", "Member 2": "none"}
    picture = Picture(drawn(kind)._data, label_side=sides)
    boxes = dict(zip(picture.texts("labels"), picture.inked("labels"), strict=True))
    assert "Member 2" not in boxes
    assert boxes["Member 1"].bounds[2] < picture.discs()[1, 0]
    assert boxes["Member 5"].bounds[3] < picture.discs()[5, 1]


@pytest.mark.parametrize("kind", ["auto", "bundled"])
def test_highlights_differ_in_form_and_not_only_in_colour(kind):
    path = ["Member 16", "Member 5", "Member 0"]
    picture = Picture(drawn(kind)._data, highlight_vertices=["Member 3"], highlight_path=path)
    [ring] = picture.paths("highlighted-vertices")
    assert np.linalg.norm(ring - picture.discs()[3, :2], axis=1).min() > picture.discs()[3, 2]
    assert len(picture.paths("highlight")) == 2

    def widths(name):
        groups = picture.root.findall(f"{SVG}g[@class='{name}']")
        return [float(p.get("stroke-width") or g.get("stroke-width")) for g in groups for p in g]

    assert min(widths("highlight")) > 1.3 * np.median(widths("edges"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"font": "DejaVu Serf"}, "nearest are 'DejaVu Serif'"),
        ({"palette": {"wrok": "red"}}, "Did you mean 'work'"),
        ({"highlight_vertices": ["Membr 19"]}, "Did you mean 'Member 19'"),
        ({"highlight_path": ["Member 16", "Member 0"]}, "No edge joins"),
        ({"label_side": {"Member 1": "top"}}, "Unknown side"),
        ({"picture_width": "85"}, "mm, cm, in or pt"),
        ({"picture_width": "85mm", "picture_size": 3}, "Give one"),
        ({"ring_captions": list("abcdefg")}, "Got 7 ring captions"),
    ],
)
def test_a_mistake_names_its_fix(options, message):
    with pytest.raises(roundel.RoundelError, match=message):
        drawn().save(io.BytesIO(), format="svg", **options)


def test_a_font_reaches_every_format():
    data = styled(roundel.draw(nx.path_graph(3))._data, font="dejavu serif")
    assert b"DejaVuSerif" in written(data, "pdf")[0]
    assert all(b"DejaVu Serif" in written(data, kind)[0] for kind in ("svg", "tex", "html"))
    assert written(data, "png", dpi=50)[0] != written(data, "png", dpi=50, font=None)[0]


def test_plot_keeps_the_font_size_and_gives_handles():
    figure = Figure(figsize=(3, 2))
    ax = drawn().plot(figure.add_subplot(1, 2, 1), font_size=7, legend=False, size=None)
    figure.set_size_inches(5, 4)
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    assert {text.get_fontsize() for text in ax.texts} == {7}
    assert ax.get_legend_handles_labels()[1] == ["family member", "friend", "work"]


def test_plot_has_one_font_size_on_any_axes_though_none_is_given():
    drawing = roundel.draw(nx.star_graph(4))
    axes = [drawing.plot(Figure(figsize=(side, side)).add_subplot()) for side in (2, 9)]
    assert len({text.get_fontsize() for ax in axes for text in ax.texts}) == 1


def test_the_flags_are_kept_in_the_file_and_a_picture_goes_to_standard_output(tmp_path, capsys):
    drawn().save(first := tmp_path / "first.json")
    flags = shlex.split(
        "--picture-width 9cm --font serif --palette 'family member=rgb(1,2,3),work=grey' "
        "--legend-position below --legend-title Tie --highlight 'Member 3' "
        "--highlight-path 'Member 5,Member 0' --label-side 'Member 1=left'"
    )
    second = tmp_path / "second.json"
    assert main(["render", str(first), *flags, "-o", str(second)]) == 0
    capsys.readouterr()
    assert main(["render", str(first), *flags, "-o", "-", "--to", "svg"]) == 0
    roundel.load(second).save(text := io.StringIO(), format="svg")
    assert capsys.readouterr().out == text.getvalue()
    assert "#010203" in text.getvalue()
    again = roundel.draw(club(), like=second)
    assert again.to_dict() == roundel.load(second).to_dict()


def test_a_notebook_gets_a_picture_that_fits_its_cell():
    assert "max-width:100%" in ET.fromstring(drawn()._repr_svg_()).get("style")


@pytest.mark.parametrize("options", [{}, {"picture_width": "12cm"}])
def test_a_nudge_moves_no_other_label_and_not_the_page(options, tmp_path):
    first = drawn()
    x, y = first.positions["Member 5"]
    turned = np.degrees(np.arctan2(x, y)) + 4
    roundel.draw(club(), like=first, pin={"Member 5": turned}).save(tmp_path / "nudged.json")
    later = roundel.load(tmp_path / "nudged.json")
    before, after = Picture(first._data, **options), Picture(later._data, **options)
    assert after.page == before.page
    moved = {v for v, at in later.positions.items() if at != first.positions[v]}
    discs = [disc for v, disc in zip(club(), after.discs(), strict=True) if v in moved]
    boxes = dict(zip(before.texts("labels"), before.inked("labels"), strict=True))
    for name, place in places(before).items():
        covered = any(boxes[name].distance(Point(d[:2])) < d[2] + 3 for d in discs)
        assert name in moved or covered or places(after)[name] == place
