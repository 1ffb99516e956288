"""The shapes that an edge can take, and the kernels that sample and vary them.

A curve is a cubic Bézier curve in (along, aside) coordinates. For a BOW these run along the
straight edge and across it; for an ARC, around the centre and away from it. Lengths are in gaps
between rings.
"""

import math
from typing import Any

import numpy as np

from roundel.geometry.kernels import wrapped
from roundel.layouts.anneal.random_numbers import log_uniform, signed, uniform
from roundel.model.arrays import Floats
from roundel.model.jit import inner_kernel

STRAIGHT, BOW, ARC = 0, 1, 2
SHAPE = np.dtype(
    [
        ("kind", np.int64),
        ("sweep", np.float64),  # of an ARC: the angle from its first end to its second
        ("lead", np.float64),  # how far along the control points are, each from its own end
        ("trail", np.float64),
        ("rise", np.float64),  # how far aside they are: in edge lengths for a BOW
        ("fall", np.float64),
    ]
)
LONGEST_SWEEP = 1.6 * math.pi
LEAST_LEAD = 0.05  # a control point nearer to its end can make a tiny hook there
MOST_SEGMENTS = 256  # of one curve
# A curve that is refined afterwards is first cut at joints of about this angle.
FIRST_CUT = 0.3


@inner_kernel
def _segment_count(shape: Any, u: Any, v: Any, sampling: Any) -> int:
    """Enough segments to stay within the tolerance of the curve, and to turn gently."""
    bend = max(abs(2 * shape["rise"] - shape["fall"]), abs(2 * shape["fall"] - shape["rise"]))
    chord = math.sqrt((v["x"] - u["x"]) ** 2 + (v["y"] - u["y"]) ** 2)
    sag = 6 * bend * chord
    if shape["kind"] == ARC:
        turn, step = abs(shape["sweep"]), abs(v["radius"] - u["radius"])
        radius = max(u["radius"], v["radius"])
        sag = 6 * bend + turn * (radius * turn + 2 * step)
        uneven = abs(1 - 2 * shape["lead"] - shape["trail"])
        uneven = max(uneven, abs(1 - shape["lead"] - 2 * shape["trail"]))
        sag += 3 * uneven * min(turn * radius, step + 3 * bend)
    close = math.sqrt(sag / (8 * sampling["tolerance"]))
    gentle = min(sag / chord, 4.0) / max(sampling["corner"], FIRST_CUT)
    return min(max(int(max(close, gentle)) + 1, 3), int(sampling["most_segments"]))


@inner_kernel
def _point(shape: Any, u: Any, v: Any, t: float) -> tuple[float, float]:
    """The point of a curve at t, from 0 to 1."""
    early, late = 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t)
    along = early * shape["lead"] + late * (1 - shape["trail"]) + t * t * t
    aside = early * shape["rise"] + late * shape["fall"]
    if shape["kind"] == BOW:
        dx, dy = v["x"] - u["x"], v["y"] - u["y"]
        return u["x"] + along * dx - aside * dy, u["y"] + along * dy + aside * dx
    radius = u["radius"] + t * (v["radius"] - u["radius"]) + aside
    angle = u["angle"] + along * shape["sweep"]
    return radius * math.cos(angle), radius * math.sin(angle)


@inner_kernel
def _bow_climbs(shape: Any, u: Any, v: Any) -> bool:
    """It does if each leg of its control polygon leads away from the centre at every corner."""
    first, last = complex(u["x"], u["y"]), complex(v["x"], v["y"])
    second = first + (last - first) * complex(shape["lead"], shape["rise"])
    third = last + (last - first) * complex(-shape["trail"], shape["fall"])
    for leg in (second - first, third - second, last - third):
        for corner in (first, second, third, last):
            if (leg * corner.conjugate()).real * (v["radius"] - u["radius"]) < 0:
                return False
    return True


@inner_kernel
def _keep_outward(shape: Any, u: Any, v: Any) -> None:
    """Change the shape of an edge between two rings until it never turns back to the centre."""
    inner, third = min(u["radius"], v["radius"]), (v["radius"] - u["radius"]) / 3
    if shape["kind"] == BOW and _bow_climbs(shape, u, v):
        return
    if shape["kind"] != ARC:
        if u["x"] * v["x"] + u["y"] * v["y"] >= inner * inner:
            shape["kind"] = STRAIGHT
            return
        shape["kind"], shape["sweep"], shape["rise"], shape["fall"] = ARC, 0.0, 0.0, 0.0
        shape["lead"] = shape["trail"] = 1 / 3
    # The radius grows all the way if that of both control points lies between those of the ends.
    shape["rise"] = third * min(max(shape["rise"] / third, -0.9), 1.9)
    shape["fall"] = third * min(max(shape["fall"] / third, -1.9), 0.9)


