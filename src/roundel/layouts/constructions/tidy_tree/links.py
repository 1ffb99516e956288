"""The edges of a placed forest. They leave a parent together, and reach a child along its ray.

Edges that turn between the same two radii keep their order at every radius, and so do their
polylines, which have their bends at the same radii and never lead inward. Where there is no room
to turn, edges are elbows instead: nested arcs just inside the parent's ring, then rays.
"""

import math
from typing import NamedTuple

import numpy as np

from roundel.layouts.constructions.spirals.curves import (
    Curves,
    bends_along,
    count_pieces,
    ease,
    require_bends,
)
from roundel.layouts.constructions.tidy_tree.angles import STEEPEST
from roundel.layouts.constructions.tidy_tree.forest import Forest
from roundel.model.arrays import Bools, Floats, Ints, places_in_runs

JOINT = 0.045  # radians: the mean turn at a bend of a curve that looks smooth
# Bends in all, and edges. A larger tree's edges are too fine for their shape to show.
EASY_BENDS, MOST_EASED = 100_000, 5_000
FEWEST_PIECES = 8  # of a curve whose corners do not show at that size
ON_RAY = 1e-9  # radians
# A family has no room to turn if its nearest child is closer than this many outer radii, or if
# its curves would need more than this many pieces.
LEAST_RISE, MOST_PIECES = 1e-3, 100
# On more rings than this, eased curves would wriggle, so families up to this size get elbows.
MANY_RINGS, SMALL_FAMILY = 8, 12
# Below an elbow, edges turn within this share of their room; the elbow takes this share of the
# rest. Its chords stray inward by ARC_STEP² / 8 radii at most, which is less than what remains.
TURNING, SAGGING, ARC_STEP = 0.6, 0.6, 0.02
DEEPEST_SAG = 0.004  # in outer radii, unless an edge lies within a ring and must show beside it
ARC_PIECES = 8  # between neighbouring ends of elbows, so that small ones are round too


class Bends(NamedTuple):
    """Points of edges, each edge's in order from the parent."""

    child: Ints  # the node that the edge leads to
    radius: Floats
    turn: Floats


def forest_bends(forest: Forest, radius: Floats, turn: Floats, gap: Floats) -> list[Bends]:
    """`gap` is each node's distance from the ring inside its own. Raises `TooFineError`."""
    child = np.flatnonzero(forest.is_real & (radius[forest.parent] > 0))
    child = child[np.abs(turn - turn[forest.parent])[child] > ON_RAY]
    if not forest.layered:
        return _dendrogram(forest, radius, turn, gap, child)
    parent = forest.parent[child]
    band, sweep = forest.depth[parent], np.abs(turn[child] - turn[parent])
    needed = _pieces_needed(radius[parent], radius[child], sweep, band)
    is_fine = len(child) > MOST_EASED or np.maximum(needed, FEWEST_PIECES).sum() > EASY_BENDS
    if not forest.is_thin and not is_fine:
        return [_eased(child, parent, band, radius, turn, radius[child])]
    curves = Curves(radius[parent], radius[child], sweep, STEEPEST)
    edge, reached, swept = bends_along(curves, count_pieces(curves, band, slack=0.0))
    start, end = turn[parent[edge]], turn[child[edge]]
    return [Bends(child[edge], reached, start + np.sign(end - start) * swept)]


def _dendrogram(
    forest: Forest, radius: Floats, turn: Floats, gap: Floats, child: Ints
) -> list[Bends]:
    """Each family turns inside its nearest child's ring, where no subtree has begun."""
    above, outer = forest.parent, radius.max()
    rise = np.where(forest.is_real[above], radius - radius[above], np.inf)
    nearest = np.full(len(radius), np.inf)
    np.minimum.at(nearest, above[rise > 0], rise[rise > 0])
    parent, within = above[child], rise[child] == 0
    sweep = np.abs(turn[child] - turn[parent]) * ~within
    needed = _pieces_needed(
        radius[parent], radius[parent] + nearest[parent].clip(0, outer), sweep, parent
    )
    elbow = within | (nearest[parent] < LEAST_RISE * outer) | (needed > MOST_PIECES)
    if len(np.unique(radius)) > MANY_RINGS:
        elbow |= forest.child_count[parent] <= SMALL_FAMILY
    sags = np.isin(np.arange(len(radius)), parent[elbow])
    below_elbow = np.isin(np.arange(len(radius)), above[sags])
    turned = np.where(np.isfinite(nearest), nearest, 0) * np.where(below_elbow, TURNING, 1)
    turned[parent[elbow & ~within]] = 0
    sag = SAGGING * np.where(forest.is_real[above], rise - turned[above], gap / 2)
    shows = np.isin(np.arange(len(radius)), parent[within])
    sag = np.where(shows, sag, sag.clip(0, DEEPEST_SAG * outer))
    for v in np.flatnonzero(rise == 0).tolist():  # arcs on one ring nest if they sag alike
        sag[v] = sag[above[v]]
    eased = child[~elbow]
    end = np.minimum((radius + turned)[above[eased]], radius[eased])
    return [
        _eased(eased, above[eased], above[eased], radius, turn, end),
        _elbows(child[elbow], parent[elbow], radius, turn, sag, within[elbow]),
    ]


