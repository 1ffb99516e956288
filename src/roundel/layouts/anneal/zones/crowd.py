"""Vertices in the plane: where each may go, and a grid that tells who is near it."""

import math
from typing import Any, NamedTuple

import numpy as np

from roundel.geometry.kernels import wrapped
from roundel.layouts.anneal.board import NOBODY, REAL, WHOLE
from roundel.layouts.anneal.chance import signed, uniform
from roundel.layouts.anneal.tracks import Tracks
from roundel.layouts.anneal.zones.annuli import BODY, body_radii, has_centre
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints, Records
from roundel.model.geometry import polar_points
from roundel.model.graph import Adjacency
from roundel.model.jit import inner_kernel, lean_kernel

# Vertices push each other away up to this many times their least distance.
COMFORT = 3.2
HARDEST_PUSH = 0.7  # closer than this share of the least distance, the push grows no more
# A vertex keeps this many bodies from its zone's borders, but at most a share of the zone's width.
MARGIN, MOST_MARGIN = 1.3, 0.4
BORDER_REACH = 0.5  # past that margin, a border still pushes this far
NUDGE = 1e-3  # towards the middle of a wedge, in its half widths

SPOT = np.dtype(
    [
        ("x", REAL),
        ("y", REAL),
        ("body", REAL),
        ("weight", REAL),  # how hard it pushes: the more edges pull on it, the harder
        ("next", WHOLE),  # in its cell of the grid
        ("lifted", WHOLE),  # out of the grid
        ("pinned", WHOLE),  # annealing does not move it
        ("ring", WHOLE),
        ("inner", REAL),  # its least and greatest distance from the centre
        ("outer", REAL),
        ("heading", REAL),  # the middle of its wedge
        ("spread", REAL),  # and how far it may turn from there; pi without sectors
    ]
)


class Crowd(NamedTuple):
    spots: Records
    adjacency: Adjacency
    first: Ints  # (side, side): the first vertex in each cell
    cell: float  # its width: no vertex pushes farther

    @property
    def points(self) -> Floats:
        return np.column_stack([self.spots["x"], self.spots["y"]])

    @property
    def outer(self) -> float:
        return math.sqrt(len(self.spots))

    def copy(self) -> "Crowd":
        return self._replace(spots=self.spots.copy(), first=self.first.copy())


def make_crowd(
    task: LayoutTask, zones: Floats, tracks: Tracks, angle: Floats, rng: np.random.Generator
) -> Crowd:
    """Every vertex at its angle, anywhere across its zone. They may overlap."""
    spots, (inner, outer) = np.zeros(task.graph.n, SPOT), zones[task.ring].T
    spots["body"], spots["weight"] = body_radii(task), task.graph.degree + 1
    margin = np.minimum(MARGIN * spots["body"], MOST_MARGIN * (outer - inner))
    spots["inner"], spots["outer"] = np.where(inner > 0, inner + margin, 0), outer - margin
    spots["ring"], spots["spread"] = task.ring, math.pi
    if len(tracks.wedges) > 1:
        spots["heading"], spots["spread"] = tracks.sectors(task.ring)
    if has_centre(task):
        spots["outer"][task.ring == 0] = 0
    radius = np.sqrt(rng.uniform(spots["inner"] ** 2, spots["outer"] ** 2))
    spots["x"], spots["y"] = polar_points(radius, angle).T
    cell = 2 * COMFORT * max(float(spots["body"].max()), BODY)
    side = 2 * math.ceil(math.sqrt(len(spots)) / cell) + 4  # the outermost cells stay empty
    return Crowd(spots, task.graph.adjacency, np.full((side, side), NOBODY), cell)


@inner_kernel
def _cell(crowd: Crowd, value: float) -> int:
    return int(value / crowd.cell + len(crowd.first) / 2)


@inner_kernel
def drop(crowd: Crowd, v: int, x: float, y: float) -> None:
    """Put a lifted vertex down."""
    spot, column, row = crowd.spots[v], _cell(crowd, x), _cell(crowd, y)
    spot["x"], spot["y"], spot["lifted"] = x, y, 0
    spot["next"], crowd.first[column, row] = crowd.first[column, row], v


