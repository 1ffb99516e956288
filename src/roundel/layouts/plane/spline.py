"""Smooth curves through given points, as polylines whose joints do not show."""

import math

import numpy as np
from scipy.interpolate import CubicSpline

from roundel.model.arrays import Floats

# A curve is cut into segments that turn by about this angle, from this many points on each span.
JOINT, SAMPLES = math.radians(3), 48


def spline_bends(path: Floats) -> Floats:
    """The bends of a polyline that follows the natural cubic spline through `path`."""
    if len(path) == 2:
        return path[:0]
    way = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    at, spans = CubicSpline(way, path, bc_type="natural"), len(path) - 1
    fine = np.interp(np.linspace(0, spans, SAMPLES * spans), np.arange(len(way)), way)
    dx, dy = np.diff(at(fine), axis=0).T
    turn = np.abs(np.diff(np.unwrap(np.arctan2(dy, dx))))
    # A long gentle stretch is cut too, or its chord would leave the room that the chain had.
    turned = np.cumsum(turn + JOINT / (3 * SAMPLES))
    count = max(math.ceil(turned[-1] / JOINT), 2)
    return np.asarray(at(np.interp(np.arange(1, count) * turned[-1] / count, turned, fine[1:-1])))
