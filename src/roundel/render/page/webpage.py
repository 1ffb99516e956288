"""One HTML file that holds the drawing, the viewer's script and its style, and fetches nothing."""

import json
import math
from dataclasses import asdict, replace
from html import escape
from typing import Any

import numpy as np

from roundel.model.drawing import DrawingData
from roundel.render.appearance.encoding import Encoding, names
from roundel.render.appearance.page_options import in_points
from roundel.render.appearance.ring_text import ring_footer, rings_beyond
from roundel.render.appearance.symbols import CIRCLE_SHARE, CORNERS
from roundel.render.labels.orientation import vertex_direction
from roundel.render.labels.settled import HEADINGS
from roundel.render.page.assets import VIEWER, asset, joined_script, whole_page
from roundel.render.page.controls import page_legend, page_weights
from roundel.render.primitives.layers import DASHES, Bounds
from roundel.render.primitives.text import printable, shortened
from roundel.render.scene.bundles.body import is_bundled
from roundel.render.scene.bundles.ribbons import blended_links, with_bundle_lines
from roundel.render.scene.captions import wedge_tints
from roundel.render.scene.crossings import marked_crossings
from roundel.render.scene.draft import Subject, describe
from roundel.render.scene.marks import Marks, natural_side, vertex_fills, vertex_rims
from roundel.render.scene.nudging import before_pins, nudged_subject
from roundel.render.scene.rings import (
    BAND_OPACITY,
    circle_style,
    radial_axis,
    target_tints,
    zone_opacities,
)
from roundel.render.scene.setting import Gauge, Setting

LONGEST_VALUE = 2_000  # characters of an attribute
# In pixels, as far as zooming in enlarges them: a plain vertex's radius and a plain edge's width.
FULL_RADIUS, FULL_WIDTH = 7.0, 1.3
LABEL_PIXELS, PIXELS_PER_POINT = 11.0, 4 / 3


def webpage_text(drawing: DrawingData) -> str:
    return saved_page(
        page_data(drawing), printable(drawing.appearance.title or ""), describe(drawing)
    )


def saved_page(data: object, title: str, description: str) -> str:
    """The page for the data of one drawing, or for a list of those of panels."""
    body = (
        f"{asset(f'{VIEWER}/viewer.html')}"
        f"<noscript>This picture needs JavaScript. It shows {escape(description)}.</noscript>\n"
        f'<script id="drawing" type="application/json">{page_json(data)}</script>'
    )
    name = escape(title or description)
    return whole_page(name, body, asset(f"{VIEWER}/viewer.css"), joined_script(f"{VIEWER}/main.js"))


def page_json(data: object) -> str:
    """JSON in which no text can end the element that holds it."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c")


def page_data(drawing: DrawingData) -> dict[str, Any]:
    """What the viewer's `show` takes."""
    before = before_pins(drawing)
    subject = Subject.of(before or drawing, False)
    side = natural_side(subject.unit, subject.allowed)
    page = page_of(subject, side, Setting(), subject.encoding)
    if before is None:
        return page
    # After a nudge the view stays, and labels find their places as they did before it.
    setting = Setting(gauge=Gauge(page["radius"], page["width"], 0))
    now = page_of(nudged_subject(subject, drawing), side, setting, subject.encoding)
    moved = np.flatnonzero((drawing.geometry.points != before.geometry.points).any(axis=1)).tolist()
    for v in moved:
        page["allowed"][v] = now["allowed"][v]
    corners = np.reshape([*page["bounds"], *now["bounds"]], (4, 2))
    return now | {
        "bounds": [*Bounds.around(corners)],
        "allowed": page["allowed"],
        "nudged": [[v, *page["points"][2 * v : 2 * v + 2]] for v in moved],
        "reach": max(page["reach"], now["reach"]),
    }


def page_of(subject: Subject, side: float, setting: Setting, whole: Encoding) -> dict[str, Any]:
    """The same at a given size. The legend is that of the `whole` figure."""
    drawing, encoding, allowed = subject.drawing, subject.encoding, subject.allowed
    marks = subject.marks(side, 1.0)
    if is_bundled(drawing):
        marks = with_bundle_lines(drawing, encoding, marks)
    marks = setting.gauged(marks, encoding)
    full_radius = FULL_RADIUS / float(whole.diameters.max(initial=1)) ** 0.4
    full_width = FULL_WIDTH / float(whole.widths.max(initial=1)) ** 0.2
    return _content(drawing, encoding, marks) | {
        "title": printable(drawing.appearance.title or ""),
        "description": describe(drawing),
        "footer": printable(". ".join(filter(None, [ring_footer(drawing), *encoding.remarks]))),
        "allowed": [float(f"{value:.4g}") for value in np.minimum(allowed * side, side).tolist()],
        "fullRadius": full_radius,
        "fullWidth": full_width,
        "legend": page_legend(drawing, replace(encoding, keys=whole.keys), full_radius, full_width),
        "weights": page_weights(drawing),
    }


