"""Distances between points on the two curves, and how they change with the unknowns.

A drawing is one vector: the angle of each point, then the gap between the curves. Each distance is
worked out in a frame at one of its points, where no large numbers cancel.
"""

from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints

# A turn this small beside the products it is the difference of may be rounding.
SURE_TURN = 1e-10


class Frames:
    """Rows (p, a, b), each seen from its p, with x pointing away from the centre."""

    def __init__(self, state: Floats, inner: Bools, rows: Ints) -> None:
        gap, angle = state[-1], state[rows.T]
        self.depth = inner[rows.T].astype(float)
        self.radius = 1 - gap * self.depth
        turn = angle[1:] - angle[0]
        self.sine, self.drop = np.sin(turn), 2 * np.sin(turn / 2) ** 2
        self.x = gap * (self.depth[0] - self.depth[1:]) - self.radius[1:] * self.drop
        self.y = self.radius[1:] * self.sine
        self.cross = self.x[0] * self.y[1] - self.y[0] * self.x[1]

    def counterclockwise(self) -> Bools:
        sure: Bools = self.cross > SURE_TURN * np.abs(self.x[0] * self.y[1])
        return sure

    def cotangent(self) -> Floats:
        """Of the angle at p."""
        cotangent: Floats = (self.x[0] * self.x[1] + self.y[0] * self.y[1]) / self.cross
        return cotangent


class Distances(NamedTuple):
    """From each row's p to its segment ab. a may be b."""

    length: Floats
    slope: Floats  # (rows, 4): by the angles of p, a and b, and by the gap
    bowing: Floats  # (rows, 3): how sharply it can curve as the pairs pa, ab and bp turn


def distances(frames: Frames) -> Distances:
    x, y, radius, depth = frames.x, frames.y, frames.radius, frames.depth
    dx, dy = x[1] - x[0], y[1] - y[0]
    to_ends, span = np.hypot(x, y), np.hypot(dx, dy)
    span[span == 0] = np.inf
    share = np.clip(-(x[0] * dx + y[0] * dy) / span**2, 0, 1)
    beside, height = (share > 0) & (share < 1), frames.cross / span
    near_x = np.where(beside, height * dy / span, np.where(share == 1, x[1], x[0]))
    near_y = np.where(beside, -height * dx / span, np.where(share == 1, y[1], y[0]))
    length = np.hypot(near_x, near_y)
    nx, ny, shares = near_x / length, near_y / length, np.array([1 - share, share])
    cosine = 1 - frames.drop
    by_angle = shares * radius[1:] * (ny * cosine - nx * frames.sine)
    by_gap = depth[0] * nx - (shares * depth[1:] * (nx * cosine + ny * frames.sine)).sum(axis=0)
    slope = np.column_stack([-by_angle.sum(axis=0), *by_angle, by_gap])
    bowing = radius * radius[[1, 2, 0]] / np.array([to_ends[0], span, to_ends[1]])
    return Distances(length, slope, bowing.T)
