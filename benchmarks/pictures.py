"""How long pictures take, how many labels they hold, and how smooth the HTML page is.

python benchmarks/pictures.py [--small]
"""

import math
import shutil
import statistics
import sys
import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
from harness import measure_case, print_table
from scipy.spatial import Delaunay

import roundel
from roundel.geometry.measure import measure
from roundel.model.appearance import Appearance
from roundel.model.drawing import DrawingData, snapshot
from roundel.model.geometry import make_geometry, polar_points
from roundel.model.graph import index_graph
from roundel.model.notes import collect_notes
from roundel.render.pictures import picture_bytes

KINDS = ("svg", "png", "pdf", "html", "tex")
# The time from frame to frame while a wheel turns, and that of painting anew once it rests.
GESTURE = """async () => {
  const stage = document.getElementById("stage"), frame = () => new Promise(requestAnimationFrame);
  const gaps = [];
  await frame();
  for (let i = 0, last = await frame(); i < 90; i++) {
    const deltaY = i < 60 ? -15 : 30;
    stage.dispatchEvent(new WheelEvent("wheel", { deltaY, clientX: 600, clientY: 400 }));
    const now = await frame();
    gaps.push(now - last);
    last = now;
  }
  const began = performance.now();
  document.dispatchEvent(new KeyboardEvent("keydown", { key: "Escape" }));
  await frame();
  await frame();
  await frame();
  return [gaps, performance.now() - began];
}"""


def les_miserables(seed=0):
    return roundel.draw(nx.les_miserables_graph(), seed=seed)._data


def mesh(count):
    """A triangulation of points on rings, which needs no search to draw."""
    rings = max(round(math.sqrt(count) / 3), 1)
    ring = (rings * np.sqrt(np.arange(count) / count)).astype(np.int64)
    sizes = np.bincount(ring)
    turn = np.arange(count) + np.random.default_rng(0).uniform(0, 0.5, count)
    radii = np.arange(rings) + 1.0
    points = polar_points(radii[ring], math.tau * turn / sizes[ring])
    graph = nx.empty_graph(count)
    graph.add_edges_from(
        (t[i - 1], t[i]) for t in Delaunay(points).simplices.tolist() for i in range(3)
    )
    indexed = index_graph(graph)
    geometry = make_geometry(ring, radii, points, indexed.edges)
    network = snapshot(graph, indexed)
    return DrawingData(network, geometry, "straight", measure(geometry), Appearance())


def write(kind, drawing):
    with collect_notes():
        return len(picture_bytes(drawing, kind))


def writing_rows(cases):
    for name, make, kinds in cases:
        for kind in kinds:
            found = measure_case(partial(write, kind), make)
            target = "0.3" if (make, kind) == (les_miserables, "svg") else ""
            size = f"{found.result / 1e6:.2f}"
            yield name, kind, f"{found.seconds:.2f}", target, f"{found.megabytes:.0f}", size


def label_rows(seeds):
    for seed in seeds:
        svg = picture_bytes(les_miserables(seed), "svg").decode()
        labels = svg.partition('<g class="labels">')[2].partition('<g class="headings">')[0]
        yield seed, sum("<text" in line and "fill=" in line for line in labels.splitlines()), 77


def browser_rows(count, chromium):
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        file = Path(folder) / "mesh.html"
        file.write_bytes(picture_bytes(mesh(count), "html"))
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.goto(file.as_uri())
        page.wait_for_timeout(1000)
        gaps, repaint = page.evaluate(GESTURE)
    slow = statistics.quantiles(gaps, n=20)[-1]
    yield f"{count:,}", f"{statistics.median(gaps):.0f}", f"{slow:.0f}", 33, f"{repaint:.0f}"


def main(small):
    cases = [("Les Misérables", les_miserables, KINDS[:1] if small else KINDS)]
    for count in (300,) if small else (5_000, 100_000):
        cases.append((f"mesh of {count:,}", partial(mesh, count), KINDS[: 2 if small else 4]))
    header = "drawing", "format", "seconds", "target", "peak MB", "file MB"
    print_table(header, writing_rows(cases))
    print_table(
        ("seed", "labels of Les Misérables", "target"), label_rows(range(1 if small else 8))
    )
    if chromium := shutil.which("chromium"):
        header = "vertices", "median frame, ms", "95th percentile", "target", "repaint, ms"
        print_table(header, browser_rows(300 if small else 5_000, chromium))
    else:
        print("Chromium is not installed, so the HTML page was not measured.")


if __name__ == "__main__":
    main("--small" in sys.argv)
