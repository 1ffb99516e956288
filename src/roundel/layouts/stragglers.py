"""What lies far outside the rest. A few such vertices go to a corner of the page, which is free."""

import math
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.geometry.segments import segments_of
from roundel.layouts.radii import STRAGGLERS
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Complexes, Floats, Ints, places_in_runs
from roundel.model.connectivity import component_numbers
from roundel.model.geometry import (
    Geometry,
    angles_of,
    fan_of,
    polar_points,
    round_the_rings,
    wrapped,
)

TURNS = np.exp(1j * np.linspace(0, math.tau, 72, endpoint=False))
FAR = 1.15  # times the radius within which the others lie
BETWEEN, LONGEST_ARC = 0.06, 2.0  # in radians: from one component to the next, and for all
CLEAR = 1.03  # times the radius that edges reach
LEAST_GAIN = 0.04  # of the page's longer side; for less, the reading order stays
ONE_SIDED = 0.3  # of the outer radius: a drawing whose mean is so far out runs one way
CAPTION_GAP = 0.4  # radians at the top of a band, free for its caption
# The legend takes the upper right corner, so the band is drawn to another, by this share of a side.
CORNER, CORNER_PULL = np.exp(-0.25j * math.pi), 0.06


def tucked_in(task: LayoutTask, geometry: Geometry) -> Geometry:
    """The drawing, turned for the smallest page if a few vertices lie far out."""
    radius = geometry.radii[geometry.ring[geometry.ring < task.ranked]]
    bulk = np.quantile(radius, 1 - STRAGGLERS, method="lower") if len(radius) else 0
    if not bulk:
        return geometry
    corners = _corners(geometry)
    ranked = corners[geometry.ring[_owners(geometry)] < task.ranked]
    turn = _smallest_page(ranked) if radius.max() >= FAR * bulk else 1
    if (ranked.mean() * turn).real < -ONE_SIDED * radius.max():  # it reads from left to right
        turn = -turn
    return as_upright_fan(_with_corners(geometry, corners * turn))


def as_upright_fan(geometry: Geometry) -> Geometry:
    """A drawing that lies to one side of its centre opens upward, so labels stand beside paths."""
    fan = fan_of(np.concatenate([geometry.points, geometry.bends]), geometry.radii)
    if fan is None:
        return geometry
    start, extent = fan
    return _with_corners(geometry, _corners(geometry) * 1j * np.exp(-1j * (start + extent / 2)))


def _smallest_page(corners: Complexes) -> complex:
    sides = np.array([_longer_side(corners * turn) for turn in TURNS])
    is_gain = sides.min() < (1 - LEAST_GAIN) * sides[0]
    return complex(TURNS[np.argmin(sides.round(9))]) if is_gain else 1


def with_even_rim(task: LayoutTask, geometry: Geometry) -> Geometry:
    """The rings beyond all edges, which hold isolated vertices, evenly filled in their order."""
    if not len(geometry.edges):
        return geometry
    ends = np.concatenate([geometry.points[geometry.edges.ravel()], geometry.bends])
    radius, sizes = geometry.radii[geometry.ring], np.bincount(geometry.ring)
    place = np.empty(len(radius))
    place[np.lexsort((task.rank, geometry.ring))] = places_in_runs(sizes)
    gap = CAPTION_GAP * (geometry.ring >= task.ranked)
    share = (place + geometry.ring % 2 / 2) / sizes[geometry.ring]
    even = polar_points(radius, math.pi / 2 - gap / 2 - (math.tau - gap) * share)
    is_rim = radius > CLEAR * np.hypot(*ends.T).max()
    return replace(geometry, points=np.where(is_rim[:, None], even, geometry.points))


def with_band_gathered(task: LayoutTask, geometry: Geometry) -> Geometry:
    """The components without a rank side by side in a corner, if a short, free arc holds them."""
    beyond, owner = geometry.ring >= task.ranked, _owners(geometry)
    joins = np.not_equal(*beyond[geometry.edges].T)
    if beyond.all() or not beyond.any() or joins.any():
        return geometry
    corners, apart = _corners(geometry), beyond[owner]
    between = max(BETWEEN, unit_length(geometry.ring, geometry.radii) / geometry.radii[task.ranked])
    component = component_numbers(len(beyond), *geometry.edges.T)[owner]
    shares = _narrowing(geometry, component, between)
    band = _side_by_side(corners[apart], component[apart], shares[apart], between)
    if band is None:
        return geometry
    if (turn := free_corner(geometry, band, beyond)) is None:
        return geometry
    corners[apart] = band * turn
    return _with_corners(geometry, corners)


