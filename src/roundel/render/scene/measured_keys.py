"""The keys whose samples are taken from the marks as they are drawn."""

from dataclasses import replace

import numpy as np

from roundel.render.appearance.encoding import Encoding
from roundel.render.appearance.legend_keys import Key
from roundel.render.scene.marks import Marks

DISTINCT = 1.15  # the least ratio of two radii in the key
PALEST = 0.3  # the least opacity of a sample line, which must be seen by itself


def measured_keys(encoding: Encoding, marks: Marks) -> list[Key]:
    keys = [_as_dark_as_drawn(key, encoding, marks) for key in encoding.keys]
    return keys + _degree_keys(encoding, marks)


def _as_dark_as_drawn(key: Key, encoding: Encoding, marks: Marks) -> Key:
    """Where light edges recede, so do their samples."""
    if key.kind != "width" or not encoding.receding.any():
        return key
    heaviest = encoding.widths[encoding.receding].max()
    pale = max(float(np.median(marks.opacities[encoding.receding])), PALEST)
    dark = max(float(np.median(marks.opacities[~encoding.receding])), 2 * PALEST)
    return replace(key, opacities=[pale if w <= heaviest else dark for _, w in key.entries])


def _degree_keys(encoding: Encoding, marks: Marks) -> list[Key]:
    """Marks shrink where they lack room, so each sample is the median of its degree."""
    if not encoding.shows_degree:
        return []
    pairs = np.unique(np.sort(encoding.ends[np.not_equal(*encoding.ends.T)]), axis=0)
    degree = np.bincount(pairs.ravel(), minlength=len(marks.radii))
    own = ~encoding.central & ~encoding.faded & (degree > 0)
    degree, radii = degree[own], marks.radii[own]
    degrees = np.unique(degree)
    usual = np.array([np.median(radii[degree == one]) for one in degrees])
    largest = int(np.argmax(usual))
    # Where room, not degree, sets most sizes, the largest are not those of the hubs.
    if usual[largest] < DISTINCT * usual[0] or degrees[largest] < np.median(degree):
        return []
    middle = int(np.argmin(np.abs(usual[:largest] - (usual[0] + usual[largest]) / 2)))
    is_apart = DISTINCT * usual[0] <= usual[middle] <= usual[largest] / DISTINCT
    entries = [
        (f"{degrees[i]:,}" + "+" * (i == largest < len(degrees) - 1), usual[i] / marks.radius)
        for i in (0, *[middle] * bool(is_apart), largest)
    ]
    return [Key("size", "neighbours", entries)]
