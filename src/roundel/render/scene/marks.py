"""The drawing at one size: how thick everything is, and its edges and vertices."""

import math
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.channels import MOST_WIDTH
from roundel.render.appearance.colors import blend, outlines
from roundel.render.appearance.emphasis import MOST_ALIKE, line_for, route_lengths
from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.options import MOST_AREA
from roundel.render.appearance.priority import has_rank
from roundel.render.appearance.symbols import CIRCLE_SHARE, rim_shares, shaped
from roundel.render.primitives.layers import SOLID, Areas, Dots, Layer, Lines, Paths
from roundel.render.primitives.shape import Shape
from roundel.render.scene.edges import MUTUAL_HEAD, Strands, head_places, strands, with_arrowheads
from roundel.render.scene.tree_marks import HEAD_ROOM, least_radii, tree_boost, tree_lines
from roundel.render.scene.vertices import (
    FILL,
    VISIBLE_RADIUS,
    VISIBLE_SHARE,
    allowances,
    common_radius,
)

# By the number of vertices, in points: the drawing's longer side, labels, a vertex's radius.
COUNTS = (1, 12, 35, 80, 250, 1_000, 5_000, 100_000)
SIDES = (120, 400, 440, 500, 680, 1_000, 1_400, 1_800)
FONT_SIZES = (9, 9, 8.2, 7.6, 7.2, 6, 6, 6)
RADII = (6.5, 6.4, 5.3, 4.4, 4.0, 4.0, 4.0, 4.0)
LEAST_SIDE = 340.0  # beside a smaller drawing, text looks huge at the width of a page
SMALLEST_FONT = 5.0
LEAST_RING_SHARE = 0.7  # of the usual side, which the outer ring should span
MOST_ENLARGED, LARGEST_ENLARGED = 2.5, 1_000  # times the usual side, and points
ROOMY_SHARE = 0.8  # of the usual radius, for which the usual vertex should have room
HAIRLINE = 0.3  # points; the thinnest line that prints well
FINEST_EDGE = 1 / 3000  # of the drawing's side; a finer one is lost when that is a page wide
# Likewise, the lightest edge of a tangle, unless the heavy ones would then be wider than that.
FINEST_WEIGHT, USUAL_HEAVY = 1 / 1500, 1 / 450
LEAST_BESIDE_EDGE = 1.6  # points; a vertex shrinks no further to stay clear of a passing edge
COLORED_BOOST = 0.5  # of the way to opaque; faint colours cannot be told apart
GROUP_BOOST = 0.7  # the power of its opacity with which an edge shows its group's colour
# Zones have room for larger vertices, whose colours then show when the picture is scaled to a page:
# this share of the outer radius over the root of their number, up to so many points.
ZONE_RADIUS, LARGEST_ZONE_RADIUS = 0.24, 2.9
LEAST_HUB = 1.5  # its diameter
OVERLAPPING_RIM = 0.55  # of the usual contrast between a vertex's rim and its fill
# More overlapping vertices than this make solid rings, which fade so far behind the hubs.
MOST_VIVID, SOLID_FADING = 4_000, 0.36
LONGEST_HEAD = 4.2  # points
RECEDED = 0.3  # the greatest opacity of an edge behind firm ones
LIGHT = 0.5  # of one among few, whose width already sets it back
QUIET = 0.55  # and of one in the band, or between groups that have colours
HIGHLIGHT_REACH = 0.33  # from a highlighted vertex to the outside of its ring, in font sizes
# The shares of the rings' disk that receding edges and firm ones may cover, and the least opacity
# that eight bits still show.
MOST_HAZE, MOST_INK, FAINTEST = 0.12, 0.07, 0.016
PALER = 0.7  # of the heavy edges' opacity, the most that light ones have
RECEDED_HEAD = 0.5  # of the usual length
# In a crowded band: a vertex's radius over the usual one, but at least this share of the side
# (0.6 mm across at the width of a page); and the most opacity of its edges.
BAND_RADIUS, LEAST_IN_BAND, BAND_OPACITY = 0.55, 0.0019, 0.45
LOOP_HEAD = 0.6  # of the usual length; a whole head would fill a loop
DIMMED = 0.55  # how far all else fades beside highlighted edges


@dataclass(frozen=True, eq=False)
class Marks:
    shape: Shape
    font_size: float
    radius: float  # of a vertex of diameter 1 that is not crowded
    radii: Floats
    overlapping: Bools  # whether each vertex's mark overlaps another
    width: float  # of the thinnest edge
    widths: Floats
    opacity: float  # of an edge in surroundings of average density
    opacities: Floats
    strands: Strands
    heads: Floats  # for each link, its arrowhead's length for a hairline, and its setback

    @property
    def discs(self) -> Floats:
        return np.column_stack([self.shape.points, self.radii])


