"""The drawing of an arrangement on parallel lines, with exactly the crossings that it forces."""

import numpy as np

from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, make_geometry
from roundel.radial_planarity.arrangement import Arrangement

FLATTEST = 0.5  # the picture's height over its width
ARCH_HEIGHT = 0.4  # of the gap between lines, and of the arch's length
ARCH_CLEARANCE = 0.8  # of the height at which it would meet something
ARCH_SHARES = np.linspace(0, 1, 25)[1:-1]


def draw_on_lines(task: LayoutTask, given: Arrangement, x: Floats) -> Geometry:
    """Ring i is the line y = radii[0] - radii[i]. The points lie at `x`, in the given order."""
    graph = given.graph
    gap = max(1.0, FLATTEST * float(np.ptp(x)) / task.ring_count) if len(x) else 1.0
    radii = gap * np.arange(1.0, task.ring_count + 1)
    y = gap - radii[graph.rings]
    points = np.column_stack([x, y[graph.level]])
    bends: list[list[Floats]] = [[] for _ in range(task.graph.m)]
    passes = graph.upper >= graph.vertex_count
    for edge, point in zip(graph.edge[passes].tolist(), graph.upper[passes].tolist(), strict=True):
        bends[edge].append(points[point])
    for edge in np.flatnonzero(np.diff(task.ring[task.graph.edges]) < 0).tolist():
        bends[edge].reverse()
    for level, side in set(zip(graph.arc_level.tolist(), given.side.tolist(), strict=True)):
        own = np.flatnonzero((graph.arc_level == level) & (given.side == side) & (side != 0))
        near, far = (graph.lower, graph.upper)[:: side or 1]
        links = np.column_stack([near, far])[graph.level[near] == level]
        for a, arch in _arches(points, graph.arcs[own], links, gap).items():
            bends[graph.arc_edge[own[a]]] = list(arch * [1, -side] + [0, y[level]])
    vertices = points[: graph.vertex_count]
    return make_geometry(task.ring, radii, vertices, task.graph.edges, bends, on_lines=True)


def _arches(points: Floats, arcs: Ints, links: Ints, gap: float) -> dict[int, Floats]:
    """The bends of arches on one side of a line, as places and heights.

    Each stays under the longer arches round it, and under the segments that lean over it.
    """
    x, arches = points[:, 0], {}
    start, (run, rise) = x[links[:, 0]], (points[links[:, 1]] - points[links[:, 0]]).T
    left, right = np.sort(x[arcs], axis=1).T
    heights, shape = np.zeros(len(arcs)), 4 * ARCH_SHARES * (1 - ARCH_SHARES)
    for a in np.argsort(left - right, kind="stable").tolist():
        at = x[arcs[a, 0]] + ARCH_SHARES * (x[arcs[a, 1]] - x[arcs[a, 0]])
        over = ((start <= left[a]) & (run > 0)) | ((start >= right[a]) & (run < 0))
        roofs = [(at[:, None] - start[over]) / run[over] * np.abs(rise[over])]
        for b in np.flatnonzero((left <= left[a]) & (right >= right[a]) & (heights > 0)):
            shares = (at - left[b]) / (right[b] - left[b])
            roof = np.interp(shares, np.r_[0, ARCH_SHARES, 1], np.r_[0, shape, 0])
            roofs.append(heights[b] * roof[:, None])
        highest = (np.hstack(roofs) / shape[:, None]).min(initial=np.inf)
        heights[a] = min(ARCH_HEIGHT * min(gap, right[a] - left[a]), ARCH_CLEARANCE * highest)
        arches[a] = np.column_stack([at, heights[a] * shape])
    return arches
