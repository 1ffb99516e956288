"""The HTML file, used in headless Chromium as a person would use it."""

import io
import shutil

import networkx as nx
import numpy as np
import pytest
from PIL import Image

from tests.support.pictures import AWKWARD, awkward, les_miserables, placed, written

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium to test the HTML file in")

# Records what the last painting put on the canvas. Setting its width starts a painting.
SPY = """
const pen = CanvasRenderingContext2D.prototype, { fillText, arc } = pen;
const { set } = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, "width");
Object.defineProperty(HTMLCanvasElement.prototype, "width", { set(value) {
  window.seen = { texts: [], discs: [] };
  set.call(this, value);
} });
pen.fillText = function (text, ...rest) {
  seen.texts.push(text);
  fillText.call(this, text, ...rest);
};
pen.arc = function (x, y, r, ...rest) {
  seen.discs.push([x, y, r]);
  arc.call(this, x, y, r, ...rest);
};
"""
SETTLED = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  do { await frame(); await frame(); }
  while (!window.seen || document.querySelector("canvas").style.transform);
  return seen;
}"""


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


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
