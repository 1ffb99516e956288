"""The HTML file, used in headless Chromium as a person would use it."""

import io

import networkx as nx
import numpy as np
import pytest
from PIL import Image

import roundel
from tests.support.browser import SETTLED, SPY
from tests.support.pictures import AWKWARD, awkward, les_miserables, placed, written


@pytest.fixture
def show(browser, tmp_path):
    """Opens a drawing. Any error, and any request but that for the file, fails the test."""
    page, trouble = browser.new_page(viewport={"width": 1100, "height": 800}, offline=True), []
    file = tmp_path / "drawing.html"
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("request", lambda request: request.url == file.as_uri() or trouble.append(request.url))
    page.add_init_script(SPY)

    def show(drawing, **options):
        file.write_bytes(written(drawing, "html", **options)[0])
        page.goto(file.as_uri())
        page.evaluate(SETTLED)
        return page

    yield show
    page.close()
    assert trouble == []


def texts(page):
    return set(page.evaluate(SETTLED)["texts"])


def first_vertex(page):
    """Where in the window the most important vertex in view is."""
    x, y, _ = page.evaluate(SETTLED)["discs"][0]
    return x, y + page.locator("#stage").bounding_box()["y"]


def test_hovering_shows_attributes_and_clicking_lights_up_neighbours(show):
    graph = nx.path_graph("abcdef")
    graph.add_edge("c", "f", weight=7)
    graph.nodes["c"]["town"] = "Paris"
    page = show(placed(graph), captions=False)
    assert texts(page) == set("abcdef")
    page.mouse.move(*first_vertex(page))
    assert page.inner_text("#tip").split() == ["c", "town", "Paris", "tier", "2"]
    page.mouse.click(*first_vertex(page))
    assert texts(page) == set("bcdf")
    assert page.inner_text("#status") == "c: 3 neighbours"
    page.click("#details button:has-text('weight 7')")
    assert texts(page) <= set("cef")
    assert page.inner_text("#details h2") == "f"
    page.mouse.click(5, 100)
    assert page.is_hidden("#details")


