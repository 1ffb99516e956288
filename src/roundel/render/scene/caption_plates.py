"""The plates under the rings' captions. An outline keeps them crisp on any tint."""

import numpy as np

from roundel.model.arrays import Floats
from roundel.render.appearance.colors import Theme, blend
from roundel.render.primitives.boxes import padded, plates_under
from roundel.render.primitives.layers import Areas, Layer, Paths

# In font sizes: the margin above and below a caption, that at its ends, the outline, a pointer.
MARGIN, END_MARGIN, OUTLINE, POINTER = 0.02, 0.16, 0.06, 0.5
REACH = np.array([0, 0, END_MARGIN + OUTLINE, MARGIN + OUTLINE, 0, 0])  # beyond a caption's box
SHADE = 0.5  # of the outline, as a share of the captions' colour


def caption_plates(boxes: Floats, radii: Floats | None, size: float, theme: Theme) -> list[Layer]:
    """A plate that stands off the circle of its radius points at it."""
    plates = boxes + size * np.array([0, 0, END_MARGIN, MARGIN, 0, 0])
    color = blend(theme.paper, theme.axis, SHADE)
    pointers = [] if radii is None else list(_pointers(plates, radii, POINTER * size))
    return [
        Areas("ring-pointers", Paths.of(pointers), [color] * len(pointers)),
        plates_under("ring-plate-outlines", padded(plates, OUTLINE * size), color),
        plates_under("ring-plates", plates, theme.paper),
    ]


def _pointers(plates: Floats, radii: Floats, longest: float) -> Floats:
    """Triangles from the plates' middle lines, where those are nearest to their circles."""
    middle, along = plates[:, 0] + 1j * plates[:, 1], plates[:, 4] + 1j * plates[:, 5]
    half = (plates[:, 2] - plates[:, 3]).clip(0) * along
    spine = middle[:, None] + half[:, None] * np.linspace(-1, 1, 9)
    nearest = np.abs(np.abs(spine) - radii[:, None]).argmin(axis=1)
    base = spine[np.arange(len(spine)), nearest]
    gap, height = radii - np.abs(base), plates[:, 3]
    way = np.sign(gap) * np.exp(1j * np.angle(base))
    tip = base + way * np.minimum(np.abs(gap), height + longest)
    side = 1j * way * height
    corners = np.column_stack([base - side, tip, base + side])[np.abs(gap) > height + longest / 3]
    return np.stack([corners.real, corners.imag], axis=-1)
