"""Rings that show in grey as in colour: round highlighted vertices, or within the centre."""

import math

import numpy as np

from roundel.model.arrays import Floats
from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.symbols import CIRCLE
from roundel.render.primitives.layers import Lines, Paths, arc
from roundel.render.scene.marks import HIGHLIGHT_REACH, Marks

WIDTH = 0.16  # in font sizes
EYE, EYE_WIDTH = 0.56, 0.17  # of the centre's radius; outside it, a ring would cover arrowheads


def with_highlights(encoding: Encoding, marks: Marks) -> Floats:
    """The discs of the vertices, with the rings that some have."""
    reach = marks.radii + encoding.marked * HIGHLIGHT_REACH * marks.font_size
    return np.column_stack([marks.shape.points, reach])


def highlight_rings(encoding: Encoding, marks: Marks) -> Lines:
    """Those of highlighted vertices, or else that of a round centre with no colour of its own."""
    centre, fills, theme = encoding.centre, encoding.fills, encoding.theme
    is_alike = centre is not None and fills.count(fills[centre]) > 1
    if encoding.marked.any() or not is_alike or set(encoding.shapes[centre:][:1]) - {CIRCLE}:
        width = WIDTH * marks.font_size
        discs = with_highlights(encoding, marks)[encoding.marked] - [0, 0, width / 2]
        return _circles("highlighted-vertices", discs, width, theme.ink)
    disc = marks.discs[centre:][:1]
    return _circles("centre", disc * [1, 1, EYE], EYE_WIDTH * float(disc[0, 2]), theme.paper)


def _circles(name: str, discs: Floats, width: float, color: str) -> Lines:
    circles = [disc[:2] + arc(disc[2], 0, math.tau)[::6] for disc in discs]
    return Lines(name, Paths.of(circles), np.full(len(circles), width), color)
