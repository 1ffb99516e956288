"""Each format, read back by another program."""

import io
import os
import re
import shutil
import subprocess
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import matplotlib
import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image
from PIL.ImageFilter import GaussianBlur

import roundel
from roundel import RoundelError
from roundel.render.pictures import PICTURE_FORMATS, plot_drawing
from tests.support.pictures import (
    AWKWARD,
    Picture,
    awkward,
    les_miserables,
    placed,
    styled,
    written,
)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def has_tikz():
    found = shutil.which("pdflatex") and subprocess.run(
        ["kpsewhich", "tikz.sty"], capture_output=True
    )
    return bool(found and found.stdout)


def pdf_text(path):
    return subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, text=True).stdout


@pytest.mark.parametrize("kind", PICTURE_FORMATS)
@pytest.mark.parametrize(
    "graph", [nx.DiGraph(), nx.empty_graph(1), nx.MultiDiGraph([(0, 0)])], ids=str
)
def test_next_to_nothing_can_be_written(graph, kind):
    drawing = roundel.draw(graph)._data
    with warnings.catch_warnings(action="error"):
        content, notes = written(drawing, kind, color="degree", size="degree", dpi=30)
    start = {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF", "html": b"<!DOCTYPE"}
    assert content.startswith(start.get(kind, b"\\"))
    assert notes == []


def test_text_stays_text_in_svg():
    picture = Picture(awkward())
    assert sorted(picture.texts("labels")) == sorted(AWKWARD)
    assert set(picture.texts("legend")) == set(AWKWARD)
    assert picture.texts("headings") == [AWKWARD[0], f"Rings: {AWKWARD[3]}"]


@pytest.mark.parametrize(("theme", "paper"), [("light", "#ffffff"), ("dark", "#12161d")])
def test_the_png_has_the_vertices_where_the_svg_has_them(theme, paper):
    options = {"theme": theme, "picture_size": 5, "dpi": 144}
    drawing = placed(nx.petersen_graph())
    picture = Picture(drawing, **options)
    image = Image.open(io.BytesIO(written(drawing, "png", **options)[0])).convert("RGB")
    assert max(image.size) == pytest.approx(720, abs=1)
    pixels = (picture.discs()[:, :2] - picture.page.bounds[:2]) * 2
    found = ["#" + bytes(image.getpixel((int(x), int(y)))).hex() for x, y in [(0, 0), *pixels]]
    assert found == [paper, *picture.fills()]


def test_text_smaller_than_a_pixel_is_no_error():
    content, _ = written(placed(nx.path_graph(3)), "png", picture_size=2, font_size=2, dpi=10)
    assert max(Image.open(io.BytesIO(content)).size) == pytest.approx(20, abs=1)


def test_a_png_past_the_limit_is_refused():
    with pytest.raises(roundel.RoundelError, match="Lower the dpi"):
        written(placed(nx.path_graph(3)), "png", picture_size=100, dpi=1000)


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_missing_glyphs_get_one_note_and_no_warning(kind):
    unassigned = "\u0378\u0379"  # which no font has
    drawing = placed(nx.path_graph([f"Žofie {unassigned}", unassigned[0]]))
    with warnings.catch_warnings(action="error"):
        (remark,) = written(drawing, kind, dpi=40)[1]
    assert ascii(unassigned[1]) in remark
    assert "Ž" not in remark


def test_a_font_that_matplotlib_has_not_yet_listed_is_found(monkeypatch):
    from matplotlib import font_manager

    listed = font_manager.fontManager.ttflist
    new = [font.fname for font in listed if font.name == "STIXGeneral"]
    old = [font for font in listed if font.name == "DejaVu Sans"]
    monkeypatch.setattr(font_manager.fontManager, "ttflist", old)
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: new)
    drawing = placed(nx.path_graph(["\N{MATHEMATICAL SCRIPT CAPITAL A}", "b"]))
    assert not written(drawing, "png", dpi=40)[1]


@needs("pdftotext")
def test_text_stays_text_in_pdf(tmp_path):
    (tmp_path / "a.pdf").write_bytes(written(awkward(), "pdf")[0])
    found = pdf_text(tmp_path / "a.pdf").replace(" ", "")
    assert [text for text in AWKWARD if text.replace(" ", "").rstrip("李") not in found] == []


def test_the_users_matplotlib_settings_do_not_reach_the_file():
    drawing = placed(nx.path_graph(3))
    plain = written(drawing, "pdf")
    with matplotlib.rc_context(
        {"savefig.bbox": "tight", "text.usetex": True, "font.style": "italic"}
    ):
        assert written(drawing, "pdf") == plain


