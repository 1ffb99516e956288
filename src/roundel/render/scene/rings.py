"""The rings as they are shown: circles on a tint that deepens inward, cut off by a frame."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Bools, Floats
from roundel.model.drawing import DrawingData
from roundel.model.geometry import polar_points, shortest_arc
from roundel.render.appearance.backbone import is_tangled
from roundel.render.appearance.colors import Theme, blend
from roundel.render.appearance.emphasis import clutter_of
from roundel.render.appearance.priority import is_band_crowded
from roundel.render.appearance.ring_text import rings_beyond, scale_captions
from roundel.render.primitives.layers import Areas, Bounds, Guides, Layer, Lines, Paths, arc
from roundel.render.primitives.shape import Shape
from roundel.rings.assignment import BEYOND

CLOSEST = 2.5  # points; closer circles would merge into a grey disk
MOST_CIRCLES = 80  # more would drown the edges
# From so many numbered rings on, only every 2nd, 5th or 10th is stressed, up to the second number.
MANY_RINGS, MOST_STRESSED = 12, 8
RECEDED = 0.6  # of the way to the paper's colour, for the rings between those
MOST_TINTS = 12  # finer steps would not show, so closer rings share one
# Of the full tint: the outermost disk's, and the greatest step from one ring to the next.
PALEST_TINT, DEEPEST_STEP = 0.45, 0.26
UNDER_LINES = 0.6  # of that tint, where the circles are lines
PALER_IN_HAIRBALL = 0.55  # under a haze of edges the full tint looks muddy
# Shares of the drawing's side: a circle's width, the margin of a band around its vertices, and
# the overhang for which the page widens rather than cut a sliver off a ring.
WIDTH, BAND_MARGIN, SLIVER = 1 / 480, 0.016, 0.05
GAP_WIDTH = 1 / 250  # likewise, of a circle that is a gap in the tint
# Circles are lines, not gaps, where more vertices would hide the tint, or more gaps would fade it.
MOST_BESIDE_GAPS, MOST_GAPS = 400, 20
FINEST = 0.6  # points
# As edges get fainter than the first opacity, because they are many, the circles come to lie over
# them and darken, up to the second.
OVER_EDGES = (0.5, 0.2)
DARKEST = 0.5  # of the way to the captions' colour
CASING, CASING_OPACITY = 3.0, 0.6  # of the paper along a circle in a hairball; in widths
BAND_OPACITY = 0.06
LEAST_BAND_MARGIN = 11.5  # points
CROWDED_MARGIN = 0.55  # of the usual margin, for a band of small dots
LONGEST_BAND_ARC = math.radians(260)  # a band whose vertices span more goes all the way round
# Zones alternate, the outermost being the darker. Both let a sector's tint show through.
ZONE_OPACITIES = (0.09, 0.015)
NARROWEST_SHADED = 1.0  # points; finer stripes would flicker


@dataclass(frozen=True)
class Band:
    """Where the vertices without a rank lie: an annulus, or an arc of one with round ends."""

    inner: float
    outer: float
    arc: tuple[float, float] | None  # its angles, counterclockwise

    @property
    def middle(self) -> float:
        return (self.inner + self.outer) / 2

    def discs(self) -> Floats:
        """Rows of (x, y, radius) that cover an arc; none for a whole annulus."""
        start, end = self.arc or (0, 0)
        half = self.outer - self.middle
        at = np.linspace(start, end, math.ceil((end - start) * self.middle / max(half, 1)))
        return np.column_stack([polar_points(np.full(len(at), self.middle), at), 0 * at + half])

    def outline(self, span: tuple[float, float]) -> Floats:
        if self.arc is None:
            return _annulus(self.inner, self.outer, span)
        start, end = self.arc
        caps = [
            arc(self.middle, at, at)[0]
            + arc(self.outer - self.middle, at + turn, at + turn + math.pi)
            for at, turn in ((end, 0), (start, math.pi))
        ]
        return np.vstack(
            [arc(self.outer, start, end), caps[0], arc(self.inner, end, start), caps[1]]
        )


class Tick(NamedTuple):
    """The caption of a circle, or of a band."""

    radius: float
    text: str
    band: Band | None = None


@dataclass(frozen=True, eq=False)
class RadialAxis:
    """What shows the meaning of the radius."""

    circles: Floats
    ticks: list[Tick]  # from the centre outward
    bands: list[Band]
    has_gaps: bool = False  # its circles are gaps in the tint, which no edge can be taken for

    @property
    def stressed(self) -> list[Tick]:
        """All ticks, unless they merely count a long row of rings."""
        rings, step = [tick for tick in self.ticks if tick.band is None], 1
        counts = all(tick.text.split(" ")[0] == str(i) for i, tick in enumerate(rings))
        while counts and len(rings) >= MANY_RINGS and len(rings) > MOST_STRESSED * step:
            step = next_round_step(step)
        return rings[::step] + self.ticks[len(rings) :]

    def rim(self, shape: Shape, beyond: float = 0.0) -> Floats:
        """Points along the outermost circle, or a little `beyond` it."""
        return arc(float(self.circles.max(initial=0)) + beyond, *shape.span)

    def band_outlines(self, shape: Shape) -> list[Floats]:
        return [band.outline(shape.span) for band in self.bands]


def next_round_step(step: int) -> int:
    """The next of 1, 2, 5, 10, 20 and so on."""
    return step * 5 // 2 if str(step)[0] == "2" else step * 2


def radial_axis(drawing: DrawingData, shape: Shape) -> RadialAxis:
    """Rings of vertices that are not reached, or have no value, make one band with one caption."""
    captions, radii = drawing.ring_captions, shape.radii
    beyond = rings_beyond(drawing)
    if shape.on_lines:
        return RadialAxis(shape.circles, [*map(Tick, radii.tolist(), captions)], [])
    if drawing.style == "bundled" and len(radii) == 1 and not drawing.ring_title:
        return RadialAxis(radii[:0], [], [])  # this ring stands for nothing
    at = radii if shape.guides is None else shape.guides
    ticks, bands = [*map(Tick, at.tolist(), scale_captions(drawing))], []
    gaps = np.diff(radii, prepend=0, append=np.inf)
    margin = max(BAND_MARGIN * max(shape.bounds.width, shape.bounds.height), LEAST_BAND_MARGIN)
    margin *= CROWDED_MARGIN if is_band_crowded(drawing) else 1
    for caption, run in groupby(beyond, captions.__getitem__):
        rings = list(run)
        inner = float(radii[rings[0]] - min(margin, 0.45 * gaps[rings[0]]))
        outer = float(radii[rings[-1]] + min(margin, 0.45 * gaps[rings[-1] + 1]))
        if shape.zones is not None:
            inner, outer = float(shape.zones[rings[0], 0]), float(shape.zones[rings[-1], 1])
        own = shape.points[np.isin(drawing.geometry.ring, rings)]
        bands.append(Band(inner, outer, _arc_of(own, shape)))
        counted = caption in BEYOND and is_band_crowded(drawing)
        text = f"{caption}: {len(own):,}" if counted else caption
        ticks.append(Tick(bands[-1].middle, text, bands[-1]))
    circles = shape.circles[shape.circles <= (bands[0].inner if bands else np.inf)]
    is_open = not is_tangled(drawing) and shape.count <= MOST_BESIDE_GAPS
    is_open = is_open and len(circles) <= MOST_GAPS
    return RadialAxis(circles, ticks, bands, is_open and _is_tinted(drawing))


def _is_tinted(drawing: DrawingData) -> bool:
    geometry = drawing.geometry
    return not geometry.wedges and geometry.zones is None and drawing.style != "bundled"


def _arc_of(points: Floats, shape: Shape) -> tuple[float, float] | None:
    """The shortest arc that holds the points, if it is short enough to be shown by itself."""
    if not len(points) or shape.zones is not None or not shape.is_round or not shape.may_crop:
        return None
    start, extent = shortest_arc(points)
    return (start, start + extent) if extent <= LONGEST_BAND_ARC else None


def frame_around(drawn: Bounds, axis: RadialAxis, shape: Shape, padding: float) -> Bounds:
    """The box at which the rings are cut off: that of all else, but never just short of a ring."""
    side = max(drawn.width, drawn.height)
    drawn = Bounds.around(drawn.corners, *axis.band_outlines(shape))
    whole = Bounds.around(drawn.corners, axis.rim(shape, WIDTH * side))
    if shape.bounds == shape.whole:
        return whole
    reach = np.abs(np.array(drawn.padded(padding, padding)))
    circles = np.append(axis.circles, np.inf)
    cut = circles[np.searchsorted(circles, reach)]  # on each side, the first that does not fit
    reach = np.where(cut - reach < SLIVER * side, cut + padding, reach)
    frame = Bounds(*(reach * [-1, -1, 1, 1]).tolist())
    return frame if is_cut(axis, shape, frame) else whole


def is_cut(axis: RadialAxis, shape: Shape, frame: Bounds) -> bool:
    return not frame.holds(Bounds.around(axis.rim(shape)))


def shading(drawing: DrawingData, axis: RadialAxis, shape: Shape, theme: Theme) -> list[Areas]:
    """What lies behind everything. Sectors and zones have tints of their own."""
    bands = Paths.of(axis.band_outlines(shape))
    layers = [Areas("beyond", bands, [theme.edge] * len(bands), BAND_OPACITY)]
    if shape.zones is not None:
        zones = shape.zones[: len(shape.zones) - len(rings_beyond(drawing))][::-1].tolist()
        for turn, opacity in enumerate(zone_opacities(axis)):
            wide = [zone for zone in zones[turn::2] if zone[1] - zone[0] >= NARROWEST_SHADED]
            layers.append(_annuli("zones", wide, shape, theme.edge, opacity))
    elif steps := target_tints(drawing, axis, shape, theme):
        disks = [_annulus(0, radius, shape.span) for radius, _ in steps]
        layers.append(Areas("target", Paths.of(disks), [tint for _, tint in steps]))
    return layers


def zone_opacities(axis: RadialAxis) -> tuple[float, ...]:
    """From the outermost zone inward, in turn. A grey zone would merge with a band beside it."""
    return ZONE_OPACITIES[:: -1 if axis.bands else 1]


def target_tints(
    drawing: DrawingData, axis: RadialAxis, shape: Shape, theme: Theme
) -> list[tuple[float, str]]:
    """The radius and the colour of each disk, from the outermost inward."""
    if not _is_tinted(drawing):
        return []
    radii = spaced_circles(axis.circles)[::-1]
    radii = radii[:: math.ceil(len(radii) / MOST_TINTS) or 1].tolist()
    step = min((1 - PALEST_TINT) / max(len(radii) - 1, 1), DEEPEST_STEP)
    depth = 1 if axis.has_gaps else UNDER_LINES * (1 - PALER_IN_HAIRBALL * clutter_of(drawing))
    shares = depth * (PALEST_TINT + step * np.arange(len(radii)))
    return [(r, blend(theme.paper, theme.target, s)) for r, s in zip(radii, shares, strict=True)]


def cropped(areas: Areas, frame: Bounds) -> Areas:
    """Disks and annuli about the centre, which the frame holds, so that clamping clips them."""
    paths = Paths(areas.paths.points.clip(*frame.corners), areas.paths.start)
    return Areas(areas.name, paths, areas.fills, areas.opacity)


def circle_style(axis: RadialAxis, edge_opacity: float, theme: Theme) -> tuple[str, float]:
    """The circles' colour, and how dense the edges are, from 0 to 1. Above 0 they lie on top."""
    if axis.has_gaps:
        return theme.paper, 0.0
    density = float(np.interp(-edge_opacity, np.negative(OVER_EDGES), (0, 1)))
    return blend(theme.guide, theme.axis, DARKEST * density), density