@inner_kernel
def lift(crowd: Crowd, v: int) -> None:
    spot = crowd.spots[v]
    column, row = _cell(crowd, spot["x"]), _cell(crowd, spot["y"])
    spot["lifted"], w = 1, crowd.first[column, row]
    if w == v:
        crowd.first[column, row] = spot["next"]
        return
    while crowd.spots[w]["next"] != v:
        w = crowd.spots[w]["next"]
    crowd.spots[w]["next"] = spot["next"]


def fill_grid(crowd: Crowd) -> None:
    crowd.first[:] = NOBODY
    _drop_all(crowd)


@lean_kernel
def _drop_all(crowd: Crowd) -> None:
    for v in range(len(crowd.spots)):
        drop(crowd, v, crowd.spots[v]["x"], crowd.spots[v]["y"])


@inner_kernel
def confine(spot: Any, x: float, y: float) -> tuple[float, float]:
    """The nearest place, by radius and by angle, where the vertex may be."""
    radius = math.sqrt(x * x + y * y)
    allowed = min(max(radius, spot["inner"]), spot["outer"])
    if spot["spread"] < math.pi or radius == 0:
        turn = wrapped(math.atan2(y, x) - spot["heading"])
        angle = spot["heading"] + min(max(turn, -spot["spread"]), spot["spread"])
        return allowed * math.cos(angle), allowed * math.sin(angle)
    return x * (allowed / radius), y * (allowed / radius)


@inner_kernel
def crowding(crowd: Crowd, v: int, x: float, y: float) -> tuple[float, float, float, int]:
    """For a lifted vertex at (x, y): what others and its borders cost it, and their push.

    The last value is a vertex that it overlaps, or NOBODY.
    """
    spot, blocker = crowd.spots[v], NOBODY
    cost = push_x = push_y = 0.0
    for column in range(_cell(crowd, x) - 1, _cell(crowd, x) + 2):
        for row in range(_cell(crowd, y) - 1, _cell(crowd, y) + 2):
            w = crowd.first[column, row]
            while w != NOBODY:
                other = crowd.spots[w]
                dx, dy, least = x - other["x"], y - other["y"], spot["body"] + other["body"]
                if dx * dx + dy * dy < (COMFORT * least) ** 2:
                    distance = math.sqrt(dx * dx + dy * dy) + 1e-12
                    blocker = w if distance < least else blocker
                    felt = max(distance, HARDEST_PUSH * least)
                    nearness = COMFORT * least / felt
                    weight = math.sqrt(spot["weight"] * other["weight"])
                    cost += weight * (nearness - 1) ** 2
                    push = 2 * weight * (nearness - 1) * nearness / (felt * distance)
                    push_x, push_y = push_x + push * dx, push_y + push * dy
                w = other["next"]
    radius = math.sqrt(x * x + y * y) + 1e-12
    outward = max(1 - (radius - spot["inner"]) / BORDER_REACH, 0.0) * (spot["inner"] > 0)
    inward = max(1 - (spot["outer"] - radius) / BORDER_REACH, 0.0)
    cost += spot["weight"] * (outward**2 + inward**2)
    push = 2 * spot["weight"] * (outward - inward) / (BORDER_REACH * radius)
    return cost, push_x + push * x, push_y + push * y, blocker


@inner_kernel
def scatter(spot: Any, x: float, y: float, reach: float, state: Any) -> tuple[float, float]:
    """A random place near (x, y) where the vertex may be, and never exactly on its limits."""
    to_x, to_y = x + reach * signed(state), y + reach * signed(state)
    x, y = confine(spot, to_x, to_y)
    if spot["spread"] < math.pi:
        side = x * math.sin(spot["heading"]) - y * math.cos(spot["heading"])
        turn = math.copysign(NUDGE * spot["spread"] * uniform(state), side)
        return confine(spot, x - turn * y, y + turn * x)
    return x, y
