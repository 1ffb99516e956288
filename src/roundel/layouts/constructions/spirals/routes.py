"""A polyline for every edge of a seated arrangement."""

import math

import numpy as np

from roundel.layouts.constructions.spirals.curves import (
    DEPARTURE,
    SMOOTH_STEP,
    Curves,
    bends_along,
    count_pieces,
    require_bends,
)
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats
from roundel.model.geometry import Geometry, polar_points
from roundel.radial_planarity.arrangement import Arrangement

STEEP_DEPARTURE = math.radians(40)  # it curves more edges, but clears ring mates and arcs
LOW_ARC = 0.15  # of the nearer gap, or of the radius: no arc of the construction is higher
STEEPEST_EASE = 1.125  # the most that ease(t) / t is


def route(
    task: LayoutTask, radii: Floats, seated: Arrangement, slack: float, steep: bool
) -> Geometry:
    """Join the curves of each edge's segments. No piece turns back by more than `slack`."""
    graph, angle, sweep, edges = seated.graph, seated.angle, seated.sweep, task.graph.edges
    radius = radii[graph.rings[graph.level]]
    points, inner, outer = polar_points(radius, angle), radius[graph.lower], radius[graph.upper]
    curves = Curves(inner, outer, np.abs(sweep), STEEP_DEPARTURE if steep else DEPARTURE)
    pieces = count_pieces(curves, graph.band, slack)
    bent, reached, swept = bends_along(curves, pieces)
    # Each piece gives the corner at its outer end; the last of an edge is its vertex.
    corners, is_last = np.empty((pieces.sum(), 2)), np.zeros(pieces.sum(), dtype=np.bool_)
    is_last[np.cumsum(pieces) - 1] = True
    corners[is_last] = points[graph.upper]
    corners[~is_last] = polar_points(
        reached, angle[graph.lower[bent]] + np.sign(sweep[bent]) * swept
    )
    is_last[is_last] = graph.upper < graph.vertex_count
    arcs = _low_arcs(radii[graph.rings], seated)
    owner = np.r_[
        np.repeat(graph.edge, pieces)[~is_last],
        np.repeat(graph.arc_edge, np.array(list(map(len, arcs)), dtype=np.int64)),
    ]
    bends = np.vstack([corners[~is_last], *arcs])
    inward = task.ring[edges[:, 0]] > task.ring[edges[:, 1]]
    order = np.lexsort((np.where(inward[owner], -1, 1) * np.arange(len(owner)), owner))
    start = np.r_[0, np.cumsum(np.bincount(owner, minlength=len(edges)))]
    return Geometry(task.ring, radii, points[: graph.vertex_count], edges, start, bends[order])


def _low_arcs(radii: Floats, seated: Arrangement) -> list[Floats]:
    """The bends of each arc, from its first end, so low that it meets only what it covers.

    It leaves the ring at less than half the slope of any segment. The arcs of a level bend on the
    same rays and rise with their spans, so those that nest do not cross.
    """
    graph, gaps = seated.graph, np.diff(radii)
    widest = np.zeros(len(radii))
    np.maximum.at(widest, graph.band, np.abs(seated.sweep) * (radii[graph.band] > 0))
    arcs: list[Floats] = [np.empty((0, 2))] * len(graph.arcs)
    for level in np.unique(graph.arc_level).tolist():
        bands, radius = np.arange(max(level - 1, 0), min(level + 1, len(gaps))), radii[level]
        # The most angle that a segment covers for each step away from the ring.
        lean = math.tan(DEPARTURE) / radius + STEEPEST_EASE * (widest[bands] / gaps[bands]).max(
            initial=0
        )
        slope = min(0.5 / lean, LOW_ARC * gaps[bands].min(initial=radius) * 4 / math.tau)
        count = math.ceil(math.tau / min(SMOOTH_STEP, 0.5 / (lean * radius)))
        rays = np.r_[
            seated.angle[graph.level == level], (np.arange(count) + 0.37) * math.tau / count
        ]
        own = np.flatnonzero(graph.arc_level == level)
        require_bends(len(rays) * np.abs(seated.span[own]).sum() / math.tau)
        longest = np.abs(seated.span[own]).max()
        for a in own.tolist():
            start, span, way = (
                seated.angle[graph.arcs[a, 0]],
                abs(seated.span[a]),
                np.sign(seated.span[a]),
            )
            past = np.sort(way * (rays - start) % math.tau)
            past = past[(past > 1e-9) & (past < span - 1e-9)]
            height = slope * past * (span - past) / math.sqrt(span * longest)
            arcs[a] = polar_points(radius + seated.side[a] * height, start + way * past)
    return arcs
