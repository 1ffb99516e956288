"""Turns, crossings and distances in floats, for the kernels that steer a layout.

Points come as scalars, so that any kind of array can feed them. No report relies on these: the
exact count in `contacts` has predicates of its own.
"""

import math

from roundel.model.jit import inner_kernel

# A turn this small beside the products it is the difference of may be rounding.
SURE_TURN = 1e-12
# Added to a squared length, it lets a segment be a single point.
TINY = 1e-300


@inner_kernel
def wrapped(angle: float) -> float:
    """The same direction, between -π and π."""
    return angle - math.tau * math.floor(angle / math.tau + 0.5)


@inner_kernel
def turn(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> float:
    """Twice the area of the triangle abc: positive if it is counterclockwise."""
    return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)


@inner_kernel
def sure_turn(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> int:
    """The sign of `turn`, or 0 if it is so slight that it may be rounding."""
    area, doubt = turn(ax, ay, bx, by, cx, cy), SURE_TURN * abs((bx - ax) * (cy - ay))
    return 1 if area > doubt else -1 if area < -doubt else 0


@inner_kernel
def segments_cross(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float, dx: float, dy: float
) -> bool:
    """Whether ab and cd cross properly. To touch, or to share an end, is not to cross."""
    if turn(ax, ay, bx, by, cx, cy) * turn(ax, ay, bx, by, dx, dy) >= 0:
        return False
    return turn(cx, cy, dx, dy, ax, ay) * turn(cx, cy, dx, dy, bx, by) < 0


@inner_kernel
def segments_may_meet(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float, dx: float, dy: float
) -> bool:
    """False only if one of ab and cd lies to one side of the other's line, beyond doubt."""
    if sure_turn(ax, ay, bx, by, cx, cy) * sure_turn(ax, ay, bx, by, dx, dy) > 0:
        return False
    return sure_turn(cx, cy, dx, dy, ax, ay) * sure_turn(cx, cy, dx, dy, bx, by) <= 0


@inner_kernel
def segment_offset(
    px: float, py: float, ax: float, ay: float, bx: float, by: float
) -> tuple[float, float, float]:
    """The vector to p from the nearest point of ab, and how far along ab that is, from 0 to 1."""
    dx, dy, x, y = bx - ax, by - ay, px - ax, py - ay
    along = min(max((x * dx + y * dy) / (dx * dx + dy * dy + TINY), 0.0), 1.0)
    return x - along * dx, y - along * dy, along


@inner_kernel
def segment_distance(px: float, py: float, ax: float, ay: float, bx: float, by: float) -> float:
    """From p to the nearest point of ab."""
    x, y, _ = segment_offset(px, py, ax, ay, bx, by)
    return math.sqrt(x * x + y * y)