def test_selecting_a_vertex_lifts_its_edges_out_of_their_bundles(show):
    graph = nx.complete_bipartite_graph(3, 3)
    page = show(roundel.draw(graph, style="bundled", sectors="bipartite", effort="quick")._data)
    page.evaluate(
        """() => {
          const pen = CanvasRenderingContext2D.prototype, { beginPath, lineTo, stroke } = pen;
          let path = [];
          pen.beginPath = function () { path = []; beginPath.call(this); };
          pen.lineTo = function (x, y) { path.push([x, y]); lineTo.call(this, x, y); };
          pen.stroke = function () { (seen.lines ??= []).push(path); stroke.call(this); };
        }"""
    )
    for key in "n0":  # select a vertex, and see the whole again
        page.keyboard.press(key)
    seen = page.evaluate(SETTLED)
    vertices = np.array(seen["discs"])[:, :2]
    lines = [np.array(line) for line in seen["lines"] if len(line) > 5]
    edges = [line for line in lines if np.hypot(*(vertices - line[-1]).T).min() < 1e-6]
    bundled, lifted = edges[:9], edges[9:]
    assert len(lifted) == 3

    def width(some):
        return np.hypot(*np.ptp([line[len(line) // 2] for line in some], axis=0))

    assert width(lifted) > 1.5 * width(bundled)


def test_dragging_pans_and_the_wheel_zooms_about_the_pointer(show):
    page = show(les_miserables())
    x, y = first_vertex(page)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y - 40, steps=3)
    page.mouse.up()
    assert first_vertex(page) == pytest.approx((x + 60, y - 40), abs=1)
    assert page.is_hidden("#details")
    page.mouse.wheel(0, -400)
    page.wait_for_timeout(100)
    assert first_vertex(page) == pytest.approx((x + 60, y - 40), abs=2)
    assert len(page.evaluate(SETTLED)["discs"]) < 77
    page.click("#fit")
    assert first_vertex(page) == pytest.approx((x, y))


def test_the_keyboard_does_everything(show):
    page = show(les_miserables(), color="group")
    assert "Gavroche" in page.text_content("#legend")
    x, y = first_vertex(page)
    page.keyboard.press("ArrowLeft")
    assert first_vertex(page) == pytest.approx((x + 80, y))
    page.keyboard.press("n")
    assert page.inner_text("#status") == "Valjean: 36 neighbours"
    page.keyboard.type("/thénard")
    assert page.locator("#matches li").all_inner_texts()[:2] == ["Thenardier", "MmeThenardier"]
    for key in "ArrowDown", "Enter":
        page.keyboard.press(key)
    assert page.inner_text("#details h2") == "MmeThenardier"
    for key in "Tab", "Enter":
        page.keyboard.press(key)
    assert page.inner_text("#details h2") != "MmeThenardier"
    page.keyboard.press("Escape")
    assert page.inner_text("#status").startswith("77 vertices and 254 edges")


def test_labels_appear_on_zooming_in_among_5000_vertices(show):
    page = show(placed(nx.empty_graph([f"v{i}" for i in range(5000)]), rings=20), captions=False)
    far = texts(page)
    assert 0 < len(far) < 200
    page.keyboard.type("/v4321\n")
    page.keyboard.press("Escape")
    page.keyboard.type("+++")
    near = page.evaluate(SETTLED)
    assert "v4321" in set(near["texts"]) - far
    assert len(near["texts"]) > 0.8 * len(near["discs"])


def test_text_stays_text(show):
    page = show(awkward())
    assert page.title() == page.inner_text("h1") == AWKWARD[0]
    assert texts(page) >= set(AWKWARD)
    for text in AWKWARD:
        page.fill("#search", text)
        page.keyboard.press("Enter")
        assert page.inner_text("#details h2") == page.inner_text("#details dd >> nth=0") == text
    assert page.locator("b").count() == 0


def test_edges_keep_their_own_colours_and_directions(show):
    graph = nx.DiGraph([(0, 1, {"c": "red"}), (0, 2, {"c": "blue", "directed": False})])
    page = show(placed(graph), edge_color="c", color="white", label=False)
    pixels = np.asarray(Image.open(io.BytesIO(page.screenshot())).convert("RGB")).astype(int)
    for channel in (0, 2):
        assert (pixels[..., channel] - pixels[..., 1] > 100).sum() > 50
    page.keyboard.press("n")
    assert sorted(text[0] for text in page.locator("#details button").all_inner_texts()) == [*"2→"]


def test_sectors_arrows_loops_and_nothing_at_all_paint(show):
    page = show(les_miserables(sectors="group", size="encounters"), label=False, theme="dark")
    assert texts(page) >= {"Myriel", "Fantine", "Gavroche"}
    assert "Cosette" not in texts(page)
    page = show(placed(nx.MultiDiGraph([(0, 1), (1, 0), (1, 1)])), highlight=[(0, 1)])
    page.keyboard.press("n")
    assert page.locator("#details button").all_inner_texts() == ["← 0", "→ 0", "→ 1"]
    page = show(placed(nx.Graph()))
    page.keyboard.type("n+/x\n")
    assert page.inner_text("#status") == "0 matches"


def teams():
    """A path a to f in three teams, whose edges grow heavier."""
    graph = nx.path_graph("abcdef")
    nx.set_node_attributes(graph, dict(zip("abcdef", "XXYYZZ", strict=True)), "team")
    for weight, (u, v) in enumerate(graph.edges, 1):
        graph.edges[u, v].update(weight=weight, kind="odd" if weight % 2 else "even", tag=u + v)
    return placed(graph)


def test_legend_entries_show_and_hide_their_groups(show):
    page = show(teams(), color="team", edge_color="kind", edge_label="tag", captions=False)
    page.click("#legend button:has-text('Y')")
    assert texts(page) == {*"abef", "ab", "ef"}
    assert page.inner_text("#status") == "Showing 4 of 6 vertices and 2 of 5 edges"
    assert page.locator("#legend [aria-pressed=false]").all_inner_texts() == ["Y"]
    page.keyboard.type("/c\n")  # going to a hidden vertex brings its group back
    page.keyboard.press("Escape")
    page.keyboard.press("0")
    page.click("#legend button:has-text('odd')")
    assert texts(page) == {*"abcdef", "bc", "de"}
    for key in "l", "Tab", "Shift+Enter":
        page.keyboard.press(key)
    assert texts(page) == set("cd")


def test_without_a_colour_the_legend_hides_rings(show):
    page = show(teams(), captions=False, palette="viridis")
    for key in "l", "Space":
        page.keyboard.press(key)
    assert texts(page) == set("bcef")


def test_the_slider_thins_edges_by_weight(show):
    page = show(teams(), edge_label="tag", label=False, captions=False)
    page.keyboard.type("]]][")
    assert texts(page) == {"cd", "de", "ef"}
    page.press("#least", "ArrowRight")
    assert texts(page) == {"de", "ef"}
    assert page.inner_text("#least-text") == "weight ≥ 4"
    assert show(placed(nx.path_graph(3))).is_hidden("#least")


def test_the_address_keeps_the_view_the_selection_and_the_filters(show):
    page = show(teams(), color="team")
    page.keyboard.type("/d\n+]")
    page.keyboard.press("ArrowUp")
    page.click("#legend button:has-text('X')")
    page.wait_for_url("**#view=*&select=d&hide=0&min=2")
    before = page.evaluate(SETTLED)
    page.reload()
    page.wait_for_selector("#details h2")  # the address is read only once the page has a size
    after = page.evaluate(SETTLED)
    assert after["texts"] == before["texts"]
    assert np.array(after["discs"]) == pytest.approx(np.array(before["discs"]), abs=0.2)
    assert page.inner_text("#details h2") == "d"
    page.evaluate("location.hash = 'view=1,x&select=nobody&hide=99,-1&min=much'")
    page.wait_for_selector("#details", state="hidden")
    assert texts(page) >= set("abcdef")


def test_the_view_saves_as_png_with_its_paper_and_legend(show):
    page = show(teams(), color="team", palette=["red", "lime", "blue"], theme="dark")
    x, y, _ = page.evaluate(SETTLED)["discs"][0]
    stage, swatch = (page.locator(one).first.bounding_box() for one in ("#stage", "#legend canvas"))
    with page.expect_download() as saved:
        page.keyboard.press("s")
    image = Image.open(saved.value.path())
    assert saved.value.suggested_filename == "drawing.png"
    assert image.size == pytest.approx((2 * stage["width"], 2 * stage["height"]), abs=1)
    assert image.getpixel((0, 0)) == (0x12, 0x16, 0x1D, 255)
    assert sorted(image.getpixel((2 * x, 2 * y))) == [0, 0, 255, 255]
    assert image.getpixel((2 * swatch["x"] + 18, 2 * (swatch["y"] - stage["y"]) + 18))[0] == 255


def test_labels_wrap_and_vertices_take_their_shapes(show):
    drawing = placed(nx.path_graph(["one two", "own\nbreak", "c"]))
    page = show(drawing, label_width=5, shape=["box", "circle", "star"], captions=False)
    assert texts(page) == {"one", "two", "own", "break", "c"}
    assert len(page.evaluate(SETTLED)["discs"]) == 1


def test_bundles_on_several_rings_keep_their_labels(show):
    graph = nx.les_miserables_graph()
    rings = roundel.rings_by_score(graph, "degree", 4)
    page = show(roundel.draw(graph, rings, style="bundled", effort="quick")._data)
    assert len(texts(page) & set(graph)) >= 0.85 * len(graph)


def test_a_nudge_moves_no_other_label(show):
    graph = nx.relabel_nodes(nx.wheel_graph(25), "Member {}".format)
    first = roundel.draw(graph, style="straight", effort="quick")
    x, y = first.positions["Member 5"]
    later = roundel.draw(graph, like=first, pin={"Member 5": np.degrees(np.arctan2(x, y)) + 3})
    before, after = (show(one._data).evaluate(SETTLED)["places"] for one in (first, later))
    moved = {v for v, at in later.positions.items() if at != first.positions[v]}
    changed = {text for text in before if after.get(text) != before[text]}
    assert moved <= changed
    assert all(set(graph[text]) & moved for text in changed - moved)  # it may cover a neighbour's


@pytest.mark.parametrize("position", ["right", "below"])
def test_the_legend_goes_where_it_is_told_and_the_picture_has_its_width(show, position):
    drawing = placed(nx.cycle_graph(12))
    page = show(
        drawing,
        color="degree",
        color_as="categories",
        legend_position=position,
        picture_width="100mm",
    )
    legend, top = page.locator("#legend").bounding_box(), page.locator("#stage").bounding_box()["y"]
    x, y, _ = np.array([disc for disc in page.evaluate(SETTLED)["discs"] if disc[2] < 20]).T
    assert legend["x"] > x.max() if position == "right" else legend["y"] > y.max() + top
    assert 0.5 < np.ptp(x) / (100 * 96 / 25.4) < 1