def circle_layers(
    axis: RadialAxis, shape: Shape, frame: Bounds, edge_opacity: float, theme: Theme
) -> tuple[list[Layer], list[Layer]]:
    """The layers that go under the edges, and those that go over them."""
    color, density = circle_style(axis, edge_opacity, theme)
    radii = spaced_circles(axis.circles)
    side = max(shape.bounds.width, shape.bounds.height)
    closest = float(np.median(np.diff(radii))) if len(radii) > 1 else side
    are_gaps = axis.has_gaps
    width = max(FINEST, min((GAP_WIDTH if are_gaps else WIDTH) * side, closest / 8))
    fits = radii <= min(-frame.left, -frame.bottom, frame.right, frame.top)
    fits &= shape.is_round
    minor = np.isin(radii, [tick.radius for tick in {*axis.ticks} - {*axis.stressed}])

    def circles(
        own: Bools, lines: Iterable[Floats], color: str, width: float
    ) -> tuple[Guides, Lines]:
        cut = radii[own & ~fits].tolist()
        parts = Paths.of(
            [*(one for r in cut for one in _arcs_within(r, shape.span, frame)), *lines]
        )
        whole = Guides("rings", radii[own & fits], color, width)
        return whole, Lines("rings", parts, np.full(len(parts), width), color)

    rim = (radii == radii.max(initial=0)) & are_gaps  # a gap there would not show
    whole, parts = circles(~minor & ~rim, shape.lines, color, width)
    layers: list[Layer] = [whole, parts, *circles(rim, (), theme.target, width / 2)]
    faint = (color, width / 2) if are_gaps else (blend(theme.guide, theme.paper, RECEDED), width)
    receded: list[Layer] = [*circles(minor & ~rim, (), *faint)]
    if is_cut(axis, shape, frame):
        rule = theme.target if are_gaps else theme.guide
        layers.append(Lines("frame", Paths.of([frame.outline]), np.array([width / 2]), rule))
    if not density:
        return receded + layers, []
    paths = parts.paths + Paths.of([arc(r, 0, math.tau) for r in whole.radii.tolist()])
    widths = np.full(len(paths), min(CASING * width, closest / 4))
    return receded, [
        Lines("ring-casings", paths, widths, theme.paper, CASING_OPACITY * density**2),
        *layers,
    ]


