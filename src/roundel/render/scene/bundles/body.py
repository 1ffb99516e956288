"""All of the picture but its margins."""

import math
from dataclasses import replace

import numpy as np

from roundel.model.drawing import DrawingData
from roundel.model.geometry import Wedge, angles_of
from roundel.render.appearance.encoding import Encoding
from roundel.render.primitives.boxes import corners
from roundel.render.primitives.layers import Bounds, Texts
from roundel.render.primitives.shape import Shape
from roundel.render.scene.annotation import annotate
from roundel.render.scene.body import Body
from roundel.render.scene.bundles.bands import bands
from roundel.render.scene.bundles.keys import bundle_keys
from roundel.render.scene.bundles.ray_labels import fitting_size, ray_labels
from roundel.render.scene.bundles.ribbons import blend_layers, blended_links, with_bundle_lines
from roundel.render.scene.highlights import highlight_rings, with_highlights
from roundel.render.scene.marks import Marks, edge_layers, usual_font, vertex_layers
from roundel.render.scene.rings import circle_layers, radial_axis
from roundel.render.scene.setting import Setting, boxes_beyond
from roundel.render.scene.vertices import FILL, allowances

LEAST_SIDE, MOST_SIDE = 240, 10_000  # points; PDF viewers stop at 14,400
SMALLEST_FONT = 4.0  # points; on a page of a given size, labels are left off rather than shrink
MARK = 0.42  # a vertex's radius, in font sizes
CAPTION_SIZE = 1 / 20  # of the outer radius, unless the labels are larger
BAND_MARGIN, WIDEST_MARGIN = 0.6, 0.2  # beside a group: in usual steps, and in radians
PANEL_GAP = 0.015  # radians on either side of a band that fills its wedge
BAND_DEPTH = 1.75  # of the rim and the captions of one level, in their size
MARGIN_SIZE = 0.72  # of that, for the legend and the footer


def is_bundled(drawing: DrawingData) -> bool:
    return drawing.style == "bundled" and bool(drawing.geometry.wedges and drawing.network.vertices)


def bundled_side(drawing: DrawingData, unit: Shape, encoding: Encoding) -> float:
    """The side at which every label has room."""
    size = drawing.appearance.font_size or usual_font(unit.count)
    return float(np.clip(size / max(fitting_size(encoding, unit), 1e-9), LEAST_SIDE, MOST_SIDE))


def bundled_marks(drawing: DrawingData, encoding: Encoding, marks: Marks) -> Marks:
    size = drawing.appearance.font_size or max(fitting_size(encoding, marks.shape), SMALLEST_FONT)
    return with_bundle_lines(drawing, encoding, _beside_text(encoding, marks, size))


