"""What makes a drawing on two curves hard to read, as a sum of powers of distances."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from roundel.layouts.two_curves.distances import Distances, Frames, distances
from roundel.layouts.two_curves.mesh import Mesh
from roundel.model.arrays import Bools, Floats, Ints

# Weights, beside 1 for the distance from a point to a drawn edge.
UNDRAWN = 0.002  # only keeps the triangle from folding
ALONG_CURVE = 0.3  # a chord is close to the points it passes, and still easy to follow
SPACING = 2.0  # of neighbours on a curve
GAP = 1.0  # for each point; keeps the curves apart
CENTRE = 0.25  # for each point; keeps the inner curve from shrinking
END = 0.003  # keeps the outer curve's ends just above the axis
PULL = 0.2  # on the squared length of a spoke, so that spokes do not lean without need

RIDGE = 1e-12  # added to the diagonal, relative to it, so that rounding leaves it regular
PAIRS = np.array([[1, -1, 0, 0], [0, 1, -1, 0], [-1, 0, 1, 0]])  # pa, ab and bp
LIMIT_SLOPES = [[0, 0, 0, 1], [0, 0, 0, -1], [1, 0, 0, 0], [0, -1, 0, 0]]


@dataclass(frozen=True, eq=False)
class Energy:
    """Σ weight / distance^power, over rows (p, a, b) and then over four limits on the unknowns."""

    inner: Bools
    rows: Ints  # the triangles' corners come first; a pair of points is (p, a, a)
    corner_count: int
    ends: tuple[int, int]  # of the outer curve
    weight: Floats
    power: Floats

    def measure(self, state: Floats) -> Distances | None:
        """None if the drawing is not surely crossing-free."""
        gap, right, left = state[-1], state[self.ends[0]], state[self.ends[1]]
        limits = np.array([gap, 1 - gap, right, math.pi - left])
        frames = Frames(state, self.inner, self.rows)
        if not ((limits > 0).all() and frames.counterclockwise()[: self.corner_count].all()):
            return None
        own = distances(frames)
        return Distances(
            np.append(own.length, limits),
            np.vstack([own.slope, LIMIT_SLOPES]),
            np.vstack([own.bowing, np.zeros((4, 3))]),
        )

    def total(self, measured: Distances | None) -> float:
        return float((self.weight / measured.length**self.power).sum()) if measured else math.inf

    def step(self, measured: Distances, damping: float) -> Floats:
        """A Gauss-Newton step, damped where turning two points against each other bends a term."""
        size = len(self.inner) + 1
        points = np.vstack([self.rows, [[*self.ends, 0]] * 4])
        columns = np.column_stack([points, np.full(len(points), size - 1)])
        force = self.power * self.weight / measured.length ** (self.power + 1)
        curve = (self.power + 1) * force / measured.length
        blocks = np.einsum("t,ti,tj->tij", curve, measured.slope, measured.slope)
        springs = damping * np.abs(force)[:, None] * measured.bowing
        blocks += np.tensordot(springs, PAIRS[:, :, None] * PAIRS[:, None, :], 1)
        blocks *= 1 + RIDGE * np.eye(4)
        places = columns.repeat(4, axis=1).ravel(), np.tile(columns, 4).ravel()
        matrix = csc_array((blocks.ravel(), places), shape=(size, size))
        push = np.bincount(columns.ravel(), (force[:, None] * measured.slope).ravel(), size)
        try:
            factors = splu(matrix, "COLAMD", 0, options={"SymmetricMode": True})
        except RuntimeError:  # singular in floats, so there is no step to take
            return np.zeros(size)
        return np.nan_to_num(factors.solve(push.astype(np.float64)), posinf=0, neginf=0)


def energy_of(mesh: Mesh, state: Floats, power: float) -> Energy:
    """The terms within each triangle, across each undrawn edge, and along each curve."""
    inner, corners, n = np.array(mesh.inner), mesh.corners(), len(mesh.inner)
    # Without these, the diagonal of a four-sided face would make it lean.
    across = np.concatenate([np.roll(mesh.loose_quads(), i, axis=1)[:, :3] for i in (1, 3)])
    across = np.concatenate([across, across[:, ::-1]])
    segments = np.array(sorted(mesh.drawn), np.int64)

    def is_drawn(rows: Ints) -> Bools:
        return np.isin(rows[:, 1] * n + rows[:, 2], segments[:, 0] * n + segments[:, 1])

    near = np.vstack([corners, across[is_drawn(across)]])
    mixed = inner[near].any(axis=1) & ~inner[near].all(axis=1)
    order = np.lexsort((state[:-1], inner))
    pairs = np.column_stack([order[:-1], order[1:]])[inner[order[:-1]] == inner[order[1:]]]
    spokes = segments[inner[segments[:, 0]] > inner[segments[:, 1]]]
    rows = np.vstack([near, pairs[:, [0, 1, 1]], spokes[:, [0, 1, 1]]])
    weight = np.concatenate(
        [
            np.where(is_drawn(near), np.where(mixed, 1, ALONG_CURVE), UNDRAWN * mixed),
            np.full(len(pairs), SPACING),
            np.full(len(spokes), PULL * mesh.vertex_count**power),
            [GAP * n, CENTRE * n, END, END],
        ]
    )
    powers = np.repeat([power, -2, power], [len(near) + len(pairs), len(spokes), 4])
    return Energy(inner, rows, len(corners), (mesh.outer[0], mesh.outer[-1]), weight, powers)
