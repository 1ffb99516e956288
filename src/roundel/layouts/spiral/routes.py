"""A polyline for every edge, from its inner end to its outer one."""

from dataclasses import dataclass

import numpy as np

from roundel.layouts.spiral.arcs import arch, arch_heights, arch_pieces
from roundel.layouts.spiral.curves import count_pieces, sample
from roundel.layouts.spiral.frame import Frame, wrap
from roundel.layouts.spiral.placement import Placement
from roundel.model.arrays import Floats, Ints, places_in_runs
from roundel.model.geometry import Geometry, polar_points

DIP_SLACK = 0.004  # of the least gap between rings: too little to see


@dataclass(eq=False)
class Routes:
    """Edge e runs along the `length[e]` rows of `corners` from `start[e]`, its ends included."""

    angle: Floats  # of each vertex
    points: Floats
    ends: Ints  # (m, 2), the inner one first
    start: Ints
    length: Ints
    corners: Floats
    used: int  # rows of `corners`

    def path(self, edge: int) -> Floats:
        return self.corners[self.start[edge] : self.start[edge] + self.length[edge]]

    def replace(self, edge: int, path: Floats) -> None:
        if len(path) > self.length[edge]:
            if self.used + len(path) > len(self.corners):
                self.corners = np.pad(self.corners, ((0, self.used // 2 + len(path)), (0, 0)))
            self.start[edge] = self.used
            self.used += len(path)
        self.length[edge] = len(path)
        self.path(edge)[:] = path

    def geometry(self, frame: Frame) -> Geometry:
        task, bends = frame.task, self.length - 2
        edge, step = np.repeat(np.arange(len(bends)), bends), places_in_runs(bends)
        backward = self.ends[:, 0] != task.graph.edges[:, 0]
        rows = self.start[edge] + np.where(backward[edge], bends[edge] - step, step + 1)
        return Geometry(
            task.ring,
            frame.true_radii,
            self.points * frame.scale,
            task.graph.edges,
            np.r_[0, np.cumsum(bends)],
            self.corners[rows] * frame.scale,
        )


def route(frame: Frame, placement: Placement, outward: Ints, apart: Floats) -> Routes:
    """Join the curves of each edge's segments; edges without any get an arch on side `outward`.

    `apart` is the angle that each segment can count on between itself and the next.
    """
    graph, angle, sweep = placement.graph, placement.angle, placement.sweep
    task, n = frame.task, graph.vertex_count
    ends = frame.outward_edges
    radius = frame.radii[graph.rings[graph.level]]
    points = polar_points(radius, angle)
    inner, outer = radius[graph.lower], radius[graph.upper]
    band = graph.band * len(graph.rings) + graph.level[graph.upper]
    pieces = count_pieces(inner, outer, sweep, band, DIP_SLACK * frame.least_gap, apart)
    within = np.flatnonzero(task.ring[ends[:, 0]] == task.ring[ends[:, 1]])
    u, v = ends[within].T
    span = wrap(angle[v] - angle[u])
    length = np.bincount(graph.edge, pieces, len(ends)).astype(np.int64) + 1
    length[within] = arch_pieces(span) + 1
    start = np.cumsum(length) - length

    corners = np.empty((length.sum(), 2))
    before = np.cumsum(pieces) - pieces
    opens_edge = np.diff(graph.edge, prepend=-1) != 0
    first = start[graph.edge] + before - np.maximum.accumulate(before * opens_edge)
    corners[first + pieces] = points[graph.upper]
    between = np.repeat(first + 1, pieces - 1) + places_in_runs(pieces - 1)
    corners[between] = sample(inner, outer, angle[graph.lower], sweep, pieces)
    height = arch_heights(frame, task.ring[u], span, outward[within])
    for count in np.unique(length[within]).tolist():
        alike = length[within] == count
        along, up = arch(count - 1)
        rows = start[within[alike], None] + np.arange(count)
        corners[rows.ravel()] = polar_points(
            (radius[u[alike], None] + height[alike, None] * up).ravel(),
            (angle[u[alike], None] + span[alike, None] * along).ravel(),
        )
    corners[start], corners[start + length - 1] = points[ends.T]
    return Routes(angle[:n], points[:n], ends, start, length, corners, len(corners))