def _content(drawing: DrawingData, encoding: Encoding, marks: Marks) -> dict[str, Any]:
    """What the script reads. Lengths are in points, and y points down."""
    network, geometry, look = drawing.network, drawing.geometry, drawing.appearance
    shape, paths, theme = marks.shape, marks.strands.paths, encoding.theme
    decimals = min(math.ceil(3 - math.log10(max(marks.radii.min(initial=1), 1e-13))), 15)
    inner = np.ones(len(paths.points), dtype=bool)
    inner[paths.start[:-1]] = inner[paths.start[1:] - 1] = False
    fills, full = vertex_fills(encoding), names(drawing)
    painted = list(zip(fills, vertex_rims(encoding, fills), strict=True))
    paints = {paint: i for i, paint in enumerate(dict.fromkeys(painted))}
    inks = {ink: i for i, ink in enumerate(dict.fromkeys(encoding.strokes))}
    widths = np.where(
        encoding.highlighted_links, encoding.widths, marks.widths / (marks.width or 1)
    )
    tints = wedge_tints(geometry.wedges, encoding.wedge_colors, theme)
    if is_bundled(drawing):  # the hollow middle belongs to no group
        tints = [theme.paper] * len(tints)
    ranked = len(shape.radii) - len(rings_beyond(drawing))
    axis = radial_axis(drawing, shape)
    circle_color, density = circle_style(axis, marks.opacity, theme)
    box = Bounds.around(shape.bounds.corners, paths.points)
    return {
        "theme": asdict(theme),
        "dark": look.theme == "dark",
        "lifts": is_bundled(drawing),
        "blends": blended_links(drawing, encoding).astype(int).tolist()
        if is_bundled(drawing)
        else [],
        "bounds": [box.left, -box.top, box.right, -box.bottom],
        "reach": float(np.hypot(*paths.points[inner].T).max(initial=0)),  # of the farthest bend
        "radii": shape.radii.tolist(),
        "circles": axis.circles.tolist(),
        "circleColor": circle_color,
        "circlesOnTop": density > 0,
        "tints": target_tints(drawing, axis, shape, theme),
        "bands": [(band.inner, band.outer) for band in axis.bands],
        "bandOpacity": BAND_OPACITY,
        "ticks": [(tick.radius, printable(tick.text)) for tick in axis.ticks],
        "centre": encoding.centre,
        "lines": (shape.lines * [1, -1]).reshape(-1, 4).tolist(),
        "zones": [] if shape.zones is None else shape.zones[:ranked].tolist(),
        "zoneOpacities": zone_opacities(axis),
        "span": (0, math.tau) if shape.is_fan else shape.span,  # a vertex can be dragged all round
        "ringTitle": printable(drawing.ring_title),
        "ringCaptions": [printable(caption) for caption in drawing.ring_captions],
        "captions": look.captions,
        "wedges": [
            [printable(wedge.caption), wedge.start, wedge.end, tint, color or theme.missing]
            for wedge, tint, color in zip(
                geometry.wedges, tints, encoding.wedge_colors, strict=True
            )
        ],
        "ids": [printable(vertex) for vertex in network.vertices],
        "names": full,
        "labels": [None if a == b else a for a, b in zip(encoding.labels, full, strict=True)],
        "edgeLabels": encoding.edge_labels,
        "direction": vertex_direction(drawing),
        "shapes": encoding.shapes,
        "corners": {name: (own * [1, -1]).tolist() for name, own in CORNERS.items()},
        "circleShare": CIRCLE_SHARE,
        "fontSize": look.font_size * PIXELS_PER_POINT if look.font_size else LABEL_PIXELS,
        "font": look.font,
        "pictureWidth": look.picture_width and in_points(look.picture_width) * PIXELS_PER_POINT,
        "legendPosition": look.legend_position or "inside",
        "marked": np.flatnonzero(encoding.marked).tolist(),
        "sides": {v: HEADINGS[side] for v, side in look.label_side or () if side in HEADINGS},
        "importance": encoding.importance.tolist(),
        "leading": encoding.prominent,
        "attributes": [_pairs(own) for own in network.attributes],
        "ring": geometry.ring.tolist(),
        "points": (shape.points * [1, -1]).round(decimals).ravel().tolist(),
        "diameters": encoding.diameters.round(3).tolist(),
        "radius": marks.radius,
        "paints": list(paints),
        "paint": [paints[paint] for paint in painted],
        "drawnAs": None if encoding.drawn.all() else encoding.drawn_as.tolist(),
        "arrows": encoding.arrows.astype(int).tolist(),
        "heads": (marks.heads / marks.heads[:, 0].max(initial=1e-9)).round(1).tolist(),
        "dashes": encoding.dashes,
        "patterns": DASHES,
        "inks": list(inks),
        "ink": [inks[stroke] for stroke in encoding.strokes],
        "ends": encoding.ends.ravel().tolist(),
        "bendCounts": (np.diff(paths.start) - 2).tolist(),
        "bends": (paths.points[inner] * [1, -1]).round(decimals).ravel().tolist(),
        "widths": widths.round(1).tolist(),
        "width": marks.width,
        "opacity": marks.opacity,
        "strengths": (marks.opacities / marks.opacity).round(2).tolist(),
        "highlight": np.flatnonzero(encoding.highlighted_links).tolist(),
        "crossings": (marked_crossings(drawing, shape) * [1, -1]).round(decimals).tolist(),
        "linkAttributes": [_pairs(link.attributes) for link in network.links],
    }


def _pairs(attributes: dict[Any, Any]) -> list[tuple[str, str]]:
    return [(printable(k), shortened(printable(v), LONGEST_VALUE)) for k, v in attributes.items()]
