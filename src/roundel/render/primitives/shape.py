"""The geometry in floats of a handy size, whatever numbers it came in."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.drawing import DrawingData
from roundel.model.geometry import Sweep, fan_of
from roundel.render.primitives.layers import Bounds, Paths, arc
from roundel.rings.assignment import count_beyond
from roundel.rings.band import is_crowded

# The page is cropped to the graph if that leaves at most this share of its area. For a smaller
# gain, whole rings look better.
WORTH_CROPPING = 0.36
# Many rings cramp a graph. A smaller gain will then do, if the longer side shrinks to that share.
WORTH_ENLARGING, SHORTER_SIDE = 0.7, 0.85
NARROWEST = 0.45  # a cropped page's shorter side over its longer; in a strip, no ring would show
# With no more vertices and rings than these, the rings are most of the picture and stay whole.
FEW_VERTICES, FEW_RINGS = 20, 7
NARROWEST_FAN, FAN_MARGIN = 1.2, 0.15  # radians; the margin is at each side


@dataclass(frozen=True, eq=False)
class Shape:
    points: Floats
    routes: Paths  # one for each edge of the geometry, its ends included
    radii: Floats
    span: tuple[float, float]  # the angles between which the rings run, counterclockwise
    scale: float  # these lengths over the drawing's; 0 or infinite if floats cannot say
    zones: Floats | None = None
    on_lines: bool = False
    may_crop: bool = True  # sectors are shown whole
    guides: Floats | None = None  # on a scale, the radii of the circles shown in place of rings
    unranked: int = 0  # the outermost rings that are shown as a band, without circles
    is_fan: bool = False  # whether its span is ours, to fit the graph, and not the user's sweep
    sized_for: int = 0  # the vertices of an earlier picture, or those beside a crowded band

    @property
    def count(self) -> int:
        """The number of vertices that the page, the text and the marks are sized for."""
        return self.sized_for or len(self.points)

    @property
    def is_round(self) -> bool:
        """Whether the rings are whole circles."""
        return self.span[1] - self.span[0] >= math.tau - 1e-9

    @property
    def circles(self) -> Floats:
        """The radii of the circles to show: rings, the borders of zones, or a scale's guides."""
        if self.guides is not None:
            return self.guides
        if self.on_lines:
            return self.radii[:0]
        ranked = self.radii[: len(self.radii) - self.unranked]
        return ranked if self.zones is None else np.unique(self.zones)

    @property
    def lines(self) -> Floats:
        """In a drawing on lines, the left and the right end of each, a little past the edges."""
        if not self.on_lines:
            return np.empty((0, 2, 2))
        x, margin = np.r_[0, self.points[:, 0], self.routes.points[:, 0]], self.radii[0] / 3
        ends = np.array([x.min() - margin, x.max() + margin])
        return np.stack(np.broadcast_arrays(ends, self.radii[0] - self.radii[:, None]), axis=2)

    @cached_property
    def whole(self) -> Bounds:
        """The box of the graph and all of its rings."""
        rim = arc(float(self.circles.max(initial=0)), *self.span)
        return Bounds.around(rim, self.lines, self.points, self.routes.points)

    @cached_property
    def bounds(self) -> Bounds:
        """What the page shows: the whole, or only the graph if much of that would be empty."""
        graph, whole = Bounds.around(self.lines, self.points, self.routes.points), self.whole
        short = np.maximum(NARROWEST * max(graph.width, graph.height) - np.diff(graph.corners.T), 0)
        graph = Bounds.around(graph.padded(*short.ravel() / 2).corners.clip(*whole.corners))
        enlarges = max(graph.width, graph.height) < SHORTER_SIDE * max(whole.width, whole.height)
        is_deep = len(self.circles) > FEW_RINGS and self.guides is None
        worth = WORTH_ENLARGING if is_deep and enlarges else WORTH_CROPPING
        small = graph.width * graph.height < worth * whole.width * whole.height
        is_plain = len(self.points) <= FEW_VERTICES and len(self.circles) <= FEW_RINGS
        return graph if small and self.may_crop and not is_plain else whole

    def times(self, factor: float) -> "Shape":
        routes = replace(self.routes, points=self.routes.points * factor)
        zones = None if self.zones is None else self.zones * factor
        points, radii = self.points * factor, self.radii * factor
        guides = None if self.guides is None else self.guides * factor
        scale = self.scale * factor
        return replace(
            self, points=points, routes=routes, radii=radii, scale=scale, zones=zones, guides=guides
        )


def unit_shape(drawing: DrawingData) -> Shape:
    """The geometry, scaled so that its longer side is 1."""
    geometry = drawing.geometry
    parts = geometry.points, geometry.bends, geometry.radii
    # Divided first: exact coordinates may be far beyond the range of floats.
    largest = max((np.abs(part).max() for part in parts if part.size), default=0) or 1
    points, bends, radii = ((part / largest).astype(float) for part in parts)
    start = geometry.bend_start + 2 * np.arange(len(geometry.bend_start))
    rows = np.empty((start[-1], 2))
    is_bend = np.ones(len(rows), dtype=bool)
    for row, end in ((start[:-1], geometry.edges[:, 0]), (start[1:] - 1, geometry.edges[:, 1])):
        rows[row], is_bend[row] = points[end], False
    rows[is_bend] = bends
    scale = float(1 / largest) if 1e-290 < largest < 1e290 else math.inf
    halves = drawing.style.startswith("two-curves") and bool((points[:, 1] >= -1e-9).all())
    zones = None if geometry.zones is None else (geometry.zones / largest).astype(float)
    if zones is not None and not points[geometry.ring == 0].any() and 0 in geometry.ring:
        radii[0] = 0  # as in the other styles, the footer names a lone centre
    sweep = geometry.sweep or Sweep()
    span = (0.0, math.pi) if halves else (sweep.start - sweep.extent, sweep.start)
    guides = None
    if geometry.axis is not None:
        guides = np.array([guide.radius / largest for guide in geometry.axis.guides], dtype=float)
    routes, may_crop = Paths(rows, start), not geometry.wedges
    shape = Shape(points, routes, radii, span, scale, zones, geometry.on_lines, may_crop, guides)
    shape = replace(shape, unranked=min(count_beyond(drawing.ring_captions), len(radii) - 1))
    if isinstance(before := drawing.scales.get("vertices"), tuple):
        shape = replace(shape, sized_for=max(round(before[0]), 0))
    elif is_crowded(ranked := geometry.ring < len(radii) - shape.unranked):
        shape = replace(shape, sized_for=int(ranked.sum()))
    is_free = may_crop and guides is None and not geometry.on_lines and shape.is_round
    if is_free and "rings" not in drawing.scales and (fan := fan_of(np.r_[points, bends], radii)):
        margin = max(FAN_MARGIN, (NARROWEST_FAN - fan[1]) / 2)
        span = (fan[0] - margin, sum(fan) + margin)
        shape = replace(shape, span=span, may_crop=False, is_fan=True)
    bounds = shape.bounds
    return shape.times(1 / (max(bounds.width, bounds.height) or 1))
