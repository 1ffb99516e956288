"""Small components without a rank, as an arc diagram along one ring outside the rest.

The rest is laid out first and by itself, so that they do not disturb it.
"""

import math
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.constraints.anchors import is_constrained
from roundel.layouts.radii import MOST_UNEVEN, NARROWEST_GAP
from roundel.layouts.spacing import SPACING, page_radius
from roundel.layouts.stragglers import CAPTION_GAP, LONGEST_ARC, free_corner
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.connectivity import components_by_size, neighbours_in
from roundel.model.geometry import Geometry, polar_points, with_paths
from roundel.model.graph import IndexedGraph
from roundel.rings.band import in_a_row, is_crowded

# In font sizes: from one vertex to the next, and from the outer ring to the row.
STEP, ROW_GAP = 3.0, 5.0
CLOSE_STEP, CLOSE_LINKED = 0.6, 0.9  # in a crowded row: to an isolated vertex, and along an edge
# A row with this share of the vertices is not packed close, if it lies within so many outer radii:
# going round then costs the others little of the page.
LARGE_SHARE, NEAR = 1 / 3, 1.2
BETWEEN = 1.35  # from one component to the next, in steps
# A row takes this share of the arc in a corner of the page, if it keeps that share of its length.
CORNER_FILL, MOST_SQUEEZED = 0.9, 0.5
OPEN_ARC = 4.4  # radians; a longer row goes all the way round
CLEAR = 1.06  # times the radius that the other edges reach
SAMPLES = 16  # of an arc, for each step that it spans
# An arc's height in steps grows with this power of its span, up to a share of the gap. Its sides
# rise with a lesser power, so that arcs from one vertex are nested.
HEIGHT, HEIGHT_POWER, HIGHEST, SIDE_POWER = 0.36, 0.7, 0.5, 0.6


def band_row(task: LayoutTask, curved: bool) -> list[list[int]] | None:
    """The band's components, each in its order. None unless the band can be laid out apart."""
    beyond = task.ring >= task.ranked
    is_free = task.groups is None and task.radii is None and task.sweep is None
    if task.unranked != 1 or task.ranked < 2 or not is_free or is_constrained(task):
        return None
    if beyond.all() or not beyond.any() or np.not_equal(*beyond[task.graph.edges].T).any():
        return None
    neighbours = neighbours_in(task.graph)
    parts = components_by_size(neighbours, np.flatnonzero(~beyond).tolist())
    parts.sort(key=lambda part: (-len(part), task.rank[part].min()))
    return in_a_row(neighbours, parts, curved)


def without_band(task: LayoutTask) -> LayoutTask:
    kept, graph = task.ring < task.ranked, task.graph
    vertices = tuple(graph.vertices[v] for v in np.flatnonzero(kept).tolist())
    edges = (np.cumsum(kept) - 1)[graph.edges[kept[graph.edges[:, 0]]]]
    columns = ("ring", "room", "label_lines", "label_length", "boxes")
    own = {name: column[kept] for name in columns if (column := getattr(task, name)) is not None}
    rank = None if task.sort_rank is None else np.unique(task.rank[kept], return_inverse=True)[1]
    rest = IndexedGraph(vertices, edges)
    return replace(task, graph=rest, ring_count=task.ranked, unranked=0, sort_rank=rank, **own)


def with_band_row(task: LayoutTask, rest: Geometry, row: list[list[int]]) -> Geometry:
    """The drawing of the `rest`, and the `row` in a corner, along the bottom or all round."""
    radii = np.append(rest.radii, rest.radii[-1] + _gap(task, rest))
    order, kept = np.concatenate(row), task.ring < task.ranked
    angle = _angles(task, radii, row)
    turn = None
    if np.ptp(angle) <= LONGEST_ARC:
        turn = free_corner(rest, radii[-1] * np.exp(1j * angle), np.zeros(len(rest.ring), bool))
    angle = angle + (-math.pi / 2 if turn is None else np.angle(turn))
    points, counts = np.zeros((task.graph.n, 2)), np.zeros(task.graph.m, dtype=np.int64)
    points[kept], points[order] = rest.points, polar_points(np.full(len(order), radii[-1]), angle)
    counts[kept[task.graph.edges[:, 0]]] = np.diff(rest.bend_start)
    starts = np.append(0, np.cumsum(counts))
    whole = Geometry(task.ring, radii, points, task.graph.edges, starts, rest.bends)
    return with_paths(whole, _arcs(task, radii, order, angle))