def natural_side(unit: Shape, allowed: Floats) -> float:
    """The longer side that suits the drawing, without its labels and legend."""
    count = unit.count
    if count < 2:
        return SIDES[0]
    side = max(_by_count(count, SIDES), LEAST_SIDE)
    # Edges may reach so far, or vertices huddle so closely, that the usual size shows too little.
    for_rings = LEAST_RING_SHARE / max(2 * float(np.r_[unit.radii, unit.circles][-1]), 1e-9)
    for_vertices = (
        ROOMY_SHARE * _by_count(count, RADII) / max(side * float(np.median(allowed)), 1e-9)
    )
    wanted = side * min(max(1, for_rings, for_vertices), MOST_ENLARGED)
    return min(wanted, max(side, LARGEST_ENLARGED))


def usual_font(count: int) -> float:
    return _by_count(count, FONT_SIZES)


def make_marks(
    drawing: DrawingData, unit: Shape, encoding: Encoding, allowed: Floats, side: float, zoom: float
) -> Marks:
    """The marks for a drawing `side` long. `allowed` is for a side of 1; `zoom` thickens all."""
    count, shape, report = unit.count, unit.times(side), drawing.report
    font_size = max(usual_font(count) * zoom, SMALLEST_FONT)
    largest = float(
        encoding.diameters.max(initial=encoding.scales.greatest("size", MOST_AREA) ** 0.5)
    )
    wanted = _by_count(count, RADII) * zoom / (largest**0.3 if encoding.sized else 1)
    if shape.zones is not None and not encoding.sized:
        roomy = ZONE_RADIUS * float(shape.circles[-1]) / math.sqrt(max(count, 1))
        wanted = max(wanted, min(roomy, LARGEST_ZONE_RADIUS * zoom))
    wanted /= CIRCLE_SHARE if encoding.shapes else 1
    if encoding.sized and isinstance(before := drawing.scales.get("room"), tuple):
        wanted = min(wanted, before[0] * float(shape.radii[-1]))
    clear = np.inf
    if report.crossings == 0 and report.clearance < 0.02:
        # An edge that passes under a vertex would look like a crossing, or like its own.
        clear = 0.8 * report.clearance * side / 2
    wanted = min(wanted, max(clear, LEAST_BESIDE_EDGE, 0.6 * wanted))
    least = VISIBLE_SHARE * side * tree_boost(encoding.tree)
    if drawing.appearance.picture_size is not None:
        least = min(least, VISIBLE_RADIUS)
    room = allowed * side * (1 if encoding.sized else encoding.diameters)
    small = encoding.faded & (not encoding.sized)
    radius = common_radius(room[~small], encoding.sized, wanted, least)
    floor = least if encoding.sized else least_radii(encoding.tree, least, room)
    overlapping = room < FILL * floor
    radii = encoding.diameters * np.where(overlapping, floor, np.minimum(allowed * side, radius))
    radii[small] = np.minimum(room[small], BAND_RADIUS * radius).clip(
        min(LEAST_IN_BAND * side, least)
    )
    if overlapping.any():
        overlapping = allowances(shape.points, radii) < FILL * (1 - 1e-9)
    density = route_lengths(shape).sum() * zoom / side**2
    lines, opacities = line_for(density * np.append(1, encoding.densities))  # the average first
    is_colored = drawing.appearance.edge_color is not None or encoding.has_signs
    if is_colored or set(encoding.dashes) - {SOLID}:
        opacities += (1 - opacities) * COLORED_BOOST
    opacity, opacities = float(opacities[0]), opacities[1:]
    opacities[encoding.within] **= GROUP_BOOST
    is_light = encoding.has_true_widths and len(shape.routes) <= MOST_ALIKE
    opacities[encoding.receding] = opacities[encoding.receding].clip(
        0, LIGHT if is_light else RECEDED
    )
    lines = np.minimum(lines * zoom, np.maximum(max(clear, HAIRLINE), 0.6 * lines * zoom))
    lines = np.minimum(lines, max(0.45 * radius * largest, FINEST_EDGE * side))
    if encoding.tree:
        lines, opacities = tree_lines(encoding.tree, lines, opacities, room, side)
    lines /= encoding.widths.max(initial=encoding.scales.greatest("width", MOST_WIDTH)) ** 0.1
    # Widths that stand for values must match the legend, wherever their edges run.
    width = float(lines[0])
    if encoding.receding.any():
        heavy = float(np.median(encoding.widths[~encoding.receding]))
        width = max(width, side * min(FINEST_WEIGHT, USUAL_HEAVY / heavy))
    widths = (width if encoding.has_true_widths else lines[1:]) * encoding.widths
    widths, opacities = _quieted(drawing, shape, encoding, widths, opacities)
    in_band = small[encoding.ends].all(axis=1)
    widths[in_band] *= 1 if encoding.has_true_widths else BAND_RADIUS
    widths[encoding.highlighted_links] += 1.3 * zoom
    font_size = drawing.appearance.font_size or font_size
    lanes = widths + font_size * bool(encoding.edge_labels)
    shared = np.minimum(encoding.opposite, np.arange(len(widths)))[encoding.drawn_as]
    found = strands(drawing.network, shared, shape.routes, shape.points, radii, lanes)
    pointed = np.flatnonzero(encoding.arrows & encoding.drawn & ~encoding.receding)
    usual = min(LONGEST_HEAD, 1.3 * radius + 0.5)
    heads = np.outer(np.where(encoding.receding, RECEDED_HEAD, 1), [usual, 0])
    targets, paths = encoding.ends[pointed, 1], found.paths.take(pointed)
    is_open = bool(encoding.receding.any()) or not encoding.clutter
    heads[pointed] = head_places(targets, paths, radii, widths[pointed], usual, is_open)
    heads[found.mutual, 0] = np.minimum(heads[found.mutual, 0], MUTUAL_HEAD * usual)
    heads[in_band, 0] = np.minimum(heads[in_band, 0], radii[encoding.ends[in_band, 1]])
    heads[np.equal(*encoding.ends.T)] *= LOOP_HEAD, 0
    if encoding.tree:  # side by side, heads would fuse into a second row of vertices
        heads[:, 0] = np.minimum(heads[:, 0], HEAD_ROOM * room[encoding.ends[:, 1]])
    heads[encoding.highlighted_links] = usual, 0
    return Marks(
        shape,
        font_size,
        radius,
        radii,
        overlapping,
        width,
        widths,
        opacity,
        opacities,
        found,
        heads,
    )


