"""The drawing at one size: how thick everything is, and its rings, edges and vertices."""

from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.colors import blend, outlines
from roundel.render.edges import Strands, strands, with_arrowheads
from roundel.render.encoding import Encoding
from roundel.render.scene import Areas, Dots, Guides, Layer, Lines, Paths
from roundel.render.shape import Shape
from roundel.render.vertices import LEAST_PLAIN_RADIUS, common_radius

# By the number of vertices, in points: the drawing's longer side, labels, a vertex's radius.
COUNTS = (1, 12, 35, 80, 250, 1_000, 5_000, 100_000)
SIDES = (120, 270, 380, 480, 680, 1_000, 1_400, 1_800)
FONT_SIZES = (9, 9, 8, 7, 6.5, 6, 6, 6)
RADII = (5.5, 5.2, 4.4, 3.7, 3.0, 2.5, 2.0, 1.0)
SMALLEST_FONT = 5.0
LEAST_RING_SHARE = 0.7  # of the usual side, which the outer ring should span
MOST_ENLARGED, LARGEST_ENLARGED = 2.5, 1_000  # times the usual side, and points
HAIRLINE = 0.3  # points; the thinnest line that prints well
# By the length of all edges in a square point: their width, and how opaque they are.
DENSITIES = (0.02, 0.08, 0.25, 1.0, 5.0)
WIDTHS = (0.9, 0.65, 0.45, 0.3, 0.15)
OPACITIES = (0.8, 0.58, 0.42, 0.25, 0.12)
CLOSEST_GUIDES = 2.5  # points; closer rings would merge into a grey disk
COLORED_BOOST = 0.5  # of the way to opaque; faint colours cannot be told apart
DIMMED = 0.55  # how far all else fades beside highlighted edges


@dataclass(frozen=True, eq=False)
class Marks:
    shape: Shape
    font_size: float
    radius: float  # of a vertex of diameter 1 that is not crowded
    radii: Floats
    width: float  # of the thinnest edge
    widths: Floats
    opacity: float
    strands: Strands

    @property
    def discs(self) -> Floats:
        return np.column_stack([self.shape.points, self.radii])

    @property
    def head_length(self) -> float:
        return min(4.2, 1.3 * self.radius + 0.5)


def natural_side(unit: Shape, allowed: Floats) -> float:
    """The longer side that suits the drawing, without its labels and legend."""
    count = len(unit.points)
    side = _by_count(count, SIDES)
    if count < 2:
        return side
    # Edges may reach so far, or vertices huddle so closely, that the usual size shows too little.
    for_rings = LEAST_RING_SHARE / max(2 * float(unit.radii[-1]), 1e-9)
    for_vertices = _by_count(count, RADII) / max(side * float(np.median(allowed)), 1e-9)
    wanted = side * min(max(1, for_rings, for_vertices), MOST_ENLARGED)
    return min(wanted, max(side, LARGEST_ENLARGED))


