"""The ranking of vertices for labelling."""

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.render.appearance.ring_text import rings_beyond
from roundel.rings.band import is_crowded

MOST_PROMINENT, PROMINENT_SHARE = 28, 0.1  # so many labels can be large without hiding the graph
LARGEST = 8  # among hops, so many vertices with the most neighbours lead, however far out they lie
INNER_WEIGHT = 0.3  # of lying far inside, against having many edges
INNERMOST = 0.04  # within this share of the vertices, lying farther in counts no more
UNRANKED_WEIGHT = 0.3  # of the edges of a vertex that is not reached, or has no value


def has_rank(drawing: DrawingData) -> Bools:
    """Whether each vertex is reached, or has a value."""
    return ~np.isin(drawing.geometry.ring, rings_beyond(drawing))


def is_band_crowded(drawing: DrawingData) -> bool:
    return is_crowded(has_rank(drawing))


def in_crowded_band(drawing: DrawingData) -> Bools:
    """Whether each vertex is mere context, and so is drawn small and pale."""
    return ~has_rank(drawing) & is_band_crowded(drawing)


def rank_vertices(
    drawing: DrawingData, lit: Bools, central: Bools, sizes: Floats, is_parent: Bools | None
) -> tuple[Ints, int]:
    """The vertices, the most important first, and how many get prominent labels.

    Where the radius follows a score, that is their rank. A tree's parents come level by level.
    Of vertices that tie, all are prominent or none.
    """
    ring, ranked = drawing.geometry.ring, has_rank(drawing)
    degree = np.bincount(drawing.network.ends.ravel(), minlength=len(ring))
    in_hops = drawing.ring_title.startswith("hops")
    if in_hops:  # a vertex through which many are reached looks like a hub, whatever its degree
        degree = degree + degree.sum() / max(len(ring), 1) * _children(drawing, ranked)
    inside = np.maximum(np.cumsum(np.bincount(ring))[ring] / max(len(ring), 1), INNERMOST)
    standing = (degree + 0.1) / inside**INNER_WEIGHT * np.where(ranked, 1, UNRANKED_WEIGHT)
    if drawing.geometry.axis is not None:
        level = ring
    elif is_parent is not None:
        level = ring + len(ring) * ~(is_parent & ranked)
    else:  # a few roots come before all hubs, and those with the largest marks before the rest
        has_few_roots = in_hops and np.count_nonzero(ring == 0) <= MOST_PROMINENT // 2
        neighbours = np.bincount(drawing.geometry.edges.ravel(), minlength=len(ring)) * ranked
        is_largest = neighbours > np.sort(neighbours)[-LARGEST - 1 :][:1]
        level = np.where((ring == 0) & has_few_roots, 0, 2 - (is_largest & in_hops))
    keys = np.array([-standing, level, -sizes, ~central, ~lit], dtype=float)
    order = np.lexsort(keys)
    deciding = keys if is_parent is None else keys[1:]
    steps = np.flatnonzero(np.diff(deciding[:, order]).any(axis=0)) + 1
    return order, int(
        steps[steps <= min(MOST_PROMINENT, PROMINENT_SHARE * len(ring))].max(initial=0)
    )


def _children(drawing: DrawingData, ranked: Bools) -> Floats:
    """Each vertex's neighbours on the next ring, of which each is shared among its parents."""
    ring, ends = drawing.geometry.ring, drawing.network.ends
    arcs = np.vstack([ends, ends[:, ::-1]])
    parent, child = arcs[(ring[arcs[:, 1]] == ring[arcs[:, 0]] + 1) & ranked[arcs[:, 1]]].T
    return np.asarray(np.bincount(parent, 1 / np.bincount(child)[child], len(ring)))