def spaced_circles(radii: Floats) -> Floats:
    """Of very many circles every 5th or 10th, and none too near the next."""
    step = 1
    while len(radii) > MOST_CIRCLES * step:
        step *= 5 if str(step)[0] == "1" else 2
    radii = np.union1d(radii[::step], radii[-1:])
    kept: list[float] = []
    for radius in radii[::-1].tolist():
        if radius > 0 and (not kept or kept[-1] - radius >= CLOSEST):
            kept.append(radius)
    return np.array(kept[::-1])


def _arcs_within(radius: float, span: tuple[float, float], frame: Bounds) -> list[Floats]:
    """The parts of a circle that lie in the frame."""
    start, end = span
    reach = np.array([frame.right, frame.top, -frame.left, -frame.bottom]) / radius
    sides, turn = np.arange(4)[reach < 1] * math.pi / 2, np.arccos(reach[reach < 1])
    cuts = start + (np.concatenate([sides - turn, sides + turn]) - start) % math.tau
    cuts = np.unique([start, *cuts[cuts < end], end])
    middles = radius * np.exp(0.5j * (cuts[:-1] + cuts[1:]))
    return [
        arc(radius, one, other)
        for one, other, at in zip(cuts[:-1], cuts[1:], middles, strict=True)
        if frame.left <= at.real <= frame.right and frame.bottom <= at.imag <= frame.top
    ]


def _annuli(
    name: str, limits: list[tuple[float, float]], shape: Shape, color: str, opacity: float
) -> Areas:
    paths = Paths.of([_annulus(inner, outer, shape.span) for inner, outer in limits])
    return Areas(name, paths, [color] * len(limits), opacity)


def _annulus(inner: float, outer: float, span: tuple[float, float]) -> Floats:
    hole = arc(inner, *span)[::-1] if inner > 0 else np.zeros((1, 2))
    return np.vstack([arc(outer, *span), hole])
