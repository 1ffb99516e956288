"""Edges within a ring, as arches that stand on its inside or its outside."""

import numpy as np

from roundel.layouts.spiral.frame import Frame
from roundel.model.arrays import Floats, Ints

HEADROOM = 0.45  # of the gap to the next ring, so that arches from both sides never meet
BEYOND_LAST_RING = 0.2  # of the outer radius; the promise is 0.25
WITHIN_FIRST_RING = 0.6  # of its radius
FULL_HEIGHT_SPAN = 6.0  # no arch reaches its full height unless it is this many times as long


def arch_heights(frame: Frame, ring: Ints, span: Floats, outward: Ints) -> Floats:
    """The signed height of each arch, where `outward` is 1 or -1.

    It grows with the square root of the span, which keeps nested arches from crossing.
    """
    radii = frame.radii
    gaps = HEADROOM * np.diff(radii)
    inside = np.r_[WITHIN_FIRST_RING * radii[0], gaps]
    outside = np.r_[gaps, min(BEYOND_LAST_RING * radii[-1], 2 * HEADROOM)]
    most = np.where(outward > 0, outside[ring], inside[ring])
    full_span = np.minimum(np.pi, FULL_HEIGHT_SPAN * most / radii[ring])
    widest = np.zeros(len(radii))
    np.maximum.at(widest, ring, np.abs(span))
    heights: Floats = outward * most * np.sqrt(np.abs(span) / np.maximum(widest[ring], full_span))
    return heights


def arch(pieces: int) -> tuple[Floats, Floats]:
    """The shares of the span and of the height at the corners of half an ellipse."""
    phase = np.linspace(0, np.pi, pieces + 1)
    return (1 - np.cos(phase)) / 2, np.sin(phase)


def arch_pieces(span: Floats | float) -> Ints:
    return np.asarray(10 + 20 * np.abs(span)).astype(np.int64)
