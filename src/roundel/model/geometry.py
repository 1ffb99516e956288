"""Where everything is: the one type that all styles produce."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.model.arrays import Bools, Coordinates, Floats, Ints, next_in_cycle, places_in_runs

FEWEST_IN_FAN, WIDEST_FAN = 3, 2.8  # rings round the centre, and radians


@dataclass(frozen=True)
class Wedge:
    """The angles kept for one group of vertices: counterclockwise from `start` to `end`."""

    caption: str
    start: float
    end: float


@dataclass(frozen=True)
class Sweep:
    """The part of the circle that a drawing fills: `extent` radians clockwise from `start`."""

    start: float = math.pi / 2
    extent: float = math.tau

    @property
    def is_partial(self) -> bool:
        return self.extent < math.tau

    @property
    def gap_direction(self) -> tuple[float, float]:
        """The unit vector to the middle of what is left out."""
        middle = self.start - self.extent / 2
        return -math.cos(middle), -math.sin(middle)

    def along(self, angle: Floats) -> Floats:
        """How far clockwise from the start each angle is. Just before the start, it is negative."""
        return wrapped(self.start - self.extent / 2 - angle) + self.extent / 2


@dataclass(frozen=True)
class Guide:
    """A circle at a round number of a scale."""

    radius: float
    caption: str


@dataclass(frozen=True)
class Axis:
    """What to read radii by where they follow a score. Its guides are shown in place of rings."""

    scale: str  # "linear", "sqrt", "log" or "rank"
    guides: tuple[Guide, ...]  # from the centre outward


@dataclass(frozen=True, eq=False)
class Geometry:
    """Vertices on rings and a polyline for each simple edge.

    `radii`, `points` and `bends` are all float64, or all exact (objects of type gmpy2.mpq).
    """

    ring: Ints  # (n,), indexes `radii`
    radii: Coordinates  # (rings,), increasing
    points: Coordinates  # (n, 2)
    edges: Ints  # (m, 2), those of the IndexedGraph
    bend_start: Ints  # (m + 1,): edge e owns the rows bend_start[e] to bend_start[e + 1]
    bends: Coordinates  # (all bends, 2), each edge's running from edges[e, 0] to edges[e, 1]
    wedges: tuple[Wedge, ...] = ()
    # (rings, 2): the inner and outer radius of the annulus that holds each ring, if not a circle
    zones: Coordinates | None = None
    on_lines: bool = False  # whether ring i is the line y = radii[0] - radii[i]
    sweep: Sweep | None = None  # if the user chose a start angle or a part of the circle
    pinned: tuple[int, ...] = ()  # the vertices whose angles the user chose
    subwedges: tuple[tuple[Wedge, ...], ...] = ()  # of groups within groups, level by level
    axis: Axis | None = None  # on a scale, where every distinct score is a ring
    bundling: float | None = None  # how tight the bundles are, if the user chose that

    @property
    def exact(self) -> bool:
        return bool(self.points.dtype == object)

    def bends_of(self, edge: int) -> Coordinates:
        return self.bends[self.bend_start[edge] : self.bend_start[edge + 1]]

    def path(self, edge: int) -> Coordinates:
        """The whole polyline of an edge, its ends included."""
        u, v = self.edges[edge]
        return np.vstack([self.points[u], self.bends_of(edge), self.points[v]])

    def corners(self) -> tuple[Coordinates, Ints, Ints]:
        """The `path` of every edge in one array, and each one's first row and number of rows."""
        counts = np.diff(self.bend_start)
        start = self.bend_start[:-1] + 2 * np.arange(len(counts))
        corners = np.empty((len(self.bends) + 2 * len(counts), 2), dtype=self.points.dtype)
        corners[np.repeat(start + 1, counts) + places_in_runs(counts)] = self.bends
        corners[start], corners[start + counts + 1] = self.points[self.edges.T]
        return corners, start, counts + 2

    def paths(self) -> list[Coordinates]:
        """The `path` of every edge."""
        corners, start, length = self.corners()
        return [corners[a : a + n] for a, n in zip(start.tolist(), length.tolist(), strict=True)]


def make_geometry(
    ring: Ints,
    radii: Coordinates,
    points: Coordinates,
    edges: Ints,
    bends: Sequence[Any] = (),
    on_lines: bool = False,
) -> Geometry:
    """A geometry from one sequence of (x, y) bends for each edge; none means all straight."""
    start = np.zeros(len(edges) + 1, dtype=np.int64)
    if len(bends):
        start[1:] = np.cumsum([len(own) for own in bends])
    rows = np.array([point for own in bends for point in own], dtype=points.dtype)
    return Geometry(ring, radii, points, edges, start, rows.reshape(-1, 2), on_lines=on_lines)


def with_paths(geometry: Geometry, paths: Mapping[int, Floats]) -> Geometry:
    """The same, with some edges along other polylines. Those include their ends."""
    if not paths:
        return geometry
    bends = np.split(geometry.bends, geometry.bend_start[1:-1])
    for edge, path in paths.items():
        bends[edge] = path[1:-1]
    start = np.cumsum([0, *map(len, bends)])
    return replace(geometry, bend_start=start, bends=np.concatenate(bends))


def packed_bends(owner: Ints, bends: Floats, backward: Bools) -> tuple[Ints, Floats]:
    """`bend_start` and `bends`, from each bend's edge. Those of `backward` edges come reversed."""
    order = np.lexsort((np.where(backward[owner], -1, 1) * np.arange(len(owner)), owner))
    return np.r_[0, np.cumsum(np.bincount(owner, minlength=len(backward)))], bends[order]


def angles_of(points: Floats) -> Floats:
    return np.arctan2(points[:, 1], points[:, 0])


def wrapped(angle: Floats) -> Floats:
    """The same direction, between -π and π."""
    return (angle + math.pi) % math.tau - math.pi


def shortest_arc(points: Floats) -> tuple[float, float]:
    """The first angle and the counterclockwise extent of that which holds all the points."""
    angle = np.sort(angles_of(points))
    gaps = np.diff(angle, prepend=angle[-1] - math.tau)
    return float(angle[np.argmax(gaps)]), math.tau - float(gaps.max())


def fan_of(corners: Floats, radii: Floats) -> tuple[float, float] | None:
    """The `shortest_arc` of a drawing that leads away from its centre to one side only."""
    away = corners[corners.any(axis=1)]
    if len(radii) <= FEWEST_IN_FAN or radii[0] or not len(away):
        return None
    start, extent = shortest_arc(away)
    return (start, extent) if extent <= WIDEST_FAN else None


def round_the_rings(ring: Ints, angle: Floats) -> tuple[Ints, Ints]:
    """The points by ring and angle, and the one that follows each counterclockwise."""
    order = np.lexsort((angle % math.tau, ring))
    return order, order[next_in_cycle(ring[order])]


def polar_points(radius: Floats, angle: Floats) -> Floats:
    """Rows of (x, y), without the -0.0 that a point at the centre would get."""
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)]) + 0.0
