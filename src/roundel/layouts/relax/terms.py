"""The terms of the energy that both `newton` and `jumps` lower."""

import math

from roundel.geometry.kernels import segment_offset, segments_cross, wrapped
from roundel.layouts.relax.forces import Forces
from roundel.model.arrays import Floats
from roundel.model.jit import inner_kernel

# Closer than this counts as touching, which keeps every test clear of rounding.
TOUCHING = 1e-10


@inner_kernel
def offset(xy: Floats, p: int, a: int, b: int) -> tuple[float, float, float]:
    """The vector to corner p from the nearest point of segment ab, and how far along that is."""
    return segment_offset(xy[p, 0], xy[p, 1], xy[a, 0], xy[a, 1], xy[b, 0], xy[b, 1])


@inner_kernel
def cross(xy: Floats, a: int, b: int, c: int, d: int) -> bool:
    """Whether the segments ab and cd cross properly."""
    return segments_cross(
        xy[a, 0], xy[a, 1], xy[b, 0], xy[b, 1], xy[c, 0], xy[c, 1], xy[d, 0], xy[d, 1]
    )


@inner_kernel
def length(xy: Floats, a: int, b: int) -> float:
    return math.sqrt((xy[b, 0] - xy[a, 0]) ** 2 + (xy[b, 1] - xy[a, 1]) ** 2)


@inner_kernel
def barrier(distance: float, reach: float) -> float:
    """Infinite on contact, and fading smoothly to nothing at `reach`."""
    return (reach - distance) ** 2 / (reach * distance) if distance > TOUCHING else math.inf


@inner_kernel
def anchoring(xy: Floats, p: int, forces: Forces) -> tuple[float, float, float, float]:
    """What ties corner p to its place: stiffness and stretch outward, then counterclockwise."""
    radius = math.sqrt(xy[p, 0] ** 2 + xy[p, 1] ** 2)
    if p >= len(forces.anchors):
        return (forces.to_rim if radius > forces.rim else 0.0), radius - forces.rim, 0.0, 0.0
    anchor = forces.anchors[p]
    if anchor.radius == 0:
        return anchor.to_ring, radius, anchor.to_ring, 0.0
    turn = wrapped(math.atan2(xy[p, 1], xy[p, 0]) - anchor.angle)
    return anchor.to_ring, radius - anchor.radius, anchor.to_ray, turn * anchor.radius


@inner_kernel
def strain(xy: Floats, p: int, forces: Forces) -> float:
    """The energy in the springs that anchor corner p."""
    outward, out, sideways, side = anchoring(xy, p, forces)
    return (outward * out * out + sideways * side * side) / 2
