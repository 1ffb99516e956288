"""The room that each vertex needs on its ring, for its disk and its label."""

import math

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats
from roundel.model.graph import IndexedGraph

PROMISED_SPACING = 0.5  # the least distance between vertices, in units
SPACING = 1.01 * PROMISED_SPACING  # what searches aim for, so that rounding keeps the promise
WIDEST_VERTEX = 6.0  # in multiples of the smallest
# In font sizes: about the outer radius of a small graph on a page, and a line of a label.
PAGE_RADIUS, LINE_HEIGHT = 24, 1.25
# On a ring with taller labels, a single line claims this share of its room, or it would get none.
# All of it would fill the ring, which costs many crossings.
BESIDE_TALL = 0.75
# The more edges a vertex has, the fewer crossings huddling saves. By their number, vertices keep
# these multiples of the outer radius over the root of their number apart, as their ring allows.
EDGES_PER_VERTEX, EASY_DISTANCES = (1.2, 1.5, 3.0, 6.0), (0.15, 0.45, 0.7, 1.0)
LARGEST_EASY = 1 / 6  # of the outer radius; a small graph's marks and labels need no more
DENSE, LEAST_EASY = 2.5, 1 / 32  # with so many edges a vertex, a large graph keeps this share too
# A nearly complete graph has so many edges a vertex, and joins this share of all pairs. Its
# vertices keep this share of the outer radius apart, which fills most rings evenly.
MESH_EDGES, MESH_SHARE, MESH_EASY = 3.25, 0.28, 0.4
MOST_SPREAD = 10_000  # vertices; more overlap anyway, and the planarity test takes long
BOX_GAP, RING_GAP = 10.0, 30.0  # points between Graphviz's nodes on a ring, and on two
FULL = 0.9 * math.tau  # the angle that large vertices may fill


def page_radius(task: LayoutTask) -> float:
    """About how many font sizes the outer radius will have in a picture."""
    return float(PAGE_RADIUS + task.graph.n**0.5)


def box_diameters(task: LayoutTask, radii: Floats) -> Floats:
    """The room that Graphviz's nodes take, in the smallest picture whose rings can hold them."""
    if task.boxes is None or not radii[-1]:
        return np.zeros(task.graph.n)
    boxes, extent = task.boxes + BOX_GAP, task.sweep.extent / math.tau if task.sweep else 1
    load = np.bincount(task.ring, boxes, task.ring_count)
    around = (load[radii > 0] / (FULL * extent * radii[radii > 0])).max()
    usual = load / task.ring_sizes.clip(1)
    across = ((usual[:-1] + usual[1:]) / 2 + RING_GAP) / np.diff(radii)
    return np.asarray(boxes / max(around, 0 if task.on_scale else across.max(initial=0)))


def is_nearly_complete(graph: IndexedGraph) -> bool:
    """Whether so many pairs are joined that no order of the rings saves many crossings."""
    pairs = graph.n * (graph.n - 1) / 2
    return graph.m >= MESH_EDGES * graph.n and graph.m >= MESH_SHARE * pairs


def _easy_distance(task: LayoutTask) -> float:
    """In outer radii. A planar graph may need to huddle, to be drawn without crossings."""
    n, m = task.graph.n, task.graph.m
    if task.groups is not None or task.sweep is not None or m <= n:
        return 0.0
    least = LEAST_EASY * (m >= DENSE * n)
    if task.earlier is not None:  # its vertices stay where they were
        return least
    if n > MOST_SPREAD or (m <= 3 * n and task.rotation is not None):
        return least
    if is_nearly_complete(task.graph):
        return MESH_EASY
    easy = float(np.interp(m / n, EDGES_PER_VERTEX, EASY_DISTANCES)) / math.sqrt(n)
    return min(max(easy, least), LARGEST_EASY)


def least_angles(task: LayoutTask, radii: Floats) -> Floats:
    """The angle that each vertex needs on its ring."""
    radius = radii[task.ring]
    least = SPACING * unit_length(task.ring, radii)
    plain = 2 * np.arcsin(least / np.maximum(2 * radius, least))
    wanted = plain if task.room is None else plain * np.minimum(task.room, WIDEST_VERTEX)
    if task.label_lines is not None:  # the picture grows to fit one line, but not several
        line = LINE_HEIGHT * radii[-1] / page_radius(task)
        has_tall = np.bincount(task.ring, task.label_lines > 1)[task.ring] > 0
        height = np.where(task.label_lines == 1, BESIDE_TALL, task.label_lines) * line * has_tall
        wanted = np.maximum(wanted, height / np.maximum(radius, line))
    wanted = np.maximum(wanted, box_diameters(task, radii) / np.where(radius > 0, radius, np.inf))
    if easy := _easy_distance(task) * radii[-1]:
        wanted = np.maximum(wanted, easy / np.maximum(radius, easy))
    # Large vertices share out what their ring has to spare; given radii may leave nothing.
    used, extra = (np.bincount(task.ring, part)[task.ring] for part in (plain, wanted - plain))
    share = np.clip((FULL - used) / np.maximum(extra, 1e-12), 0, 1)
    return np.asarray((plain + share * (wanted - plain)) * np.minimum(0.97 * math.tau / used, 1))
