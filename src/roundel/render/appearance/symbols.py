"""The shapes of vertices. Each lies in the disc of its vertex, and all look about as large."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.columns.lookup import has_attribute, vertex_values
from roundel.model.appearance import Column
from roundel.model.arrays import Floats, Ints
from roundel.model.drawing import DrawingData, Network
from roundel.model.notes import note
from roundel.render.appearance.ego import without_blank_egos
from roundel.render.appearance.legend_keys import Key, assign_samples, key_title
from roundel.render.appearance.scales import Scales
from roundel.render.primitives.layers import Dots
from roundel.render.primitives.text import printable

CIRCLE = "circle"
CIRCLE_SHARE = 0.76  # among other shapes, a circle's radius over that of its disc


def _polygon(radii: Sequence[float], degrees: Ints | Floats) -> Floats:
    """Corners counterclockwise from the top, at these radii in turn."""
    turned = np.resize(radii, len(degrees)) * np.exp(1j * np.radians(np.add(degrees, 90)))
    return np.column_stack([turned.real, turned.imag]).round(6)


# In the order in which categories get them: the first are the easiest to tell apart.
CORNERS = {
    "square": _polygon([0.96], np.arange(45, 360, 90)),
    "triangle": _polygon([1], np.arange(0, 360, 120)),
    "diamond": _polygon([1, 0.86], np.arange(0, 360, 90)),
    "star": _polygon([1, 0.52], np.arange(0, 360, 36)),
    "plus": _polygon([0.92, 0.45, 0.92], (np.arange(0, 360, 90)[:, None] + [20, 45, 70]).ravel()),
    "invtriangle": _polygon([1], np.arange(60, 360, 120)),
    "pentagon": _polygon([0.88], np.arange(0, 360, 72)),
    "hexagon": _polygon([0.84], np.arange(30, 360, 60)),
}
SHAPES = (CIRCLE, *CORNERS)
# Only where they are named: as categories they would be too like a square.
_ARC = np.linspace(0, math.pi, 9)
_LID = np.column_stack([0.6 * np.cos(_ARC), 0.58 + 0.3 * np.sin(_ARC)])
CORNERS |= {
    "cylinder": np.vstack([_LID, -_LID]).round(6),
    "parallelogram": np.array([[0.84, 0.52], [-0.44, 0.52], [-0.84, -0.52], [0.44, -0.52]]),
    "trapezium": np.array([[0.44, 0.54], [-0.44, 0.54], [-0.84, -0.54], [0.84, -0.54]]),
}
# What Graphviz, yEd, Gephi and Cytoscape call them, or the shapes that are most like them.
_ALSO_CALLED = {
    CIRCLE: "ellipse oval disc dot point egg doublecircle mcircle plain plaintext none",
    "square": "box rect rectangle roundrectangle record mrecord msquare box3d note tab folder "
    "component rectangle3d process",
    "trapezium": "trapezoid",
    "diamond": "rhombus mdiamond decision",
    "cylinder": "database",
    "plus": "cross",
    "invtriangle": "vee",
    "pentagon": "house",
    "hexagon": "octagon doubleoctagon tripleoctagon septagon",
}
_NAMED = {
    name: shape
    for shape in (CIRCLE, *CORNERS)
    for name in [shape, *_ALSO_CALLED.get(shape, "").split()]
}
# Of those other names, the ones whose shapes differ from ours only in their proportions.
_ALIKE = (
    "ellipse oval disc dot point plain plaintext none box rect rectangle roundrectangle rhombus "
    "cross trapezoid"
)


def is_drawn_alike(text: str) -> bool:
    """Whether we have the shape of that name, and not only one that is near it."""
    return text.lower().replace("_", "") in (CIRCLE, *CORNERS, *_ALIKE.split())


def named_shape(text: str) -> str | None:
    return _NAMED.get(text.lower().replace("_", "").replace("-", ""))


def single_shape(network: Network, column: Column) -> str | None:
    """The one shape for all that `column` names, unless it names an attribute."""
    if not isinstance(column, str) or has_attribute(network, column):
        return None
    return named_shape(column)


def shapes_by(drawing: DrawingData, scales: Scales) -> tuple[list[str], list[Key]]:
    """Each vertex's shape: the one that its value names, or else its category's, with a key."""
    network, column = drawing.network, drawing.appearance.shape
    if column is None:
        return [], []
    if single := single_shape(network, column):
        return [single] * len(network.vertices), []
    values = vertex_values(network, column, "shape")
    texts = [None if value is None else printable(value) for value in values]
    distinct = {text for text in texts if text is not None}
    if all(map(named_shape, distinct)) and not scales.has_categories("shape", distinct):
        return [named_shape(text or "") or CIRCLE for text in texts], []
    texts, blank = without_blank_egos(drawing, column, texts)
    shapes, entries, others = assign_samples(texts, SHAPES, CIRCLE, scales, "shape")
    if others:
        note(
            f"There are {len(SHAPES)} shapes for {len(distinct):,} categories, so the rarest are "
            "circles. Colours tell more categories apart."
        )
    return np.where(blank, CIRCLE, shapes).tolist(), [Key("shape", key_title(column), entries)]


def shaped(dots: Dots, shapes: Sequence[str]) -> Dots:
    """The dots in these shapes; as they are if there are none."""
    if not shapes:
        return dots
    radii = dots.radii * [CIRCLE_SHARE if shape == CIRCLE else 1 for shape in shapes]
    corners = {i: CORNERS[shape] for i, shape in enumerate(shapes) if shape != CIRCLE}
    return replace(dots, radii=radii, corners=corners)


def rim_shares(shapes: Sequence[str], headings: Floats) -> Floats:
    """How far each shape reaches in a direction, as a share of its disc's radius."""
    shares, own = np.full(len(shapes), CIRCLE_SHARE), np.array(shapes, dtype=str)
    for name, corners in CORNERS.items():
        outline = np.linspace(corners, np.roll(corners, -1, axis=0), 12).reshape(-1, 2)
        angle, reach = np.arctan2(outline[:, 1], outline[:, 0]), np.linalg.norm(outline, axis=1)
        shares[own == name] = np.interp(headings[own == name], angle, reach, period=math.tau)
    return shares