def _quieted(
    drawing: DrawingData, shape: Shape, encoding: Encoding, widths: Floats, opacities: Floats
) -> tuple[Floats, Floats]:
    """The widths and opacities, less for edges that are context or would black out the rings."""
    route = np.array([link.route for link in drawing.network.links], dtype=np.int64)
    ink = np.append(route_lengths(shape), 0)[route] * widths * opacities * encoding.drawn
    area, is_context = math.pi * float(shape.radii[-1]) ** 2, ~has_rank(drawing)[encoding.ends]
    quiet = np.where(is_context.all(axis=1), np.minimum(opacities, QUIET), opacities)
    quiet = np.where(encoding.faded[encoding.ends].all(axis=1), quiet.clip(0, BAND_OPACITY), quiet)
    if encoding.within.any() and not encoding.receding.any() and drawing.style != "bundled":
        quiet = np.where(encoding.within, quiet, np.minimum(quiet, QUIET))
    widths = widths.copy()
    for own, most in ((encoding.receding, MOST_HAZE), (~encoding.receding, MOST_INK)):
        if (cover := float(ink[own].sum())) > most * area and encoding.receding.any():
            wanted = quiet[own] * most * area / cover
            quiet[own] = np.maximum(wanted, FAINTEST)
            widths[own] *= wanted / quiet[own]  # what can get no paler gets finer
    if encoding.has_true_widths and (light := encoding.receding).any():
        quiet[light] = quiet[light].clip(0, max(PALER * np.median(quiet[~light]), FAINTEST))
    return widths, quiet


def vertex_fills(encoding: Encoding) -> list[str]:
    pale = {fill: blend(fill, encoding.theme.paper, DIMMED) for fill in set(encoding.fills)}
    is_grey = np.array(encoding.fills) == encoding.theme.missing  # and so pale enough
    lit = (encoding.highlighted_vertices & (is_grey | ~encoding.faded)).tolist()
    return [fill if on else pale[fill] for fill, on in zip(encoding.fills, lit, strict=True)]


def vertex_rims(encoding: Encoding, fills: list[str]) -> list[str]:
    usual = outlines(fills, encoding.theme)
    return [own or rim for own, rim in zip(encoding.rims, usual, strict=True)]


def edge_layers(encoding: Encoding, marks: Marks) -> list[Layer]:
    theme, lit, drawn = encoding.theme, encoding.highlighted_links, encoding.drawn
    layers: list[Layer] = []
    opacities = (marks.opacities * (1 - DIMMED * lit.any())).tolist()
    tiers = (2 * ~encoding.receding + encoding.within).tolist()
    alike: dict[tuple[int, float, str], list[int]] = {}
    for link in np.flatnonzero(drawn & ~lit).tolist():
        # In the faintest haze, rounding would mix two opposite colours into a third.
        is_lost = encoding.has_signs and opacities[link] <= FAINTEST
        stroke = theme.edge if is_lost else encoding.strokes[link]
        alike.setdefault((tiers[link], opacities[link], stroke), []).append(link)
    # Firm edges lie over the rest, groups over what joins them, strong lines over faint ones, and
    # rare colours on top.
    kinds = sorted(alike.items(), key=lambda kind: (kind[0][:2], -len(kind[1])))
    for (_, opacity, color), links in kinds:
        layers += _edge_layers("edges", np.array(links), color, opacity, encoding, marks)
    highlighted = np.flatnonzero(lit & drawn)
    return layers + _edge_layers("highlight", highlighted, theme.accent, 1.0, encoding, marks)


