"""The two sizes of labels in a picture that may be shown at the width of a page."""

import numpy as np

from roundel.render.appearance.encoding import Encoding
from roundel.render.labels.selection import ALWAYS_TRIED, fine_print_fonts, size_to_cover
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import USUAL_ADVANCE

# A page is at most so many font sizes wide, which is about 6 points on A4: fewer labels are better
# than smaller ones. A tree's leaves stand in rows, which can be read until the drawing is as many
# font sizes wide as the second number.
PAGE_FONTS, ROW_FONTS = 84, 108
# Labels that would cover more than this share of the disk find no places between the edges. They
# shrink until the drawing is so many font sizes wide.
ROOMY_COVER, ROOMY_FONTS = 0.04, 66
MOST_OVERHANG = 5.0  # font sizes by which labels widen the page on each side; a selection, half
ENLARGED, PROMINENT_FONTS = 1.4, 64  # a prominent label's size, unless the side has fewer of those
WORTH_ENLARGING = 1.2  # a lesser difference looks like a slip


def has_legible_rows(fitting: float, side: float) -> bool:
    """Whether a tree's leaves can all be labelled, if the size `fitting` lets them."""
    return fitting >= side / ROW_FONTS


def label_sizes(
    encoding: Encoding, shape: Shape, side: float, usual: float, fitting: float, zoom: float
) -> tuple[float, float]:
    """That of most labels and that of the prominent ones, in a drawing `side` long.

    If it has grown so that more fit, they may be smaller on a page by `zoom`, but not in a tangle.
    """
    if fine_print_fonts(encoding, shape):
        return usual, ENLARGED * usual
    lengths = [len(text) for text in encoding.labels if text] or [0]
    most = MOST_OVERHANG if len(lengths) <= ALWAYS_TRIED else MOST_OVERHANG / 2
    overhang = min(USUAL_ADVANCE * float(np.median(lengths)), most)
    legible = side / (PAGE_FONTS - 2 * overhang) / (1 if encoding.clutter else zoom)
    usual = min(usual, max(size_to_cover(encoding, shape, ROOMY_COVER), side / ROOMY_FONTS))
    size = max(usual, min(legible, fitting) if has_legible_rows(fitting, side) else legible)
    if encoding.tree and size >= legible:
        return size, size  # larger labels would not all find room, and then look erratic
    large = min(ENLARGED * size, side / PROMINENT_FONTS)
    return size, large if large > WORTH_ENLARGING * size else size
