"""Every label outward along its vertex's ray, which is free of other vertices and of edges."""

import math

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.geometry import angles_of, polar_points
from roundel.render.appearance.colors import Theme, blend, for_a_line
from roundel.render.appearance.encoding import Encoding
from roundel.render.primitives.boxes import SIDE_ROOM, boxes_at, text_in
from roundel.render.primitives.layers import Anchor, Text
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import LINE_HEIGHT, text_width
from roundel.render.scene.highlights import with_highlights
from roundel.render.scene.marks import Marks

LARGEST = 1 / 15  # a font size, in outer radii
# All but this share of the labels are at most so long, in outer radii. The longest few shrink
# towards that length, but not below a share of the others' size.
LONG_SHARE, LONGEST, SQUEEZE = 0.1, 0.5, 0.76
FOR_THE_TIGHTEST = 0.6  # all labels shrink as far as this, rather than leave one off
TOWARDS_INK = 0.58  # how much darker than its vertex a label is


def fitting_size(encoding: Encoding, shape: Shape) -> float:
    """The largest font in which labels clear each other and leave the rings most of the page."""
    named = np.flatnonzero([bool(text) for text in encoding.labels])
    outer = float(shape.radii[-1])
    if not len(named):
        return LARGEST * outer / 2
    long = float(np.quantile(_widths(encoding, named), 1 - LONG_SHARE))
    clear = _clear_sizes(encoding, shape, named)
    usual = float(np.quantile(clear, 0.3))
    usual = min(usual, max(0.999 * float(clear.min()) / SQUEEZE, FOR_THE_TIGHTEST * usual))
    return min(usual, LARGEST * outer, LONGEST * outer / max(long, 1e-9))


def ray_labels(
    encoding: Encoding, marks: Marks, exact: bool, rim: float
) -> tuple[Ints, Floats, list[Text]]:
    """The vertices that get a label within the `rim`, the labels' boxes, and their lines."""
    shape, size, theme = marks.shape, marks.font_size, encoding.theme
    least, start = (
        size * (1 if exact else SQUEEZE),
        _reach(encoding, marks) + (SIDE_ROOM + 0.15) * size,
    )
    room = (rim - SIDE_ROOM * size - start) / _widths(encoding, np.arange(len(start))).clip(1e-9)
    named = _with_room(encoding, shape, least, room >= least)
    if not len(named):
        return named, np.zeros((0, 6)), []
    widths = _widths(encoding, named)
    long = max(size * float(np.quantile(widths, 1 - LONG_SHARE)), LONGEST * shape.radii[-1] / 2)
    sizes = np.minimum(long / widths.clip(1e-9), _clear_sizes(encoding, shape, named))
    sizes = np.minimum(sizes, room[named]).clip(least, size)
    angle = angles_of(shape.points[named])
    middle = start[named] + widths * sizes / 2
    boxes = boxes_at(
        polar_points(middle, angle), widths * sizes, sizes, angle, _lines(encoding)[named]
    )
    inks = {fill: text_color(fill, theme) for fill in set(encoding.fills)}
    texts, halo = [], theme.paper if len(shape.radii) > 1 else None
    for v, box, rightward in zip(named.tolist(), boxes, np.cos(angle) >= -1e-9, strict=True):
        color = inks[encoding.fills[v]] if encoding.highlighted_vertices[v] else theme.caption
        anchor: Anchor = "start" if rightward else "end"
        texts += text_in(box, encoding.labels[v], color, anchor, bool(encoding.marked[v]), halo)
    return named, boxes, texts


def text_color(fill: str, theme: Theme) -> str:
    """A group's colour, dark enough to read."""
    return blend(for_a_line(fill, theme), theme.ink, TOWARDS_INK)


def _reach(encoding: Encoding, marks: Marks) -> Floats:
    """How far from the centre each vertex ends, with its loops."""
    reach = np.hypot(*marks.shape.points.T) + with_highlights(encoding, marks)[:, 2]
    links = np.flatnonzero(np.equal(*encoding.ends.T))
    loops = marks.strands.paths.take(links)
    np.maximum.at(reach, encoding.ends[links[loops.owner], 0], np.hypot(*loops.points.T))
    return np.asarray(reach)


def _widths(encoding: Encoding, vertices: Ints) -> Floats:
    return np.array(
        [text_width(encoding.labels[v], 1.0, encoding.marked[v]) for v in vertices.tolist()]
    )


def _lines(encoding: Encoding) -> Ints:
    return np.array([text.count("\n") + 1 for text in encoding.labels], dtype=np.int64)


def _clear_sizes(encoding: Encoding, shape: Shape, named: Ints) -> Floats:
    """For each of these labels, the size at which it and the nearer of its neighbours just meet."""
    angle = angles_of(shape.points[named])
    order = np.argsort(angle)
    lines, radius = _lines(encoding)[named][order], np.hypot(*shape.points[named][order].T)
    apart = np.diff(angle[order], append=angle.min() + math.tau)
    sizes = apart * np.minimum(radius, np.roll(radius, -1)) / LINE_HEIGHT
    sizes /= (lines + np.roll(lines, -1)) / 2
    return np.asarray(np.minimum(sizes, np.roll(sizes, 1))[np.argsort(order)])


def _with_room(encoding: Encoding, shape: Shape, size: float, fits: Bools) -> Ints:
    """The labelled vertices; where a label of this size would hit another, the more important."""
    angle, radius = angles_of(shape.points), np.hypot(*shape.points.T)
    half = _lines(encoding) * LINE_HEIGHT * size / radius.clip(1e-9) / 2
    free = np.array([bool(text) for text in encoding.labels], dtype=bool) & fits
    kept = np.zeros(len(free), dtype=bool)
    for v in encoding.importance.tolist():
        if free[v]:
            kept[v] = True
            apart = np.abs(angle - angle[v])
            free &= np.minimum(apart, math.tau - apart) >= half + half[v]
    return np.flatnonzero(kept)
