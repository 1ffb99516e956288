"""Drawings that floats cannot hold: the remaining rings in long numbers, then fractions."""

from dataclasses import dataclass
from itertools import pairwise

import gmpy2
import numpy as np
from gmpy2 import mpfr, mpq

from roundel.geometry.exact import Point, turn
from roundel.layouts.fewest_rings.placement import Real, place_ring, safe_gap
from roundel.layouts.fewest_rings.pockets import Layer
from roundel.layouts.fewest_rings.polar import Polar
from roundel.model.arrays import Coordinates, Ints
from roundel.model.progress import report_progress

# Of a radius or a direction. A coordinate has three times as many, which keeps its digits
# below the 4,300 that Python agrees to read as one integer.
MOST_BITS = 4096
FLOAT_BITS = 53
SPARE_BITS = 64  # beyond those of a gap, to tell apart the vertices within one corner's arc


@dataclass(frozen=True, eq=False)
class _Rings:
    """The outer levels in numbers of any length."""

    angle: dict[int, Real]
    radius: list[Real]  # the outermost first
    bits: int  # enough to compute with


def exact_drawing(start: Polar, layers: list[Layer]) -> tuple[Coordinates, Coordinates] | None:
    """Radii (the innermost first) and points that complete `start`; None past `MOST_BITS`."""
    rings: _Rings | None = _lengthen(start)
    while rings and len(rings.radius) < len(layers):
        report_progress("Adding rings in exact numbers", len(rings.radius) / len(layers))
        rings = _add_ring(rings, layers, start.level)
    return rings and _shortest_fractions(rings, layers, start.level)


def _lengthen(drawing: Polar) -> _Rings:
    bits = 4 * SPARE_BITS
    with gmpy2.context(precision=bits):
        radius = [gmpy2.fsum(drawing.gap[i:].tolist()) for i in range(len(drawing.gap))]
        return _Rings({v: mpfr(drawing.angle[v]) for v in drawing.placed.tolist()}, radius, bits)


def _add_ring(rings: _Rings, layers: list[Layer], level: Ints) -> _Rings | None:
    """The next level, with the widest gap tried that is valid. The paper's gap always is."""
    count, radius = len(rings.radius), rings.radius[-1]
    corners, new = layers[count - 1].corners, layers[count]
    triangles = np.concatenate([new.triangles, new.lids]).tolist()
    with gmpy2.context(precision=rings.bits):
        safe = safe_gap(corners, rings.angle, radius)
        ample = radius / (len(layers) - count + 1)
        # Each bit saved here is up to two bits saved on the next ring.
        gaps = [ample * (safe / ample) ** (i / 8) for i in range(8) if safe < ample]
    for gap in [*gaps, min(safe, ample)]:
        if -gmpy2.get_exp(gap) + SPARE_BITS > MOST_BITS:
            return None
        # A sliver on the new ring is as thin as the square of its arcs.
        bits = max(rings.bits, 2 * (SPARE_BITS - gmpy2.get_exp(gap)))
        with gmpy2.context(precision=bits):
            angle = rings.angle | place_ring(corners, rings.angle, radius, gap)
            radii = [*rings.radius, radius - gap]
            at = {
                v: tuple(radii[level[v]] * part for part in gmpy2.sin_cos(angle[v])[::-1])
                for v in [*new.vertices, *(corner.apex for corner in corners)]
            }
            if all(turn(at[a], at[b], at[c]) > 0 for a, b, c in triangles):
                return _Rings(angle, radii, bits)
    return None


def _shortest_fractions(
    rings: _Rings, layers: list[Layer], level: Ints
) -> tuple[Coordinates, Coordinates] | None:
    """Round to ever more bits until every triangle turns counterclockwise, which proves it plane."""
    triangles = np.concatenate([layer.triangles for layer in layers[::-1]]).tolist()
    bits = FLOAT_BITS
    while True:
        with gmpy2.context(precision=bits + SPARE_BITS):
            radii = [_rounded(radius, bits) for radius in rings.radius]
            at = [_on_circle(radii[own], rings.angle[v], bits) for v, own in enumerate(level)]
        nested = all(outer > inner for outer, inner in pairwise(radii))
        if nested and all(turn(at[a], at[b], at[c]) > 0 for a, b, c in triangles):
            return np.array(radii[::-1], object), np.array(at, object)
        if bits >= min(rings.bits, MOST_BITS):
            return None
        bits = min(bits * 3 // 2, MOST_BITS)


def _rounded(value: Real, bits: int) -> Real:
    return mpq(gmpy2.mpz(gmpy2.rint(gmpy2.mul_2exp(value, bits))), 1 << bits)


def _on_circle(radius: Real, angle: Real, bits: int) -> Point:
    """A point of fractions exactly on the circle, from the tangent of half its angle."""
    slope = gmpy2.tan(angle / 2)
    steep = abs(slope) > 1
    t = _rounded(1 / slope if steep else slope, bits)
    scale = radius / (1 + t * t)
    return scale * (t * t - 1 if steep else 1 - t * t), scale * 2 * t
