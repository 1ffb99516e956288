"""A drawing as a linkage: vertices slide along rings, rings grow or shrink, and edges follow.

Points are complex numbers, in font sizes. A point of an edge from u to v is u + z (v - u) for a
constant z, so a curve keeps its shape. The variables are the anchors' angles, then the radii. The
anchors are the vertices, then the ring captions.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Complexes, Floats, Ints, places_in_runs
from roundel.model.geometry import Geometry

MOST_PIECES = 8  # segments that stand for a curve
MOST_CAPTIONS = 6  # more rings share so many
CAPTION_RAYS = np.linspace(0, math.tau, 48, endpoint=False)
AS_COMPLEX = np.array([1, 1j])


class Pieces(NamedTuple):
    """Segments that follow two anchors, from z = `start` to z = `end`."""

    u: Ints
    v: Ints
    start: Complexes
    end: Complexes

    def at(self, points: Complexes) -> tuple[Complexes, Complexes]:
        first, chord = points[self.u], points[self.v] - points[self.u]
        return first + self.start * chord, first + self.end * chord

    def z(self, piece: Ints, share: Floats) -> Complexes:
        return np.asarray(self.start[piece] + share * (self.end - self.start)[piece])


@dataclass(frozen=True, eq=False)
class Pose:
    ring: Ints  # of each anchor
    values: Floats  # of the variables

    @property
    def angle(self) -> Floats:
        return self.values[: len(self.ring)]

    @property
    def radii(self) -> Floats:
        return self.values[len(self.ring) :]

    @cached_property
    def points(self) -> Complexes:
        return np.asarray(self.radii[self.ring] * np.exp(1j * self.angle))

    def moved(self, step: Floats) -> "Pose":
        return Pose(self.ring, self.values + step)

    def turned(self, turn: float) -> "Pose":
        return Pose(self.ring, np.r_[self.angle + turn, self.radii])

    def rates(
        self, way: Complexes, *parts: tuple[Ints, Complexes | Floats | float]
    ) -> tuple[Ints, Floats]:
        """The variables that move a weighted sum of anchors along `way`, and how fast each does."""
        anchors = np.column_stack([anchor for anchor, _ in parts])
        weights = np.column_stack([way.conj() * weight for _, weight in parts])
        rate, ring = weights * np.exp(1j * self.angle)[anchors], self.ring[anchors]
        variables = np.hstack([anchors, len(self.ring) + ring])
        return variables, np.hstack([-rate.imag * self.radii[ring], rate.real])


@dataclass(frozen=True, eq=False)
class Linkage:
    geometry: Geometry
    scale: float  # font sizes in a unit of the geometry
    rest: Pose
    pieces: Pieces
    edge: Ints  # of each piece
    is_free: Bools  # whether each variable may change
    # A variable changes as its two leaders do, the second by this share. Most lead themselves.
    leaders: Ints
    share: Floats

    def geometry_at(self, pose: Pose) -> Geometry:
        before = self.geometry
        old, new = before.points @ AS_COMPLEX, pose.points[: len(before.points)] / self.scale
        u, v = np.repeat(before.edges, np.diff(before.bend_start), axis=0).T
        z = (before.bends @ AS_COMPLEX - old[u]) / (old[v] - old[u])
        points, bends = (
            np.column_stack([at.real, at.imag]) + 0.0
            for at in (new, new[u] + z * (new[v] - new[u]))
        )
        radii = np.where(self.is_free[len(pose.ring) :], pose.radii / self.scale, before.radii)
        return replace(before, points=points, bends=bends, radii=radii)


def linkage_of(task: LayoutTask, geometry: Geometry, fans: list[Ints], scale: float) -> Linkage:
    """The `fans` of leaves keep their even gaps, and the captions their common ray."""
    points, radii = geometry.points @ AS_COMPLEX, geometry.radii
    n, angle, (pieces, edge) = len(points), np.angle(points), _pieces(geometry)
    circles = np.flatnonzero(radii[: task.ranked])
    captioned = circles[:: -math.ceil(len(circles) / MOST_CAPTIONS)]
    ray = _clearest_ray(radii[captioned], np.r_[points, np.mean(pieces.at(points), axis=0)])
    ring = np.r_[geometry.ring, captioned]
    rest = Pose(ring, np.r_[angle, np.full(len(captioned), ray), radii * scale])
    may_grow = (np.arange(len(radii)) < task.ranked - 1) & (radii > 0) & (task.radii is None)
    is_free = np.r_[(ring < task.ranked) & (radii[ring] > 0), may_grow]
    leaders, share = np.tile(np.arange(len(is_free)), (2, 1)).T, np.zeros(len(is_free))
    leaders[n : len(ring)] = n
    for fan in fans:
        leaders[fan], share[fan] = (fan[0], fan[-1]), np.linspace(0, 1, len(fan))
    return Linkage(geometry, scale, rest, pieces, edge, is_free, leaders, share)


def _pieces(geometry: Geometry) -> tuple[Pieces, Ints]:
    """A curve's first and last segments are pieces, since they fix its place round its ends."""
    corners, first, length = geometry.corners()
    counts = np.minimum(length - 1, MOST_PIECES)
    edge = np.repeat(np.arange(len(counts)), counts)
    place, count, last = (
        places_in_runs(counts) + np.array([[0], [1]]),
        counts[edge],
        length[edge] - 1,
    )
    inner = 1 + (place - 1) * (last - 2) // np.maximum(count - 2, 1)
    corner = np.where(place == 0, 0, np.where(place == count, last, inner))
    points, (u, v) = geometry.points @ AS_COMPLEX, geometry.edges[edge].T
    start, end = (corners[first[edge] + corner] @ AS_COMPLEX - points[u]) / (points[v] - points[u])
    return Pieces(u, v, start, end), edge


def _clearest_ray(radii: Floats, ink: Complexes) -> float:
    places = np.exp(1j * CAPTION_RAYS)[:, None] * radii
    nearest = np.abs(places[..., None] - ink).min(axis=2) + 0.01 * radii.max()
    return float(CAPTION_RAYS[np.argmin((1 / nearest).sum(axis=1))])


def near(middle: Complexes, half: Complexes, start: Complexes, end: Complexes) -> tuple[Ints, Ints]:
    """The pairs of a box and a segment whose own box it meets. `half` is its half diagonal."""
    other, reach = (start + end) / 2, positive(end - start) / 2
    beside = np.abs(middle.real[:, None] - other.real) < half.real[:, None] + reach.real
    i, j = np.nonzero(beside)
    meets = np.abs(middle.imag[i] - other.imag[j]) < half.imag[i] + reach.imag[j]
    return i[meets], j[meets]


def foot(point: Complexes, start: Complexes, end: Complexes) -> Floats:
    """How far along each segment its nearest point lies, from 0 to 1."""
    chord = end - start
    along = ((point - start) * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-12)
    return np.asarray(along.clip(0, 1))


def positive(z: Complexes) -> Complexes:
    return np.asarray(np.abs(z.real) + 1j * np.abs(z.imag))