@inner_kernel
def trace(shape: Any, u: Any, v: Any, sampling: Any, limits: Any, path: Floats) -> int:
    """Write the corners of the edge from vertex u to vertex v; return its number of segments."""
    if limits["outward"] and u["ring"] != v["ring"]:
        _keep_outward(shape, u, v)
    path[0, 0], path[0, 1], count = u["x"], u["y"], 1
    if shape["kind"] != STRAIGHT:
        if shape["kind"] == ARC:
            shape["sweep"] += wrapped(v["angle"] - u["angle"] - shape["sweep"])
        cuts, count = _segment_count(shape, u, v, sampling), 0
        for i in range(cuts):
            x, y = _point(shape, u, v, (i + 1) / cuts)
            pieces = 1
            if sampling["refined"]:
                mid_x, mid_y = _point(shape, u, v, (i + 0.5) / cuts)
                ax, ay = mid_x - path[count, 0], mid_y - path[count, 1]
                bx, by = x - mid_x, y - mid_y
                turn = 2 * abs(math.atan2(ax * by - ay * bx, ax * bx + ay * by))
                if i in (0, cuts - 1):  # there most of the turn may come at once
                    turn *= 2
                spare = int(sampling["most_segments"]) - count - (cuts - i)
                pieces += min(int(turn / sampling["corner"]), spare)
            for k in range(1, pieces):
                t = (i + k / pieces) / cuts
                path[count + k, 0], path[count + k, 1] = _point(shape, u, v, t)
            count += pieces
            path[count, 0], path[count, 1] = x, y
    path[count, 0], path[count, 1] = v["x"], v["y"]
    return count


@inner_kernel
def copy_shape(source: Any, target: Any) -> None:
    target["kind"], target["sweep"] = source["kind"], source["sweep"]
    target["lead"], target["trail"] = source["lead"], source["trail"]
    target["rise"], target["fall"] = source["rise"], source["fall"]


@inner_kernel
def follow_rings(shape: Any, u: Any, v: Any, status: Any) -> None:
    """The plainest curve that stays between its ends' rings, or beside their common ring."""
    shape["kind"] = ARC if min(u["radius"], v["radius"]) > 0 else STRAIGHT
    shape["sweep"] = wrapped(v["angle"] - u["angle"])
    shape["lead"] = shape["trail"] = 0.1 + 0.23 * uniform(status)
    height = 0.0
    if u["ring"] == v["ring"]:
        height = signed(status) * min(1.0, 0.5 * abs(shape["sweep"]) * u["radius"])
    shape["rise"] = shape["fall"] = height


@inner_kernel
def vary(shape: Any, u: Any, v: Any, status: Any, limits: Any) -> None:
    """Straighten a shape, nudge it, or put a new one in its place."""
    choice = uniform(status)
    if shape["kind"] != STRAIGHT and choice < 0.65:
        if choice < 0.05:
            shape["kind"] = STRAIGHT
            return
        size = log_uniform(status, 0.02, 0.6)
        height = size * (abs(shape["rise"]) + abs(shape["fall"]) + 0.1)
        both = signed(status) * height
        shape["rise"] += both + 0.5 * signed(status) * height
        shape["fall"] += both + 0.5 * signed(status) * height
        shape["lead"] = min(max(shape["lead"] + 0.4 * signed(status) * size, LEAST_LEAD), 0.7)
        shape["trail"] = min(max(shape["trail"] + 0.4 * signed(status) * size, LEAST_LEAD), 0.7)
        return
    follow_rings(shape, u, v, status)
    side = 1.0 if uniform(status) < 0.5 else -1.0
    if shape["kind"] == STRAIGHT or uniform(status) < 0.5:
        shape["kind"] = BOW
        height = side * log_uniform(status, 0.03, 0.8)
    else:
        other_way = shape["sweep"] - math.copysign(math.tau, shape["sweep"])
        if abs(other_way) < LONGEST_SWEEP and uniform(status) < 0.2:
            shape["sweep"] = other_way
        span = abs(shape["sweep"]) * max(u["radius"], v["radius"]) + 1
        height = side * log_uniform(status, 0.05, min(span, limits["outer"]))
    tilt = signed(status) * uniform(status)
    shape["rise"], shape["fall"] = height * (1 + tilt), height * (1 - tilt)
    shape["lead"] = LEAST_LEAD + 0.4 * uniform(status)
    shape["trail"] = LEAST_LEAD + 0.4 * uniform(status)