def vertex_layers(encoding: Encoding, marks: Marks) -> list[Layer]:
    """All vertices in the graph's order, then the hubs once more, so that they lie on top."""
    theme, fills, points = encoding.theme, vertex_fills(encoding), marks.shape.points
    rims = vertex_rims(encoding, fills)
    softened = cache(partial(blend, share=OVERLAPPING_RIM))
    for v in np.flatnonzero(marks.overlapping).tolist():  # a row of rims would hide the colours
        rims[v] = softened(fills[v], rims[v])
    for v in np.flatnonzero(encoding.central).tolist():
        rims[v] = encoding.rims[v] or theme.ink
    hubs = _hubs(encoding, marks)
    own = [fills[v] for v in hubs]
    if marks.overlapping.sum() > MOST_VIVID:
        paled = cache(partial(blend, share=SOLID_FADING))
        lesser = (encoding.diameters <= LEAST_HUB) & ~encoding.faded
        for v in np.flatnonzero(marks.overlapping & lesser).tolist():
            fills[v] = rims[v] = paled(fills[v], theme.paper)
    dots = Dots("vertices", points, marks.radii, fills, rims)
    dark = [theme.ink if marks.overlapping[v] else rims[v] for v in hubs]
    on_top = Dots("hubs", points[hubs], marks.radii[hubs], own, dark)
    shapes = [encoding.shapes[v] for v in hubs if encoding.shapes]
    return [shaped(dots, encoding.shapes), shaped(on_top, shapes)]


def _hubs(encoding: Encoding, marks: Marks) -> Ints:
    """The vertices that must not be lost among the rest, the most important last."""
    hubs = encoding.importance[: 2 * math.isqrt(len(marks.radii))][::-1]
    degree = np.bincount(encoding.ends.ravel(), minlength=len(marks.radii))
    large = encoding.diameters[hubs] > LEAST_HUB
    covered = marks.overlapping[hubs] & (large | (degree[hubs] > np.median(degree.tolist() or 0)))
    enlarged = large & (not encoding.sized) & ~encoding.central[hubs]
    return np.asarray(hubs[(covered | enlarged) & encoding.highlighted_vertices[hubs]])


def _edge_layers(
    name: str, links: Ints, color: str, opacity: float, encoding: Encoding, marks: Marks
) -> list[Layer]:
    plain, pointed = links[~encoding.arrows[links]], links[encoding.arrows[links]]
    paths, heads = arrows(pointed, encoding, marks)
    links, paths = np.concatenate([plain, pointed]), marks.strands.paths.take(plain) + paths
    dashes = np.array([encoding.dashes[i] if encoding.dashes else SOLID for i in links.tolist()])
    lines: list[Layer] = []
    for dash in dict.fromkeys(dashes.tolist()):
        own = np.flatnonzero(dashes == dash)
        lines.append(Lines(name, paths.take(own), marks.widths[links[own]], color, opacity, dash))
    if not len(pointed):
        return lines
    solid = blend(encoding.theme.paper, color, min(1, opacity + 0.25, 1.5 * opacity + 0.05))
    return [*lines, Areas("arrowheads", heads, [solid] * len(pointed))]


def arrows(links: Ints, encoding: Encoding, marks: Marks) -> tuple[Paths, Paths]:
    """The shafts and the heads of some links."""
    paths, end_radii = marks.strands.paths.take(links), marks.radii[encoding.ends[links]]
    if encoding.shapes:
        x, y = (paths.points[paths.start[1:] - 2] - paths.points[paths.start[1:] - 1]).T
        targets = [encoding.shapes[v] for v in encoding.ends[links, 1].tolist()]
        end_radii[:, 1] *= rim_shares(targets, np.arctan2(y, x))
    ends = encoding.ends[links]
    ringed = marks.radii[ends] + HIGHLIGHT_REACH * marks.font_size
    end_radii = np.where(encoding.marked[ends], ringed, end_radii)
    halved = encoding.opposite[links] != links
    return with_arrowheads(paths, end_radii, marks.widths[links], marks.heads[links], halved)


def _by_count(count: int, values: tuple[float, ...]) -> float:
    return float(np.interp(np.log(max(count, 1)), np.log(COUNTS), values))
