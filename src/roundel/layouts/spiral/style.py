"""The two ways in: any graph with outward edges, and a radial planar one without crossings."""

import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.spiral.curves import TooFineError
from roundel.layouts.spiral.frame import make_frame
from roundel.layouts.spiral.uncrossed import best_placement, draw_uncrossed
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry, make_geometry, polar_points
from roundel.model.notes import finding
from roundel.radial_planarity.decide import MOST_PAIRS, decide, has_plane_drawing
from roundel.radial_planarity.embedding import Embedding
from roundel.radial_planarity.proper import MOST_SEGMENTS, TooLargeError, between_rings, subdivide

# The shares of the test's own limits that a drawing at normal effort may use.
PAIR_SHARE = 1 / 6
SEGMENT_SHARE = 1 / 2


def draw_spiral(task: LayoutTask) -> Geometry:
    """Edges between rings only move outward; no crossings if the rings allow that."""
    frame = make_frame(task)
    if task.graph.n < 2:
        points = polar_points(frame.true_radii[task.ring], np.zeros(task.graph.n))
        return make_geometry(task.ring, frame.true_radii, points, task.graph.edges)
    embedding = _embed(task)
    placement = None if embedding is None else best_placement(frame, embedding)
    if placement is not None and between_rings(task.ring, task.graph.edges).all():
        return draw_uncrossed(frame, placement, outward=True)
    from roundel.layouts.spiral.crossed import draw_untangled, draw_with_arches

    geometry = draw_untangled(frame)
    if placement is None:
        return geometry
    outside = np.ones(task.graph.m, dtype=np.int64)
    try:
        embedded = draw_with_arches(frame, placement, outside, placement.leeway())
    except TooFineError:  # with an edge within a ring, nothing was promised that needs it
        return geometry
    return min(geometry, embedded, key=lambda drawn: find_contacts(drawn).crossings)


def draw_if_radial_planar(task: LayoutTask) -> Geometry | None:
    """A drawing without crossings, its edges straight where they can be.

    None if the graph has an edge within a ring or is not radial planar, and also, with a finding,
    if it is too large for the test at this effort or its curves need too many bends.
    """
    if task.graph.n < 2:
        return draw_spiral(task)
    if not between_rings(task.ring, task.graph.edges).all():
        return None
    embedding = _embed(task)
    if embedding is None:
        return None
    frame = make_frame(task)
    try:
        return draw_uncrossed(frame, best_placement(frame, embedding), outward=False)
    except TooFineError:
        finding(
            "The graph is radial planar, but its rings are too close together for curves that "
            "keep all edges apart. Use fewer rings, or radii with wider gaps."
        )
        return None


def _embed(task: LayoutTask) -> Embedding | None:
    """An embedding of the edges between rings, if there is one and the effort finds it."""
    edges = task.graph.edges
    if np.count_nonzero(between_rings(task.ring, edges)) > 3 * task.graph.n:
        return None  # not planar on any rings
    most_segments = max(task.graph.m, MOST_SEGMENTS * min(1, SEGMENT_SHARE * task.work))
    try:
        graph = subdivide(task.ring, edges, most_segments)
        return decide(graph, MOST_PAIRS * min(1, PAIR_SHARE * task.work)).embedding
    except TooLargeError:
        if not has_plane_drawing(task.ring, edges):
            return None
        more = "" if task.effort == "thorough" else " More effort tests larger graphs."
        finding(
            f"The graph is too large for the radial planarity test at effort {task.effort}, so "
            f"a drawing without crossings may have been missed.{more}"
        )
        return None