def _gap(task: LayoutTask, rest: Geometry) -> float:
    """From the outer ring to the row, within the promised spacing and ratio of gaps."""
    outer, gaps = float(rest.radii[-1]), np.diff(rest.radii[rest.radii > 0], prepend=0)
    reach = float(np.hypot(*rest.bends.T).max(initial=0))
    wanted = max(ROW_GAP * outer / page_radius(task), CLEAR * reach - outer)
    unit = unit_length(rest.ring, rest.radii)
    return float(max(min(wanted, gaps.mean()), gaps.max() / MOST_UNEVEN, NARROWEST_GAP * unit))


def _angles(task: LayoutTask, radii: Floats, row: list[list[int]]) -> Floats:
    """Clockwise about angle 0."""
    least = 2 * math.asin(min(SPACING * unit_length(task.ring, radii) / radii[-1] / 2, 1))
    steps = np.concatenate([[BETWEEN, *[1] * (len(part) - 1)] for part in row])[1:]
    wanted = np.full(len(steps), STEP)
    ranked = task.ring < task.ranked
    may_spread = 1 - ranked.mean() >= LARGE_SHARE and radii[-1] <= NEAR * radii[-2]
    if is_crowded(ranked) and not may_spread:
        is_isolated = task.graph.degree[np.concatenate(row)[:-1]] == 0
        steps[is_isolated], wanted = 1, np.where(is_isolated, CLOSE_STEP, CLOSE_LINKED)
    if task.room is not None:
        room = task.room[np.concatenate(row)]
        steps = steps * np.sqrt((room[:-1] + room[1:]) / 2)
    closest, steps, ample = (
        steps * np.maximum(step / page_radius(task), least)
        for step in (wanted.clip(0, CLOSE_LINKED), wanted, STEP)
    )
    corner = CORNER_FILL * (math.pi / 2 - 2 * math.acos(radii[-2] / radii[-1]))
    if MOST_SQUEEZED * steps.sum() < corner:  # there it costs the graph none of the page
        steps = np.clip(steps * corner / max(steps.sum(), 1e-9), closest, ample)
    if steps.sum() > OPEN_ARC:  # what exceeds the least is stretched or squeezed
        spare = math.tau - max(CAPTION_GAP, least) - least * len(steps)
        extra = steps - least / 2
        steps = least + max(spare, 0) * extra / extra.sum()
    along = np.append(0, np.cumsum(steps))
    return np.asarray(along[-1] / 2 - along)


def _arcs(task: LayoutTask, radii: Floats, order: Ints, angle: Floats) -> dict[int, Floats]:
    """The edges that pass other vertices: inside the ring, or outside if fewer cross there."""
    place = np.zeros(task.graph.n, dtype=np.int64)
    place[order] = np.arange(len(order))
    ends = place[task.graph.edges]
    low, high = np.sort(ends).T
    edges = np.flatnonzero(high - low > 1)
    if not len(edges):
        return {}
    step = np.abs(np.diff(angle))[low[edges]].min()
    heights = HEIGHT * radii[-1] * step * (high - low)[edges] ** HEIGHT_POWER
    heights *= min(1, HIGHEST * (radii[-1] - radii[-2]) / heights.max())
    sides, paths = np.zeros(len(edges)), {}
    for i, edge in enumerate(edges.tolist()):
        a, b, first, last = low[edges], high[edges], low[edge], high[edge]
        crossed = ((a < first) & (first < b) & (b < last)) | ((first < a) & (a < last) & (last < b))
        sides[i] = 1 if sides[crossed].sum() < 0 else -1
        t = np.linspace(0, 1, SAMPLES * (last - first) + 1)
        at = np.interp(ends[edge, 0] + t * np.diff(ends[edge]), np.arange(len(order)), angle)
        rise = sides[i] * heights[i] * (4 * t * (1 - t)) ** SIDE_POWER
        paths[edge] = polar_points(radii[-1] + rise, at)
    return paths
