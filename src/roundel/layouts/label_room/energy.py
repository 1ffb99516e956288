"""What pushes and holds the linkage. Lengths are in font sizes."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.constructions.spirals.curves import straight_limit
from roundel.layouts.label_room.labels import HALF_HARM, SOON, Labels, Overlaps
from roundel.layouts.label_room.linkage import Linkage, Pose, foot, near
from roundel.layouts.radii import PROMISED_UNEVENNESS
from roundel.layouts.spacing import SPACING, least_angles
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.geometry import round_the_rings, wrapped

# The weights were tuned together, on the labels that pictures of everyday files drop, turn or lay
# on an edge, and then by eye.
OVERLAP, SHALLOW = 14.0, 0.4  # below that depth, the push on a label fades
PAGE = 1.5  # against a label that widens the page
# A vertex needs the area of its label and this much, and a share more for each edge, up to a limit.
OWN_AREA, PER_EDGE, MOST_EDGES = 6.0, 0.5, 6
REPULSION, REACH = 10.0, 1.5  # in roots of that area
DRIFT = 1.0  # from all other vertices, however far, into the empty parts of the disk
# Edges repel vertices, and more weakly the corners of curves, from these distances.
OFF_VERTEX, OFF_CORNER, VERTEX_REACH, CORNER_REACH = 10.0, 0.6, 3.0, 2.0
# An edge resists a change of its length, and of the arc that it spans, the less the longer it is.
STRETCH, SHEAR = 0.25, 0.25
SLANT, TOO_FLAT = math.radians(70), 0.5  # and much more, to lean farther than this from its ray
CHAIN = 0.8  # against a bend at a vertex with one edge inward and one outward
GAP_CHANGE = 0.6  # against the relative change of a gap between rings, for each vertex
SHORT_GAP = 3.0  # a shorter one has no room for an arrow
YIELD = 0.9  # a distance that is too short already may shrink to this share
WALL, LEAST_SLACK = 0.5, 0.05  # against the inverse of what is left before a promise breaks
DAMPING, RING_LEVER = 0.02, 3.0  # against any move; a ring counts so many times its own


class Part(NamedTuple):
    """Terms of the energy, a row each. None may fall by as much as its `slack`."""

    rates: tuple[Ints, Floats]
    slope: Floats
    curvature: Floats
    slack: Floats | float = math.inf


def _wall(variables: Ints, factors: Floats, slack: Floats) -> Part:
    slack = np.maximum(slack, LEAST_SLACK)
    return Part((variables, factors), -WALL / slack**2, WALL * (2 / slack + 5) / slack**2, slack)


class Energy:
    """Its curvatures are those along each term's own direction, as in Gauss and Newton's method."""

    def __init__(self, task: LayoutTask, linkage: Linkage, labels: Labels) -> None:
        self.task, self.linkage, self.labels = task, linkage, labels
        self.spacing = SPACING * unit_length(task.ring, linkage.rest.radii)

    def parts(self, pose: Pose, overlaps: Overlaps) -> list[Part]:
        return [
            self._labels(pose, overlaps),
            self._page(pose, overlaps),
            self._clearances(pose),
            self._repulsion(pose),
            self._drift(pose),
            self._stretch(pose),
            self._shear(pose),
            self._chains(pose),
            self._ring_order(pose),
            *self._ring_gaps(pose),
        ]

    def _labels(self, pose: Pose, overlaps: Overlaps) -> Part:
        """A deep overlap pushes less than one that a short move would end."""
        on, z, depth = self.labels.obstacles, overlaps.z, overlaps.depth + SOON
        u, v = on.u[overlaps.obstacle], on.v[overlaps.obstacle]
        rates = pose.rates(overlaps.way, (overlaps.label, 1.0), (u, z - 1), (v, -z))
        weight = OVERLAP * HALF_HARM / (depth + HALF_HARM) ** 2 / np.maximum(depth, SHALLOW)
        return Part(rates, -weight * depth, weight)

    def _page(self, pose: Pose, overlaps: Overlaps) -> Part:
        label = np.flatnonzero(overlaps.overhang)
        rates = pose.rates(np.sign(pose.points[label].real) + 0j, (label, 1.0))
        return Part(rates, PAGE * overlaps.overhang[label], np.full(len(label), PAGE))

    @cached_property
    def _crossing(self) -> Bools:
        """Whether two edges cross at the start, or are the same."""
        start, end = self.linkage.pieces.at(self.linkage.rest.points)
        one, other = (((x[:, None] - start) * (end - start).conj()).imag for x in (start, end))
        straddles = one * other < -1e-9
        crossing = np.eye(self.task.graph.m, dtype=bool)
        crossing[tuple(self.linkage.edge[[*np.nonzero(straddles & straddles.T)]])] = True
        return crossing

    def _clearances(self, pose: Pose) -> Part:
        """No edge comes to cross another unless a vertex, or a corner of a curve, passes one."""
        pieces, edge, n = self.linkage.pieces, self.linkage.edge, self.task.graph.n
        points, corner = pose.points, np.flatnonzero(np.diff(edge, prepend=-1) == 0)
        start, end = pieces.at(points)
        point, own = np.r_[points[:n], start[corner]], np.r_[np.zeros(n), pieces.start[corner]]
        u, v = np.r_[:n, pieces.u[corner]], np.r_[:n, pieces.v[corner]]
        reach = np.repeat([VERTEX_REACH, CORNER_REACH], [n, len(corner)])
        i, j = near(point, reach * (1 + 1j), start, end)
        share = foot(point[i], start[j], end[j])
        apart = point[i] - start[j] - share * (end - start)[j]
        may_meet, of_curve = (pieces.u[j] == i) | (pieces.v[j] == i), i >= n
        may_meet[of_curve] = self._crossing[edge[corner[i[of_curve] - n]], edge[j[of_curve]]]
        kept = ~may_meet & (np.abs(apart) < reach[i])
        i, j, z, gap = i[kept], j[kept], pieces.z(j[kept], share[kept]), np.abs(apart[kept]) + 1e-9
        ends = (u[i], 1 - own[i]), (v[i], own[i]), (pieces.u[j], z - 1), (pieces.v[j], -z)
        weight = np.where(i < n, OFF_VERTEX, OFF_CORNER)
        slope = weight * (reach[i] ** -2 - gap**-2)
        return Part(pose.rates(apart[kept] / gap, *ends), slope, 2 * weight / gap**3, gap)

    @cached_property
    def _need(self) -> Floats:
        """The radius that each vertex would like to have to itself."""
        half, outer = self.labels.half[: self.task.graph.n], self.linkage.rest.radii[-1]
        edges = self.task.graph.degree.clip(0, MOST_EDGES)
        area = (OWN_AREA + 4 * half.real * half.imag) * (1 + PER_EDGE * edges)
        return np.asarray(REACH * np.sqrt(area * min(outer**2 / area.sum(), 1)))

    def _repulsion(self, pose: Pose) -> Part:
        need = self._need
        points = pose.points[: len(need)]
        i, j = np.nonzero(np.triu(np.abs(points[:, None] - points) < need[:, None] + need, 1))
        apart, reach = points[i] - points[j], need[i] + need[j]
        gap, weight = np.abs(apart), REPULSION * (reach / (2 * need.mean())) ** 2
        rates = pose.rates(apart / gap, (i, 1.0), (j, -1.0))
        return Part(rates, weight * (1 / reach - 1 / gap), weight / gap**2)

    def _drift(self, pose: Pose) -> Part:
        """It acts along the rings only, and damping stands in for its curvature."""
        n, lever, mass = self.task.graph.n, levers(pose), self._need**2 / (self._need**2).mean()
        apart = pose.points[:n, None] - pose.points[:n]
        field = (apart * (mass / (apart.real**2 + apart.imag**2 + VERTEX_REACH**2))).mean(axis=1)
        slope = np.zeros(len(lever))
        slope[:n] = -DRIFT * pose.radii[-1] * mass * (field * np.exp(-1j * pose.angle[:n])).imag
        each = np.arange(len(lever))[:, None], lever[:, None]
        return Part(each, slope, np.full(len(lever), DAMPING))

    @cached_property
    def _springs(self) -> tuple[Floats, Floats]:
        """Each edge's first length, and its stiffness. A wide curve magnifies what its ends do."""
        linkage, start = self.linkage, self.linkage.pieces.start
        length = np.abs(np.diff(linkage.rest.points[self.task.graph.edges])[:, 0])
        bow = np.ones(len(length))
        np.maximum.at(bow, linkage.edge, np.abs(start) + np.abs(1 - start))
        return length, bow**2 / length

    def _stretch(self, pose: Pose) -> Part:
        (u, v), (before, stiffness) = self.task.graph.edges.T, self._springs
        chord = pose.points[v] - pose.points[u]
        rates = pose.rates(chord / np.abs(chord), (v, 1.0), (u, -1.0))
        return Part(rates, STRETCH * stiffness * (np.abs(chord) - before), STRETCH * stiffness)

    def _shear(self, pose: Pose) -> Part:
        rest, edges, weight = self.linkage.rest, self.task.graph.edges, SHEAR * self._springs[1]
        inner, outer = np.sort(pose.radii[pose.ring[edges]]).T
        before = wrapped(np.diff(rest.angle[edges])[:, 0])
        span = before + np.diff((pose.angle - rest.angle)[edges])[:, 0]
        limit = np.maximum(straight_limit(inner, outer, SLANT), np.abs(before))
        excess, radius = (span - span.clip(-limit, limit)) * (inner < outer), np.sqrt(inner * outer)
        slope = radius * (weight * (span - before) + TOO_FLAT * excess)
        return Part((edges, np.outer(radius, [-1, 1])), slope, weight + TOO_FLAT * (excess != 0))

    @cached_property
    def _joints(self) -> tuple[Ints, Ints, Ints]:
        graph, ring = self.task.graph, self.task.ring
        middle = np.flatnonzero(graph.degree == 2)
        a, b = (graph.adjacency.neighbour[graph.adjacency.start[middle] + k] for k in (0, 1))
        passes = (ring[a] - ring[middle]) * (ring[b] - ring[middle]) < 0
        return a[passes], middle[passes], b[passes]

    def _chains(self, pose: Pose) -> Part:
        (a, middle, b), points = self._joints, pose.points
        chord, share = points[b] - points[a], foot(points[middle], points[a], points[b])
        way = 1j * chord / np.abs(chord)
        aside = ((points[middle] - points[a]) * way.conj()).real
        weight = CHAIN * (2 * VERTEX_REACH / np.abs(chord)) ** 2
        rates = pose.rates(way, (middle, 1.0), (a, share - 1), (b, -share))
        return Part(rates, weight * aside, weight)

    @cached_property
    def _ring_mates(self) -> tuple[Ints, Ints, Floats, Floats]:
        """Each vertex and the next, the whole turns between their angles, and their least arc."""
        rest, ring = self.linkage.rest, self.task.ring
        a, b = round_the_rings(ring, rest.angle[: len(ring)])
        a, b = a[a != b], b[a != b]
        laps, angle = np.divmod(rest.angle[b] - rest.angle[a], math.tau)
        least = least_angles(self.task, self.linkage.geometry.radii)
        least = np.minimum((least[a] + least[b]) / 2, YIELD * angle)
        radius = rest.radii[ring[a]]
        promised = 2 * np.arcsin(np.minimum(self.spacing / (2 * radius), 1))
        return a, b, math.tau * laps, np.maximum(least, promised) * radius

    def _ring_order(self, pose: Pose) -> Part:
        a, b, laps, least = self._ring_mates
        radius, angle = pose.radii[pose.ring[a]], pose.angle[b] - pose.angle[a] - laps
        variables = np.column_stack([a, b, len(pose.ring) + pose.ring[a]])
        return _wall(variables, np.column_stack([-radius, radius, angle]), radius * angle - least)

    def _ring_gaps(self, pose: Pose) -> tuple[Part, Part, Part]:
        ring, rest = np.flatnonzero(pose.radii), self.linkage.rest.radii
        gap, before = (np.diff(radii, prepend=0)[ring] for radii in (pose.radii, rest))
        variables = len(pose.ring) + np.column_stack([ring, ring - 1])
        factors = np.column_stack([np.ones(len(ring)), -1.0 * (ring > 0)])
        weight = GAP_CHANGE * self.task.graph.n / len(ring) / before**2
        least = np.maximum(np.minimum(SHORT_GAP, YIELD * before), self.spacing)
        most = 0.995 * PROMISED_UNEVENNESS
        i, j = np.nonzero(2 * gap > most * gap[:, None])
        pairs = np.hstack([variables[i], variables[j]]), np.hstack([most * factors[i], -factors[j]])
        return (
            Part((variables, factors), weight * (gap - before), weight),
            _wall(variables, factors, gap - least),
            _wall(*pairs, most * gap[i] - gap[j]),
        )


def levers(pose: Pose) -> Floats:
    """How much the picture moves with each variable."""
    return np.append(pose.radii[pose.ring], np.full(len(pose.radii), RING_LEVER))
