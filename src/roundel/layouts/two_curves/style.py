"""From an embedding to a checked geometry."""

import math
from collections.abc import Iterator

import gmpy2
import numpy as np

from roundel.geometry.contacts import find_contacts
from roundel.layouts.task import EFFORTS, Effort
from roundel.layouts.two_curves.mesh import Mesh, triangulate
from roundel.layouts.two_curves.placement import Placement, place_biconnected
from roundel.layouts.two_curves.search import roomiest
from roundel.model.arrays import Coordinates
from roundel.model.errors import RoundelError
from roundel.model.geometry import Geometry, make_geometry, polar_points
from roundel.model.graph import IndexedGraph
from roundel.model.notes import finding
from roundel.planar.embedding import PlaneEmbedding
from roundel.planar.outerplanarity import shallowest_embedding

PRECISIONS = (128, 256, 512, 1024)  # in bits
# Floats put a point 1e-16 off its curve, which must be nothing beside the gap between the curves.
LEAST_FLOAT_GAP = 1e-9
VISIBLE = 1e-4  # of the outer radius: a tenth of a pixel in a large picture


def draw_two_curves(
    graph: IndexedGraph, plane: PlaneEmbedding, seed: int = 0, effort: Effort = "normal"
) -> Geometry:
    """Draw an embedding of at most two levels on upper semicircles, without crossings.

    Only an edge from an outer vertex to an inner one may bend, once, and only if the inner one is a
    cut vertex of the core or joins its parts.
    """
    if plane.depth > 2:
        raise _too_deep(graph, plane)
    for geometry in _attempts(graph, plane, seed, EFFORTS[effort]):
        contacts = find_contacts(geometry, far=VISIBLE)
        if not contacts.crossings and not contacts.touches:
            if geometry.exact or contacts.least_distance < VISIBLE:
                held = " Its coordinates are exact fractions." if geometry.exact else ""
                finding(
                    f"The drawing has no crossings, but parts of it are too fine to see.{held} "
                    "For a picture, use the style 'auto' on the same rings."
                )
            return geometry
    raise RoundelError(
        f"The drawing on two curves needs more than {PRECISIONS[-1]:,} bits of precision. "
        "Use the style 'auto' on the rings from roundel.outerplanarity."
    )


def _too_deep(graph: IndexedGraph, plane: PlaneEmbedding) -> RoundelError:
    index = shallowest_embedding(graph).depth
    if index <= 2:
        return RoundelError(
            f"The given embedding or outer face has {plane.depth} levels, and 'two-curves' holds "
            f"2. The graph has outerplanarity {index}, so leave them out."
        )
    return RoundelError(
        f"The graph has outerplanarity {index}, and 'two-curves' holds at most 2. "
        f"Use the style 'straight', which draws it on {index} rings."
    )


def _attempts(
    graph: IndexedGraph, plane: PlaneEmbedding, seed: int, work: float
) -> Iterator[Geometry]:
    """Drawings from the most to the least convenient."""
    if plane.depth < 2:
        yield _on_one_curve(graph, plane, seed)
        return
    if found := roomiest(plane, seed, work):
        if 1 - found[1].radius > LEAST_FLOAT_GAP:
            yield _geometry(graph, plane, *found, bits=None)
        yield _geometry(graph, plane, *found, bits=PRECISIONS[1])
    mesh = triangulate(plane, seed)
    for bits in PRECISIONS:
        with gmpy2.context(precision=bits):
            found = place_biconnected(mesh)
        if found:
            yield _geometry(graph, plane, *found, bits=bits)


def _geometry(
    graph: IndexedGraph, plane: PlaneEmbedding, mesh: Mesh, placement: Placement, bits: int | None
) -> Geometry:
    """In fractions that are good to so many bits, or else in floats."""
    with gmpy2.context(precision=bits or PRECISIONS[0]):
        points = placement.points(mesh)
    number, kind = (gmpy2.mpq, object) if bits else (float, float)
    at: Coordinates = np.array([(number(x), number(y)) for x, y in points], kind)
    radii = np.array([number(placement.radius), number(1)], kind)
    bends = [
        [at[mesh.bends[u, v]]] if (u, v) in mesh.bends else [] for u, v in graph.edges.tolist()
    ]
    return make_geometry(plane.ring, radii, at[: graph.n], graph.edges, bends)


def _on_one_curve(graph: IndexedGraph, plane: PlaneEmbedding, seed: int) -> Geometry:
    """Evenly spaced, with the outer cycle cut where that leaves the edges shortest."""
    n = graph.n
    place = np.argsort(triangulate(plane, seed).outer) if n > 2 else np.arange(n)
    low, high = np.sort(place[graph.edges], axis=1).T
    # A cut between the ends of an edge sends it the other way round.
    detour = n - 2 * (high - low)
    change = np.bincount(low + 1, detour, n + 1) - np.bincount(high + 1, detour, n + 1)
    angle = math.pi * ((place - np.cumsum(change).argmin()) % max(n, 1) + 0.5) / max(n, 1)
    return make_geometry(plane.ring, np.ones(1), polar_points(np.ones(n), angle), graph.edges)