def bundled_body(drawing: DrawingData, encoding: Encoding, marks: Marks, setting: Setting) -> Body:
    look, theme, shape = drawing.appearance, encoding.theme, marks.shape
    marks = setting.gauged(bundled_marks(drawing, encoding, marks), encoding)
    size, exact = marks.font_size, look.font_size is not None
    filled = (shape.span[1] - shape.span[0]) / math.tau
    large = max(1.15 * size, CAPTION_SIZE * float(shape.radii[-1]) * math.sqrt(filled))
    in_panel = setting.fills_walls
    levels = _whole_bands(drawing, encoding) if in_panel else _group_bands(drawing, encoding, shape)
    rim = setting.largest_radius(shape.span) - BAND_DEPTH * large * len(levels) - 0.3 * size
    # Level labels take the search of the other styles. It also places those of edges and rings.
    level = np.full(len(shape.points), look.label_direction == "level")
    level[[v for v, _ in look.label_side or ()]] = True
    by_rule, searched = (
        replace(encoding, labels=np.where(own, np.array(encoding.labels, object), "").tolist())
        for own in (~level, level)
    )
    named, boxes, labels = ray_labels(by_rule, marks, exact, rim)
    discs = np.vstack([with_highlights(encoding, marks), marks.strands.loops])
    axis, spacing = radial_axis(drawing, shape), np.full(len(shape.points), size)
    prominent = None if exact else 0.7 * large
    others = annotate(
        drawing,
        searched,
        marks,
        axis,
        discs,
        spacing,
        prominent,
        boxes_beyond(rim),
        setting.nudge,
        boxes,
    )
    boxes = np.vstack([boxes, others.labels.boxes])
    reach = np.r_[
        np.linalg.norm(corners(boxes), axis=2).ravel(), np.hypot(*discs.T[:2]) + discs[:, 2]
    ]
    rim = setting.rim_for(float(reach.max(initial=shape.radii[-1])), rim)
    outer, least = rim + 0.3 * size, look.font_size or 0
    around = bands(
        levels, float(shape.radii[0]), outer, large, look.captions, theme, least, setting.walls
    )
    bounds = Bounds.around(around.reached, shape.bounds.corners, corners(others.boxes))
    blended = blended_links(drawing, encoding)
    layers = [
        *around.behind,
        *circle_layers(axis, shape, bounds, 1.0, theme)[0],
        *blend_layers(np.flatnonzero(blended), encoding, marks),
        *edge_layers(replace(encoding, drawn_as=np.where(blended, -1, encoding.drawn_as)), marks),
        *vertex_layers(encoding, marks),
        highlight_rings(encoding, marks),
        *others.layers,
        Texts("labels", labels),
        around.captions,
    ]
    all_captioned = look.captions and not set(around.lost) & {wedge for wedge, _ in levels[0]}
    return Body(
        layers,
        marks,
        bounds,
        around.reached,
        0.0,
        look.font_size or MARGIN_SIZE * large,
        bundle_keys(drawing, encoding, all_captioned),
        replace(others.labels, vertices=np.r_[named, others.labels.vertices]),
        len(around.lost),
        others.captions,
        rim,
    )


def _beside_text(encoding: Encoding, marks: Marks, size: float) -> Marks:
    """Vertices no taller than their labels, so that they do not run together into a chain."""
    radius = marks.radius if encoding.sized else min(marks.radius, MARK * size)
    radii = np.minimum(marks.radii, radius * encoding.diameters)
    overlapping = marks.overlapping & (allowances(marks.shape.points, radii) < FILL)
    return replace(marks, font_size=size, radius=radius, radii=radii, overlapping=overlapping)


def _group_bands(
    drawing: DrawingData, encoding: Encoding, shape: Shape
) -> list[list[tuple[Wedge, str]]]:
    """The wedges of each level narrowed to their vertices, in their outermost group's colour."""
    angle = angles_of(shape.points)
    steps = np.diff(np.sort(angle), append=angle.min() + math.tau)
    margin = min(BAND_MARGIN * float(np.median(steps)), WIDEST_MARGIN)
    levels = []
    for wedges in (drawing.geometry.wedges, *drawing.geometry.subwedges):
        levels.append(level := list[tuple[Wedge, str]]())
        for wedge in wedges:
            turned = wedge.start + (angle - wedge.start) % math.tau
            if len(inside := np.flatnonzero(turned <= wedge.end)):
                start = max(float(turned[inside].min()) - margin, wedge.start)
                end = min(float(turned[inside].max()) + margin, wedge.end)
                color = encoding.wedge_colors[encoding.wedge[inside[0]]] or encoding.theme.caption
                level.append((Wedge(wedge.caption, start, end), color))
    return [level for level in levels if level]


def _whole_bands(drawing: DrawingData, encoding: Encoding) -> list[list[tuple[Wedge, str]]]:
    """The same for a panel: all wedges, empty ones too, so that every panel has one frame."""
    outermost = drawing.geometry.wedges
    starts = np.array([wedge.start for wedge in outermost])

    def band(wedge: Wedge) -> tuple[Wedge, str]:
        holder = int(np.argmin(((wedge.start + wedge.end) / 2 - starts) % math.tau))
        gap = min(PANEL_GAP, (wedge.end - wedge.start) / 8)
        color = encoding.wedge_colors[holder] or encoding.theme.caption
        return Wedge(wedge.caption, wedge.start + gap, wedge.end - gap), color

    return [[*map(band, wedges)] for wedges in (outermost, *drawing.geometry.subwedges)]
