"""The picture after pins have moved a few vertices: all else stays where it was."""

from dataclasses import replace

import numpy as np

from roundel.geometry.measure import measure
from roundel.model.drawing import LOOP, DrawingData
from roundel.render.appearance.captions import with_own_captions
from roundel.render.appearance.obvious import with_obvious_columns
from roundel.render.primitives.shape import unit_shape
from roundel.render.scene.draft import Draft, Subject
from roundel.render.scene.setting import Gauge, Nudge, boxes_beyond, boxes_outside
from roundel.render.scene.vertices import shape_allowances


def before_pins(drawing: DrawingData) -> DrawingData | None:
    """The drawing as it was, if only pins have changed it since."""
    before = drawing.before_pins
    return replace(drawing, geometry=before, report=measure(before)) if before else None


def nudged_subject(old: Subject, drawing: DrawingData) -> Subject:
    """The new geometry, at the scale and in the look of the `old`."""
    unit = unit_shape(drawing := with_obvious_columns(with_own_captions(drawing)))
    unit = unit.times(old.unit.scale / unit.scale)
    return replace(old, drawing=drawing, unit=unit, allowed=shape_allowances(unit, old.encoding))


def nudged(before: Draft, drawing: DrawingData) -> Draft:
    """The draft of the drawing before its pins, with the vertices and edges where they are now."""
    old, body = before.subject, before.body
    subject = nudged_subject(old, drawing)
    now, then = drawing.geometry, old.drawing.geometry
    moved = (now.points != then.points).any(axis=1)
    changed = [not np.array_equal(*pair) for pair in zip(now.paths(), then.paths(), strict=True)]
    reshaped = [
        moved[link.source] if link.route == LOOP else changed[link.route]
        for link in drawing.network.links
    ]
    legend = before.legend[1]
    over_legend = [*legend.corners.mean(axis=0), legend.width / 2, legend.height / 2, 1, 0]
    avoided = np.vstack([boxes_outside(body.bounds), boxes_beyond(body.rim)])
    if legend.width:
        avoided = np.vstack([avoided, over_legend])
    nudge = Nudge(body, moved, np.array(reshaped, dtype=bool), avoided)
    setting = replace(before.setting, gauge=Gauge.of(body.marks), nudge=nudge)
    after = replace(before, subject=subject).redrawn(before.side, setting)
    if not body.bounds.padded(before.margin, before.margin).holds(after.body.bounds):
        return after
    return replace(after, body=replace(after.body, bounds=body.bounds, occupied=body.occupied))
