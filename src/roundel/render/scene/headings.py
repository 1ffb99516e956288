"""The title, and the lines that explain the rings and the look."""

from collections.abc import Sequence

import numpy as np

from roundel.render.appearance.colors import Theme
from roundel.render.primitives.layers import Bounds, Layer, Text, Texts
from roundel.render.primitives.text import printable, shortened, text_width, wrapped

LONGEST_TITLE = 400  # characters
# Between these lengths a title turns into a sentence, which is set at that many font sizes.
SENTENCE, SENTENCE_SIZE = (40, 60), 1.1
NARROWEST_PAGE = 24.0  # font sizes


def headings(
    title: str,
    footer: Sequence[str],
    drawing: Bounds,
    x: float,
    page: Bounds,
    size: float,
    theme: Theme,
    widest: float,
) -> tuple[list[Layer], Bounds]:
    """The title above the drawing and the footer below it, centred on `x` if `widest` allows."""
    width = max(2 * min(x - drawing.left, drawing.right - x), NARROWEST_PAGE * size)
    if max(page.right, x + width / 2) - min(page.left, x - width / 2) > widest:
        x, width = (page.left + page.right) / 2, min(width, widest)
    large, top, bottom = max(1.6 * size, drawing.width / 45), page.top, page.bottom
    large = float(np.interp(len(title), SENTENCE, (large, SENTENCE_SIZE * size)))
    texts: list[Text] = []
    for line in reversed(wrapped(shortened(printable(title), LONGEST_TITLE), large, width, True)):
        texts.insert(0, Text(line, x, top + large * (0.3 if texts else 1), large, theme.ink))
        texts[0] = texts[0]._replace(anchor="middle", bold=True)
        top = texts[0].y + large
    parts = (shortened(printable(part), LONGEST_TITLE) for part in footer)
    for line in (line for part in parts for line in wrapped(part, size, width)):
        y = bottom - size * (1.7 if bottom == page.bottom else 1)
        texts.append(Text(line, x, y, size, theme.muted, "middle"))
        bottom = y - 0.3 * size
    half = max((text_width(text.text, text.size, text.bold) for text in texts), default=0) / 2
    reached = np.array([[x - half, bottom], [x + half, top]])
    return [Texts("headings", texts)], Bounds.around(page.corners, reached)
