"""All of the picture but its margins, in every style without bundles."""

import math
from dataclasses import replace

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.drawing import DrawingData
from roundel.render.appearance.encoding import Encoding
from roundel.render.labels.sizes import label_sizes
from roundel.render.labels.trees import fitting_font
from roundel.render.primitives.boxes import corners
from roundel.render.primitives.layers import Bounds
from roundel.render.scene.annotation import annotate
from roundel.render.scene.body import Body
from roundel.render.scene.captions import BAND_WIDTH, sectors
from roundel.render.scene.crossings import crossing_discs, crossing_layers
from roundel.render.scene.highlights import highlight_rings, with_highlights
from roundel.render.scene.marks import (
    Marks,
    edge_layers,
    usual_font,
    vertex_layers,
)
from roundel.render.scene.measured_keys import measured_keys
from roundel.render.scene.rings import (
    circle_layers,
    cropped,
    frame_around,
    is_cut,
    radial_axis,
    shading,
)
from roundel.render.scene.setting import Setting, boxes_beyond, boxes_outside
from roundel.render.scene.vertices import spacings

MARGIN_FONTS = 66  # the drawing's side over the least size of the legend and the footer
FRAME_PADDING = 0.6  # inside a frame that cuts rings off, in font sizes
SECTOR_DEPTH = 2.1  # from the labels to the outside of a sector's caption, in font sizes


def ring_body(
    drawing: DrawingData,
    encoding: Encoding,
    marks: Marks,
    allowed: Floats,
    sized: bool,
    side: float,
    setting: Setting,
) -> Body:
    """Unless the user has `sized` the picture, its text allows for being shown small."""
    look, theme = drawing.appearance, encoding.theme
    spacing = spacings(allowed * side, encoding.diameters)
    prominent = None
    if not sized:  # the drawing has grown, and its marks a little, but not its text
        fitting = fitting_font(drawing, encoding, marks.shape.points, spacing)
        usual = usual_font(marks.shape.count)
        size, prominent = label_sizes(
            encoding, marks.shape, side, usual, fitting, marks.font_size / usual
        )
        marks = replace(marks, font_size=size)
    marks, nudge = setting.gauged(marks, encoding), setting.nudge
    crossings = crossing_discs(drawing, marks)
    size, discs = (
        marks.font_size,
        np.vstack([with_highlights(encoding, marks), marks.strands.loops, crossings]),
    )
    # The margins are read at the size of the whole page, however small its labels are.
    large = max(size, look.font_size or side / MARGIN_FONTS)
    axis = radial_axis(drawing, marks.shape)
    if not setting.names_rings:
        axis = replace(axis, ticks=[])
    wedges = drawing.geometry.wedges
    most = setting.largest_radius(marks.shape.span) - BAND_WIDTH - SECTOR_DEPTH * large
    walls = boxes_beyond(most) if wedges else boxes_outside(setting.walls)
    annotation = annotate(drawing, encoding, marks, axis, discs, spacing, prominent, walls, nudge)
    reached = np.vstack([corners(annotation.boxes).reshape(-1, 2), marks.strands.paths.points])
    rims = [discs[:, :2] + way * discs[:, 2:] for way in (1, -1)]
    drawn = Bounds.around(marks.shape.bounds.corners, reached, *rims)
    bounds = frame_around(drawn, axis, marks.shape, FRAME_PADDING * large)
    if nudge and not wedges:
        bounds = Bounds.around(nudge.body.bounds.corners, reached, *rims)
    under, over = circle_layers(axis, marks.shape, bounds, marks.opacity, theme)
    layers = [
        *(cropped(areas, bounds) for areas in shading(drawing, axis, marks.shape, theme)),
        *under,
        *edge_layers(encoding, marks),
        *over,
        *crossing_layers(crossings, theme),
        *vertex_layers(encoding, marks),
        highlight_rings(encoding, marks),
        *annotation.layers,
    ]
    framed = is_cut(axis, marks.shape, bounds)
    around = [axis.rim(marks.shape), *axis.band_outlines(marks.shape), reached, *rims]
    occupied = [bounds.outline] if framed else around
    lost, rim = 0, math.inf
    if wedges:
        rim = (np.linalg.norm(discs[:, :2], axis=1) + discs[:, 2]).max(initial=0)
        rim = max(rim, np.linalg.norm(reached, axis=1).max(initial=0), *marks.shape.circles[-1:])
        rim = setting.rim_for(rim, most)
        caption_size = large if look.captions else None
        behind, reached, lost = sectors(
            wedges, encoding.wedge_colors, rim + 0.6 * size, caption_size, theme, setting.walls
        )
        layers, bounds = [*behind, *layers], Bounds.around(bounds.corners, reached)
        occupied.append(reached)
    middle = (bounds.left + bounds.right) / 2 if framed else 0.0
    outline = np.vstack(occupied)
    return Body(
        layers,
        marks,
        bounds,
        outline,
        middle,
        large,
        measured_keys(encoding, marks),
        annotation.labels,
        lost,
        annotation.captions,
        rim,
    )