def _widest(values: Floats, band: Ints) -> Floats:
    """For each value the greatest of its band."""
    most = np.zeros(band.max(initial=0) + 1)
    np.maximum.at(most, band, values)
    return most[band]


def _pieces_needed(inner: Floats, outer: Floats, sweep: Floats, band: Ints) -> Floats:
    """So many that no piece of an eased curve leads inward."""
    return np.ceil(_widest(2 * sweep**2 * outer / (outer - inner), band))


def _eased(
    child: Ints, parent: Ints, band: Ints, radius: Floats, turn: Floats, end: Floats
) -> Bends:
    """Cubic Bézier curves in polar coordinates, which reach the child's ray at the radius `end`."""
    inner, sweep = radius[parent], turn[child] - turn[parent]
    bending = 2 * np.arctan(2 * np.abs(sweep) * end / (end - inner)) + np.abs(sweep)
    smooth = _widest(bending, band) / JOINT + 3
    smooth *= min(1, EASY_BENDS / max(smooth.sum(), 1))
    pieces = np.maximum(_pieces_needed(inner, end, sweep, band), np.ceil(smooth)).astype(np.int64)
    require_bends(pieces.sum())
    count = pieces - (end > radius[child] * (1 - ON_RAY))
    edge = np.repeat(np.arange(len(child)), count)
    even = (places_in_runs(count) + 1) / pieces[edge]
    t = (even + _cosine_spaced(even)) / 2  # the ends turn most
    rise = (end - inner)[edge] * (1.5 * t * (1 - t) + t**3)
    return Bends(child[edge], inner[edge] + rise, turn[parent[edge]] + sweep[edge] * ease(t))


def _elbows(
    child: Ints, parent: Ints, radius: Floats, turn: Floats, sag: Floats, within: Bools
) -> Bends:
    """All arcs have their bends on the same rays, so none cross, however close their rings are."""
    knots = np.unique([turn[parent], turn[child]])
    knots = knots[np.diff(knots, prepend=-np.inf) > ON_RAY / 2]  # rounding must not split a ray
    ends = np.searchsorted(knots, [turn[parent], turn[child]], "right") - 1
    (start, end), passed = knots[ends], np.abs(ends[1] - ends[0]).sum()
    fewest = np.clip(EASY_BENDS // max(passed, 1), 2, ARC_PIECES)
    pieces = np.maximum(np.diff(knots) * math.pi / 2 / ARC_STEP + 1, fewest).astype(np.int64)
    span = np.repeat(np.arange(len(pieces)), pieces)
    share = _cosine_spaced(places_in_runs(pieces) / pieces[span])
    rays = np.append(knots[span] + share * np.diff(knots)[span], knots[-1:])
    first, last = np.searchsorted(rays, start), np.searchsorted(rays, end)
    count = np.abs(last - first) - within
    require_bends(count.sum())
    edge = np.repeat(np.arange(len(child)), count)
    at = rays[first[edge] + np.sign(last - first)[edge] * (places_in_runs(count) + 1)]
    ring, deepest = radius[parent[edge]], sag[parent[edge]]
    # A small arc is half an ellipse, and a long one levels off at the deepest sag.
    x = np.sqrt((at - start[edge]) * (end[edge] - at)) * np.minimum(ring / deepest, 1 / ARC_STEP)
    return Bends(child[edge], ring - deepest * x / (1 + x), at)


def _cosine_spaced(even: Floats) -> Floats:
    return np.asarray((1 - np.cos(math.pi * even)) / 2)
