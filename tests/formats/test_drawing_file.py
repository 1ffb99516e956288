"""The drawing file. The samples in drawings/ are never regenerated: old files must still open."""

import datetime
import json
import math
import os
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import roundel
from roundel import RoundelError
from roundel.cli import main
from roundel.layouts.styles import STYLES

SAMPLES = Path(__file__).parent / "drawings"
FLOAT, EXACT = SAMPLES / "version-1-float.json", SAMPLES / "version-1-exact.json"
COUNTS = ("crossings", "touches", "bends", "exact_coordinates")


def parsed(path):
    return json.loads(path.read_text(encoding="utf-8"), parse_constant=pytest.fail)


def holds(new, old):
    """Whether everything in `old` is in `new`, which may have more keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == old and type(new) is type(old)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_a_saved_drawing_opens_whole(path, notes):
    stored, again = parsed(path), roundel.load(path).to_dict()
    counts = {key: value for key, value in stored.pop("report", {}).items() if key in COUNTS}
    assert holds(again, stored) and holds(again["report"], counts) and notes == []


def test_the_float_sample_means_what_it_meant():
    drawing = roundel.load(FLOAT)
    assert drawing.positions == {
        "Žofie 李": (0, 0),
        1: (1, 0),
        "1": (0, 1),
        (2, "b"): (-2, 0),
        2.5: (0, 2),
    }
    assert repr(drawing) == "<Drawing: 5 vertices, 7 edges, 3 rings, style auto, 1 crossing>"
    own = roundel.read(FLOAT).nodes[1]
    assert own["since"] == datetime.date(2020, 1, 2) and math.isnan(own["score"])


def test_the_exact_sample_has_a_gap_that_floats_would_close():
    report = roundel.load(EXACT).report
    assert (report.crossings, report.touches, report.exact_coordinates) == (0, 0, True)


@pytest.mark.parametrize(
    ("style", "graph"),
    [("auto", nx.Graph()), ("auto", nx.empty_graph(1)), *((s, nx.wheel_graph(6)) for s in STYLES)],
)
def test_every_style_survives_saving(style, graph, tmp_path, notes):
    drawing = roundel.draw(graph, {v: 2 * (v % 2) for v in graph}, style, effort="quick")
    drawing.save(tmp_path / "d.json")
    notes.clear()
    assert (roundel.load(tmp_path / "d.json").to_dict(), notes) == (drawing.to_dict(), [])


@pytest.mark.parametrize("style", ["straight", "two-curves"])
def test_a_drawing_on_the_fewest_rings_survives_saving(style, tmp_path):
    drawing = roundel.draw_fewest_rings(nx.octahedral_graph(), style=style, effort="quick")
    drawing.save(tmp_path / "d.json")
    assert roundel.load(tmp_path / "d.json").to_dict() == drawing.to_dict()


def test_coordinates_beyond_floats_are_kept_and_not_rounded_to_infinity(write):
    document = parsed(SAMPLES / "version-1-least.json")
    document["radii"][1] = document["nodes"][1]["y"] = far = f"{10**400}/1"
    drawing = roundel.load(write("d.json", json.dumps(document)))
    assert drawing.to_dict()["radii"] == ["0/1", far]
    with pytest.raises(RoundelError, match="too large for floats"):
        _ = drawing.positions


def test_python_values_survive_saving(tmp_path):
    values = [math.inf, 1j, Decimal("0.10"), Fraction(1, 3), b"\0", {1: {2}}, {"$tuple": [1]}]
    values += [datetime.datetime(2020, 1, 2, 3), datetime.timedelta(1), "\ud800", 10**30]
    graph = nx.MultiDiGraph([(1, "1"), ("1", (1, 2)), ("1", (1, 2)), (frozenset("ab"), 1), (1, 1)])
    graph.nodes[1].update(values=values, array=np.arange(2), ring=0)
    roundel.draw(graph, style="straight", effort="quick").save(tmp_path / "d.json")
    assert parsed(tmp_path / "d.json")["version"] == 1
    again = roundel.read(tmp_path / "d.json")
    assert (type(again), list(again.edges)) == (nx.MultiDiGraph, list(graph.edges))
    assert again.nodes[1] == {"values": values, "array": [0, 1], "ring": 0}


def edited(write, change):
    change(document := parsed(FLOAT))
    return write("d.json", json.dumps(document))


def test_an_edited_file_is_measured_again(write, notes):
    drawing = roundel.load(edited(write, lambda d: d["report"].update(crossings=0)))
    assert drawing.report.crossings == 1 and "measured again" in notes[0]
    roundel.load(edited(write, lambda d: d["nodes"][1].update(x=1.25)))
    assert "not on their rings: 1" in notes[-1]


def test_keys_from_a_later_release_are_passed_over(write, notes):
    def add(document):
        for record in (document, document["nodes"][0], document["appearance"], document["report"]):
            record["later"] = 1

    assert roundel.load(edited(write, add)).to_dict() == roundel.load(FLOAT).to_dict()
    assert "does not know the appearance 'later'" in notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.pop("format"), "not a drawing file"),
        (lambda d: d.update(version=2), "version 2, .* Upgrade"),
        (lambda d: d.update(radii=[0, 2, 1]), "must increase"),
        (lambda d: d["nodes"][1].update(ring=3), r"'ring' of nodes\[1\] must be from 0 to 2"),
        (lambda d: d["nodes"][1].update(x=math.inf), "inf is no coordinate"),
        (lambda d: d["nodes"][1].update(x="1/0"), "'1/0' is no coordinate"),
        (lambda d: d["nodes"][2].update(id=1), r"nodes\[2\] repeats"),
        (lambda d: d["edges"][0].update(target="nobody"), r"edges\[0\] ends at 'nobody'"),
        (lambda d: d["edges"][0].update(bends=[[1]]), r"list of \[x, y\]"),
        (lambda d: d["appearance"].update(theme="loud"), "in 'appearance'"),
    ],
)
def test_a_damaged_file_is_refused(change, message, write):
    with pytest.raises(RoundelError, match=message):
        roundel.load(edited(write, change))


def test_jupyter_gets_one_picture():
    drawing = roundel.load(FLOAT)
    assert "<svg" in drawing._repr_svg_() and drawing._repr_png_() is None


def test_render_writes_each_output_and_may_restyle(tmp_path):
    svg, again = tmp_path / "a.svg", tmp_path / "a.json"
    assert main(["render", str(FLOAT), "-o", str(svg), "-o", str(again), "--title", "Anew"]) == 0
    assert "Anew" in svg.read_text(encoding="utf-8")
    assert roundel.load(again).positions == roundel.load(FLOAT).positions


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("a.sgv", "Did you mean 'svg'"),
        ("a.eps", "cyjs, dot, csv, edges.csv"),
        ("a", "no ending"),
        ("no/a.svg", "no folder"),
        ("d.json", "overwrite the input"),
    ],
)
def test_render_refuses_a_bad_output_before_writing_any(output, message, write, tmp_path, capsys):
    path = write("d.json", FLOAT.read_bytes())
    status = main(["render", str(path), "-o", f"{tmp_path}/ok.svg", "-o", f"{tmp_path}/{output}"])
    error = capsys.readouterr().err
    assert (status, error.count("\n"), os.listdir(tmp_path)) == (2, 1, ["d.json"])
    assert message in error


def test_a_failed_write_leaves_the_old_file_alone(write, tmp_path, monkeypatch):
    def disk_full(_descriptor):
        raise OSError(28, "No space left on device")

    path = write("d.json", "old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(RoundelError, match="No space left"):
        roundel.load(FLOAT).save(path)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["d.json"])


def test_saving_writes_through_a_link_and_keeps_permissions(write, tmp_path):
    path = write("d.json", "old")
    path.chmod(0o600)
    (tmp_path / "link.json").symlink_to(path)
    roundel.load(FLOAT).save(tmp_path / "link.json")
    assert (parsed(path)["format"], path.stat().st_mode & 0o777) == ("roundel", 0o600)
