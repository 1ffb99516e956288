"""The whole construction: the best of some attempts in floats, or else exact numbers."""

import math
from itertools import islice, repeat
from operator import attrgetter

import numpy as np

from roundel.layouts.fewest_rings.attempt import Attempt, attempt_drawing, pried_open
from roundel.layouts.fewest_rings.exact import MOST_BITS, exact_drawing
from roundel.layouts.fewest_rings.growth import outer_ring
from roundel.layouts.fewest_rings.outer_faces import equally_deep
from roundel.model.arrays import Ints
from roundel.model.errors import RoundelError
from roundel.model.geometry import Geometry, make_geometry
from roundel.model.graph import IndexedGraph
from roundel.model.progress import report_progress
from roundel.planar.embedding import PlaneEmbedding
from roundel.planar.level_triangulation import triangulate_levels

# At normal effort, the attempts together place this many vertices, up to a number of attempts.
VERTEX_BUDGET, MOST_ATTEMPTS = 1500, 12
RING_COST = 10  # adding a ring costs as much as this many vertices
# Of the distance between vertices that fill the disk evenly. Nobody would ask for more.
AMPLE_CLEARANCE = 0.4
VISIBLE_CLEARANCE = 0.002  # of the radius: a pixel in a picture 1,000 wide
CRAMPED_CLEARANCE = 2.5 * VISIBLE_CLEARANCE  # below it, a little more is worth a longer wait
PATIENCE, GAIN = 3, 1.05  # at normal effort, so many attempts must gain this factor


def draw_levels(
    graph: IndexedGraph, plane: PlaneEmbedding, seed: int, work: float, *, keep_face: bool
) -> Geometry:
    """A crossing-free drawing with this rotation system, on as many rings as it has levels."""
    if graph.n < 2:
        radii = np.array([0.0 if graph.n else 1.0])
        return make_geometry(plane.ring, radii, np.zeros((graph.n, 2)), graph.edges)
    if plane.depth == 1:
        cycle = triangulate_levels(plane, seed).outer_cycle if graph.n > 2 else [0, 1]
        return outer_ring(cycle, plane.level).geometry(graph.edges)
    cost = graph.n + RING_COST * plane.depth
    count = max(round(work * min(VERTEX_BUDGET / cost, MOST_ATTEMPTS)), 1)
    ample, attempts = AMPLE_CLEARANCE * math.sqrt(math.pi / graph.n), []
    for i, choice in enumerate(islice(repeat(plane) if keep_face else equally_deep(plane), count)):
        if count > 1:
            report_progress("Trying drawings", i / count)
        attempts.append(attempt_drawing(choice, graph.edges, seed * count + i))
        if attempts[-1].clearance >= ample or _has_settled(attempts, round(PATIENCE * work)):
            break
    best = max(attempts, key=attrgetter("merit"))
    if best.spread is not None and best.clearance < min(CRAMPED_CLEARANCE, ample):
        # The start matters as much as the face, so the best face gets further tries.
        for i in range(count // 2):
            report_progress("Trying the best outer face again", i / (count // 2))
            again = attempt_drawing(best.plane, graph.edges, (seed + 1) * count + i)
            best = max(best, again, key=attrgetter("merit"))
        best = pried_open(best, graph.edges)
    if best.spread is None:
        return _in_exact_numbers(attempts, graph.edges)
    return best.spread.geometry(graph.edges)


def _has_settled(attempts: list[Attempt], patience: int) -> bool:
    """Whether the last few attempts gained little on a drawing that was already visible."""
    earlier = max((own.merit for own in attempts[: -max(patience, 1)]), default=0)
    return earlier >= VISIBLE_CLEARANCE and max(own.merit for own in attempts) < GAIN * earlier


def _in_exact_numbers(attempts: list[Attempt], edges: Ints) -> Geometry:
    """Go on from where floats got furthest."""
    best = max(attempts, key=lambda own: (len(own.grown.gap), own.grown.gap.min()))
    layers, level = best.layers, best.grown.level
    if (found := exact_drawing(best.grown, layers)) is not None:
        return make_geometry(len(layers) - 1 - level, *found, edges)
    raise RoundelError(
        f"No straight drawing on {len(layers):,} rings was found within the limit of "
        f"{MOST_BITS:,} bits of precision. "
        "Use the style 'auto' on the rings from roundel.outerplanarity "
        "(--fewest-rings --style auto)."
    )
