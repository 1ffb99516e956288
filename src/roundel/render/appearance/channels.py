"""The colours, shapes, sizes, dashes and widths that follow columns, and their scales and keys."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from roundel.columns.lookup import (
    edge_values,
    vertex_numbers,
)
from roundel.model.arrays import Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.backbone import signed_weights, width_column
from roundel.render.appearance.coloring import color_by
from roundel.render.appearance.colors import THEMES, Theme, for_lines
from roundel.render.appearance.dashes import dashes_by
from roundel.render.appearance.ego import without_blank_egos
from roundel.render.appearance.fills import vertex_colors
from roundel.render.appearance.legend_keys import (
    Key,
    combined,
    key_title,
    sample_keys,
)
from roundel.render.appearance.options import MOST_AREA, diameters, single_color
from roundel.render.appearance.own_look.painting import (
    edge_widths,
    is_own,
    line_colors,
    literal_column,
)
from roundel.render.appearance.scales import Scales, multiples
from roundel.render.appearance.symbols import shapes_by
from roundel.render.appearance.trees import (
    Tree,
    tree_of,
)
from roundel.render.primitives.shape import Shape
from roundel.render.primitives.text import number_text

MOST_WIDTH = 9.0  # the widest edge over the narrowest
LONE_WIDTH = 2.5  # of edges that share one value, beside those that have none


@dataclass(frozen=True, eq=False)
class Channels:
    """The part of an `Encoding` that has scales. Its fields are described there."""

    scales: Scales
    wedge: Ints
    centre: int | None
    tree: Tree | None
    fills: list[str]
    colored_by: str  # what the colours stand for, if we chose to show groups
    shapes: list[str]
    diameters: Floats
    sized: bool
    vertex_keys: list[Key]
    strokes: list[str]
    dashes: Sequence[str]
    widths: Floats
    edge_keys: list[Key]


def channels(drawing: DrawingData, shape: Shape) -> Channels:
    network, look, scales = drawing.network, drawing.appearance, Scales(drawing.scales)
    theme, wedge, centre = THEMES[look.theme], _wedge_of(drawing, shape), _centre(drawing, shape)
    tree = None if scales.has_domain("rings") else tree_of(drawing)
    fills, keys, colored_by = vertex_colors(drawing, theme, wedge, centre, tree, scales)
    shapes, shape_keys = shapes_by(drawing, scales)
    keys = combined(keys, shape_keys) if look.shape == look.color else keys + shape_keys
    sizes, size_keys = _sizes(drawing, scales)
    strokes, stroke_keys = _strokes(drawing, theme, scales)
    dashes, dash_keys = dashes_by(network, look.edge_style, scales)
    same = look.edge_style == look.edge_color
    line_keys = combined(stroke_keys, dash_keys) if same else stroke_keys + dash_keys
    widths, width_keys = _widths(drawing, scales)
    return Channels(
        scales,
        wedge,
        centre,
        tree,
        fills,
        colored_by,
        shapes,
        sizes,
        bool(size_keys),
        keys + ([] if is_own(drawing, "size") else size_keys),
        strokes,
        dashes,
        widths,
        line_keys + ([] if is_own(drawing, "width") else width_keys),
    )


def _centre(drawing: DrawingData, shape: Shape) -> int | None:
    """The vertex at the centre or, on a scale that starts off it, the one that ranks first."""
    geometry = drawing.geometry
    central = np.flatnonzero(geometry.ring == 0 if geometry.axis else ~shape.points.any(axis=1))
    return int(central[0]) if len(central) == 1 and not geometry.on_lines else None


def _wedge_of(drawing: DrawingData, shape: Shape) -> Ints:
    """The wedge that holds each vertex; -1 at the centre or without wedges."""
    wedges = drawing.geometry.wedges
    if not wedges:
        return np.full(len(shape.points), -1)
    starts = np.array([wedge.start for wedge in wedges]) % math.tau
    order = np.argsort(starts)
    angle = np.arctan2(shape.points[:, 1], shape.points[:, 0]) % math.tau
    found = order[np.searchsorted(starts[order], angle, side="right") - 1]
    return np.where(shape.points.any(axis=1), found, -1)


def _sizes(drawing: DrawingData, scales: Scales) -> tuple[Floats, list[Key]]:
    network, column = drawing.network, drawing.appearance.size
    if column is None:
        return np.ones(len(network.vertices)), []
    numbers = vertex_numbers(network, column, "size").tolist()
    given = [None if math.isnan(number) else number for number in numbers]
    values, blank = without_blank_egos(drawing, column, given)
    sizes = np.array(values, dtype=float)
    domain = scales.domain("size", sizes)
    found = np.where(blank, diameters(domain, domain).mean(), diameters(sizes, domain))
    return found, sample_keys("size", key_title(column), sizes, domain, MOST_AREA)


def _strokes(drawing: DrawingData, theme: Theme, scales: Scales) -> tuple[list[str], list[Key]]:
    network, column = drawing.network, signed_weights(drawing) or drawing.appearance.edge_color
    if column is None:
        return [theme.edge] * len(network.links), []
    if color := single_color((link.attributes for link in network.links), column):
        return [color] * len(network.links), []
    if literal := literal_column(drawing, "edge_color"):
        return line_colors(literal, theme), []
    values = edge_values(network, column, "edge_color")
    strokes, keys = color_by(
        values,
        key_title(column),
        for_lines(theme),
        None,
        None,
        scales,
        "edge_color",
        drawing.appearance,
    )
    # A scale's bar, unlike a line, does not show what it colours.
    titles = (f"{key.title} of edges" if key.kind == "scale" else key.title for key in keys)
    return strokes, [replace(k, title=t, for_edges=True) for k, t in zip(keys, titles, strict=True)]


def _widths(drawing: DrawingData, scales: Scales) -> tuple[Floats, list[Key]]:
    network, column = drawing.network, width_column(drawing)
    if column is None:
        return np.ones(len(network.links)), []
    weights, title = edge_widths(network, column), key_title(column)
    domain, absent = scales.domain("width", weights), np.isnan(weights)
    if domain[0] == domain[1] > 0 and absent.any():  # the only value still sets its edges apart
        entries = [("no value", 1.0), (number_text(domain[0]), LONE_WIDTH)]
        return np.where(absent, 1, LONE_WIDTH), [Key("width", title, entries)]
    keys = sample_keys("width", title, weights, domain, MOST_WIDTH)
    return multiples(weights, domain, MOST_WIDTH), keys
