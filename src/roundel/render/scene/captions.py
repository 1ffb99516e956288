"""The sectors and their captions."""

import math
from collections.abc import Sequence

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.geometry import Wedge, polar_points
from roundel.render.appearance.colors import Theme, blend
from roundel.render.primitives.boxes import (
    boxes_at,
    corners,
    overlaps,
    text_in,
)
from roundel.render.primitives.layers import Areas, Bounds, Layer, Lines, Paths, Texts, arc
from roundel.render.primitives.text import printable, shortened, text_width

LONGEST_CAPTION = 40  # characters
BAND_WIDTH = 2.2  # of the arc that closes a sector, in points


def wedge_tints(wedges: Sequence[Wedge], colors: Sequence[str | None], theme: Theme) -> list[str]:
    plain = [theme.wash, blend(theme.wash, theme.paper, 0.7)]
    if len(wedges) % 2:  # so that the last differs from the first
        plain = [*plain * (len(wedges) // 2), blend(theme.wash, theme.guide, 0.12)]
    return [
        blend(theme.paper, color, 0.08) if color else plain[i % len(plain)]
        for i, color in enumerate(colors)
    ]


def sectors(
    wedges: Sequence[Wedge],
    colors: Sequence[str | None],
    radius: float,
    size: float | None,
    theme: Theme,
    walls: Bounds | None,
) -> tuple[list[Layer], Floats, int]:
    """Tinted wedges that reach `radius`, with captions of `size` outside them.

    Also the points that they reach, and the number of captions that had no room.
    """
    slices = [np.vstack([[0, 0], arc(radius, wedge.start, wedge.end)]) for wedge in wedges]
    layers: list[Layer] = [Areas("sectors", Paths.of(slices), wedge_tints(wedges, colors, theme))]
    bands: dict[str, list[Floats]] = {}
    for wedge, color in zip(wedges, colors, strict=True):
        inset = min(1.5 * BAND_WIDTH / radius, (wedge.end - wedge.start) / 3)
        band = arc(radius, wedge.start + inset, wedge.end - inset)
        bands.setdefault(color or theme.missing, []).append(band)
    for color, own in bands.items():
        layers.append(Lines("sector-rims", Paths.of(own), np.full(len(own), BAND_WIDTH), color))
    reached = np.vstack([arc(radius + BAND_WIDTH, wedge.start, wedge.end) for wedge in wedges])
    if size is None:
        return layers, reached, 0
    texts, taken = [], np.zeros((0, 6))
    for wedge in sorted(wedges, key=lambda wedge: wedge.start - wedge.end):
        text = shortened(printable(wedge.caption), LONGEST_CAPTION)
        width, middle = text_width(text, size, True), (wedge.start + wedge.end) / 2
        fits = width + size < radius * (wedge.end - wedge.start)
        tip = polar_points(np.array([radius + BAND_WIDTH + size + width]), np.array([middle]))
        fits |= walls is not None and not walls.holds(Bounds.around(tip))
        out = radius + BAND_WIDTH + (0.85 * size if fits else 0.4 * size + width / 2)
        centre = polar_points(np.array([out]), np.array([middle]))
        box = boxes_at(centre, width, size, middle + fits * math.pi / 2)
        if not overlaps(box, taken).any():
            taken = np.vstack([taken, box])
            texts += text_in(box[0], text, theme.ink, bold=True)
    layers.append(Texts("sector-captions", texts))
    return layers, np.vstack([reached, *corners(taken)]), len(wedges) - len(texts)