def test_files_are_the_same_in_every_process_and_svg_needs_no_matplotlib(tmp_path):
    roundel.Drawing(awkward()).save(tmp_path / "d.json")
    script = (
        "import sys, roundel; d = roundel.load('d.json')\n"
        "for kind in 'svg', 'html', 'tex': d.save('d.' + kind)\n"
        "assert 'matplotlib' not in sys.modules\n"
        "d.save('d.pdf')"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    for kind in "svg", "html", "tex", "pdf":
        assert (tmp_path / f"d.{kind}").read_bytes() == written(awkward(), kind)[0]


def test_plot_uses_the_drawings_coordinates_and_follows_the_axes():
    drawing, figure = les_miserables(), Figure(figsize=(9, 9))
    canvas, ax = FigureCanvasAgg(figure), figure.add_axes((0, 0, 1, 1))
    plot_drawing(drawing, ax)
    (dots,) = (own for own in ax.collections if own.get_gid() == "vertices")
    assert np.asarray(dots.get_offsets()) == pytest.approx(drawing.geometry.points)
    assert {text.get_text() for text in ax.texts} >= set(drawing.network.vertices)
    canvas.draw()
    size = ax.texts[-1].get_fontsize()
    ax.set_position((0, 0, 0.5, 0.5))
    canvas.draw()
    assert ax.texts[-1].get_fontsize() == pytest.approx(size / 2, rel=0.01)


@needs("pdftotext")
@pytest.mark.skipif(not has_tikz(), reason="pdflatex with TikZ is not installed")
@pytest.mark.parametrize("kind", ["tex", "tikz"])
def test_tikz_compiles_to_one_page_with_the_users_text(tmp_path, kind):
    options = {"picture_size": 3, "theme": "dark"} if kind == "tikz" else {}
    content, notes = written(awkward(), kind, **options)
    assert "Žofie" in content.decode()
    assert "李" in content.decode()
    assert sum("'李'" in text for text in notes) == 1
    (tmp_path / f"a.{kind}").write_bytes(content)
    if kind == "tikz":
        paper = r"\documentclass{article}\usepackage{tikz}\begin{document}%s\end{document}"
        (tmp_path / "a.tex").write_text(paper % (r"\input{a.tikz}" * 2))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True).stdout.decode(errors="replace")
    assert "(1 page," in log
    found = pdf_text(tmp_path / "a.pdf").replace(" ", "")
    for text in "</script><b>bold</b>", r"\end{document}", "50%#1", "&amp;]]>", "--x,,y":
        assert text in found


@pytest.mark.skipif(not has_tikz(), reason="pdflatex with TikZ is not installed")
def test_pdflatex_sets_a_serif_font_in_its_own(tmp_path):
    (tmp_path / "a.tex").write_bytes(written(placed(nx.path_graph(2)), "tex", font="serif")[0])
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    assert b"cmr10.pfb" in log.replace(b"\n", b"")


def test_plot_refuses_several_axes():
    with pytest.raises(RoundelError, match="one matplotlib Axes"):
        plot_drawing(les_miserables(), Figure().subplots(1, 2))


def test_a_set_is_labelled_in_an_order_that_no_hash_seed_changes(tmp_path):
    graph = nx.Graph([(frozenset("fedcba"), "z")])
    roundel.draw(graph, effort="quick").save(tmp_path / "sets.svg")
    assert ">{'a', 'b', 'c', 'd', 'e', 'f'}<" in (tmp_path / "sets.svg").read_text("utf-8")


def test_saving_from_several_threads_never_touches_the_hosts_settings(monkeypatch):
    drawing, kinds = placed(nx.path_graph(["a", "Žofie \u0378", "c"])), ["pdf", "pdf", "png", "pdf"]
    alone = {kind: written(drawing, kind, dpi=40)[0] for kind in set(kinds)}
    own = {"pdf.fonttype": 3, "font.stretch": "condensed", "path.sketch": (1, 9, 2)}
    with matplotlib.rc_context(own), monkeypatch.context() as patch:
        before, filters = matplotlib.rcParams.copy(), list(warnings.filters)
        # Even a change that is undone at once would show in the host's other threads.
        patch.delattr(matplotlib, "rc_context")
        patch.delattr(warnings, "catch_warnings")
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(lambda kind: written(drawing, kind, dpi=40)[0], kinds))
        assert dict.items(matplotlib.rcParams) == dict.items(before)
        assert warnings.filters == filters
    assert together == [alone[kind] for kind in kinds]


@needs("pdftoppm")
def test_the_pdf_looks_like_the_png_and_embeds_truetype_fonts(tmp_path):
    drawing = styled(awkward(), shape=AWKWARD[0], edge_label=list(range(8)), dpi=100)
    (tmp_path / "a.pdf").write_bytes(written(drawing, "pdf")[0])
    run = partial(subprocess.run, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert run(["pdftoppm", "-r", "100", "-png", "-singlefile", "a.pdf", "a"]).stderr == ""
    png = Image.open(io.BytesIO(written(drawing, "png")[0])).convert("L")
    pdf = Image.open(tmp_path / "a.png").convert("L").crop((0, 0, *png.size))
    one, other = (np.asarray(image.filter(GaussianBlur(3)), float) for image in (png, pdf))
    assert np.corrcoef(one.ravel(), other.ravel())[0, 1] > 0.95
    fonts = run(["pdffonts", "a.pdf"]).stdout.splitlines()[2:]
    assert [re.search(r"TrueType .* yes yes yes", font) is not None for font in fonts] == [1, 1]


def test_plot_neither_simplifies_nor_snaps_a_fine_curve():
    ax = Figure().add_subplot()
    plot_drawing(placed(nx.MultiGraph([(0, 0), (0, 1)])), ax)
    edges = [own for own in ax.collections if own.get_gid() == "edges"]
    paths = [path for own in edges for path in own.get_paths()]
    loop = max(paths, key=len).vertices @ [1, 1j]
    assert np.degrees(np.abs(np.angle(np.diff(loop)[1:] / np.diff(loop)[:-1]))).max() < 5
    assert not any(path.should_simplify for path in paths)
    assert {own.get_snap() for own in edges} == {False}
