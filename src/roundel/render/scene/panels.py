"""The bodies of panels: all of one size, with marks that one legend explains."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.drawing import DrawingData
from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.pooling import pooled
from roundel.render.primitives.layers import Bounds, arc
from roundel.render.primitives.shape import unit_shape
from roundel.render.primitives.text import text_width
from roundel.render.scene.body import Body
from roundel.render.scene.bundles.body import bundled_marks, bundled_side, is_bundled
from roundel.render.scene.draft import Subject
from roundel.render.scene.marks import FONT_SIZES, Marks, natural_side
from roundel.render.scene.setting import Gauge, Setting

USUAL_LABEL = 0.9  # the quantile of the labels' widths for which there is room outside the rings
OUTWARD = 0.6  # and its share that they need, where a label may also go above its vertex or inward
WIDEST_MARGIN, WIDEST_FOR_RAYS = 0.1, 0.25  # the most that they get, in widths of a panel
# In font sizes: from a ring to a label, to the far side of one above it, and a sector's caption.
LABEL_GAP, LABEL_LINE, CAPTION_DEPTH = 1.6, 1.9, 2.45
LARGEST_MARK = 0.045  # a vertex's radius, in sides of its panel
ROUNDS = 5
WORTH_GROWING = 0.05  # the share of a panel's width that may stay unused
# By its vertices, a panel's share of the side that it would have alone. A sheet is shown small, and
# its text must stay legible.
SHARES = (15, 80), (0.6, 0.9)


def panel_subjects(drawings: Sequence[DrawingData]) -> tuple[list[Subject], Encoding]:
    """The panels, and the encoding of all of them together.

    They have whole rings of one size, and the box round all has a longer side of 1.
    """
    shapes = [replace(unit_shape(drawing), may_crop=False) for drawing in drawings]
    shapes = [one.times(1 / (float(np.r_[one.radii, one.circles].max()) or 1)) for one in shapes]
    box = Bounds.around(*(shape.bounds.corners for shape in shapes))
    factor = 1 / (max(box.width, box.height) or 1)
    whole = Subject.of(pooled(drawings), True)
    captions = (wedge.caption for wedge in whole.drawing.geometry.wedges)
    colors = dict(zip(captions, whole.encoding.wedge_colors, strict=True))
    subjects = []
    for drawing, shape in zip(drawings, shapes, strict=True):
        one = Subject.of(drawing, True, shape.times(factor))
        if any(colors.values()):  # also where a wedge is empty
            pairs = zip(one.encoding.wedge_colors, drawing.geometry.wedges, strict=True)
            own = [color or colors[wedge.caption] for color, wedge in pairs]
            one = replace(one, encoding=replace(one.encoding, wedge_colors=own))
        subjects.append(one)
    return subjects, whole.encoding


def natural_panel(subjects: Sequence[Subject]) -> float:
    """The side that suits the panel which needs the most."""
    if is_bundled(subjects[0].drawing):
        return max(bundled_side(one.drawing, one.unit, one.encoding) for one in subjects)
    largest = max(subjects, key=lambda subject: len(subject.allowed))
    font_size = largest.drawing.appearance.font_size or 0
    share = math.pow(np.interp(len(largest.allowed), *SHARES), min((len(subjects) - 1) / 3, 1))
    return share * natural_side(largest.unit, largest.allowed) * max(1, font_size / max(FONT_SIZES))


def shared_gauge(subjects: Sequence[Subject], side: float, zoom: float) -> Gauge:
    """The sizes that the most crowded panel allows."""
    gauges = [Gauge.of(_marks(subject, side, zoom)) for subject in subjects]
    radius, width, font_size = np.min(gauges, axis=0).tolist()
    largest = max(float(subject.encoding.diameters.max()) for subject in subjects)
    return Gauge(min(radius, LARGEST_MARK * side / largest), width, font_size)


def panel_bodies(
    subjects: Sequence[Subject], width: float | None, named_every: int
) -> tuple[list[Body], float]:
    """Bodies that are at most so wide, if that is given, and the side of their drawings.

    The rings have captions in the first panel, as an axis would, and again after so many.
    """
    natural = natural_panel(subjects)
    zoom = 1.0 if width is None else min(max(math.sqrt(0.8 * width / natural), 0.5), 8.0)
    side = natural if width is None else 0.75 * width
    margins = _margins(subjects, shared_gauge(subjects, side, zoom).font_size, width or 1.6 * side)
    boxes = [Bounds.around(*points) for points in zip(*map(_extents, subjects), strict=True)]
    padded = list(zip(boxes, margins, strict=True))
    if width is not None:
        side = min(max(width - 2 * pad, width / 4) / max(box.width, 0.3) for box, pad in padded)
    for turn in range(ROUNDS):
        walls = Bounds.around(*(side * box.corners + [[-pad], [pad]] for box, pad in padded))
        setting = Setting(walls, True, shared_gauge(subjects, side, zoom))
        bodies = [
            subject.body(side, zoom, replace(setting, names_rings=i % named_every == 0))
            for i, subject in enumerate(subjects)
        ]
        reached = Bounds.around(*(body.bounds.corners for body in bodies))
        if width is None:
            break
        spare = width - max(reached.width, reached.height)
        if not turn and spare > WORTH_GROWING * width:  # as when captions stand in the corners
            side += 0.9 * spare
        elif reached.width > width * (1 + 1e-9):
            side *= max(0.99 * width / reached.width, 0.5)
        else:
            break
    return bodies, side


def _extents(subject: Subject) -> tuple[Floats, Floats]:
    """Points that bound a panel's rings, and its edges. Sectors end at a circle round those."""
    unit = subject.unit
    rings = np.vstack([arc(float(unit.circles.max(initial=0)), *unit.span), unit.points])
    if not subject.drawing.geometry.wedges:
        return rings, unit.bounds.corners
    reach = float(np.linalg.norm(unit.routes.points, axis=1).max(initial=0))
    return rings, np.vstack([unit.bounds.corners, arc(reach, *unit.span)])


def _marks(subject: Subject, side: float, zoom: float) -> Marks:
    marks, drawing = subject.marks(side, zoom), subject.drawing
    return bundled_marks(drawing, subject.encoding, marks) if is_bundled(drawing) else marks


def _margins(subjects: Sequence[Subject], size: float, width: float) -> tuple[float, float]:
    """The room outside the rings, and outside the edges, where no label needs any."""
    widths = [text_width(text, size) for one in subjects for text in one.encoding.labels if text]
    wanted = float(np.quantile(widths or [0], USUAL_LABEL)) + LABEL_GAP * size
    if is_bundled(subjects[0].drawing):
        labels = min(wanted, WIDEST_FOR_RAYS * width)
    else:
        labels = max(min(OUTWARD * wanted, WIDEST_MARGIN * width), LABEL_LINE * size)
    geometry = subjects[0].drawing.geometry
    captions = CAPTION_DEPTH * size * (bool(geometry.wedges) + len(geometry.subwedges))
    return labels + captions, captions
