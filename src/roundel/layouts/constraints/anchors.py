"""The angles that pins and an earlier drawing ask for, and how firmly each vertex is held there."""

from dataclasses import replace

import numpy as np

from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Floats
from roundel.model.geometry import Geometry, wrapped

# The cost of turning a vertex by a radian, in crossings for each two of its edges: if its ring,
# sector or neighbours changed, and if they did not.
CHANGED_ANCHOR, SETTLED_ANCHOR = 0.75, 1.3
# Any turn costs as much as this many radians more, so that a vertex without a reason stays exactly.
LEAVING = 0.08
# With old angles for fewer than this share of the vertices, they are no start for a search.
WARM_SHARE = 0.5
ROUNDING = 1e-9  # of the outer radius


def is_constrained(task: LayoutTask) -> bool:
    """Whether the drawing may not be turned, mirrored or replaced by a construction."""
    return task.partial_sweep is not None or task.pins is not None or task.earlier is not None


def pinned(task: LayoutTask) -> Bools:
    return np.zeros(task.graph.n, dtype=bool) if task.pins is None else ~np.isnan(task.pins)


def home_angles(task: LayoutTask) -> Floats:
    """Each vertex's pin, or else its earlier angle, or else NaN."""
    home = np.full(task.graph.n, np.nan) if task.earlier is None else task.earlier.angle
    return home if task.pins is None else np.where(pinned(task), task.pins, home)


def anchor_weights(task: LayoutTask) -> Floats:
    """What it costs to turn each vertex a radian away from its earlier angle."""
    if task.earlier is None:
        return np.zeros(task.graph.n)
    weight = np.where(task.earlier.settled, SETTLED_ANCHOR, CHANGED_ANCHOR)
    return np.asarray(weight * (1 + task.graph.degree / 2) * ~np.isnan(task.earlier.angle))


def starts_warm(task: LayoutTask) -> bool:
    """Whether the earlier angles are the start, and the search only mends them."""
    return task.earlier is not None and bool((~np.isnan(task.earlier.angle)).mean() >= WARM_SHARE)


def only_pins_move(task: LayoutTask) -> bool:
    """Whether nothing but pins differs from the earlier drawing."""
    return task.earlier is not None and bool(task.earlier.settled.all())


def warm_angles(task: LayoutTask, rng: np.random.Generator) -> Floats:
    """The home angles, with each other vertex at the circular mean of its placed neighbours."""
    angle, (u, v) = home_angles(task).copy(), np.r_[task.graph.edges, task.graph.edges[:, ::-1]].T
    has_direction = (task.ring > 0) | (task.ring_sizes[0] > 1)
    while np.isnan(angle).any():
        step = np.isnan(angle[u]) & ~np.isnan(angle[v]) & has_direction[v]
        if not step.any():
            break
        x, y = (np.bincount(u[step], part(angle[v[step]]), len(angle)) for part in (np.cos, np.sin))
        angle[u[step]] = np.arctan2(y, x)[u[step]]
    return np.where(np.isnan(angle), rng.uniform(-np.pi, np.pi, len(angle)), angle)


def turned_to_homes(task: LayoutTask, angle: Floats) -> Floats:
    """A start, turned and perhaps mirrored so that it fits the home angles best."""
    home = home_angles(task)
    known = ~np.isnan(home)
    if not known.any():
        return angle
    fits = [(np.exp(1j * (home - way * angle)[known]).sum(), way) for way in (1, -1)]
    fit, way = max(fits, key=lambda pair: round(abs(pair[0]), 6))
    return np.asarray(wrapped(way * angle + np.angle(fit)))


def with_earlier_points(task: LayoutTask, geometry: Geometry) -> Geometry:
    """Vertices that differ from their earlier points only by rounding get those very points."""
    if task.earlier is None:
        return geometry
    return replace(
        geometry,
        points=np.where(unmoved(task, geometry)[:, None], task.earlier.points, geometry.points),
    )


def unmoved(task: LayoutTask, geometry: Geometry) -> Bools:
    if task.earlier is None:
        return np.zeros(task.graph.n, dtype=bool)
    distance = np.hypot(*(geometry.points - task.earlier.points).T)
    return np.asarray(distance <= ROUNDING * geometry.radii[-1])