def free_corner(geometry: Geometry, band: Complexes, beyond: Bools) -> complex | None:
    """The turn that takes a band about angle 0 to where the page grows least, if one is free."""
    turns = _free_turns(geometry, beyond, band)
    if not len(turns):
        return None
    # The page may show whole rings or be cropped to the graph, so the band suits both.
    outer = geometry.radii[geometry.ring[~beyond].max()]
    pages = (_corners(geometry)[~beyond[_owners(geometry)]], outer * TURNS)
    sides = np.array([sum(_longer_side(np.r_[band * turn, p]) for p in pages) for turn in turns])
    costs = sides * (1 + CORNER_PULL * np.abs(turns - CORNER))
    return complex(turns[np.argmin(costs.round(9))])


def _free_turns(geometry: Geometry, beyond: Bools, band: Complexes) -> Complexes:
    """The turns that keep a band about angle 0 off whatever else reaches as far out."""
    segments = segments_of(geometry, np.concatenate([geometry.points, geometry.bends]))
    a, b = (segments.lines.reshape(-1, 2, 2) @ np.array([1, 1j])).T
    own = beyond[geometry.edges[segments.owner, 0]]
    nearest = np.abs(a + (b - a) * (-a / (b - a)).real.clip(0, 1))
    inmost = min(np.abs(band).min(), nearest[own].min(initial=math.inf)) / CLEAR**0.5
    if np.hypot(*geometry.points[~beyond].T).max() >= inmost:
        return np.asarray(TURNS[:0])
    reaching = ~own & (np.maximum(np.abs(a), np.abs(b)) >= inmost)
    half = np.angle(b[reaching] * a[reaching].conj()) / 2
    apart = np.abs(np.angle(a[reaching] * np.exp(1j * half) / TURNS[:, None])) - np.abs(half)
    return np.asarray(TURNS[(apart > np.angle(band).max() + BETWEEN).all(axis=1)])


def _narrowing(geometry: Geometry, component: Ints, between: float) -> Floats:
    """For each corner, the share of its width at which its component's ring mates stay apart.

    A component with a curve, or with an edge within a ring, keeps its width.
    """
    angle, (u, v) = angles_of(geometry.points), geometry.edges.T
    own = component[: len(angle)]
    one, other = round_the_rings(own * len(geometry.radii) + geometry.ring, angle)
    gaps = np.abs(wrapped(angle[one] - angle[other]))[one != other]
    shares = np.zeros(own.max() + 1)
    np.maximum.at(shares, own[one[one != other]], between / gaps.clip(between))
    shares[own[u[(geometry.ring[u] == geometry.ring[v]) | (np.diff(geometry.bend_start) > 0)]]] = 1
    return np.asarray(shares[component])


def _side_by_side(
    corners: Complexes, component: Ints, shares: Floats, between: float
) -> Complexes | None:
    """The components in their order about angle 0, each turned up to the last, if they fit."""
    _, first, component = np.unique(component, return_index=True, return_inverse=True)
    offset = shares * np.angle(corners * corners[first][component].conj())
    low, high = np.zeros((2, len(first)))
    np.minimum.at(low, component, offset)
    np.maximum.at(high, component, offset)
    widths = high - low + between
    if widths.sum() - between > LONGEST_ARC:
        return None
    angle = offset - (low + np.cumsum(widths))[component]
    return np.asarray(np.abs(corners) * np.exp(1j * (angle - (angle.min() + angle.max()) / 2)))


def _corners(geometry: Geometry) -> Complexes:
    """The vertices, and then the bends."""
    return np.asarray(np.concatenate([geometry.points, geometry.bends]) @ np.array([1, 1j]))


def _owners(geometry: Geometry) -> Ints:
    """For each corner a vertex: itself, or an end of its edge."""
    ends = np.repeat(geometry.edges[:, 0], np.diff(geometry.bend_start))
    return np.append(np.arange(len(geometry.points)), ends)


def _with_corners(geometry: Geometry, corners: Complexes) -> Geometry:
    rows = np.column_stack([corners.real, corners.imag]) + 0.0
    points, bends = np.split(rows, [len(geometry.points)])
    return replace(geometry, points=points, bends=bends)


def _longer_side(corners: Complexes) -> float:
    return float(max(np.ptp(corners.real), np.ptp(corners.imag)))
