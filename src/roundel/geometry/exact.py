"""Predicates in exact rational arithmetic, for the cases that floats leave in doubt."""

from collections.abc import Collection, Iterable
from typing import Any, TypeAlias

from gmpy2 import mpq

Point: TypeAlias = tuple[Any, Any]  # of gmpy2.mpq

# Past this length, reducing a fraction at each step costs more than multiplying it out.
LONG_BITS = 200


def exact_point(point: Iterable[Any]) -> Point:
    x, y = point
    return mpq(x), mpq(y)


def turn(a: Point, b: Point, c: Point) -> int:
    """1 if a, b, c turn counterclockwise, -1 if clockwise, 0 if they are on one line."""
    if a is b or a is c or b is c:
        return 0
    if isinstance(c[0], mpq) and c[0].denominator.bit_length() > LONG_BITS:
        (bx, p), (cy, q), (by, r), (cx, s) = (
            _difference(end[axis], a[axis]) for end, axis in ((b, 0), (c, 1), (b, 1), (c, 0))
        )
        left, right = bx * cy * (r * s), by * cx * (p * q)
    else:
        left, right = (b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])
    return 0 if left == right else 1 if left > right else -1


def _difference(x: Any, y: Any) -> tuple[Any, Any]:
    """The numerator and the positive denominator of x - y, not reduced."""
    (p, q), (r, s) = x.as_integer_ratio(), y.as_integer_ratio()
    return p * s - r * q, q * s


def lies_on(p: Point, a: Point, b: Point) -> bool:
    """Whether p is on the closed segment ab."""
    return (a <= p <= b or b <= p <= a) and turn(a, b, p) == 0


def segments_meet(a: Point, b: Point, c: Point, d: Point, but: Collection[Point] = ()) -> bool:
    """Whether the closed segments ab and cd share a point that is not in `but`."""
    c_side, d_side = turn(a, b, c), turn(a, b, d)
    if c_side * d_side > 0:
        return False
    a_side, b_side = turn(c, d, a), turn(c, d, b)
    if a_side * b_side > 0:
        return False
    sides = (a_side, b_side, c_side, d_side)
    if all(sides):
        return True
    if any(sides):  # not parallel, so they meet in the one end that is on the other's line
        return (a, b, c, d)[sides.index(0)] not in but
    # On one line, where the order of tuples is the order along it.
    first, last = max(min(a, b), min(c, d)), min(max(a, b), max(c, d))
    return first < last or (first == last and first not in but)
