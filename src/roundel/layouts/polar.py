"""A drawing as angles and ring gaps, which keep their precision where coordinates lose it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, make_geometry, polar_points, round_the_rings

# With a smaller gap, rounding takes a vertex off its ring by over a millionth of that gap.
LEAST_FLOAT_GAP = 1e-9


@dataclass(frozen=True, eq=False)
class Polar:
    """The outer levels of a drawing, or all of them. The outer radius is 1."""

    level: Ints  # of every vertex; 0 is the outermost
    angle: Floats  # of every vertex; meaningless where its level is not placed
    gap: Floats  # from each placed level's ring to the next, and from the last to the centre

    @cached_property
    def radius(self) -> Floats:
        outward = np.cumsum(self.gap[::-1])
        return outward[::-1] / float(outward[-1])

    @property
    def centred(self) -> bool:
        """Whether the last ring is a lone vertex at the centre."""
        return bool(self.gap[-1] == 0)

    @property
    def placed(self) -> Ints:
        return np.flatnonzero(self.level < len(self.gap))

    @property
    def fits_floats(self) -> bool:
        return bool(self.gap[:-1].min(initial=1) >= LEAST_FLOAT_GAP)

    @property
    def even_spacing(self) -> float:
        """The distance between its vertices if they filled the disk evenly."""
        return math.sqrt(math.pi / len(self.level))

    def points(self) -> Floats:
        return polar_points(self.radius[self.level], self.angle)

    def geometry(self, edges: Ints) -> Geometry:
        ring = len(self.gap) - 1 - self.level
        return make_geometry(ring, self.radius[::-1].copy(), self.points(), edges)


def outer_ring(cycle: list[int], level: Ints) -> Polar:
    """The outer cycle, evenly spread, with a side at the bottom."""
    angle = np.zeros(len(level))
    angle[cycle] = (np.arange(len(cycle)) + 0.5) * math.tau / len(cycle) - math.pi / 2
    return Polar(level, angle, np.ones(1))


@dataclass(frozen=True, eq=False)
class RingOrder:
    """Each vertex that shares its ring, and the next one counterclockwise."""

    vertex: Ints
    following: Ints
    turns: Floats  # the whole turns that make the difference of their angles the arc between them

    @property
    def terms(self) -> Ints:
        """The distances between neighbours, as terms of an energy."""
        return np.column_stack([self.vertex, self.following, self.following])

    def holds(self, angle: Floats) -> bool:
        return bool((angle[self.following] - angle[self.vertex] + self.turns > 0).all())


def ring_order(drawing: Polar) -> RingOrder:
    placed = drawing.placed
    vertex, following = placed[[*round_the_rings(drawing.level[placed], drawing.angle[placed])]]
    vertex, following = vertex[vertex != following], following[vertex != following]
    whole = np.floor((drawing.angle[following] - drawing.angle[vertex]) / math.tau)
    return RingOrder(vertex, following, -math.tau * whole)