def make_marks(
    drawing: DrawingData, unit: Shape, encoding: Encoding, allowed: Floats, side: float, zoom: float
) -> Marks:
    """The marks for a drawing `side` long. `allowed` is for a side of 1; `zoom` thickens all."""
    count, shape, report = len(unit.points), unit.times(side), drawing.report
    font_size = max(_by_count(count, FONT_SIZES) * zoom, SMALLEST_FONT)
    largest = float(encoding.diameters.max(initial=1))
    wanted = _by_count(count, RADII) * zoom / largest**0.3
    clear = np.inf
    if report.crossings == 0 and report.clearance < 0.02:
        # An edge that passes under a vertex would look like a crossing, or like its own.
        clear = 0.8 * report.clearance * side / 2
    wanted = min(wanted, max(clear, LEAST_PLAIN_RADIUS, 0.6 * wanted))
    radius = common_radius(allowed * side, encoding.diameters, wanted)
    radii = encoding.diameters * np.minimum(radius, allowed * side)
    steps = np.linalg.norm(np.diff(shape.routes.points, axis=0), axis=1)
    length = steps.sum() - steps[shape.routes.start[1:-1] - 1].sum()
    density = np.log(max(length * zoom / side**2, 1e-9))
    width, opacity = (float(np.interp(density, np.log(DENSITIES), y)) for y in (WIDTHS, OPACITIES))
    if drawing.appearance.edge_color is not None:
        opacity += (1 - opacity) * COLORED_BOOST
    width = min(width * zoom, 0.45 * radius * largest, max(clear, HAIRLINE, 0.6 * width * zoom))
    width /= encoding.widths.max(initial=1) ** 0.1
    widths = width * encoding.widths
    widths[encoding.lit_links] += 1.3 * zoom
    found = strands(drawing.network, encoding.ends, shape.routes, shape.points, radii, widths)
    font_size = drawing.appearance.font_size or font_size
    return Marks(shape, font_size, radius, radii, width, widths, opacity, found)


def guide_radii(radii: Floats, closest: float = CLOSEST_GUIDES) -> Floats:
    """The rings that get a guide: all but those too near the next one out."""
    kept: list[float] = []
    for radius in radii[::-1].tolist():
        if radius > 0 and (not kept or kept[-1] - radius >= closest):
            kept.append(radius)
    return np.array(kept[::-1])


def vertex_fills(encoding: Encoding) -> list[str]:
    pale = {fill: blend(fill, encoding.theme.paper, DIMMED) for fill in set(encoding.fills)}
    lit = encoding.lit_vertices.tolist()
    return [fill if on else pale[fill] for fill, on in zip(encoding.fills, lit, strict=True)]


def graph_layers(encoding: Encoding, marks: Marks) -> list[Layer]:
    theme, shape, lit = encoding.theme, marks.shape, encoding.lit_links
    layers: list[Layer] = [
        Guides("rings", guide_radii(shape.radii), theme.guide, 0.6, shape.halves)
    ]
    opacity = marks.opacity * (1 - DIMMED * lit.any())
    by_color: dict[str, list[int]] = {}
    for link in np.flatnonzero(~lit).tolist():
        by_color.setdefault(encoding.strokes[link], []).append(link)
    # The rarest colours go on top, where they can be seen.
    groups = sorted(by_color.items(), key=lambda group: -len(group[1]))
    for color, links in groups:
        layers += _edge_layers("edges", np.array(links), color, opacity, encoding, marks)
    layers += _edge_layers("highlight", np.flatnonzero(lit), theme.accent, 1.0, encoding, marks)
    fills = vertex_fills(encoding)
    return [*layers, Dots("vertices", shape.points, marks.radii, fills, outlines(fills, theme))]


def _edge_layers(
    name: str, links: Ints, color: str, opacity: float, encoding: Encoding, marks: Marks
) -> list[Layer]:
    plain, pointed = links[~encoding.arrows[links]], links[encoding.arrows[links]]
    paths, heads = arrows(pointed, encoding, marks)
    widths = marks.widths[np.concatenate([plain, pointed])]
    lines = Lines(name, marks.strands.paths.take(plain) + paths, widths, color, opacity)
    if not len(pointed):
        return [lines]
    solid = blend(encoding.theme.paper, color, min(1, opacity + 0.25))
    return [lines, Areas("arrowheads", heads, [solid] * len(pointed))]


def arrows(links: Ints, encoding: Encoding, marks: Marks) -> tuple[Paths, Paths]:
    """The shafts and the heads of some links."""
    paths, end_radii = marks.strands.paths.take(links), marks.radii[encoding.ends[links]]
    return with_arrowheads(paths, end_radii, marks.widths[links], marks.head_length)


def _by_count(count: int, values: tuple[float, ...]) -> float:
    return float(np.interp(np.log(max(count, 1)), np.log(COUNTS), values))
